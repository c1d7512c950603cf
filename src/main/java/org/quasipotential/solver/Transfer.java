package org.quasipotential.solver;

import java.util.concurrent.atomic.DoubleAccumulator;
import org.quasipotential.mesh.Blocks;
import org.quasipotential.mesh.Mesh;
import org.quasipotential.support.Workers;

/**
 * Carries U from a grid to another mesh of the same box. It blends, with trilinear weights w, the
 * terms U + ½∇U·(x − corner) of a cell's corners. That is exact for quadratics, and needs no node
 * outside the cell, so it works at the rim and rings little at kinks.
 */
final class Transfer {
  private static final int SHARE = 2048;

  private final Grid source;
  private final Mesh mesh;
  private final Workers workers;
  private final double[] scale = {1, 1, 1};

  /** A transfer that uses the slopes which the grid has now. */
  Transfer(Grid source, Mesh mesh, Workers workers) {
    this.workers = workers;
    this.source = source;
    this.mesh = mesh;
    for (int a = 0; a < mesh.dimension(); a++) {
      scale[a] = (source.mesh.nodes(a) - 1.0) / (mesh.nodes(a) - 1);
    }
  }

  /**
   * The grid of the nodes up to {@code excess} times the level, with a rim around them.
   *
   * @param last whether this is the user's mesh; others need a wider rim, to cover the next
   */
  Grid grid(Problem problem, double excess, boolean last) {
    Blocks blocks = cover();
    double[] values = new double[blocks.capacity()];
    float[] lengths = new float[values.length];
    interpolate(blocks, values, lengths);
    double cap = excess * problem.level(last ? 1 : 0, blocks, values);
    int layers = last ? 1 : 2;
    short[] core = core(problem, blocks, values, cap);
    short[] kept = Lines.greatest(core, layers, layers, false, blocks, workers);
    workers.forEach(
        values.length,
        SHARE,
        (worker, from, to) -> {
          for (int at = from; at < to; at++) {
            values[at] = kept[at] == 0 ? Double.NaN : values[at];
          }
        });
    return new Grid(problem, blocks, values, lengths, Grid.Origin.INTERPOLATED);
  }

  private void interpolate(Blocks blocks, double[] values, float[] lengths) {
    double stretch = Math.pow((double) mesh.size() / source.mesh.size(), 1.0 / mesh.dimension());
    workers.forEach(
        values.length,
        SHARE,
        (worker, from, to) -> {
          for (int at = from; at < to; at++) {
            int i = blocks.i(at);
            int j = blocks.j(at);
            int k = blocks.k(at);
            values[at] = at >= blocks.blockSize() ? valueAt(i, j, k) : Double.NaN;
            lengths[at] = Double.isNaN(values[at]) ? 0 : (float) (stretch * lengthAt(i, j, k));
          }
        });
  }

  /** 1 at the nodes up to the cap and beside the attractor, and 0 elsewhere. */
  private short[] core(Problem problem, Blocks blocks, double[] values, double cap) {
    short[] core = new short[values.length];
    workers.forEach(
        values.length,
        SHARE,
        (worker, from, to) -> {
          for (int at = from; at < to; at++) {
            core[at] = (short) (values[at] <= cap && problem.wants(blocks, at) ? 1 : 0);
          }
        });
    markValleys(problem, blocks, values, cap, core);
    for (Surroundings.Node node : Surroundings.of(problem.attractor(), mesh, 1)) {
      int address = blocks.address(node.i(), node.j(), node.k());
      core[address] = (short) (address >= blocks.blockSize() ? 1 : 0);
    }
    return core;
  }

  /** The greatest difference from a grid on the new mesh, at its nodes up to a level. */
  double difference(Grid grid, double level) {
    Blocks blocks = grid.blocks;
    DoubleAccumulator greatest = new DoubleAccumulator(Math::max, 0);
    workers.forEach(
        grid.values.length,
        SHARE,
        (worker, from, to) -> {
          double most = 0;
          for (int at = from; at < to; at++) {
            if (grid.values[at] <= level && grid.isWanted(at) && !grid.confined[at]) {
              int i = blocks.i(at);
              int j = blocks.j(at);
              int k = blocks.k(at);
              double difference = Math.abs(grid.values[at] - valueAt(i, j, k));
              most = difference > most && isSoundAt(i, j, k) ? difference : most;
            }
          }
          greatest.accumulate(most);
        });
    return greatest.get();
  }

