package org.quasipotential.action;

import org.jspecify.annotations.Nullable;
import org.quasipotential.action.Action.Value;
import org.quasipotential.action.Fluctuations.Meeting;

/**
 * The prefactor of the mean transition time along one path. Bouchet and Reygner's formula needs U's
 * Hessian at the saddle, where it is ill-conditioned. So the same flux is taken on the way up, from
 * the {@link Fluctuations}, and two points must agree on it.
 *
 * @param value NaN if the formula does not apply
 * @param note the reason, if it does not
 */
record Prefactor(double value, @Nullable String note) {
  private static final double TOLERANCE = 2e-3;

  static Prefactor none(String reason) {
    return new Prefactor(Double.NaN, reason);
  }

  static Prefactor of(Action action, Value value, Runnable pulse) {
    if (!(action.finish() instanceof SaddleEnd saddle)) {
      return none("the exit is a periodic orbit");
    }
    if (!(action.start() instanceof RestEnd start)) {
      return none("the attractor is a cycle");
    }
    if (!saddle.set().hyperbolic()) {
      return none("the Hessian at the saddle is degenerate");
    } else if (!saddle.noisy()) {
      return none("the noise vanishes at the saddle");
    } else if (!start.regular() || !saddle.regular()) {
      return none("the drift is not differentiable at the attractor or the saddle");
    }
    double[] climbed = value.climbed();
    int early = Math.max(1, Curve.interval(climbed, 0.4 * value.total()));
    int late = Math.max(early + 1, Curve.interval(climbed, 0.7 * value.total()));
    boolean whole =
        late < climbed.length - 1 && value.before() + value.after() < 1e-6 * value.total();
    Meeting[] both =
        whole
            ? new Fluctuations(action.phase(), value, pulse).meetings(start, early, late)
            : new Meeting[0];
    if (both.length > 0) {
      double mean = (both[0].prefactor() + both[1].prefactor()) / 2;
      boolean agree = Math.abs(both[0].prefactor() - both[1].prefactor()) < 2 * TOLERANCE * mean;
      double firmness = Math.max(both[0].firmness(), both[1].firmness());
      if (firmness < (agree ? 1e-5 : 2e-3)) {
        return none(
            "the action is degenerate across the path, as it is where paths are about to split");
      } else if (agree) {
        return new Prefactor(mean, null);
      }
    }
    return none("the fluctuations about the path could not be integrated accurately");
  }
}
