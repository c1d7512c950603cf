package org.quasipotential.solver;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.PriorityQueue;
import org.quasipotential.mesh.Blocks;
import org.quasipotential.mesh.Mesh;

/**
 * Extends a grid where U has sunk below the level at its rim, as it does in a valley that a coarser
 * mesh did not resolve. The new nodes get their first values by straight segments.
 */
final class Growth {
  /** So many layers are always added. */
  private static final int RIM = 2;

  /** A new node, with the value and the path's length of the node that it was found from. */
  private record Bud(double after, int address, float length, int layer) {}

  private final Grid grid;
  private final Blocks blocks;
  private final Mesh mesh;
  private final Medium medium;
  private final BitSet found = new BitSet();
  private final PriorityQueue<Bud> buds =
      new PriorityQueue<>(Comparator.comparingDouble(Bud::after).thenComparingInt(Bud::address));
  private double[] values;
  private float[] lengths;

  private Growth(Problem problem, Grid grid) {
    this.grid = grid;
    blocks = grid.blocks;
    mesh = grid.mesh;
    medium = new Medium(problem.diffusion(), mesh);
    values = grid.values;
    lengths = grid.lengths;
  }

  /** The grid with up to so many more layers beside its nodes below a level. It spends the old. */
  static Grid of(Problem problem, Grid grid, double level, int layers) {
    Growth growth = new Growth(problem, grid);
    growth.seed(level);
    growth.spread((1 + layers / 8.0) * level, layers);
    int capacity = grid.blocks.capacity();
    double[] values = Arrays.copyOf(growth.values, capacity);
    float[] lengths = Arrays.copyOf(growth.lengths, capacity);
    Grid grown = grid.successor(problem, values, lengths);
    growth.found.stream().forEach(at -> grown.doubts[at] = Float.POSITIVE_INFINITY);
    return grown;
  }

  private void seed(double level) {
    for (int at = 0; at < grid.values.length; at++) {
      if (values[at] <= level) {
        budAround(at, 1);
      }
    }
  }

  private void spread(double cap, int layers) {
    while (!buds.isEmpty()) {
      Bud bud = buds.remove();
      double value = fromKnown(bud.address);
      if (Double.isFinite(value)) {
        values[bud.address] = value;
        lengths[bud.address] = bud.length + 1;
        if (bud.layer < RIM || (bud.layer < layers && value <= cap)) {
          budAround(bud.address, bud.layer + 1);
        }
      }
    }
  }

  private void budAround(int address, int layer) {
    for (int n = 0; n < 27; n++) {
      int i = blocks.i(address) + Neighbours.di(n);
      int j = blocks.j(address) + Neighbours.dj(n);
      int k = blocks.k(address) + Neighbours.dk(n);
      if (holds(i, j, k) && Double.isNaN(values[blocks.address(i, j, k)])) {
        int at = claim(i, j, k);
        if (!found.get(at)) {
          found.set(at);
          buds.add(new Bud(values[address], at, lengths[address], layer));
        }
      }
    }
  }

  private int claim(int i, int j, int k) {
    int address = blocks.claim(i, j, k);
    if (values.length < blocks.capacity()) {
      values = Blocks.grown(values, blocks.spareCapacity());
      lengths = Arrays.copyOf(lengths, values.length);
    }
    return address;
  }

  private boolean holds(int i, int j, int k) {
    return (i | j | k) >= 0 && i < mesh.nodes(0) && j < mesh.nodes(1) && k < mesh.nodes(2);
  }

  private double fromKnown(int address) {
    return new Segments(medium, blocks, values).from(address, at -> true);
  }
}
