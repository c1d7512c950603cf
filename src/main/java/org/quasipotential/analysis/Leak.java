package org.quasipotential.analysis;

import java.util.List;
import java.util.Optional;
import org.quasipotential.mesh.Field;
import org.quasipotential.numerics.Matrices;

/**
 * Looks for a place where a field's front left the basin by no known gate. The flow never raises U,
 * so U's least value on the basin's boundary lies on a gate, unless the box or a jump in the drift
 * comes first, or the search for gates has missed one.
 */
record Leak(Well well, Basin basin, Field field) {
  private static final int MOST_TRIALS = 80;

  /** The lowest point of the basin's boundary, if the front crossed it below a level. */
  Optional<double[]> below(double level) {
    return outside(level).map(this::before).filter(x -> height(x) < level);
  }

  /** A node below a level that lies outside the basin. */
  Optional<double[]> outside(double level) {
    return Seeds.below(level, well, field).stream()
        .map(Seeds.Seed::point)
        .filter(x -> !basin.contains(x))
        .findFirst();
  }

  /**
   * The lowest point of the boundary near where the path to a point outside the basin crosses it.
   */
  double[] before(double[] outside) {
    return lowest(crossing(outside));
  }

  /** Where the most likely path to a point outside the basin leaves it, by bisection. */
  private double[] crossing(double[] beyond) {
    List<double[]> trace = new Tracer(well, field).to(beyond);
    trace.add(0, well.at(trace.get(0)).foot());
    int in = 0;
    int out = trace.size() - 1;
    while (out - in > 1) {
      int middle = (in + out) / 2;
      if (basin.contains(trace.get(middle))) {
        in = middle;
      } else {
        out = middle;
      }
    }
    double[] inside = trace.get(in);
    double[] outside = trace.get(out);
    while (well.dynamics().distance(inside, outside) > 1e-5) {
      double[] middle = Matrices.between(inside, outside, 0.5);
      if (basin.contains(middle)) {
        inside = middle;
      } else {
        outside = middle;
      }
    }
    return outside;
  }

  /** Slides down the boundary: steps along an axis, then back to it along the most likely path. */
  private double[] lowest(double[] start) {
    double[] best = start;
    int trials = 0;
    for (double cells = 8; cells > 0.2 && trials < MOST_TRIALS; ) {
      double[] before = best;
      for (int move = 0; move < 2 * start.length; move++) {
        double[] x = best.clone();
        x[move / 2] += (move % 2 == 0 ? cells : -cells) * field.mesh().step(move / 2);
        x = Fields.clamp(field.mesh().box(), x);
        if (!Double.isNaN(field.valueAt(x)) && !basin.contains(x)) {
          trials++;
          double[] crossing = crossing(x);
          best = height(crossing) < height(best) * (1 - 1e-5) ? crossing : best;
        }
      }
      cells /= height(best) < height(before) ? 1 : 2;
    }
    return best;
  }

  private double height(double[] x) {
    return Fields.cautious(field, x);
  }
}
