package org.quasipotential.solver;

import java.util.List;
import org.quasipotential.dynamics.Attractor;
import org.quasipotential.mesh.Blocks;
import org.quasipotential.mesh.Mesh;

/**
 * The faces of the box at which the front can stop: all but those that an attractor touches, where
 * it would stop at once.
 */
final class Faces {
  private static final double TOUCHING = 1.5;

  private final boolean[] touched = new boolean[6];
  private final int dimension;

  Faces(List<Source> sources, Mesh mesh) {
    dimension = mesh.dimension();
    sources.forEach(source -> touch(source.attractor(), mesh));
  }

  private void touch(Attractor attractor, Mesh mesh) {
    for (double[] point : attractor.points()) {
      for (int a = 0; a < dimension; a++) {
        double index = mesh.index(a, point[a]);
        touched[2 * a] |= index < TOUCHING;
        touched[2 * a + 1] |= index > mesh.nodes(a) - 1 - TOUCHING;
      }
    }
  }

  /** Whether an attractor touches a face across this axis. */
  boolean touched(int axis) {
    return touched[2 * axis] || touched[2 * axis + 1];
  }

  /** Whether a node is at most {@code depth} steps inside one of the faces. */
  boolean within(int depth, Mesh mesh, int i, int j, int k) {
    return within(depth, mesh, 0, i)
        || within(depth, mesh, 1, j)
        || (dimension == 3 && within(depth, mesh, 2, k));
  }

  /** The least value at such nodes; infinite if none has one. */
  double least(int depth, Blocks blocks, double[] values) {
    Mesh mesh = blocks.mesh();
    int size = blocks.blockSize();
    double least = Double.POSITIVE_INFINITY;
    for (int start = size; start < blocks.capacity(); start += size) {
      int layers = layers(depth, mesh, 0, blocks.i(start));
      layers |= layers(depth, mesh, 1, blocks.j(start)) << 8;
      layers |= dimension == 3 ? layers(depth, mesh, 2, blocks.k(start)) << 16 : 0;
      if (layers != 0) {
        least = Math.min(least, leastIn(layers, values, start, size));
      }
    }
    return least;
  }

  /** A bit for each of a block's layers across an axis, set if it is that near to a face. */
  private int layers(int depth, Mesh mesh, int axis, int first) {
    int layers = 0;
    for (int n = 0; n < Blocks.EDGE; n++) {
      layers |= within(depth, mesh, axis, first + n) ? 1 << n : 0;
    }
    return layers;
  }

  private static double leastIn(int layers, double[] values, int start, int size) {
    double least = Double.POSITIVE_INFINITY;
    for (int n = 0; n < size; n++) {
      int own = 1 << (n & 7) | 0x100 << (n >> 3 & 7) | 0x10000 << (n >> 6);
      if ((layers & own) != 0 && values[start + n] < least) {
        least = values[start + n];
      }
    }
    return least;
  }

  private boolean within(int depth, Mesh mesh, int axis, int index) {
    return (index <= depth && !touched[2 * axis])
        || (index >= mesh.nodes(axis) - 1 - depth && !touched[2 * axis + 1]);
  }
}