  /** U at a node of the new mesh; NaN outside it, or if no corner of the old cell has a value. */
  private double valueAt(int i, int j, int k) {
    if (i >= mesh.nodes(0) || j >= mesh.nodes(1) || k >= mesh.nodes(2)) {
      return Double.NaN;
    }
    double x = i * scale[0];
    double y = j * scale[1];
    double z = k * scale[2];
    int i0 = (int) (x + 1e-9);
    int j0 = (int) (y + 1e-9);
    int k0 = (int) (z + 1e-9);
    float[] gradient = source.slopes.gradient;
    double total = 0;
    double blend = 0;
    double lean = 0;
    for (int ck = k0; ck < z + (1 - 1e-9); ck++) {
      for (int cj = j0; cj < y + (1 - 1e-9); cj++) {
        for (int ci = i0; ci < x + (1 - 1e-9); ci++) {
          int at = source.blocks.address(ci, cj, ck);
          if (!Double.isNaN(source.values[at])) {
            double dx = x - ci;
            double dy = y - cj;
            double dz = z - ck;
            double weight = (1 - Math.abs(dx)) * (1 - Math.abs(dy)) * (1 - Math.abs(dz));
            total += weight;
            blend += weight * source.values[at];
            lean +=
                weight
                    * (gradient[3 * at] * dx
                        + gradient[3 * at + 1] * dy
                        + gradient[3 * at + 2] * dz);
          }
        }
      }
    }
    // With corners missing this extrapolates uphill, and takes the whole of the linear term.
    return total > 1 - 1e-6 ? Math.abs(blend + lean / 2) : (blend + Math.max(0, lean)) / total;
  }

  private double lengthAt(int i, int j, int k) {
    double x = i * scale[0];
    double y = j * scale[1];
    double z = k * scale[2];
    double low = source.lengths[source.blocks.address((int) x, (int) y, (int) z)];
    double high = source.lengths[above(x, y, z)];
    return low > 0 && high > 0 ? (low + high) / 2 : low + high;
  }

  private int above(double x, double y, double z) {
    return source.blocks.address((int) Math.ceil(x), (int) Math.ceil(y), (int) Math.ceil(z));
  }

  /** Whether {@link #valueAt} reads no kink and no confined node for a node of the new mesh. */
  private boolean isSoundAt(int i, int j, int k) {
    double x = i * scale[0];
    double y = j * scale[1];
    double z = k * scale[2];
    int between = (x == (int) x ? 0 : 1) | (y == (int) y ? 0 : 2) | (z == (int) z ? 0 : 4);
    int low = source.blocks.address((int) x, (int) y, (int) z);
    int high = above(x, y, z);
    return ((source.slopes.kinks[low] | source.slopes.kinks[high]) & between) == 0
        && !source.confined[low]
        && !source.confined[high];
  }

  /** The blocks of the new mesh that lie within a step of the old grid's nodes. */
  private Blocks cover() {
    Blocks blocks = new Blocks(mesh);
    for (int row = source.blocks.blockSize(); row < source.values.length; row += Blocks.EDGE) {
      coverRow(row, blocks);
    }
    return blocks;
  }

  private void coverRow(int row, Blocks blocks) {
    int first = row;
    int last = row + Blocks.EDGE - 1;
    while (first <= last && Double.isNaN(source.values[first])) {
      first++;
    }
    while (first <= last && Double.isNaN(source.values[last])) {
      last--;
    }
    if (first > last) {
      return;
    }
    Blocks old = source.blocks;
    int lastI = highest(0, old.i(last));
    int lastJ = highest(1, old.j(row));
    int lastK = highest(2, old.k(row));
    for (int k = lowest(2, old.k(row)); k <= lastK; k += Blocks.EDGE) {
      for (int j = lowest(1, old.j(row)); j <= lastJ; j += Blocks.EDGE) {
        for (int i = lowest(0, old.i(first)); i <= lastI; i += Blocks.EDGE) {
          blocks.claim(i, j, k);
        }
      }
    }
  }

  /** The first index of the lowest new block within a step of an old index. */
  private int lowest(int axis, int index) {
    int low = Math.max(0, (int) ((index - 1) / scale[axis]) + 1) & ~7;
    return Math.min(low, highest(axis, index));
  }

  private int highest(int axis, int index) {
    return Math.min(mesh.nodes(axis) - 1, (int) ((index + 1) / scale[axis] - 1e-6)) & ~7;
  }

  /** Adds to the core the nodes beside which a thin valley dips to the cap between nodes. */
  private void markValleys(
      Problem problem, Blocks blocks, double[] values, double cap, short[] core) {
    Lines.Visitor parabola =
        line -> {
          for (int n = Lines.PAD; n < Lines.PAD + Blocks.EDGE; n++) {
            double u = values[line[n]];
            double before = values[line[n - 1]];
            double after = values[line[n + 1]];
            if (u > cap && u <= before && u <= after && problem.wants(blocks, line[n])) {
              double dip = (after - before) * (after - before) / (8 * (before - 2 * u + after));
              core[line[n]] = (short) (core[line[n]] | (u - dip <= cap ? 1 : 0));
            }
          }
        };
    for (int axis = 0; axis < mesh.dimension(); axis++) {
      Lines.along(axis, blocks, workers, () -> parabola);
    }
  }
}
