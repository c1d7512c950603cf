package org.quasipotential.analysis;

import org.jspecify.annotations.Nullable;

/**
 * A way out of the attractor's basin. The mean transition time through it is {@code prefactor ·
 * exp(barrier / ε)}. A number that is not known is NaN.
 *
 * @param kind {@code saddle}, {@code periodic-orbit} or {@code basin-boundary}
 * @param barrier the least action of a path from the attractor to the exit
 * @param barrierError an estimate of the barrier's absolute error
 * @param meshValue the field's value at the exit, if the field reaches it
 * @param prefactorNote why there is no prefactor, if there is none
 * @param path the most likely path from the attractor to the exit
 * @param fall the noise-free fall from the exit onward, if it was followed
 * @param orbit one turn of the periodic orbit, if the exit is one
 * @param destination a point of the attractor that the fall reaches, if it reaches one
 * @param destinationKind {@code equilibrium} or {@code cycle}, if that is known
 * @param from the number, from 1, of the attractor that it leaves
 * @param to the number of the attractor to which it leads; 0 if that is none of the report's
 * @param state all the model's variables at the exit, of which {@code point} may be a projection
 * @param sensitivities ∂barrier/∂θ for each of the model's parameters; none if they are not known
 */
public record Exit(
    String kind,
    double[] point,
    double barrier,
    double barrierError,
    double meshValue,
    double prefactor,
    @Nullable String prefactorNote,
    Path path,
    @Nullable Path fall,
    @Nullable Path orbit,
    double @Nullable [] destination,
    @Nullable String destinationKind,
    int from,
    int to,
    double[] state,
    double[] sensitivities) {
  /** An exit of a single attractor, in the model's own variables. */
  public Exit(
      String kind,
      double[] point,
      double barrier,
      double barrierError,
      double meshValue,
      double prefactor,
      @Nullable String prefactorNote,
      Path path,
      @Nullable Path fall,
      @Nullable Path orbit,
      double @Nullable [] destination) {
    this(
        kind,
        point,
        barrier,
        barrierError,
        meshValue,
        prefactor,
        prefactorNote,
        path,
        fall,
        orbit,
        destination,
        null,
        1,
        0,
        point,
        new double[0]);
  }

  /** Whether the system ends here, where something has died out. */
  public boolean isExtinction() {
    return fall == null && kind.equals("saddle") && to == 0;
  }

  /** This exit with the field's value. */
  public Exit withMeshValue(double value) {
    return new Exit(
        kind,
        point,
        barrier,
        barrierError,
        value,
        prefactor,
        prefactorNote,
        path,
        fall,
        orbit,
        destination,
        destinationKind,
        from,
        to,
        state,
        sensitivities);
  }

  /** This exit between attractors of other numbers. */
  public Exit between(int newFrom, int newTo) {
    return new Exit(
        kind,
        point,
        barrier,
        barrierError,
        meshValue,
        prefactor,
        prefactorNote,
        path,
        fall,
        orbit,
        destination,
        destinationKind,
        newFrom,
        newTo,
        state,
        sensitivities);
  }
}
