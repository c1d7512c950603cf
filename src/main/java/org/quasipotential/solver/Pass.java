package org.quasipotential.solver;

import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;
import org.quasipotential.support.Workers;

/** One step of policy iteration: the nodes that are due are traced anew, in the order of U. */
final class Pass {
  private static final int SHARE = 32;

  /** Five times the steps that the hardest of the samples needs. */
  private static final int STEPS_A_NODE = 400;

  /**
   * A marched or interpolated value stands, though its trace left the grid, if a straight segment
   * gives less than this multiple of it. Under strong rotation, or across a valley thinner than a
   * step, it can be far too low.
   */
  private static final double CREDIBLE = 1.2;

  /** A value that no trace has given, and whether its trace left the grid. */
  private record Guess(double value, boolean lost) {}

  private record Crew(TraceUpdate update, Changes changes) {}

  private final Problem problem;
  private final Grid grid;
  private final Gauge gauge;
  private final Agenda agenda;
  private final Schedule schedule;
  private final Stalls stalls;
  private final Guides guides;
  private final Changes changes;
  private final @Nullable Crew[] crews;
  private int stepLimit = Stalls.MAX_STEPS;

  /**
   * The old values of nodes whose traces are trapped, unless earlier traces gave those values. Such
   * nodes are NaN until a straight segment reaches them. Were the old values left in place, one
   * that is too low at another attractor would spread, as that attractor's own quasipotential.
   */
  private final Map<Integer, Guess> trapped = new ConcurrentSkipListMap<>();

  private Pass(Problem problem, Grid grid, Gauge gauge, Agenda agenda, Workers workers) {
    this.problem = problem;
    this.grid = grid;
    this.gauge = gauge;
    this.agenda = agenda;
    Outskirts outskirts =
        new Outskirts(grid, grid.passes > 0 ? gauge.level() : Double.POSITIVE_INFINITY);
    grid.differentiate(0.3 * gauge.floor(), workers);
    outskirts.restore();
    schedule = new Schedule(grid, workers);
    stalls = new Stalls(grid.mesh.dimension(), 2 * gauge.level());
    guides = new Guides(grid.routes.get(), grid, gauge);
    changes = new Changes(gauge);
    crews = new Crew[workers.count()];
  }

  /** Runs a pass. */
  static Changes run(
      Problem problem, Grid grid, Gauge gauge, Agenda agenda, Workers team, DoubleConsumer done) {
    Pass pass = new Pass(problem, grid, gauge, agenda, team);
    int[] starts = pass.schedule.starts;
    for (int band = 0; band + 1 < starts.length; band++) {
      int current = band;
      team.forEach(
          starts[band + 1] - starts[band],
          SHARE,
          (worker, from, to) -> pass.redo(worker, current, from, to));
      pass.ration(starts[band + 1]);
      if (!pass.trapped.isEmpty()) {
        pass.release(band + 1);
      }
      done.accept((double) starts[band + 1] / grid.count);
    }
    return pass.finish();
  }

  private void redo(int worker, int band, int from, int to) {
    Crew crew = crews[worker];
    if (crew == null) {
      // Each thread makes its own, which keeps their scratch space on separate cache lines.
      crew =
          new Crew(
              new TraceUpdate(problem, grid, schedule, stalls, guides, gauge.floor()),
              new Changes(gauge));
      crews[worker] = crew;
    }
    crew.update.begin(band, stepLimit);
    for (int n = from; n < to; n++) {
      int address = schedule.order[schedule.starts[band] + n];
      double old = grid.values[address];
      if (!agenda.isDue(address, schedule.bands)) {
        crew.changes.add(address, old, old, grid.confined[address]);
        continue;
      }
      double value = crew.update.value(address);
      if (!Double.isFinite(value)) {
        agenda.note(address, Double.NaN, old);
        fail(crew, address, value);
        continue;
      }
      // A value that a wall had raised says nothing of convergence.
      double before = grid.confined[address] ? Math.max(0, value) : old;
      grid.confined[address] = crew.update.confined;
      grid.values[address] = Math.max(0, value);
      grid.lengths[address] = (float) crew.update.length;
      double change = grid.weighed(address, Math.abs(value - old));
      agenda.note(address, change, old);
      grid.doubt(address, change);
      crew.changes.add(address, before, grid.values[address], crew.update.confined);
    }
  }

  /** Deals with a node whose trace was trapped, or left the grid if the value is NaN. */
  private void fail(Crew crew, int address, double value) {
    double old = grid.values[address];
    if (old > gauge.level()) {
      grid.doubts[address] = Float.POSITIVE_INFINITY;
    }
    if (Double.isNaN(value) && needsNoCheck(old)) {
      crew.changes.addFailure(address, old);
    } else if (grid.origin == Grid.Origin.TRACED) {
      crew.changes.add(address, old, old, grid.confined[address]);
    } else {
      grid.doubts[address] = Float.POSITIVE_INFINITY;
      trapped.put(address, new Guess(old, Double.isNaN(value)));
      grid.confined[address] = crew.update.confined;
      grid.values[address] = Double.NaN;
    }
  }

  /** Whether an old value may stand unchecked when its trace leaves the grid. */
  private boolean needsNoCheck(double old) {
    return grid.origin == Grid.Origin.TRACED
        || (grid.origin == Grid.Origin.INTERPOLATED && old > gauge.level());
  }

  /** Cuts traces short from now on if they have been so long that the pass would take hours. */
  private void ration(int nodesDone) {
    long steps = stalls.steps();
    for (Crew crew : crews) {
      steps += crew == null ? 0 : crew.update.steps;
    }
    if (steps > STEPS_A_NODE * (nodesDone + grid.count / 8L + 1000)) {
      stepLimit = STEPS_A_NODE;
      changes.rationed = true;
    }
  }

  private void release(int band) {
    Map<Integer, Guess> before = new TreeMap<>(trapped);
    new Segments(new Medium(problem.diffusion(), grid.mesh), grid.blocks, grid.values)
        .fill(trapped.keySet(), address -> schedule.bands[address] < band);
    before.forEach(
        (address, old) -> {
          if (trapped.containsKey(address)) {
            return;
          }
          if (old.lost && grid.values[address] < CREDIBLE * old.value) {
            keep(address, old);
          } else {
            // Where the noise is very uneven, a straight segment costs so much that it would wreck
            // the steering. Above the level is high enough.
            grid.values[address] = Math.min(grid.values[address], 2 * old.value + gauge.level());
            changes.add(address, old.value, grid.values[address], grid.confined[address]);
          }
        });
  }

  private void keep(int address, Guess old) {
    grid.values[address] = old.value;
    changes.addFailure(address, old.value);
  }

  private Changes finish() {
    trapped.forEach(this::keep);
    for (Crew crew : crews) {
      if (crew != null) {
        changes.add(crew.changes);
        changes.steps += crew.update.steps;
      }
    }
    changes.betweenTraces = grid.origin == Grid.Origin.TRACED;
    grid.origin = Grid.Origin.TRACED;
    grid.passes++;
    return changes;
  }
}
