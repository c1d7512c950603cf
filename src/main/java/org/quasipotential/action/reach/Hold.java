package org.quasipotential.action.reach;

import org.jspecify.annotations.Nullable;
import org.quasipotential.numerics.Cholesky;
import org.quasipotential.numerics.Matrices;

/**
 * The end of a path, held to f(x) = y and otherwise free.
 *
 * <p>With F = ∂f/∂x, μ = ∇W and P the Hessian of the action by the end point, the path is a minimum
 * if G = P − μ·∇²f is definite across F. That is so just if K = G + FᵀRF is definite for a large
 * diagonal R, and then ∇²W = (F K⁻¹ Fᵀ)⁻¹ − R.
 */
final class Hold {
  private final int n;
  private final int d;
  private final double[][] slopes;
  private final Cholesky cholesky;
  private final double[][] responses;
  private final double[] inverse;
  private final double[] stiffness;

  private Hold(double[][] slopes, Cholesky cholesky, double[] stiffness) {
    this.slopes = slopes;
    this.cholesky = cholesky;
    this.stiffness = stiffness;
    d = slopes.length;
    n = slopes[0].length;
    responses = new double[d][n];
    for (int a = 0; a < d; a++) {
      cholesky.solve(slopes[a], responses[a]);
    }
    inverse = new double[d * d];
    Cholesky.of(products(slopes, responses)).invert(inverse);
  }

  /**
   * The hold on an end with the given F, or null if the action has no minimum across it.
   *
   * @param bend μ·∇²f
   */
  static @Nullable Hold of(
      Elimination elimination, double[][] slopes, double[] bend, double trust) {
    int n = slopes[0].length;
    double[] k = Matrices.plus(elimination.end(), -trust, bend);
    double[] stiffness = new double[slopes.length];
    for (int a = 0; a < slopes.length; a++) {
      double give = 0;
      for (int i = 0; i < n; i++) {
        give += slopes[a][i] * slopes[a][i] / elimination.endDiagonal(i);
      }
      stiffness[a] = 100 / give;
      for (int e = 0; e < n * n; e++) {
        k[e] += stiffness[a] * slopes[a][e / n] * slopes[a][e % n];
      }
    }
    Cholesky cholesky = Cholesky.of(k);
    Hold hold = cholesky.definite() ? new Hold(slopes, cholesky, stiffness) : null;
    return hold != null && Matrices.finite(hold.inverse) ? hold : null;
  }

  /** The matrix of the products of each u with each v. */
  static double[] products(double[][] u, double[][] v) {
    double[] products = new double[u.length * u.length];
    for (int e = 0; e < products.length; e++) {
      products[e] = Matrices.dot(u[e / u.length], v[e % u.length]);
    }
    return products;
  }

  /** Replaces the right side r by the δ of G δ = r − Fᵀμ with F δ = 0, and returns μ. */
  double[] solve(double[] r) {
    cholesky.solve(r, r);
    double[] moved = new double[d];
    for (int a = 0; a < d; a++) {
      moved[a] = Matrices.dot(slopes[a], r);
    }
    double[] mu = Matrices.apply(inverse, moved);
    for (int a = 0; a < d; a++) {
      for (int i = 0; i < n; i++) {
        r[i] -= mu[a] * responses[a][i];
      }
    }
    return mu;
  }

  /** How the end point moves with one coordinate of y. */
  double[] tangent(int axis) {
    double[] tangent = new double[n];
    for (int a = 0; a < d; a++) {
      for (int i = 0; i < n; i++) {
        tangent[i] += inverse[axis * d + a] * responses[a][i];
      }
    }
    return tangent;
  }

  /** ∇²W. */
  double[] hessian() {
    double[] hessian = inverse.clone();
    for (int a = 0; a < d; a++) {
      hessian[a * d + a] -= stiffness[a];
    }
    return hessian;
  }
}
