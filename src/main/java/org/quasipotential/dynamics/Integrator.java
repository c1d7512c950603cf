package org.quasipotential.dynamics;

import java.util.Arrays;
import org.quasipotential.model.Model;
import org.quasipotential.numerics.Lu;
import org.quasipotential.numerics.Matrices;

/**
 * Integrates ẋ = ±b(x), stiff or not, for one thread. A step takes 1 to 6 substeps of the linearly
 * implicit Euler method, (I − hJ) Δx = h b, and extrapolates them to h = 0. That has order 6 with
 * any J, so a drift with kinks does no harm. The error is held to a share of the step's own length,
 * which needs no unit. (Commons Math has no integrator for stiff equations.)
 */
final class Integrator {
  private static final int ORDER = 6;

  /** Errors below this share of a coordinate or its scale are rounding. */
  private static final double ROUNDING = 1e-13;

  /** A step cut to this share of the scale by a drift that is not finite ends the trajectory. */
  private static final double BLOCKED = 1e-11;

  private static final int ATTEMPTS = 60;

  private final Model model;
  private final int n;
  private final double sign;
  private final double tolerance;
  private final double[] scale;
  private final double[] x;
  private final double[] b;
  private final double[] jacobian;
  private final double[] matrix;
  private final Lu lu;
  private final double[] solution;
  private final double[] trial;
  private final double[] trialDrift;
  private final double[][] table;
  private double longestMove = Double.POSITIVE_INFINITY;
  private double time;
  private double h;
  private double floor;
  private int stalls;

  /**
   * An integrator that has yet to be given a start.
   *
   * @param sign 1 to go forward in time, -1 to go backward
   * @param scale a length for each variable; the array is kept, and its owner may change it
   */
  Integrator(Model model, int sign, double tolerance, double[] scale) {
    this.model = model;
    this.sign = sign;
    this.tolerance = tolerance;
    this.scale = scale;
    n = model.dimension();
    x = new double[n];
    b = new double[n];
    trial = new double[n];
    trialDrift = new double[n];
    jacobian = new double[n * n];
    matrix = new double[n * n];
    lu = new Lu(n);
    solution = new double[n];
    table = new double[ORDER][n];
  }

  /** Keeps each step shorter than this many scales. */
  void limitMoves(double longest) {
    longestMove = longest;
  }

  /** Starts at a point, at time 0. */
  void start(double[] point) {
    System.arraycopy(point, 0, x, 0, n);
    model.drift(x, b);
    time = 0;
    h = 0;
    floor = ROUNDING;
    stalls = 0;
  }

  /** The present point, which the next step overwrites. */
  double[] x() {
    return x;
  }

  /** The time since the start, positive in either direction. */
  double time() {
    return time;
  }

  /** Whether the flow is held on a jump of the drift, which it crosses again and again. */
  boolean chatters() {
    return floor > 1e-6;
  }

  /** Goes on to a time, and says whether it got there. */
  boolean advanceTo(double end) {
    for (int steps = 0; time < end; steps++) {
      if (steps > 100_000 || !step(end)) {
        return false;
      }
    }
    return true;
  }

  /** Takes one step, not past the time {@code end}. It fails where the drift is not finite. */
  boolean step(double end) {
    model.jacobian(x, jacobian);
    if (!Matrices.finite(jacobian)) {
      Arrays.fill(jacobian, 0);
    }
    if (h == 0) {
      h = Math.min(1e100, 0.1 / Math.max(Matrices.rate(jacobian), 10 * Scales.norm(b, scale)));
    }
    boolean undefinedAhead = false;
    for (int attempt = 0; attempt < ATTEMPTS && Matrices.finite(b); attempt++) {
      boolean last = h >= end - time;
      double span = last ? end - time : h;
      double error = extrapolate(span);
      double move = Scales.norm(table[0], scale);
      double factor = Math.min(0.8 * Math.pow(error, -1.0 / ORDER), 0.9 * longestMove / move);
      boolean accurate = error <= 1 && move <= longestMove;
      if (accurate && undefinedAhead && move < BLOCKED) {
        return false;
      } else if (accurate && arrive()) {
        time = last ? end : time + span;
        h = last ? h : Math.min(1e100, span * Math.min(attempt == 0 ? 5 : 1, factor));
        watchForChatter(attempt > 0, move);
        return true;
      }
      undefinedAhead |= accurate || Double.isNaN(error);
      h = span * (factor > 0.1 ? Math.min(factor, 0.7) : 0.1);
    }
    return false;
  }

  private boolean arrive() {
    for (int a = 0; a < n; a++) {
      trial[a] = x[a] + table[0][a];
    }
    model.drift(trial, trialDrift);
    if (!Matrices.finite(trialDrift)) {
      return false;
    }
    System.arraycopy(trial, 0, x, 0, n);
    System.arraycopy(trialDrift, 0, b, 0, n);
    return true;
  }

  /**
   * A flow that slides along a jump of the drift crosses it at every step, and no step is short
   * enough. Tiny steps that keep failing therefore raise the error that is put up with.
   */
  private void watchForChatter(boolean failed, double move) {
    stalls = failed && move < 100 * floor ? stalls + 4 : stalls - 1;
    if (Math.abs(stalls) > 40) {
      floor = Math.max(ROUNDING, Math.min(1e-2, stalls > 0 ? floor * 30 : floor / 30));
      stalls = 0;
    }
  }

  /** Leaves the step's Δx in {@code table[0]}, and returns its error over the error allowed. */
  private double extrapolate(double span) {
    for (int row = 0; row < ORDER; row++) {
      if (!euler(sign * span / (row + 1), row + 1, table[row])) {
        return Double.POSITIVE_INFINITY;
      }
      for (int k = row - 1; k >= 0; k--) {
        double weight = (k + 1.0) / (row - k);
        for (int a = 0; a < n; a++) {
          table[k][a] = table[k + 1][a] + weight * (table[k + 1][a] - table[k][a]);
        }
      }
    }
    double move = Scales.norm(table[0], scale);
    double error = 0;
    for (int a = 0; a < n; a++) {
      // A population close to 0 is followed in proportion to its size, so that it keeps its sign.
      double size = Math.max(Math.abs(x[a]), Math.abs(x[a] + table[0][a]));
      double allowed =
          tolerance * Math.min(move * scale[a], size) + floor * scale[a] + ROUNDING * size;
      error = Math.max(error, Math.abs(table[0][a] - table[1][a]) / allowed);
    }
    return error;
  }

  /** Fails if the step is so long that the implicit method would damp a growing mode. */
  private boolean euler(double step, int count, double[] delta) {
    for (int e = 0; e < n * n; e++) {
      matrix[e] = -step * jacobian[e];
    }
    for (int a = 0; a < n; a++) {
      matrix[a * n + a] += 1;
      delta[a] = 0;
      solution[a] = Math.min(scale[a], Math.abs(x[a]) + Math.abs(step * b[a]) + 1e-290);
    }
    lu.factor(matrix, solution);
    if (lu.sign() <= 0) {
      return false;
    }
    for (int substep = 0; substep < count; substep++) {
      double[] drift = substep == 0 ? b : trialDrift;
      if (substep > 0) {
        model.drift(trial, drift);
      }
      lu.solve(drift, solution);
      for (int r = 0; r < n; r++) {
        delta[r] += step * solution[r];
        trial[r] = x[r] + delta[r];
      }
    }
    return true;
  }
}
