package org.quasipotential.analysis.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.UnaryOperator;
import org.quasipotential.model.Model;
import org.quasipotential.support.InputException;
import org.quasipotential.support.Numbers;
import org.quasipotential.support.Progress;
import org.quasipotential.support.Workers;

/** Sample paths from a model's start, at evenly spaced times. They do not depend on the threads. */
public final class NoisyCourses {
  private static final String STAGE = "Simulating";

  /** More steps and jumps than this would take a day. */
  private static final double MOST_WORK = 1e12;

  /** The points of the noise-free course by which the step and the work are judged. */
  private static final int SAMPLED = 100;

  /** Threads keep at most about this many numbers before they are summed, in the runs' order. */
  private static final int HELD = 1 << 20;

  private final Model model;
  private final double epsilon;
  private final double time;
  private final int parts;
  private final UnaryOperator<double[]> observed;
  private final Progress progress;
  private final List<String> warnings = new ArrayList<>();
  private final double[] start;
  private final long stepsPerPart;
  private final double jumps;
  private final AtomicLong refused = new AtomicLong();
  private final AtomicLong lacking = new AtomicLong();

  /**
   * Prepares paths up to a time, seen after so many equal parts of it.
   *
   * @param observed what is kept of a state, in a new array
   */
  public NoisyCourses(
      Model model,
      double epsilon,
      double time,
      int parts,
      UnaryOperator<double[]> observed,
      Progress progress) {
    this.model = model;
    this.epsilon = epsilon;
    this.time = time;
    this.parts = parts;
    this.observed = observed;
    this.progress = progress;
    start = Molecules.init(model, epsilon, warnings);
    List<double[]> course = Course.outline(model, start, time, SAMPLED, progress);
    jumps =
        time
            * course.stream()
                .mapToDouble(x -> Gillespie.frequency(model, epsilon, x))
                .average()
                .orElse(0);
    stepsPerPart =
        Gillespie.isExact(model)
            ? 1
            : (long)
                Math.ceil(
                    time / parts / Pilot.along(model, epsilon, course, time, progress).step());
  }

  /** The observations of one path. */
  public double[][] one(long seed) {
    requireFeasible(1);
    return path(new SplittableRandom(seed).nextLong(), 0, 1);
  }

  /** The mean and then the standard deviation of each observation, over several paths. */
  public double[][] moments(long seed, int runs, int threads) {
    requireFeasible(runs);
    int columns = observed.apply(start).length;
    Moments moments = new Moments(parts + 1, columns);
    SplittableRandom root = new SplittableRandom(seed);
    int batch = Math.max(threads, Math.min(512, HELD / columns / (parts + 1)));
    try (Workers workers = new Workers(Math.min(threads, runs))) {
      for (int done = 0; done < runs; done += batch) {
        int first = done;
        long[] seeds = root.longs(Math.min(batch, runs - done)).toArray();
        double[][][] paths = new double[seeds.length][][];
        workers.forEach(
            seeds.length, 1, (worker, p, end) -> paths[p] = path(seeds[p], first + p, runs));
        Arrays.stream(paths).forEach(moments::add);
      }
    }
    return moments.table();
  }

  /** What the user should know of the paths so far. */
  public List<String> warnings() {
    List<String> all = new ArrayList<>(warnings);
    all.addAll(Verdict.warnOfWall(refused.get()));
    all.addAll(Stepper.warnOfLack(model, lacking.get()));
    return all;
  }

  private void requireFeasible(int runs) {
    double steps = (double) stepsPerPart * parts;
    if (runs * (jumps + steps) > MOST_WORK) {
      throw new InputException(
          "That would take about "
              + Numbers.format(runs * (jumps + steps), 2)
              + (jumps > steps
                  ? " jumps. Check that epsilon is one molecule. For so many molecules choose the"
                      + " noise langevin, or give a shorter time."
                  : " steps, as noise needs steps shorter than the model's fastest time. Give a"
                      + " shorter time."));
    }
  }

  private double[][] path(long seed, int run, int runs) {
    double[][] rows = new double[parts + 1][];
    double[] done = {0};
    Runnable pulse = () -> progress.step(STAGE, (run + done[0]) / runs);
    Stepper stepper = Stepper.of(model, epsilon, seed, pulse);
    stepper.start(start);
    rows[0] = observed.apply(start);
    double h = time / parts / (double) stepsPerPart;
    int patience = Gillespie.isExact(model) ? 0 : Walk.STUCK;
    int refusedInRow = 0;
    int taken = 0;
    for (int row = 1; row <= parts; row++) {
      for (long step = 0; step < stepsPerPart; step++) {
        refusedInRow = stepper.step(h) ? 0 : refusedInRow + 1;
        if (refusedInRow > patience) {
          throw Walk.stuck(model, stepper.x());
        } else if (refusedInRow > 0) {
          refused.incrementAndGet();
        }
        if (taken++ % 4096 == 0) {
          pulse.run();
        }
      }
      rows[row] = observed.apply(stepper.x());
      done[0] = (double) row / parts;
    }
    lacking.addAndGet(stepper.lacking());
    return rows;
  }
}
