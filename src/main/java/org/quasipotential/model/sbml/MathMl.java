package org.quasipotential.model.sbml;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.quasipotential.expression.Expr;
import org.quasipotential.expression.Limits;
import org.quasipotential.expression.Op;
import org.quasipotential.expression.Scope;
import org.quasipotential.expression.Source;
import org.quasipotential.support.InputException;

/**
 * SBML's subset of MathML as formulas. What {@link Op} lacks is written in terms of what it has.
 */
final class MathMl {
  /** What the names in a formula stand for. Each method is given the element that uses one. */
  interface Context {
    Expr value(Element name);

    Expr rateOf(Element name);

    /** Whether the function of that name stands for the rate of change. */
    boolean isRateOf(Element function);

    Expr call(Element function, List<Expr> arguments);
  }

  /** The value that SBML Level 3 fixes, which is not quite today's. */
  private static final double AVOGADRO = 6.02214179e23;

  private static final Map<String, Op> UNARY =
      Map.of(
          "abs", Op.ABS, "exp", Op.EXP, "ln", Op.LN, "floor", Op.FLR, "ceiling", Op.CEIL, "not",
          Op.NOT, "arcsin", Op.ASIN, "arccos", Op.ACOS, "arctan", Op.ATAN);

  private final Source source;
  private int terms;

  MathMl(Source source) {
    this.source = source;
  }

  /** The last part of a csymbol's address, such as "time"; "" for any other element. */
  static String symbol(Element element) {
    String address = element.is("csymbol") ? element.word("definitionURL") : "";
    return address.substring(address.lastIndexOf('/') + 1);
  }

