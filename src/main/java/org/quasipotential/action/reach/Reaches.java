package org.quasipotential.action.reach;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.quasipotential.numerics.Matrices;

/**
 * Finds W(y), the least action to any state x with f(x) = y, by moving the end of a known path
 * there. A path that comes to pass by another origin is handed over to it. Each result is a local
 * minimum among paths; which of several is the least is for the caller to compare. For one thread.
 */
public final class Reaches {
  /** The most moves, failed ones included, on the way to one point. */
  private static final int MOVES = 40;

  private final List<Origin> origins;
  private final Coordinates coordinates;
  private final double accuracy;
  private final double floor;
  private final Map<Origin, Reach> reaches = new HashMap<>();

  /**
   * Paths whose actions are good to a share of their own size.
   *
   * @param origins those that may take paths over
   * @param accuracy that share
   * @param floor an action below which the error need not shrink further
   */
  public Reaches(List<Origin> origins, Coordinates coordinates, double accuracy, double floor) {
    this.origins = origins;
    this.coordinates = coordinates;
    this.accuracy = accuracy;
    this.floor = floor;
  }

  /** The paths from one origin. */
  public Reach from(Origin origin) {
    return reaches.computeIfAbsent(origin, own -> new Reach(own, coordinates, accuracy, floor));
  }

  /** The elements that have been factored so far, each for about 50n³ operations. */
  public long work() {
    return reaches.values().stream().mapToLong(Reach::work).sum();
  }

  /**
   * Moves a path's end in a straight line to y, in shorter steps where longer ones fail.
   *
   * @param ceiling the move is given up once W has risen above it, and then W is only an upper
   *     bound
   * @param patience it is also given up after about so many of Newton's steps
   * @return the last path that was found, which {@link Arrival#endsAt} y if it got there
   */
  public Arrival toward(Arrival from, double[] y, double ceiling, int patience) {
    Arrival now = from;
    double done = 0;
    double stride = 1;
    long end = rounds() + patience;
    for (int move = 0; move < MOVES && stride > 1e-4 && rounds() < end; move++) {
      boolean last = done + 1.2 * stride >= 1;
      double[] next = last ? y : Matrices.between(from.y(), y, done + stride);
      Reach reach = from(now.origin());
      Arrival own =
          reach.moved(now, next, last ? ceiling : Math.max(ceiling, now.value()), end - rounds());
      Arrival taken = handedOver(own == null ? reach.unfinished(next) : own);
      Arrival found = taken == null ? own : taken;
      if (found == null) {
        stride = (last ? 1 - done : stride) / 2.5;
        continue;
      }
      if (last || found.value() > Math.max(ceiling, now.value())) {
        return found;
      }
      now = found;
      done += stride;
      stride *= 2;
    }
    return now;
  }

  /** A path from the last origin that another passes by, or null if none takes it over. */
  private @Nullable Arrival handedOver(@Nullable Arrival path) {
    Arrival taken = null;
    for (Origin other : origins) {
      Arrival now = taken == null ? path : taken;
      Arrival next = now == null || other.equals(now.origin()) ? null : from(other).after(now);
      taken = next == null ? taken : next;
    }
    return taken;
  }

  private long rounds() {
    return reaches.values().stream().mapToLong(Reach::rounds).sum();
  }
}
