package org.quasipotential.expression;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.quasipotential.expression.Token.Kind;
import org.quasipotential.support.InputException;

/**
 * Reads formulas. As in XPPAUT, −x^2 is −(x^2) and a^b^c is (a^b)^c.
 *
 * <p>XPPAUT ranks a comparison with ^, & with * and | with +, so that it takes x − 1 > 2 for x − (1
 * > 2), which few authors intend. Wherever that differs from the usual reading, the formula is
 * refused until brackets settle it.
 */
public final class Parser {
  /** How tightly operators bind, loosest first. */
  private enum Rank {
    OR(Map.of("|", Op.OR)),
    AND(Map.of("&", Op.AND)),
    COMPARISON(Map.of("<", Op.LT, ">", Op.GT, "<=", Op.LE, ">=", Op.GE, "==", Op.EQ, "!=", Op.NE)),
    SUM(Map.of("+", Op.ADD, "-", Op.SUB)),
    PRODUCT(Map.of("*", Op.MUL, "/", Op.DIV)),
    SIGN(Map.of()),
    POWER(Map.of("^", Op.POW)),
    ATOM(Map.of());

    @SuppressWarnings("ImmutableEnumChecker") // Map.of is immutable.
    private final Map<String, Op> operators;

    Rank(Map<String, Op> operators) {
      this.operators = operators;
    }
  }

  private static final List<Rank> RANKS = List.of(Rank.values());

  /** A formula with the rank of its outermost operator that is not in brackets. */
  private record Part(Expr formula, Rank rank) {}

  private final Lexer lexer;
  private final Source source;
  private final Consumer<Remark> remarks;
  private int nesting;
  private int sums;

  /** Reads from the lexer, and tells {@code remarks} of readings that may surprise. */
  public Parser(Lexer lexer, Consumer<Remark> remarks) {
    this.lexer = lexer;
    this.source = lexer.source();
    this.remarks = remarks;
  }

  /** Reads a formula, up to the first token that cannot continue it. */
  public Expr formula() {
    return binary(Rank.OR).formula();
  }

  /** Reads a formula that must end the statement. */
  public Expr wholeFormula() {
    Expr formula = formula();
    if (lexer.peek().is(";") && lexer.peek(1).kind() == Kind.END) {
      lexer.next();
    }
    if (lexer.peek().kind() != Kind.END) {
      throw unexpected("an operator");
    }
    return formula;
  }

  /** The refusal of the token after a formula, with its likely cause. */
  public InputException unexpected(String expected) {
    Token last = lexer.last();
    Token next = lexer.peek();
    String cause;
    if (atDecimalComma()) {
      cause = decimalComma(last, lexer.peek(1));
    } else if (last.kind() == Kind.NUMBER && isThousands(next.is("'") ? lexer.peek(1) : next)) {
      cause = "This looks like a number with a thousands separator. Write its digits together,";
      cause += " as in 1000, or a product with *.";
    } else if (next.kind() == Kind.NAME || next.kind() == Kind.NUMBER || next.is("(")) {
      cause = "An operator is missing between " + last.shown() + " and " + next.shown() + ".";
      cause += " Write a product with *, as in 2*x, and a function's argument in brackets.";
    } else if (next.is(")")) {
      cause = "This bracket closes nothing. Remove it, or add the '(' that is missing.";
    } else if (next.is("'")) {
      cause = "A derivative cannot stand in a formula. Name its right-hand side and use the name.";
    } else if (next.is("=")) {
      cause = "Unexpected '='. Give each equation a line of its own, and compare with ==.";
    } else {
      return lexer.expected(expected);
    }
    return source.error(next.start(), cause);
  }

  /** Whether a comma comes next, with a number on either side. */
  public boolean atDecimalComma() {
    return lexer.last().kind() == Kind.NUMBER
        && lexer.peek().is(",")
        && lexer.peek(1).kind() == Kind.NUMBER;
  }

