package org.quasipotential.solver;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.quasipotential.action.Crossing;
import org.quasipotential.solver.Piece.Knot;

/**
 * The known exits, as places where the traces of a pass may end. Backward in time the flow
 * contracts onto them, and they hold what a mesh resolves worst: saddles, unstable orbits, and
 * rides along a ridge. A piece serves only where the grid knows of no cheaper way to it, so a route
 * that the exits lack still shows in the field.
 */
final class Guides {
  /** A trace ends this many mesh steps from a piece, and a little farther for each of its steps. */
  private static final double GAP = 0.03;

  private static final double GAP_A_STEP = 0.004;
  private static final double WIDEST_GAP = 0.3;

  /** Past this share of its barrier, a path all but drifts. */
  private static final double FREE = 0.999;

  private static final double NONE = Double.POSITIVE_INFINITY;

  /** A piece with the length of the path up to it. */
  private record Guide(Piece piece, double length) {}

  private final BitSet near = new BitSet();
  private final Map<Integer, Double> barriers = new HashMap<>();
  private final Map<Integer, List<Guide>> cells = new HashMap<>();

  Guides(Problem problem, Grid grid, Gauge gauge) {
    // About the mesh's own error at a saddle.
    double margin = 0.5 / (grid.radius() * grid.radius());
    Stencil stencil = new Stencil(grid.blocks, grid.values);
    for (Source source : problem.sources()) {
      for (Crossing exit : source.exits()) {
        double pass = source.height() + exit.barrier();
        // What falls from an orbit in 3D is a sheet, which the nodes beside it do show.
        boolean ridge = grid.mesh.dimension() == 2 || exit.gate().points().length == 1;
        double length = 0;
        for (Piece piece : Piece.of(exit, source.height(), grid.mesh)) {
          Knot knot = piece.from();
          length += piece.length();
          double least = knot.u() - margin * Math.max(knot.u(), gauge.floor());
          if (highestCorner(piece, grid) < least) {
            break;
          } else if (!(stencil.valueAt(knot.x()[0], knot.x()[1], knot.x()[2]) < least)) {
            boolean free = ridge && knot.u() > source.height() + FREE * exit.barrier();
            add(new Guide(piece, length), free ? pass : NONE, grid);
          }
        }
      }
    }
  }

  /** NaN if a corner has no value. */
  private static double highestCorner(Piece piece, Grid grid) {
    double highest = 0;
    for (int[] node : piece.corners(grid.mesh)) {
      highest = Math.max(highest, grid.values[grid.blocks.address(node[0], node[1], node[2])]);
    }
    return highest;
  }

  private void add(Guide guide, double barrier, Grid grid) {
    for (int[] node : guide.piece.cells(WIDEST_GAP, grid.mesh)) {
      int cell = grid.blocks.address(node[0], node[1], node[2]);
      if (cell >= grid.blocks.blockSize()) {
        near.set(cell);
        barriers.merge(cell, barrier, Math::min);
        cells.computeIfAbsent(cell, c -> new ArrayList<>()).add(guide);
      }
    }
  }

  /** The barrier of an exit that costs next to nothing more from a cell on; else infinite. */
  double freeAt(int cell) {
    return near.get(cell) ? barriers.getOrDefault(cell, NONE) : NONE;
  }

  /** Ends a trace of so many steps on a piece in its cell. Returns U at its point, or else NaN. */
  double join(Trace t, int cell, int steps, Steering flow) {
    if (!near.get(cell)) {
      return Double.NaN;
    }
    double gap = Math.min(WIDEST_GAP, GAP + GAP_A_STEP * steps);
    Guide nearest = null;
    for (Guide guide : cells.getOrDefault(cell, List.of())) {
      double distance = guide.piece.distance(t.x, t.y, t.z);
      if (distance < gap) {
        gap = distance;
        nearest = guide;
      }
    }
    if (nearest == null) {
      return Double.NaN;
    }
    Piece piece = nearest.piece;
    Knot foot = piece.from().toward(piece.to(), piece.nearest(t.x, t.y, t.z));
    double value = foot.u() + flow.rise(foot.x(), foot.p(), new double[] {t.x, t.y, t.z});
    t.length += Double.isNaN(value) ? 0 : nearest.length;
    return value;
  }
}
