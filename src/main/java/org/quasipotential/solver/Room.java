package org.quasipotential.solver;

import java.util.List;
import org.quasipotential.mesh.Mesh;
import org.quasipotential.support.InputException;
import org.quasipotential.support.Numbers;
import org.quasipotential.support.Portion;

/** Refuses at once a solve that cannot fit in memory, going by the region on a coarse mesh. */
final class Room {
  /** The least that a reached node takes, so that nothing which would fit is refused. */
  private static final int BYTES = 20;

  /** So many coarse nodes give the region's volume to about a tenth. */
  private static final int ENOUGH = 2000;

  private Room() {}

  static void require(Problem problem, Mesh mesh) {
    double most = Math.min(Integer.MAX_VALUE, (double) Runtime.getRuntime().maxMemory() / BYTES);
    if (mesh.size() <= most || problem.settings().mayCoarsen()) {
      return;
    }
    double nodes = reached(problem, mesh);
    if (nodes > most) {
      double thinning = Math.pow(most / 2 / nodes, 1.0 / mesh.dimension());
      throw new InputException(
          "On the mesh "
              + mesh
              + " the field would have about "
              + Numbers.format(nodes, 2)
              + " nodes, too many for the "
              + (Runtime.getRuntime().maxMemory() >> 20)
              + " MB of memory that Java may use. Choose a mesh with at most "
              + Numbers.format(100 * thinning, 2)
              + "% as many nodes on each axis or an earlier stop, or allow more memory: java -Xmx8g"
              + " -jar ... on the command line, Edit > Options > Memory & Threads in Fiji.");
    }
  }

  /** About how many nodes the front would reach; 0 if they are few. */
  private static double reached(Problem problem, Mesh mesh) {
    List<Mesh> ladder = Ladder.upTo(mesh);
    for (Mesh coarse : ladder.subList(0, ladder.size() - 1)) {
      March march =
          new March(problem, coarse, 3, Portion.held(problem.progress(), "Sizing the field"));
      march.advance(problem.settings().stop());
      long count = march.field().count();
      if (count >= ENOUGH) {
        return (double) count * (double) mesh.size() / (double) coarse.size();
      }
    }
    return 0;
  }
}
