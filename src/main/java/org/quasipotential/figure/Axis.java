package org.quasipotential.figure;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.quasipotential.support.Numbers;

/**
 * A titled range of coordinates, and its round numbers.
 *
 * @param given ticks in place of those
 */
record Axis(String title, double min, double max, Scale scale, @Nullable List<Tick> given) {
  private static final String SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";

  /** A place on the axis; a minor one has an empty label. */
  record Tick(double value, String label) {}

  /** How coordinates are placed and labelled. */
  enum Scale {
    LINEAR,
    /** Placed by their logarithms. */
    LOGARITHMIC,
    /** Decimal logarithms, labelled with the numbers that they stand for. */
    EXPONENT,
    /** Radians, labelled in multiples of π/2. */
    ANGLE
  }

  Axis(String title, double min, double max) {
    this(title, min, max, Scale.LINEAR);
  }

  Axis(String title, double min, double max, Scale scale) {
    this(title, min, max, scale, null);
  }

  /** With these ticks and no others. */
  Axis marked(List<Tick> ticks) {
    return new Axis(title, min, max, scale, ticks);
  }

  /** With no tick below a value. */
  Axis ticksFrom(double least) {
    return marked(over(least, max).ticks(6));
  }

  /** The same axis over another range. */
  Axis over(double from, double to) {
    return new Axis(title, from, to, scale);
  }

  /** Where a value lies: 0 at the minimum and 1 at the maximum. */
  double fraction(double value) {
    return scale == Scale.LOGARITHMIC
        ? (Math.log(value) - Math.log(min)) / (Math.log(max) - Math.log(min))
        : (value - min) / (max - min);
  }

  /** As many ticks as can be read along a length, with their labels side by side or stacked. */
  List<Tick> ticks(double length, boolean sideBySide) {
    if (given != null) {
      return given;
    }
    for (int most = (int) Math.max(2, length / 36); ; most--) {
      List<Tick> ticks = ticks(most);
      long labels = ticks.stream().filter(tick -> !tick.label().isEmpty()).count();
      if (!sideBySide || most <= 2 || (labels - 1) * (widest(ticks) + 12) <= 0.9 * length) {
        return ticks;
      }
    }
  }

  /** Ticks that cut the axis into about so many parts at most. */
  List<Tick> ticks(int most) {
    return switch (scale) {
      case LINEAR -> multiples(most);
      case LOGARITHMIC -> max / min >= 8 ? decades(most) : multiples(most);
      case EXPONENT ->
          new Axis(title, power(min - 1e-12), power(max + 1e-12), Scale.LOGARITHMIC)
              .ticks(most).stream()
                  .map(tick -> new Tick(Math.log10(tick.value()), tick.label()))
                  .toList();
      case ANGLE -> max - min > 4 && max - min < 13 ? quarters(most < 4 ? 2 : 1) : multiples(most);
    };
  }

  /** Ten to a power, as far as a double reaches. */
  static double power(double exponent) {
    return Math.max(Double.MIN_VALUE, Math.min(Double.MAX_VALUE, Math.pow(10, exponent)));
  }

  /** Every so many quarter turns. */
  private List<Tick> quarters(int stride) {
    List<Tick> ticks = new ArrayList<>();
    double step = stride * Math.PI / 2;
    for (long n = (long) Math.ceil(min / step - 1e-5); n <= max / step + 1e-5; n++) {
      long halves = n * stride;
      long whole = Math.abs(halves % 2 == 0 ? halves / 2 : halves);
      String label =
          (n < 0 ? "−" : "") + (whole == 1 ? "" : whole) + (halves % 2 == 0 ? "π" : "π/2");
      ticks.add(new Tick(n * step, n == 0 ? "0" : label));
    }
    return ticks;
  }

  /** The width of the longest label. */
  static double widest(List<Tick> ticks) {
    double widest = 0;
    for (Tick tick : ticks) {
      widest = Math.max(widest, Mark.Text.width(tick.label(), Mark.Text.SMALL));
    }
    return widest;
  }

  /** Multiples of 1, 2 or 5 times a power of ten, at least two of them. */
  private List<Tick> multiples(int most) {
    double least = (max - min) / most * (1 - 1e-9);
    int exponent = (int) Math.floor(Math.log10(least));
    double mantissa = least / Math.pow(10, exponent);
    int digit = mantissa <= 1 ? 1 : mantissa <= 2 ? 2 : mantissa <= 5 ? 5 : 10;
    BigDecimal step = BigDecimal.valueOf(digit).scaleByPowerOfTen(exponent);
    double slack = 1e-9 * (max - min);
    BigDecimal first = new BigDecimal(min - slack).divide(step, 0, RoundingMode.CEILING);
    List<Tick> ticks = new ArrayList<>();
    BigDecimal last = new BigDecimal(max).add(new BigDecimal(slack));
    for (BigDecimal at = first.multiply(step); at.compareTo(last) <= 0; at = at.add(step)) {
      ticks.add(new Tick(at.doubleValue(), label(at.doubleValue(), 15)));
    }
    return ticks.size() < 2 ? multiples(most + 1) : ticks;
  }

  private List<Tick> decades(int most) {
    double span = Math.log10(max) - Math.log10(min);
    int stride = (int) Math.ceil(span / Math.max(2, most));
    boolean plain = span < 2.2;
    List<Tick> ticks = new ArrayList<>();
    for (int power = (int) Math.floor(Math.log10(min)); power <= Math.log10(max); power++) {
      for (int digit = 1; digit <= (stride == 1 ? 9 : 1); digit++) {
        double value = BigDecimal.valueOf(digit).scaleByPowerOfTen(power).doubleValue();
        String label = "";
        if (plain && (digit == 1 || digit == 2 || digit == 5)) {
          label = label(value, 1);
        } else if (digit == 1 && power % stride == 0) {
          label = "10" + superscript(Integer.toString(power));
        }
        if (value >= min && value <= max) {
          ticks.add(new Tick(value, label));
        }
      }
    }
    return ticks;
  }

  /** A number as it is set in print, such as −2.5×10⁻⁷. */
  static String label(double value, int digits) {
    String text = Numbers.format(value, digits);
    int e = text.indexOf('e');
    String typeset =
        e < 0 ? text : text.substring(0, e) + "×10" + superscript(text.substring(e + 1));
    return typeset.replace('-', '−');
  }

  /** Two digits of a number that is given by its decimal logarithm, and may be of any size. */
  static String labelOfPower(double log10) {
    if (Math.abs(log10) < 300) {
      return label(Math.pow(10, log10), 2);
    }
    long exponent = (long) Math.floor(log10);
    return label(Math.pow(10, log10 - exponent), 2) + "×10" + superscript(Long.toString(exponent));
  }

  private static String superscript(String integer) {
    StringBuilder raised = new StringBuilder();
    for (int n = 0; n < integer.length(); n++) {
      char c = integer.charAt(n);
      raised.append(c == '-' ? '⁻' : SUPERSCRIPTS.charAt(c - '0'));
    }
    return raised.toString();
  }
}
