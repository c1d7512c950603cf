package org.quasipotential.action;

import java.util.Arrays;

/**
 * Cholesky's factor of a symmetric matrix that is a chain of square blocks, each of which overlaps
 * the next. Blocks are eliminated as they come, so the cost is linear in their number.
 */
final class Frontal {
  private final int size;
  private final int stride;
  private double[][][] factors = new double[0][][];
  private final double[][] front;
  private int blocks;

  /** The index of the pivot that was not positive. */
  private int failed;

  /** For blocks of one size that start {@code stride} apart. */
  Frontal(int size, int stride) {
    this.size = size;
    this.stride = stride;
    front = new double[size][size];
  }

  /** Starts on a new matrix. */
  void clear() {
    blocks = 0;
    for (double[] row : front) {
      Arrays.fill(row, 0);
    }
  }

  /** The next block, to whose upper triangle the caller adds. */
  double[][] front() {
    return front;
  }

  /** Eliminates what the front does not share with the next block; false if it is not definite. */
  boolean eliminate(boolean last) {
    int pivots = last ? size : stride;
    int done = 0;
    while (done < pivots && pivot(done)) {
      done++;
    }
    store(done);
    failed = (blocks - 1) * stride + done;
    if (done < pivots) {
      return false;
    }
    for (int r = pivots; r < size; r++) {
      update(r, pivots);
    }
    for (int r = 0; r < size - pivots; r++) {
      System.arraycopy(front[stride + r], stride + r, front[r], r, size - stride - r);
      Arrays.fill(front[r], size - stride, size, 0);
    }
    for (int r = size - stride; r < size; r++) {
      Arrays.fill(front[r], 0);
    }
    return true;
  }

  /** The x of A x = b. */
  double[] solve(double[] b) {
    double[] x = b.clone();
    for (int at = 0; at < x.length; at++) {
      double[] row = row(at);
      double value = x[at] / row[0];
      x[at] = value;
      for (int c = 1; c < row.length; c++) {
        x[at + c] -= value * row[c];
      }
    }
    return back(x, x.length);
  }

  /** After a failure, a vector x of the given length with x·Ax ≤ 0. */
  double[] descent(int length) {
    double[] x = new double[length];
    x[failed] = 1;
    return back(x, failed);
  }

  private double[] back(double[] x, int count) {
    for (int at = count - 1; at >= 0; at--) {
      double[] row = row(at);
      double sum = x[at];
      for (int c = 1; c < row.length; c++) {
        sum -= row[c] * x[at + c];
      }
      x[at] = sum / row[0];
    }
    return x;
  }

  /** A row of the upper factor, from its diagonal on. */
  private double[] row(int at) {
    int block = Math.min(blocks - 1, at / stride);
    return factors[block][at - block * stride];
  }

  private boolean pivot(int r) {
    double[] row = front[r];
    row[r] *= 1 + 1e-14;
    update(r, r);
    if (!(row[r] > 0 && row[r] < Double.POSITIVE_INFINITY)) {
      return false;
    }
    double inverse = 1 / Math.sqrt(row[r]);
    for (int c = r; c < size; c++) {
      row[c] *= inverse;
    }
    return true;
  }

  /** Takes the first rows of the factor out of a row, four at a time, which the JIT vectorises. */
  private void update(int r, int count) {
    double[] row = front[r];
    int k = 0;
    for (; k + 4 <= count; k += 4) {
      subtract(row, r, front[k], front[k + 1], front[k + 2], front[k + 3]);
    }
    for (; k < count; k++) {
      double[] above = front[k];
      double factor = above[r];
      for (int c = r; c < row.length; c++) {
        row[c] -= factor * above[c];
      }
    }
  }

  private static void subtract(
      double[] row, int r, double[] a, double[] b, double[] c, double[] d) {
    double ar = a[r];
    double br = b[r];
    double cr = c[r];
    double dr = d[r];
    for (int at = r; at < row.length; at++) {
      row[at] -= ar * a[at] + br * b[at] + cr * c[at] + dr * d[at];
    }
  }

  private void store(int rows) {
    if (blocks == factors.length) {
      factors = Arrays.copyOf(factors, blocks + 1);
      factors[blocks] = new double[size][0];
    }
    double[][] factor = factors[blocks++];
    for (int r = 0; r < rows; r++) {
      factor[r] = factor[r].length > 0 ? factor[r] : new double[size - r];
      System.arraycopy(front[r], r, factor[r], 0, size - r);
    }
  }
}
