package org.quasipotential.analysis.projection;

import org.quasipotential.action.reach.Arrival;
import org.quasipotential.mesh.Mesh;
import org.quasipotential.numerics.Matrices;

/**
 * W to second order at a place of a mesh, in units of its steps.
 *
 * @param at the place's indices, which may be fractional. On an angle they may be whole turns away
 *     from where the path ends.
 */
record Jet(Arrival arrival, double[] at, double value, double[] gradient, double[] hessian) {
  static Jet of(Arrival arrival, double[] at, Mesh mesh) {
    int d = at.length;
    double[] gradient = new double[d];
    double[] hessian = new double[d * d];
    for (int a = 0; a < d; a++) {
      gradient[a] = arrival.gradient()[a] * mesh.step(a);
      for (int b = 0; b < d; b++) {
        hessian[a * d + b] = arrival.hessian()[a * d + b] * mesh.step(a) * mesh.step(b);
      }
    }
    return new Jet(arrival, at, arrival.value(), gradient, hessian);
  }

  /**
   * This jet continued to a place close by where some amounts are 0. W is taken to go as a + bx +
   * c·x ln x along each, as it does for jumps, so that a = W − xW′ + x²W″.
   */
  Jet atZero(double[] place) {
    int d = at.length;
    double[] offset = Matrices.minus(place, at);
    double there = predict(place);
    for (int a = 0; a < d; a++) {
      there += hessian[a * d + a] * offset[a] * offset[a] / 2;
    }
    return new Jet(
        arrival,
        place,
        there,
        Matrices.plus(gradient, 1, Matrices.apply(hessian, offset)),
        hessian);
  }

  /** The coordinates to which this path must move to end at another place. */
  double[] target(double[] place, Mesh mesh) {
    double[] y = arrival.y().clone();
    for (int a = 0; a < y.length; a++) {
      double turns = y[a] - mesh.coordinate(a, at[a]);
      y[a] = mesh.coordinate(a, place[a]) + (Math.abs(turns) > mesh.step(a) / 2 ? turns : 0);
    }
    return y;
  }

  /** Taylor's polynomial at a place. */
  double predict(double[] place) {
    return value() + slope(place) + bend(place) / 2;
  }

  /** As {@link #predict}, but with no trust in a downward bend, which is wild beside a saddle. */
  double promise(double[] place) {
    return value + slope(place) + Math.max(0, bend(place)) / 2;
  }

  /**
   * The polynomial whose multilinear blend over a cell's corners is exact for cubics. Blending
   * Taylor's own would be exact for quadratics only.
   */
  double share(double[] place) {
    return value() + 2 * slope(place) / 3 + bend(place) / 6;
  }

  /** Along the segment to another jet, −W⁗/12 if W is smooth; at a kink, the jump in its slope. */
  double fourth(Jet other) {
    return -slope(other.at) - other.slope(at) - (bend(other.at) + other.bend(at)) / 2;
  }

  /**
   * Along that segment, W⁽⁵⁾/720 if W is smooth; else how far the other's sheet is above midway.
   */
  double fifth(Jet other) {
    double slopes = (slope(other.at) - other.slope(at)) / 2;
    return other.value() - value() - slopes + (other.bend(at) - bend(other.at)) / 12;
  }

  private double slope(double[] place) {
    double sum = 0;
    for (int a = 0; a < at.length; a++) {
      sum += gradient[a] * (place[a] - at[a]);
    }
    return sum;
  }

  /** dᵀ∇²W d for the offset d to a place. */
  double bend(double[] place) {
    double sum = 0;
    for (int a = 0; a < at.length; a++) {
      for (int b = 0; b < at.length; b++) {
        sum += hessian[a * at.length + b] * (place[a] - at[a]) * (place[b] - at[b]);
      }
    }
    return sum;
  }
}
