package org.quasipotential.action;

/** How many more Newton steps a search may take. It counts work, so that results repeat. */
final class Budget {
  /** Above this many variables a step is dear. */
  static final int LARGE = 24;

  /** Work that takes a few milliseconds. */
  static final double SLIGHT = 2e7;

  private final Runnable pulse;
  private double allowed;
  private double used;

  /** A budget whose pulse is called at each step, and may cancel the run. */
  Budget(Runnable pulse) {
    this.pulse = pulse;
  }

  /** The work of a step for each element, in multiplications. */
  private static long work(int n) {
    return 30L * n * n * n + 2000L * n * n + 10_000;
  }

  /** The most elements of a path with n coordinates: as many as fit in some 300 MB, or 6000. */
  static int mostElements(int n) {
    return Math.min(6000, 3_000_000 / (n * n + 30 * n));
  }

  /** Some seconds' work, and for a large model a hundred steps on forty elements. */
  static double ample(int n) {
    return Math.max(Math.min(1e10, 1e9 * n), 4000.0 * work(n));
  }

  /** Starts afresh with some work allowed. */
  void allow(double multiplications) {
    allowed = multiplications;
    used = 0;
  }

  /** The work done since then. */
  double used() {
    return used;
  }

  /** Pays for a step on a path and for the evaluations of H since the last, if anything is left. */
  boolean spend(Path path, Phase phase) {
    pulse.run();
    boolean any = !spent();
    used +=
        (double) path.elements() * work(path.n())
            + phase.calls() * (200.0 + 15 * path.n() * path.n());
    return any;
  }

  boolean spent() {
    return used >= allowed;
  }
}
