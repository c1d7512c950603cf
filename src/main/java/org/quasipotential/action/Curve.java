package org.quasipotential.action;

import java.util.Arrays;
import org.quasipotential.numerics.Matrices;

/** A polygon in a chart, with the rising times at which its points are passed. */
record Curve(double[][] points, double[] times) {
  /** The index of the interval of a rising list that holds a value, or of the nearest. */
  static int interval(double[] list, double value) {
    int found = Arrays.binarySearch(list, value);
    return Math.max(0, Math.min(list.length - 2, found < 0 ? -found - 2 : found));
  }

  /** The Euclidean distance of two points. */
  static double distance(double[] y, double[] z) {
    double square = 0;
    for (int i = 0; i < y.length; i++) {
      square += (y[i] - z[i]) * (y[i] - z[i]);
    }
    return Math.sqrt(square);
  }

  int size() {
    return points.length;
  }

  double[] last() {
    return points[points.length - 1];
  }

  double[] at(double time) {
    int k = interval(times, time);
    return Matrices.between(
        points[k], points[k + 1], (time - times[k]) / (times[k + 1] - times[k]));
  }

  /** The same points, passed the other way. */
  Curve reversed() {
    int last = size() - 1;
    Curve back = new Curve(new double[size()][], new double[size()]);
    Arrays.setAll(back.points, k -> points[last - k]);
    Arrays.setAll(back.times, k -> times[last] - times[last - k]);
    return back;
  }

  /** The distance from y to the nearest point of the polygon. */
  double distanceTo(double[] y) {
    double least = Double.POSITIVE_INFINITY;
    for (int k = 0; k + 1 < size(); k++) {
      double[] side = Matrices.minus(points[k + 1], points[k]);
      double share = Matrices.dot(side, Matrices.minus(y, points[k])) / Matrices.dot(side, side);
      share = share > 0 ? Math.min(1, share) : 0;
      least = Math.min(least, distance(y, Matrices.plus(points[k], share, side)));
    }
    return least;
  }
}