  private static boolean isThousands(Token group) {
    return group.kind() == Kind.NUMBER && group.text().matches("\\d{3}(?:\\.\\d*)?");
  }

  private static String decimalComma(Token whole, Token fraction) {
    return Source.quote(whole.text() + "," + fraction.text())
        + " looks like a number with a decimal comma or a thousands separator. Write "
        + Source.quote(whole.text() + "." + fraction.text())
        + " or "
        + Source.quote(whole.text() + fraction.text())
        + ".";
  }

  /** Precedence climbing over the operators of rank {@code loosest} and tighter. */
  private Part binary(Rank loosest) {
    int start = lexer.peek().start();
    Part left = signed();
    for (Rank rank = nextRank(); rank != null && rank.compareTo(loosest) >= 0; rank = nextRank()) {
      List<Op> operators = new ArrayList<>();
      List<Expr> operands = new ArrayList<>(List.of(left.formula()));
      while (nextRank() == rank) {
        Token operator = lexer.next();
        Part right = binary(RANKS.get(RANKS.indexOf(rank) + 1));
        requireOneReading(rank, operator, left, right);
        operators.add(rank.operators.get(operator.text()));
        operands.add(right.formula());
        left = new Part(left.formula(), rank);
      }
      left = new Part(chain(operators, operands, start), rank);
    }
    return left;
  }

  private @Nullable Rank nextRank() {
    Token next = lexer.peek();
    if (next.kind() == Kind.SYMBOL) {
      for (Rank rank : RANKS) {
        if (rank.operators.containsKey(next.text())) {
          return rank;
        }
      }
    }
    return null;
  }

  private void requireOneReading(Rank rank, Token operator, Part left, Part right) {
    if (rank == Rank.COMPARISON && left.rank() == Rank.COMPARISON) {
      throw source.error(operator.start(), "Comparisons do not chain. Write (a<x)&(x<b).");
    }
    boolean differs =
        rank.compareTo(Rank.COMPARISON) <= 0 && (isArithmetic(left) || isArithmetic(right));
    if (rank == Rank.COMPARISON && left.rank().compareTo(Rank.POWER) >= 0) {
      differs = right.rank().compareTo(Rank.SIGN) < 0 || right.rank() == Rank.POWER;
    }
    if (differs) {
      throw source.error(
          operator.start(),
          "This is ambiguous: XPPAUT applies "
              + operator.shown()
              + " before the arithmetic beside it, unlike most languages. Put each side in"
              + " brackets, as in (x-1)"
              + operator.text()
              + "(2*a).");
    }
  }

  private static boolean isArithmetic(Part part) {
    return part.rank() == Rank.SUM || part.rank() == Rank.PRODUCT || part.rank() == Rank.SIGN;
  }

  private Part signed() {
    Token sign = lexer.peek();
    if (++nesting > Limits.NESTING) {
      throw source.error(
          sign.start(),
          "Nesting is limited to " + Limits.NESTING + " levels. Give inner parts names.");
    }
    Part part =
        lexer.accept("-") || lexer.accept("+")
            ? new Part(withSign(sign, signed().formula()), Rank.SIGN)
            : power();
    nesting--;
    return part;
  }

  private Expr withSign(Token sign, Expr operand) {
    return sign.is("+")
        ? operand
        : new Expr.Operation(Op.NEG, List.of(operand), sign.start(), lexer.last().end());
  }

  private Part power() {
    int start = lexer.peek().start();
    Expr base = raised();
    if (!lexer.peek().is("^")) {
      return new Part(base, Rank.ATOM);
    }
    List<Op> operators = new ArrayList<>();
    List<Expr> operands = new ArrayList<>(List.of(base));
    while (lexer.accept("^")) {
      if (operators.size() == 1) {
        remarks.accept(new Remark(start, "a^b^c is read as (a^b)^c, as XPPAUT reads it."));
      }
      Token sign = lexer.peek();
      boolean hasSign = lexer.accept("-") || lexer.accept("+");
      operators.add(Op.POW);
      operands.add(hasSign ? withSign(sign, raised()) : raised());
      if (hasSign && lexer.peek().is("^")) {
        throw source.error(
            lexer.peek().start(), "a^-b^c is ambiguous. Write a^(-b^c) or (a^(-b))^c.");
      }
    }
    return new Part(chain(operators, operands, start), Rank.POWER);
  }

