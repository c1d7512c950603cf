package org.quasipotential.benchmark;

/** A fixed piece of scalar work. A time divided by its time can be compared across machines. */
final class Yardstick {
  private Yardstick() {}

  /** The least of three timings, in seconds. */
  static double seconds() {
    double check = work(5_000_000);
    double best = Double.POSITIVE_INFINITY;
    for (int run = 0; run < 3; run++) {
      long start = System.nanoTime();
      check += work(40_000_000);
      best = Math.min(best, (System.nanoTime() - start) / 1e9);
    }
    // Using the sum keeps the JIT compiler from dropping the work.
    return Double.isNaN(check) ? Double.NaN : best;
  }

  /**
   * One-point updates of a double well, at scattered places. It defines the unit: keep it as it is.
   */
  private static double work(int rounds) {
    double[] u = new double[1 << 20];
    double sum = 0;
    int at = 1;
    for (int i = 0; i < rounds; i++) {
      at = (at * 1103515245 + 12345) >>> 1;
      int node = ((i >> 6) + (at & 0x3fff)) & (u.length - 1);
      double x = (at & 255) / 256.0;
      double y = ((at >> 8) & 255) / 256.0;
      double z = ((at >> 16) & 255) / 256.0;
      double g = 2 * (x * x * x - x);
      double bx = -g - y - z;
      double by = g - y;
      double bz = g - z;
      double action =
          Math.sqrt((bx * bx + by * by + bz * bz) * (x * x + y * y + z * z))
              - (bx * x + by * y + bz * z);
      if (u[node] == 0 || action < u[node]) {
        u[node] = action;
      }
      sum += u[node];
    }
    return sum;
  }
}
