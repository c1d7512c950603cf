package org.quasipotential.expression;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * XPPAUT's square brackets. A statement with a range such as {@code [1..9]} is read once for each j
 * in it, and {@code [j]}, {@code [j+1]} or {@code [j*2]} then stands for a whole number.
 */
public final class Index {
  private static final Pattern RANGE =
      Pattern.compile("\\[\\h*(\\d{1,9})\\h*\\.\\.\\h*(\\d{1,9})\\h*\\]");
  private static final Pattern VALUE =
      Pattern.compile("\\[\\h*(?:(\\d{1,9})|[jJ]\\h*(?:([-+*])\\h*(\\d{1,9}))?)\\h*\\]");

  /** The j of a statement that has no range. */
  public static final int NONE = -1;

  /** The first and last j. */
  public record Range(int first, int last) {}

  /** The number that a pair of brackets stands for, and the offset after them. */
  record Value(long number, int end) {}

  private Index() {}

  /** The first range between two offsets, or null. */
  public static @Nullable Range range(Source source, int start, int end) {
    Matcher range = RANGE.matcher(source.text()).region(start, end);
    if (!range.find()) {
      return null;
    }
    Range found = new Range(Integer.parseInt(range.group(1)), Integer.parseInt(range.group(2)));
    int at = range.start();
    String first = range.group();
    if (found.first() > found.last()) {
      throw source.error(at, "This range is empty. Put the smaller number first.");
    }
    while (range.find()) {
      if (!range.group().equals(first)) {
        throw source.error(range.start(), "A line has one range. Give this one a line of its own.");
      }
    }
    return found;
  }

  /** Reads the brackets that open at an offset. */
  static Value read(Source source, int start, int end, int j) {
    Matcher value = VALUE.matcher(source.text()).region(start, end);
    if (value.lookingAt() && value.group(1) != null) {
      return new Value(Long.parseLong(value.group(1)), value.end());
    }
    Matcher range = RANGE.matcher(source.text()).region(start, end);
    if (j != NONE && range.lookingAt()) {
      return new Value(j, range.end());
    } else if (!value.lookingAt()) {
      throw source.error(
          start,
          "Square brackets hold an index, as in x[1..9], x[j], x[j-1] or [j*2]. Group terms with"
              + " round brackets.");
    } else if (j == NONE) {
      throw source.error(start, "This j has no range. Give the line one, as in x[1..9]' = ...");
    }
    long operand = value.group(3) == null ? 0 : Long.parseLong(value.group(3));
    long number =
        "*".equals(value.group(2))
            ? j * operand
            : "-".equals(value.group(2)) ? j - operand : j + operand;
    return new Value(number, value.end());
  }
}
