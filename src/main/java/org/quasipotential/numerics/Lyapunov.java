package org.quasipotential.numerics;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The Lyapunov equation J Σ + Σ Jᵀ + D = 0, by Bartels and Stewart's method. For a stable J, εΣ is
 * the covariance of the linearised process and U = ½ xᵀ Σ⁻¹ x. At a saddle, Σ⁻¹ is still the
 * Hessian of U. D may be singular.
 */
public final class Lyapunov {
  /** Two eigenvalues whose sum is this share of their sizes add up to 0. */
  private static final double RESONANT = 1e-12;

  private final double[] scale;
  private final double size;
  private final @Nullable Schur schur;

  private Lyapunov(double[] jacobian) {
    scale = Spectrum.balance(jacobian);
    double[] balanced = Matrices.scaled(jacobian, scale);
    size = Matrices.largest(balanced);
    boolean usable = size > 0 && Double.isFinite(size);
    schur = usable ? new Schur(Matrices.times(1 / size, balanced), true) : null;
  }

  /** The equation with one J, to be solved for several D. */
  public static Lyapunov of(double[] jacobian) {
    return new Lyapunov(jacobian);
  }

  /**
   * Σ, row by row like J and D. If two eigenvalues of J add up to 0, it is one of many solutions,
   * or not finite if there is none.
   */
  public static double[] solve(double[] jacobian, double[] diffusion) {
    Lyapunov equation = of(jacobian);
    double[] sigma = equation.roughly(diffusion);
    // A second solve, for the residual, recovers entries that are small beside the others.
    double[] residual =
        Matrices.plus(diffusion, 2, Matrices.symmetric(Matrices.product(jacobian, sigma)));
    return Matrices.plus(sigma, 1, equation.solveBeside(residual, diffusion));
  }

  /** Σ, with errors of the size of rounding in its largest entry. */
  public double[] roughly(double[] diffusion) {
    return solveBeside(diffusion, diffusion);
  }

  /** Solves for a right-hand side, of which what is tiny beside the reference may count as 0. */
  private double[] solveBeside(double[] right, double[] reference) {
    if (schur == null) {
      double[] none = new double[right.length];
      Arrays.fill(none, Double.NaN);
      return none;
    }
    double tiny = 1e-9 * Matrices.largest(Matrices.weighted(reference, scale, -1)) / size;
    double[] d = Matrices.times(1 / size, Matrices.weighted(right, scale, -1));
    return Matrices.weighted(solve(schur, d, tiny), scale, 1);
  }

  /** Solves T Y + Y Tᴴ + Qᴴ D Q = 0 from the last entry back, and returns Q Y Qᴴ. */
  private static double[] solve(Schur schur, double[] d, double tiny) {
    int n = Matrices.order(d);
    double[] backRe = Matrices.transpose(schur.basisRe);
    double[] backIm = Matrices.times(-1, Matrices.transpose(schur.basisIm));
    double[] leftRe = Matrices.product(schur.basisRe, d);
    double[] leftIm = Matrices.product(schur.basisIm, d);
    double[] re = sum(leftRe, backRe, -1, leftIm, backIm);
    double[] im = sum(leftRe, backIm, 1, leftIm, backRe);
    for (int r = n - 1; r >= 0; r--) {
      for (int c = r; c >= 0; c--) {
        substitute(schur, re, im, r, c, tiny);
      }
    }
    double[] rightRe = sum(re, schur.basisRe, -1, im, schur.basisIm);
    double[] rightIm = sum(re, schur.basisIm, 1, im, schur.basisRe);
    return Matrices.symmetric(sum(backRe, rightRe, -1, backIm, rightIm));
  }

  /** Puts the entry of Y, and its mirror image, in place of that of the right-hand side. */
  private static void substitute(Schur t, double[] re, double[] im, int r, int c, double tiny) {
    int n = Matrices.order(re);
    double sumRe = re[r * n + c];
    double sumIm = im[r * n + c];
    for (int k = r + 1; k < n; k++) {
      sumRe += t.re[r * n + k] * re[c * n + k] + t.im[r * n + k] * im[c * n + k];
      sumIm += t.im[r * n + k] * re[c * n + k] - t.re[r * n + k] * im[c * n + k];
    }
    for (int k = c + 1; k < n; k++) {
      sumRe += re[r * n + k] * t.re[c * n + k] + im[r * n + k] * t.im[c * n + k];
      sumIm += im[r * n + k] * t.re[c * n + k] - re[r * n + k] * t.im[c * n + k];
    }
    double rateRe = t.re[r * n + r] + t.re[c * n + c];
    double rateIm = t.im[r * n + r] - t.im[c * n + c];
    double square = rateRe * rateRe + rateIm * rateIm;
    if (Math.sqrt(square) <= RESONANT * (Math.abs(t.re[r * n + r]) + Math.abs(t.im[r * n + r]))) {
      square = Math.abs(sumRe) + Math.abs(sumIm) <= tiny ? Double.POSITIVE_INFINITY : Double.NaN;
    }
    re[r * n + c] = -(sumRe * rateRe + sumIm * rateIm) / square;
    im[r * n + c] = r == c ? 0 : -(sumIm * rateRe - sumRe * rateIm) / square;
    re[c * n + r] = re[r * n + c];
    im[c * n + r] = -im[r * n + c];
  }

  /** A B + sign·C D. */
  private static double[] sum(double[] a, double[] b, int sign, double[] c, double[] d) {
    return Matrices.plus(Matrices.product(a, b), sign, Matrices.product(c, d));
  }
}
