package org.quasipotential.action.reach;

import java.util.Arrays;
import org.quasipotential.dynamics.Attractor;
import org.quasipotential.dynamics.Attractors;
import org.quasipotential.dynamics.Invariant;
import org.quasipotential.dynamics.Orbit;
import org.quasipotential.model.Model;
import org.quasipotential.numerics.Matrices;
import org.quasipotential.numerics.Spectrum;

/** A stable cycle, which a path may leave anywhere. Q is the {@link Attractor}'s approximation. */
final class CycleOrigin extends Origin {
  private final int n;
  private final Orbit orbit;
  private final Attractor attractor;
  private final double[] covariance;
  private final double[] extent;
  private final Rates rates;

  CycleOrigin(Model model, boolean[] positive, double height, Orbit orbit) {
    super(model, positive, height);
    this.orbit = orbit;
    n = model.dimension();
    attractor = Attractors.of(model, orbit);
    double[] spread = attractor.spread();
    double[] highest = orbit.point();
    double[] lowest = orbit.point();
    double[] jacobian = new double[n * n];
    double fast = 0;
    for (int p = 0; p < orbit.points().length; p++) {
      double[] x = orbit.points()[p];
      Arrays.setAll(highest, i -> Math.max(highest[i], x[i]));
      Arrays.setAll(lowest, i -> Math.min(lowest[i], x[i]));
      if (p % (1 + orbit.points().length / 16) == 0) {
        model.jacobian(x, jacobian);
        fast = Math.max(fast, Spectrum.of(jacobian).fastest());
      }
    }
    covariance = new double[n * n];
    extent = Matrices.minus(highest, lowest);
    for (int i = 0; i < n; i++) {
      covariance[i * n + i] = Math.pow(spread[i], 2) / 2;
      extent[i] = extent[i] > 1e-6 * spread[i] ? extent[i] : spread[i];
    }
    double turning = 2 * Math.PI / orbit.period();
    double slow = n == 1 ? turning : -Math.log(orbit.multipliers()[0]) / orbit.period();
    rates = new Rates(Math.min(slow, turning), turning, Math.max(fast, turning));
  }

  @Override
  public Invariant set() {
    return orbit;
  }

  @Override
  double cost(double[] x, double[] gradient) {
    return attractor.approximate(x, -1, new double[n], gradient);
  }

  /** By differences. Along the cycle it is nearly 0, and a little is added to keep it definite. */
  @Override
  double[] hessian(double[] x) {
    int near = nearest(x);
    double[] hessian = new double[n * n];
    double[] above = new double[n];
    double[] below = new double[n];
    for (int i = 0; i < n; i++) {
      double h = 1e-5 * (positive()[i] ? Math.min(x[i], extent[i]) : extent[i]);
      double[] moved = x.clone();
      moved[i] = x[i] + h;
      attractor.approximate(moved, near, new double[n], above);
      moved[i] = x[i] - h;
      attractor.approximate(moved, near, new double[n], below);
      for (int j = 0; j < n; j++) {
        hessian[i * n + j] = (above[j] - below[j]) / (2 * h);
      }
      hessian[i * n + i] += 1e-6 * Math.abs(hessian[i * n + i]);
    }
    return Matrices.symmetric(hessian);
  }

  /** The point of the cycle itself, since a path starts close to it. */
  @Override
  double[] before(double[] x, double time) {
    double[] foot = new double[n];
    int near = nearest(x);
    attractor.approximate(x, near, foot, new double[n]);
    double[] drift = new double[n];
    model().drift(orbit.points()[near], drift);
    double[] pace = new double[n];
    Arrays.setAll(pace, i -> drift[i] / (extent[i] * extent[i]));
    double[] ahead = offset(orbit.points()[near], foot);
    double now = orbit.times()[near] + Matrices.dot(ahead, pace) / Matrices.dot(drift, pace);
    return Matrices.plus(foot, 1, Matrices.minus(at(now - time), at(now)));
  }

  @Override
  double[] covariance() {
    return covariance;
  }

  @Override
  Rates rates() {
    return rates;
  }

  /** The cycle at any time, with angles unwrapped. */
  private double[] at(double time) {
    double[][] points = orbit.points();
    double[] times = orbit.times();
    int last = points.length - 1;
    double[] closing = Matrices.plus(points[last], 1, offset(points[last], points[0]));
    double turns = Math.floor(time / orbit.period());
    double t = Math.max(0, time - turns * orbit.period());
    int found = Arrays.binarySearch(times, t);
    int p = found >= 0 ? found : -found - 2;
    double share = (t - times[p]) / ((p < last ? times[p + 1] : orbit.period()) - times[p]);
    double[] x = Matrices.between(points[p], p < last ? points[p + 1] : closing, share);
    return Matrices.plus(x, turns, Matrices.minus(closing, points[0]));
  }

  private int nearest(double[] x) {
    int nearest = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int p = 0; p < orbit.points().length; p++) {
      double distance = Matrices.norm(offset(orbit.points()[p], x), extent);
      if (distance < least) {
        least = distance;
        nearest = p;
      }
    }
    return nearest;
  }
}
