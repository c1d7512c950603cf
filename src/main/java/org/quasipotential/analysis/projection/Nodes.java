package org.quasipotential.analysis.projection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.quasipotential.action.reach.Arrival;
import org.quasipotential.mesh.Mesh;
import org.quasipotential.numerics.Matrices;

/**
 * The mesh nodes to which paths have been sought, and which path to seek next for a cell: first one
 * to each corner, then one from any neighbour whose own sheet of W promises to be lower there.
 */
final class Nodes {
  /** What has come of the search for a node's path. */
  enum State {
    /** No path converged, though a state seems to exist. */
    FAILED,
    /** No state has these coordinates. */
    EMPTY,
    /** W rose far above the level on the way. */
    HIGH,
    SOLVED
  }

  /** One node. */
  static final class Node {
    final double[] at;
    State state = State.FAILED;
    @Nullable Jet best;
    private final List<Arrival> tried = new ArrayList<>(2);
    private double nearestTried = Double.POSITIVE_INFINITY;
    private double lostFrom = Double.POSITIVE_INFINITY;
    private double promised = Double.POSITIVE_INFINITY;
    private int round = -1;

    private Node(double[] at) {
      this.at = at;
    }
  }

  /** A path that is to be moved to a node. */
  record Attempt(Node node, Jet from) {}

  /** How an attempt ended. */
  record Outcome(State state, @Nullable Arrival arrival) {}

  /** A node that failed is tried from so many paths, and then only from much nearer ones. */
  private static final int TRIES = 3;

  /** Newton's steps for a path that may well be found otherwise, or not be needed. */
  private static final int HASTE = 30;

  /** ∇W is infinite where an amount is 0, so paths end this share of a step short of it. */
  private static final double SHORT = 0.04;

  private final Mesh mesh;
  private final Axes axes;

  private final Feasibility feasibility;
  private final double[] steps;
  private final double[] sizes;
  private final Map<Long, Node> nodes = new HashMap<>();
  private final Set<Arrival> winners = new HashSet<>();
  private int round;
  private long bytes;
  private double highest;

  Nodes(Mesh mesh, Axes axes, Feasibility feasibility) {
    this.axes = axes;
    this.mesh = mesh;
    this.feasibility = feasibility;
    steps = new double[mesh.dimension()];
    sizes = new double[mesh.dimension()];
    Arrays.setAll(steps, mesh::step);
    Arrays.setAll(sizes, a -> mesh.nodes(a) - 1);
  }

  Collection<Node> all() {
    return nodes.values();
  }

  /** The highest W at a node; 0 if there is none. */
  double highest() {
    return highest;
  }

  /** The memory that the paths take. */
  long bytes() {
    return bytes;
  }

  /** The best path to each corner of a cell, or null where there is none. */
  @Nullable Jet[] corners(Cell cell) {
    @Nullable Jet[] corners = new Jet[cell.corners()];
    for (int c = 0; c < corners.length; c++) {
      Node node = nodes.get(key(cell.corner(c)));
      corners[c] = node == null ? null : node.best;
    }
    return corners;
  }

  /** Whether no path converged to some corner of a cell at which its patch expects a value. */
  boolean isMissing(Cell cell, Patch patch, double level) {
    return IntStream.range(0, cell.corners())
        .mapToObj(c -> nodes.get(key(cell.corner(c))))
        .anyMatch(
            node -> node != null && node.state == State.FAILED && patch.expects(node.at, level));
  }

  /** Whether an axis is an amount that is 0 at an index, so that nothing lies beyond it. */
  boolean isZero(int axis, double index) {
    return axes.endsAtZero(axis) && Math.abs(mesh.coordinate(axis, index)) < 1e-9 * steps[axis];
  }

  /** Starts a round, in which each node is attempted at most once. */
  void nextRound() {
    round++;
  }

