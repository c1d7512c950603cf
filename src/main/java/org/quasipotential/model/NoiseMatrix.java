package org.quasipotential.model;

import java.util.Arrays;
import java.util.Objects;
import org.quasipotential.expression.Kernel;
import org.quasipotential.numerics.Matrices;
import org.quasipotential.support.InputException;
import org.quasipotential.support.PerThread;

/** σ, of n rows and any number of columns, and D = σσᵀ, both written row by row. */
record NoiseMatrix(int columns, boolean isConstant, Kernel sigma, Kernel diffusion) {
  static NoiseMatrix unit(int n) {
    double[][] identity = new double[n][n];
    for (int a = 0; a < n; a++) {
      identity[a][a] = 1;
    }
    return constant(n, identity);
  }

  static NoiseMatrix constant(int n, double[][] rows) {
    if (rows.length != n) {
      throw new InputException("σ needs a row for each of " + n + " variables, not " + rows.length);
    }
    int columns = rows[0].length;
    double[] sigma = new double[n * columns];
    for (int a = 0; a < n; a++) {
      if (columns == 0 || rows[a].length != columns) {
        throw new InputException("The rows of σ need the same number of entries, at least one.");
      }
      System.arraycopy(rows[a], 0, sigma, a * columns, columns);
    }
    double[] d = new double[n * n];
    multiply(sigma, n, columns, d);
    for (double entry : d) {
      if (!Double.isFinite(entry)) {
        throw new InputException("The noise is not finite: σ = " + Arrays.deepToString(rows) + ".");
      }
    }
    return new NoiseMatrix(columns, true, new Copy(sigma), new Copy(d));
  }

  static NoiseMatrix of(int n, int columns, Noise noise) {
    Objects.requireNonNull(noise, "noise");
    if (columns < 1) {
      throw new InputException("σ needs at least one column, not " + columns + ".");
    }
    Kernel sigma =
        (x, out) -> {
          Arrays.fill(out, 0, n * columns, 0);
          noise.at(x, out);
        };
    PerThread<double[]> scratch = new PerThread<>(() -> new double[n * columns]);
    Kernel diffusion =
        (x, d) -> {
          double[] entries = scratch.get();
          sigma.at(x, entries);
          multiply(entries, n, columns, d);
        };
    return new NoiseMatrix(columns, false, sigma, diffusion);
  }

  /** Whether σ = I. */
  boolean isUnit(int n) {
    return sigma instanceof Copy copy && Arrays.equals(copy.values(), Matrices.identity(n));
  }

  private static void multiply(double[] sigma, int n, int columns, double[] d) {
    for (int i = 0; i < n; i++) {
      for (int j = i; j < n; j++) {
        double sum = 0;
        for (int w = 0; w < columns; w++) {
          sum += sigma[i * columns + w] * sigma[j * columns + w];
        }
        d[i * n + j] = sum;
        d[j * n + i] = sum;
      }
    }
  }

  private record Copy(double[] values) implements Kernel {
    @Override
    public void at(double[] x, double[] out) {
      System.arraycopy(values, 0, out, 0, values.length);
    }
  }
}
