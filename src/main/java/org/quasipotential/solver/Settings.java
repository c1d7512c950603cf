package org.quasipotential.solver;

/**
 * How to solve.
 *
 * @param k the march's update factor, or 0 to have it chosen
 * @param factoring the radius of local factoring in model units, or 0 for none
 * @param threads how many threads refine; the result does not depend on it
 * @param freedom what the refinement may do beyond the mesh that it is given
 */
public record Settings(
    Method method, int k, double factoring, Stop stop, int threads, Freedom freedom) {
  /** How far the mesh binds the refinement. */
  public enum Freedom {
    NONE,
    /** It may end on a coarser mesh of the box, to save time. */
    MESH,
    /**
     * Besides, the box was fitted round an unstable orbit, and the model goes on well beyond every
     * face.
     */
    ROOM
  }

  /** The largest update factor. */
  public static final int MAX_K = 60;

  /** Settings that keep to the given mesh. */
  public Settings(Method method, int k, double factoring, Stop stop, int threads) {
    this(method, k, factoring, stop, threads, Freedom.NONE);
  }

  /** The method with its own update factor, no factoring and all cores. */
  public static Settings of(Method method, Stop stop) {
    return new Settings(method, 0, 0, stop, Runtime.getRuntime().availableProcessors());
  }

  /** The same with another stop. */
  public Settings until(Stop other) {
    return new Settings(method, k, factoring, other, threads, freedom);
  }

  boolean mayCoarsen() {
    return freedom != Freedom.NONE;
  }
}