  /**
   * Adds the attempts that a cell needs, and says whether it waits for any.
   *
   * @param last whether the cell is one step wide. Until then, a rough W would look like two
   *     sheets, so of the corners from one origin only those that have beaten another are tried.
   * @param slack a path that promises less gain than this is not tried
   * @param relevant nor is one that promises no less than this
   */
  boolean plan(Cell cell, boolean last, double slack, double relevant, List<Attempt> attempts) {
    List<Jet> known = new ArrayList<>(cell.witnesses);
    known.removeIf(this::isBeaten);
    for (Jet corner : corners(cell)) {
      if (corner != null) {
        known.add(corner);
      }
    }
    Patch patch = last ? null : new Patch(cell, corners(cell));
    boolean waits = false;
    for (int c = 0; c < cell.corners(); c++) {
      double[] at = cell.corner(c);
      Node node = nodes.computeIfAbsent(key(at), key -> new Node(at));
      Jet best = node.best;
      Jet from =
          best == null
              ? start(node, known, cell.guide)
              : rival(node, best, patch == null ? known : proven(known, patch, best), slack);
      if (from != null && node.round < round && (best == null || from.predict(at) < relevant)) {
        node.round = round;
        node.tried.add(from.arrival());
        node.nearestTried = Math.min(node.nearestTried, distance(from, node));
        attempts.add(new Attempt(node, from));
      }
      waits |= node.round == round;
    }
    return waits;
  }

  /** The work of an attempt, which gives up above a ceiling. */
  Crew.Job<Outcome> job(Attempt attempt, double ceiling) {
    Arrival from = attempt.from.arrival();
    double[] y = attempt.from.target(end(attempt.node.at), mesh);
    State failure = isOnZero(attempt.node.at) ? State.EMPTY : State.FAILED;
    Jet best = attempt.node.best;
    // From afar it is cheaper to fail, and to try again from a smaller cell.
    boolean adjacent = isAdjacent(attempt);
    int patience = adjacent ? Crew.PATIENCE / 2 : HASTE;
    return reaches -> {
      if (best == null && attempt.from.predict(attempt.node.at) > ceiling && !adjacent) {
        return new Outcome(State.HIGH, null);
      } else if (best == null && !feasibility.holds(from.end(), y, steps)) {
        return new Outcome(State.EMPTY, null);
      }
      Arrival found =
          reaches.toward(from, y, best == null ? ceiling : best.arrival().value(), patience);
      if (found.value() > (best == null ? ceiling : best.arrival().value())) {
        return new Outcome(State.HIGH, null);
      }
      return found.endsAt(y) ? new Outcome(State.SOLVED, found) : new Outcome(failure, null);
    };
  }

  /** Takes an attempt's outcome, and returns the node's new path if it is the best by a margin. */
  @Nullable Jet record(Attempt attempt, Outcome outcome, double margin) {
    Node node = attempt.node;
    Jet best = node.best;
    Jet found = outcome.arrival == null ? null : Jet.of(outcome.arrival, end(node.at), mesh);
    if (found != null && isOnZero(node.at)) {
      // Where W grows without bound, the face is left out.
      Jet there = found.atZero(node.at);
      found =
          Math.abs(found.bend(node.at)) < 0.02 * Math.max(found.value(), highest) ? there : null;
    }
    if (best != null && outcome.state == State.FAILED) {
      node.lostFrom = distance(attempt.from, node);
      node.promised =
          isAdjacent(attempt)
              ? Math.min(node.promised, attempt.from.promise(node.at))
              : node.promised;
    }
    if (found == null || (best != null && found.value() > best.value() - margin)) {
      node.state =
          best != null ? State.SOLVED : outcome.state == State.SOLVED ? State.EMPTY : outcome.state;
      return null;
    }
    if (best != null && found.value() < best.value() - 20 * margin) {
      winners.add(found.arrival());
    }
    bytes += found.arrival().bytes();
    highest = Math.max(highest, found.value());
    node.state = State.SOLVED;
    node.promised = Double.POSITIVE_INFINITY;
    node.best = found;
    return found;
  }

  /**
   * How far off a node below a level may be for a cause of its own: by what a path that did not
   * converge promised, or by a share of the step to a face.
   */
  double doubt(double level) {
    double doubt = 0;
    for (Node node : nodes.values()) {
      Jet best = node.best;
      if (best != null && Math.min(best.value(), node.promised) < level) {
        doubt =
            Math.max(
                doubt,
                Math.max(best.value() - node.promised, Math.abs(best.bend(end(node.at))) / 10));
      }
    }
    return doubt;
  }

