package org.quasipotential.dynamics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.quasipotential.model.Model;
import org.quasipotential.support.InputException;
import org.quasipotential.support.Progress;

/** Finds a model's attractors. */
public final class Attractors {
  private Attractors() {}

  /**
   * The attractor that the flow reaches from the model's {@code init}. A start on an unstable set
   * or a separatrix is nudged off it, with a warning.
   *
   * @throws InputException if the flow reaches no hyperbolic equilibrium or cycle, or noise does
   *     not reach every direction there
   */
  public static Attractor from(Model model, Progress progress) {
    List<String> warnings = new ArrayList<>();
    return of(model, reached(model, warnings, progress), warnings);
  }

  /** As {@link #from}, but the set alone, whatever the noise. Warnings are added to the list. */
  public static Invariant reached(Model model, List<String> warnings, Progress progress) {
    Dynamics dynamics = new Dynamics(model);
    Arrival arrival = Arrival.of(dynamics, Lengths.first(dynamics, model.init()), progress);
    warnings.addAll(arrival.warnings());
    return new Catalogue(dynamics).turned(arrival.stable());
  }

  /**
   * A stable set as an attractor under the model's noise.
   *
   * @throws InputException if noise does not reach every direction there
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

  /** Why U cannot be started from a stable set, if noise does not reach every direction there. */
  public static Optional<String> noiseFault(Model model, Invariant set) {
    return NoiseRank.fault(model, set, Scales.at(model, set.point()));
  }

  /** A set in the model's names, such as {@code the equilibrium at x = 1, y = 0}. */
  public static String describe(Model model, Invariant set) {
    return (set instanceof Orbit ? "the periodic orbit through " : "the equilibrium at ")
        + Refusals.place(model, set.point());
  }
}
