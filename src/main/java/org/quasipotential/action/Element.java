package org.quasipotential.action;

/**
 * One element of a path, on 0 ≤ s ≤ 1: a quartic through five nodes, whose action is summed at the
 * four Gauss points. That is Gauss's collocation of Hamilton's equations, of order 8.
 */
final class Element {
  static final int POINTS = 4;
  static final int NODES = 5;

  /** Lobatto's points. */
  static final double[] NODE = {
    0, (1 - Math.sqrt(3.0 / 7)) / 2, 0.5, (1 + Math.sqrt(3.0 / 7)) / 2, 1
  };

  /** Gauss's points. */
  static final double[] POINT = new double[POINTS];

  static final double[] WEIGHT = new double[POINTS];

  /** For each Gauss point, the nodes' shares in the value there. */
  static final double[][] VALUE = new double[POINTS][];

  /** The same for the derivative. */
  static final double[][] SLOPE = new double[POINTS][];

  /** The nodes' shares in Legendre's quartic, which is 1 at both ends and 0 at the Gauss points. */
  static final double[] QUARTIC = {0.2, -7.0 / 15, 8.0 / 15, -7.0 / 15, 0.2};

  static {
    for (int g = 0; g < POINTS; g++) {
      int outer = g == 0 || g == POINTS - 1 ? 1 : -1;
      double radius = Math.sqrt((3 + 2 * outer * Math.sqrt(1.2)) / 7);
      POINT[g] = (1 + (g < 2 ? -radius : radius)) / 2;
      WEIGHT[g] = (18 - outer * Math.sqrt(30)) / 72;
      VALUE[g] = values(NODE, POINT[g]);
      SLOPE[g] = slopes(NODE, POINT[g]);
    }
  }

  private Element() {}

  /** Lagrange's polynomials through the abscissae, at s. */
  static double[] values(double[] abscissae, double s) {
    double[] values = new double[abscissae.length];
    for (int a = 0; a < values.length; a++) {
      values[a] = product(abscissae, a, a, s);
    }
    return values;
  }

  /** Their derivatives. */
  static double[] slopes(double[] abscissae, double s) {
    double[] slopes = new double[abscissae.length];
    for (int a = 0; a < slopes.length; a++) {
      for (int b = 0; b < slopes.length; b++) {
        slopes[a] += a == b ? 0 : product(abscissae, a, b, s) / (abscissae[a] - abscissae[b]);
      }
    }
    return slopes;
  }

  /** Σ shares[k]·vectors[first + k]. */
  static double[] combine(double[] shares, double[][] vectors, int first) {
    double[] sum = new double[vectors[first].length];
    for (int k = 0; k < shares.length; k++) {
      for (int i = 0; i < sum.length; i++) {
        sum[i] += shares[k] * vectors[first + k][i];
      }
    }
    return sum;
  }

  private static double product(double[] abscissae, int a, int skipped, double s) {
    double product = 1;
    for (int c = 0; c < abscissae.length; c++) {
      product *= c == a || c == skipped ? 1 : (s - abscissae[c]) / (abscissae[a] - abscissae[c]);
    }
    return product;
  }
}
