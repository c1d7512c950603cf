package org.quasipotential.solver;

import java.util.stream.IntStream;
import org.quasipotential.mesh.Blocks;

/**
 * The nodes above the level whose traces have failed or not yet run. Straight segments make cliffs
 * and pits there, which would lead traces astray, so they are steered as the traced nodes beside
 * them.
 */
final class Outskirts {
  private final Grid grid;
  private final int[] addresses;
  private final double[] hidden;

  /** Takes their values out of a grid. */
  Outskirts(Grid grid, double level) {
    this.grid = grid;
    int candidates = level == Double.POSITIVE_INFINITY ? 0 : grid.values.length;
    addresses = IntStream.range(0, candidates).filter(at -> grid.isOutlying(at, level)).toArray();
    hidden = new double[addresses.length];
    for (int n = 0; n < addresses.length; n++) {
      hidden[n] = grid.values[addresses[n]];
      grid.values[addresses[n]] = Double.NaN;
    }
  }

  /** Puts the values back, and spreads the others' slopes over them, layer by layer. */
  void restore() {
    float[] gradient = grid.slopes.gradient;
    for (int n = 0; n < addresses.length; n++) {
      grid.values[addresses[n]] = hidden[n];
      grid.slopes.roughness[addresses[n]] = Slopes.ROUGHEST;
    }
    int[] open = addresses;
    for (int before = -1; open.length != before; ) {
      before = open.length;
      float[] layer = new float[3 * open.length];
      for (int n = 0; n < open.length; n++) {
        average(open[n], layer, 3 * n);
      }
      for (int n = 0; n < open.length; n++) {
        System.arraycopy(layer, 3 * n, gradient, 3 * open[n], 3);
      }
      open = IntStream.of(open).filter(at -> Float.isNaN(gradient[3 * at])).toArray();
    }
  }

  /** The mean slope of a node's neighbours that have one; NaN if none has. */
  private void average(int address, float[] target, int to) {
    Blocks blocks = grid.blocks;
    float[] gradient = grid.slopes.gradient;
    int known = 0;
    for (int n = 0; n < 27; n++) {
      int at =
          blocks.address(
              blocks.i(address) + Neighbours.di(n),
              blocks.j(address) + Neighbours.dj(n),
              grid.mesh.dimension() == 2 ? 0 : blocks.k(address) + Neighbours.dk(n));
      if (!Float.isNaN(gradient[3 * at])) {
        known++;
        for (int a = 0; a < 3; a++) {
          target[to + a] += gradient[3 * at + a];
        }
      }
    }
    for (int a = 0; a < 3; a++) {
      target[to + a] /= known;
    }
  }
}
