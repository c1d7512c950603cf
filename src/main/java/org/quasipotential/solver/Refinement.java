package org.quasipotential.solver;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import org.quasipotential.mesh.Mesh;
import org.quasipotential.solver.Iteration.Shortfall;
import org.quasipotential.support.Portion;
import org.quasipotential.support.Workers;

/**
 * The refined method. The paper's march, with a small K on a coarse mesh, finds which family of
 * paths is best where. Policy iteration then raises the order, on that mesh and on each finer one
 * up to the user's. The serial march thus costs the same however fine the user's mesh is.
 */
final class Refinement {
  /** The march takes the paper's update factor, up to this. */
  private static final int MAX_K = 6;

  /** The least number of marched nodes that shows the shape of a well, in 2 and 3 dimensions. */
  private static final int[] RESOLVED = {400, 1000};

  /** The march's share of the time on the first rung. */
  private static final double MARCH = 0.35;

  /** The share of U that is lost anyway, when a result is rounded to 32 bits. */
  static final double RESOLUTION = Math.ulp(1f) / 2;

  /** A doubt below this share is not worth a finer mesh. */
  private static final double EXACT = 4 * RESOLUTION;

  /** A grid with more nodes is enlarged if it can be, since the next would take gigabytes. */
  private static final int LARGE = 2_000_000;

  private static final double MAX_REACH = 1000;

  /** The bounds of the share by which a finer mesh's region exceeds the level. */
  private static final double MAX_MARGIN = 0.04;

  private static final double MIN_MARGIN = 0.002;

  /** The steps of traces that a mesh may cost if a coarser one will do; some 4 s on two cores. */
  private static final long BUDGET = 16_000_000;

  private final Problem problem;
  private final Workers workers;
  private final List<Mesh> ladder;
  private final int top;
  private int k;

  /** The rung of the ladder that is marched. */
  private int first;

  /** The rung on which the last climb ended. */
  private int reached;

  /** The rung that progress is measured against. */
  private int expected;

  /** The multiple of the level up to which that mesh is marched. */
  private double reach = 1.2;

  /** The steps that traces have taken on the finer rungs. */
  private long spent;

  Refinement(Problem problem, Mesh mesh, Workers workers) {
    this.problem = problem;
    this.workers = workers;
    ladder = Ladder.upTo(mesh);
    top = ladder.size() - 1;
  }

  /** Climbs the ladder, again from a finer march if it has to. Empty if even that fails. */
  Optional<Outcome> solve() {
    boolean retried = false;
    while (true) {
      Verdict verdict = climb();
      if (isWorthRetrying(verdict) && first < reached && !retried) {
        first++;
        retried = true;
      } else {
        return verdict.hasFailed() ? Optional.empty() : Optional.of(verdict.outcome(k));
      }
    }
  }

  /** A finer march seldom calms a field that only flickers, so that may not cost much. */
  private boolean isWorthRetrying(Verdict verdict) {
    return verdict.hasFailed()
        ? !problem.settings().mayCoarsen() || spent < BUDGET
        : !verdict.hasConverged() && spent < BUDGET / 4;
  }

  /** The mesh on which the last climb ended. */
  Mesh reached() {
    return ladder.get(reached);
  }

  private Verdict climb() {
    expected = top;
    Iteration iteration = marchAndIterate();
    double margin = MAX_MARGIN;
    double difference = differenceFromCoarser(iteration.grid());
    for (reached = first; reached < top && isAffordable(iteration, difference); reached++) {
      Grid coarser = iteration.grid();
      expected = expectedAfter(iteration);
      Gauge gauge = Gauge.of(problem, coarser, false);
      coarser.differentiate(0.3 * gauge.floor(), workers);
      double worst = coarser.worstDoubt(gauge);
      // However accurate the coarser mesh is, a finer one improves on it.
      double slack = Math.max(RESOLUTION, Math.min(slack(coarser), worst / 16));
      boolean last = reached + 1 == top;
      if (worst < EXACT || (last && coarser.count > LARGE)) {
        Optional<Enlargement> finer =
            Enlargement.of(problem, coarser, ladder.get(top), Math.max(slack, EXACT), workers);
        if (finer.isPresent()) {
          return verdict(iteration, difference).on(finer.get());
        }
      }
      Transfer transfer = new Transfer(coarser, ladder.get(reached + 1), workers);
      Grid grid = transfer.grid(problem, 1 + margin, last);
      grid.haste = coarser.haste.onward(difference / scale(coarser));
      iteration = new Iteration(problem, grid, last, slack, workers);
      iteration.run(Shortfall.GROW, progress(reached + 1));
      spent += iteration.steps();
      difference = difference(iteration.grid(), coarser);
      double share = 3 * difference / iteration.grid().level(problem, 1);
      margin = share < MAX_MARGIN ? Math.max(MIN_MARGIN, share) : MAX_MARGIN;
    }
    return verdict(iteration, difference);
  }

