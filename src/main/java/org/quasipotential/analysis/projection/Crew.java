package org.quasipotential.analysis.projection;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.quasipotential.action.reach.Origin;
import org.quasipotential.action.reach.Reach;
import org.quasipotential.support.Progress;
import org.quasipotential.support.Workers;

/** Threads that find paths on some axes, each with a {@link Reach} of its own for every origin. */
final class Crew implements AutoCloseable {
  /** The error of a path's action, as a share of it. */
  static final double ACCURACY = 1.5e-5;

  /** A piece of work, which is handed its thread's reaches. */
  @FunctionalInterface
  interface Job<T> {
    @Nullable T run(Function<Origin, Reach> reaches);
  }

  private final Axes axes;
  private final double floor;
  private final Progress progress;
  private final Workers workers;
  private final List<Map<Origin, Reach>> reaches = new ArrayList<>();

  /** Below the floor, errors of the action need not shrink further. */
  Crew(Axes axes, double floor, int threads, Progress progress) {
    this.axes = axes;
    this.floor = floor;
    this.progress = progress;
    workers = new Workers(threads);
    for (int t = 0; t < threads; t++) {
      reaches.add(new HashMap<>());
    }
  }

  /** The results of some jobs, in their order. */
  <T> List<@Nullable T> run(List<Job<T>> jobs) {
    List<@Nullable T> results = new ArrayList<>(Collections.nCopies(jobs.size(), null));
    workers.forEach(
        jobs.size(),
        1,
        (worker, job, end) -> {
          if (progress.cancelled()) {
            throw new CancellationException("Cancelled.");
          }
          Map<Origin, Reach> own = reaches.get(worker);
          Function<Origin, Reach> make = origin -> new Reach(origin, axes, ACCURACY, floor);
          results.set(job, jobs.get(job).run(origin -> own.computeIfAbsent(origin, make)));
        });
    return results;
  }

  double floor() {
    return floor;
  }

  /** The work so far, in {@link Reach#work}'s unit. It does not depend on the threads. */
  long work() {
    return reaches.stream().flatMap(own -> own.values().stream()).mapToLong(Reach::work).sum();
  }

  @Override
  public void close() {
    workers.close();
  }
}
