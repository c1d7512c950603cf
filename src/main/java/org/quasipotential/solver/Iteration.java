package org.quasipotential.solver;

import java.util.Arrays;
import java.util.function.DoubleConsumer;
import org.quasipotential.support.Workers;

/** Repeats passes over a grid until its values stop changing. */
final class Iteration {
  /** A pass that changes no node by more than this share is the last, however fine the mesh. */
  private static final double LEAST_TOLERANCE = 1e-4;

  /** One that changes a node by more than this is not, however coarse the mesh. */
  private static final double MOST_TOLERANCE = 1e-2;

  private static final int MAX_PASSES = 16;

  /** So many steps of traces take a few seconds. */
  private static final long DEAR = 10_000_000;

  /** A pass of fewer steps takes next to no time. */
  static final long CHEAP = 200_000;

  /** After more passes, too much would be lost by giving up. */
  private static final int EARLY = 3;

  /** What becomes of a grid whose rim U has sunk below the level. */
  enum Shortfall {
    /** It grows, unless U is sinking so fast that a larger region had better be marched. */
    GROW_OR_GIVE_UP,
    GROW,
    /** It only serves for a comparison, and gets two passes. */
    IGNORE
  }

  private final Problem problem;
  private final Workers workers;
  private final boolean last;
  private final double tolerance;
  private double leastMean = Double.POSITIVE_INFINITY;
  private double leastLargest = Double.POSITIVE_INFINITY;
  private double lastLargest;
  private int idle;
  private int growths;
  private int passes;
  private long steps;

  /** A node that changes by less than this share needs no further pass. */
  private final double local;

  private final double slack;
  private Agenda agenda;
  private Grid grid;
  private Changes latest;

  /**
   * An iteration on a grid, which is on the user's mesh if {@code last}.
   *
   * @param slack see {@link Agenda}
   */
  Iteration(Problem problem, Grid grid, boolean last, double slack, Workers workers) {
    this.problem = problem;
    this.grid = grid;
    this.last = last;
    latest = new Changes(Gauge.of(problem, grid, last));
    this.slack = slack;
    this.workers = workers;
    // A pass leaves a tenth of its change or less, and that is to be below the mesh's own error.
    double own = Math.min(MOST_TOLERANCE, 20 / Math.pow(grid.radius(), 3));
    tolerance = Math.max(LEAST_TOLERANCE, own);
    local = grid.isMarched() ? 0 : tolerance;
    agenda = new Agenda(grid, Gauge.of(problem, grid, last), slack, local, workers);
  }

  /** The grid as it is now. */
  Grid grid() {
    return grid;
  }

  /** A guess at the steps that traces would take on a mesh with half the step. */
  long finerCost() {
    // Marched values need many passes anyway. If others do, so will the next mesh's.
    boolean slow = passes >= (grid.isMarched() ? MAX_PASSES : MAX_PASSES / 2 + 1);
    return (slow ? steps : Math.min(steps, 3 * steps / passes)) << grid.mesh.dimension();
  }

  /** The steps that its traces have taken. */
  long steps() {
    return steps;
  }

  /** The changes of the last pass. */
  Changes latest() {
    return latest;
  }

  /**
   * Iterates, and returns false if it gave up.
   *
   * @param done hears a guess at the share of the work that is done
   */
  boolean run(Shortfall shortfall, DoubleConsumer done) {
    Grid.Origin origin = grid.origin;
    boolean interpolated = origin == Grid.Origin.INTERPOLATED;
    Changes first = pass(done);
    latest = first;
    while (true) {
      // The first pass showed the coarser mesh's error. Much less is lost in this mesh's own,
      // but passes over a few restless nodes cost next to nothing, and those would be warned of.
      boolean enough =
          interpolated
              && passes > 1
              && latest.steps > first.steps / 20
              && latest.mean() < Math.max(0.1 * first.mean(), LEAST_TOLERANCE)
              && latest.largest < 0.2 * first.largest
              && !(last && latest.largest > Verdict.NOTABLE);
      // Where traces are very long, a field that is at rest as a whole is not polished further.
      boolean spent = interpolated && latest.steps > DEAR && latest.mean() < 0.1 * Verdict.NOTABLE;
      boolean more = latest.largest >= tolerance && !enough && !spent && isGaining(latest);
      boolean sinking = shortfall == Shortfall.GROW_OR_GIVE_UP && latest.net() < -MOST_TOLERANCE;
      boolean lacking = shortfall != Shortfall.IGNORE && !grid.holdsLevel(problem, last, workers);
      if (lacking && sinking && passes <= EARLY) {
        return false;
      }
      boolean grown = lacking && grow();
      if (passes == (shortfall == Shortfall.IGNORE ? 2 : MAX_PASSES) || (!more && !grown)) {
        return true;
      }
      if (!lacking && origin == Grid.Origin.MARCHED && passes <= EARLY) {
        trim();
      }
      latest = pass(done);
    }
  }

  /**
   * Drops the nodes that are too high to sink to the level, going by the last pass, if they are
   * many.
   */
  private void trim() {
    double cap = grid.level(problem, last ? 1 : 0) * (1.04 + 3 * latest.mean());
    if (Arrays.stream(grid.values).filter(value -> value > cap).count() > 0.4 * grid.count) {
      grid = grid.trimmed(problem, cap, workers);
    }
  }

  /** Extends the grid, by more layers each time. Returns whether any node could be added. */
  private boolean grow() {
    double level = grid.level(problem, last ? 1 : 0);
    level = Double.isFinite(level) ? 1.02 * level : 1.2 * grid.leastOnRim(workers);
    int before = grid.count;
    grid = Growth.of(problem, grid, level, 4 << Math.min(growths++, 4));
    agenda = new Agenda(grid, Gauge.of(problem, grid, last), slack, local, workers);
    leastLargest = Double.POSITIVE_INFINITY;
    return grid.count > before;
  }

  private Changes pass(DoubleConsumer done) {
    Gauge gauge = Gauge.of(problem, grid, last);
    double left = Math.pow(0.4, passes++);
    Changes changes =
        Pass.run(problem, grid, gauge, agenda, workers, f -> done.accept(1 - left * (1 - 0.6 * f)));
    steps += changes.steps;
    // No finer mesh would make up for haste on a marched one that is the user's own.
    double doubt = last && grid.isMarched() ? 0 : changes.largest;
    grid.haste = grid.haste.after(changes.steps, grid.count, doubt);
    agenda.turn(workers);
    return changes;
  }

  /**
   * At kinks and saddles a few nodes flicker for ever. That shows as changes that have stopped
   * shrinking and go both ways, while a real drift, such as a kink on the move, goes down.
   */
  private boolean isGaining(Changes pass) {
    boolean shrinking = pass.mean() < 0.5 * leastMean || pass.largest < 0.5 * leastLargest;
    boolean drifting = -pass.net() > 0.7 * pass.mean() && pass.mean() > 0.1 * tolerance;
    boolean calming = last && pass.largest > Verdict.NOTABLE && pass.largest < 0.7 * lastLargest;
    idle += shrinking || drifting || calming ? 0 : 1;
    lastLargest = pass.largest;
    leastMean = Math.min(leastMean, pass.mean());
    leastLargest = Math.min(leastLargest, pass.largest);
    return idle <= (pass.largest < Verdict.NOTABLE ? 0 : pass.steps < CHEAP ? 4 : 1);
  }
}
