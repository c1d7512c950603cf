package org.quasipotential.analysis.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongConsumer;
import org.quasipotential.analysis.Escape;
import org.quasipotential.analysis.Exit;
import org.quasipotential.analysis.Skeleton;
import org.quasipotential.analysis.Times;
import org.quasipotential.analysis.simulation.Simulation.Plan;
import org.quasipotential.dynamics.Scales;
import org.quasipotential.mesh.Field;
import org.quasipotential.model.Model;
import org.quasipotential.support.InputException;
import org.quasipotential.support.Numbers;
import org.quasipotential.support.Progress;
import org.quasipotential.support.Workers;

/** Settles the plan, and runs its paths on threads, each with a random stream of its own. */
final class Ensemble {
  /** The fewest and the most steps of all paths together, if their length is chosen. */
  private static final double FEWEST_STEPS = 2e7;

  private static final double USUAL_MOST_STEPS = 3e8;

  /** More steps than this would take weeks. */
  private static final double MOST_STEPS = 1e14;

  /** The length is chosen to see this many of the slowest escapes, for an interval of ±10%. */
  private static final double WANTED = 400;

  private final Model model;
  private final Terrain terrain;
  private final Plan plan;
  private final long strides;
  private final List<String> warnings;

  Ensemble(Model model, Terrain terrain, Plan asked) {
    this.model = model;
    this.terrain = terrain;
    warnings = new ArrayList<>(terrain.warnings());
    int paths = Math.max(asked.paths(), terrain.starts().size());
    double step = step(asked);
    double time =
        Double.isNaN(asked.time()) ? steps(step, asked.epsilon()) * step / paths : asked.time();
    if (time / step * paths > MOST_STEPS) {
      throw new InputException(
          "The paths would take "
              + Numbers.format(time / step * paths, 2)
              + " steps of "
              + Numbers.format(step, 2)
              + ". Give a shorter time or fewer paths.");
    }
    strides = Math.max(1, Math.round(time / step / Walk.STRIDE));
    plan =
        new Plan(asked.epsilon(), paths, (double) strides * Walk.STRIDE * step, step, asked.seed());
  }

  private double step(Plan asked) {
    Pilot pilot = Pilot.run(model, asked.epsilon(), terrain);
    double chosen = Double.parseDouble(Numbers.format(pilot.step(), 2));
    if (asked.step() > 3 * chosen) {
      warnings.add(
          "The step "
              + Numbers.format(asked.step())
              + " is too long for this drift and biases the"
              + " results. Leave it out to get "
              + Numbers.format(chosen)
              + ".");
    }
    return Double.isNaN(asked.step()) ? chosen : asked.step();
  }

  /** Enough steps in all for the escapes that can be seen within the usual limit. */
  private double steps(double step, double epsilon) {
    Escape landscape = terrain.landscape();
    if (landscape == null) {
      return 5 * FEWEST_STEPS;
    }
    double steps = FEWEST_STEPS;
    Skeleton skeleton = landscape.skeleton();
    for (int w = 0; w < skeleton.attractors().size(); w++) {
      double each = Math.pow(10, Times.log10Total(skeleton.exits(w), epsilon)) / step;
      if (Double.isNaN(each)) {
        // Without a prefactor, take some tens of the drift's own times.
        each = 500 * Math.exp(skeleton.depth(w) / epsilon);
      }
      steps += each < USUAL_MOST_STEPS ? WANTED * each : 0;
    }
    return Math.min(steps, USUAL_MOST_STEPS);
  }

  Simulation run(int threads, Progress progress) {
    long start = System.nanoTime();
    Histogram histogram = new Histogram(terrain.mesh());
    Tally total = walk(histogram, threads, progress);
    Field samples = histogram.samples();
    if (samples.count() == 0) {
      throw new InputException("No sample fell in the box. Move it with domain, or lower epsilon.");
    }
    Field potential = Histogram.potential(samples, plan.epsilon());
    List<Transition> transitions = transitions(total);
    Verdict verdict = new Verdict(plan, terrain, total, transitions);
    warnings.addAll(verdict.warnings(samples));
    return new Simulation(
        plan,
        potential,
        samples,
        terrain.homes(),
        terrain.equilibria(),
        transitions,
        terrain.landscape(),
        verdict.deviation(potential, samples),
        (double) total.outside / (double) total.samples,
        (System.nanoTime() - start) / 1e9,
        List.copyOf(warnings));
  }

  private Tally walk(Histogram histogram, int threads, Progress progress) {
    double[] scale = Scales.of(terrain.mesh().box());
    List<double[]> landmarks = terrain.landmarks();
    List<Core> cores =
        terrain.sets().stream().map(set -> Core.of(model, set, landmarks, scale)).toList();
    SplittableRandom root = new SplittableRandom(plan.seed());
    long[] seeds = root.longs(plan.paths()).toArray();
    AtomicLong done = new AtomicLong();
    LongConsumer taken =
        more ->
            progress.step(
                "Simulating", (double) done.addAndGet(more) / (double) strides / plan.paths());
    Tally total = new Tally(terrain.starts().size());
    try (Workers workers = new Workers(Math.min(threads, plan.paths()))) {
      workers.forEach(
          plan.paths(),
          1,
          (worker, path, end) -> {
            Stepper stepper = Stepper.of(model, plan.epsilon(), seeds[path], () -> taken.accept(0));
            Walk walk = new Walk(model, terrain, cores, stepper, path % terrain.starts().size());
            total.add(walk.run(strides, plan.step(), histogram, taken));
          });
    }
    return total;
  }

  /** The pairs between which a passage was seen or is predicted. */
  private List<Transition> transitions(Tally total) {
    Escape landscape = terrain.landscape();
    int homes = terrain.homes().size();
    List<Transition> transitions = new ArrayList<>();
    for (int from = 0; from < homes; from++) {
      for (int to = 0; to <= homes; to++) {
        List<Exit> exits =
            landscape == null
                ? List.of()
                : landscape.skeleton().exits(from, (to + 1) % (homes + 1));
        long count = total.transitions[from][to];
        if (to != from && (count > 0 || !exits.isEmpty() || (landscape == null && to < homes))) {
          transitions.add(
              Transition.of(
                  from + 1,
                  (to + 1) % (homes + 1),
                  count,
                  (double) total.steps[from] * plan.step(),
                  total.censored[from],
                  exits.isEmpty() ? Double.NaN : exits.get(0).barrier(),
                  Times.log10Total(exits, plan.epsilon())));
        }
      }
    }
    return transitions;
  }
}
