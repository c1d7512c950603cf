package org.quasipotential.analysis.projection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.quasipotential.action.reach.Arrival;
import org.quasipotential.analysis.projection.Nodes.Attempt;
import org.quasipotential.analysis.projection.Nodes.Outcome;
import org.quasipotential.mesh.Mesh;
import org.quasipotential.solver.Stop;

/**
 * Covers the part of a mesh where W is below a level with {@link Patch}es, in the order of W. A
 * cell whose patch is not good enough is halved, and a cell whose patch is wakes its neighbours. A
 * corner that finds a lower path puts the cells about it back in the queue.
 */
final class Flood {
  /** The cells whose paths are sought at once. It is fixed, so that threads change no result. */
  private static final int BATCH = 24;

  /** No cell is wider than this share of the box. */
  private static final int COARSEST = 8;

  /** The error, as a share of W, that is too large even when the budget is spent. */
  private static final double ROUGH = 5e-3;

  private record Turn(Cell cell, double key, long order) {}

  private final Mesh mesh;
  private final Axes axes;
  private final Stop stop;
  private final Crew crew;
  private final Nodes nodes;
  private final Cell root;
  private final PriorityQueue<Turn> queue =
      new PriorityQueue<>(Comparator.comparingDouble(Turn::key).thenComparingLong(Turn::order));
  private long turns;
  private double lowest = Double.POSITIVE_INFINITY;
  private double boxLevel = Double.POSITIVE_INFINITY;
  private double scale;
  private double tolerance;
  private int finest;

  Flood(Mesh mesh, Axes axes, Stop stop, Crew crew, Nodes nodes) {
    this.mesh = mesh;
    this.axes = axes;
    this.stop = stop;
    this.crew = crew;
    this.nodes = nodes;
    root =
        new Cell(new int[mesh.dimension()], Arrays.stream(mesh.nodes()).map(n -> n - 1).toArray());
  }

  Cell root() {
    return root;
  }

  /** The value of W up to which cells are covered. */
  double level() {
    return stop.atBoundary() ? Math.min(stop.level(), boxLevel) : stop.level();
  }

  /** The least W on a face of the box; infinite if no cell there is covered. */
  double boxLevel() {
    return boxLevel;
  }

  /** Takes a path as evidence wherever it ends in the box, and says whether it does. */
  boolean witness(Arrival arrival) {
    List<double[]> places = List.of(new double[mesh.dimension()]);
    for (int a = 0; a < mesh.dimension(); a++) {
      List<double[]> more = new ArrayList<>();
      for (double index : indices(a, arrival.y()[a])) {
        for (double[] place : places) {
          more.add(place.clone());
          more.get(more.size() - 1)[a] = index;
        }
      }
      places = more;
    }
    for (double[] place : places) {
      witness(Jet.of(arrival, place, mesh));
    }
    return !places.isEmpty();
  }

  /**
   * Covers the mesh anew, with the paths that are known.
   *
   * @param share a patch's error as a share of the scale
   * @param scale the size of W, or 0 if it is not known yet. A higher cell goes by its own.
   * @param cells the most cells along an axis
   * @param spent once it is true, only cells that are very rough are halved, and none in which a
   *     path failed
   * @param front hears how high the flood stands
   */
  void cover(double share, double scale, int cells, BooleanSupplier spent, DoubleConsumer front) {
    tolerance = share;
    this.scale = scale;
    finest = cells;
    boxLevel = Double.POSITIVE_INFINITY;
    queue.clear();
    List<Cell> leaves = root.leaves();
    for (Cell cell : leaves) {
      cell.patch = null;
      cell.key = Double.POSITIVE_INFINITY;
    }
    leaves.forEach(this::offerKnown);
    for (List<Turn> batch = batch(); !batch.isEmpty(); batch = batch()) {
      front.accept(batch.get(0).key);
      nodes.nextRound();
      List<Attempt> attempts = new ArrayList<>();
      boolean done = spent.getAsBoolean();
      for (Turn turn : batch) {
        Cell cell = turn.cell;
        int widest = widest(cell);
        if (cell.width(widest) > 1 && cell.width(widest) * COARSEST > mesh.nodes(widest)) {
          split(cell, widest);
        } else if (nodes.plan(cell, isFinest(cell), allowed(turn.key) / 2, above(0.05), attempts)) {
          queue.add(turn);
        } else {
          judge(cell, done);
        }
      }
      attempt(attempts);
    }
  }

  /** The lowest cells that wait. */
  private List<Turn> batch() {
    List<Turn> batch = new ArrayList<>();
    Set<Cell> cells = new HashSet<>();
    while (batch.size() < BATCH && !queue.isEmpty() && queue.element().key <= level()) {
      Turn turn = queue.remove();
      if (turn.key == turn.cell.key && cells.add(turn.cell)) {
        batch.add(turn);
      }
    }
    return batch;
  }

  private void attempt(List<Attempt> attempts) {
    List<Outcome> outcomes =
        crew.run(attempts.stream().map(attempt -> nodes.job(attempt, above(0.7))).toList());
    for (int k = 0; k < attempts.size(); k++) {
      Nodes.Node node = attempts.get(k).node();
      Outcome outcome = outcomes.get(k);
      Jet before = node.best;
      double margin = before == null ? 0 : Crew.ACCURACY / 2 * Math.max(scale, before.value());
      Jet found = nodes.record(attempts.get(k), outcome, margin);
      if (found != null && before != null) {
        witness(found);
      }
      if (found != null && isOnSeam(node.at)) {
        witness(found.arrival());
      }
    }
  }

