package org.quasipotential.solver;

/**
 * Whether the traces on a grid hurry. They then stride out and end on rough ground too, which
 * halves their cost and adds an error of about 1e-4 of U.
 */
enum Haste {
  NONE,
  /** Traces are long, but the field is too good to spoil. */
  HELD,
  /** Traces are long, and the field is in doubt by far more than haste adds. */
  HERE,
  /** Traces are so long that they hurry on every mesh. */
  ALWAYS;

  /** The steps for each node that make a pass long; a very long one takes twice as many. */
  private static final int LONG = 32;

  /** A very long pass also takes so many steps in all. */
  private static final long MANY = 1_000_000;

  /** The share of U from which a doubt dwarfs what haste adds. */
  private static final double DOUBT = 0.015;

  boolean hurries() {
    return this == HERE || this == ALWAYS;
  }

  /**
   * The haste after a pass. It never ends on one mesh, since the change would pass for unrest.
   *
   * @param doubt the share of U by which the field may still be wrong
   */
  Haste after(long steps, int nodes, double doubt) {
    if (steps > Math.max(MANY, 2L * LONG * nodes)) {
      return ALWAYS;
    }
    return !hurries() && steps > Math.max(Iteration.CHEAP, (long) LONG * nodes)
        ? HELD.onward(doubt)
        : this;
  }

  /** The haste on a finer mesh, if this one's field may be wrong by a share of U. */
  Haste onward(double doubt) {
    return this == NONE || this == ALWAYS ? this : doubt > DOUBT ? HERE : HELD;
  }
}
