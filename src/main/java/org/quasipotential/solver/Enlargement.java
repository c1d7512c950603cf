package org.quasipotential.solver;

import java.util.Optional;
import org.quasipotential.mesh.Blocks;
import org.quasipotential.mesh.Mesh;
import org.quasipotential.solver.Iteration.Shortfall;
import org.quasipotential.support.Workers;

/**
 * A grid's values on a finer mesh, by interpolation, for a grid that is accurate nearly everywhere.
 * Only patches around its doubtful nodes are traced, so a node takes 8 bytes instead of about 50.
 */
record Enlargement(Blocks blocks, double[] values) {
  /**
   * A patch reaches so many fine steps past a doubtful node, to give its traces ground to end on.
   */
  private static final int MARGIN = 12;

  /** A node whose trace leaves its patch keeps its value if its doubt is within so many slacks. */
  private static final double BEARABLE = 4;

  /** Empty if too much is in doubt, or if the traces of doubtful nodes leave their patches. */
  static Optional<Enlargement> of(
      Problem problem, Grid coarse, Mesh mesh, double slack, Workers workers) {
    Gauge gauge = Gauge.of(problem, coarse, false);
    Blocks patches = patches(coarse, gauge, mesh, slack);
    if (patches.capacity() > coarse.values.length || !coarse.holdsLevel(problem, false, workers)) {
      return Optional.empty();
    }
    Resampling resampling = new Resampling(coarse, mesh);
    double[] traced = resampling.values(patches, workers);
    if (patches.capacity() > patches.blockSize()) {
      Grid grid =
          new Grid(problem, patches, traced, new float[traced.length], Grid.Origin.INTERPOLATED);
      new Transfer(coarse, mesh, workers).inherit(grid);
      grid.bePartOf(coarse);
      float[] doubts = grid.doubts.clone();
      new Iteration(problem, grid, true, slack, workers)
          .run(Shortfall.IGNORE, done -> problem.progress().step("Refining", 0));
      for (int at = 0; at < traced.length; at++) {
        boolean doubtful =
            Float.isFinite(doubts[at]) && gauge.share(doubts[at], traced[at]) > BEARABLE * slack;
        if (doubtful && traced[at] <= gauge.level() && Float.isInfinite(grid.doubts[at])) {
          return Optional.empty();
        }
      }
    }
    Blocks blocks = resampling.cover();
    double[] values = resampling.values(blocks, workers);
    for (int at = patches.blockSize(); at < traced.length; at += patches.blockSize()) {
      int start = blocks.address(patches.i(at), patches.j(at), patches.k(at));
      if (start >= blocks.blockSize()) {
        System.arraycopy(traced, at, values, start, blocks.blockSize());
      }
    }
    return Optional.of(new Enlargement(blocks, values));
  }

  /** The blocks around the doubtful nodes. It stops once they take more room than the grid. */
  private static Blocks patches(Grid coarse, Gauge gauge, Mesh mesh, double slack) {
    Blocks patches = new Blocks(mesh);
    for (int at = 0;
        at < coarse.values.length && patches.capacity() <= coarse.values.length;
        at++) {
      double value = coarse.values[at];
      boolean doubtful = gauge.share(coarse.doubts[at], value) > slack || coarse.confined[at];
      if (value <= gauge.level() && doubtful) {
        Blocks own = coarse.blocks;
        claim(
            patches, Surroundings.index(mesh, coarse.mesh.point(own.i(at), own.j(at), own.k(at))));
      }
    }
    return patches;
  }

  private static void claim(Blocks patches, double[] index) {
    int[] low = new int[3];
    int[] high = new int[3];
    for (int a = 0; a < 3; a++) {
      low[a] = Math.max(0, (int) index[a] - MARGIN) & -Blocks.EDGE;
      high[a] = Math.min(patches.mesh().nodes(a) - 1, (int) index[a] + MARGIN);
    }
    for (int k = low[2]; k <= high[2]; k += Blocks.EDGE) {
      for (int j = low[1]; j <= high[1]; j += Blocks.EDGE) {
        for (int i = low[0]; i <= high[0]; i += Blocks.EDGE) {
          patches.claim(i, j, k);
        }
      }
    }
  }
}
