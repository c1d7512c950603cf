package org.quasipotential.analysis;

import java.util.BitSet;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.quasipotential.mesh.Mesh;

/**
 * Where one well can be the least, going by rough fields and allowing for their error. A path of
 * least action to such a place stays among such places, so the well can be solved on them alone.
 * That also spares it the plateau behind its exits, which is slow to refine.
 */
final class Territory implements Predicate<double[]> {

  private final Mesh mesh;

  /** The rough cells, by their first corners, that lie within a cell of such a node. */
  private final BitSet cells = new BitSet();

  /** A well may lie so far above another in the rough fields, and yet be the least. */
  Territory(Wells rough, int index, double doubt) {
    mesh = rough.mesh();
    // A well that is narrower than a rough cell may be the least at none of the nodes.
    for (double[] x : rough.attractor(index).points()) {
      int[] node = Fields.nearestNode(mesh, x);
      add(node[0], node[1], node[2]);
    }
    rough
        .solution(index)
        .orElseThrow()
        .field()
        .forEach(
            (i, j, k, u) -> {
              double low = rough.height(index) + u - doubt;
              if (IntStream.range(0, rough.size())
                  .noneMatch(w -> rough.height(w) + rough.at(w, i, j, k) < low)) {
                add(i, j, k);
              }
            });
  }

  private void add(int i, int j, int k) {
    for (int z = Math.max(0, k - 2); z < Math.min(mesh.nodes(2), k + 2); z++) {
      for (int y = Math.max(0, j - 2); y < Math.min(mesh.nodes(1), j + 2); y++) {
        cells.set(cell(Math.max(0, i - 2), y, z), cell(Math.min(mesh.nodes(0), i + 2), y, z));
      }
    }
  }

  @Override
  public boolean test(double[] x) {
    return cells.get(cell(corner(0, x), corner(1, x), mesh.dimension() < 3 ? 0 : corner(2, x)));
  }

  private int corner(int axis, double[] x) {
    return Math.max(0, Math.min(mesh.nodes(axis) - 2, (int) mesh.index(axis, x[axis])));
  }

  private int cell(int i, int j, int k) {
    return i + mesh.nodes(0) * (j + mesh.nodes(1) * k);
  }
}
