package org.quasipotential.solver;

import java.util.List;
import java.util.function.Predicate;
import org.quasipotential.action.Crossing;

/**
 * How to solve.
 *
 * @param k the march's update factor, or 0 to have it chosen
 * @param factoring the radius of local factoring in model units, or 0 for none
 * @param threads how many threads refine; the result does not depend on it
 * @param mayCoarsen whether the refinement may end on a coarser mesh of the box, to save time
 * @param region the points at which U is wanted. It should hold the most likely path to each of
 *     them. Any thread may ask it, with an array that it must not keep.
 * @param exits known ways out of the attractor's basin. The refinement takes their actions as
 *     values of U, unless it finds lower ones.
 */
public record Settings(
    Method method,
    int k,
    double factoring,
    Stop stop,
    int threads,
    boolean mayCoarsen,
    Predicate<double[]> region,
    List<Crossing> exits) {
  /** The largest update factor. */
  public static final int MAX_K = 60;

  @SuppressWarnings("UnnecessaryLambda") // It is known by its identity.
  private static final Predicate<double[]> EVERYWHERE = x -> true;

  /** Settings for the whole box. */
  public Settings(
      Method method, int k, double factoring, Stop stop, int threads, boolean mayCoarsen) {
    this(method, k, factoring, stop, threads, mayCoarsen, EVERYWHERE, List.of());
  }

  /** Settings for the whole box that keep to the given mesh. */
  public Settings(Method method, int k, double factoring, Stop stop, int threads) {
    this(method, k, factoring, stop, threads, false);
  }

  /** The method with its own update factor, no factoring and all cores. */
  public static Settings of(Method method, Stop stop) {
    return new Settings(method, 0, 0, stop, Runtime.getRuntime().availableProcessors());
  }

  /** The same for a part of the box. */
  public Settings within(Predicate<double[]> part) {
    return new Settings(method, k, factoring, stop, threads, mayCoarsen, part, exits);
  }

  /** The same, with the attractor's exits known. */
  public Settings guidedBy(List<Crossing> crossings) {
    List<Crossing> known = crossings.stream().filter(Crossing::known).toList();
    return new Settings(method, k, factoring, stop, threads, mayCoarsen, region, known);
  }

  boolean isEverywhere() {
    return region.equals(EVERYWHERE);
  }
}
