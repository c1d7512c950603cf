package org.quasipotential.action;

import java.util.Arrays;
import org.quasipotential.action.Action.Value;
import org.quasipotential.dynamics.Orbit;

/**
 * Brings a path's ends so close to the attractor and the gate that what is left to the linearised
 * flow does not matter.
 *
 * @param share the share of the action that may be left at either end
 */
record Tails(Action action, double share) {
  /** How much of the {@link Knots}' measure an element takes. */
  static final double COARSENESS = 1.4;

  /** The way back to the attractor. */
  static Approach homeward(Action action) {
    return action.start() instanceof RestEnd rest
        ? Approach.linear(action.phase().chart, rest)
        : Approach.steered(action.phase(), action.start(), -1);
  }

  /** A path along a curve. */
  static Path along(Curve curve, int most) {
    double[] times = curve.times();
    return Path.through(
        Knots.along(
            curve, new double[times.length], times[0], times[times.length - 1], COARSENESS, most),
        curve::at);
  }

  /** As much of a way toward an end as some elements can follow. */
  private static Curve within(Curve curve, int room) {
    double[] sums = Knots.measure(curve);
    int count = Curve.interval(sums, COARSENESS * room) + 2;
    return new Curve(Arrays.copyOf(curve.points(), count), Arrays.copyOf(curve.times(), count));
  }

  /** The path on new knots, without the elements that lie much closer to an end than it needs. */
  Path remeshed(Value value, int most) {
    Path path = value.path();
    double[] climbed = value.climbed();
    double little = share * value.total() / 100;
    int first = 0;
    int last = path.elements();
    while (first + 4 < last && climbed[first + 1] < little) {
      first++;
    }
    while (first + 4 < last
        && arrived(path.knot(last - 1), little, nearness() / 10)
        && value.total() - climbed[last - 1] < little) {
      last--;
    }
    Curve all = path.polygon();
    int from = Element.POINTS * first;
    int to = Element.POINTS * last;
    Curve kept =
        new Curve(
            Arrays.copyOfRange(all.points(), from, to), Arrays.copyOfRange(all.times(), from, to));
    double[] knots = path.knots();
    double[] jumps = Arrays.copyOfRange(Knots.jumps(path), from, to);
    return path.resampled(Knots.along(kept, jumps, knots[first], knots[last], COARSENESS, most));
  }

  /** The path with longer tails, or itself if they are long enough or there is no room. */
  Path extended(Path path, double barrier, int most) {
    double cost = share * barrier;
    Path longer = path;
    double[] first = path.knot(0);
    int room = (most - path.elements()) / 2;
    double before = action.start().at(first).cost();
    if (room > 0 && before > cost) {
      Curve curve =
          action.start().set() instanceof Orbit cycle
              ? Winding.onto(chart(), cycle, first, -1, Math.sqrt(10 * before / cost))
              : homeward(action)
                  .from(
                      first,
                      path.duration(0) / 4,
                      y -> action.start().at(y).cost() < cost / 3,
                      8 * room);
      longer = curve.size() > 1 ? along(within(curve, room).reversed(), room).then(path) : path;
    }
    // A prefactor starts from the saddle, whose linear range may be far smaller than the well.
    double left = action.finish().regular() ? cost / 10 : cost;
    double[] last = path.knot(path.elements());
    room = most - longer.elements();
    if (room > 0 && !arrived(last, left, nearness())) {
      Curve curve = onward(last, path.duration(path.elements() - 1), left, room);
      longer = curve.size() > 1 ? longer.then(along(within(curve, room), room)) : longer;
    }
    return longer;
  }

  /** A way from y to where the gate's V is below a cost. */
  private Curve onward(double[] y, double duration, double cost, int room) {
    double excess = action.finish().at(y).cost() / cost;
    if (action.finish().set() instanceof Orbit orbit) {
      return Winding.onto(
          chart(), orbit, y, 1, 3 * Math.max(Math.sqrt(excess), gap(y) / nearness()));
    } else if (action.finish() instanceof SaddleEnd saddle && !saddle.noisy()) {
      return saddle.dying(y, 3 * Math.max(excess, gap(y) / nearness()));
    }
    return Approach.steered(action.phase(), action.finish(), 1)
        .from(y, duration / 4, z -> arrived(z, cost / 3, nearness() / 2), 8 * room);
  }

  /**
   * What the ends may add to the action's error: all that is left to them. V₁ is 0 on a plane where
   * it should be so on a curved surface, which adds the fourth power of the distance.
   */
  double error(Value value) {
    double gap = gap(value.path().knot(value.path().elements()));
    return value.before() + value.after() + Math.min(1, Math.pow(gap, 4)) * value.total();
  }

  private double nearness() {
    return Math.pow(share, 0.25) / 3;
  }

  private boolean arrived(double[] y, double cost, double distance) {
    return action.finish().at(y).cost() <= cost && gap(y) <= distance;
  }

  private double gap(double[] y) {
    return chart().gap(chart().state(y), action.finish().at(y).foot());
  }

  private Chart chart() {
    return action.phase().chart;
  }
}
