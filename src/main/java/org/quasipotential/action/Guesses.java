package org.quasipotential.action;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.quasipotential.numerics.Matrices;

/** First paths from an attractor to a gate, each right for one kind of model. */
final class Guesses {
  /** A guess ends this far from the attractor and the gate, in the chart. */
  private static final double NEAR = 0.02;

  private static final int LINE_POINTS = 60;

  /** A species is rare on the attractor if the gate has so many times as much of it. */
  private static final double RARE = 10;

  private final Action action;
  private final Chart chart;
  private final int room;

  Guesses(Climb climb, int room) {
    action = climb.softened(Descent.SOFTEST);
    this.room = room;
    chart = climb.phase.chart;
  }

  /**
   * The guesses, that of least action first. Some are lines that are bent at random, each to both
   * sides.
   *
   * @param fall the flow's way from the gate to the attractor
   */
  List<Path> all(double[][] fall, double[] times) {
    int n = chart.dimension();
    int bows = n == 1 || n > Budget.LARGE ? 0 : n <= 4 ? 2 : 1;
    List<Optional<Path>> guesses = new ArrayList<>();
    guesses.add(reversed(fall, times));
    guesses.add(steered(fall, times, true));
    guesses.add(steered(fall, times, false));
    guesses.add(line(fall[0], new double[chart.dimension()]));
    Random random = new Random(1);
    for (int k = 0; k < bows; k++) {
      double[] bow = Matrices.unit(random.doubles(chart.dimension(), -1, 1).toArray());
      guesses.add(line(fall[0], Matrices.times(0.5, bow)));
      guesses.add(line(fall[0], Matrices.times(-0.5, bow)));
    }
    return guesses.stream()
        .flatMap(Optional::stream)
        .map(action::of)
        .filter(value -> value.total() > 0)
        .sorted(Comparator.comparingDouble(Action.Value::total))
        .limit(n > Budget.LARGE ? 3 : Integer.MAX_VALUE)
        .map(value -> value.path().restarted())
        .toList();
  }

  /** A path along states that lead from the attractor to the gate, at its best speed. */
  Optional<Path> along(double[][] states) {
    return timed(inner(states, new double[states.length]).points());
  }

  /** The fall run backward, which is the path if the model has detailed balance. */
  private Optional<Path> reversed(double[][] fall, double[] times) {
    return path(inner(fall, times).reversed());
  }

  /** The climb that the attractor's quadratic U suggests, which winds the right way round. */
  private Optional<Path> steered(double[][] fall, double[] times, boolean linear) {
    Curve down = inner(fall, times);
    if (down.size() < 2 || (linear && !(action.start() instanceof RestEnd))) {
      return Optional.empty();
    }
    Approach back =
        linear ? Tails.homeward(action) : Approach.steered(action.phase(), action.start(), -1);
    double near = NEAR * Math.min(1, back.gap(down.points()[0]));
    double step = down.times()[1] - down.times()[0];
    Curve curve = back.from(down.points()[0], step, y -> back.gap(y) < near, 8 * room);
    boolean home = back.gap(curve.last()) < 15 * near;
    return home ? path(curve.reversed()) : Optional.empty();
  }

  /** A straight line between the states, bent in the chart by a vector. */
  private Optional<Path> line(double[] gate, double[] bow) {
    double[] home = chart.state(new double[bow.length]);
    if (action.start() instanceof CycleEnd && Matrices.finite(chart.coordinates(gate))) {
      home = action.start().at(chart.coordinates(gate)).foot();
    }
    // A species that is rare at home would be decades away from it after the share NEAR.
    double beyond = Math.log(Math.max(1, chart.gap(gate, home) / RARE)) / -Math.log(NEAR);
    int earlier = (int) Math.ceil(beyond * LINE_POINTS / 2);
    double[][] points = new double[earlier + LINE_POINTS][];
    for (int k = 0; k < points.length; k++) {
      double share = 1 / (1 + Math.pow(NEAR, 2.0 * (k - earlier) / (LINE_POINTS - 1) - 1));
      double[] y = chart.coordinates(Matrices.between(home, gate, share));
      points[k] = Matrices.plus(y, 4 * share * (1 - share), bow);
    }
    return timed(points);
  }

  /** Along each side, the best speed is that of the drift, both measured against the noise. */
  private Optional<Path> timed(double[][] points) {
    Phase phase = action.phase();
    double[] zero = new double[phase.n];
    double[] metric = new double[phase.n * phase.n];
    double[] times = new double[points.length];
    for (int k = 1; k < points.length; k++) {
      boolean inside = phase.moveTo(Matrices.between(points[k - 1], points[k], 0.5));
      phase.momentum(zero, zero);
      if (!inside || !phase.invertNoise(metric)) {
        return Optional.empty();
      }
      double length = Matrices.form(metric, Matrices.minus(points[k], points[k - 1]));
      times[k] = times[k - 1] + Math.sqrt(length / Matrices.form(metric, phase.hq));
    }
    return path(new Curve(points, times));
  }

  private Optional<Path> path(Curve curve) {
    if (curve.size() < 3 || !Matrices.finite(curve.times())) {
      return Optional.empty();
    }
    return Optional.of(Tails.along(curve, room));
  }

  /** The part of a way between the ends that is near neither, without points that crowd. */
  private Curve inner(double[][] states, double[] times) {
    double[][] points = Arrays.stream(states).map(chart::coordinates).toArray(double[][]::new);
    double[] gaps = new double[states.length];
    double widest = 0;
    for (int k = 0; k < states.length; k++) {
      if (Matrices.finite(points[k])) {
        gaps[k] =
            Math.min(
                chart.gap(states[k], action.start().at(points[k]).foot()),
                chart.gap(states[k], action.finish().at(points[k]).foot()));
        widest = Math.max(widest, gaps[k]);
      }
    }
    double near = 2 * NEAR * Math.min(0.5, widest);
    int last = states.length - 1;
    while (last > 0 && gaps[last] < near) {
      last--;
    }
    List<Integer> kept = new ArrayList<>();
    for (int k = 0; k <= last; k++) {
      boolean wanted =
          kept.isEmpty()
              ? gaps[k] >= near
              : Curve.distance(points[k], points[kept.get(kept.size() - 1)]) > gaps[k] / 50;
      if (wanted && gaps[k] > 0) {
        kept.add(k);
      }
    }
    return new Curve(
        kept.stream().map(k -> points[k]).toArray(double[][]::new),
        kept.stream().mapToDouble(k -> times[k]).toArray());
  }
}
