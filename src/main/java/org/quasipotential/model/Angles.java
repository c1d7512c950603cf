package org.quasipotential.model;

import java.util.stream.IntStream;

/** Checks the periods that a file declares against its drift. */
final class Angles {
  private static final int SAMPLES = 8;

  private Angles() {}

  /** The period with which the drift repeats along an axis, close to the given one, or else 0. */
  static double period(Drift drift, double[] init, int axis, double given) {
    // A file has only the first digits of 2π.
    double turns = Math.PI * Math.rint(given / Math.PI);
    if (Math.abs(given - turns) < 1e-3 * given && repeats(drift, init, axis, turns)) {
      return turns;
    }
    return repeats(drift, init, axis, given) ? given : 0;
  }

  private static boolean repeats(Drift drift, double[] init, int axis, double period) {
    int n = init.length;
    double[] change = new double[n];
    double[] size = new double[n];
    double[][] b = new double[2][n];
    for (int sample = 1; sample <= SAMPLES; sample++) {
      double[] x = init.clone();
      for (int i = 0; i < n; i++) {
        x[i] += 0.1 * (1 + Math.sin(sample * (i + 1)));
      }
      x[axis] = period * sample / (SAMPLES + 0.7);
      drift.at(x, b[0]);
      x[axis] += period;
      drift.at(x, b[1]);
      for (int i = 0; i < n; i++) {
        change[i] = Math.max(change[i], Math.abs(b[1][i] - b[0][i]));
        size[i] = Math.max(size[i], Math.abs(b[0][i]));
      }
    }
    return IntStream.range(0, n).noneMatch(i -> change[i] > 1e-4 * size[i]);
  }
}
