package org.quasipotential.analysis;

import org.jspecify.annotations.Nullable;

/**
 * A curve in a result's coordinates, with U along it.
 *
 * @param points the points in the order of travel, each with one coordinate for each axis
 * @param values U at each point; NaN where it is unknown
 * @param states all the model's variables at each point
 * @param times when each point is passed, from 0, if that is known
 */
public record Path(
    double[][] points, double[] values, double[][] states, double @Nullable [] times) {
  /** A curve in the model's own variables, with no times. */
  public Path(double[][] points, double[] values) {
    this(points, values, points, null);
  }
}
