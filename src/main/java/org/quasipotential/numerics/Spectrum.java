package org.quasipotential.numerics;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * The eigenvalues of a real matrix, by falling real part; NaN if the matrix is not finite.
 *
 * @param imaginary exactly 0 for an eigenvalue that is real but for rounding
 */
public record Spectrum(double[] real, double[] imaginary) {
  private static final int SWEEPS = 40;

  /** The eigenvalues of a matrix, whatever the units of its variables. */
  public static Spectrum of(double[] matrix) {
    int n = Matrices.order(matrix);
    double[] real = new double[n];
    double[] imaginary = new double[n];
    double[] balanced = Matrices.scaled(matrix, balance(matrix));
    double size = Matrices.largest(balanced);
    if (size == 0 || !Double.isFinite(size)) {
      Arrays.fill(real, 0 * size);
      return new Spectrum(real, imaginary);
    }
    double unit = Math.scalb(1.0, Math.getExponent(size));
    Schur schur = new Schur(Matrices.times(1 / unit, balanced), false);
    int[] order =
        IntStream.range(0, n)
            .mapToObj(e -> e * n + e)
            .sorted(Comparator.comparingDouble(e -> -schur.re[e]))
            .mapToInt(e -> e)
            .toArray();
    for (int e = 0; e < n; e++) {
      real[e] = schur.re[order[e]] * unit;
      imaginary[e] = hasConjugate(schur, order, order[e]) ? schur.im[order[e]] * unit : 0;
    }
    return new Spectrum(real, imaginary);
  }

  /** Whether another eigenvalue is nearer to this one's mirror image than the real axis is. */
  private static boolean hasConjugate(Schur schur, int[] diagonal, int one) {
    double height = Math.abs(schur.im[one]);
    for (int other : diagonal) {
      double gap =
          Math.abs(schur.re[other] - schur.re[one]) + Math.abs(schur.im[other] + schur.im[one]);
      if (gap < height && height > 1e-14) {
        return true;
      }
    }
    return false;
  }

  /** Powers of 2 as scales that make each row of the matrix about as large as its column. */
  public static double[] balance(double[] matrix) {
    int n = Matrices.order(matrix);
    double rate = Matrices.rate(matrix);
    double[] scale = new double[n];
    Arrays.fill(scale, 1);
    boolean even = !(rate > 0 && Double.isFinite(rate) && Matrices.finite(matrix));
    for (int sweep = 0; sweep < SWEEPS && !even; sweep++) {
      even = true;
      for (int a = 0; a < n; a++) {
        // The rate keeps a variable that drives no other, or that none drives, from running off.
        double row = 0.01 * rate;
        double column = row;
        for (int c = 0; c < n; c++) {
          row += Math.abs(matrix[a * n + c]) * scale[c] / scale[a];
          column += Math.abs(matrix[c * n + a]) * scale[a] / scale[c];
        }
        scale[a] *= Math.sqrt(row / column);
        even &= row < 1.2 * column && column < 1.2 * row;
      }
    }
    Arrays.setAll(scale, a -> Math.scalb(1.0, Math.getExponent(scale[a])));
    return scale;
  }

  /** The least |Re λ|. */
  public double slowest() {
    double slowest = Double.POSITIVE_INFINITY;
    for (double rate : real) {
      slowest = Math.min(slowest, Math.abs(rate));
    }
    return slowest;
  }

  /** The greatest |λ|, to within √2. */
  public double fastest() {
    return Math.max(Matrices.largest(real), Matrices.largest(imaginary));
  }

  /**
   * A unit vector v with A v = λ v, and its largest component positive, for one eigenvalue of the
   * matrix that these belong to. For a complex α + iω it is a vector in the invariant plane:
   * inverse iteration finds it as the null space of (A − α)² + ω².
   */
  public double[] rightVector(double[] matrix, int index) {
    int n = real.length;
    double[] scale = balance(matrix);
    double[] identity = Matrices.identity(n);
    double omega = imaginary[index];
    double aside = 1e-9 * Math.hypot(real[index], omega) + 1e-14 * fastest() + 1e-150;
    double[] shifted =
        Matrices.plus(Matrices.scaled(matrix, scale), -real[index] - aside, identity);
    if (omega != 0) {
      double[] square = Matrices.product(shifted, shifted);
      shifted = Matrices.plus(square, omega * omega * (1 + 1e-7), identity);
    }
    Lu lu = Lu.of(shifted);
    double[] vector = new double[n];
    Arrays.setAll(vector, a -> 0.25 + (a + 1) * 0.7548776662 % 1);
    for (int pass = 0; pass < 6 && lu.sign() != 0; pass++) {
      vector = Matrices.unit(lu.solve(vector));
    }
    int largest = 0;
    for (int a = 0; a < n; a++) {
      vector[a] *= scale[a];
      largest = Math.abs(vector[a]) > Math.abs(vector[largest]) ? a : largest;
    }
    return Matrices.unit(Matrices.times(Math.signum(vector[largest]), vector));
  }

  /** As {@link #rightVector}, for wᵀ A = λ wᵀ. */
  public double[] leftVector(double[] matrix, int index) {
    return rightVector(Matrices.transpose(matrix), index);
  }
}
