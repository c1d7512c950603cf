package org.quasipotential.action;

import static org.quasipotential.action.Element.POINTS;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.quasipotential.numerics.Matrices;

/** Chooses the times at which a path's elements meet. */
final class Knots {
  /** The most by which an element outlasts its neighbour. */
  private static final double GRADE = 5;

  /** The shares of the values at the Gauss points in Legendre's cubic. */
  private static final double[] CUBIC = new double[POINTS];

  static {
    for (int g = 0; g < POINTS; g++) {
      double u = 2 * Element.POINT[g] - 1;
      CUBIC[g] = 7 * Element.WEIGHT[g] * (5 * u * u - 3) * u / 2;
    }
  }

  private Knots() {}

  /**
   * Up to each point, the curve's length and the relative change of its velocity: a turn by a
   * radian counts like a change of speed by a factor e.
   */
  static double[] measure(Curve curve) {
    double[][] points = Arrays.stream(curve.points()).map(Knots::squashed).toArray(double[][]::new);
    double[] times = curve.times();
    int sides = points.length - 1;
    double[] weights = new double[sides];
    double[] previous = new double[0];
    for (int k = 0; k < sides; k++) {
      double[] side = Matrices.minus(points[k + 1], points[k]);
      double[] velocity = Matrices.times(1 / (times[k + 1] - times[k]), side);
      weights[k] += 3 * Matrices.largest(side) + 1e-9;
      if (k > 0) {
        double speeds =
            Math.sqrt(Matrices.dot(velocity, velocity) * Matrices.dot(previous, previous));
        double change = Curve.distance(velocity, previous) / Math.sqrt(speeds);
        double half = change < 2 ? change / 2 : 1;
        weights[k - 1] += half;
        weights[k] += half;
      }
      previous = velocity;
    }
    double[] sums = new double[sides + 1];
    for (int k = 0; k < sides; k++) {
      sums[k + 1] = sums[k] + weights[k];
    }
    return sums;
  }

  /** An amount that has all but died out may fall by many more factors, which need few elements. */
  private static double[] squashed(double[] y) {
    return Arrays.stream(y).map(v -> v > -10 ? v : -10 - Math.log1p(-10 - v)).toArray();
  }

  /** What to add to the measure at each Gauss point, because the cubics before it part company. */
  static double[] jumps(Path path) {
    double[][] points = path.polygon().points();
    double[] added = new double[points.length];
    for (int e = 1; e < path.elements(); e++) {
      double[] before = Element.combine(Element.values(Element.POINT, 1), points, POINTS * (e - 1));
      double[] after = Element.combine(Element.values(Element.POINT, 0), points, POINTS * e);
      double jump = Matrices.largest(Matrices.minus(squashed(after), squashed(before)));
      Arrays.fill(added, POINTS * e, added.length, added[POINTS * e] + Math.min(3, 100 * jump));
    }
    return added;
  }

  /** Knots from a start to an end that give each element a share of the {@link #measure}. */
  static double[] along(
      Curve curve, double[] added, double start, double end, double share, int most) {
    double[] times = curve.times();
    double[] sums = measure(curve);
    Arrays.setAll(sums, k -> sums[k] + added[k] - added[0]);
    int sides = sums.length - 1;
    int count = (int) Math.min(most, Math.ceil(sums[sides] / share));
    double[] knots = new double[Math.max(1, count) + 1];
    for (int e = 1; e < count; e++) {
      double sum = sums[sides] * e / count;
      int k = Curve.interval(sums, sum);
      knots[e] = times[k] + (times[k + 1] - times[k]) * (sum - sums[k]) / (sums[k + 1] - sums[k]);
    }
    knots[0] = start;
    knots[knots.length - 1] = end;
    return graded(knots, most);
  }

  /** The knots with the marked elements halved. */
  static double[] halved(double[] knots, boolean[] marked) {
    DoubleStream.Builder finer = DoubleStream.builder().add(knots[0]);
    for (int e = 0; e < marked.length; e++) {
      if (marked[e]) {
        finer.add((knots[e] + knots[e + 1]) / 2);
      }
      finer.add(knots[e + 1]);
    }
    return finer.build().toArray();
  }

  /**
   * For each element, the product of the highest terms of y and of q. It has the units of an action
   * and falls as the sixth power of the element's length, a little more slowly than its error.
   */
  static double[] roughness(Path path) {
    double[][] points = path.polygon().points();
    double[] roughness = new double[path.elements()];
    for (int e = 0; e < roughness.length; e++) {
      double[] y = Element.combine(CUBIC, points, POINTS * e);
      double[] q = Element.combine(CUBIC, path.momenta(), POINTS * e);
      for (int i = 0; i < y.length; i++) {
        roughness[e] += Math.abs(y[i] * q[i]);
      }
    }
    return roughness;
  }

  /** Whether the momentum changes by less than a factor of about e² across an element. */
  static boolean resolvesMomentum(Path path, int element) {
    double[][] momenta = path.momenta();
    double highest = Matrices.largest(Element.combine(CUBIC, momenta, POINTS * element));
    double size =
        Math.max(
            Matrices.largest(momenta[POINTS * element]),
            Matrices.largest(momenta[POINTS * element + POINTS - 1]));
    return highest <= 0.03 * size;
  }

  /**
   * The path with no element far longer than its neighbour. Before the first Gauss point of such a
   * one, a stretch of the path could hide and go unpaid.
   */
  static Path graded(Path path, int most) {
    double[] knots = graded(path.knots(), most);
    return knots.length > path.knots().length ? path.resampled(knots) : path;
  }

  private static double[] graded(double[] coarse, int most) {
    double[] knots = Arrays.stream(coarse).distinct().toArray();
    for (int round = 0; round < 24 && knots.length <= most; round++) {
      boolean[] marked = new boolean[knots.length - 1];
      for (int e = 1; e < marked.length; e++) {
        double ratio = (knots[e + 1] - knots[e]) / (knots[e] - knots[e - 1]);
        marked[e] |= ratio > GRADE;
        marked[e - 1] |= ratio < 1 / GRADE;
      }
      knots = halved(knots, marked);
    }
    return knots;
  }
}
