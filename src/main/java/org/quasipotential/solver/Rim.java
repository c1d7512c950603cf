package org.quasipotential.solver;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.quasipotential.mesh.Blocks;
import org.quasipotential.mesh.Mesh;
import org.quasipotential.support.Workers;

/** Finds the nodes with a value that lie beside a node of the mesh that has none. */
final class Rim {
  private final Blocks blocks;
  private final Mesh mesh;
  private final double[] values;

  private Rim(Blocks blocks, double[] values) {
    this.blocks = blocks;
    this.values = values;
    mesh = blocks.mesh();
  }

  /** Their addresses. */
  static int[] of(Blocks blocks, double[] values, Workers workers) {
    Rim rim = new Rim(blocks, values);
    int size = blocks.blockSize();
    boolean[] full = new boolean[values.length / size];
    workers.forEach(
        full.length,
        64,
        (worker, from, to) -> {
          for (int slot = from; slot < to; slot++) {
            full[slot] = rim.isFull(slot * size);
          }
        });
    int[][] found = new int[full.length][0];
    workers.forEach(
        full.length - 1,
        16,
        (worker, from, to) -> {
          for (int slot = from + 1; slot <= to; slot++) {
            if (!full[slot] || !rim.isAmongFull(slot * size, full)) {
              found[slot] = rim.within(slot * size);
            }
          }
        });
    return Arrays.stream(found).flatMapToInt(IntStream::of).toArray();
  }

  private boolean isFull(int start) {
    int at = start;
    while (at < start + blocks.blockSize() && !Double.isNaN(values[at])) {
      at++;
    }
    return at == start + blocks.blockSize();
  }

  private boolean isAmongFull(int start, boolean[] full) {
    for (int side = 0; side < 2 * mesh.dimension(); side++) {
      int[] node = {blocks.i(start), blocks.j(start), blocks.k(start)};
      node[side / 2] += side % 2 == 0 ? -Blocks.EDGE : Blocks.EDGE;
      if (!full[blocks.address(node[0], node[1], node[2]) / blocks.blockSize()]) {
        return false;
      }
    }
    return true;
  }

  private int[] within(int start) {
    int[] found = new int[blocks.blockSize()];
    int count = 0;
    for (int at = start; at < start + found.length; at++) {
      if (!Double.isNaN(values[at]) && holds(blocks.i(at), blocks.j(at), blocks.k(at))) {
        found[count++] = at;
      }
    }
    return Arrays.copyOf(found, count);
  }

  private boolean holds(int i, int j, int k) {
    return (i > 0 && lacks(i - 1, j, k))
        || (j > 0 && lacks(i, j - 1, k))
        || (k > 0 && lacks(i, j, k - 1))
        || (i + 1 < mesh.nodes(0) && lacks(i + 1, j, k))
        || (j + 1 < mesh.nodes(1) && lacks(i, j + 1, k))
        || (k + 1 < mesh.nodes(2) && lacks(i, j, k + 1));
  }

  private boolean lacks(int i, int j, int k) {
    return Double.isNaN(values[blocks.address(i, j, k)]);
  }
}
