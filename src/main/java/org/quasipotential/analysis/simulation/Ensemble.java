package org.quasipotential.analysis.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongConsumer;
import org.quasipotential.analysis.Exit;
import org.quasipotential.analysis.Times;
import org.quasipotential.analysis.simulation.Simulation.Plan;
import org.quasipotential.support.Progress;
import org.quasipotential.support.Workers;

/** Runs a settled plan's paths on threads, each with a random stream of its own. */
record Ensemble(Terrain terrain, Plan plan) {
  Tally run(Histogram histogram, int threads, Progress progress) {
    List<double[]> landmarks = terrain.landmarks();
    List<Core> cores =
        terrain.sets().stream()
            .map(set -> new Core(terrain.model(), set, landmarks, terrain.scale(), plan.epsilon()))
            .toList();
    long[] seeds = new SplittableRandom(plan.seed()).longs(plan.paths()).toArray();
    long strides = Math.round(plan.time() / plan.step() / Walk.STRIDE);
    AtomicLong done = new AtomicLong();
    LongConsumer taken =
        more ->
            progress.step(
                "Simulating", (double) done.addAndGet(more) / (double) strides / plan.paths());
    int starts = terrain.starts().size();
    Tally total = new Tally(starts);
    try (Workers workers = new Workers(Math.min(threads, plan.paths()))) {
      workers.forEach(
          plan.paths(),
          1,
          (worker, path, end) ->
              total.add(
                  new Walk(terrain, cores, plan, seeds[path], taken)
                      .run(path % starts, strides, histogram)));
    }
    return total;
  }

  /** The pairs between which a passage was seen or is predicted. */
  List<Transition> transitions(Tally total) {
    int homes = terrain.homes().size();
    List<Transition> transitions = new ArrayList<>();
    for (int from = 0; from < homes; from++) {
      for (int to = 0; to <= homes; to++) {
        int number = (to + 1) % (homes + 1);
        List<Exit> exits = terrain.exits(from, number);
        long count = total.transitions[from][to];
        boolean possible = terrain.skeleton() == null && to != from && to < homes;
        if (count > 0 || !exits.isEmpty() || possible) {
          transitions.add(
              Transition.of(
                  from + 1,
                  number,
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
