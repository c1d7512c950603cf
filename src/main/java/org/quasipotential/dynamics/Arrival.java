package org.quasipotential.dynamics;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.quasipotential.dynamics.Catalogue.Entry;
import org.quasipotential.dynamics.Settling.Care;
import org.quasipotential.model.Box;
import org.quasipotential.model.Model;
import org.quasipotential.support.Progress;

/**
 * Where the flow goes from a model's {@code init}. A start on an unstable set or a separatrix is
 * nudged off it, with a warning.
 *
 * @param attractor the entry of the stable set in a search's catalogue, once it has one
 */
record Arrival(Model model, Destination end, List<String> warnings, @Nullable Entry attractor) {
  private static final int MOST_NUDGES = 4;

  static Arrival of(Dynamics dynamics, double[] scale, Progress progress) {
    Model model = dynamics.model;
    Destination first = follow(dynamics, model.init(), scale, progress);
    Destination end = first;
    for (int nudge = 0; nudge < MOST_NUDGES; nudge++) {
      Invariant left = end.set();
      if (left == null || left.stable()) {
        break;
      }
      Destination next = leave(dynamics, left, progress);
      Invariant set = next.set();
      if (!left.hyperbolic() && left.unstable() == 0 && (set == null || !set.hyperbolic())) {
        break;
      }
      end = next;
    }
    Invariant left = first.set();
    Invariant set = end.set();
    if (left == null || left.stable() || set == null || !set.stable()) {
      return new Arrival(model, end, List.of(), null);
    }
    String warning =
        "From init the flow ends on "
            + Attractors.describe(model, left)
            + ", which is not stable. A small push from there led to "
            + Attractors.describe(model, set)
            + ". To choose the attractor yourself, move init towards it.";
    return new Arrival(model, end, List.of(warning), null);
  }

  Arrival at(Entry entry) {
    return new Arrival(model, end, warnings, entry);
  }

  /** The stable set, or else the refusal that says why there is none. */
  Invariant stable() {
    Invariant set = end.set();
    if (set == null || !set.stable()) {
      throw Refusals.ofInit(model, end);
    }
    return set;
  }

  /** The attractor's entry, or else the refusal. */
  Entry require() {
    if (attractor == null) {
      throw Refusals.ofInit(model, end);
    }
    return attractor;
  }

  static Destination follow(Dynamics dynamics, double[] x, double[] scale, Progress progress) {
    return new Settling(dynamics, new Catalogue(dynamics), x, scale, Care.FULL)
        .run(() -> progress.step(Search.STAGE, 0));
  }

  /** Pushes off an unstable set to one side, and to the other if that leads nowhere in the box. */
  private static Destination leave(Dynamics dynamics, Invariant set, Progress progress) {
    double[] x = set.point();
    double[] scale = Scales.local(dynamics.model, x, Lengths.first(dynamics, x));
    Destination one = follow(dynamics, pushed(dynamics, x, 1e-3, scale), scale, progress);
    Invariant next = one.set();
    boolean onward = next != null && next.hyperbolic() && !next.stable();
    if (suits(dynamics.model, one) || onward || one.fate() == Destination.Fate.CHAOTIC) {
      return one;
    }
    Destination other = follow(dynamics, pushed(dynamics, x, -1e-3, scale), scale, progress);
    return suits(dynamics.model, other) || (next == null && other.set() != null) ? other : one;
  }

  private static double[] pushed(Dynamics dynamics, double[] x, double share, double[] scale) {
    double[] there = Scales.oblique(x.length);
    for (int a = 0; a < x.length; a++) {
      there[a] = x[a] + share * there[a] * scale[a];
      there[a] = dynamics.walls.confined()[a] ? Math.abs(there[a]) : there[a];
    }
    dynamics.walls.fit(there, Math.abs(share));
    return there;
  }

  private static boolean suits(Model model, Destination end) {
    Box domain = model.domain();
    Invariant set = end.set();
    return set != null && set.stable() && (domain == null || domain.contains(set.point()));
  }
}
