package org.quasipotential.analysis;

import java.util.List;
import org.quasipotential.support.Numbers;

/**
 * Mean transition times, prefactor · exp(barrier / ε), held as logarithms because they overflow.
 */
public final class Times {
  /** Barriers this close, relative to their size, count as equal. */
  static final double TWIN = 1e-4;

  /** In units of ε, the least barrier of a good time, whose relative error is about ε / barrier. */
  public static final int LOW_BARRIER = 3;

  private static final double LN_10 = Math.log(10);

  private Times() {}

  /** The decimal logarithm of the mean time through one exit; NaN if the prefactor is. */
  public static double log10(double prefactor, double barrier, double epsilon) {
    return Math.log10(prefactor) + barrier / epsilon / LN_10;
  }

  /**
   * The decimal logarithm of the mean time to leave through any of the exits, whose rates add. It
   * is NaN if there is no exit, or if one without a prefactor could carry a thousandth of the rate.
   */
  public static double log10Total(List<Exit> exits, double epsilon) {
    double lowest = exits.stream().mapToDouble(Exit::barrier).min().orElse(Double.NaN);
    double rate = 0;
    for (Exit exit : exits) {
      double weight = Math.exp((lowest - exit.barrier()) / epsilon);
      if (weight > 1e-3 || !Double.isNaN(exit.prefactor())) {
        rate += weight / exit.prefactor();
      }
    }
    return log10(1 / rate, lowest, epsilon);
  }

  /** The exits that share the lowest barrier: the first and its symmetric twins. */
  public static List<Exit> twins(List<Exit> exits) {
    double lowest = exits.stream().mapToDouble(Exit::barrier).min().orElse(Double.NaN);
    return exits.stream().filter(exit -> exit.barrier() <= lowest * (1 + TWIN)).toList();
  }

  /** The mean time through one exit as text. */
  public static String format(double prefactor, double barrier, double epsilon) {
    return format(log10(prefactor, barrier, epsilon));
  }

  /** A time from its decimal logarithm, such as {@code 466.3} or {@code 2.51e1413}. */
  public static String format(double log10) {
    if (!Double.isFinite(log10)) {
      return "unknown";
    }
    if (Math.abs(log10) < 300) {
      return Numbers.format(Math.pow(10, log10), 4);
    }
    if (Math.abs(log10) >= 1e5) {
      return "10^" + Numbers.format(log10);
    }
    long exponent = (long) Math.floor(log10 - Math.log10(0.9995));
    return Numbers.format(Math.pow(10, log10 - (double) exponent), 3) + "e" + exponent;
  }
}
