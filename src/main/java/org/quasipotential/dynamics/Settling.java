package org.quasipotential.dynamics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.quasipotential.dynamics.Catalogue.Entry;
import org.quasipotential.dynamics.Destination.Fate;
import org.quasipotential.numerics.Integrator;
import org.quasipotential.numerics.Matrices;

/**
 * Follows one trajectory until it enters an attractor's {@link Trap}. It goes in ever longer
 * rounds, and after each looks for a new equilibrium or periodic orbit nearby. Newton's method
 * alone could jump to another basin.
 */
final class Settling {
  /**
   * How closely and how long a trajectory is followed.
   *
   * @param move the longest step, in scales
   * @param work the limit in {@link Dynamics#work}
   */
  record Care(double tolerance, double move, int steps, long work) {
    /** For the one trajectory that the user asked about. */
    static final Care FULL = new Care(1e-5, 0.02, 200_000, 300_000_000);

    /** For a fall from a gate. */
    static final Care FALL = new Care(1e-5, 0.2, 60_000, 100_000_000);

    /** For one of many starts. */
    static final Care GLANCE = new Care(1e-4, 0.5, 12_000, 30_000_000);
  }

  private static final int LONGEST_ROUND = 20_000;
  private static final int LONGEST_PATH = 4000;

  /** A trajectory that has gone this many of its first scales has gone for good. */
  private static final double FAR = 1e15;

  private final Dynamics dynamics;
  private final Catalogue catalogue;
  private final Care care;
  private final double[] start;
  private final double[] firstScale;
  private final double[] scale;
  private final Integrator integrator;
  private final List<double[]> path = new ArrayList<>();
  private int steps;
  private @Nullable Entry reached;

  /** What it finds is entered in the catalogue. */
  Settling(Dynamics dynamics, Catalogue catalogue, double[] x, double[] scale, Care care) {
    this.dynamics = dynamics;
    this.catalogue = catalogue;
    this.care = care;
    this.start = Arrays.copyOf(x, dynamics.n);
    this.firstScale = Arrays.copyOf(scale, dynamics.n);
    this.scale = firstScale.clone();
    integrator = dynamics.integrator(1, care.tolerance, this.scale).limitMoves(care.move);
    if (!care.equals(Care.GLANCE)) {
      integrator.followTraces(dynamics.populations);
    }
    integrator.start(start);
    path.add(start);
  }

  /** The entry of the set on which the flow ended, if it has settled. */
  @Nullable Entry reached() {
    return reached;
  }

  /** Follows the flow to its end. The check, which may cancel, is made after each round. */
  Destination run(Runnable check) {
    long limit = dynamics.work() + care.work;
    boolean fresh = catalogue.stable().isEmpty();
    reached = fresh ? equilibrium() : catalogue.captor(start, false);
    for (int length = fresh ? 24 : 100;
        reached == null;
        length = Math.min(LONGEST_ROUND, length * 3 / 2)) {
      check.run();
      Trajectory round = Trajectory.from(integrator);
      Fate failure = follow(round, length, limit);
      if (reached == null && failure != Fate.DIVERGES && failure != Fate.NEGATIVE) {
        reached = equilibrium();
      }
      // At rest on a curve of zeros, rounding alone carries a very long step over a face.
      boolean stopped =
          failure == null ? rests(round) : failure != Fate.DIVERGES && vanishes(round.last());
      if (reached == null && stopped) {
        double[] x = dynamics.walls.clamped(round.last());
        if (!Equilibria.vanishesNear(dynamics, x, dynamics.scaleAt(x, scale))) {
          return end(Fate.WANDERS);
        }
        reached = catalogue.enter(x, scale);
      }
      if (reached == null && failure != null) {
        return end(failure);
      }
      reached = reached != null ? reached : orbit(round);
      if (reached == null && (steps > care.steps || dynamics.work() > limit)) {
        return end(integrator.chatters() ? Fate.WANDERS : Wandering.fate(dynamics, round, scale));
      }
    }
    return end(Fate.SETTLES);
  }

