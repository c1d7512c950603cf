package org.quasipotential.numerics;

import java.util.Arrays;

/**
 * Work on large matrices with each row in an array of its own. The JIT vectorises a loop over
 * arrays only if all are at the same index, which rows within one array are not.
 */
final class Rows {
  /** The order from which that repays the copying. */
  static final int WORTHWHILE = 16;

  private Rows() {}

  /** Writes A B. */
  static void product(int n, double[] a, double[] b, double[] product) {
    double[][] rows = new double[n][];
    Arrays.setAll(rows, r -> Arrays.copyOfRange(b, r * n, r * n + n));
    double[] sum = new double[n];
    for (int r = 0; r < n; r++) {
      Arrays.fill(sum, 0);
      for (int k = 0; k < n; k++) {
        add(sum, a[r * n + k], rows[k]);
      }
      System.arraycopy(sum, 0, product, r * n, n);
    }
  }

  /** Writes (L Lᵀ)⁻¹ for a lower triangular L. */
  static void invert(int n, double[] lower, double[] inverse) {
    double[][] rows = new double[n][n];
    for (int r = 0; r < n; r++) {
      double pivot = lower[r * n + r];
      rows[r][r] = 1 / pivot;
      for (int k = 0; k < r; k++) {
        add(rows[r], -lower[r * n + k] / pivot, rows[k]);
      }
    }
    for (int r = n - 1; r >= 0; r--) {
      for (int k = r + 1; k < n; k++) {
        add(rows[r], -lower[k * n + r], rows[k]);
      }
      for (int c = 0; c < n; c++) {
        rows[r][c] /= lower[r * n + r];
      }
      System.arraycopy(rows[r], 0, inverse, r * n, n);
    }
  }

  private static void add(double[] sum, double factor, double[] row) {
    if (factor != 0) {
      for (int c = 0; c < sum.length; c++) {
        sum[c] += factor * row[c];
      }
    }
  }
}
