package org.quasipotential.analysis.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.quasipotential.dynamics.Flow;
import org.quasipotential.dynamics.Scales;
import org.quasipotential.model.Box;
import org.quasipotential.model.Model;
import org.quasipotential.support.InputException;

/**
 * Short trial paths, which show how long a step the dynamics allow and where paths go.
 *
 * @param step a step that resolves the drift at nearly all points that were visited
 * @param visited points of the trial paths
 */
record Pilot(double step, List<double[]> visited) {
  private static final int SAMPLES = 400;
  private static final int STEPS_BETWEEN = 25;

  /** The share of points whose needs are met; a kink of the drift would ask for no step at all. */
  private static final double QUANTILE = 0.95;

  /** Trial paths from one point, with no box to go by. */
  static Pilot run(Model model, double epsilon, double[] start) {
    return run(model, epsilon, List.of(start), List.of(), x -> true, Double.POSITIVE_INFINITY);
  }

  /** Trial paths that last no longer than a noise-free course, and start where it does. */
  static Pilot along(Model model, double epsilon, List<double[]> course, double time) {
    return run(model, epsilon, course.subList(0, 1), course, x -> true, time);
  }

  /** Trial paths from each start, which begin again when they have gone far from the box. */
  static Pilot run(Model model, double epsilon, Terrain terrain) {
    double[] scale = Scales.of(terrain.mesh().box());
    Predicate<double[]> near = x -> Scales.distance(x, terrain.starts().get(0), scale) < 1.5;
    return run(model, epsilon, terrain.starts(), terrain.passes(), near, Double.POSITIVE_INFINITY);
  }

  /**
   * Tries ever shorter steps until one is short enough for the points that it leads to.
   *
   * @param passes rarely visited points that the step must also resolve
   */
  private static Pilot run(
      Model model,
      double epsilon,
      List<double[]> starts,
      List<double[]> passes,
      Predicate<double[]> near,
      double time) {
    // A lower order needs a shorter step.
    double share = model.hasConstantNoise() ? 0.1 : 0.03;
    double step = time / 1000;
    for (List<double[]> points : List.of(starts, passes)) {
      for (double[] x : points) {
        step = Math.min(step, share * Flow.timeScale(model, x));
      }
    }
    step = Double.isFinite(step) ? step : 1;
    for (int attempt = 0; attempt < 30; attempt++) {
      List<double[]> visited = new ArrayList<>();
      double allowed = step;
      for (double[] start : starts) {
        List<double[]> path =
            path(Stepper.of(model, epsilon, 0, () -> {}), step, start, near, time);
        double[] scales =
            path.stream().mapToDouble(x -> Flow.timeScale(model, x)).sorted().toArray();
        allowed = Math.min(allowed, share * scales[(int) ((1 - QUANTILE) * SAMPLES)]);
        visited.addAll(path);
      }
      if (allowed > 0.7 * step) {
        return new Pilot(allowed, visited);
      }
      step = Math.max(allowed, step / 8);
    }
    throw new InputException(
        "No time step is short enough for the drift where the paths go: they may run off without"
            + " bound. Lower epsilon, or give a domain.");
  }

  private static List<double[]> path(
      Stepper stepper, double step, double[] start, Predicate<double[]> near, double time) {
    stepper.start(start);
    List<double[]> path = new ArrayList<>();
    double left = time;
    while (path.size() < SAMPLES) {
      for (int s = 0; s < STEPS_BETWEEN; s++) {
        stepper.step(step);
      }
      path.add(stepper.x().clone());
      left -= STEPS_BETWEEN * step;
      if (left <= 0 || !near.test(stepper.x())) {
        left = time;
        stepper.start(start);
      }
    }
    return path;
  }

  /** A box that holds the trial paths, with a margin. */
  Box box() {
    double[] min = visited.get(0).clone();
    double[] max = min.clone();
    for (int a = 0; a < min.length; a++) {
      for (double[] x : visited) {
        min[a] = Math.min(min[a], x[a]);
        max[a] = Math.max(max[a], x[a]);
      }
      double margin = 0.5 * (max[a] - min[a]);
      if (!(margin > 0)) {
        throw new InputException(
            "A variable never moves, so no box can be chosen from the paths. Give a domain.");
      }
      min[a] -= margin;
      max[a] += margin;
    }
    return new Box(min, max);
  }
}
