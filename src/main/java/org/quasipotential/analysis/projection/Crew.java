package org.quasipotential.analysis.projection;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import org.quasipotential.action.reach.Arrival;
import org.quasipotential.action.reach.Origin;
import org.quasipotential.action.reach.Reaches;
import org.quasipotential.support.Progress;
import org.quasipotential.support.Workers;

/** Threads that find paths on some axes, each with {@link Reaches} of its own. */
final class Crew implements AutoCloseable {
  /** The error of a path's action, as a share of it. */
  static final double ACCURACY = 1.5e-5;

  /** Newton's steps for a path that there is no other way to find. */
  static final int PATIENCE = 300;

  /** A piece of work, which is handed its thread's reaches. */
  @FunctionalInterface
  interface Job<T> {
    @Nullable T run(Reaches reaches);
  }

  private final double floor;
  private final Progress progress;
  private final Workers workers;
  private final List<Reaches> reaches = new ArrayList<>();

  /** Below the floor, errors of the action need not shrink further. */
  Crew(List<Origin> origins, Axes axes, double floor, int threads, Progress progress) {
    this.floor = floor;
    this.progress = progress;
    workers = new Workers(threads);
    for (int t = 0; t < threads; t++) {
      reaches.add(new Reaches(origins, axes, ACCURACY, floor));
    }
  }

  /** The job of moving a path's end to y. It gives null if that fails. */
  static Job<Arrival> arrive(Arrival from, double[] y) {
    return reaches -> {
      Arrival found = reaches.toward(from, y, Double.POSITIVE_INFINITY, PATIENCE);
      return found.endsAt(y) ? found : null;
    };
  }

  /** The results of some jobs, in their order, without those that are null. */
  <T> List<T> run(List<Job<T>> jobs) {
    List<@Nullable T> results = new ArrayList<>(Collections.nCopies(jobs.size(), null));
    workers.forEach(
        jobs.size(),
        1,
        (worker, job, end) -> {
          if (progress.cancelled()) {
            throw new CancellationException("Cancelled.");
          }
          results.set(job, jobs.get(job).run(reaches.get(worker)));
        });
    List<T> found = new ArrayList<>();
    for (T result : results) {
      if (result != null) {
        found.add(result);
      }
    }
    return found;
  }

  double floor() {
    return floor;
  }

  /** The work so far, in {@link Reaches#work}'s unit. It does not depend on the threads. */
  long work() {
    return reaches.stream().mapToLong(Reaches::work).sum();
  }

  @Override
  public void close() {
    workers.close();
  }
}
