package org.quasipotential.action;

/**
 * A most likely path, in the model's independent variables. Angles are unwrapped along it.
 *
 * @param points from the attractor onward, so close together that their polygon is the path
 * @param momenta p = ∇U at each point
 * @param values the action up to each point, which is U there
 * @param times when each point is passed, from 0. A path lingers for ever at an equilibrium or
 *     orbit, so the first and last intervals are cut short.
 */
public record Track(double[][] points, double[][] momenta, double[] values, double[] times) {
  /** The last point. */
  public double[] end() {
    return points[points.length - 1];
  }
}
