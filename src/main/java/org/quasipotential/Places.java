package org.quasipotential;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.quasipotential.analysis.Exit;
import org.quasipotential.support.Numbers;

/** A report's states as text. Of many variables it shows those that best tell the states apart. */
final class Places {
  private static final int ALL_UP_TO = 6;
  private static final int FEW = 4;

  /** A coordinate this small beside its variable's range is rounding error, and is shown as 0. */
  private static final double ROUNDING = 1e-11;

  private final List<String> names;
  private final double[] range;
  private final boolean[] signed;
  private final int[] shown;

  Places(Report report) {
    names = report.stateVariables();
    int n = names.size();
    List<double[]> states = new ArrayList<>();
    report.attractors().forEach(site -> Collections.addAll(states, site.states()));
    report.exits().stream().map(Exit::state).forEach(states::add);
    range = new double[n];
    signed = new boolean[n];
    double[] contrast = new double[n];
    for (int a = 0; a < n; a++) {
      double low = Double.POSITIVE_INFINITY;
      double high = Double.NEGATIVE_INFINITY;
      for (double[] state : states) {
        low = Math.min(low, state[a]);
        high = Math.max(high, state[a]);
      }
      range[a] = high - low;
      signed[a] = low < 0;
      contrast[a] = range[a] / (Math.max(-low, high) + Double.MIN_NORMAL);
    }
    shown =
        IntStream.range(0, n)
            .boxed()
            .sorted(Comparator.comparingLong(a -> -Math.round(100 * contrast[a])))
            .limit(n <= ALL_UP_TO ? n : FEW)
            .mapToInt(a -> a)
            .sorted()
            .toArray();
  }

  /** Whether some variables are left out. */
  boolean abridged() {
    return shown.length < names.size();
  }

  /** Such as {@code x = -1, y = 0}. */
  String state(double[] x) {
    StringJoiner text = new StringJoiner(", ", "", abridged() ? ", ..." : "");
    for (int a : shown) {
      boolean rounding = signed[a] && Math.abs(x[a]) < ROUNDING * range[a];
      text.add(names.get(a) + " = " + coordinate(rounding ? 0 : x[a], range[a]));
    }
    return text.toString();
  }

  /** Such as {@code cycle through x = 1, y = 0}. */
  String site(Report.Site site) {
    return site.kind() + (site.points().length == 1 ? " at " : " through ") + state(site.state());
  }

  /** With enough digits to tell apart places that are close together and far from the origin. */
  static String coordinate(double value, double range) {
    double relative = Math.abs(value) / range;
    return Numbers.format(value, relative < 1e10 ? (int) Math.max(6, 5 + Math.log10(relative)) : 6);
  }
}