  /** A number as XML Schema writes it. */
  double number(String text, Element place) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "inf", "+inf" -> Double.POSITIVE_INFINITY;
      case "-inf" -> Double.NEGATIVE_INFINITY;
      case "nan" -> Double.NaN;
      default -> decimal(text, place);
    };
  }

  Expr read(Element element, Context context) {
    return new Term(element, context).read();
  }

  private double decimal(String text, Element place) {
    try {
      // Java would also take 1d, 1f and Infinity.
      if (!text.isEmpty() && !Character.isLetter(text.charAt(text.length() - 1))) {
        return Double.parseDouble(text);
      }
    } catch (NumberFormatException e) {
      throw notANumber(text, place);
    }
    throw notANumber(text, place);
  }

  private InputException notANumber(String text, Element place) {
    return source.error(
        place.start(), Source.quote(text) + " is not a number. Write it as 1.5e-3.");
  }

  /**
   * One element. An operand that a formula needs twice is read twice, so that the result is a tree
   * whose size has been counted.
   */
  private final class Term {
    private final Element element;
    private final Context context;
    private final List<Element> operands = new ArrayList<>();
    private final int at;

    Term(Element element, Context context) {
      this.element = element;
      this.context = context;
      at = element.start();
      if (++terms > Limits.EXPANSION) {
        throw error("The formulas have more than the limit of " + Limits.EXPANSION + " terms.");
      }
    }

    Expr read() {
      return switch (element.name()) {
        case "apply" -> apply();
        case "ci" -> context.value(element);
        case "cn" -> constant(cn());
        case "csymbol" -> csymbol();
        case "piecewise" -> piecewise();
        case "semantics", "degree", "logbase", "otherwise" -> part(element, 0, 1);
        case "true" -> constant(1);
        case "false" -> constant(0);
        case "pi" -> constant(Math.PI);
        case "exponentiale" -> constant(Math.E);
        case "infinity" -> constant(Double.POSITIVE_INFINITY);
        case "notanumber" -> constant(Double.NaN);
        default -> throw foreign(element);
      };
    }

    private double cn() {
      String text = element.text();
      int gap = text.indexOf(' ');
      String type = element.word("type");
      if (!element.word("base").isEmpty() && !element.word("base").equals("10")) {
        throw error("Numbers must be in base 10. Rewrite this one.");
      } else if (gap < 0 || !(type.equals("e-notation") || type.equals("rational"))) {
        return number(text, element);
      }
      String first = text.substring(0, gap).strip();
      String second = text.substring(gap).strip();
      return type.equals("rational")
          ? number(first, element) / number(second, element)
          : number(first + "e" + second, element);
    }

    private Expr csymbol() {
      return switch (symbol(element)) {
        case "time" -> new Expr.Name(Scope.TIME, at, at);
        case "avogadro" -> constant(AVOGADRO);
        default -> throw foreign(element);
      };
    }

    private Expr piecewise() {
      List<Element> pieces = element.children();
      if (pieces.size() > Xml.DEPTH) {
        throw error("A piecewise formula is limited to " + Xml.DEPTH + " pieces.");
      }
      Element otherwise = element.child("otherwise");
      Expr rest = otherwise == null ? constant(Double.NaN) : term(otherwise);
      for (int p = pieces.size() - 1; p >= 0; p--) {
        if (!pieces.get(p).is("otherwise")) {
          rest = op(Op.SELECT, part(pieces.get(p), 1, 2), part(pieces.get(p), 0, 2), rest);
        }
      }
      return rest;
    }

    private Expr apply() {
      if (element.children().isEmpty()) {
        throw error("This apply is empty. Give it an operator and its operands.");
      }
      Element head = element.children().get(0);
      for (Element child : element.children().subList(1, element.children().size())) {
        if (!child.is("degree") && !child.is("logbase")) {
          operands.add(child);
        }
      }
      String name = head.is("csymbol") ? symbol(head) : head.name();
      return switch (name) {
        case "ci" ->
            context.isRateOf(head) ? context.rateOf(operand(0, 1)) : context.call(head, all());
        case "rateOf" -> context.rateOf(operand(0, 1));
        case "delay" ->
            throw error(
                "Delays are not supported: the rates must depend on the present state alone."
                    + " Replace the delay by a chain of intermediate species.");
        case "plus" -> chain(Op.ADD, all(), 0);
        case "times" -> chain(Op.MUL, all(), 1);
        case "minus" -> operands.size() == 1 ? op(Op.NEG, x()) : op(Op.SUB, a(), b());
        case "divide" -> op(Op.DIV, a(), b());
        case "power" -> op(Op.POW, a(), b());
        case "root" -> root();
        case "log" -> log();
        case "max" -> chain(Op.MAX, all(), Double.NaN);
        case "min" -> chain(Op.MIN, all(), Double.NaN);
        case "quotient" -> quotient();
        case "rem" -> op(Op.SUB, a(), op(Op.MUL, b(), quotient()));
        case "factorial" -> factorial();
        case "eq", "neq", "lt", "leq", "gt", "geq" -> comparison(name);
        case "and" -> chain(Op.AND, truths(), 1);
        case "or" -> chain(Op.OR, truths(), 0);
        case "xor" -> chain(Op.NE, truths(), 0);
        case "implies" -> op(Op.OR, op(Op.NOT, a()), b());
        default -> function(name, head);
      };
    }

    private Expr function(String name, Element head) {
      Op direct = UNARY.get(name);
      if (direct != null) {
        return op(direct, x());
      }
      return switch (name) {
        case "sin", "cos", "tan", "sinh", "cosh", "tanh" ->
            op(Op.valueOf(name.toUpperCase(Locale.ROOT)), x());
        case "sec" -> inverse(op(Op.COS, x()));
        case "csc" -> inverse(op(Op.SIN, x()));
        case "cot" -> inverse(op(Op.TAN, x()));
        case "sech" -> inverse(op(Op.COSH, x()));
        case "csch" -> inverse(op(Op.SINH, x()));
        case "coth" -> inverse(op(Op.TANH, x()));
        case "arcsec" -> op(Op.ACOS, inverse(x()));
        case "arccsc" -> op(Op.ASIN, inverse(x()));
        case "arccot" -> op(Op.ATAN, inverse(x()));
        case "arcsinh", "arccsch" -> arcsinh(name.equals("arccsch"));
        case "arccosh", "arcsech" -> logOfRoot(Op.ADD, -1, name.equals("arcsech"));
        case "arctanh", "arccoth" -> arctanh(name.equals("arccoth"));
        default -> throw foreign(head);
      };
    }

    /** On either side of 0, the form of ±ln(√(x² + 1) ± x) that does not cancel. */
    private Expr arcsinh(boolean inverted) {
      Expr negative = op(Op.NEG, logOfRoot(Op.SUB, 1, inverted));
      return op(Op.SELECT, op(Op.LT, x(), constant(0)), negative, logOfRoot(Op.ADD, 1, inverted));
    }

    /** ln(√(x² + shift) ± x). */
    private Expr logOfRoot(Op sign, double shift, boolean inverted) {
      Expr square = op(Op.POW, x(inverted), constant(2));
      return op(Op.LN, op(sign, op(Op.SQRT, op(Op.ADD, square, constant(shift))), x(inverted)));
    }

    private Expr arctanh(boolean inverted) {
      Expr above = op(Op.ADD, constant(1), x(inverted));
      Expr below = op(Op.SUB, constant(1), x(inverted));
      return op(Op.DIV, op(Op.LN, op(Op.DIV, above, below)), constant(2));
    }

    /** An odd root of a negative number is real. */
    private Expr root() {
      Element degree = element.child("degree");
      if (degree == null) {
        return op(Op.SQRT, x());
      }
      Expr odd = op(Op.EQ, op(Op.MOD, term(degree), constant(2)), constant(1));
      Expr mirrored = op(Op.NEG, op(Op.POW, op(Op.NEG, x()), inverse(term(degree))));
      Expr either = op(Op.SELECT, op(Op.LT, x(), constant(0)), mirrored, plainRoot(degree));
      return op(Op.SELECT, odd, either, plainRoot(degree));
    }

    private Expr plainRoot(Element degree) {
      return op(Op.POW, x(), inverse(term(degree)));
    }

    private Expr log() {
      Element base = element.child("logbase");
      return base == null
          ? op(Op.LOG10, x())
          : op(Op.DIV, op(Op.LOG10, x()), op(Op.LOG10, term(base)));
    }

    /** a/b, rounded towards 0. */
    private Expr quotient() {
      Expr whole = op(Op.FLR, op(Op.ABS, op(Op.DIV, a(), b())));
      return op(Op.MUL, op(Op.SIGN, op(Op.DIV, a(), b())), whole);
    }

    /** Γ(x + 1), which is rounded where x is whole. */
    private Expr factorial() {
      Expr rounded = op(Op.FLR, op(Op.ADD, gamma(), constant(0.5)));
      return op(Op.SELECT, op(Op.EQ, x(), op(Op.FLR, x())), rounded, gamma());
    }

    private Expr gamma() {
      return op(Op.EXP, op(Op.LGAMMA, op(Op.ADD, x(), constant(1))));
    }

    /** a < b < c is a < b and b < c. */
    private Expr comparison(String name) {
      Op op = Op.valueOf(name.substring(0, 2).toUpperCase(Locale.ROOT));
      List<Expr> pairs = new ArrayList<>();
      for (int i = 1; i < operands.size(); i++) {
        pairs.add(op(op, term(operands.get(i - 1)), term(operands.get(i))));
      }
      return chain(Op.AND, pairs, 1);
    }

    private List<Expr> truths() {
      List<Expr> truths = new ArrayList<>();
      for (Expr operand : all()) {
        truths.add(op(Op.NE, operand, constant(0)));
      }
      return truths;
    }

    private Expr chain(Op op, List<Expr> parts, double ofNone) {
      if (parts.size() < 2) {
        return parts.isEmpty() ? constant(ofNone) : parts.get(0);
      }
      return new Expr.Chain(Collections.nCopies(parts.size() - 1, op), parts, at, at);
    }

    private List<Expr> all() {
      List<Expr> all = new ArrayList<>(operands.size());
      for (Element operand : operands) {
        all.add(term(operand));
      }
      return all;
    }

    private Expr x(boolean inverted) {
      return inverted ? inverse(x()) : x();
    }

    private Expr x() {
      return term(operand(0, 1));
    }

    private Expr a() {
      return term(operand(0, 2));
    }

    private Expr b() {
      return term(operand(1, 2));
    }

    private Element operand(int index, int count) {
      requireCount(element.children().get(0), operands.size(), count);
      return operands.get(index);
    }

    private Expr part(Element parent, int index, int count) {
      requireCount(parent, parent.children().size(), count);
      return term(parent.children().get(index));
    }

    private void requireCount(Element of, int given, int count) {
      if (given != count) {
        String takes = " takes " + count + (count == 1 ? " operand" : " operands");
        throw source.error(
            of.start(),
            Source.quote(of.name()) + takes + ", not " + given + ". Correct the formula.");
      }
    }

    private Expr term(Element part) {
      return new Term(part, context).read();
    }

    private Expr inverse(Expr x) {
      return op(Op.DIV, constant(1), x);
    }

    private Expr op(Op op, Expr... parts) {
      return new Expr.Operation(op, List.of(parts), at, at);
    }

    private Expr constant(double value) {
      return new Expr.Literal(value, at, at);
    }

    private InputException foreign(Element part) {
      String name = part.is("csymbol") ? part.word("definitionURL") : part.name();
      return source.error(
          part.start(),
          Source.quote(name)
              + " is no part of the MathML of SBML's core. Write the formula without it.");
    }

    private InputException error(String message) {
      return source.error(at, message);
    }
  }
}
