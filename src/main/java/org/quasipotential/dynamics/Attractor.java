package org.quasipotential.dynamics;

import java.util.List;

/** A stable equilibrium or limit cycle: the set on which U is 0, and U's shape close to it. */
public interface Attractor {
  /** {@code equilibrium} or {@code cycle}. */
  String kind();

  /**
   * The equilibrium alone, or the points of one turn of the cycle in the order of travel, so close
   * together that the polygon through them is the cycle for any mesh.
   */
  double[][] points();

  /** The equilibrium, or one point of the cycle. */
  default double[] point() {
    return points()[0].clone();
  }

  /**
   * The quadratic approximation of U at x, from the linearised flow. Safe to call from several
   * threads. All arrays may be longer than the number of variables.
   *
   * @param hint the index of one of {@link #points()} near x, or -1 to have them all searched
   * @param foot receives the point of the attractor about which U was expanded
   * @param gradient receives the approximation's gradient
   */
  double approximate(double[] x, int hint, double[] foot, double[] gradient);

  /**
   * For each axis, how far the set {U ≤ 1} reaches from the attractor in the quadratic
   * approximation. The set {U ≤ u} reaches √u times as far.
   */
  double[] spread();

  /**
   * The covariance of the linearised process for ε = 1 at one of {@link #points()}, row by row. On
   * a cycle it is that across the flow, of rank n − 1.
   */
  double[] covariance(int point);

  /** The equilibrium or orbit itself, with its linearisation. */
  Invariant set();

  /** What the user should know about how the attractor was found. */
  List<String> warnings();
}
