package org.quasipotential.action.reach;

import static org.quasipotential.action.reach.Radau.NODES;
import static org.quasipotential.action.reach.Radau.STAGES;

/**
 * A step δx of a path, taken partly as a change of its timing.
 *
 * <p>A path that slows down, as beside a saddle, can be shifted in time almost for nothing.
 * Newton's method finds that direction, τ(t)·ẋ, but a straight step along it leaves the curve, and
 * hundreds of short ones would be needed. So the nodes move by δx − τẋ only, and are passed earlier
 * by τ, which is the same to first order. τ is linear on each element, is 0 at the end, and
 * minimises ∫ |δx − τẋ|² + κτ′² dt.
 */
final class Warp {
  /** √κ as a share of the path's extent. */
  private static final double STIFFNESS = 0.1;

  private Warp() {}

  /** Takes τẋ off a step, and returns the elements' new durations. Distances are in the lengths. */
  static double[] apply(Ascent path, double[] step, double[] lengths) {
    int n = path.n();
    int count = path.elements();
    double[] velocities = new double[step.length];
    double[] v = new double[n];
    double[] diagonal = new double[count + 1];
    double[] beside = new double[count];
    double[] tau = new double[count + 1];
    double extent = 0;
    for (int e = 0; e < count; e++) {
      for (int k = e == 0 ? 0 : 1; k <= STAGES; k++) {
        int at = (STAGES * e + k) * n;
        path.velocity(e, k, v);
        System.arraycopy(v, 0, velocities, at, n);
        double speed = 0;
        double along = 0;
        double distance = 0;
        for (int i = 0; i < n; i++) {
          double weight = 1 / (lengths[i] * lengths[i]);
          double gone = path.x()[at + i] - path.x()[i];
          speed += weight * v[i] * v[i];
          along += weight * v[i] * step[at + i];
          distance += weight * (gone * gone + step[at + i] * step[at + i] / STIFFNESS);
        }
        extent = Math.max(extent, distance);
        double w = path.steps()[e] * Radau.WEIGHTS[k];
        double s = NODES[k];
        diagonal[e] += w * speed * (1 - s) * (1 - s);
        beside[e] += w * speed * s * (1 - s);
        diagonal[e + 1] += w * speed * s * s;
        tau[e] += w * along * (1 - s);
        tau[e + 1] += w * along * s;
      }
    }
    for (int e = 0; e < count; e++) {
      double spring = STIFFNESS * STIFFNESS * extent / path.steps()[e];
      diagonal[e] += spring * (1 + 1e-9);
      diagonal[e + 1] += spring;
      beside[e] -= spring;
      diagonal[e + 1] -= beside[e] * beside[e] / diagonal[e];
      tau[e + 1] -= beside[e] * tau[e] / diagonal[e];
    }
    tau[count] = 0;
    for (int e = count - 1; e >= 0; e--) {
      tau[e] = extent > 0 ? (tau[e] - beside[e] * tau[e + 1]) / diagonal[e] : 0;
    }
    double[] steps = new double[count];

    for (int e = 0; e < count; e++) {
      double h = path.steps()[e];
      double growth = (tau[e] - tau[e + 1]) / h;
      steps[e] = growth > 0 ? h * (1 + growth) : h / (1 - growth);
      for (int k = e == 0 ? 0 : 1; k <= STAGES; k++) {
        double shift = tau[e] + NODES[k] * (tau[e + 1] - tau[e]);
        for (int at = (STAGES * e + k) * n, end = at + n; at < end; at++) {
          step[at] -= shift * velocities[at];
        }
      }
    }
    return steps;
  }
}
