package org.quasipotential.dynamics;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.quasipotential.model.Model;
import org.quasipotential.numerics.Integrator;
import org.quasipotential.numerics.Matrices;

/** Finds periodic orbits, whether stable, unstable or of saddle type. */
final class Orbits {
  private static final int STEPS = 600;
  private static final int ATTEMPTS = 4;

  /** A stretch of a trajectory whose ends are a gap apart, as a share of its size. */
  private record Loop(int from, int to, double gap) {}

  private Orbits() {}

  /**
   * The orbit that passes close to a guess. The flow is followed both ways from it, since it leaves
   * a saddle orbit either way, and the stretches that come nearest to closing are shot from.
   *
   * @param scale a typical length of each variable, such as the box's widths
   */
  static Optional<Orbit> near(Model model, double[] guess, double[] scale) {
    return Optional.ofNullable(near(new Dynamics(model), guess, scale));
  }

  /** The orbit that a trajectory has just gone round, if its last turn all but closes. */
  static @Nullable Orbit ending(Dynamics dynamics, Trajectory way, double[] scale) {
    Trajectory back = new Trajectory(new ArrayList<>(way.points()), way.times());
    Collections.reverse(back.points());
    Loop loop = firstReturn(dynamics, back, 0, scale);
    int last = way.size() - 1;
    int from = last - loop.to();
    return loop.gap() < 0.1
        ? Shooting.close(dynamics, way.part(from, last), way.time(last) - way.time(from), scale)
        : null;
  }

  static @Nullable Orbit near(Dynamics dynamics, double[] guess, double[] scale) {
    Trajectory past = follow(dynamics, guess, -1, scale);
    Trajectory both = new Trajectory(new ArrayList<>(), new ArrayList<>());
    for (int p = past.size() - 1; p > 0; p--) {
      both.points().add(past.point(p));
      both.times().add(-past.time(p));
    }
    Trajectory future = follow(dynamics, guess, 1, scale);
    both.points().addAll(future.points());
    both.times().addAll(future.times());
    Orbit best = null;
    for (Loop loop : loops(dynamics, both, past.size() - 1, scale)) {
      double period = both.time(loop.to()) - both.time(loop.from());
      Orbit orbit = Shooting.close(dynamics, both.part(loop.from(), loop.to()), period, scale);
      if (orbit != null
          && (best == null || orbit.distance(guess, scale) < 0.9 * best.distance(guess, scale))) {
        best = orbit;
      }
    }
    return best;
  }

  private static Trajectory follow(Dynamics dynamics, double[] guess, int sign, double[] scale) {
    Integrator integrator = dynamics.integrator(sign, 1e-6, scale);
    integrator.limitMoves(0.02);
    integrator.start(guess);
    Trajectory trajectory = Trajectory.from(integrator);
    while (trajectory.size() < STEPS
        && Scales.distance(integrator.x(), guess, scale) < 3
        && integrator.step(Double.POSITIVE_INFINITY)) {
      trajectory.add(integrator);
    }
    return trajectory;
  }

  /** The best few single turns through the point at {@code middle}. */
  private static List<Loop> loops(Dynamics dynamics, Trajectory both, int middle, double[] scale) {
    List<Loop> loops = new ArrayList<>();
    for (int from = middle; from >= 0; from -= 1 + (middle - from) / 8) {
      Loop loop = firstReturn(dynamics, both, from, scale);
      if (loop.to() >= middle && loop.gap() < 0.7) {
        loops.add(loop);
      }
    }
    loops.sort(Comparator.comparingDouble(Loop::gap));
    return loops.subList(0, Math.min(ATTEMPTS, loops.size()));
  }

  /** The stretch from a point to where the trajectory next comes closest to it. */
  private static Loop firstReturn(Dynamics dynamics, Trajectory both, int from, double[] scale) {
    Loop best = new Loop(from, from, 1);
    double size = 0;
    for (int to = from + 1; to < both.size(); to++) {
      double[] offset =
          Matrices.minus(
              Angles.near(both.point(to), both.point(from), dynamics.periods), both.point(from));
      double distance = Math.sqrt(Scales.dot(offset, offset, scale));
      size = Math.max(size, distance);
      if (distance < best.gap() * size) {
        best = new Loop(from, to, distance / size);
      } else if (best.gap() < 0.7 && distance > (best.gap() + 0.2) * size) {
        break;
      }
    }
    return best;
  }
}
