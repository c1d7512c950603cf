package org.quasipotential.action;

import static org.quasipotential.action.Element.NODES;
import static org.quasipotential.action.Element.POINTS;

import java.util.Arrays;
import java.util.function.DoubleFunction;

/**
 * A path of {@link Element}s in a chart. Their durations are unknowns like the nodes, which makes H
 * = 0 along the best path.
 *
 * <p>In a stiff model only the Gauss points lie on the slow manifold, and the nodes swing about it.
 * So the path between those points is read from the cubic through them.
 *
 * @param unknowns for each element its first four nodes and the logarithm of its duration; then the
 *     last node
 * @param momenta at each Gauss point
 * @param anchors the {@link Phase}'s q̄ at each Gauss point
 */
record Path(int n, double[] unknowns, double[][] momenta, double[][] anchors) {
  /** The path with the given knots in time that follows a curve. */
  static Path through(double[] knots, DoubleFunction<double[]> curve) {
    int n = curve.apply(knots[0]).length;
    int count = knots.length - 1;
    double[] unknowns = new double[count * (POINTS * n + 1) + n];
    Path path = new Path(n, unknowns, new double[POINTS * count][n], new double[POINTS * count][n]);
    for (int e = 0; e < count; e++) {
      double duration = knots[e + 1] - knots[e];
      unknowns[path.clock(e)] = Math.log(duration);
      for (int a = 0; a < NODES; a++) {
        double[] y = curve.apply(knots[e] + duration * Element.NODE[a]);
        System.arraycopy(y, 0, unknowns, path.node(e, a), n);
      }
    }
    return path;
  }

  int elements() {
    return momenta.length / POINTS;
  }

  /** Where a node of an element starts among the unknowns. */
  int node(int element, int a) {
    return element * (POINTS * n + 1) + a * n + a / POINTS;
  }

  /** Where the logarithm of an element's duration is among the unknowns. */
  int clock(int element) {
    return node(element, POINTS) - 1;
  }

  double duration(int element) {
    return Math.exp(unknowns[clock(element)]);
  }

  /** The node between two elements, or at an end. */
  double[] knot(int index) {
    return Arrays.copyOfRange(unknowns, node(index, 0), node(index, 1));
  }

  /** The time at each knot, from 0. */
  double[] knots() {
    double[] times = new double[elements() + 1];
    for (int e = 0; e < elements(); e++) {
      times[e + 1] = times[e] + duration(e);
    }
    return times;
  }

  /** Writes a sum of an element's nodes. */
  void combine(int element, double[] shares, double[] sum) {
    Arrays.fill(sum, 0);
    for (int a = 0; a < NODES; a++) {
      for (int i = 0, at = node(element, a); i < n; i++) {
        sum[i] += shares[a] * unknowns[at + i];
      }
    }
  }

  /** The polygon through the Gauss points. */
  Curve polygon() {
    double[] knots = knots();
    double[][] points = new double[momenta.length][n];
    double[] times = new double[points.length];
    for (int k = 0; k < points.length; k++) {
      combine(k / POINTS, Element.VALUE[k % POINTS], points[k]);
      times[k] = knots[k / POINTS] + duration(k / POINTS) * Element.POINT[k % POINTS];
    }
    return new Curve(points, times);
  }

  /** The same path with other unknowns. */
  Path moved(double[] others) {
    return new Path(n, others, momenta, anchors);
  }

  /** The same path with its anchors at its momenta. */
  Path anchored() {
    return new Path(n, unknowns, momenta, momenta);
  }

  /** The same path, or a part of it, with other knots. */
  Path resampled(double[] times) {
    double[] knots = knots();
    double[][] points = polygon().points();
    Path path = through(times, t -> cubic(knots, points, t));
    for (int k = 0; k < path.momenta.length; k++) {
      int e = k / POINTS;
      double t = times[e] + (times[e + 1] - times[e]) * Element.POINT[k % POINTS];
      path.momenta[k] = cubic(knots, momenta, t);
      path.anchors[k] = cubic(knots, anchors, t);
    }
    return path;
  }

  /** This path, and then one that starts where it ends. */
  Path then(Path next) {
    int kept = unknowns.length - n;
    double[] joined = Arrays.copyOf(unknowns, kept + next.unknowns.length);
    System.arraycopy(next.unknowns, 0, joined, kept, next.unknowns.length);
    return new Path(n, joined, join(momenta, next.momenta), join(anchors, next.anchors));
  }

  /** At a time, the cubic through values at the Gauss points. */
  static double[] cubic(double[] knots, double[][] values, double time) {
    int e = Curve.interval(knots, time);
    double s = (time - knots[e]) / (knots[e + 1] - knots[e]);
    return Element.combine(Element.values(Element.POINT, s), values, POINTS * e);
  }

  private static double[][] join(double[][] first, double[][] second) {
    double[][] both = Arrays.copyOf(first, first.length + second.length);
    System.arraycopy(second, 0, both, first.length, second.length);
    return both;
  }
}
