package org.quasipotential.dynamics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.quasipotential.numerics.Integrator;

/** Recognises that a trajectory is closing up on a periodic orbit. */
final class Recurrence {
  /** Shooting is tried once a turn closes to this share of its size. */
  private static final double CLOSE = 3e-3;

  /** A return to the plane across the flow at the trajectory's last point. */
  private record Return(int index, double time, double gap) {}

  private Recurrence() {}

  /**
   * The orbit that has the trajectory: a stable one that it is close to, or any on which it lies.
   * Chaos passes near unstable orbits all the time, so those count only then.
   */
  static @Nullable Orbit orbit(Dynamics dynamics, Trajectory round, double[] wideScale) {
    double[] end = round.last();
    double[] scale = Scales.around(round.points(), wideScale);
    Arrays.setAll(
        scale, a -> dynamics.periods[a] > 0 ? Math.min(scale[a], dynamics.periods[a]) : scale[a]);
    if (!(Scales.rounding(end, scale) < 1e-7)) {
      return null;
    }
    List<Return> returns = returns(dynamics, round, scale);
    Return best = closest(returns);
    if (best == null || !repeats(best, returns, round.time(round.size() - 1))) {
      return null;
    }
    Trajectory turn = round.part(best.index(), round.size() - 1);
    double period = round.time(round.size() - 1) - best.time();
    Orbit orbit = Shooting.close(dynamics, turn, period, wideScale);
    if (orbit == null) {
      return null;
    }
    double distance = orbit.distance(end, Scales.around(turn.points(), wideScale));
    return distance < (orbit.stable() ? 0.01 : 2e-5) && (orbit.stable() || best.gap() < 2e-5)
        ? orbit
        : null;
  }

  /** Whether the turn before was much the same, which in chaos it seldom is. */
  private static boolean repeats(Return last, List<Return> returns, double now) {
    double period = now - last.time();
    for (Return each : returns) {
      if (Math.abs(last.time() - each.time() - period) < 0.02 * period && each.gap() < 3 * CLOSE) {
        return true;
      }
    }
    return false;
  }

  /** The latest return among those that come about as close as any. */
  private static @Nullable Return closest(List<Return> returns) {
    double least = Double.POSITIVE_INFINITY;
    for (Return each : returns) {
      least = Math.min(least, each.gap());
    }
    for (Return each : returns) {
      if (each.gap() < Math.min(CLOSE, 3 * least + 1e-5)) {
        return each;
      }
    }
    return null;
  }

  /**
   * Earlier crossings near the last point, latest first, with gaps as shares of the turn's size.
   */
  private static List<Return> returns(Dynamics dynamics, Trajectory round, double[] scale) {
    double[] normal = dynamics.drift(round.last());
    Integrator integrator = dynamics.integrator(1, 1e-6, scale).forgiveMovesBelow(0.03);
    List<Return> returns = new ArrayList<>();
    double size = 0;
    for (int p = round.size() - 2; p >= 0 && returns.size() < 64; p--) {
      double[] x = round.point(p);
      double[] end = Angles.near(round.last(), x, dynamics.periods);
      double before = height(x, end, normal, scale);
      double after = height(round.point(p + 1), end, normal, scale);
      size = Math.max(size, Scales.distance(x, end, scale));
      if (before < 0
          && after >= 0
          && p < round.size() - 4
          && Scales.distanceToSegment(end, x, round.point(p + 1), scale) < 0.1 * size) {
        double span = round.time(p + 1) - round.time(p);
        double time = cross(dynamics, integrator, x, span * before / (before - after), end, scale);
        double gap = Scales.distance(integrator.x(), end, scale) / size;
        if (time > -span && time < 2 * span) {
          returns.add(new Return(p, round.time(p) + time, gap));
        }
      }
    }
    return returns;
  }

  private static double height(double[] x, double[] end, double[] normal, double[] scale) {
    double height = 0;
    for (int a = 0; a < x.length; a++) {
      height += (x[a] - end[a]) / scale[a] * (normal[a] / scale[a]);
    }
    return height;
  }

  /** Takes the integrator from x to the plane by Newton's method, and returns the time needed. */
  private static double cross(
      Dynamics dynamics,
      Integrator integrator,
      double[] x,
      double guess,
      double[] end,
      double[] scale) {
    double[] normal = dynamics.drift(end);
    double time = guess;
    for (int pass = 0; pass < 4; pass++) {
      integrator.start(x);
      if (!integrator.advanceTo(time, 200)) {
        return Double.NaN;
      }
      double height = height(integrator.x(), end, normal, scale);
      time -= height / Scales.dot(dynamics.drift(integrator.x()), normal, scale);
      time = Math.min(time, 100 * guess);
    }
    return time;
  }
}
