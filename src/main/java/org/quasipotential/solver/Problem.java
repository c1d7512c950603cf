package org.quasipotential.solver;

import java.util.List;
import org.quasipotential.mesh.Blocks;
import org.quasipotential.mesh.Mesh;
import org.quasipotential.model.Model;
import org.quasipotential.support.Progress;

/** What stays the same on every mesh of a solve. */
record Problem(
    Diffusion diffusion,
    List<Source> sources,
    Mesh mesh,
    Faces faces,
    Settings settings,
    Progress progress) {
  /** Paths may run so many of the user's steps outside the box, so that it leaves no mark on U. */
  private static final double LEEWAY = 4;

  /**
   * That distance in the steps of a coarser mesh, but at least one. Paths that circle an unstable
   * orbit graze the box, and walls so near keep the passes from coming to rest. So where there is
   * room, each mesh has the whole leeway in its own steps.
   */
  double leeway(Mesh coarser) {
    if (settings.freedom() == Settings.Freedom.ROOM) {
      return LEEWAY;
    }
    double share = Math.pow((double) coarser.size() / (double) mesh.size(), 1.0 / mesh.dimension());
    return Math.max(1, LEEWAY * share);
  }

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
}
