package org.quasipotential.action;

import java.util.Arrays;
import org.quasipotential.action.Action.Value;
import org.quasipotential.action.Curvature.Restraint;
import org.quasipotential.numerics.Matrices;

/**
 * Newton's method for the least action on a fixed number of elements.
 *
 * <p>Stiffness and weak noise make the action a narrow, curved valley, which every straight step
 * leaves. So a step is judged only after a return to the floor, and the curvature is taken with the
 * momenta that the last step predicted, not with the large ones of the valley's wall.
 */
final class Newton {
  /** The longest step of a coordinate. */
  private static final double LONGEST = 1.5;

  /** An element that has grown by e to this power may no longer resolve the path. */
  private static final double STRETCH = 1;

  private static final int MOST_RETURNS = 6;

  /** The damping of a step back to the floor, times the square of the step before it. */
  private static final double RETURN = 10;

  /** The share of a step over which the momenta's change is taken to be linear. */
  private static final double PROBE = 1e-4;

  /**
   * Where the method ended.
   *
   * @param remainder how much lower the action is expected to go; infinite if that is not known
   */
  record Outcome(Value value, double remainder) {}

  private record Iterate(Value value, double[][] momenta) {
    double total() {
      return value.total();
    }
  }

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

  /**
   * Takes steps until one would gain less than a share of the action.
   *
   * @param expected about what the action is at the valley's floor
   */
  Outcome minimise(Path start, double expected, double tolerance, int most) {
    Iterate best = new Iterate(action.of(start), start.momenta());
    best = best.total() > 1.5 * expected ? floored(best, 1.2 * expected, 0.3) : best;
    // The least action that the last undamped step foresaw.
    double foreseen = Double.NaN;
    double remainder = Double.POSITIVE_INFINITY;
    double damping = 0;
    boolean bounded = false;
    boolean retimed = false;
    for (int steps = 0;
        steps < most && best.total() > 0 && damping < 1e6 && budget.spend(start, action.phase());
        steps++) {
      Value value = best.value();
      double theta = 1;
      while (theta >= 0
          && !curvature.factor(
              value, best.momenta(), theta, new Restraint(damping, bounded, retimed))) {
        theta = theta == 1 ? 0.7 : theta > 0 ? 0 : -1;
      }
      if (theta < 0) {
        damping = Math.max(1e-6, 100 * damping);
        continue;
      }
      double[] step = frontal.solve(value.gradient());
      double gain = Matrices.dot(step, value.gradient()) / 2;
      boolean free = !bounded;
      bounded = Matrices.largest(step) > (free ? 2 : 0.3) * LONGEST;
      if (free && bounded) {
        continue;
      }
      Iterate next = stepped(best, step);
      foreseen = damping < 1e-2 ? value.total() - (free ? 1 : 3) * gain : foreseen;
      remainder =
          value.total() >= foreseen
              ? Math.max(gain, value.total() - foreseen)
              : Double.POSITIVE_INFINITY;
      boolean converged = gain < tolerance * value.total();
      double enough = converged ? value.total() * (1 + tolerance) : value.total() - gain / 4;
      next =
          next.total() > enough
              ? floored(next, enough, Math.min(LONGEST, Matrices.largest(step)))
              : next;
      // A step that gains less than rounding still mends the path where its action is small.
      boolean taken = next.total() < Math.max(enough, value.total());
      best = taken ? next : best;
      retimed =
          (retimed || (steps > 0 && gain < 0.05 * value.total()))
              && stretch(start, best.value().path()) < STRETCH;
      if (remainder < (taken ? 1 : 1e3) * tolerance * value.total()
          && (taken || tolerance < 1e-8 || converged)) {
        break;
      } else if (converged || next.total() < enough) {
        damping = damping < 1e-4 ? 0 : damping / (converged ? 100 : 6);
      } else {
        // This damping would about halve the step, were all of its gain along the valley.
        double halving = 2 * gain * step.length / (value.total() * Matrices.dot(step, step));
        damping = Math.max(4 * damping, Math.min(halving / start.n(), Math.max(1, 30 * damping)));
      }
    }
    return new Outcome(best.value(), remainder);
  }

  /** Down from the valley's wall, by steps so damped that they do not move along it. */
  private Iterate floored(Iterate from, double enough, double stride) {
    Value value = from.value();
    double last = stride;
    for (int steps = 0; steps < MOST_RETURNS && value.total() > enough; steps++) {
      if (!budget.spend(value.path(), action.phase())
          || !curvature.factor(
              value, from.momenta(), 0, new Restraint(RETURN / (last * last), false, false))) {
        break;
      }
      double[] step = frontal.solve(value.gradient());
      Value next = moved(value, step, Math.min(1, LONGEST / Matrices.largest(step)));
      last = Math.min(last, Matrices.largest(step));
      boolean steep = next.total() - enough < (value.total() - enough) / 3;
      value = next.total() < value.total() ? next : value;
      if (!steep) {
        break;
      }
    }
    return new Iterate(value, from.momenta());
  }

  /** A direction of the nodes in which the action curves downward, or none. */
  double[] downward(Value value) {
    return curvature.factor(value, value.path().momenta(), 1, new Restraint(1e-3, false, false))
        ? new double[0]
        : frontal.descent(value.gradient().length);
  }

  /** As much of a step as is allowed and has an action. */
  private Iterate stepped(Iterate from, double[] step) {
    double share = Math.min(1, LONGEST / Matrices.largest(step));
    Value next = moved(from.value(), step, share);
    for (int cuts = 0; cuts < 4 && !(next.total() > 0); cuts++) {
      share /= 3;
      next = moved(from.value(), step, share);
    }
    double[][] before = from.value().path().momenta();
    double[][] probed = moved(from.value(), step, PROBE).path().momenta();
    double[][] momenta = new double[before.length][];
    double taken = share;
    Arrays.setAll(
        momenta,
        k ->
            Matrices.between(
                from.momenta()[k], Matrices.between(before[k], probed[k], 1 / PROBE), taken));
    return new Iterate(next, momenta);
  }

  private static double stretch(Path before, Path after) {
    double most = 0;
    for (int e = 0; e < before.elements(); e++) {
      most = Math.max(most, Math.log(after.duration(e) / before.duration(e)));
    }
    return most;
  }

  private Value moved(Value from, double[] step, double share) {
    return action.of(from.path().moved(Matrices.plus(from.path().unknowns(), -share, step)));
  }
}
