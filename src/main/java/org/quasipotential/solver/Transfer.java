package org.quasipotential.solver;

import java.util.concurrent.atomic.DoubleAccumulator;
import org.quasipotential.mesh.Blocks;
import org.quasipotential.mesh.Mesh;
import org.quasipotential.support.Workers;

/** Carries a grid to another mesh of the same box, or compares it with a grid there. */
final class Transfer {
  private static final int SHARE = 2048;

  private final Grid source;
  private final Mesh mesh;
  private final Workers workers;
  private final Resampling resampling;

  Transfer(Grid source, Mesh mesh, Workers workers) {
    this.workers = workers;
    this.source = source;
    this.mesh = mesh;
    resampling = new Resampling(source, mesh);
  }

  /**
   * The grid of the nodes up to {@code excess} times the level, with a rim around them.
   *
   * @param last whether this is the user's mesh; others need a wider rim, to cover the next
   */
  Grid grid(Problem problem, double excess, boolean last) {
    Blocks blocks = resampling.cover();
    double[] values = resampling.values(blocks, workers);
    double cap = excess * problem.level(last ? 1 : 0, blocks, values);
    Core.keep(problem, blocks, values, cap, last ? 1 : 2, workers);
    Grid grid =
        new Grid(problem, blocks, values, new float[values.length], Grid.Origin.INTERPOLATED);
    inherit(grid);
    return grid;
  }

  /** Gives each node a path's length and the doubts from the old cell that it lies in. */
  void inherit(Grid grid) {
    Blocks blocks = grid.blocks;
    grid.parent = resampling;
    float stretch =
        (float) Math.pow((double) mesh.size() / source.mesh.size(), 1.0 / mesh.dimension());
    float[] doubts = source.doubtsAround(workers);
    workers.forEach(
        grid.values.length,
        SHARE,
        (worker, from, to) -> {
          for (int at = from; at < to; at++) {
            if (!Double.isNaN(grid.values[at])) {
              int below = resampling.below(blocks.i(at), blocks.j(at), blocks.k(at));
              float low = source.lengths[below];
              int above = resampling.above(blocks.i(at), blocks.j(at), blocks.k(at));
              float high = source.lengths[above];
              grid.confined[at] = source.confined[below] && source.confined[above];
              grid.lengths[at] = stretch * (low > 0 && high > 0 ? (low + high) / 2 : low + high);
              grid.doubts[at] = doubts[below];
            }
          }
        });
  }

  /** Adds to the doubts of a grid on the new mesh what its differences from the source imply. */
  void doubt(Grid grid) {
    double[] values = resampling.values(grid.blocks, workers);
    for (int at = 0; at < values.length; at++) {
      double off = Math.abs(grid.values[at] - values[at]);
      grid.doubts[at] += Double.isNaN(off) ? Float.POSITIVE_INFINITY : (float) (off / Grid.GAIN);
    }
  }

  /** The greatest difference from a grid on the new mesh, where the source is up to a level. */
  double difference(Grid grid, double level) {
    Blocks blocks = grid.blocks;
    double[] values = resampling.values(blocks, workers);
    DoubleAccumulator greatest = new DoubleAccumulator(Math::max, 0);
    workers.forEach(
        values.length,
        SHARE,
        (worker, from, to) -> {
          double most = 0;
          for (int at = from; at < to; at++) {
            double difference = Math.abs(grid.values[at] - values[at]);
            boolean counts = values[at] <= level && !grid.confined[at];
            if (difference > most && counts && !grid.isOutlying(at, level)) {
              most = isSoundAt(blocks.i(at), blocks.j(at), blocks.k(at)) ? difference : most;
            }
          }
          greatest.accumulate(most);
        });
    return greatest.get();
  }

  /** Whether the old cell of a new node is whole, and has no kink and no confined node. */
  private boolean isSoundAt(int i, int j, int k) {
    int low = resampling.below(i, j, k);
    int high = resampling.above(i, j, k);
    int kinks = source.slopes.kinks[low] | source.slopes.kinks[high];
    return (kinks & resampling.between(i, j, k)) == 0
        && !Double.isNaN(source.values[low] + source.values[high])
        && !source.confined[low]
        && !source.confined[high];
  }
}
