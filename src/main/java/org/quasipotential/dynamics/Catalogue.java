package org.quasipotential.dynamics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.quasipotential.numerics.Matrices;

/** The equilibria and orbits that have been met, each once, and which of them holds a point. */
final class Catalogue {
  /** A trajectory this close to a cycle, as a share of its size, has reached it. */
  private static final double CAPTURE = 1e-3;

  /** A set, with the lengths over which the flow round it stays alike. */
  static final class Entry {
    final Invariant set;
    final double[] own;
    final double[] blur;
    final @Nullable Trap trap;

    private Entry(Invariant set, double[] own, double[] blur, @Nullable Trap trap) {
      this.blur = blur;
      this.set = set;
      this.own = own;
      this.trap = trap;
    }
  }

  private final Dynamics dynamics;
  private final double[] centre;
  private final List<Entry> entries = new ArrayList<>();
  private final List<Entry> stable = new ArrayList<>();

  Catalogue(Dynamics dynamics) {
    this.dynamics = dynamics;
    var domain = dynamics.model.domain();
    centre =
        domain != null ? Matrices.between(domain.min(), domain.max(), 0.5) : dynamics.model.init();
    // Of two images half a turn from the centre, the same one is taken whatever the rounding.
    Arrays.setAll(centre, a -> centre[a] + 1e-7 * dynamics.periods[a]);
  }

  /** All entries, in the order in which they were met. The list grows. */
  List<Entry> entries() {
    return entries;
  }

  /** The stable entries. The list grows. */
  List<Entry> stable() {
    return stable;
  }

  /** The image of a point whose angles lie within half a turn of the domain's centre, or init. */
  double[] turned(double[] x) {
    return Angles.near(x, centre, dynamics.periods);
  }

  /** The image of a set whose first point is so turned. */
  Invariant turned(Invariant set) {
    double[] shift = Matrices.minus(turned(set.point()), set.point());
    if (set instanceof Equilibrium e) {
      return new Equilibrium(
          turned(e.point()),
          e.jacobian(),
          e.real(),
          e.imaginary(),
          e.hyperbolic(),
          e.smooth(),
          e.periods());
    }
    Orbit orbit = (Orbit) set;
    double[][] points = orbit.points().clone();
    Arrays.setAll(points, p -> Matrices.plus(points[p], 1, shift));
    return new Orbit(points, orbit.times(), orbit.period(), orbit.multipliers(), orbit.periods());
  }

  /** The entry of a zero of the drift, if it has one. */
  @Nullable Entry find(double[] zero, double[] scale) {
    for (Entry entry : entries) {
      if (entry.set instanceof Equilibrium known && same(known, entry, zero, scale)) {
        return entry;
      }
    }
    return null;
  }

  /** Rounding blurs a multiple zero far more than a simple one, which is alone in its lengths. */
  private boolean same(Equilibrium known, Entry entry, double[] zero, double[] scale) {
    double[] own = entry.own;
    double[] x = known.points()[0];
    for (int a = 0; a < own.length; a++) {
      double blur =
          !known.hyperbolic() ? 1e-3 * own[a] : known.smooth() ? 1e-4 * own[a] : 1e-6 * scale[a];
      double offset = Math.abs(Angles.wrap(zero[a] - x[a], dynamics.periods[a]));
      if (offset > blur + 100 * entry.blur[a] + 1e-11 * Math.abs(x[a])) {
        return false;
      }
    }
    return true;
  }

  /** The entry of a zero of the drift, which is classified if it is new. */
  Entry enter(double[] zero, double[] scale) {
    Entry known = find(zero, scale);
    return known != null ? known : add(Linearisation.at(dynamics, turned(zero), scale), scale);
  }

  /** The entry of an orbit. */
  Entry enter(Orbit orbit, double[] scale) {
    for (Entry entry : entries) {
      if (entry.set instanceof Orbit known
          && known.unstable() == orbit.unstable()
          && known.distance(orbit.point(), entry.own) < CAPTURE) {
        return entry;
      }
    }
    return add(turned(orbit), scale);
  }

  /** Adds a set that is known to be new. */
  Entry add(Invariant set, double[] scale) {
    Entry entry;
    if (set instanceof Equilibrium equilibrium) {
      double[] own = Lengths.at(dynamics, equilibrium, scale);
      double[] blur = Lengths.blur(dynamics, equilibrium, scale);
      Trap trap = set.stable() ? new Trap(dynamics, equilibrium, own, blur) : null;
      entry = new Entry(set, own, blur, trap);
    } else {
      double[] own = Scales.around(Arrays.asList(set.points()), scale);
      entry = new Entry(set, own, new double[own.length], null);
    }
    entries.add(entry);
    if (set.stable()) {
      stable.add(entry);
    }
    return entry;
  }

  /** The attractor that x has reached. Cycles take long to search, and are so only on request. */
  @Nullable Entry captor(double[] x, boolean cycles) {
    for (Entry entry : stable) {
      Trap trap = entry.trap;
      if (trap != null ? trap.holds(x) : cycles && onCycle(entry, x)) {
        return entry;
      }
    }
    return null;
  }

  private boolean onCycle(Entry cycle, double[] x) {
    double[] first = cycle.set.points()[0];
    if (Scales.distance(Angles.near(x, first, dynamics.periods), first, cycle.own) > 1.1) {
      return false;
    }
    dynamics.spend(cycle.set.points().length / (8 * dynamics.n + 50));
    double distance = cycle.set.distance(x, cycle.own);
    for (Entry other : entries) {
      if (distance < CAPTURE
          && other != cycle
          && other.set.distance(x, cycle.own) < 20 * distance) {
        return false;
      }
    }
    return distance < CAPTURE;
  }
}
