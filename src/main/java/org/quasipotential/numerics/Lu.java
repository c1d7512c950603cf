package org.quasipotential.numerics;

import java.util.Arrays;

/**
 * Gaussian elimination with row exchanges, P A = L U. Pivots are chosen as if rows and columns had
 * been scaled to like sizes, so the units of equations and unknowns do not matter. Zeros at the
 * ends of the rows are passed over, which makes a banded matrix cost n² instead of n³; that, and
 * reuse without allocation in the integrator, is why it is not EJML's.
 */
public final class Lu {
  private static final int SWEEPS = 30;

  private final int n;
  private final double[][] rows;
  private final int[] source;
  private final int[] first;
  private final int[] last;
  private final double[] weight;
  private int sign;

  /** Room for matrices of one order, to be given by {@link #factor}. */
  public Lu(int n) {
    this.n = n;
    rows = new double[n][n];
    source = new int[n];
    first = new int[n];
    last = new int[n];
    weight = new double[n];
  }

  /** The factors of A, which is left as it is. */
  public static Lu of(double[] a) {
    Lu lu = new Lu(Matrices.order(a));
    lu.equilibrate(a);
    lu.eliminate(a);
    return lu;
  }

  /** Takes the factors of a matrix whose rows have these typical sizes, without allocating. */
  public void factor(double[] a, double[] rowSizes) {
    for (int r = 0; r < n; r++) {
      weight[r] = 1 / rowSizes[r];
    }
    eliminate(a);
  }

  /** Sinkhorn's iteration, which scales rows and columns in turn until their sums are near 1. */
  private void equilibrate(double[] a) {
    double[] column = new double[n];
    double[] sums = new double[n];
    Arrays.fill(column, 1);
    boolean even = false;
    for (int sweep = 0; sweep < SWEEPS && !even; sweep++) {
      Arrays.fill(sums, 0);
      for (int r = 0; r < n; r++) {
        double sum = 0;
        for (int c = 0; c < n; c++) {
          sum += Math.abs(a[r * n + c]) * column[c];
        }
        weight[r] = sum > 1e-300 ? 1 / sum : 1;
        for (int c = 0; c < n; c++) {
          sums[c] += Math.abs(a[r * n + c]) * weight[r];
        }
      }
      even = true;
      for (int c = 0; c < n; c++) {
        if (sums[c] > 1e-300) {
          even &= Math.abs(sums[c] * column[c] - 1) < 0.3;
          column[c] = 1 / sums[c];
        }
      }
    }
  }

  private void eliminate(double[] a) {
    sign = 1;
    for (int r = 0; r < n; r++) {
      System.arraycopy(a, r * n, rows[r], 0, n);
      source[r] = r;
      first[r] = n;
      last[r] = n - 1;
      while (last[r] > 0 && rows[r][last[r]] == 0) {
        last[r]--;
      }
    }
    for (int k = 0; k < n; k++) {
      exchange(k, pivot(k));
      double[] top = rows[k];
      int end = last[source[k]];
      sign = top[k] > 0 ? sign : top[k] < 0 ? -sign : 0;
      for (int r = k + 1; r < n; r++) {
        double[] row = rows[r];
        if (row[k] != 0) {
          double factor = row[k] / top[k];
          row[k] = factor;
          for (int c = k + 1; c <= end; c++) {
            row[c] -= factor * top[c];
          }
          first[source[r]] = Math.min(first[source[r]], k);
          last[source[r]] = Math.max(last[source[r]], end);
        }
      }
    }
  }

  private int pivot(int k) {
    int pivot = k;
    double largest = 0;
    for (int r = k; r < n; r++) {
      double size = Math.abs(rows[r][k]) * weight[source[r]];
      if (size > largest) {
        largest = size;
        pivot = r;
      }
    }
    return pivot;
  }

  private void exchange(int one, int other) {
    if (one != other) {
      double[] row = rows[one];
      rows[one] = rows[other];
      rows[other] = row;
      int index = source[one];
      source[one] = source[other];
      source[other] = index;
      sign = -sign;
    }
  }

  /** The sign of det A; 0 if a pivot is 0 or not a number. */
  public int sign() {
    return sign;
  }

  /** ln |det A|. */
  public double logDeterminant() {
    double sum = 0;
    for (int k = 0; k < n; k++) {
      sum += Math.log(Math.abs(rows[k][k]));
    }
    return sum;
  }

  /** det A, which may overflow where {@link #logDeterminant} does not. */
  public double determinant() {
    return sign * Math.exp(logDeterminant());
  }

  /** The x of A x = b, which is not finite if A is singular. */
  public double[] solve(double[] b) {
    double[] x = new double[n];
    solve(b, x);
    return x;
  }

  /** Writes the x of A x = b into another array. */
  public void solve(double[] b, double[] x) {
    for (int r = 0; r < n; r++) {
      double[] row = rows[r];
      double sum = b[source[r]];
      for (int c = first[source[r]]; c < r; c++) {
        sum -= row[c] * x[c];
      }
      x[r] = sum;
    }
    for (int r = n - 1; r >= 0; r--) {
      double[] row = rows[r];
      double sum = x[r];
      for (int c = r + 1, end = last[source[r]]; c <= end; c++) {
        sum -= row[c] * x[c];
      }
      x[r] = sum / row[r];
    }
  }

  /** A⁻¹ B for a square B. */
  public double[] solveMatrix(double[] b) {
    double[] x = new double[n * n];
    double[] column = new double[n];
    double[] solution = new double[n];
    for (int c = 0; c < n; c++) {
      for (int r = 0; r < n; r++) {
        column[r] = b[r * n + c];
      }
      solve(column, solution);
      for (int r = 0; r < n; r++) {
        x[r * n + c] = solution[r];
      }
    }
    return x;
  }

  /** A⁻¹. */
  public double[] inverse() {
    return solveMatrix(Matrices.identity(n));
  }
}
