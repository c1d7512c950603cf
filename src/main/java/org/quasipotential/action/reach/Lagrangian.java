package org.quasipotential.action.reach;

import org.quasipotential.model.Hamiltonian;
import org.quasipotential.model.Model;
import org.quasipotential.model.StateSpace;
import org.quasipotential.numerics.Cholesky;
import org.quasipotential.numerics.Matrices;

/**
 * L(z, v) = max over π of π·v − H(z, π) − ½ (π − π̄)ᵀ M (π − π̄), in a {@link Chart}, for one
 * thread.
 *
 * <p>The last term is a faint noise on every variable, which keeps L finite where the model's noise
 * is singular. It leaves no trace once its centre π̄ has been moved to π often enough.
 */
final class Lagrangian {
  /** L to second order: ½ (δv − Bδz)ᵀ A (δv − Bδz) − ½ δzᵀ H_zz δz + π·δv − H_z·δz. */
  static final class Expansion {
    final double[] hz;
    final double[] a;
    final double[] ab;
    final double[] bab;
    final double[] hzz;

    Expansion(int n) {
      hz = new double[n];
      a = new double[n * n];
      ab = new double[n * n];
      bab = new double[n * n];
      hzz = new double[n * n];
    }
  }

  private final int n;
  private final Hamiltonian hamiltonian;
  private final StateSpace space;
  private final Chart chart;
  private final double[] faint;
  private final Cholesky cholesky;
  private final double[] x;
  private final double[] s;
  private final double[] p;
  private final double[] hx;
  private final double[] hp;
  private final double[] hxx;
  private final double[] hpx;
  private final double[] hpp;
  private final double[] matrix;
  private final double[] residual;
  private final double[] step;
  private final double[] trial;
  private final double[] offset;
  private double faintCost;

  /** The faint noise is M. */
  Lagrangian(Model model, Chart chart, double[] faint) {
    n = model.dimension();
    hamiltonian = model.hamiltonian();
    space = model.space();
    this.chart = chart;
    this.faint = faint;
    cholesky = new Cholesky(n);
    x = new double[n];
    s = new double[n];
    p = new double[n];
    hx = new double[n];
    hp = new double[n];
    hxx = new double[n * n];
    hpx = new double[n * n];
    hpp = new double[n * n];
    matrix = new double[n * n];
    residual = new double[n];
    step = new double[n];
    trial = new double[n];
    offset = new double[n];
  }

  /**
   * Returns L, or NaN where there is no state or no maximum, and moves π from a guess to the
   * maximum by Newton's method.
   */
  double at(double[] z, double[] v, double[] pi, double[] centre, double accuracy) {
    place(z);
    if (!space.admits(x)) {
      return Double.NaN;
    }
    double value = objective(v, pi, centre);
    for (int iteration = 0; iteration < 60 && Double.isFinite(value); iteration++) {
      hamiltonian.momentum(x, p, hp, hpp);
      Matrices.apply(faint, offset, residual);
      for (int i = 0; i < n; i++) {
        residual[i] = v[i] - hp[i] / s[i] - residual[i];
      }
      if (!factor()) {
        return Double.NaN;
      }
      cholesky.solve(residual, step);
      double gain = Matrices.dot(residual, step) / 2;
      if (hamiltonian.isQuadratic() || gain < accuracy + 1e-13 * Math.abs(value)) {
        for (int i = 0; i < n; i++) {
          pi[i] += step[i];
          offset[i] += step[i];
        }
        faintCost = Matrices.form(faint, offset) / 2;
        return value + gain;
      }
      value = climb(v, pi, centre, value, gain);
    }
    return Double.NaN;
  }

  /** The last term of L, at the last point for which L was asked. */
  double faintCost() {
    return faintCost;
  }

  /** H at a point. */
  double energy(double[] z, double[] pi) {
    place(z);
    momentum(pi);
    return hamiltonian.value(x, p);
  }

  /** Expands L about a maximum, and says whether all of that is finite. */
  boolean expand(double[] z, double[] pi, Expansion to) {
    place(z);
    momentum(pi);
    hamiltonian.gradient(x, p, hx, hp);
    hamiltonian.hessian(x, p, hxx, hpx, hpp);
    if (!factor()) {
      return false;
    }
    cholesky.invert(to.a);
    // With q = −∂p/∂z, which is p for a logarithm and else 0, the chain rule gives H_zz and B.
    double[] q = trial;
    for (int i = 0; i < n; i++) {
      q[i] = chart.log()[i] ? p[i] : 0;
    }
    double[] b = matrix;
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        double mixed = hpx[i * n + j] * s[j] - hpp[i * n + j] * q[j];
        b[i * n + j] = mixed / s[i];
        to.hzz[i * n + j] = s[i] * (hxx[i * n + j] * s[j] - hpx[j * n + i] * q[j]) - q[i] * mixed;
      }
      to.hz[i] = s[i] * hx[i] - q[i] * hp[i];
      if (chart.log()[i]) {
        b[i * n + i] -= hp[i] / s[i];
        to.hzz[i * n + i] += s[i] * hx[i] + p[i] * hp[i];
      }
    }
    Matrices.product(n, to.a, b, to.ab);
    for (int i = 0; i < n; i++) {
      for (int j = i; j < n; j++) {
        double sum = 0;
        for (int k = 0; k < n; k++) {
          sum += b[k * n + i] * to.ab[k * n + j];
        }
        to.bab[i * n + j] = sum;
        to.bab[j * n + i] = sum;
      }
    }
    return Matrices.finite(to.hzz) && Matrices.finite(to.bab) && Matrices.finite(to.hz);
  }

  /** Takes as much of Newton's step as gains: an exponential punishes too long a one. */
  private double climb(double[] v, double[] pi, double[] centre, double value, double gain) {
    for (double share = 1; share > 1e-9; share /= 3) {
      for (int i = 0; i < n; i++) {
        trial[i] = pi[i] + share * step[i];
      }
      double better = objective(v, trial, centre);
      if (better >= value + 0.2 * share * gain) {
        System.arraycopy(trial, 0, pi, 0, n);
        return better;
      }
    }
    return Double.NaN;
  }

  private double objective(double[] v, double[] pi, double[] centre) {
    momentum(pi);
    for (int i = 0; i < n; i++) {
      offset[i] = pi[i] - centre[i];
    }
    return Matrices.dot(pi, v) - hamiltonian.value(x, p) - Matrices.form(faint, offset) / 2;
  }

  /** Factors H_ππ + M. */
  private boolean factor() {
    for (int i = 0; i < n; i++) {
      for (int j = 0; j <= i; j++) {
        matrix[i * n + j] = hpp[i * n + j] / (s[i] * s[j]) + faint[i * n + j];
      }
    }
    return cholesky.factor(matrix);
  }

  private void place(double[] z) {
    chart.x(z, x);
    for (int i = 0; i < n; i++) {
      s[i] = chart.stretch(i, x);
    }
  }

  private void momentum(double[] pi) {
    for (int i = 0; i < n; i++) {
      p[i] = pi[i] / s[i];
    }
  }
}
