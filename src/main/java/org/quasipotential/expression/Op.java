package org.quasipotential.expression;

import java.util.Locale;

/** All that a formula can do. Each operation takes numbers and gives a number. */
public enum Op {
  CONSTANT(0),
  INPUT(0),
  NEG(1),
  ADD(2),
  SUB(2),
  MUL(2),
  DIV(2),
  POW(2),
  LT(2),
  LE(2),
  GT(2),
  GE(2),
  EQ(2),
  NE(2),
  AND(2),
  OR(2),
  NOT(1),
  SELECT(3),
  SQRT(1),
  /** √max(a, 0): the square root of a rate. */
  ROOT(1),
  /** max(a, 0), whose slope at 0 is that of a: a rate that cannot be negative. */
  CLAMP(1),
  EXP(1),
  /** exp(a) − 1, without cancellation. */
  EXPM1(1),
  LN(1),
  LOG10(1),
  SIN(1),
  COS(1),
  TAN(1),
  ASIN(1),
  ACOS(1),
  ATAN(1),
  ATAN2(2),
  SINH(1),
  COSH(1),
  TANH(1),
  ABS(1),
  SIGN(1),
  HEAV(1),
  FLR(1),
  CEIL(1),
  MOD(2),
  MIN(2),
  MAX(2),
  ERF(1),
  ERFC(1),
  LGAMMA(1),
  DIGAMMA(1),
  TRIGAMMA(1),
  BESSELJ(2),
  BESSELY(2);

  private final int arity;

  Op(int arity) {
    this.arity = arity;
  }

  int arity() {
    return arity;
  }

  /** The name in formulas, and of the method that computes it. */
  String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The result for constant operands, exactly as compiled code computes it. */
  double apply(double a, double b, double c) {
    return switch (this) {
      case CONSTANT, INPUT -> throw new IllegalStateException(this + " has no operands");
      case NEG -> -a;
      case ADD -> a + b;
      case SUB -> a - b;
      case MUL -> a * b;
      case DIV -> a / b;
      case POW -> Arithmetic.pow(a, b);
      case LT -> Arithmetic.lt(a, b);
      case LE -> Arithmetic.le(a, b);
      case GT -> Arithmetic.gt(a, b);
      case GE -> Arithmetic.ge(a, b);
      case EQ -> Arithmetic.eq(a, b);
      case NE -> Arithmetic.ne(a, b);
      case AND -> Arithmetic.and(a, b);
      case OR -> Arithmetic.or(a, b);
      case NOT -> Arithmetic.not(a);
      case SELECT -> Arithmetic.select(a, b, c);
      case SQRT -> Math.sqrt(a);
      case ROOT -> Arithmetic.root(a);
      case CLAMP -> Arithmetic.clamp(a);
      case EXP -> Math.exp(a);
      case EXPM1 -> Arithmetic.expm1(a);
      case LN -> Arithmetic.ln(a);
      case LOG10 -> Math.log10(a);
      case SIN -> Math.sin(a);
      case COS -> Math.cos(a);
      case TAN -> Math.tan(a);
      case ASIN -> Math.asin(a);
      case ACOS -> Math.acos(a);
      case ATAN -> Math.atan(a);
      case ATAN2 -> Math.atan2(a, b);
      case SINH -> Arithmetic.sinh(a);
      case COSH -> Arithmetic.cosh(a);
      case TANH -> Arithmetic.tanh(a);
      case ABS -> Math.abs(a);
      case SIGN -> Arithmetic.sign(a);
      case HEAV -> Arithmetic.heav(a);
      case FLR -> Arithmetic.flr(a);
      case CEIL -> Math.ceil(a);
      case MOD -> Arithmetic.mod(a, b);
      case MIN -> Math.min(a, b);
      case MAX -> Math.max(a, b);
      case ERF -> Arithmetic.erf(a);
      case ERFC -> Arithmetic.erfc(a);
      case LGAMMA -> Arithmetic.lgamma(a);
      case DIGAMMA -> Arithmetic.digamma(a);
      case TRIGAMMA -> Arithmetic.trigamma(a);
      case BESSELJ -> Arithmetic.besselj(a, b);
      case BESSELY -> Arithmetic.bessely(a, b);
    };
  }

  /** The class whose static method {@link #word()} computes this operation. */
  Class<?> owner() {
    return switch (this) {
      case SQRT, EXP, LOG10, SIN, COS, TAN, ASIN, ACOS, ATAN, ATAN2 -> Math.class;
      case ABS, CEIL, MIN, MAX -> Math.class;
      default -> Arithmetic.class;
    };
  }
}
