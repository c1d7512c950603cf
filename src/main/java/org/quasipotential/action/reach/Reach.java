package org.quasipotential.action.reach;

import static org.quasipotential.action.reach.Radau.STAGES;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.quasipotential.action.Track;
import org.quasipotential.numerics.Matrices;

/** The paths from one origin to given coordinates, for one thread. {@link Reaches} makes them. */
public final class Reach {
  /** A path passes close by an origin if it comes within this share of its action. */
  private static final double CLOSE = 0.01;

  /** A move is shortened if its first guess costs this many times what is expected. */
  private static final double WILD = 8;

  private final Origin origin;
  private final Target target;
  private final Relaxation relaxation;
  private final Pacing pacing;
  private final double accuracy;
  private final double floor;

  /**
   * Paths from an origin, whose actions are good to a share of their own size.
   *
   * @param accuracy that share
   * @param floor an action below which the error need not shrink further
   */
  Reach(Origin origin, Coordinates coordinates, double accuracy, double floor) {
    this.origin = origin;
    this.accuracy = accuracy;
    this.floor = floor;
    target = origin.target(coordinates);
    pacing = new Pacing(origin);
    relaxation = new Relaxation(origin, target, pacing);
  }

  /** The elements that have been factored so far, each for about 50n³ operations. */
  long work() {
    return relaxation.work();
  }

  /** The second variations that have been factored so far. */
  long rounds() {
    return relaxation.rounds();
  }

  /** The path that stays on the origin and ends at one of its states, or null if it fails. */
  public @Nullable Arrival resting(double[] x) {
    return settled(pacing.resting(x), origin.height());
  }

  /**
   * The path to a state a little off one of the origin's, or null if it fails.
   *
   * @param side whether the coordinate is to be higher (1) or lower (−1)
   * @param action about what it costs to get there
   */
  public @Nullable Arrival beside(double[] x, int axis, int side, double action) {

    double[] slope = target.slopes(x)[axis];
    double[] shift = Matrices.apply(origin.covariance(), slope);
    double length = Math.sqrt(2 * action / Matrices.dot(slope, shift));
    for (int i = 0; i < x.length; i++) {
      length = origin.positive()[i] ? Math.min(length, 0.1 * x[i] / Math.abs(shift[i])) : length;
    }
    Arrival found = null;
    for (int attempt = 0; attempt < 4 && found == null; attempt++, length /= 5) {
      found = settled(pacing.resting(Matrices.plus(x, side * length, shift)), origin.height());
    }
    return found;
  }

  /** The minimum near another path from the same origin, which may have other coordinates. */
  public @Nullable Arrival near(Arrival other) {
    return settled(other.path.copy(), other.value());
  }

  /**
   * Takes over a path from another origin that passes close by this one, where it would linger and
   * converge badly. Returns null if it does not, or if nothing is gained.
   */
  @Nullable Arrival after(Arrival other) {
    double tolerance = tolerance(other.value());
    Ascent path = other.path;
    if (origin.height() > other.value() + tolerance) {
      return null;
    }
    int nearest = -1;
    double least = CLOSE * Math.max(floor, other.value());
    for (int e = 1; e < path.elements(); e++) {
      double distance = origin.distance(path.point(STAGES * e));
      nearest = distance < least ? e : nearest;
      least = Math.min(least, distance);
    }
    Arrival own =
        nearest < 0
            ? null
            : relaxation.relax(path.from(nearest), other.y(), other.gradient(), tolerance);
    return own != null && own.value() < other.value() + tolerance / 2 ? own : null;
  }

  /** The minimum near a track from the origin, cut at one of its points; null if it fails. */
  public @Nullable Arrival along(Track track, int last) {
    double[] times = Arrays.copyOf(track.times(), last + 1);

    int stride = Math.max(1, track.points().length / 40);
    double[] steps =
        pacing.steps(
            times[last] - times[0],
            left -> {
              int k = before(times, times[last] - left);
              return times[k + 1] - times[Math.max(0, k + 1 - stride)];
            });
    if (steps.length == 0 || steps.length > Pacing.MOST) {
      return null;
    }
    Ascent.Curve curve =
        (left, x, momentum) -> {
          int k = before(times, times[last] - left);
          double share = (times[last] - left - times[k]) / (times[k + 1] - times[k]);
          for (int i = 0; i < x.length; i++) {
            x[i] = (1 - share) * track.points()[k][i] + share * track.points()[k + 1][i];
            momentum[i] = (1 - share) * track.momenta()[k][i] + share * track.momenta()[k + 1][i];
          }
        };
    return settled(
        Ascent.of(origin.model().dimension(), steps, curve),
        origin.height() + track.values()[last]);
  }

