package org.quasipotential.action;

import java.util.Arrays;
import org.quasipotential.model.Hamiltonian;
import org.quasipotential.model.Model;
import org.quasipotential.numerics.Cholesky;
import org.quasipotential.numerics.Matrices;

/**
 * The model's Hamiltonian in a {@link Chart}, with a little noise R added to every coordinate:
 *
 * <pre>H(y, q) + ½ (q − q̄)·R (q − q̄).</pre>
 *
 * So every velocity has a momentum, even where the model has no noise. The added term and its
 * gradient vanish at q = q̄, so a path is exact once the anchor q̄ has been moved to its own
 * momentum: this is the method of multipliers. One thread may use it, and the arrays hold the
 * derivatives at the last point.
 */
final class Phase {
  private static final int MOST_STEPS = 200;

  final Chart chart;
  final int n;

  /** The diagonal of R. */
  final double[] softness;

  final double[] hy;
  final double[] hq;
  final double[] hyy;
  final double[] hqy;
  final double[] hqq;

  private final Hamiltonian hamiltonian;
  private final int all;
  private final double[] x;
  private final double[] p;
  private final double[] slope;
  private final double[] hx;
  private final double[] hp;
  private final double[] hxx;
  private final double[] hpx;
  private final double[] hpp;
  private final Cholesky metric;
  private final double[] step;
  private final double[] trial;
  private long calls;

  Phase(Model model, Chart chart) {
    this.chart = chart;
    hamiltonian = model.hamiltonian();
    n = chart.dimension();
    all = model.dimension();
    softness = new double[n];
    hy = new double[n];
    hq = new double[n];
    hyy = new double[n * n];
    hqy = new double[n * n];
    hqq = new double[n * n];
    x = chart.state(new double[n]);
    p = new double[all];
    slope = new double[n];
    hx = new double[all];
    hp = new double[all];
    hxx = new double[all * all];
    hpx = new double[all * all];
    hpp = new double[all * all];
    metric = new Cholesky(n);
    step = new double[n];
    trial = new double[n];
  }

  /** Moves to a point, and says whether there is a state there. */
  boolean moveTo(double[] y) {
    chart.state(y, x);
    for (int i = 0; i < n; i++) {
      slope[i] = chart.slope(i, x);
    }
    return chart.admits(x);
  }

  /** H. */
  double value(double[] q, double[] anchor) {
    setMomentum(q);
    return hamiltonian.value(x, p) + slack(q, anchor);
  }

  /** The added term. */
  double slack(double[] q, double[] anchor) {
    double twice = 0;
    for (int i = 0; i < n; i++) {
      twice += softness[i] * (q[i] - anchor[i]) * (q[i] - anchor[i]);
    }
    return twice / 2;
  }

  /** Finds {@link #hy} and {@link #hq}. */
  void gradient(double[] q, double[] anchor) {
    setMomentum(q);
    hamiltonian.gradient(x, p, hx, hp);
    for (int i = 0; i < n; i++) {
      int a = chart.variable(i);
      hy[i] = slope[i] * hx[a] - chart.bend(i) * p[a] * hp[a];
      hq[i] = hp[a] / slope[i] + softness[i] * (q[i] - anchor[i]);
    }
  }

  /**
   * Finds {@link #hq} and {@link #hqq}: at q = 0, the drift and the diffusion matrix. Returns H.
   */
  double momentum(double[] q, double[] anchor) {
    setMomentum(q);
    double h = hamiltonian.momentum(x, p, hp, hpp);
    for (int i = 0; i < n; i++) {
      int a = chart.variable(i);
      hq[i] = hp[a] / slope[i] + softness[i] * (q[i] - anchor[i]);
      for (int j = 0; j < n; j++) {
        hqq[i * n + j] = hpp[a * all + chart.variable(j)] / (slope[i] * slope[j]);
      }
      hqq[i * n + i] += softness[i];
    }
    return h + slack(q, anchor);
  }

