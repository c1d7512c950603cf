package org.quasipotential.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.quasipotential.action.Crossing;
import org.quasipotential.action.Track;
import org.quasipotential.mesh.Mesh;

/** A straight piece of a known path, at most a step long, in index coordinates. */
record Piece(Knot from, Knot to) {
  /** A point with U and p = ∇U there. */
  record Knot(double[] x, double u, double[] p) {
    /** The point at the share s of the way to another, by Hermite's cubic. */
    Knot toward(Knot other, double s) {
      double[] point = new double[3];
      double[] momentum = new double[3];
      double leaving = u - other.u;
      double arriving = leaving;
      for (int a = 0; a < 3; a++) {
        double chord = other.x[a] - x[a];
        point[a] = x[a] + s * chord;
        momentum[a] = p[a] + s * (other.p[a] - p[a]);
        leaving += p[a] * chord;
        arriving += other.p[a] * chord;
      }
      double bend = s * (1 - s) * ((1 - s) * leaving - s * arriving);
      return new Knot(point, u + s * (other.u - u) + bend, momentum);
    }
  }

  /**
   * The pieces of an exit that lie in the box, in order: its path, its gate and its fall. It has
   * none unless its barrier is known.
   *
   * @param height the field's value on the attractor
   */
  static List<Piece> of(Crossing exit, double height, Mesh mesh) {
    List<Piece> pieces = new ArrayList<>();
    if (!exit.known()) {
      return pieces;
    }
    Track path = exit.path();
    List<Knot> knots = new ArrayList<>();
    for (int n = 0; n < path.points().length; n++) {
      double[] p = Arrays.copyOf(path.momenta()[n], 3);
      Arrays.setAll(p, a -> p[a] * mesh.step(a));
      knots.add(new Knot(Surroundings.index(mesh, path.points()[n]), height + path.values()[n], p));
    }
    cut(knots, mesh, pieces);
    List<Knot> gate = level(exit.gate().points(), height + exit.barrier(), mesh);
    gate.add(gate.get(0));
    cut(gate, mesh, pieces);
    cut(level(exit.fall(), height + exit.barrier(), mesh), mesh, pieces);
    return pieces;
  }

  /** Points that the flow joins at no cost. */
  private static List<Knot> level(double[][] points, double value, Mesh mesh) {
    List<Knot> knots = new ArrayList<>();
    for (double[] point : points) {
      knots.add(new Knot(Surroundings.index(mesh, point), value, new double[3]));
    }
    return knots;
  }

  /** Passes over knots that crowd, as they do where a path lingers, and cuts up long chords. */
  private static void cut(List<Knot> knots, Mesh mesh, List<Piece> pieces) {
    for (int first = 0, last = 1; last < knots.size(); last++) {
      Knot from = knots.get(first);
      Knot to = knots.get(last);
      double length = new Piece(from, to).length();
      if (length > 0.1 || last == knots.size() - 1) {
        int count = 1 + (int) Math.min(length, Mesh.MAX_NODES);
        for (int n = 0; n < count; n++) {
          Piece piece =
              new Piece(from.toward(to, 1.0 * n / count), from.toward(to, (n + 1.0) / count));
          if (isInside(piece.from.x, mesh) && isInside(piece.to.x, mesh)) {
            pieces.add(piece);
          }
        }
        first = last;
      }
    }
  }

  private static boolean isInside(double[] x, Mesh mesh) {
    boolean inside = true;
    for (int a = 0; a < 3; a++) {
      inside &= x[a] >= 0 && x[a] <= mesh.nodes(a) - 1;
    }
    return inside;
  }

  double length() {
    return Trace.length(to.x[0] - from.x[0], to.x[1] - from.x[1], to.x[2] - from.x[2]);
  }

  /** The share of the piece at which it is nearest to a point. */
  double nearest(double x, double y, double z) {
    double dx = to.x[0] - from.x[0];
    double dy = to.x[1] - from.x[1];
    double dz = to.x[2] - from.x[2];
    double along = (x - from.x[0]) * dx + (y - from.x[1]) * dy + (z - from.x[2]) * dz;
    return along > 0 ? Math.min(1, along / (dx * dx + dy * dy + dz * dz)) : 0;
  }

  /** The distance from a point, in steps. */
  double distance(double x, double y, double z) {
    double s = nearest(x, y, z);
    return Trace.length(
        from.x[0] + s * (to.x[0] - from.x[0]) - x,
        from.x[1] + s * (to.x[1] - from.x[1]) - y,
        from.x[2] + s * (to.x[2] - from.x[2]) - z);
  }

  /** The lowest corners of the cells that come within a margin of the piece. */
  List<int[]> cells(double margin, Mesh mesh) {
    return nodes(margin, 0, mesh);
  }

  /** All corners of the cells that it lies in. */
  List<int[]> corners(Mesh mesh) {
    return nodes(0, 1, mesh);
  }

  private List<int[]> nodes(double margin, int beyond, Mesh mesh) {
    int[] low = new int[3];
    int[] high = new int[3];
    for (int a = 0; a < 3; a++) {
      low[a] = Math.max(0, (int) (Math.min(from.x[a], to.x[a]) - margin));
      high[a] = Math.min(mesh.nodes(a) - 1, (int) (Math.max(from.x[a], to.x[a]) + margin) + beyond);
    }
    List<int[]> nodes = new ArrayList<>();
    for (int k = low[2]; k <= high[2]; k++) {
      for (int j = low[1]; j <= high[1]; j++) {
        for (int i = low[0]; i <= high[0]; i++) {
          nodes.add(new int[] {i, j, k});
        }
      }
    }
    return nodes;
  }
}