  private @Nullable Fate follow(Trajectory round, int length, long limit) {
    for (int step = 0; step < length && reached == null; step++, steps++) {
      if (!integrator.step(Double.POSITIVE_INFINITY)) {
        return blocked(round.last());
      }
      round.add(integrator);
      double[] x = round.last();
      if (path.size() < LONGEST_PATH) {
        path.add(x);
      } else {
        integrator.limitMoves(0.5);
      }
      for (int a = 0; a < x.length; a++) {
        scale[a] = Math.max(scale[a], Math.abs(Angles.wrap(x[a] - start[a], dynamics.periods[a])));
      }
      if (Scales.norm(scale, firstScale) > FAR) {
        return Fate.DIVERGES;
      } else if (dynamics.walls.any() && !dynamics.walls.crossed(x, 1e-3, scale).isEmpty()) {
        return Fate.NEGATIVE;
      }
      reached = catalogue.captor(x, step % 32 == 31);
      if (step > length / 2 && dynamics.work() > limit) {
        break;
      }
    }
    return null;
  }

  /** Why no step from x succeeds. A flow that has been running away has overflowed. */
  private Fate blocked(double[] x) {
    double[] b = dynamics.drift(x);
    double speed = Scales.norm(b, scale);
    if (Scales.norm(scale, firstScale) > 1e3
        && !(speed < 1e6 * Scales.norm(dynamics.drift(start), scale))) {
      return Fate.DIVERGES;
    }
    double[] ahead = dynamics.drift(Matrices.plus(x, 1e-6 / speed, b));
    double change = Scales.distance(ahead, b, scale) / Scales.norm(dynamics.drift(start), scale);
    return integrator.time() > 0 && change < 0.01 ? Fate.CREEPS : Fate.UNDEFINED;
  }

  private Destination end(Fate fate) {
    Invariant set = reached == null ? null : reached.set;
    double[] x = integrator.x().clone();
    path.add(set instanceof Equilibrium ? Angles.near(set.point(), x, dynamics.periods) : x);
    return new Destination(fate, set, path.toArray(new double[0][]));
  }

  /** The equilibrium that has the trajectory: any on which it sits, or one whose trap it is in. */
  private @Nullable Entry equilibrium() {
    double[] x = integrator.x();
    double[] zero = Equilibria.zero(dynamics, x, scale);
    if (zero == null || Scales.distance(x, zero, scale) > 0.2) {
      return null;
    }
    Entry entry = catalogue.enter(zero, scale);
    double touching = entry.set.hyperbolic() ? 1e-10 : 1e-6;
    return entry.set.distance(x, entry.own) < touching + 1e3 * Scales.rounding(x, entry.own)
        ? entry
        : catalogue.captor(x, false);
  }

  /** Whether the flow has stopped although Newton's method fails, as on a line of zeros. */
  private boolean rests(Trajectory round) {
    double[] x = round.last();
    int half = round.size() / 2;
    double[] extent = Scales.extent(round.points().subList(half, round.size()));
    if (!(Scales.norm(extent, scale) < 1e-7 + 1e3 * Scales.rounding(x, scale))) {
      return false;
    }
    double[] jacobian = dynamics.slopes(x, scale);
    double duration = round.time(round.size() - 1) - round.time(half);
    boolean still = duration * Matrices.rate(jacobian) > 1e3 || integrator.time() > 1e99;
    return still && vanishes(x);
  }

  private boolean vanishes(double[] x) {
    return Equilibria.vanishes(dynamics, x, dynamics.slopes(x, scale), Matrices.times(1e-3, scale));
  }

  private @Nullable Entry orbit(Trajectory round) {
    Orbit orbit = Recurrence.orbit(dynamics, round, scale);
    return orbit == null ? null : catalogue.enter(orbit, scale);
  }
}
