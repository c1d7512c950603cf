package org.quasipotential.analysis;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.quasipotential.mesh.Blocks;
import org.quasipotential.mesh.Extent;
import org.quasipotential.mesh.Field;
import org.quasipotential.mesh.Mesh;
import org.quasipotential.model.Box;
import org.quasipotential.numerics.Matrices;

/** Measures of a field's computed region. */
final class Fields {
  private Fields() {}

  /** The mesh's step on each axis. */
  static double[] steps(Mesh mesh) {
    double[] steps = new double[mesh.dimension()];
    Arrays.setAll(steps, mesh::step);
    return steps;
  }

  /** The box's width on each axis. */
  static double[] widths(Box box) {
    return Matrices.minus(box.max(), box.min());
  }

  /** The point of the box nearest to x. */
  static double[] clamp(Box box, double[] x) {
    double[] inside = new double[x.length];
    Arrays.setAll(inside, a -> Math.max(box.min(a), Math.min(box.max(a), x[a])));
    return inside;
  }

  /** How many cells x lies outside the mesh; 0 inside it. */
  static double cellsOutside(Mesh mesh, double[] x) {
    return Matrices.distance(x, clamp(mesh.box(), x), steps(mesh));
  }

  /** Whether x is within a cell of a face. */
  static boolean isOnFace(Mesh mesh, double[] x) {
    return IntStream.range(0, x.length)
        .anyMatch(a -> mesh.index(a, x[a]) < 1 || mesh.index(a, x[a]) > mesh.nodes(a) - 2);
  }

  /** The box around the nodes with values up to a level, one step wider where the mesh allows. */
  static Box extent(Field field, double level) {
    Mesh mesh = field.mesh();
    Extent extent = Extent.of(field, level);
    if (extent.isEmpty()) {
      return mesh.box();
    }
    double[] min = new double[mesh.dimension()];
    double[] max = new double[mesh.dimension()];
    Arrays.setAll(min, a -> mesh.coordinate(a, Math.max(0, extent.first(a) - 1)));
    Arrays.setAll(max, a -> mesh.coordinate(a, Math.min(mesh.nodes(a) - 1, extent.last(a) + 1)));
    return new Box(min, max);
  }

  /**
   * The value at x, but not below the least corner of its cell. Across a valley that the mesh does
   * not resolve, the cubic can dip far too low, even below 0.
   */
  static double cautious(Field field, double[] x) {
    Mesh mesh = field.mesh();
    double least = Double.NaN;
    for (int corner = 0; corner < 1 << x.length; corner++) {
      int[] node = new int[3];
      for (int a = 0; a < x.length; a++) {
        node[a] = (int) mesh.index(a, x[a]) + (corner >> a & 1);
      }
      double value = field.at(node[0], node[1], node[2]);
      least = Double.isNaN(least) || value < least ? value : least;
    }
    return Math.max(Math.max(0, least), field.valueAt(x));
  }

  /** The lowest computed node within so many cells of x on each axis. */
  static Optional<double[]> lowestNear(Field field, double[] x, int cells) {
    Mesh mesh = field.mesh();
    int[] centre = nearestNode(mesh, x);
    int stride = 1 + cells / 12;
    int depth = x.length == 2 ? 0 : cells;
    double least = Double.POSITIVE_INFINITY;
    double[] lowest = null;
    for (int k = centre[2] - depth; k <= centre[2] + depth; k += stride) {
      for (int j = centre[1] - cells; j <= centre[1] + cells; j += stride) {
        for (int i = centre[0] - cells; i <= centre[0] + cells; i += stride) {
          if (field.at(i, j, k) < least) {
            least = field.at(i, j, k);
            lowest = mesh.point(i, j, k);
          }
        }
      }
    }
    return Optional.ofNullable(lowest);
  }

  /** The nodes that are joined to x at less than a depth above a height, measured from that. */
  static Field hollow(Field field, double[] x, double height, double depth) {
    Mesh mesh = field.mesh();
    Field.Builder hollow = Field.builder(mesh);
    Blocks blocks = new Blocks(mesh);
    BitSet seen = new BitSet();
    Deque<int[]> open = new ArrayDeque<>(List.of(nearestNode(mesh, x)));
    while (!open.isEmpty()) {
      int[] node = open.remove();
      double rise = field.at(node[0], node[1], node[2]) - height;
      if (rise < depth && !seen.get(blocks.claim(node[0], node[1], node[2]))) {
        seen.set(blocks.address(node[0], node[1], node[2]));
        hollow.set(node[0], node[1], node[2], rise);
        for (int side = 0; side < 2 * mesh.dimension(); side++) {
          int[] next = node.clone();
          next[side / 2] += side % 2 == 0 ? -1 : 1;
          open.add(next);
        }
      }
    }
    return hollow.build();
  }

  /** The three indices of the node nearest to x, which may lie outside the mesh. */
  static int[] nearestNode(Mesh mesh, double[] x) {
    int[] node = new int[3];
    for (int a = 0; a < x.length; a++) {
      node[a] = (int) Math.rint(Math.max(-1e6, Math.min(1e6, mesh.index(a, x[a]))));
    }
    return node;
  }
}
