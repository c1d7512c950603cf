package org.quasipotential.dynamics;

import java.util.List;
import org.quasipotential.model.Model;
import org.quasipotential.support.InputException;
import org.quasipotential.support.Progress;

/**
 * What the noise-free flow of a model does: its attractors and the gates between them. It is found
 * with no mesh, in a bounded amount of work that is the same in every run.
 *
 * @param attractors the stable equilibria and cycles, in the order of their coordinates. With a
 *     domain, those outside it that the flow reaches from inside are among them.
 * @param equilibria all equilibria that were found, whatever their stability
 * @param scale a typical length of each variable
 * @param reachedFromInit the index of the attractor to which {@code init} flows, or {@link
 *     #ELSEWHERE}
 */
public record Atlas(
    List<Invariant> attractors,
    List<Pass> passes,
    List<Equilibrium> equilibria,
    double[] scale,
    Effort effort,
    List<String> warnings,
    int reachedFromInit) {
  /** In place of an attractor's index: the flow runs off, or ends on no attractor. */
  public static final int ELSEWHERE = -1;

  /**
   * Searches a model in its independent variables, in its domain if it has one.
   *
   * @param threads how many threads it may use
   * @throws InputException if there is no attractor, with what the flow from {@code init} does
   */
  public static Atlas of(Model model, int threads, Progress progress) {
    return new Search(model, progress).everywhere();
  }

  /**
   * The attractor that {@code init} reaches, the gates on its basin's boundary, and the attractors
   * behind those. To name the attractor, make a point of it the model's {@code init}.
   *
   * @throws InputException if {@code init} reaches no attractor
   */
  public static Atlas around(Model model, int threads, Progress progress) {
    return new Search(model, progress).aroundInit();
  }
}
