package org.quasipotential.expression;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.quasipotential.expression.Token.Kind;
import org.quasipotential.support.InputException;

/** Cuts one statement, which may be continued over several lines, into tokens on demand. */
public final class Lexer {
  private static final String SINGLES = "+-*/^()<>=,;'&|!";
  private static final Map<String, String> PAIRS =
      Map.of(
          "**", "^", "<=", "<=", ">=", ">=", "==", "==", "!=", "!=", "..", "..", "&&", "&", "||",
          "|");
  private static final Map<Integer, String> RELATIONS =
      Map.of((int) '≤', "<=", (int) '≥', ">=", (int) '≠', "!=");

  private final Source source;
  private final String text;
  private final int end;
  private final int j;
  private final List<Token> ahead = new ArrayList<>();
  private int at;
  private Token last;

  /** Reads the source from {@code start} up to {@code end}. */
  public Lexer(Source source, int start, int end) {
    this(source, start, end, Index.NONE);
  }

  /** Reads one member of an array of statements, whose {@link Index} is j. */
  public Lexer(Source source, int start, int end, int j) {
    this.j = j;
    this.source = source;
    this.text = source.text();
    this.end = end;
    at = start;
    last = new Token(Kind.END, "", start, start);
  }

  /** The text that is being read. */
  public Source source() {
    return source;
  }

  /** The next token, which stays unread. */
  public Token peek() {
    return peek(0);
  }

  /** The token that comes {@code skip} after the next one. */
  public Token peek(int skip) {
    while (ahead.size() <= skip) {
      ahead.add(scan());
    }
    return ahead.get(skip);
  }

  /** Reads a token. */
  public Token next() {
    last = peek();
    ahead.remove(0);
    return last;
  }

  /** The token read last. */
  public Token last() {
    return last;
  }

  /** Reads the symbol if it comes next. */
  public boolean accept(String symbol) {
    boolean found = peek().is(symbol);
    if (found) {
      next();
    }
    return found;
  }

  /** Reads a name, or refuses what stands in its place. */
  public Token name() {
    if (peek().kind() != Kind.NAME) {
      throw expected("a name");
    }
    return next();
  }

  /** The refusal of the next token, in whose place {@code what} should stand. */
  public InputException expected(String what) {
    return source.error(peek().start(), "Expected " + what + " but found " + peek().shown() + ".");
  }

  private Token scan() {
    skipBlanks();
    int start = at;
    if (at >= end) {
      return new Token(Kind.END, "", end, end);
    }
    int c = text.codePointAt(at);
    if (Characters.isDigit(c) || (c == '.' && Characters.isDigit(charAt(at + 1)))) {
      return number();
    } else if (Characters.lowered(c) != 0) {
      return superscript();
    } else if (c == '[') {
      return new Token(Kind.NUMBER, Long.toString(index()), start, at);
    } else if (c == '√') {
      return new Token(Kind.NAME, "sqrt", start, ++at);
    } else if (!Characters.startsName(c)) {
      return symbol(c);
    }
    StringBuilder letters = new StringBuilder();
    while (at < end && (charAt(at) == '[' || Characters.continuesName(text.codePointAt(at)))) {
      if (charAt(at) == '[') {
        letters.append(index());
      } else {
        letters.appendCodePoint(text.codePointAt(at));
        at += Character.charCount(text.codePointAt(at));
      }
    }
    if (at - start > Limits.NAME) {
      throw source.error(start, "A name is limited to " + Limits.NAME + " characters.");
    }
    String name = Characters.canonical(letters.toString());
    return new Token(Kind.NAME, name.intern(), start, at);
  }

  private long index() {
    Index.Value value = Index.read(source, at, end, j);
    at = value.end();
    return value.number();
  }

