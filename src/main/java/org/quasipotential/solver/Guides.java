package org.quasipotential.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.quasipotential.action.Crossing;
import org.quasipotential.mesh.Mesh;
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

  /**
   * A piece on a mesh.
   *
   * @param length that of the path up to it
   * @param barrier its exit's height if nothing more is to be paid from here on; else infinite
   */
  record Guide(
      Piece piece, double length, double barrier, List<int[]> corners, List<int[]> cells) {}

  /** The guides that pass one cell. A path that winds onto an orbit passes it dozens of times. */
  private static final class Bundle {
    static final Bundle EMPTY = new Bundle();

    /** The entries for each guide: its middle, and half its length. */
    static final int BALL = 4;

    final List<Guide> guides = new ArrayList<>();
    double[] balls = {};
    double barrier = NONE;

    void add(Guide guide) {
      int at = BALL * guides.size();
      balls = at < balls.length ? balls : Arrays.copyOf(balls, 2 * at + BALL);
      for (int a = 0; a < 3; a++) {
        balls[at + a] = (guide.piece.from().x()[a] + guide.piece.to().x()[a]) / 2;
      }
      balls[at + 3] = guide.piece.length() / 2;
      guides.add(guide);
      barrier = Math.min(barrier, guide.barrier);
    }
  }

  private static final int PAGE = 64;
  private static final Bundle[] BLANK = blank();

  /** The bundles by address, in pages of which most are {@link #BLANK}. */
  private final Bundle[][] pages;

  /** Takes those of the {@link #routes} that serve the grid as it is now. */
  Guides(List<List<Guide>> routes, Grid grid, Gauge gauge) {
    pages = new Bundle[grid.values.length / PAGE][];
    Arrays.fill(pages, BLANK);
    // About the mesh's own error at a saddle.
    double margin = 0.5 / (grid.radius() * grid.radius());
    Stencil stencil = new Stencil(grid.blocks, grid.values);
    for (List<Guide> route : routes) {
      for (Guide guide : route) {
        Knot knot = guide.piece.from();
        double least = knot.u() - margin * Math.max(knot.u(), gauge.floor());
        if (highestCorner(guide, grid) < least) {
          break;
        } else if (!(stencil.valueAt(knot.x()[0], knot.x()[1], knot.x()[2]) < least)) {
          add(guide, grid);
        }
      }
    }
  }

  /** The pieces of each exit on a mesh, in order. */
  static List<List<Guide>> routes(Problem problem, Mesh mesh) {
    List<List<Guide>> routes = new ArrayList<>();
    for (Source source : problem.sources()) {
      for (Crossing exit : source.exits()) {
        // What falls from an orbit in 3D is a sheet, which the nodes beside it do show.
        boolean ridge = mesh.dimension() == 2 || exit.gate().points().length == 1;
        List<Guide> route = new ArrayList<>();
        double length = 0;
        for (Piece piece : Piece.of(exit, source.height(), mesh)) {
          length += piece.length();
          boolean free = ridge && piece.from().u() > source.height() + FREE * exit.barrier();
          route.add(
              new Guide(
                  piece,
                  length,
                  free ? source.height() + exit.barrier() : NONE,
                  piece.corners(mesh),
                  piece.cells(WIDEST_GAP, mesh)));
        }
        routes.add(route);
      }
    }
    return routes;
  }

  private static Bundle[] blank() {
    Bundle[] page = new Bundle[PAGE];
    Arrays.fill(page, Bundle.EMPTY);
    return page;
  }

  /** NaN if a corner has no value. */
  private static double highestCorner(Guide guide, Grid grid) {
    double highest = 0;
    for (int[] node : guide.corners) {
      highest = Math.max(highest, grid.values[grid.blocks.address(node[0], node[1], node[2])]);
    }
    return highest;
  }

  private void add(Guide guide, Grid grid) {
    for (int[] node : guide.cells) {
      int cell = grid.blocks.address(node[0], node[1], node[2]);
      if (cell >= grid.blocks.blockSize()) {
        if (pages[cell / PAGE] == BLANK) {
          pages[cell / PAGE] = blank();
        }
        if (at(cell).guides.isEmpty()) {
          pages[cell / PAGE][cell % PAGE] = new Bundle();
        }
        at(cell).add(guide);
      }
    }
  }

  private Bundle at(int cell) {
    return pages[cell / PAGE][cell % PAGE];
  }

  /** The barrier of an exit that costs next to nothing more from a cell on; else infinite. */
  double freeAt(int cell) {
    return at(cell).barrier;
  }

  /** Ends a trace of so many steps on a piece in its cell. Returns U at its point, or else NaN. */
  double join(Trace t, int cell, int steps, Steering flow) {
    Bundle bundle = at(cell);
    double[] balls = bundle.balls;
    if (balls.length == 0) {
      return Double.NaN;
    }
    double gap = Math.min(WIDEST_GAP, GAP + GAP_A_STEP * steps);
    Guide nearest = null;
    for (int at = 0, end = Bundle.BALL * bundle.guides.size(); at < end; at += Bundle.BALL) {
      double dx = balls[at] - t.x;
      double dy = balls[at + 1] - t.y;
      double dz = balls[at + 2] - t.z;
      double reach = balls[at + 3] + gap;
      if (dx * dx + dy * dy + dz * dz < reach * reach) {
        Guide guide = bundle.guides.get(at / Bundle.BALL);
        double distance = guide.piece.distance(t.x, t.y, t.z);
        nearest = distance < gap ? guide : nearest;
        gap = distance < gap ? distance : gap;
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
