package org.quasipotential.solver;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.quasipotential.mesh.Mesh;

/** The nodes around the attractors, where the field comes from their quadratic approximations. */
final class Surroundings {
  /**
   * A node near an attractor.
   *
   * @param hint the index of the attractor's point that is closest to it
   * @param distance from that point, in steps
   */
  record Node(int i, int j, int k, Source source, int hint, double distance) {}

  private Surroundings() {}

  /** The nodes within {@code layers} steps, on each axis, of a node nearest to an attractor. */
  static List<Node> of(List<Source> sources, Mesh mesh, int layers) {
    Map<Long, Node> nodes = new LinkedHashMap<>();
    sources.forEach(source -> addAlong(nodes, mesh, source, layers));
    return new ArrayList<>(nodes.values());
  }

  private static void addAlong(Map<Long, Node> nodes, Mesh mesh, Source source, int layers) {
    double[][] points = source.attractor().points();
    double[] previous = {-9, -9, -9};
    for (int p = 0; p < points.length; p++) {
      double[] from = index(mesh, points[p]);
      double[] to = index(mesh, points[(p + 1) % points.length]);
      int pieces = 1 + (int) (2 * distance(from, to[0], to[1], to[2]));
      for (int piece = 0; piece < pieces; piece++) {
        double[] at = new double[3];
        for (int a = 0; a < 3; a++) {
          at[a] = from[a] + (to[a] - from[a]) * piece / pieces;
        }
        if (distance(previous, at[0], at[1], at[2]) > 0.25) {
          previous = at;
          addAround(nodes, mesh, at, source, p, layers);
        }
      }
    }
  }

  private static void addAround(
      Map<Long, Node> nodes, Mesh mesh, double[] at, Source source, int p, int layers) {
    int[] low = new int[3];
    int[] high = new int[3];
    for (int a = 0; a < 3; a++) {
      low[a] = Math.max(0, (int) Math.round(at[a]) - layers);
      high[a] = Math.min(mesh.nodes(a) - 1, (int) Math.round(at[a]) + layers);
    }
    for (int k = low[2]; k <= high[2]; k++) {
      for (int j = low[1]; j <= high[1]; j++) {
        for (int i = low[0]; i <= high[0]; i++) {
          long key = i + mesh.nodes(0) * (j + (long) mesh.nodes(1) * k);
          Node known = nodes.get(key);
          double distance = distance(at, i, j, k);
          if (known == null || distance < known.distance()) {
            nodes.put(key, new Node(i, j, k, source, p, distance));
          }
        }
      }
    }
  }

  /** A point's fractional index on all three axes. */
  static double[] index(Mesh mesh, double[] point) {
    double[] index = new double[3];
    for (int a = 0; a < mesh.dimension(); a++) {
      index[a] = mesh.index(a, point[a]);
    }
    return index;
  }

  private static double distance(double[] from, double x, double y, double z) {
    double dx = x - from[0];
    double dy = y - from[1];
    double dz = z - from[2];
    return Math.sqrt(dx * dx + dy * dy + dz * dz);
  }
}
