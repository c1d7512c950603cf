package org.quasipotential.solver;

import java.util.function.Supplier;
import org.quasipotential.mesh.Blocks;
import org.quasipotential.support.Workers;

/** Visits the rows of all blocks along one axis, each with some nodes of the blocks beside it. */
final class Lines {
  /** The nodes on either side of the block's own 8. */
  static final int PAD = 3;

  static final int LENGTH = Blocks.EDGE + 2 * PAD;

  /** The most nodes along an axis in a window of {@link #greatest}. */
  private static final int WINDOW = 5;

  /** Works on one row. */
  @FunctionalInterface
  interface Visitor {
    /** Visits the nodes at these addresses, of which the block's own start at {@link #PAD}. */
    void visit(int[] line);
  }

  /**
   * The first addresses of three blocks in a row.
   *
   * @param first the index along the axis of the middle block's first node
   */
  private record Run(int before, int own, int after, int first) {
    static Run of(int axis, Blocks blocks, int slot) {
      int own = slot * blocks.blockSize();
      int[] corner = {blocks.i(own), blocks.j(own), blocks.k(own)};
      int first = corner[axis];
      corner[axis] = first - Blocks.EDGE;
      int before = blocks.address(corner[0], corner[1], corner[2]);
      corner[axis] = first + Blocks.EDGE;
      return new Run(before, own, blocks.address(corner[0], corner[1], corner[2]), first);
    }

    /** The first address of the nodes with an index along the axis. */
    int layer(int axis, int index) {
      int start = index < first ? before : index < first + Blocks.EDGE ? own : after;
      return start + ((index % Blocks.EDGE) << (3 * axis));
    }
  }

  private Lines() {}

  /** Visits all rows, in parallel, with one visitor for each share of the blocks. */
  static void along(int axis, Blocks blocks, Workers workers, Supplier<Visitor> visitors) {
    int[] rows = rows(axis, blocks);
    int stride = 1 << (3 * axis);
    workers.forEach(
        blocks.capacity() / blocks.blockSize() - 1,
        16,
        (worker, from, to) -> {
          Visitor visitor = visitors.get();
          int[] line = new int[LENGTH];
          for (int slot = from + 1; slot <= to; slot++) {
            Run run = Run.of(axis, blocks, slot);
            for (int row : rows) {
              fill(line, run.before + row, run.own + row, run.after + row, stride);
              visitor.visit(line);
            }
          }
        });
  }

  /**
   * Replaces each entry by the greatest in a window of nodes, from {@code back} steps before it to
   * {@code ahead} after it on every axis. Beside a face the window shifts inward if {@code shift},
   * and is cut otherwise. It spans at most {@link #WINDOW} nodes. Slot 0 stands for the blocks that
   * are not in use.
   */
  static short[] greatest(
      short[] entries, int back, int ahead, boolean shift, Blocks blocks, Workers workers) {
    short[] result = entries;
    for (int axis = 0; axis < blocks.mesh().dimension(); axis++) {
      short[] source = result;
      short[] target = source.clone();
      int last = blocks.mesh().nodes(axis) - 1;
      int along = axis;
      int[] rows = rows(axis, blocks);
      workers.forEach(
          blocks.capacity() / blocks.blockSize() - 1,
          16,
          (worker, from, to) -> {
            int[] layers = new int[WINDOW];
            for (int slot = from + 1; slot <= to; slot++) {
              Run run = Run.of(along, blocks, slot);
              for (int n = run.first; n < run.first + Blocks.EDGE && n <= last; n++) {
                int low = Math.max(0, shift ? Math.min(n - back, last - back - ahead) : n - back);
                int high = Math.min(last, shift ? low + back + ahead : n + ahead);
                for (int m = 0; m < WINDOW; m++) {
                  layers[m] = run.layer(along, Math.min(low + m, high));
                }
                raise(source, layers, target, run.layer(along, n), rows);
              }
            }
          });
      result = target;
    }
    return result;
  }

  private static void raise(short[] source, int[] layers, short[] target, int to, int[] rows) {
    int a = layers[0];
    int b = layers[1];
    int c = layers[2];
    int d = layers[3];
    int e = layers[4];
    for (int row : rows) {
      int most = greater(greater(source[a + row], source[b + row]), source[c + row]);
      target[to + row] = (short) greater(most, greater(source[d + row], source[e + row]));
    }
  }

  /** The greater of two shorts, with no branch to mispredict. */
  private static int greater(int a, int b) {
    return a - ((a - b) & (a - b) >> 31);
  }

  /** Where in a block each row along an axis starts. */
  private static int[] rows(int axis, Blocks blocks) {
    int stride = 1 << (3 * axis);
    int[] rows = new int[blocks.blockSize() / Blocks.EDGE];
    for (int row = 0; row < rows.length; row++) {
      rows[row] = row % stride + row / stride * stride * Blocks.EDGE;
    }
    return rows;
  }

  private static void fill(int[] line, int before, int own, int after, int stride) {
    for (int n = 0; n < PAD; n++) {
      line[n] = before + (Blocks.EDGE - PAD + n) * stride;
      line[PAD + Blocks.EDGE + n] = after + n * stride;
    }
    for (int n = 0; n < Blocks.EDGE; n++) {
      line[PAD + n] = own + n * stride;
    }
  }
}