  private Verdict verdict(Iteration iteration, double difference) {
    return new Verdict(problem, iteration.grid(), iteration.latest(), difference, workers);
  }

  private Iteration marchAndIterate() {
    while (true) {
      Grid grid = march();
      Iteration iteration = new Iteration(problem, grid, first == top, slack(grid), workers);
      Shortfall shortfall = reach < MAX_REACH ? Shortfall.GROW_OR_GIVE_UP : Shortfall.GROW;
      if (iteration.run(shortfall, progress(first))) {
        return iteration;
      }
      // The march's values were too high, as under strong rotation, so its region was too small.
      reach *= 1.5 + 6 * Math.pow(iteration.latest().net(), 2);
    }
  }

  /**
   * The share of U by which a node may be wrong and yet not be traced: what a method of third order
   * would leave on the user's mesh.
   */
  private double slack(Grid grid) {
    double finer = (double) ladder.get(top).size() / (double) grid.mesh.size();
    double radius = grid.radius() * Math.pow(finer, 1.0 / grid.mesh.dimension());
    return Math.max(RESOLUTION, 0.1 / Math.pow(radius, 3));
  }

  /**
   * Whether the next finer mesh may be solved, going by the passes that this one took. A field that
   * would be warned of is worth more. One whose traces are long is worth the less, the smaller its
   * error is, though that is less sure on the marched mesh.
   */
  private boolean isAffordable(Iteration iteration, double difference) {
    Grid grid = iteration.grid();
    double cost = (double) iteration.finerCost() / BUDGET;
    if (!problem.settings().mayCoarsen() || cost <= 0.25) {
      return true;
    } else if (verdict(iteration, difference).isPoor()) {
      return cost <= 2;
    }
    double error = (grid.isMarched() ? 2 : 1) * difference / 3 / scale(grid);
    return cost <= 1 && (grid.haste == Haste.NONE || !(cost > error / Verdict.NOTABLE));
  }

  /** The rung on which the climb is likely to end, once it goes on from this iteration. */
  private int expectedAfter(Iteration iteration) {
    int rung = reached + 1;
    long cost = 4 * iteration.finerCost();
    for (; rung < top && (cost <= BUDGET || !problem.settings().mayCoarsen()); cost *= 4) {
      rung++;
    }
    return rung;
  }

  /** The highest value that is measured. */
  private double scale(Grid grid) {
    double level = grid.level(problem, 1);
    return Double.isFinite(level) ? level : grid.highest();
  }

  /** Marches the coarsest mesh on which the region has enough nodes. */
  private Grid march() {
    for (; ; first++) {
      Mesh mesh = ladder.get(first);
      int given = problem.settings().k();
      k = given > 0 ? given : Math.min(MAX_K, Solver.updateFactor(mesh));
      March march =
          new March(problem, mesh, k, new Portion(problem.progress(), 0, MARCH * end(first)));
      march.advance(problem.settings().stop());
      if (first == top
          || march.count() >= (long) RESOLVED[mesh.dimension() - 2] * problem.sources().size()) {
        march.advance(Stop.at(march.level() * reach));
        march.widen();
        if (first < top) {
          march.widen();
        }
        double[] values = march.values();
        float[] lengths = new float[values.length];
        return new Grid(problem, march.blocks(), values, lengths, Grid.Origin.MARCHED);
      }
    }
  }

  /** Where the user's mesh was marched itself, solves a coarser one just to compare with. */
  private double differenceFromCoarser(Grid grid) {
    Mesh half = Ladder.halved(grid.mesh, Mesh.MIN_NODES);
    if (half.equals(grid.mesh)) {
      return Double.NaN;
    }
    Grid coarser = new Transfer(grid, half, workers).grid(problem, Double.POSITIVE_INFINITY, false);
    coarser.haste = first < top ? Haste.ALWAYS : Haste.NONE;
    Arrays.fill(coarser.doubts, Float.POSITIVE_INFINITY);
    new Iteration(problem, coarser, false, slack(coarser), workers)
        .run(Shortfall.IGNORE, f -> problem.progress().step("Refining", end(first)));
    coarser.differentiate(0, workers);
    new Transfer(coarser, grid.mesh, workers).doubt(grid);
    return difference(grid, coarser);
  }

  /** Compares at the coarser grid's nodes, where the finer one needs the least interpolation. */
  private double difference(Grid grid, Grid coarser) {
    return new Transfer(grid, coarser.mesh, workers).difference(coarser, grid.level(problem, 1));
  }

  /** The share of the whole climb that is done after a rung. The first also pays for the JIT. */
  private double end(int rung) {
    double growth = ladder.get(top).dimension() == 2 ? 2.5 : 4;
    return (Math.pow(growth, rung - first) + 3) / (Math.pow(growth, expected - first) + 3);
  }

  /** Reports a rung's progress as a share of the whole climb. */
  private DoubleConsumer progress(int rung) {
    double start = rung == first ? MARCH * end(first) : end(rung - 1);
    return f -> problem.progress().step("Refining", start + f * (end(rung) - start));
  }
}