  private void witness(Jet jet) {
    lowest = Math.min(lowest, jet.value());
    for (Cell cell : root.leaves(jet.at(), jet.at())) {
      cell.witnesses.add(jet);
      Patch patch = cell.patch;
      if (patch == null || !(patch.at(jet.at()) <= jet.value())) {
        cell.patch = null;
        offerKnown(cell);
      }
    }
  }

  private void judge(Cell cell, boolean spent) {
    Patch patch = new Patch(cell, nodes.corners(cell));
    Jet middle = patch.nearest(cell.middle());
    double size = middle == null ? cell.key : Math.min(level(), Math.max(cell.key, middle.value()));
    int axis = -1;
    double most = -1;
    for (int a = 0; a < mesh.dimension(); a++) {
      double share = (double) cell.width(a) / (mesh.nodes(a) - 1);
      double need =
          patch.isWhole()
              ? (patch.need(a) + 1e-3 * patch.error()) * share
              : patch.endsAlong(a) ? 1 + share : share;
      if (canHalve(cell, a) && need > most) {
        axis = a;
        most = need;
      }
    }
    boolean done =
        patch.isWhole()
            ? patch.error() <= allowed(size) * (spent ? Math.max(1, ROUGH / tolerance) : 1)
            : spent && nodes.isMissing(cell, patch, level());
    if (axis >= 0 && !done) {
      cell.guide = middle == null ? cell.guide : middle;
      cell.roughnessAbove = patch.isWhole() ? patch.roughness() : Double.NaN;
      split(cell, axis);
    } else {
      accept(cell, patch);
    }
  }

  private void split(Cell cell, int axis) {
    cell.key = Double.POSITIVE_INFINITY;
    for (Cell half : cell.split(axis)) {
      offerKnown(half);
    }
  }

  private void accept(Cell cell, Patch patch) {
    cell.patch = patch;
    cell.key = Double.POSITIVE_INFINITY;
    for (Cell other : touching(cell)) {
      if (other.patch == null) {
        offer(other, cell, patch);
      }
    }
    for (int a = 0; a < mesh.dimension(); a++) {
      for (int end : new int[] {0, mesh.nodes(a) - 1}) {
        if ((cell.low[a] == end || cell.high[a] == end) && !isWrapped(a) && !nodes.isZero(a, end)) {
          Cell face = cell.shared(cell);
          face.low[a] = end;
          face.high[a] = end;
          boxLevel = Math.min(boxLevel, patch.least(face));
        }
      }
    }
  }

  /** Queues a cell by all that is known of W in it. */
  private void offerKnown(Cell cell) {
    for (Jet jet : cell.witnesses) {
      offer(cell, jet.value());
    }
    for (Jet corner : nodes.corners(cell)) {
      offer(cell, corner == null ? Double.POSITIVE_INFINITY : corner.value());
    }
    for (Cell other : touching(cell)) {
      Patch patch = other.patch;
      if (patch != null) {
        offer(cell, other, patch);
      }
    }
  }

  private void offer(Cell cell, Cell neighbour, Patch patch) {
    Cell shared = cell.shared(neighbour);
    if (offer(cell, patch.least(shared))) {
      cell.guide = patch.nearest(shared.middle());
    }
  }

  private boolean offer(Cell cell, double key) {
    boolean lower = key < cell.key;
    if (lower) {
      cell.key = key;
      queue.add(new Turn(cell, key, turns++));
    }
    return lower;
  }

  private List<Cell> touching(Cell cell) {
    return root.leaves(cell.corner(0), cell.corner(cell.corners() - 1));
  }

  /** A height above the level, by a share of the flood's depth. */
  private double above(double share) {
    return level() + share * (level() - lowest);
  }

  private double allowed(double value) {
    return tolerance * Math.max(value, scale > 0 ? scale : crew.floor());
  }

  private boolean canHalve(Cell cell, int axis) {
    return cell.width(axis) > 1 && (long) cell.width(axis) * finest > mesh.nodes(axis);
  }

  /** Whether a cell is as narrow as it can be along some axis, as it is beside a kink. */
  private boolean isFinest(Cell cell) {
    return IntStream.range(0, mesh.dimension()).anyMatch(a -> cell.width(a) == 1);
  }

  private int widest(Cell cell) {
    int widest = 0;
    for (int a = 1; a < mesh.dimension(); a++) {
      boolean wider =
          (long) cell.width(a) * mesh.nodes(widest) > (long) cell.width(widest) * mesh.nodes(a);
      widest = cell.width(a) > 1 && (wider || cell.width(widest) == 1) ? a : widest;
    }
    return widest;
  }

  /** Whether an axis holds a whole turn of an angle, so that it has no faces. */
  private boolean isWrapped(int axis) {
    return axes.period(axis) > 0
        && mesh.box().width(axis) > axes.period(axis) - mesh.step(axis) / 4;
  }

  private boolean isOnSeam(double[] at) {
    for (int a = 0; a < at.length; a++) {
      if (isWrapped(a) && (at[a] == 0 || at[a] == mesh.nodes(a) - 1)) {
        return true;
      }
    }
    return false;
  }

  /** The indices in the box of a coordinate, of which an angle may have several. */
  private double[] indices(int axis, double coordinate) {
    double last = mesh.nodes(axis) - 1;
    double turn = axes.period(axis) / mesh.step(axis);
    double slack = turn > 0 ? 0.25 : 1e-6;
    double index = mesh.index(axis, coordinate);
    index -= turn > 0 ? turn * Math.floor((index + slack) / turn) : 0;
    List<Double> indices = new ArrayList<>();
    for (; index >= -slack && index <= last + slack; index += turn > 0 ? turn : 2 * last) {
      indices.add(Math.max(0, Math.min(last, index)));
    }
    return indices.stream().mapToDouble(Double::doubleValue).toArray();
  }
}
