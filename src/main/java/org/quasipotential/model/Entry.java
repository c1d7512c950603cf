package org.quasipotential.model;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.quasipotential.expression.Expr;
import org.quasipotential.expression.Lexer;
import org.quasipotential.expression.Parser;
import org.quasipotential.expression.Remark;
import org.quasipotential.expression.Token;
import org.quasipotential.expression.Token.Kind;

/** A name with its formula: an equation, or one item of a list. A range has an upper end too. */
public record Entry(Token name, Expr value, @Nullable Expr upper) {
  /** What follows each name in a list. */
  enum Form {
    /** Nothing. */
    NAME,
    /** {@code =value}. */
    VALUE,
    /** {@code =value}, or nothing for 0. */
    VALUE_OR_ZERO,
    /** {@code =low..high}. */
    RANGE
  }

  /** Reads the rest of a statement as a list, with commas, semicolons or spaces between items. */
  static List<Entry> list(Lexer lexer, Form form, Consumer<Remark> remarks) {
    Parser parser = new Parser(lexer, remarks);
    List<Entry> entries = new ArrayList<>();
    while (lexer.peek().kind() != Kind.END) {
      Token name = lexer.name();
      if (form == Form.NAME || (form == Form.VALUE_OR_ZERO && !lexer.peek().is("="))) {
        entries.add(new Entry(name, new Expr.Literal(0, name.start(), name.end()), null));
      } else {
        entries.add(assigned(name, form, lexer, parser));
      }
      while (lexer.peek().is(",") || lexer.peek().is(";")) {
        lexer.next();
      }
    }
    return entries;
  }

  private static Entry assigned(Token name, Form form, Lexer lexer, Parser parser) {
    if (!lexer.accept("=")) {
      throw lexer.expected("'=' after " + name.shown());
    }
    Expr value = parser.formula();
    if (form == Form.RANGE && !lexer.accept("..")) {
      String cause = "Write a range as low..high, as in x=-1.5..2, with decimal points.";
      throw lexer.source().error(lexer.peek().start(), cause);
    }
    Expr upper = form == Form.RANGE ? parser.formula() : null;
    Token next = lexer.peek();
    boolean spaced =
        next.kind() == Kind.NAME && next.start() > lexer.last().end() && lexer.peek(1).is("=");
    boolean ended = next.kind() == Kind.END || next.is(",") || next.is(";") || spaced;
    if (!ended || parser.atDecimalComma()) {
      throw parser.unexpected("a comma");
    }
    return new Entry(name, value, upper);
  }
}
