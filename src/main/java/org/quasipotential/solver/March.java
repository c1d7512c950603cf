package org.quasipotential.solver;

import java.util.Arrays;
import java.util.Comparator;
import org.quasipotential.action.Crossing;
import org.quasipotential.mesh.Blocks;
import org.quasipotential.mesh.Field;
import org.quasipotential.mesh.Mesh;
import org.quasipotential.support.Progress;

/**
 * The ordered line integral method of Yang, Potter and Cameron (2019), with the midpoint rule and
 * their hierarchical update strategy. Like Dijkstra's algorithm it accepts nodes in the order of U.
 */
final class March {
  private static final int REPORT_EVERY = 1024;

  /** The base of a node that has none, and is never beside another node. */
  private static final int NO_BASE = 1 << 30;

  private final Problem problem;
  private final Progress progress;
  private final Mesh mesh;
  private final Front state;
  private final Ball ball;
  private final OnePoint onePoint;
  private final Fan fan;
  private final int[] hits;
  private double level;
  private double boxLevel = Double.POSITIVE_INFINITY;
  private double nearestFace = 1;
  private double firstFace = Double.NaN;
  private long count;

  /** Starts from the nodes around the attractors. */
  March(Problem problem, Mesh mesh, int k, Progress progress) {
    this.progress = progress;
    this.problem = problem;
    this.mesh = mesh;
    state = new Front(mesh);
    ball = new Ball(state.blocks, k);
    onePoint = new OnePoint(problem.diffusion(), mesh, ball);
    fan = new Fan(problem, state);
    hits = new int[ball.members.length];
    Medium medium = new Medium(problem.diffusion(), mesh);
    double[] foot = new double[3];
    double[] slope = new double[3];
    boolean alone = problem.sources().size() == 1;
    for (Surroundings.Node node : Surroundings.of(problem.sources(), mesh, 2)) {
      medium.locate(node.i(), node.j(), node.k());
      double rise = node.source().attractor().approximate(medium.point, node.hint(), foot, slope);
      int address = offer(node.i(), node.j(), node.k(), node.source().height() + rise);
      // The paper fixes these values. Among several wells, another's front may pass over them.
      state.onePoint[address] = alone ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    }
    if (alone) {
      for (Surroundings.Node node : Surroundings.of(problem.sources(), mesh, 1)) {
        state.accept(state.claim(node.i(), node.j(), node.k()), node.i(), node.j(), node.k());
        count++;
      }
    }
    if (problem.settings().method() == Method.REFINED) {
      problem.sources().forEach(source -> offerExits(source, medium));
    }
  }

  /** Offers the nodes around each piece of a known path the straight segments from it. */
  private void offerExits(Source source, Medium medium) {
    for (Crossing exit : source.exits()) {
      for (Piece piece : Piece.of(exit, source.height(), mesh)) {
        for (int[] at : piece.corners(mesh)) {
          Piece.Knot foot = piece.from().toward(piece.to(), piece.nearest(at[0], at[1], at[2]));
          double[] x = foot.x();
          offer(
              at[0],
              at[1],
              at[2],
              foot.u() + medium.segment(x[0], x[1], x[2], at[0], at[1], at[2]));
        }
      }
    }
  }

  /** Gives a node a value before the march, unless it has a fixed or lower one. */
  private int offer(int i, int j, int k, double value) {
    int address = state.claim(i, j, k);
    if (Double.isNaN(state.values[address])) {
      state.consider(address, value);
      state.onePoint[address] = Double.POSITIVE_INFINITY;
      state.bases[address] = NO_BASE;
    } else if (state.onePoint[address] > Double.NEGATIVE_INFINITY) {
      state.lower(address, value);
    }
    return address;
  }

  /** Accepts nodes until the stop, and may be called again with a later one. */
  Reason advance(Stop stop) {
    while (state.least() < Double.POSITIVE_INFINITY) {
      if (state.least() > stop.level()) {
        level = stop.level();
        return Reason.LEVEL;
      }
      level = Math.max(level, state.least());
      int address = state.next();
      if (problem.settings().method() == Method.REFINED) {
        // Long segments undershoot behind a saddle, and the pit would trap the refinement's traces.
        state.values[address] = level;
      }
      int i = state.blocks.i(address);
      int j = state.blocks.j(address);
      int k = state.blocks.k(address);
      accept(address, i, j, k);
      if (count % REPORT_EVERY == 0) {
        progress.step("Marching", done(stop, i, j, k));
      }
      if (boxLevel > level && problem.faces().within(1, mesh, i, j, k)) {
        boxLevel = level;
        if (stop.atBoundary()) {
          return Reason.BOUNDARY;
        }
      }
    }
    return Reason.FULL;
  }

  /**
   * Accepts every Considered node at the front, however high, so that the region grows by one
   * layer.
   */
  void widen() {
    Integer[] layer = Arrays.stream(state.waiting()).boxed().toArray(Integer[]::new);
    Arrays.sort(layer, Comparator.comparingDouble(address -> state.values[address]));
    Blocks blocks = state.blocks;
    for (int address : layer) {
      if (state.values[address] < Double.POSITIVE_INFINITY) {
        accept(address, blocks.i(address), blocks.j(address), blocks.k(address));
      }
    }
  }

  /** The value up to which the field is complete. */
  double level() {
    return level;
  }

