package org.quasipotential.dynamics;

/** An equilibrium or a periodic orbit of the noise-free flow, stable or not. */
public sealed interface Invariant permits Equilibrium, Orbit {
  /** The equilibrium alone, or closely spaced points of one turn. They must not be changed. */
  double[][] points();

  /** The equilibrium, or one point of the orbit. */
  double[] point();

  /** The period of each variable that is an angle, and 0 for the others. */
  double[] periods();

  /** The number of directions in which the flow leaves the set. */
  int unstable();

  /** Whether the linearised flow decides the stability in every direction. */
  boolean hyperbolic();

  /** Whether the set is hyperbolic and attracts all that is near it. */
  default boolean stable() {
    return hyperbolic() && unstable() == 0;
  }

  /** The distance from x to the set: the largest offset along an axis, in units of its scale. */
  default double distance(double[] x, double[] scale) {
    double[][] points = points();
    int nearest = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int p = 0; p < points.length; p++) {
      double distance = Scales.distance(Angles.near(x, points[p], periods()), points[p], scale);
      if (distance < least) {
        least = distance;
        nearest = p;
      }
    }
    for (int side : points.length > 1 ? new int[] {1, points.length - 1} : new int[0]) {
      double[] from = points[nearest];
      double[] next = Angles.near(points[(nearest + side) % points.length], from, periods());
      double[] image = Angles.near(x, from, periods());
      least = Math.min(least, Scales.distanceToSegment(image, from, next, scale));
    }
    return least;
  }
}
