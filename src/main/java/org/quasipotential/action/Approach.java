package org.quasipotential.action;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import org.quasipotential.numerics.Lu;
import org.quasipotential.numerics.Matrices;

/**
 * A rough way from a point toward an {@link End}, for Newton's method to improve. Its steps are
 * linearly implicit and start long, so that they pass over fast transients, which an integrator
 * would resolve and a path should not copy.
 *
 * @param velocity the way's velocity at a point
 * @param jacobian its derivative, roughly
 */
record Approach(
    Chart chart, End end, UnaryOperator<double[]> velocity, UnaryOperator<double[]> jacobian) {
  /** The error of a step, as a share of the distance that is left. */
  private static final double TOLERANCE = 5e-3;

  /** Back to an equilibrium along the linearised climb. */
  static Approach linear(Chart chart, RestEnd end) {
    double[] back = Matrices.times(-1, end.climb());
    return new Approach(chart, end, y -> Matrices.apply(back, y), y -> back);
  }

  /**
   * With the velocity ±b − αD∇V. If V is exact, α is 1. If not, it is raised so that dV/dt = −½
   * ∇V·D∇V still.
   *
   * @param direction 1 toward a gate, and −1 back in time toward an attractor
   */
  static Approach steered(Phase phase, End end, int direction) {
    double[] zero = new double[phase.n];
    double strongest = end.regular() ? 4 : 100;
    double[] alpha = {1};
    UnaryOperator<double[]> velocity =
        y -> {
          double[] gradient = end.at(y).gradient();
          double sign = phase.moveTo(y) ? direction : Double.NaN;
          phase.momentum(zero, zero);
          double[] push = Matrices.apply(phase.hqq, gradient);
          double wanted =
              0.5 + sign * Matrices.dot(phase.hq, gradient) / Matrices.dot(gradient, push);
          alpha[0] = wanted > 1 ? Math.min(strongest, wanted) : 1;
          return Matrices.plus(Matrices.times(sign, phase.hq), -alpha[0], push);
        };
    UnaryOperator<double[]> jacobian =
        y -> {
          double[] hessian = end.hessian(y);
          double[] q = Matrices.times(-direction, end.at(y).gradient());
          phase.moveTo(y);
          phase.expand(q, zero);
          double[] pull = Matrices.product(phase.hqq, hessian);
          return Matrices.plus(Matrices.times(direction, phase.hqy), -alpha[0], pull);
        };
    return new Approach(phase.chart, end, velocity, jacobian);
  }

  /**
   * The way from y until it is close enough, has taken the most steps, or gets no closer.
   *
   * @param step a time in which the way changes little
   */
  Curve from(double[] y, double step, Predicate<double[]> close, int most) {
    List<double[]> points = new ArrayList<>(List.of(y));
    DoubleStream.Builder times = DoubleStream.builder().add(0);
    double[] here = y;
    double time = 0;
    double h = step;
    double nearest = gap(y);
    double previous = 0;
    for (int tries = 0;
        tries < 2 * most + 40 && points.size() <= most && !close.test(here);
        tries++) {
      double gap = Math.min(1, gap(here));
      double[] v = velocity.apply(here);
      double[] a = jacobian.apply(here);
      Lu half = implicit(a, h / 2);
      double[] whole = Matrices.plus(here, h, implicit(a, h).solve(v));
      double[] middle = Matrices.plus(here, h / 2, half.solve(v));
      double[] halves = Matrices.plus(middle, h / 2, half.solve(velocity.apply(middle)));
      double[] next = Matrices.between(whole, halves, 2);
      double error = chart.gap(chart.state(whole), chart.state(halves)) / (TOLERANCE * gap);
      double move = Matrices.largest(Matrices.minus(next, here));
      double excess = Math.max(Math.sqrt(error), move / 0.3);
      if (!(excess < 2 && chart.admits(chart.state(next)))) {
        h /= 3;
        continue;
      }
      boolean stalled = move < previous && move < 1e-4 * gap;
      previous = move;
      if (stalled || !(time + h > time) || gap(next) > 30 * nearest + 1e-3) {
        break;
      }
      here = next;
      time += h;
      nearest = Math.min(nearest, gap(here));
      points.add(here);
      times.add(time);
      h *= Math.min(2, 1 / excess);
    }
    return new Curve(points.toArray(new double[0][]), times.build().toArray());
  }

  /** How far a point is from the end. */
  double gap(double[] y) {
    return chart.gap(chart.state(y), end.at(y).foot());
  }

  private static Lu implicit(double[] jacobian, double h) {
    return Lu.of(Matrices.plus(Matrices.identity(Matrices.order(jacobian)), -h, jacobian));
  }
}
