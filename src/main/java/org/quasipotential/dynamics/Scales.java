package org.quasipotential.dynamics;

import java.util.Arrays;
import java.util.List;
import org.quasipotential.model.Box;
import org.quasipotential.model.Model;
import org.quasipotential.numerics.Matrices;

/** A length for each variable, against which "small" is judged, since a model has no unit scale. */
public final class Scales {
  private Scales() {}

  /** The widths of a box. */
  public static double[] of(Box box) {
    return Matrices.plus(box.max(), -1, box.min());
  }

  /**
   * The widths of the model's box. Without one, how far noise of strength 1 carries each variable
   * from x in the drift's own time, cut down to where the drift stays alike.
   */
  public static double[] at(Model model, double[] x) {
    Box domain = model.domain();
    if (domain != null) {
      return of(domain);
    }
    int n = model.dimension();
    double[] diffusion = new double[n * n];
    model.diffusion(x, diffusion);
    double rate = Matrices.rate(Linearisation.jacobian(model, x));
    double[] scale = new double[n];
    for (int a = 0; a < n; a++) {
      double reach = Math.sqrt(diffusion[a * n + a] / (usable(rate) ? rate : 1));
      scale[a] = usable(reach) ? Math.max(reach, 1e-6 * Math.abs(x[a])) : Math.abs(x[a]);
    }
    double largest = Matrices.largest(scale);
    for (int a = 0; a < n; a++) {
      scale[a] = usable(scale[a]) ? scale[a] : usable(largest) ? largest : 1;
    }
    return local(model, x, scale);
  }

  /** The scale, shrunk until the Jacobian keeps its order of magnitude that far from x. */
  static double[] local(Model model, double[] x, double[] scale) {
    double rate = Matrices.rate(Linearisation.jacobian(model, x));
    for (double factor = 1; factor > 1e-9 && usable(rate); factor /= 10) {
      boolean alike = true;
      for (int corner = 0; corner < probes(x.length) && alike; corner++) {
        double[] there = corner(x, corner, factor / 10, scale);
        double ratio = Matrices.rate(Linearisation.jacobian(model, there)) / rate;
        alike = !(ratio > 10 || ratio < 0.1);
      }
      if (alike) {
        return Matrices.times(factor, scale);
      }
    }
    return scale.clone();
  }

  /** One corner of the cube about x, as far out as the factor says but clear of x's rounding. */
  static double[] corner(double[] x, int corner, double factor, double[] scale) {
    double[] there = x.clone();
    for (int a = 0; a < x.length; a++) {
      double offset = Math.max(factor * scale[a], 1e-12 * Math.abs(x[a]));
      there[a] += sign(corner, a) * offset;
    }
    return there;
  }

  /**
   * How many corners stand for a cube in n variables: the rows of a Hadamard matrix and their
   * negatives, over which no two axes are correlated. Up to three variables, that is all of them.
   */
  static int corners(int n) {
    return 2 * Integer.highestOneBit(2 * n - 1);
  }

  /** How many of the first corners make a spot check. */
  static int probes(int n) {
    return Math.min(8, corners(n));
  }

  /** One of the {@link #corners} of the cube from −1 to 1. The first two are all −1 and all 1. */
  static double[] signs(int n, int corner) {
    double[] signs = new double[n];
    Arrays.setAll(signs, a -> sign(corner, a));
    return signs;
  }

  private static int sign(int corner, int axis) {
    return (corner + Integer.bitCount(corner / 2 & axis)) % 2 == 0 ? -1 : 1;
  }

  /** The points' range on each axis. */
  static double[] extent(List<double[]> points) {
    double[] low = points.get(0).clone();
    double[] high = low.clone();
    for (double[] point : points) {
      for (int a = 0; a < low.length; a++) {
        low[a] = Math.min(low[a], point[a]);
        high[a] = Math.max(high[a], point[a]);
      }
    }
    return Matrices.plus(high, -1, low);
  }

  /**
   * The points' range, with axes along which they hardly move widened in the scale's proportions.
   */
  static double[] around(List<double[]> points, double[] scale) {
    double[] extent = extent(points);
    double size = norm(extent, scale);
    for (int a = 0; a < extent.length; a++) {
      extent[a] = Math.max(extent[a], 0.02 * size * scale[a]);
    }
    return extent;
  }

  /** The largest component of v in units of the scale. */
  static double norm(double[] v, double[] scale) {
    double norm = 0;
    for (int a = 0; a < scale.length; a++) {
      norm = Math.max(norm, Math.abs(v[a]) / scale[a]);
    }
    return norm;
  }

  /** The largest difference of x and y along an axis, in units of the scale. */
  public static double distance(double[] x, double[] y, double[] scale) {
    double distance = 0;
    for (int a = 0; a < scale.length; a++) {
      distance = Math.max(distance, Math.abs(x[a] - y[a]) / scale[a]);
    }
    return distance;
  }

  static double distanceToSegment(double[] x, double[] from, double[] to, double[] scale) {
    double[] chord = Matrices.plus(to, -1, from);
    double[] offset = Matrices.plus(Arrays.copyOf(x, from.length), -1, from);
    double length = dot(chord, chord, scale);
    double share = length > 0 ? Math.max(0, Math.min(1, dot(offset, chord, scale) / length)) : 0;
    return norm(Matrices.plus(offset, -share, chord), scale);
  }

  /** The inner product of two vectors in units of the scale. */
  static double dot(double[] u, double[] v, double[] scale) {
    double sum = 0;
    for (int a = 0; a < scale.length; a++) {
      sum += u[a] / scale[a] * (v[a] / scale[a]);
    }
    return sum;
  }

  /** The rounding of x's coordinates in units of the scale, with room for it to add up. */
  static double rounding(double[] x, double[] scale) {
    return 1e-15 * (1 + norm(x, scale));
  }

  /** A direction that lies in no plane of symmetry that a model is likely to have. */
  static double[] oblique(int n) {
    double[] first = {0.7548776662, 0.5698402910, 0.3247179572};
    double[] oblique = new double[n];
    Arrays.setAll(oblique, a -> a < 3 ? first[a] : 0.3 + 0.7 * (a * 0.6180339887 % 1));
    return oblique;
  }

  private static boolean usable(double length) {
    return length > 0 && Double.isFinite(length);
  }
}
