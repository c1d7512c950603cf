package org.quasipotential.mesh;

/**
 * Interpolation by the cubic through 4 nodes along each axis, in index coordinates. Beside a face
 * the stencil shifts inward, and nodes of it that have no value are extrapolated from the others.
 */
final class Cubic {
  /** The patch is the stencil with 2 more nodes on each side, from which to extrapolate. */
  private static final int PATCH = 8;

  private static final int[] STRIDES = {1, PATCH, PATCH * PATCH};

  private Cubic() {}

  /** The value at a fractional index, with its gradient; NaN if no node nearby has a value. */
  static double at(Blocks blocks, double[] values, double[] index, double[] gradient) {
    Mesh mesh = blocks.mesh();
    int[] first = new int[3];
    double[][] weights = {{1, 0, 0, 0}, {1, 0, 0, 0}, {1, 0, 0, 0}};
    double[][] slopes = new double[3][4];
    for (int a = 0; a < mesh.dimension(); a++) {
      first[a] = Math.max(0, Math.min(mesh.nodes(a) - 4, (int) index[a] - 1));
      weigh(index[a] - first[a], weights[a], slopes[a]);
    }
    double[] stencil = new double[1 << (2 * mesh.dimension())];
    double sum = 0;
    for (int n = 0; n < stencil.length; n++) {
      stencil[n] =
          values[blocks.address(first[0] + (n & 3), first[1] + (n >> 2 & 3), first[2] + (n >> 4))];
      sum += stencil[n];
    }
    if (Double.isNaN(sum)) {
      complete(blocks, values, first, stencil);
    }
    double value = 0;
    gradient[0] = gradient[1] = gradient[2] = 0;
    for (int n = 0; n < stencil.length; n++) {
      int a = n & 3;
      int b = n >> 2 & 3;
      int c = n >> 4;
      value += weights[0][a] * weights[1][b] * weights[2][c] * stencil[n];
      gradient[0] += slopes[0][a] * weights[1][b] * weights[2][c] * stencil[n];
      gradient[1] += weights[0][a] * slopes[1][b] * weights[2][c] * stencil[n];
      gradient[2] += weights[0][a] * weights[1][b] * slopes[2][c] * stencil[n];
    }
    return value;
  }

  /** Lagrange's weights for nodes 0 to 3 at p, and their derivatives. */
  private static void weigh(double p, double[] weights, double[] slopes) {
    double q = p - 1;
    double r = p - 2;
    double s = p - 3;
    weights[0] = -q * r * s / 6;
    weights[1] = p * r * s / 2;
    weights[2] = -p * q * s / 2;
    weights[3] = p * q * r / 6;
    slopes[0] = -(q * r + q * s + r * s) / 6;
    slopes[1] = (p * r + p * s + r * s) / 2;
    slopes[2] = -(p * q + p * s + q * s) / 2;
    slopes[3] = (p * q + p * r + q * r) / 6;
  }

  /** Fills the stencil's gaps, always by the highest degree that the known nodes allow. */
  private static void complete(Blocks blocks, double[] values, int[] first, double[] stencil) {
    int dimension = blocks.mesh().dimension();
    int margin = dimension < 3 ? 0 : 2;
    double[] patch = new double[dimension < 3 ? PATCH * PATCH : PATCH * PATCH * PATCH];
    for (int n = 0; n < patch.length; n++) {
      int i = first[0] - 2 + n % PATCH;
      int j = first[1] - 2 + n / PATCH % PATCH;
      patch[n] = values[blocks.address(i, j, first[2] - margin + n / (PATCH * PATCH))];
    }
    int[] places = new int[stencil.length];
    for (int n = 0; n < stencil.length; n++) {
      places[n] = 2 + (n & 3) + PATCH * (2 + (n >> 2 & 3) + PATCH * (margin + (n >> 4)));
    }
    for (int points = 4; points > 0; ) {
      boolean filled = false;
      for (int n = 0; n < stencil.length; n++) {
        if (Double.isNaN(stencil[n])) {
          stencil[n] = extrapolate(patch, places[n], dimension, points);
          filled |= !Double.isNaN(stencil[n]);
        }
      }
      for (int n = 0; n < stencil.length; n++) {
        patch[places[n]] = stencil[n];
      }
      points = filled ? 4 : points - 1;
    }
  }

  /** The mean over the axis directions that have so many known nodes in a row; NaN if none has. */
  private static double extrapolate(double[] patch, int place, int dimension, int points) {
    double sum = 0;
    int count = 0;
    for (int side = 0; side < 2 * dimension; side++) {
      int sign = 2 * (side & 1) - 1;
      int stride = STRIDES[side >> 1];
      int end = place / stride % PATCH + sign * points;
      if (end >= 0 && end < PATCH) {
        double guess = 0;
        double binomial = -1;
        for (int m = 1; m <= points; m++) {
          binomial *= -(points - m + 1.0) / m;
          guess += binomial * patch[place + sign * stride * m];
        }
        if (!Double.isNaN(guess)) {
          sum += guess;
          count++;
        }
      }
    }
    return sum / count;
  }
}
