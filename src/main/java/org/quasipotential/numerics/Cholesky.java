package org.quasipotential.numerics;

/**
 * The factor L of a symmetric matrix A = L Lᵀ, which has no pivots to choose and so does not depend
 * on the variables' units. It is for inner loops: one thread may reuse it without allocating.
 */
public final class Cholesky {
  private final int n;
  private final double[] lower;

  /** One over each entry of its diagonal. */
  private final double[] reciprocals;

  private final double[] column;
  private boolean definite;

  /** Room for matrices of one order, to be given by {@link #factor}. */
  public Cholesky(int n) {
    this.n = n;
    lower = new double[n * n];
    reciprocals = new double[n];
    column = new double[n];
  }

  /** The factor of A; see {@link #definite}. */
  public static Cholesky of(double[] a) {
    Cholesky cholesky = new Cholesky(Matrices.order(a));
    cholesky.factor(a);
    return cholesky;
  }

  /** Takes the factor of another matrix, and says whether that is positive definite. */
  public boolean factor(double[] a) {
    definite = true;
    for (int r = 0; r < n; r++) {
      for (int c = 0; c <= r; c++) {
        double sum = a[r * n + c];
        for (int k = 0; k < c; k++) {
          sum -= lower[r * n + k] * lower[c * n + k];
        }
        lower[r * n + c] = c < r ? sum * reciprocals[c] : Math.sqrt(sum);
      }
      reciprocals[r] = 1 / lower[r * n + r];
      definite &= lower[r * n + r] > 0 && lower[r * n + r] < Double.POSITIVE_INFINITY;
    }
    return definite;
  }

  /** Whether A is positive definite. If not, the other methods give numbers that are not finite. */
  public boolean definite() {
    return definite;
  }

  /** L, row by row. */
  public double[] lower() {
    return lower.clone();
  }

  /** ln det A. */
  public double logDeterminant() {
    double sum = 0;
    for (int k = 0; k < n; k++) {
      sum += 2 * Math.log(lower[k * n + k]);
    }
    return sum;
  }

  /** Writes the x of A x = b, which may be the same array. */
  public void solve(double[] b, double[] x) {
    for (int r = 0; r < n; r++) {
      double sum = b[r];
      for (int c = 0; c < r; c++) {
        sum -= lower[r * n + c] * x[c];
      }
      x[r] = sum * reciprocals[r];
    }
    for (int r = n - 1; r >= 0; r--) {
      x[r] *= reciprocals[r];
      for (int c = 0; c < r; c++) {
        x[c] -= lower[r * n + c] * x[r];
      }
    }
  }

  /** Writes A⁻¹. */
  public void invert(double[] inverse) {
    if (n >= Rows.WORTHWHILE) {
      Rows.invert(n, lower, inverse);
      return;
    }
    for (int r = 0; r < n; r++) {
      for (int c = 0; c < n; c++) {
        column[c] = c == r ? 1 : 0;
      }
      solve(column, column);
      System.arraycopy(column, 0, inverse, r * n, n);
    }
  }
}