  /**
   * Moves a path's end to nearby coordinates; null if they are too far for one move.
   *
   * @param ceiling a path that ends above it need not have converged
   * @param patience the most {@link #rounds} to spend
   */
  @Nullable Arrival moved(Arrival from, double[] y, double ceiling, long patience) {
    Ascent guess =
        target.moved(from.path, new double[from.path.x().length], from.tangents, y, true);
    double expected = Math.min(from.predict(Matrices.minus(y, from.y())), 4 * from.value());
    double tolerance = tolerance(Math.max(from.value(), Math.min(ceiling, expected)));
    if (guess == null) {
      return null;
    }
    relaxation.limit(rounds() + patience);
    Arrival found =
        relaxation.relax(
            guess.from(pacing.idle(from.path, tolerance)),
            y,
            from.gradient(),
            tolerance,
            WILD * tolerance / accuracy,
            ceiling);
    relaxation.limit(Long.MAX_VALUE);
    return found;
  }

  /** How far the last move to y got, if it failed. Its W is an upper bound. */
  @Nullable Arrival unfinished(double[] y) {
    Arrival last = relaxation.unfinished();
    return last != null && last.endsAt(y) ? last : null;
  }

  /** The same path on elements half as long, to measure its error; null if that fails. */
  public @Nullable Arrival finer(Arrival arrival) {
    double tolerance = tolerance(arrival.value()) / 10;
    return relaxation.relax(pacing.finer(arrival.path), arrival.y(), arrival.gradient(), tolerance);
  }

  /** A path in the model's variables, from close to the origin, with W along it. */
  public Track track(Arrival arrival) {
    Ascent path = arrival.path;
    int n = path.n();
    List<double[]> points = new ArrayList<>();
    List<double[]> momenta = new ArrayList<>();
    List<Double> times = new ArrayList<>();
    double[] start = path.point(0);
    for (double back = 6; back > 0; back -= 1.0 / 16) {
      double time = back / origin.rates().slow();
      double[] p = new double[n];
      points.add(origin.before(start, time));
      origin.cost(points.get(points.size() - 1), p);
      momenta.add(p);
      times.add(-time);
    }
    int pieces = 4 * STAGES;
    double elapsed = 0;
    for (int e = 0; e < path.elements(); elapsed += path.steps()[e++]) {
      for (int piece = e == 0 ? 0 : 1; piece <= pieces; piece++) {
        double[] x = new double[n];
        double[] p = new double[n];
        path.at(e, (double) piece / pieces, x, p);
        points.add(x);
        momenta.add(p);
        times.add(elapsed + path.steps()[e] * piece / pieces);
      }
    }
    int count = points.size();
    Track track =
        new Track(new double[count][], new double[count][n], new double[count], new double[count]);
    double[] climbed = track.values();
    for (int k = 0; k < count; k++) {
      double[] p = momenta.get(k);
      track.points()[k] = points.get(k);
      track.momenta()[k] = p;
      track.times()[k] = times.get(k) - times.get(0);
      if (k > 0) {
        double[] chord = Matrices.minus(points.get(k), points.get(k - 1));
        double rise = Matrices.dot(Matrices.between(momenta.get(k - 1), p, 0.5), chord);
        climbed[k] = climbed[k - 1] + Math.max(0, rise);
      }
    }
    // The trapezoids' sum is scaled to the action, which is known far better.
    double total = climbed[count - 1];
    double factor = total > 0 ? (arrival.value() - origin.height()) / total : 0;
    Arrays.setAll(climbed, k -> origin.height() + factor * climbed[k]);
    return track;
  }

  private @Nullable Arrival settled(Ascent guess, double value) {
    double[] y = target.coordinates().at(guess.point(guess.last()));
    return relaxation.relax(guess, y, new double[y.length], tolerance(value));
  }

  private double tolerance(double value) {
    return accuracy * Math.max(floor, value);
  }

  /** The interval of rising times in which one lies. */
  private static int before(double[] times, double time) {
    int found = Arrays.binarySearch(times, time);
    return Math.max(0, Math.min(times.length - 2, found >= 0 ? found : -found - 2));
  }
}
