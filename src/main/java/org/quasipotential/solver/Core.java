package org.quasipotential.solver;

import org.quasipotential.mesh.Blocks;
import org.quasipotential.mesh.Mesh;
import org.quasipotential.support.Workers;

/** Cuts values down to the nodes that are wanted, with a rim around them. */
final class Core {
  private static final int SHARE = 2048;

  private Core() {}

  /** Leaves NaN at all nodes more than so many layers from those up to a cap. */
  static void keep(
      Problem problem, Blocks blocks, double[] values, double cap, int layers, Workers workers) {
    short[] core = of(problem, blocks, values, cap, workers);
    short[] kept = Lines.greatest(core, layers, layers, false, blocks, workers);
    workers.forEach(
        values.length,
        SHARE,
        (worker, from, to) -> {
          for (int at = from; at < to; at++) {
            values[at] = kept[at] == 0 ? Double.NaN : values[at];
          }
        });
  }

  /** 1 at the nodes up to the cap and beside the attractor, and 0 elsewhere. */
  private static short[] of(
      Problem problem, Blocks blocks, double[] values, double cap, Workers workers) {
    Mesh mesh = blocks.mesh();
    short[] core = new short[values.length];
    workers.forEach(
        values.length,
        SHARE,
        (worker, from, to) -> {
          for (int at = from; at < to; at++) {
            core[at] = (short) (values[at] <= cap ? 1 : 0);
          }
        });
    markValleys(blocks, values, cap, core, workers);
    for (Surroundings.Node node : Surroundings.of(problem.sources(), mesh, 1)) {
      int address = blocks.address(node.i(), node.j(), node.k());
      core[address] = (short) (address >= blocks.blockSize() ? 1 : 0);
    }
    return core;
  }

  /** Adds to the core the nodes beside which a thin valley dips to the cap between nodes. */
  private static void markValleys(
      Blocks blocks, double[] values, double cap, short[] core, Workers workers) {
    Lines.Visitor parabola =
        line -> {
          for (int n = Lines.PAD; n < Lines.PAD + Blocks.EDGE; n++) {
            double u = values[line[n]];
            double before = values[line[n - 1]];
            double after = values[line[n + 1]];
            if (u > cap && u <= before && u <= after) {
              double dip = (after - before) * (after - before) / (8 * (before - 2 * u + after));
              core[line[n]] = (short) (core[line[n]] | (u - dip <= cap ? 1 : 0));
            }
          }
        };
    for (int axis = 0; axis < blocks.mesh().dimension(); axis++) {
      Lines.along(axis, blocks, workers, () -> parabola);
    }
  }
}
