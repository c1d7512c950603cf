package org.quasipotential.analysis;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import org.quasipotential.model.Box;
import org.quasipotential.numerics.Matrices;

/** Arithmetic on boxes. */
final class Boxes {
  private Boxes() {}

  /** The least and the greatest coordinates of some points. */
  static double[][] bounds(List<double[]> points) {
    double[][] bounds = {points.get(0).clone(), points.get(0).clone()};
    for (double[] x : points) {
      for (int a = 0; a < x.length; a++) {
        bounds[0][a] = Math.min(bounds[0][a], x[a]);
        bounds[1][a] = Math.max(bounds[1][a], x[a]);
      }
    }
    return bounds;
  }

  /** The box around some points, with a share of its width added on every side. */
  static Box around(List<double[]> points, double margin) {
    double[][] bounds = bounds(points);
    return new Box(
        Matrices.between(bounds[0], bounds[1], -margin),
        Matrices.between(bounds[0], bounds[1], 1 + margin));
  }

  /**
   * The box with its bounds rounded outward, by at most a twentieth of its width, to few digits.
   */
  static Box rounded(Box box) {
    double[] min = box.min();
    double[] max = box.max();
    for (int a = 0; a < min.length; a++) {
      min[a] = rounded(min[a], box.width(a), RoundingMode.FLOOR);
      max[a] = rounded(max[a], box.width(a), RoundingMode.CEILING);
    }
    return new Box(min, max);
  }

  /** A bound moved by at most a twentieth of a width, to few digits. */
  static double rounded(double bound, double width, RoundingMode mode) {
    int decimals = (int) Math.ceil(-Math.log10(width / 20));
    return BigDecimal.valueOf(bound).setScale(decimals, mode).doubleValue();
  }
}
