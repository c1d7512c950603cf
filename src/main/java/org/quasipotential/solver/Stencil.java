package org.quasipotential.solver;

import org.quasipotential.mesh.Blocks;

/**
 * Cubic interpolation for the feet of traces. Unlike a field's own, it allocates nothing, gives no
 * gradient and expects all 4×4×4 nodes to have values. An instance serves one thread.
 */
final class Stencil {
  private final Blocks blocks;
  private final double[] values;
  private final int lastI;
  private final int lastJ;
  private final int lastK;
  private final double[] weights = new double[12];

  Stencil(Blocks blocks, double[] values) {
    this.blocks = blocks;
    this.values = values;
    lastI = blocks.mesh().nodes(0) - 1;
    lastJ = blocks.mesh().nodes(1) - 1;
    lastK = blocks.mesh().nodes(2) - 1;
    weights[8] = 1;
  }

  /** The address of the node nearest to a point in the box. */
  int nodeAt(double x, double y, double z) {
    return blocks.address((int) (x + 0.5), (int) (y + 0.5), (int) (z + 0.5));
  }

  /** The value at a fractional index in the box. */
  double valueAt(double x, double y, double z) {
    int i = place(0, x, lastI);
    int j = place(4, y, lastJ);
    int k = lastK == 0 ? 0 : place(8, z, lastK);
    // So many nodes of a row lie in the block of its first.
    int own = Math.min(4, Blocks.EDGE - i % Blocks.EDGE);
    double[] w = weights;
    double sum = 0;
    for (int c = 0; c < (lastK == 0 ? 1 : 4); c++) {
      for (int b = 0; b < 4; b++) {
        int first = blocks.address(i, j + b, k + c);
        int last = own == 4 ? first + 3 : blocks.address(i + 3, j + b, k + c);
        double row =
            w[0] * values[first]
                + w[1] * values[own > 1 ? first + 1 : last - 2]
                + w[2] * values[own > 2 ? first + 2 : last - 1]
                + w[3] * values[last];
        sum += w[4 + b] * w[8 + c] * row;
      }
    }
    return sum;
  }

  /** Sets one axis's Lagrange weights, and returns the first of its nodes. */
  private int place(int at, double index, int last) {
    int first = Math.max(0, Math.min(last - 3, (int) index - 1));
    weigh(index - first, weights, at);
    return first;
  }

  /** Writes Lagrange's weights for nodes 0 to 3 at p. */
  static void weigh(double p, double[] weights, int at) {
    double low = p * (p - 1);
    double high = (p - 2) * (p - 3);
    weights[at] = (1 - p) * high * (1.0 / 6);
    weights[at + 1] = p * high * 0.5;
    weights[at + 2] = (3 - p) * low * 0.5;
    weights[at + 3] = (p - 2) * low * (1.0 / 6);
  }
}