  /** The level at which the front came within a step of a face; infinite if it has not. */
  double boxLevel() {
    return boxLevel;
  }

  /** The number of accepted nodes. */
  long count() {
    return count;
  }

  Blocks blocks() {
    return state.blocks;
  }

  /** U at the accepted nodes and NaN elsewhere, in a new array. */
  double[] values() {
    double[] values = new double[state.blocks.capacity()];
    Arrays.setAll(values, at -> Front.has(state.accepted, at) ? state.values[at] : Double.NaN);
    return values;
  }

  /** The accepted nodes up to the level. */
  Field field() {
    return new Field(state.blocks, values(), level);
  }

  private void accept(int address, int i, int j, int k) {
    int unknown = state.accept(address, i, j, k);
    count++;
    updateConsidered(state.values[address], i, j, k);
    for (; unknown != 0; unknown &= unknown - 1) {
      int n = Integer.numberOfTrailingZeros(unknown);
      consider(i + Neighbours.di(n), j + Neighbours.dj(n), k + Neighbours.dk(n));
    }
  }

  /** Step 4 of the paper's Algorithm 2: offers the new front node to the Considered ones. */
  private void updateConsidered(double u, int i, int j, int k) {
    int found = offerOnePoint(u, i, j, k);
    int near = state.nearFront(i, j, k);
    for (int h = 0; h < found; h++) {
      int address = Ball.address(ball.members[hits[h]]);
      int offset = Ball.offset(ball.members[hits[h]]);
      int hub = state.bases[address];
      int ti = i + Ball.di(offset);
      int tj = j + Ball.dj(offset);
      int tk = k + Ball.dk(offset);
      // Where the new node lies, seen from the hub.
      int di = i - ti - Ball.di(hub);
      int dj = j - tj - Ball.dj(hub);
      int dk = k - tk - Ball.dk(hub);
      int n = Neighbours.CENTRE + di + 3 * dj + 9 * dk;
      if (n == Neighbours.CENTRE) {
        fan.aim(ti, tj, tk, hub);
        state.lower(address, Math.min(state.onePoint[address], fan.least(near, near)));
      } else if (Math.max(di, Math.max(dj, dk)) <= 1 && (near >> (26 - n) & 1) != 0) {
        // A third vertex is a neighbour of both, and neighbour m of the hub is m - n + 13 of the
        // new node.
        int shift = n - Neighbours.CENTRE;
        fan.aim(ti, tj, tk, hub);
        state.lower(address, fan.least(1 << n, shift > 0 ? near << shift : near >> -shift));
      }
    }
  }

  /**
   * The one-point updates from a new front node. Lists in {@link #hits} the nodes whose best base
   * is now the new node or within two steps of it, and returns how many they are.
   */
  private int offerOnePoint(double u, int i, int j, int k) {
    int members = ball.scan(state.considered, i, j, k);
    onePoint.evaluate(members, i, j, k, 1);
    double[] least = state.onePoint;
    int[] bases = state.bases;
    int found = 0;
    for (int m = 0; m < members; m++) {
      int address = Ball.address(ball.members[m]);
      int offset = Ball.offset(ball.members[m]);
      double value = u + onePoint.actions[m];
      if (value < least[address]) {
        least[address] = value;
        bases[address] = 2 * Ball.pack(0, 0, 0) - offset;
      }
      // Each byte is 1 plus a step from the hub to the new node; one subtraction does all three.
      int apart = 2 * Ball.pack(0, 0, 0) + 0x010101 - offset - bases[address];
      hits[found] = m;
      found += (apart & ~0x030303) == 0 ? 1 : 0;
    }
    return found;
  }

  /** Step 5: finds an Unknown node's best base on the front, and its first value. */
  private void consider(int i, int j, int k) {
    int members = ball.scan(state.front, i, j, k);
    onePoint.evaluate(members, i, j, k, -1);
    double[] values = state.values;
    double best = Double.POSITIVE_INFINITY;
    int hub = NO_BASE;
    for (int m = 0; m < members; m++) {
      double value = values[Ball.address(ball.members[m])] + onePoint.actions[m];
      if (value < best) {
        best = value;
        hub = Ball.offset(ball.members[m]);
      }
    }
    int address = state.blocks.address(i, j, k);
    state.onePoint[address] = best;
    state.bases[address] = hub;
    if (hub != NO_BASE) {
      int near = state.nearFront(i + Ball.di(hub), j + Ball.dj(hub), k + Ball.dk(hub));
      fan.aim(i, j, k, hub);
      best = Math.min(best, fan.least(near, near));
    }
    state.consider(address, best);
  }

  /** A guess at the share of the work that is done, from the volume that the front encloses. */
  private double done(Stop stop, int i, int j, int k) {
    double share = Math.max((double) count / mesh.size(), Math.pow(level / stop.level(), 1.5));
    if (stop.atBoundary()) {
      int[] node = {i, j, k};
      for (int a = 0; a < mesh.dimension(); a++) {
        if (!problem.faces().touched(a)) {
          double across = node[a] / (mesh.nodes(a) - 1.0);
          nearestFace = Math.min(nearestFace, Math.min(across, 1 - across));
        }
      }
      firstFace = Double.isNaN(firstFace) ? nearestFace : firstFace;
      share = Math.max(share, Math.pow(1 - nearestFace / (firstFace + 1e-9), mesh.dimension()));
    }
    return share;
  }
}
