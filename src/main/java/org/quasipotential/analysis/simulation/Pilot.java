package org.quasipotential.analysis.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Predicate;
import org.quasipotential.analysis.projection.Axes;
import org.quasipotential.dynamics.Flow;
import org.quasipotential.model.Box;
import org.quasipotential.model.Model;
import org.quasipotential.model.StateSpace;
import org.quasipotential.numerics.Matrices;
import org.quasipotential.support.InputException;
import org.quasipotential.support.Progress;

/**
 * Short trial paths, in all variables, which show how long a step the dynamics allow and where
 * paths go.
 *
 * @param step a step that resolves the drift at nearly all points that were visited; for jumps
 *     alone, a time in which a few of them come
 * @param visited points of the trial paths
 */
record Pilot(double step, List<double[]> visited) {
  private static final int SAMPLES = 400;
  private static final int STEPS_BETWEEN = 25;

  /** The share of points whose needs are met; a kink of the drift would ask for no step at all. */
  private static final double QUANTILE = 0.95;

  /** The jumps in one step. With fewer, looking at a path would cost more than making it. */
  private static final double JUMPS = 5;

  /** Trial paths from each start, which begin again when they have gone far from all. */
  static Pilot of(Terrain terrain, double epsilon, Progress progress) {
    StateSpace space = terrain.model().space();
    List<double[]> points = terrain.starts();
    Predicate<double[]> near =
        x ->
            terrain.homes().isEmpty()
                || points.stream()
                    .anyMatch(
                        start ->
                            Matrices.largest(
                                    Matrices.minus(space.reduce(x), start), terrain.scale())
                                < 1.5);
    List<double[]> starts =
        points.stream().map(x -> Molecules.near(terrain.model(), epsilon, x)).toList();
    Trial trial =
        new Trial(terrain.model().full(), epsilon, near, Double.POSITIVE_INFINITY, progress);
    return Gillespie.isExact(trial.model)
        ? trial.ofJumps(starts)
        : trial.ofSteps(starts, terrain.passes().stream().map(space::expand).toList());
  }

  /** Trial paths that last no longer than a noise-free course, and start where it does. */
  static Pilot along(
      Model model, double epsilon, List<double[]> course, double time, Progress progress) {
    return new Trial(model, epsilon, x -> true, time, progress)
        .ofSteps(course.subList(0, 1), course);
  }

  /** Whether more than a twentieth of the trial paths lies outside a box on the axes. */
  boolean leaves(Box box, Terrain terrain) {
    Axes axes = terrain.axes();
    return visited.stream()
            .map(state -> axes.wrapped(axes.at(terrain.model().space().reduce(state)), box))
            .filter(point -> Matrices.finite(point) && !box.contains(point))
            .count()
        > visited.size() / 20;
  }

  /** A box on the axes that holds the trial paths and the gates, with a margin. */
  Box box(Terrain terrain) {
    Axes axes = terrain.axes();
    List<double[]> points = new ArrayList<>(terrain.passes());
    visited.forEach(state -> points.add(terrain.model().space().reduce(state)));
    double[] min = new double[axes.dimension()];
    double[] max = new double[min.length];
    for (int a = 0; a < min.length; a++) {
      int axis = a;
      DoubleSummaryStatistics range =
          points.stream()
              .mapToDouble(x -> axes.value(axis, x))
              .filter(Double::isFinite)
              .summaryStatistics();
      double margin = 0.5 * (range.getMax() - range.getMin());
      if (!(margin > 0)) {
        throw new InputException(
            axes.names().get(a)
                + " never moves, so no box can be chosen from the paths. Give other axes or a domain.");
      }
      min[a] = range.getMin() - margin;
      max[a] = range.getMax() + margin;
    }
    return axes.clip(new Box(min, max));
  }

  /** A trial path starts afresh after the given time, or where it is no longer near. */
  private record Trial(
      Model model, double epsilon, Predicate<double[]> near, double time, Progress progress) {
    Pilot ofJumps(List<double[]> starts) {
      double frequency =
          Math.exp(
              starts.stream()
                  .mapToDouble(x -> Math.log(Gillespie.frequency(model, epsilon, x)))
                  .filter(Double::isFinite)
                  .average()
                  .orElseThrow(
                      () ->
                          new InputException(
                              "No reaction can fire where the paths start, so there is nothing to simulate."
                                  + " Check that epsilon is one molecule, or follow the way there with trajectory.")));
      List<double[]> visited = new ArrayList<>();
      starts.forEach(start -> visited.addAll(path(start, 4 * JUMPS / frequency)));
      return new Pilot(JUMPS / frequency, visited);
    }

    /**
     * Tries ever shorter steps until one is short enough for the points that it leads to.
     *
     * @param passes rarely visited points that the step must also resolve
     */
    Pilot ofSteps(List<double[]> starts, List<double[]> passes) {
      // A lower order needs a shorter step.
      double share = model.hasConstantNoise() ? 0.1 : 0.03;
      double step = time / 1000;
      for (List<double[]> points : List.of(starts, passes)) {
        for (double[] x : points) {
          step = Math.min(step, share * Flow.timeScale(model, x));
          step = Math.min(step, 100 * JUMPS / Gillespie.frequency(model, epsilon, x));
        }
      }
      step = Double.isFinite(step) ? step : 1;
      // Eigenvalues of a large Jacobian cost more than the steps between samples.
      int every = 1 + model.dimension() / 12;
      for (int attempt = 0; attempt < 30; attempt++) {
        List<double[]> visited = new ArrayList<>();
        double allowed = step;
        for (double[] start : starts) {
          List<double[]> path = path(start, step);
          double[] scales = new double[SAMPLES / every];
          Arrays.setAll(scales, s -> Flow.timeScale(model, path.get(s * every)));
          Arrays.sort(scales);
          allowed = Math.min(allowed, share * scales[(int) ((1 - QUANTILE) * scales.length)]);
          visited.addAll(path);
        }
        if (allowed > 0.7 * step) {
          return new Pilot(allowed, visited);
        }
        step = Math.max(allowed, step / 8);
      }
      throw new InputException(
          "No time step is short enough for the drift where the paths go: they may run off without"
              + " bound. Lower epsilon.");
    }

    private List<double[]> path(double[] start, double step) {
      Runnable pulse = () -> progress.step("Trying paths", 0);
      Stepper stepper = Stepper.of(model, epsilon, 0, pulse);
      stepper.start(start);
      List<double[]> path = new ArrayList<>();
      double left = time;
      while (path.size() < SAMPLES) {
        pulse.run();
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
  }
}
