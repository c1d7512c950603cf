package org.quasipotential.action.reach;

/**
 * An element of a path: the polynomial through its start and four Radau points, the last of which
 * is its end. The action is summed at those four, to order 7.
 *
 * <p>Unlike Gauss's points, these damp a mode that is too fast for the element. So an unresolved
 * fluctuation costs too much rather than nothing, and the minimisation cannot profit by it.
 */
final class Radau {
  /** The points at which the action is summed. */
  static final int STAGES = 4;

  /** The start, then those points, on [0, 1]. */
  static final double[] NODES = {0, 0.08858795951270394, 0.4094668644407347, 0.787659461760847, 1};

  /** The weight of each node in the sum. */
  static final double[] WEIGHTS = {
    0, 0.22046221117676837, 0.3881934688431719, 0.3288443199800597, 0.0625
  };

  /** {@code SLOPES[k][j]} is the slope at node k of the polynomial that is 1 at node j alone. */
  static final double[][] SLOPES = new double[STAGES + 1][STAGES + 1];

  static {
    for (int k = 0; k <= STAGES; k++) {
      for (int j = 0; j <= STAGES; j++) {
        if (j != k) {
          SLOPES[k][j] = leading(0, j) / leading(0, k) / (NODES[k] - NODES[j]);
          SLOPES[k][k] -= SLOPES[k][j];
        }
      }
    }
  }

  private Radau() {}

  /** Among the nodes from {@code first} on, the polynomial that is 1 at node j alone, at s. */
  static double basis(int first, int j, double s) {
    double product = 1;
    for (int m = first; m <= STAGES; m++) {
      product *= m == j ? 1 : (s - NODES[m]) / (NODES[j] - NODES[m]);
    }
    return product;
  }

  /** The coefficient of that polynomial's highest power. */
  static double leading(int first, int j) {
    double product = 1;
    for (int m = first; m <= STAGES; m++) {
      product /= m == j ? 1 : NODES[j] - NODES[m];
    }
    return product;
  }
}
