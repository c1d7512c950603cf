package org.quasipotential.support;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.StringJoiner;

/** Numbers as text for people, the same in every locale. */
public final class Numbers {
  private Numbers() {}

  /** The value to six significant digits, without trailing zeros. */
  public static String format(double value) {
    return format(value, 6);
  }

  /** The value to the given significant digits, without trailing zeros. */
  public static String format(double value, int digits) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "undefined" : value > 0 ? "infinity" : "-infinity";
    }
    BigDecimal rounded = new BigDecimal(value).round(new MathContext(digits)).stripTrailingZeros();
    int exponent = rounded.precision() - rounded.scale() - 1;
    if (exponent >= -4 && exponent < 7) {
      return rounded.toPlainString();
    }
    return rounded.movePointLeft(exponent).stripTrailingZeros().toPlainString() + "e" + exponent;
  }

  /** A point in the model's names, such as {@code x = -1, y = 0.25}. */
  public static String point(List<String> variables, double[] x) {
    StringJoiner text = new StringJoiner(", ");
    for (int a = 0; a < variables.size(); a++) {
      text.add(variables.get(a) + " = " + format(x[a]));
    }
    return text.toString();
  }
}