  /** Finds all first and second derivatives. */
  void expand(double[] q, double[] anchor) {
    gradient(q, anchor);
    hamiltonian.hessian(x, p, hxx, hpx, hpp);
    for (int j = 0; j < n; j++) {
      // At fixed q, p changes with y by this much.
      step[j] = -chart.bend(j) * p[chart.variable(j)];
    }
    for (int i = 0; i < n; i++) {
      int a = chart.variable(i);
      for (int j = 0; j < n; j++) {
        int b = chart.variable(j);
        double ofHp = hpx[a * all + b] * slope[j] + hpp[a * all + b] * step[j];
        double ofHx = hxx[a * all + b] * slope[j] + hpx[b * all + a] * step[j];
        hqq[i * n + j] = hpp[a * all + b] / (slope[i] * slope[j]);
        hqy[i * n + j] = ofHp / slope[i];
        hyy[i * n + j] = slope[i] * ofHx + step[i] * ofHp;
      }
      hqq[i * n + i] += softness[i];
      hqy[i * n + i] -= chart.bend(i) * hp[a] / slope[i];
      hyy[i * n + i] += chart.bend(i) * (slope[i] * hx[a] - step[i] * hp[a]);
    }
  }

  /** Writes the inverse of {@link #hqq}, and says whether it has one. */
  boolean invertNoise(double[] inverse) {
    boolean definite = factorNoise();
    metric.invert(inverse);
    return definite;
  }

  /** ∂H/∂θ for each parameter θ. */
  void byParameters(double[] q, double[] derivatives) {
    setMomentum(q);
    hamiltonian.byParameters(x, p, derivatives);
  }

  /**
   * The Legendre transform: moves q to the momentum at which ∂H/∂q is the velocity, by Newton's
   * method on the convex H − q·v.
   *
   * @return the Lagrangian q·v − H, or NaN if there is none
   */
  double lagrangian(double[] velocity, double[] q, double[] anchor) {
    double best = Matrices.dot(q, velocity) - momentum(q, anchor);
    if (!(best >= 0)) {
      Arrays.fill(q, 0);
      best = -momentum(q, anchor);
    }
    for (int steps = 0; steps < MOST_STEPS; steps++) {
      if (!factorNoise()) {
        return Double.NaN;
      }
      for (int i = 0; i < n; i++) {
        trial[i] = velocity[i] - hq[i];
      }
      metric.solve(trial, step);
      double gain = Matrices.dot(step, trial) / 2;
      double size = Matrices.form(hqq, q);
      if (hamiltonian.isQuadratic() || !(gain > 1e-11 * size)) {
        for (int i = 0; i < n; i++) {
          q[i] += step[i];
        }
        return hamiltonian.isQuadratic()
            ? Matrices.dot(q, velocity) - value(q, anchor)
            : best + gain;
      }
      double next = Double.NaN;
      for (double share = 1; !(next >= best); share /= Double.isFinite(next) ? 3 : 30) {
        if (share < 1e-30) {
          return best;
        }
        for (int i = 0; i < n; i++) {
          trial[i] = q[i] + share * step[i];
        }
        next = Matrices.dot(trial, velocity) - value(trial, anchor);
      }
      System.arraycopy(trial, 0, q, 0, n);
      if (next == best) {
        return best;
      }
      best = next;
      momentum(q, anchor);
    }
    return Double.NaN;
  }

  /** Where a fast reaction hides the rest in rounding, the diagonal is raised until it shows. */
  private boolean factorNoise() {
    for (double raise = 1e-14; !metric.factor(hqq); raise *= 100) {
      if (raise > 1e-9) {
        return false;
      }
      for (int i = 0; i < n; i++) {
        hqq[i * n + i] *= 1 + raise;
      }
    }
    return true;
  }

  /** How often H has been evaluated since this was last asked. */
  long calls() {
    long count = calls;
    calls = 0;
    return count;
  }

  private void setMomentum(double[] q) {
    calls++;
    for (int i = 0; i < n; i++) {
      p[chart.variable(i)] = q[i] / slope[i];
    }
  }
}
