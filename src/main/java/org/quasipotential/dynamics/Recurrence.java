package org.quasipotential.dynamics;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.quasipotential.model.Model;
import org.quasipotential.numerics.Matrices;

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
  static @Nullable Orbit orbit(Model model, Trajectory round, double[] wideScale) {
    double[] end = round.last();
    double[] scale = Scales.around(round.points(), wideScale);
    if (!(Scales.rounding(end, scale) < 1e-7)) {
      return null;
    }
    List<Return> returns = returns(model, round, scale);
    Return best = closest(returns);
    if (best == null || !repeats(best, returns, round.time(round.size() - 1))) {
      return null;
    }
    Trajectory turn = round.part(best.index(), round.size() - 1);
    double period = round.time(round.size() - 1) - best.time();
    Orbit orbit = Shooting.close(model, turn, period, wideScale);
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
  private static List<Return> returns(Model model, Trajectory round, double[] scale) {
    double[] end = round.last();
    double[] normal = Linearisation.drift(model, end);
    Integrator integrator = new Integrator(model, 1, 1e-7, scale);
    List<Return> returns = new ArrayList<>();
    double size = 0;
    double after = 0;
    for (int p = round.size() - 2; p >= 0 && returns.size() < 64; p--) {
      double[] x = round.point(p);
      double before = Scales.dot(Matrices.plus(x, -1, end), normal, scale);
      size = Math.max(size, Scales.distance(x, end, scale));
      if (before < 0
          && after >= 0
          && p < round.size() - 4
          && Scales.distanceToSegment(end, x, round.point(p + 1), scale) < 0.1 * size) {
        double span = round.time(p + 1) - round.time(p);
        double time = cross(model, integrator, x, span * before / (before - after), end, scale);
        double gap = Scales.distance(integrator.x(), end, scale) / size;
        if (time > -span && time < 2 * span) {
          returns.add(new Return(p, round.time(p) + time, gap));
        }
      }
      after = before;
    }
    return returns;
  }

  /** Takes the integrator from x to the plane by Newton's method, and returns the time needed. */
  private static double cross(
      Model model, Integrator integrator, double[] x, double guess, double[] end, double[] scale) {
    double[] normal = Linearisation.drift(model, end);
    double time = guess;
    for (int pass = 0; pass < 4; pass++) {
      integrator.start(x);
      if (!integrator.advanceTo(time)) {
        return Double.NaN;
      }
      double height = Scales.dot(Matrices.plus(integrator.x(), -1, end), normal, scale);
      time -= height / Scales.dot(Linearisation.drift(model, integrator.x()), normal, scale);
      time = Math.min(time, 100 * guess);
    }
    return time;
  }
}
