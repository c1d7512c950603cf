package org.quasipotential.action;

/** How many more Newton steps a search may take. It counts work, so that results repeat. */
final class Budget {
  private final Runnable pulse;
  private long left;

  /** A budget whose pulse is called at each step, and may cancel the run. */
  Budget(Runnable pulse) {
    this.pulse = pulse;
  }

  /** The work of a step for each element, in multiplications. */
  private static long work(int n) {
    return 30L * n * n * n + 2000L * n * n + 10_000;
  }

  /** The most elements of a path with n coordinates: as many as fit in some 300 MB, or 2000. */
  static int mostElements(int n) {
    return Math.min(2000, 3_000_000 / (n * n + 30 * n));
  }

  /** Allows some work, and for a large model at least some steps on single elements. */
  void allow(double multiplications, int elementSteps, int n) {
    left = Math.max((long) multiplications, elementSteps * work(n));
  }

  /** Pays for a step on a path, if anything is left. */
  boolean spend(Path path) {
    pulse.run();
    boolean any = left > 0;
    left -= path.elements() * work(path.n());
    return any;
  }

  boolean spent() {
    return left <= 0;
  }
}
