package org.quasipotential.action;

import org.quasipotential.action.Action.Value;
import org.quasipotential.numerics.Matrices;

/** Newton's method for the least action on a fixed number of elements. */
final class Newton {
  /** The longest step of a coordinate, or of the logarithm of a duration. */
  private static final double LONGEST = 1.5;

  /**
   * Where the method ended.
   *
   * @param remainder how much lower the action is expected to go; infinite if that is not known
   * @param definite whether the last step found the action curved upward in every direction
   */
  record Outcome(Value value, double remainder, boolean definite) {}

  private final Action action;
  private final Frontal frontal;
  private final Curvature curvature;
  private final Budget budget;

  Newton(Action action, Frontal frontal, Budget budget) {
    this.action = action;
    this.frontal = frontal;
    this.budget = budget;
    curvature = new Curvature(action, frontal);
  }

  /** Takes steps until one would gain less than a share of the action. */
  Outcome minimise(Value start, double tolerance, int most, double spring) {
    Value value = start;
    double damping = 0;
    boolean exact = tolerance < 1e-8;
    double remainder = Double.POSITIVE_INFINITY;
    boolean definite = false;
    for (int steps = 0; steps < most && damping < 1e6 && budget.spend(value.path()); steps++) {
      definite = exact && curvature.factor(value, 1, damping, spring);
      if (!definite
          && !(exact && curvature.factor(value, 0.7, damping, spring))
          && !curvature.factor(value, 0, damping, spring)) {
        damping = Math.max(1e-6, 100 * damping);
        continue;
      }
      double[] step = frontal.solve(value.gradient());
      double gain = Matrices.dot(step, value.gradient()) / 2;
      double share = Math.min(1, LONGEST / Matrices.largest(step));
      boolean converged = damping < 1e-3 && gain < tolerance * value.total();
      Value next = corrected(value, step, share, gain);
      for (int cuts = 0; cuts < 5 && !converged && !(next.total() < value.total()); cuts++) {
        share /= 3;
        next = corrected(value, step, share, gain);
      }
      boolean lower = next.total() < value.total();
      if (DEBUG)
        System.out.printf(
            "    S=%.10g gain=%.2e share=%.2g exact=%b def=%b damp=%.1e big=%.2g N=%d%n",
            value.total(),
            gain / value.total(),
            share,
            exact,
            definite,
            damping,
            Matrices.largest(step),
            value.path().elements());
      remainder = damping < 1e-3 ? gain : Double.POSITIVE_INFINITY;
      // A step that gains less than rounding still mends the path where its action is small.
      value = lower || (converged && next.total() < value.total() * (1 + tolerance)) ? next : value;
      if (converged && exact) {
        break;
      }
      exact = converged || (lower && share > 0.3 && gain < 0.05 * value.total());
      if (converged || (lower && share == 1)) {
        damping = damping < 1e-4 ? 0 : damping / 10;
      } else if (!lower || share < 0.3) {
        damping = Math.max(1e-3, damping * (lower ? 5 : 30));
      }
    }
    return new Outcome(value, remainder, definite);
  }

  static final boolean DEBUG = Boolean.getBoolean("newton");

  /** A direction of the unknowns in which the action curves downward, or none. */
  double[] downward(Value value, double spring) {
    return curvature.factor(value, 1, 1e-6, spring)
        ? new double[0]
        : frontal.descent(value.gradient().length);
  }

  /**
   * A share of a step. A straight step leaves a narrow, curved valley, so one that gains less than
   * it should is followed by steps with the same factor that lead back into it.
   */
  private Value corrected(Value from, double[] step, double share, double gain) {
    Value best = moved(from, step, share);
    double hoped = from.total() - gain * share * (2 - share) / 2;
    for (int round = 0; round < 3 && best.total() > hoped && gain > 1e-13 * hoped; round++) {
      double[] back = frontal.solve(Matrices.plus(best.gradient(), share - 1, from.gradient()));
      Value next = Matrices.largest(back) < LONGEST ? moved(best, back, 1) : best;
      if (!(next.total() < best.total())) {
        break;
      }
      best = next;
    }
    return best;
  }

  private Value moved(Value from, double[] step, double share) {
    return action.of(from.path().moved(Matrices.plus(from.path().unknowns(), -share, step)));
  }
}
