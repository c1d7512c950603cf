package org.quasipotential.action.reach;

import java.util.Arrays;
import org.quasipotential.model.Hamiltonian;
import org.quasipotential.model.Model;
import org.quasipotential.model.StateSpace;
import org.quasipotential.numerics.Cholesky;
import org.quasipotential.numerics.Matrices;

/**
 * L(x, v) = max over p of p·v − H(x, p) − ½ (p − p̄)ᵀ M (p − p̄), for one thread.
 *
 * <p>The last term is a faint noise on every variable, which keeps L finite where the model's noise
 * is singular. It leaves no trace once its centre p̄ has been moved to p often enough.
 */
final class Lagrangian {
  /**
   * L to second order: ½ (δv − Bδx)ᵀ A (δv − Bδx) − ½ δxᵀ H_xx δx + p·δv − H_x·δx, with A = (H_pp +
   * M)⁻¹ and B = H_px.
   */
  static final class Expansion {
    final double[] a;
    final double[] ab;
    final double[] bab;
    final double[] hxx;

    Expansion(int n) {
      a = new double[n * n];
      ab = new double[n * n];
      bab = new double[n * n];
      hxx = new double[n * n];
    }
  }

  private final int n;
  private final Hamiltonian hamiltonian;
  private final StateSpace space;
  private final double[] faint;
  private final Cholesky cholesky;
  private final double[] hp;
  private final double[] hpx;
  private final double[] hpp;
  private final double[] residual;
  private final double[] step;
  private final double[] trial;
  private final double[] offset;
  private final double[] factored;
  private final double[] inverse;
  private boolean inverted;
  private double faintCost;
  private double softness = 1;

  /** The faint noise is M. */
  Lagrangian(Model model, double[] faint) {
    n = model.dimension();
    hamiltonian = model.hamiltonian();
    space = model.space();
    this.faint = faint;
    cholesky = new Cholesky(n);
    hp = new double[n];
    hpx = new double[n * n];
    hpp = new double[n * n];
    residual = new double[n];
    step = new double[n];
    trial = new double[n];
    offset = new double[n];
    factored = new double[n * n];
    inverse = new double[n * n];
  }

  /**
   * Returns L, or NaN where there is no state or no maximum, and moves p from a guess to the
   * maximum by Newton's method.
   */
  double at(double[] x, double[] v, double[] p, double[] centre, double accuracy) {
    if (!space.admits(x)) {
      return Double.NaN;
    }
    double value = objective(x, v, p, centre);
    if (!Double.isFinite(value)) {
      Arrays.fill(p, 0);
      value = objective(x, v, p, centre);
    }
    for (int iteration = 0; iteration < 60 && Double.isFinite(value); iteration++) {
      if (!factor()) {
        return Double.NaN;
      }
      cholesky.solve(residual, step);
      double gain = Matrices.dot(residual, step) / 2;
      if (hamiltonian.isQuadratic() || gain < accuracy + 1e-13 * Math.abs(value)) {
        for (int i = 0; i < n; i++) {
          p[i] += step[i];
          offset[i] += step[i];
        }
        faintCost = softness * Matrices.form(faint, offset) / 2;
        return value + gain;
      }
      value = climb(x, v, p, centre, value, gain);
    }
    return Double.NaN;
  }

  /** Multiplies M by a factor from now on. */
  void soften(double factor) {
    softness = factor;
  }

  /** The last term of L, at the last point for which L was asked. */
  double faintCost() {
    return faintCost;
  }

  /** Writes H_x, which at a maximum is −∂L/∂x. */
  void force(double[] x, double[] p, double[] hx) {
    hamiltonian.gradient(x, p, hx, hp);
  }

  /** Expands L about a maximum, and says whether all of that is finite. */
  boolean expand(double[] x, double[] p, Expansion to) {
    hamiltonian.hessian(x, p, to.hxx, hpx, hpp);
    if (!factor()) {
      return false;
    }
    if (!inverted) {
      cholesky.invert(inverse);
      inverted = true;
    }
    System.arraycopy(inverse, 0, to.a, 0, n * n);
    double[] ab = to.ab;
    double[] bab = to.bab;
    Arrays.fill(ab, 0);
    Arrays.fill(bab, 0);
    // B is sparse in most models.
    for (int row = 0; row < n * n; row += n) {
      for (int j = 0; j < n; j++) {
        double b = hpx[row + j];
        for (int i = 0; i < n && b != 0; i++) {
          ab[i * n + j] += inverse[row + i] * b;
        }
      }
    }
    for (int row = 0; row < n * n; row += n) {
      for (int i = 0; i < n; i++) {
        double b = hpx[row + i];
        for (int j = 0; j < n && b != 0; j++) {
          bab[i * n + j] += b * ab[row + j];
        }
      }
    }
    return Matrices.finite(to.hxx) && Matrices.finite(to.bab);
  }

  /** Takes as much of Newton's step as gains: an exponential punishes too long a one. */
  private double climb(
      double[] x, double[] v, double[] p, double[] centre, double value, double gain) {
    for (double share = 1; share > 1e-30; ) {
      for (int i = 0; i < n; i++) {
        trial[i] = p[i] + share * step[i];
      }
      double better = objective(x, v, trial, centre);
      if (better >= value + 0.2 * share * gain) {
        System.arraycopy(trial, 0, p, 0, n);
        return better;
      }
      share /= better > value - 1e3 * share * gain ? 3 : 30;
    }
    return Double.NaN;
  }

  /** What is maximised. It leaves its gradient by p in {@link #residual}, and H_pp. */
  private double objective(double[] x, double[] v, double[] p, double[] centre) {
    double value = -hamiltonian.momentum(x, p, hp, hpp);
    for (int i = 0; i < n; i++) {
      offset[i] = p[i] - centre[i];
    }
    for (int i = 0; i < n; i++) {
      double pull = 0;
      for (int j = 0; j < n; j++) {
        pull += softness * faint[i * n + j] * offset[j];
      }
      residual[i] = v[i] - hp[i] - pull;
      value += p[i] * v[i] - 0.5 * pull * offset[i];
    }
    return value;
  }

  /** Factors H_pp + M, unless it is the same as last time, as it is for constant noise. */
  private boolean factor() {
    boolean same = true;
    for (int e = 0; e < hpp.length; e++) {
      double entry = hpp[e] + softness * faint[e];
      same &= entry == factored[e];
      factored[e] = entry;
    }
    if (!same) {
      cholesky.factor(factored);
      inverted = false;
    }
    return cholesky.definite();
  }
}
