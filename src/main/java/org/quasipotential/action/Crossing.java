package org.quasipotential.action;

import org.jspecify.annotations.Nullable;
import org.quasipotential.dynamics.Atlas;
import org.quasipotential.dynamics.Invariant;
import org.quasipotential.dynamics.Orbit;

/**
 * One way out of an attractor's basin. The mean time to take it is prefactor·exp(barrier/ε).
 *
 * @param from the attractor's index in the {@link Atlas}
 * @param to the index of the attractor behind the gate, or {@link Atlas#ELSEWHERE}. It equals
 *     {@code from} where an angle makes a full turn.
 * @param barrier the least action from the attractor to the gate; NaN if no path converged
 * @param error an estimate of the barrier's absolute error
 * @param prefactor NaN if there is none, and then {@code prefactorNote} says why
 * @param path the most likely path, which ends on the gate; only a guess if the barrier is NaN
 * @param fall the noise-free way on from the gate. It has no points if the gate is the end, as in
 *     an extinction.
 * @param sensitivities ∂barrier/∂θ for each of the Hamiltonian's parameters, in their order
 */
public record Crossing(
    int from,
    int to,
    Invariant gate,
    double barrier,
    double error,
    double prefactor,
    @Nullable String prefactorNote,
    Track path,
    double[][] fall,
    double[] sensitivities) {
  /** {@code saddle} or {@code periodic-orbit}. */
  public String kind() {
    return gate instanceof Orbit ? "periodic-orbit" : "saddle";
  }

  /** Whether a path converged, so that the barrier is known. */
  public boolean known() {
    return !Double.isNaN(barrier);
  }

  /** Whether the system ends at the gate, where something has died out. */
  public boolean extinction() {
    return fall.length == 0;
  }
}
