package org.quasipotential.solver;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/**
 * U at the points where traces come to rest: saddles, and attractors behind them. There the flow b
 * + D∇U vanishes, so no trace passes. U at such a point is the best of the traces from a small
 * shell around it, each with the straight segment that leads in.
 *
 * <p>Those traces run all the way to the attractor, so the value depends on no thread's progress
 * and is worked out once in a pass.
 */
final class Stalls {
  /** How many stalls one path may pass. */
  static final int DEPTH = 3;

  /** The most steps of any trace. */
  static final int MAX_STEPS = 6_000;

  /** Points are rounded to this fraction of a step. */
  private static final double GRAIN = 8;

  /** The shells' radii, in steps. The wider ones reach past a spurious sink in the steering. */
  private static final double[] RADII = {0.25, 0.7, 2};

  /**
   * The action of a path from the attractor, roughly its length in steps, and whether a wall turned
   * it.
   */
  record Way(double action, double length, boolean confined) {}

  private record Key(long x, long y, long z, int depth) {}

  private final Map<Key, Way> known = new ConcurrentHashMap<>();
  private final int dimension;
  private final double bound;

  /** Stalls in a field whose values are all well below {@code bound}. */
  Stalls(int dimension, double bound) {
    this.bound = bound;
    this.dimension = dimension;
  }

  /**
   * The best way to a fractional index; its action is infinite if no trace from around it arrives.
   *
   * @param depth how many further stalls those traces may pass
   * @param updates gives an update that is not in use
   */
  Way to(double x, double y, double z, int depth, Medium medium, Supplier<TraceUpdate> updates) {
    Key key = new Key(Math.round(GRAIN * x), Math.round(GRAIN * y), Math.round(GRAIN * z), depth);
    Way way = known.get(key);
    if (way == null) {
      way = search(key, medium, updates.get());
      known.put(key, way);
    }
    double last = medium.segment(key.x / GRAIN, key.y / GRAIN, key.z / GRAIN, x, y, z);
    return new Way(way.action + last, way.length, way.confined);
  }

  /**
   * A rough count of the steps that the searches have taken, the same for any number of threads.
   */
  long steps() {
    return (long) MAX_STEPS * known.size();
  }

  private Way search(Key key, Medium medium, TraceUpdate update) {
    double x = key.x / GRAIN;
    double y = key.y / GRAIN;
    double z = key.z / GRAIN;
    Way best = new Way(Double.POSITIVE_INFINITY, 0, false);
    for (double radius : RADII) {
      for (int n = 0; n < 27; n++) {
        if (((dimension == 2 ? Neighbours.PLANE : Neighbours.ALL) >> n & 1) != 0) {
          double fromX = x + radius * Neighbours.di(n);
          double fromY = y + radius * Neighbours.dj(n);
          double fromZ = z + radius * Neighbours.dk(n);
          double spent = medium.segment(fromX, fromY, fromZ, x, y, z);
          Way way =
              update.toAttractor(
                  fromX, fromY, fromZ, spent, Math.min(best.action, bound), key.depth, x, y, z);
          best = way.action < best.action ? way : best;
        }
      }
    }
    return best;
  }
}
