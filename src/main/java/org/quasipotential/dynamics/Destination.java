package org.quasipotential.dynamics;

import org.jspecify.annotations.Nullable;

/**
 * Where the noise-free flow takes a point.
 *
 * @param set the equilibrium or orbit if the flow {@link Fate#SETTLES}. It is unstable if the point
 *     lay on a separatrix.
 * @param path the way there, in steps of at most 2% of the scale; only its first 4,000 points and
 *     its last, if it is longer
 */
public record Destination(Fate fate, @Nullable Invariant set, double[][] path) {
  /** What becomes of a trajectory. */
  public enum Fate {
    /** It tends to an equilibrium or a periodic orbit. */
    SETTLES,
    /** It runs off to infinity. */
    DIVERGES,
    /** It reaches a point where the drift is not finite. */
    UNDEFINED,
    /** It takes an amount below 0. */
    NEGATIVE,
    /** It was still on its way, without turning back, when it was given up. */
    CREEPS,
    /** It stays bounded, and its neighbours part from it exponentially. */
    CHAOTIC,
    /** It stays bounded without settling or parting from its neighbours, as on a torus. */
    WANDERS
  }

  /** A point of the set, or the last point that was reached. */
  public double[] point() {
    return path[path.length - 1].clone();
  }
}