  private static boolean isAdjacent(Attempt attempt) {
    return Matrices.largest(Matrices.minus(attempt.from.at(), attempt.node.at)) <= 1;
  }

  /** The nearest path from which a node without one is worth trying. */
  private @Nullable Jet start(Node node, List<Jet> known, @Nullable Jet guide) {
    Jet start = null;
    double least = Double.POSITIVE_INFINITY;
    for (int k = guide == null ? 0 : -1; k < known.size(); k++) {
      Jet jet = k < 0 && guide != null ? guide : known.get(k);
      double distance = distance(jet, node) * (isOnZero(jet.at()) == isOnZero(node.at) ? 1 : 3);
      boolean again = node.state == State.FAILED && node.tried.size() < TRIES;
      if ((distance < 0.6 * node.nearestTried || (again && distance < 1.01 * node.nearestTried))
          && !node.tried.contains(jet.arrival())
          && (start == null
              || distance < least
              || (distance == least && jet.value() < start.value()))) {
        start = jet;
        least = distance;
      }
    }
    return start;
  }

  private List<Jet> proven(List<Jet> known, Patch patch, Jet best) {
    List<Jet> proven = new ArrayList<>();
    for (Jet jet : known) {
      if (!jet.arrival().origin().equals(best.arrival().origin())
          || winners.contains(jet.arrival())
          || (!patch.hasCorner(jet)
              && patch.at(jet.at()) - jet.value()
                  > patch.roughness() / 8 + Crew.ACCURACY * jet.value())) {
        proven.add(jet);
      }
    }
    return proven;
  }

  /** The path that promises most below a node's own, by more than a smooth W would explain. */
  private @Nullable Jet rival(Node node, Jet best, List<Jet> known, double slack) {
    Jet rival = null;
    double most = 0;
    for (Jet jet : known) {
      if (jet.arrival().equals(best.arrival())) {
        continue;
      }
      double gain = best.value() - jet.predict(node.at);
      double doubt = 0.01 * Math.abs(jet.bend(node.at));
      double promise;
      if (jet.arrival().origin().equals(best.arrival().origin())) {
        // A second estimate of the gap between two sheets, which seldom agrees if there is one.
        double gap = Math.min(gain, jet.fifth(best) + jet.fourth(best) / 2);
        promise = gap > gain / 4 ? gap - slack - doubt : 0;
      } else {
        // The sheets of a saddle and its wells touch, so a near tie close by is tried once.
        boolean tie =
            best.arrival().origin().set().unstable() > 0
                && Matrices.largest(Matrices.minus(jet.at(), node.at)) <= 2
                && node.tried.stream().noneMatch(t -> t.origin().equals(jet.arrival().origin()));
        promise = tie ? gain + slack + doubt : best.value() - jet.promise(node.at) - slack - doubt;
        // If one from that origin has failed, only a much nearer one may do better.
        promise = distance(jet, node) < 0.9 * node.lostFrom ? promise : 0;
      }
      if (promise > most && !node.tried.contains(jet.arrival())) {
        rival = jet;
        most = promise;
      }
    }
    return rival;
  }

  /** Whether a path ends on a node to which a lower one has been found since. */
  private boolean isBeaten(Jet jet) {
    Node node = nodes.get(key(jet.at()));
    Jet best = node == null ? null : node.best;
    return best != null && Arrays.equals(best.at(), jet.at()) && best.value() < jet.value();
  }

  /** Where the path to a place ends. */
  double[] end(double[] at) {
    double[] end = at.clone();
    Arrays.setAll(end, a -> isZero(a, end[a]) ? end[a] + SHORT : end[a]);
    return end;
  }

  private boolean isOnZero(double[] at) {
    boolean zero = false;
    for (int a = 0; a < at.length; a++) {
      zero |= isZero(a, at[a]);
    }
    return zero;
  }

  private double distance(Jet jet, Node node) {
    return Matrices.distance(jet.at(), node.at, sizes);
  }

  private long key(double[] at) {
    long key = 0;
    for (int a = 0; a < at.length; a++) {
      key = key * mesh.nodes(a) + (long) at[a];
    }
    return key;
  }
}
