package org.quasipotential.model;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.quasipotential.expression.Characters;
import org.quasipotential.expression.Index;
import org.quasipotential.expression.Source;

/**
 * Steps through the statements of a model file. It looks only at raw characters, because the lines
 * that are passed over or refused need not be made of a formula's tokens.
 */
final class Statements {
  private static final Pattern DISCRETE = Pattern.compile("(?i)(?<!\\w)meth\\w{0,3}\\h*=\\h*d");
  private static final Pattern INTEGRAL =
      Pattern.compile("(?i)(?<!\\w)int(\\[[.\\d]{1,20}\\])?\\{");
  private static final Pattern INCLUDE = Pattern.compile("#include\\h+\\S+\\.\\S+\\h*");

  private final Source source;
  private final String text;
  private int start;
  private int end = -1;

  Statements(Source source) {
    this.source = source;
    this.text = source.text();
  }

  /** Moves to the next statement, past blank lines and comments, and says if there is one. */
  boolean advance() {
    while (end < text.length()) {
      start = skipBlanks(end < 0 ? 0 : source.nextLine(end));
      end = source.lineEnd(start);
      if (start < end && first() != '"' && (first() != '#' || isInclude())) {
        while (end < text.length() && first() != '%' && isContinued()) {
          end = source.lineEnd(source.nextLine(end));
        }
        return true;
      }
    }
    return false;
  }

  int start() {
    return start;
  }

  int end() {
    return end;
  }

  char first() {
    return text.charAt(start);
  }

  /** The offset after the statement's first word. */
  int afterWord() {
    int i = start;
    while (i < end && Characters.continuesName(text.charAt(i))) {
      i++;
    }
    return i;
  }

  String word() {
    return text.substring(start, afterWord());
  }

  /** Whether this is {@code done}, in full or cut short. */
  boolean isDone() {
    int next = skipBlanks(afterWord());
    String word = word();
    return !word.isEmpty()
        && (next == end || "#.;".indexOf(text.charAt(next)) >= 0)
        && "done".regionMatches(true, 0, word, 0, word.length());
  }

  /** The keyword, unless the first word is a name that is being defined, as in {@code p = 2}. */
  @Nullable Keyword keyword() {
    int next = skipBlanks(afterWord());
    if (afterWord() == start || next == afterWord() || next == end) {
      return null;
    }
    int c = Characters.plain(text.charAt(next));
    boolean function = c == '(' && text.substring(next, end).contains("=");
    return c == '=' || c == '\'' || c == '/' || function ? null : Keyword.of(word());
  }

  /** Whether the statement serves only XPPAUT's own display or solvers. */
  boolean isPassedOver() {
    Keyword keyword = keyword();
    return keyword != null && keyword.isPassedOver() && arrow() < 0;
  }

  /** The offset of a reaction's arrow, before which there is no '=', or −1 if there is none. */
  int arrow() {
    int stop = codeEnd();
    for (int i = start; i < stop; i++) {
      int c = Characters.plain(text.charAt(i));
      if (c == '→' || c == '⇒' || ((c == '-' || c == '=') && text.startsWith(">", i + 1))) {
        return i;
      } else if (c == '=' || c == '@') {
        break;
      }
    }
    return -1;
  }

  /** The range of an array's statement, or null. */
  Index.@Nullable Range range() {
    for (int from = start; from < end; from = source.nextLine(source.lineEnd(from))) {
      Index.Range range = Index.range(source, from, codeEnd(from));
      if (range != null) {
        return range;
      }
    }
    return null;
  }

  /** Whether this is a line such as {@code %[1..9]}. Any other that starts with % is a comment. */
  boolean opensBlock() {
    return first() == '%' && text.startsWith("[", skipBlanks(start + 1)) && range() != null;
  }

  /** A copy that stays at this statement. */
  Statements held() {
    Statements copy = new Statements(source);
    copy.start = start;
    copy.end = end;
    return copy;
  }

  /** The end of the statement's first line, or the start of its comment. */
  int codeEnd() {
    return codeEnd(start);
  }

  /** Refuses the statement if its characters show an unsupported feature. */
  void refuseFeatures() {
    if (first() == '@') {
      refuse(DISCRETE, Feature.MAPS);
    } else if (first() == '#') {
      throw source.error(start, Feature.INCLUDES.refusal());
    } else if (first() == '0' && text.startsWith("=", skipBlanks(start + 1))) {
      throw source.error(start, Feature.ALGEBRAIC.refusal());
    } else {
      refuse(INTEGRAL, Feature.INTEGRALS);
    }
  }

  private void refuse(Pattern pattern, Feature feature) {
    for (int from = start; from < end; from = source.nextLine(source.lineEnd(from))) {
      Matcher matcher = pattern.matcher(text).region(from, codeEnd(from));
      if (matcher.find()) {
        throw source.error(matcher.start(), feature.refusal());
      }
    }
  }

  private boolean isInclude() {
    return end - start < 200 && INCLUDE.matcher(text).region(start, end).matches();
  }

  private boolean isContinued() {
    int from = end;
    while (from > start && !Source.isLineEnd(text.charAt(from - 1))) {
      from--;
    }
    int last = codeEnd(from) - 1;
    while (last >= from && Characters.isBlank(text.charAt(last))) {
      last--;
    }
    return last >= from && text.charAt(last) == '\\';
  }

  /** The end of a line, or the start of its comment. */
  private int codeEnd(int from) {
    int i = from;
    while (i < end && text.charAt(i) != '#' && !Source.isLineEnd(text.charAt(i))) {
      i++;
    }
    return i;
  }

  private int skipBlanks(int from) {
    int i = from;
    while (i < text.length()
        && Characters.isBlank(text.charAt(i))
        && !Source.isLineEnd(text.charAt(i))) {
      i++;
    }
    return i;
  }
}
