package org.quasipotential.figure;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.quasipotential.Result;
import org.quasipotential.support.InputException;
import org.quasipotential.support.Numbers;

/**
 * The values of U at which a field can be drawn.
 *
 * @param symbol what the values are called: U, unless they were simulated
 * @param least the field's least value
 * @param complete the value up to which it was computed
 * @param barrier the lowest barrier, or a landscape's highest pass; NaN if no exit was found
 * @param rim the value that the usual level sets are shares of: the barrier, if it was reached
 * @param top the value below which the wells and passes lie
 */
public record Levels(
    String symbol, double least, double complete, double barrier, double rim, double top) {
  /** The most levels in one picture. */
  private static final int MOST = 50;

  /** The levels of a result's field. */
  public static Levels of(Result result) {
    return Features.levels(result.report(), result.field(), Seams.of(result));
  }

  /** With the colours ending at another value. */
  Levels withTop(double value) {
    if (!(value > 0)) {
      throw new InputException(
          "The colours cannot end at U = " + Numbers.format(value) + ". Give a value above 0.");
    }
    return new Levels(symbol, least, complete, barrier, rim, value);
  }

  /** Round values for contours. */
  public double[] contours() {
    return new Axis("", 0, Math.min(top, complete))
        .ticks(10).stream()
            .mapToDouble(Axis.Tick::value)
            .filter(level -> level > Math.max(0, least) && level < 0.98 * complete)
            .toArray();
  }

  /** 0.33, 0.66 and 0.99 of the rim. */
  public double[] surfaces() {
    return DoubleStream.of(0.33, 0.66, 0.99).map(share -> share * rim).toArray();
  }

  /**
   * Reads a list such as {@code 0.1, 0.2, 99%}, where a percentage is of the barrier.
   *
   * @return the levels in rising order, each once
   */
  public double[] parse(String text) {
    String[] words = text.replaceAll("\\h+%", "%").strip().split("[,;\\h\\v]+", -1);
    if (words.length > MOST) {
      throw new InputException("There are " + words.length + " levels. Give at most " + MOST + ".");
    }
    return Arrays.stream(words).mapToDouble(this::read).sorted().distinct().toArray();
  }

  /** Reads one value of U or percentage of the barrier, which may lie outside the field's range. */
  public double value(String word) {
    boolean percent = word.endsWith("%");
    double number;
    try {
      String digits = percent ? word.substring(0, word.length() - 1).strip() : word;
      number = new BigDecimal(digits.replace('−', '-')).doubleValue();
    } catch (NumberFormatException e) {
      throw new InputException(
          "The level \""
              + word
              + "\" is not a number. Write levels as 0.1,0.25 or, in percent of the barrier, as 50%,99%.",
          e);
    }
    if (percent && Double.isNaN(barrier)) {
      throw new InputException(
          "The level "
              + word
              + " needs a barrier, and this result has no exit. Give a value of U. The run's summary says why it reached none.");
    }
    return percent ? number * barrier / 100 : number;
  }

  private double read(String word) {
    double level = value(word);
    if (!(level > Math.max(0, least) && level <= complete)) {
      throw new InputException(
          "The level "
              + word
              + " is outside the computed region. Give a value above "
              + Numbers.format(Math.max(0, least))
              + " and at most "
              + roundedDown(complete)
              + (level > complete ? ", or compute again with a larger box or a later stop." : "."));
    }
    return level;
  }

  /** So that the limit can be typed as it is shown. */
  private static String roundedDown(double value) {
    MathContext digits = new MathContext(6, RoundingMode.FLOOR);
    return Numbers.format(BigDecimal.valueOf(value).round(digits).doubleValue());
  }
}