  /** An atom with its superscript, if it has one. */
  private Expr raised() {
    int start = lexer.peek().start();
    Expr base = atom();
    return lexer.peek().kind() == Kind.SUPERSCRIPT
        ? chain(List.of(Op.POW), List.of(base, literal(lexer.next())), start)
        : base;
  }

  private Expr atom() {
    Token token = lexer.peek();
    if (token.kind() == Kind.NUMBER) {
      return literal(lexer.next());
    } else if (token.is("(")) {
      return bracketed();
    } else if (token.is("|")) {
      throw source.error(token.start(), "Write an absolute value as abs(x).");
    } else if (token.kind() != Kind.NAME) {
      throw lexer.expected("a number, a name or '('");
    }
    lexer.next();
    if (sums > 0 && token.isWord("i") && lexer.accept("'")) {
      return new Expr.Name(BuiltIns.INDEX, token.start(), lexer.last().end());
    } else if (!lexer.peek().is("(")) {
      return new Expr.Name(token.text(), token.start(), token.end());
    }
    return token.isWord("if") ? conditional(token) : call(token);
  }

  private Expr literal(Token token) {
    double value = Double.parseDouble(token.text());
    if (Double.isInfinite(value)) {
      throw source.error(token.start(), "This number is too large; the largest is 1.8e308.");
    }
    return new Expr.Literal(value, token.start(), token.end());
  }

  private Expr bracketed() {
    Token open = lexer.peek();
    if (!lexer.accept("(")) {
      throw lexer.expected("'('");
    }
    Expr inner = binary(Rank.OR).formula();
    close(open);
    return inner;
  }

  private Expr call(Token name) {
    Token open = lexer.next();
    List<Expr> arguments = new ArrayList<>();
    do {
      arguments.add(binary(Rank.OR).formula());
    } while (lexer.accept(","));
    close(open);
    boolean isSum = name.isWord("sum") && arguments.size() == 2 && lexer.peek().isWord("of");
    if (isSum) {
      lexer.next();
      sums++;
      arguments.add(bracketed());
      sums--;
    } else if (name.isWord("not") && (nextRank() == Rank.COMPARISON || nextRank() == Rank.POWER)) {
      String message = "not(...) comes first here, though XPPAUT would apply it after the ";
      remarks.accept(new Remark(name.start(), message + lexer.peek().shown() + ". Add brackets."));
    }
    String function = isSum ? BuiltIns.SUM : name.text();
    return new Expr.Call(function, List.copyOf(arguments), name.start(), lexer.last().end());
  }

  private Expr conditional(Token word) {
    List<Expr> parts = new ArrayList<>(List.of(bracketed()));
    for (String keyword : List.of("then", "else")) {
      if (!lexer.peek().isWord(keyword)) {
        throw lexer.expected("'" + keyword + "', as in if(x>0)then(a)else(b),");
      }
      lexer.next();
      parts.add(bracketed());
    }
    return new Expr.Operation(Op.SELECT, List.copyOf(parts), word.start(), lexer.last().end());
  }

  private void close(Token open) {
    if (lexer.peek().kind() == Kind.END) {
      throw source.error(open.start(), "This bracket is never closed. Add the missing ')'.");
    } else if (!lexer.accept(")")) {
      throw unexpected("')'");
    }
  }

  private Expr chain(List<Op> operators, List<Expr> operands, int start) {
    return new Expr.Chain(List.copyOf(operators), List.copyOf(operands), start, lexer.last().end());
  }
}
