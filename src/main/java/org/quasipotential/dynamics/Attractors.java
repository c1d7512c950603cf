package org.quasipotential.dynamics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.quasipotential.model.Box;
import org.quasipotential.model.Model;
import org.quasipotential.numerics.Matrices;
import org.quasipotential.support.InputException;
import org.quasipotential.support.Numbers;
import org.quasipotential.support.Progress;

/** Finds a model's attractors. */
public final class Attractors {
  private static final int MOST_NUDGES = 4;

  private Attractors() {}

  /**
   * The attractor that the flow reaches from the model's {@code init}. A start on an unstable set
   * or a separatrix is nudged off it, with a warning.
   *
   * @throws InputException if the flow reaches no hyperbolic equilibrium or cycle, or the noise is
   *     singular there
   */
  public static Attractor from(Model model, Progress progress) {
    List<String> warnings = new ArrayList<>();
    return of(model, reached(model, warnings, progress), warnings);
  }

  /** As {@link #from}, but the set alone, whatever the noise. Warnings are added to the list. */
  public static Invariant reached(Model model, List<String> warnings, Progress progress) {
    double[] scale = Scales.at(model, model.init());
    Destination end = Flow.destination(model, model.init(), scale, progress);
    Invariant first = end.set();
    Invariant set = first;
    for (int nudge = 0; set != null && !set.stable() && nudge < MOST_NUDGES; nudge++) {
      Invariant left = set;
      end = leave(model, left, progress);
      set = end.set();
      if (!left.hyperbolic() && left.unstable() == 0 && (set == null || !set.hyperbolic())) {
        throw Refusals.of(model, left);
      }
    }
    if (set == null) {
      throw Refusals.of(
          model, end, "init (" + Numbers.point(model.variables(), model.init()) + ")");
    } else if (!set.stable()) {
      throw Refusals.of(model, set);
    } else if (first != null && !first.stable()) {
      warnings.add(
          "From init the flow ends on "
              + describe(model, first)
              + ", which is not stable. A small push from there led to "
              + describe(model, set)
              + ". To choose the attractor yourself, move init towards it.");
    }
    return set;
  }

  /**
   * A stable set as an attractor under the model's noise.
   *
   * @throws InputException if the noise is singular there
   */
  public static Attractor of(Model model, Invariant set) {
    return of(model, set, List.of());
  }

  private static Attractor of(Model model, Invariant set, List<String> warnings) {
    if (!set.stable()) {
      throw Refusals.of(model, set);
    }
    Optional<String> fault = noiseFault(model, set);
    if (fault.isPresent()) {
      throw new InputException(fault.get());
    }
    if (set instanceof Orbit orbit) {
      double[] scale = Scales.at(model, orbit.point());
      double[] metric =
          model.domain() != null ? scale : Scales.around(Arrays.asList(orbit.points()), scale);
      return new CycleAttractor(model, orbit, metric, warnings);
    }
    return new PointAttractor(model, (Equilibrium) set, warnings);
  }

  /** Why U cannot be started from a stable set, if the noise is singular there. */
  public static Optional<String> noiseFault(Model model, Invariant set) {
    return NoiseRank.fault(model, set, Scales.at(model, set.point()));
  }

  /** A set in the model's names, such as {@code the equilibrium at x = 1, y = 0}. */
  public static String describe(Model model, Invariant set) {
    return (set instanceof Orbit ? "the periodic orbit through " : "the equilibrium at ")
        + Numbers.point(model.variables(), set.point());
  }

  /** Pushes off an unstable set to one side, and to the other if that leads nowhere in the box. */
  private static Destination leave(Model model, Invariant set, Progress progress) {
    double[] x = set.point();
    double[] scale = Scales.local(model, x, Scales.at(model, x));
    double[] push = Scales.oblique(x.length);
    for (int a = 0; a < x.length; a++) {
      push[a] *= 1e-3 * scale[a];
    }
    Destination one = Flow.destination(model, Matrices.plus(x, 1, push), scale, progress);
    Invariant next = one.set();
    boolean onward = next != null && next.hyperbolic() && !next.stable();
    if (suits(model, one) || onward || one.fate() == Destination.Fate.CHAOTIC) {
      return one;
    }
    Destination other = Flow.destination(model, Matrices.plus(x, -1, push), scale, progress);
    return suits(model, other) || (one.set() == null && other.set() != null) ? other : one;
  }

  private static boolean suits(Model model, Destination end) {
    Box domain = model.domain();
    Invariant set = end.set();
    return set != null && set.stable() && (domain == null || domain.contains(set.point()));
  }
}
