package org.quasipotential.action;

import static org.quasipotential.action.Element.NODES;
import static org.quasipotential.action.Element.POINTS;

import java.util.Arrays;
import java.util.function.DoubleFunction;

/**
 * A path of {@link Element}s in a chart.
 *
 * <p>In a stiff model only the Gauss points lie on the slow manifold, and the nodes swing about it.
 * So the path between those points is read from the cubic through them.
 *
 * @param knots the times at which the elements meet, from 0
 * @param unknowns for each element its first four nodes and the logarithm of its duration; then the
 *     last node
 * @param momenta at each Gauss point
 * @param anchors the {@link Phase}'s q̄ at each Gauss point
 */
record Path(int n, double[] knots, double[] unknowns, double[][] momenta, double[][] anchors) {
  private static final double RESOLVED = 0.01;

  /** The path with knots at the given times that follows a curve. */
  static Path through(double[] times, DoubleFunction<double[]> curve) {
    int n = curve.apply(times[0]).length;
    int points = POINTS * (times.length - 1);
    double[] knots = Arrays.stream(times).map(t -> t - times[0]).toArray();
    Path path =
        new Path(
            n,
            knots,
            new double[(points + 1) * n + points / POINTS],
            new double[points][n],
            new double[points][n]);
    for (int e = 0; e < path.elements(); e++) {
      path.unknowns[path.clock(e)] = Math.log(path.duration(e));
      for (int a = 0; a < NODES; a++) {
        double[] y = curve.apply(times[e] + path.duration(e) * Element.NODE[a]);
        System.arraycopy(y, 0, path.unknowns, path.node(e, a), n);
      }
    }
    return path;
  }

  int elements() {
    return knots.length - 1;
  }

  /** Where a node of an element starts among the unknowns. */
  int node(int element, int a) {
    return (POINTS * element + a) * n + element + a / POINTS;
  }

  /** Where the logarithm of an element's duration is among them. */
  int clock(int element) {
    return node(element, POINTS) - 1;
  }

  double duration(int element) {
    return knots[element + 1] - knots[element];
  }

  /** The node between two elements, or at an end. */
  double[] knot(int index) {
    return Arrays.copyOfRange(unknowns, node(index, 0), node(index, 1));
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
    double[][] points = new double[momenta.length][n];
    double[] times = new double[points.length];
    for (int k = 0; k < points.length; k++) {
      combine(k / POINTS, Element.VALUE[k % POINTS], points[k]);
      times[k] = knots[k / POINTS] + duration(k / POINTS) * Element.POINT[k % POINTS];
    }
    return new Curve(points, times);
  }

  /** By how much an element's knots lie further from its cubic than a resolved path's would. */
  double[] swing(int element) {
    double[] swing = new double[n];
    combine(element, Element.QUARTIC, swing);
    Arrays.setAll(swing, i -> swing[i] - Math.max(-RESOLVED, Math.min(RESOLVED, swing[i])));
    return swing;
  }

  /** The path with other unknowns. */
  Path moved(double[] others) {
    double[] times = new double[knots.length];
    for (int e = 0; e < elements(); e++) {
      times[e + 1] = times[e] + Math.exp(others[clock(e)]);
    }
    return new Path(n, times, others, momenta, anchors);
  }

  /** The same path with no momenta. */
  Path restarted() {
    return new Path(n, knots, unknowns, anchors, anchors);
  }

  /** The same path with its anchors at its momenta. */
  Path anchored() {
    return new Path(n, knots, unknowns, momenta, momenta);
  }

  /** The same path, or a part of it, with other knots. */
  Path resampled(double[] times) {
    double[][] points = polygon().points();
    Path path = through(times, t -> cubic(points, t));
    for (int k = 0; k < path.momenta.length; k++) {
      double t = times[k / POINTS] + path.duration(k / POINTS) * Element.POINT[k % POINTS];
      path.momenta[k] = cubic(momenta, t);
      path.anchors[k] = cubic(anchors, t);
    }
    return path;
  }

  /** This path, and then one that starts where it ends. */
  Path then(Path next) {
    double[] times = Arrays.copyOf(knots, knots.length + next.elements());
    for (int e = 1; e < next.knots.length; e++) {
      times[elements() + e] = knots[elements()] + next.knots[e];
    }
    double[] joined = Arrays.copyOf(unknowns, unknowns.length - n + next.unknowns.length);
    System.arraycopy(next.unknowns, 0, joined, unknowns.length - n, next.unknowns.length);
    return new Path(n, times, joined, join(momenta, next.momenta), join(anchors, next.anchors));
  }

  /** At a time, the cubic through values at the Gauss points. */
  private double[] cubic(double[][] values, double time) {
    int e = Curve.interval(knots, time);
    double s = (time - knots[e]) / duration(e);
    return Element.combine(Element.values(Element.POINT, s), values, POINTS * e);
  }

  private static double[][] join(double[][] first, double[][] second) {
    double[][] both = Arrays.copyOf(first, first.length + second.length);
    System.arraycopy(second, 0, both, first.length, second.length);
    return both;
  }
}
