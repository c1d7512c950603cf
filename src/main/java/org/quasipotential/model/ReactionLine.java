package org.quasipotential.model;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Consumer;
import org.quasipotential.expression.Expr;
import org.quasipotential.expression.Lexer;
import org.quasipotential.expression.Parser;
import org.quasipotential.expression.Remark;
import org.quasipotential.expression.Source;
import org.quasipotential.expression.Token;
import org.quasipotential.expression.Token.Kind;
import org.quasipotential.model.Blueprint.Reaction;
import org.quasipotential.support.Numbers;

/** Reads {@code label: 2 A + B -> C; rate}. The label is optional, and a side may be empty. */
final class ReactionLine {
  private ReactionLine() {}

  /**
   * The reaction from {@code start} to {@code end}, whose arrow stands at {@code arrow}. Without a
   * label it is named by its two sides.
   */
  static Reaction read(
      Source source, int start, int arrow, int end, int j, Consumer<Remark> remarks) {
    String text = source.text();
    int colon = text.substring(start, arrow).indexOf(':');
    Lexer left = new Lexer(source, colon < 0 ? start : start + colon + 1, arrow, j);
    List<Entry> reactants = side(left);
    if (left.peek().kind() != Kind.END) {
      throw left.expected("'+' or the arrow");
    }
    Lexer right = new Lexer(source, arrow + ("-=".indexOf(text.charAt(arrow)) < 0 ? 1 : 2), end, j);
    List<Entry> products = side(right);
    if (!right.accept(";") || right.peek().kind() == Kind.END) {
      throw right.expected("a semicolon and the rate, as in A -> B; k*A,");
    }
    boolean reversible = "=⇒".indexOf(text.charAt(arrow)) < 0;
    String sides = written(reactants) + (reversible ? " -> " : " => ") + written(products);
    Token name = new Token(Kind.NAME, sides.strip(), start, right.last().start());
    if (colon >= 0) {
      Lexer label = new Lexer(source, start, start + colon, j);
      name = label.name();
      if (label.peek().kind() != Kind.END) {
        throw label.expected("':' after the label");
      }
    }
    return new Reaction(
        name, new Parser(right, remarks).wholeFormula(), reversible, reactants, products);
  }

  private static String written(List<Entry> side) {
    StringJoiner text = new StringJoiner(" + ");
    for (Entry member : side) {
      double count = ((Expr.Literal) member.value()).value();
      text.add((count == 1 ? "" : Numbers.format(count) + " ") + member.name().text());
    }
    return text.toString();
  }

  private static List<Entry> side(Lexer lexer) {
    List<Entry> side = new ArrayList<>();
    if (lexer.peek().kind() == Kind.END || lexer.peek().is(";")) {
      return side;
    }
    do {
      Token first = lexer.peek();
      if (first.kind() == Kind.NUMBER && first.text().contains("e")) {
        throw lexer
            .source()
            .error(first.start(), "Put a space between a number and its species, as in 2 E.");
      }
      double count = first.kind() == Kind.NUMBER ? Double.parseDouble(lexer.next().text()) : 1;
      if (count == 0 && side.isEmpty() && lexer.peek().kind() != Kind.NAME) {
        return side;
      } else if (first.kind() == Kind.NUMBER) {
        lexer.accept("*");
      }
      side.add(new Entry(lexer.name(), new Expr.Literal(count, first.start(), first.end()), null));
    } while (lexer.accept("+"));
    return side;
  }
}
