package org.quasipotential.action.reach;

import static org.quasipotential.action.reach.Radau.STAGES;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.quasipotential.action.reach.Origin.Rates;

/**
 * Chooses how long a path lasts and where its elements meet, so that the error of its action stays
 * within a tolerance. Elements are short at the end, where the fast modes are driven. For one
 * thread.
 */
final class Pacing {
  /** The most elements of a path. */
  static final int MOST = 600;

  private final Origin origin;
  private final Rates rates;

  Pacing(Origin origin) {
    this.origin = origin;
    rates = origin.rates();
  }

  /** The path to a point of the origin itself. */
  Ascent resting(double[] x) {
    double[] steps = steps(1 / rates.slow(), left -> Double.POSITIVE_INFINITY);
    return Ascent.of(
        x.length,
        steps,
        (left, point, momentum) ->
            System.arraycopy(left > 0 ? origin.before(x, left) : x, 0, point, 0, x.length));
  }

  /** Elements for so long a time, no longer than is wished at each time before the end. */
  double[] steps(double duration, DoubleUnaryOperator wish) {
    List<Double> ends = new ArrayList<>();
    double left = 0;
    while (left < duration * (1 - 1e-9) && ends.size() <= MOST) {
      double step = Math.min(longest(left), wish.applyAsDouble(left));
      // An element spends its allowance over all the time that it covers.
      double used = 0;
      double covered = 0;
      while (used < 1 && covered < longest(left)) {
        double piece = step / 8;
        used += piece / wish.applyAsDouble(left + covered + piece / 2);
        covered += piece;
      }
      double rest = duration - left;
      covered = rest < 1.1 * covered ? rest : Math.min(covered, Math.max(rest / 2, rest - covered));
      ends.add(covered);
      left += covered;
    }
    double[] steps = new double[ends.size()];
    for (int e = 0; e < steps.length; e++) {
      steps[e] = ends.get(steps.length - 1 - e);
    }
    return steps;
  }

  /**
   * The same curve on better elements, or null if they are good enough.
   *
   * @param negligible an error that does not matter yet, even if it is above the tolerance
   */
  @Nullable Ascent improved(Ascent path, double allowed, double negligible) {
    double tolerance = Math.max(allowed, negligible / 10);
    int count = path.elements();
    double[] errors = new double[count];
    double sum = 0;
    boolean graded = true;
    double remaining = 0;
    for (int e = count - 1; e >= 0; remaining += path.steps()[e--]) {
      errors[e] = path.error(e);
      sum += errors[e];
      graded &= path.steps()[e] < 2 * longest(remaining);
    }
    double atStart = origin.error(path.point(0));
    if ((sum <= tolerance && atStart <= tolerance / 4 && graded) || sum + atStart < negligible) {
      return null;
    }
    double duration = path.duration();
    double excess = Double.isFinite(atStart) ? Math.log(40 * atStart / tolerance) : 9;
    double more = atStart > tolerance / 12 ? Math.min(3, excess / 3) / rates.slow() : 0;
    double[] wishes = new double[count];
    for (int e = 0; e < count; e++) {
      double ratio = Math.pow(tolerance / (4 * count * errors[e]), 1.0 / (2 * STAGES - 1));
      wishes[e] = path.steps()[e] * Math.max(0.3, Math.min(sum > 100 * tolerance ? 1 : 1.5, ratio));
    }
    double[] steps =
        steps(
            duration + more,
            left -> {
              int e = count - 1;
              double rest = left;
              while (e > 0 && rest >= path.steps()[e]) {
                rest -= path.steps()[e--];
              }
              return wishes[e];
            });
    return extended(path, steps);
  }

  /** An estimate of the error of a path's action. */
  double error(Ascent path) {
    double sum = origin.error(path.point(0));
    for (int e = 0; e < path.elements(); e++) {
      sum += path.error(e);
    }
    return sum;
  }

  /** How many of a path's first elements add nothing to the origin's quadratic. */
  int idle(Ascent path, double tolerance) {
    int idle = 0;
    double duration = path.duration();
    while (idle + 2 < path.elements()
        && (duration -= path.steps()[idle]) > 1 / rates.slow()
        && origin.error(path.point(STAGES * (idle + 1))) < tolerance / 100
        && origin.error(path.point(STAGES * idle + STAGES + 2)) < tolerance / 20) {
      idle++;
    }
    return idle;
  }

  /** The same curve with every element halved, and longer by a slow time. */
  Ascent finer(Ascent path) {
    int added = (int) Math.min(MOST, Math.ceil(2 / (rates.slow() * path.steps()[0])));
    double[] steps = new double[added + 2 * path.elements()];
    for (int e = 0; e < steps.length; e++) {
      steps[e] = path.steps()[Math.max(0, e - added) / 2] / 2;
    }
    return extended(path, steps);
  }

  private Ascent extended(Ascent path, double[] steps) {
    double duration = path.duration();
    double[] start = path.point(0);
    return Ascent.of(
        path.n(),
        steps,
        (left, x, momentum) -> {
          if (left <= duration * (1 + 1e-9)) {
            path.at(left, x, momentum);
          } else {
            System.arraycopy(origin.before(start, left - duration), 0, x, 0, x.length);
            origin.cost(x, momentum);
          }
        });
  }

  /** The longest element that ends so long before the path does. */
  private double longest(double left) {
    double lasting = Math.min(3 / rates.slow(), 1.8 / rates.turning());
    return Math.min(lasting, 1.5 / rates.fast() + 2 * left);
  }
}
