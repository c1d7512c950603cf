package org.quasipotential.solver;

import org.quasipotential.dynamics.Attractor;
import org.quasipotential.mesh.Blocks;
import org.quasipotential.mesh.Field;
import org.quasipotential.mesh.Mesh;
import org.quasipotential.model.Model;
import org.quasipotential.support.Progress;

/** What stays the same on every mesh of a solve. */
record Problem(
    Diffusion diffusion, Attractor attractor, Faces faces, Settings settings, Progress progress) {
  Model model() {
    return diffusion.model();
  }

  /** The level at which to stop, if the box counts as reached {@code depth} steps inside. */
  double level(int depth, Blocks blocks, double[] values) {
    Stop stop = settings.stop();
    return stop.atBoundary()
        ? Math.min(stop.level(), faces.least(depth, blocks, values))
        : stop.level();
  }

  /** Whether a node lies in the settings' region. */
  boolean wants(Mesh mesh, int i, int j, int k) {
    return settings.isEverywhere() || settings.region().test(mesh.point(i, j, k));
  }

  /** Whether the node at an address does. */
  boolean wants(Blocks blocks, int address) {
    return settings.isEverywhere()
        || wants(blocks.mesh(), blocks.i(address), blocks.j(address), blocks.k(address));
  }

  /** The field of the region's nodes up to a level. It takes the values over. */
  Field field(Blocks blocks, double[] values, double level) {
    for (int at = 0; at < values.length && !settings.isEverywhere(); at++) {
      values[at] = Double.isNaN(values[at]) || wants(blocks, at) ? values[at] : Double.NaN;
    }
    return new Field(blocks, values, level);
  }
}
