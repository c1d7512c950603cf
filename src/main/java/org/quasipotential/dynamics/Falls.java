package org.quasipotential.dynamics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.quasipotential.dynamics.Catalogue.Entry;
import org.quasipotential.numerics.Integrator;
import org.quasipotential.numerics.Matrices;

/** Follows the flow from both sides of a set that may be a gate. */
final class Falls {
  private static final int MOST_POINTS = 4000;

  /** A fall is recorded until it is this close to its attractor, in that one's own lengths. */
  private static final double CLOSE = 1e-4;

  /** One side of a gate: where its fall starts, and the attractor that it reaches, if any. */
  record Side(double[] start, @Nullable Entry to) {}

  private Falls() {}

  /** Whether the flow may leave a set in just one direction. */
  static boolean mayBeGate(Invariant set) {
    if (set instanceof Equilibrium point && !point.hyperbolic()) {
      double[] real = point.real();
      boolean turns = point.imaginary()[0] != 0;
      return !turns && (real.length == 1 || real[1] < -1e-3 * Math.abs(real[0]));
    }
    return set.hyperbolic() && set.unstable() == 1;
  }

  /** Points just off an unstable set, one on each side on which there are states. */
  static List<double[]> beside(Dynamics dynamics, Entry entry) {
    double[] x = entry.set.point();
    double[] direction = Scales.oblique(x.length);
    double offset = 1e-4;
    if (entry.set instanceof Equilibrium point) {
      direction = point.unstableDirection();
      offset = !point.hyperbolic() ? 1e-2 : point.smooth() ? 1e-4 : 1e-3;
    } else {
      for (int a = 0; a < x.length; a++) {
        direction[a] *= entry.own[a];
      }
    }
    double[] push = Matrices.times(offset / Scales.norm(direction, entry.own), direction);
    // Rounding must not seed a species that is absent.
    double rounding = 1e-9 * offset;
    Arrays.setAll(push, a -> Math.abs(push[a]) < rounding * entry.own[a] ? 0 : push[a]);
    List<double[]> sides = new ArrayList<>();
    for (int side = -1; side <= 1; side += 2) {
      double[] start = Matrices.plus(x, side, push);
      for (int cut = 0;
          cut < 4 && !dynamics.walls.admit(start) && !dynamics.walls.touch(x);
          cut++) {
        start = Matrices.between(x, start, 0.1);
      }
      if (dynamics.defined(start)) {
        sides.add(start);
      }
    }
    return sides;
  }

  /**
   * The sides of a gate; none if it proves to be no gate, or leads to no attractor.
   *
   * @param fate gives the set that the flow reaches from a point, if it does
   */
  static List<Side> of(Dynamics dynamics, Entry gate, Function<double[], @Nullable Entry> fate) {
    List<Side> sides = new ArrayList<>();
    for (double[] start : beside(dynamics, gate)) {
      Entry to = fate.apply(start);
      boolean neutral = to != null && !to.set.hyperbolic();
      if (to == gate || (neutral && !gate.set.hyperbolic())) {
        return List.of();
      }
      sides.add(new Side(start, to != null && to.set.stable() ? to : null));
    }
    boolean idle =
        !gate.set.hyperbolic()
            && sides.size() == 2
            && sides.get(0).to == sides.get(1).to
            && Matrices.largest(dynamics.periods) == 0;
    return !idle && sides.stream().anyMatch(side -> side.to != null) ? sides : List.of();
  }

  /** The way down one side, to an attractor with this index. */
  static Fall record(Dynamics dynamics, Entry gate, Side side, int index, double[] scale) {
    Entry to = side.to;
    Integrator integrator = dynamics.integrator(1, 1e-5, scale).limitMoves(0.02);
    integrator.start(side.start);
    Trajectory way = Trajectory.from(integrator);
    double[] near = scale.clone();
    Arrays.setAll(near, a -> to == null ? scale[a] : Math.min(scale[a], to.own[a]));
    boolean arrived = false;
    while (way.size() < MOST_POINTS && !arrived && integrator.step(Double.POSITIVE_INFINITY)) {
      way.add(integrator);
      double[] x = way.last();
      if (to == null) {
        arrived =
            Scales.distance(x, side.start, scale) > 1
                || (way.size() > MOST_POINTS / 4 && gate.set.distance(x, gate.own) > 0.1);
      } else if (to.set instanceof Equilibrium || way.size() % 16 == 0) {
        arrived = to.set.distance(x, near) < CLOSE + 1e3 * Scales.rounding(x, near);
      }
    }
    return new Fall(
        index,
        way.points().toArray(new double[0][]),
        way.times().stream().mapToDouble(time -> time).toArray());
  }
}