  /** Passes over spaces, comments and the backslash that continues a line. */
  private void skipBlanks() {
    while (at < end) {
      char c = text.charAt(at);
      if (c == '#') {
        at = source.lineEnd(at);
      } else if (Characters.isBlank(c) || Source.isLineEnd(c) || (c == '\\' && endsLine(at + 1))) {
        at++;
      } else {
        return;
      }
    }
  }

  private boolean endsLine(int from) {
    int i = from;
    while (i < end && Characters.isBlank(charAt(i)) && !Source.isLineEnd(charAt(i))) {
      i++;
    }
    return i >= end || Source.isLineEnd(charAt(i)) || charAt(i) == '#';
  }

  private Token number() {
    int start = at;
    at = afterDigits(at);
    if (charAt(at) == '·' && Characters.isDigit(charAt(at + 1)) && !isPowerOfTen(at + 1)) {
      throw source.error(
          at, "A raised dot between digits may be a decimal point or a product. Write . or *.");
    }
    if (charAt(at) == '.' && charAt(at + 1) != '.') {
      at = afterDigits(at + 1);
    }
    String digits = text.substring(start, at);
    if (charAt(at) == 'e' || charAt(at) == 'E') {
      int sign = Characters.plain(charAt(at + 1));
      int first = at + (sign == '+' || sign == '-' ? 2 : 1);
      if (Characters.isDigit(charAt(first))) {
        at = afterDigits(first);
        digits += (sign == '-' ? "e-" : "e") + text.substring(first, at);
      }
    }
    return new Token(Kind.NUMBER, digits, start, at);
  }

  private boolean isPowerOfTen(int i) {
    return text.startsWith("10", i)
        && (charAt(i + 2) == '^' || Characters.lowered(charAt(i + 2)) != 0);
  }

  private Token superscript() {
    int start = at;
    StringBuilder digits = new StringBuilder().append(Characters.lowered(charAt(at++)));
    while (Characters.isDigit(Characters.lowered(charAt(at)))) {
      digits.append(Characters.lowered(charAt(at++)));
    }
    boolean fraction =
        Characters.lowered(charAt(at)) != 0 || Characters.lowered(charAt(at + 1)) != 0;
    if (fraction || !Characters.isDigit(digits.charAt(digits.length() - 1))) {
      throw source.error(start, "Only a whole number can be a superscript. Write ^(...).");
    }
    return new Token(Kind.SUPERSCRIPT, digits.toString(), start, at);
  }

  private Token symbol(int c) {
    int start = at;
    if (text.startsWith("...", at) || c == '…') {
      throw source.error(at, "Three dots are ambiguous. Write a range with two, as in 0..0.5.");
    }
    String first = Character.toString(Characters.plain(c));
    String pair = PAIRS.get(first + (char) Characters.plain(charAt(at + 1)));
    if (pair != null) {
      at += 2;
      return new Token(Kind.SYMBOL, pair, start, at);
    }
    String single = SINGLES.contains(first) ? first.intern() : RELATIONS.get(c);
    if (single == null) {
      throw source.error(at, stray(c));
    }
    return new Token(Kind.SYMBOL, single, start, ++at);
  }

  private static String stray(int c) {
    String shown = Character.isISOControl(c) ? "" : "'" + Character.toString(c) + "' ";
    String remedy =
        switch (c) {
          case '{', '}' -> "Group with round brackets.";
          case '\\' -> "A backslash may only end a line, to continue it.";
          case '$' -> "To hold a species fixed, declare it with par.";
          case '%' -> "Start a comment with #, and write a remainder as mod(a, b).";
          case 0xfffd -> "It stands for one that was lost. Retype it, and save the file as UTF-8.";
          default -> "Remove or retype it.";
        };
    return String.format(
        Locale.ROOT, "The character %s(U+%04X) has no meaning here. %s", shown, c, remedy);
  }

  private int afterDigits(int from) {
    int i = from;
    while (Characters.isDigit(charAt(i))) {
      i++;
    }
    return i;
  }

  private char charAt(int i) {
    return i < end ? text.charAt(i) : 0;
  }
}
