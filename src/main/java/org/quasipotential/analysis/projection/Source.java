package org.quasipotential.analysis.projection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.quasipotential.action.Crossing;
import org.quasipotential.action.Network;
import org.quasipotential.action.Track;
import org.quasipotential.action.reach.Origin;
import org.quasipotential.dynamics.Equilibrium;
import org.quasipotential.dynamics.Fall;
import org.quasipotential.dynamics.Invariant;
import org.quasipotential.dynamics.Pass;
import org.quasipotential.model.Model;
import org.quasipotential.numerics.Matrices;

/**
 * One place from which W grows. What lies behind a saddle is reached for nothing from it, so the
 * saddle is a source at the height of its barrier, and so is the attractor below it.
 *
 * @param owner the atlas's index of the attractor from which the whole way starts
 * @param way the tracks that lead here from that attractor, each with W along it
 * @param tracks most likely paths that are known to leave from here, with values from 0
 */
record Source(Origin origin, int owner, List<Track> way, List<Track> tracks) {
  /**
   * The sources of a landscape, the lowest first.
   *
   * @param heights W at each attractor of the atlas; infinite for one that is no source by itself
   */
  static List<Source> all(Network network, Axes axes, double[] heights) {
    List<Invariant> attractors = network.atlas().attractors();
    double[] height = heights.clone();
    @Nullable Source[] above = new Source[height.length];
    List<List<Track>> ways = new ArrayList<>();
    attractors.forEach(set -> ways.add(List.of()));
    List<Source> sources = new ArrayList<>();
    boolean[] done = new boolean[height.length];
    for (int i = lowest(height, done); i >= 0; i = lowest(height, done)) {
      done[i] = true;
      if (!Origin.canLeave(network.model(), attractors.get(i))) {
        continue;
      }
      boolean[] positive = positive(network.model(), axes, attractors.get(i));
      Origin origin = Origin.attractor(network.model(), attractors.get(i), positive, height[i]);
      Source before = above[i];
      Source well =
          new Source(origin, before == null ? i : before.owner, ways.get(i), new ArrayList<>());
      sources.add(well);
      for (Crossing crossing : network.crossings()) {
        if (crossing.from() == i && crossing.known()) {
          well.tracks.add(crossing.path());
          double pass = height[i] + crossing.barrier();
          Track fall = fall(network, crossing);
          List<Track> way = then(well.way, crossing.path(), height[i]);
          List<Track> down =
              fall == null || isHidden(network, crossing, pass, heights)
                  ? List.of()
                  : List.of(fall);
          if (crossing.gate() instanceof Equilibrium saddle
              && saddle.hyperbolic()
              && saddle.unstable() == 1
              && sources.stream().noneMatch(source -> source.covers(saddle, pass, down))) {
            sources.add(new Source(origin.saddle(saddle, pass), well.owner, way, down));
          }
          int to = crossing.to();
          if (fall != null
              && to >= 0
              && !done[to]
              && pass < height[to]
              && Double.isInfinite(heights[to])) {
            height[to] = pass;
            above[to] = well;
            ways.set(to, then(way, fall, pass));
          }
        }
      }
    }
    return sources;
  }

  /** Whether this is an attractor with a height of its own. */
  boolean isFirst() {
    return way.isEmpty();
  }

  /** Mirror paths lead to one saddle, which is a source once. */
  private boolean covers(Equilibrium saddle, double height, List<Track> down) {
    return Arrays.equals(origin.set().point(), saddle.point())
        && origin.height() <= height * (1 + 1e-6)
        && (down.isEmpty()
            || (!tracks.isEmpty() && Arrays.equals(tracks.get(0).end(), down.get(0).end())));
  }

  /** Whether the attractor behind a gate climbs to it as cheaply, and so to all on its side. */
  private static boolean isHidden(Network network, Crossing over, double pass, double[] heights) {
    for (Crossing back : network.crossings()) {
      if (back.from() == over.to()
          && back.from() != over.from()
          && Arrays.equals(back.gate().point(), over.gate().point())
          && heights[back.from()] + back.barrier() <= pass + 1e-5 * over.barrier()) {
        return true;
      }
    }
    return false;
  }

  /** The way down behind a crossing's gate as a track, or null if there is none. */
  private static @Nullable Track fall(Network network, Crossing crossing) {
    int n = network.model().dimension();
    double[][] points = crossing.fall();
    if (points.length < 2) {
      return null;
    }
    double[] times = null;
    for (Pass pass : network.atlas().passes()) {
      for (Fall fall : pass.falls()) {
        if (Arrays.deepEquals(fall.points(), points)) {
          times = fall.times();
        }
      }
    }
    return new Track(
        points,
        new double[points.length][n],
        new double[points.length],
        times != null ? times : times(network.model(), points, network.atlas().scale()));
  }

  private static double[] times(Model model, double[][] points, double[] scale) {
    double[] times = new double[points.length];
    double[] drift = new double[model.dimension()];
    for (int k = 1; k < points.length; k++) {
      model.drift(Matrices.between(points[k - 1], points[k], 0.5), drift);
      double length = Matrices.distance(points[k - 1], points[k], scale);
      times[k] = times[k - 1] + length / Matrices.norm(drift, scale);
    }
    return times;
  }

  private static List<Track> then(List<Track> way, Track next, double height) {
    double[] values = Arrays.stream(next.values()).map(value -> value + height).toArray();
    List<Track> longer = new ArrayList<>(way);
    longer.add(new Track(next.points(), next.momenta(), values, next.times()));
    return longer;
  }

  /** The variables that paths keep above 0, and that are so on an attractor. */
  private static boolean[] positive(Model model, Axes axes, Invariant set) {
    boolean[] positive = new boolean[model.dimension()];
    for (int i = 0; i < positive.length; i++) {
      positive[i] = model.space().isConfined(i) || (axes.takesLog(i) && model.space().isAmount(i));
      for (double[] x : set.points()) {
        positive[i] &= x[i] > 0;
      }
    }
    return positive;
  }

  private static int lowest(double[] heights, boolean[] done) {
    int lowest = -1;
    for (int i = 0; i < heights.length; i++) {
      if (!done[i] && Double.isFinite(heights[i]) && (lowest < 0 || heights[i] < heights[lowest])) {
        lowest = i;
      }
    }
    return lowest;
  }
}
