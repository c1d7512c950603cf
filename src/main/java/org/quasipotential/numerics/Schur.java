package org.quasipotential.numerics;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.hessenberg.HessenbergSimilarDecomposition_DDRM;

/**
 * Schur's form A = Q T Qᴴ of a real matrix, with Q unitary and T upper triangular, by the shifted
 * QR iteration. Complex arithmetic spares its users the 2 × 2 blocks of the real form. (Neither
 * EJML nor Commons Math gives access to one.)
 */
final class Schur {
  private static final int PATIENCE = 300;

  /** The real and imaginary parts of T. */
  final double[] re;

  final double[] im;

  /** The real and imaginary parts of Qᴴ; empty unless they were asked for. */
  final double[] basisRe;

  final double[] basisIm;

  private final int n;
  private final boolean whole;

  /**
   * Decomposes a finite matrix whose largest entry is about 1.
   *
   * @param whole whether Q and T are needed, or only the diagonal of T
   */
  Schur(double[] a, boolean whole) {
    this.whole = whole;
    n = Matrices.order(a);
    var hessenberg = new HessenbergSimilarDecomposition_DDRM(n);
    hessenberg.decompose(DMatrixRMaj.wrap(n, n, a.clone()));
    re = hessenberg.getH(null).data;
    im = new double[n * n];
    basisRe = whole ? Matrices.transpose(hessenberg.getQ(null).data) : new double[0];
    basisIm = new double[basisRe.length];
    for (int end = n - 1, sweeps = 0; end > 0; ) {
      int start = end;
      while (start > 0 && !negligible(start, sweeps)) {
        start--;
      }
      if (start == end) {
        end--;
        sweeps = 0;
      } else {
        sweep(start, end, ++sweeps);
      }
    }
  }

  /** Whether the entry left of a row's diagonal is 0 but for rounding; if so it is made 0. */
  private boolean negligible(int row, int sweeps) {
    int e = row * n + row - 1;
    double beside = size(e + 1) + size(e - n);
    double floor = sweeps < 30 ? 1e-30 : sweeps < PATIENCE ? 1e-16 : Double.POSITIVE_INFINITY;
    if (size(e) > 2e-16 * beside + floor) {
      return false;
    }
    re[e] = 0;
    im[e] = 0;
    return true;
  }

  private double size(int e) {
    return Math.abs(re[e]) + Math.abs(im[e]);
  }

  /** One QR step on the rows from start to end, which chases a bulge down the subdiagonal. */
  private void sweep(int start, int end, int count) {
    double[] shift = shift(end, count);
    for (int k = start; k < end; k++) {
      int e = k == start ? k * n + k : k * n + k - 1;
      double xRe = re[e] - (k == start ? shift[0] : 0);
      double xIm = im[e] - (k == start ? shift[1] : 0);
      double x = Math.sqrt(xRe * xRe + xIm * xIm);
      double length = Math.sqrt(x * x + re[e + n] * re[e + n] + im[e + n] * im[e + n]);
      if (length < 1e-150) {
        continue;
      }
      double phaseRe = x > 1e-150 ? xRe / x : 1;
      double phaseIm = x > 1e-150 ? xIm / x : 0;
      double c = x / length;
      double sRe = (phaseRe * re[e + n] + phaseIm * im[e + n]) / length;
      double sIm = (phaseIm * re[e + n] - phaseRe * im[e + n]) / length;
      rotate(re, im, e, k * n + (whole ? n - 1 : end), 1, n, c, sRe, sIm);
      if (k > start) {
        re[e + n] = 0;
        im[e + n] = 0;
      }
      rotate(re, im, (whole ? 0 : start) * n + k, Math.min(k + 2, end) * n + k, n, 1, c, sRe, -sIm);
      if (whole) {
        rotate(basisRe, basisIm, k * n, k * n + n - 1, 1, n, c, sRe, sIm);
      }
    }
  }

  /** Wilkinson's shift: the eigenvalue of the last 2 × 2 block that is nearer its last entry. */
  private double[] shift(int end, int count) {
    int d = end * n + end;
    if (count % 10 == 0) {
      // A matrix that only permutes the axes needs a push.
      return new double[] {re[d] + 0.75 * size(d - 1), im[d] + 0.4 * size(d - 1)};
    }
    double halfRe = (re[d - n - 1] - re[d]) / 2;
    double halfIm = (im[d - n - 1] - im[d]) / 2;
    double squareRe =
        halfRe * halfRe - halfIm * halfIm + re[d - n] * re[d - 1] - im[d - n] * im[d - 1];
    double squareIm = 2 * halfRe * halfIm + re[d - n] * im[d - 1] + im[d - n] * re[d - 1];
    double modulus = Math.sqrt(squareRe * squareRe + squareIm * squareIm);
    double greater = Math.sqrt((modulus + Math.abs(squareRe)) / 2);
    double lesser = greater > 0 ? squareIm / (2 * greater) : 0;
    double rootRe = squareRe >= 0 ? greater : lesser;
    double rootIm = squareRe >= 0 ? lesser : greater;
    double side = halfRe * rootRe + halfIm * rootIm > 0 ? -1 : 1;
    return new double[] {re[d] + halfRe + side * rootRe, im[d] + halfIm + side * rootIm};
  }

  /** Turns each pair (u, v) of entries an offset apart into (c u + s v, c v − s̄ u). */
  private static void rotate(
      double[] re,
      double[] im,
      int from,
      int to,
      int stride,
      int offset,
      double c,
      double sRe,
      double sIm) {
    for (int e = from; e <= to; e += stride) {
      double uRe = re[e];
      double uIm = im[e];
      double vRe = re[e + offset];
      double vIm = im[e + offset];
      re[e] = c * uRe + sRe * vRe - sIm * vIm;
      im[e] = c * uIm + sRe * vIm + sIm * vRe;
      re[e + offset] = c * vRe - sRe * uRe - sIm * uIm;
      im[e + offset] = c * vIm - sRe * uIm + sIm * uRe;
    }
  }
}
