package org.quasipotential.expression;

import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.special.Gamma;

/**
 * The operations that {@link Math} lacks, with XPPAUT's meanings. Truth is 1 or 0. An undefined
 * operand gives an undefined result, so that a condition never hides it.
 */
final class Arithmetic {
  private Arithmetic() {}

  /** a^b. Where b is a constant, the JIT compiler keeps only the one branch. */
  static double pow(double a, double b) {
    if (b == 1.5) {
      return a * Math.sqrt(a);
    } else if (b == 0.25) {
      return Math.sqrt(Math.sqrt(a));
    } else if (b == -0.5) {
      return 1 / Math.sqrt(a);
    }
    return Math.pow(a, b);
  }

  static double lt(double a, double b) {
    return a < b ? 1 : a >= b ? 0 : Double.NaN;
  }

  static double le(double a, double b) {
    return 1 - lt(b, a);
  }

  static double gt(double a, double b) {
    return lt(b, a);
  }

  static double ge(double a, double b) {
    return 1 - lt(a, b);
  }

  static double eq(double a, double b) {
    return 1 - ne(a, b);
  }

  static double ne(double a, double b) {
    return lt(a, b) + lt(b, a);
  }

  /** False if either is false, even if the other is undefined, as in (x>0)&(ln(x)>1). */
  static double and(double a, double b) {
    return a == 0 || b == 0 ? 0 : ne(a, 0) * ne(b, 0);
  }

  static double or(double a, double b) {
    return not(and(not(a), not(b)));
  }

  static double not(double a) {
    return eq(a, 0);
  }

  static double select(double condition, double then, double otherwise) {
    return condition == 0 ? otherwise : Double.isNaN(condition) ? condition : then;
  }

  static double root(double a) {
    return Math.sqrt(Math.max(a, 0));
  }

  static double clamp(double a) {
    return a < 0 ? 0 : a;
  }

  /** Unlike {@link Math#expm1}, this is as fast as the intrinsic {@link Math#exp}. */
  static double expm1(double a) {
    return Math.abs(a) < 1e-2
        ? a + a * a * (0.5 + a * (1.0 / 6 + a * (1.0 / 24 + a * (1.0 / 120 + a * (1.0 / 720)))))
        : Math.exp(a) - 1;
  }

  /** The hyperbolic functions of {@link Math} are native calls, at several times this cost. */
  static double sinh(double a) {
    return Math.abs(a) < 700 ? (expm1(a) - expm1(-a)) / 2 : Math.sinh(a);
  }

  static double cosh(double a) {
    double rising = Math.exp(a);
    return Math.abs(a) < 700 ? (rising + 1 / rising) / 2 : Math.cosh(a);
  }

  static double tanh(double a) {
    double lack = expm1(-2 * Math.abs(a));
    return Math.copySign(lack / (2 + lack), a);
  }

  static double ln(double a) {
    return Math.log(a);
  }

  static double sign(double a) {
    return Math.signum(a);
  }

  static double heav(double a) {
    return ge(a, 0);
  }

  static double flr(double a) {
    return Math.floor(a);
  }

  static double mod(double a, double b) {
    double remainder = a % b;
    return remainder < 0 ? remainder + b : remainder;
  }

  static double erf(double a) {
    return Math.abs(a) < 1e-8 ? a * (2 / Math.sqrt(Math.PI)) : Erf.erf(a);
  }

  static double erfc(double a) {
    return Erf.erfc(a);
  }

  /** ln |Γ(a)|, by reflection below 0. */
  static double lgamma(double a) {
    return a < 0
        ? Math.log(Math.PI / Math.abs(Math.sin(Math.PI * (a - Math.rint(a))))) - lgamma(1 - a)
        : a == 0 ? Double.POSITIVE_INFINITY : Gamma.logGamma(a);
  }

  static double digamma(double a) {
    return a > 0
        ? Gamma.digamma(a)
        : a < 0 ? digamma(1 - a) - Math.PI / Math.tan(Math.PI * (a - Math.rint(a))) : Double.NaN;
  }

  static double trigamma(double a) {
    double cosecant = Math.PI / Math.sin(Math.PI * (a - Math.rint(a)));
    return a > 0 ? Gamma.trigamma(a) : a < 0 ? cosecant * cosecant - trigamma(1 - a) : Double.NaN;
  }

  static double besselj(double order, double a) {
    return Bessel.first(order, a);
  }

  static double bessely(double order, double a) {
    return Bessel.second(order, a);
  }
}
