package org.quasipotential.action;

import java.util.Arrays;
import org.quasipotential.action.Action.Value;
import org.quasipotential.numerics.Matrices;

/**
 * Newton's method for the least action on a fixed number of elements.
 *
 * <p>Stiffness and weak noise make the action a narrow, curved valley, which every straight step
 * leaves. So a few steps may go uphill before they are judged, and the curvature is taken with the
 * momenta that the last step predicted, not with the large ones of the valley's wall.
 */
final class Newton {
  /** The longest step of a coordinate. */
  private static final double LONGEST = 1.5;

  private static final int MOST_UPHILL = 3;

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

  /** Takes steps until one would gain less than a share of the action. */
  Outcome minimise(Path start, double tolerance, int most) {
    Iterate best = new Iterate(action.of(start), start.momenta());
    Iterate here = best;
    double remainder = Double.POSITIVE_INFINITY;
    double damping = 0;
    double refused = 0;
    int uphill = 0;
    for (int steps = 0;
        (steps < most || uphill > 0) && best.total() > 0 && damping < 1e6;
        steps++) {
      if (!budget.spend(start)) {
        break;
      }
      Value value = here.value();
      double theta = 1;
      while (theta >= 0 && !curvature.factor(value, here.momenta(), theta, damping)) {
        theta = theta == 1 ? 0.7 : theta > 0 ? 0 : -1;
      }
      if (theta < 0) {
        damping = Math.max(1e-6, 100 * damping);
        here = best;
        uphill = 0;
        continue;
      }
      double[] step = frontal.solve(value.gradient());
      double gain = Matrices.dot(step, value.gradient()) / 2;
      Iterate next = stepped(here, step);
      if (DEBUG)
        System.out.printf(
            "    S=%.10g gain=%.2e theta=%.1f up=%d damp=%.1e big=%.2g N=%d%n",
            value.total(),
            gain / value.total(),
            theta,
            uphill,
            damping,
            Matrices.largest(step),
            value.path().elements());
      if (uphill == 0) {
        remainder = damping < 1e-2 ? gain : Double.POSITIVE_INFINITY;
        // The damping that would halve this step, if it is refused.
        refused = 2 * gain * step.length / (value.total() * Matrices.dot(step, step));
        if (gain < tolerance * value.total()) {
          // A step that gains less than rounding still mends the path where its action is small.
          best = next.total() < value.total() * (1 + tolerance) ? next : best;
          if (damping < 1e-2) {
            break;
          }
          here = best;
          damping /= 100;
          continue;
        }
      }
      if (next.total() < best.total()) {
        best = next;
        damping = damping < 1e-4 ? 0 : damping / (uphill == 0 ? 8 : 2);
        uphill = 0;
      } else if (next.total() > 0 && uphill < MOST_UPHILL && value.total() - gain < best.total()) {
        uphill++;
      } else {
        next = best;
        damping = Math.max(4 * damping, Math.min(refused, Math.max(1, 100 * damping)));
        uphill = 0;
      }
      here = next;
    }
    return new Outcome(best.value(), remainder);
  }

  static final boolean DEBUG = Boolean.getBoolean("newton");

  /** A direction of the nodes in which the action curves downward, or none. */
  double[] downward(Value value) {
    return curvature.factor(value, value.path().momenta(), 1, 1e-3)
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

  private Value moved(Value from, double[] step, double share) {
    return action.of(from.path().moved(Matrices.plus(from.path().nodes(), -share, step)));
  }
}
