package org.quasipotential.analysis.projection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.quasipotential.action.Track;
import org.quasipotential.action.reach.Arrival;
import org.quasipotential.action.reach.Origin;
import org.quasipotential.action.reach.Reaches;
import org.quasipotential.model.Model;
import org.quasipotential.numerics.Matrices;

/**
 * Paths that explore a source before the mesh is filled. A scout pushes one quantity up or down
 * until W has reached a level. Those of the axes size the box. Those of the other variables find
 * valleys that compete for the same points, which a flood from the attractor would never enter.
 */
final class Scouts {
  /** Enough to place a box or to start a path. */
  private static final double ACCURACY = 1e-3;

  private static final int MOVES = 30;

  /** Newton's steps for one move. */
  private static final int PATIENCE = 40;

  /** The most variables that are scouted. */
  private static final int VARIABLES = 6;

  /** A log axis ends where a further decade would add less than this share of the level. */
  private static final double FLAT = 0.02;

  private Scouts() {}

  /** The scouts of each axis from an attractor. Each job gives the paths on its way. */
  static List<Crew.Job<List<Arrival>>> ofAxes(Source source, Axes axes, double level) {
    List<Crew.Job<List<Arrival>>> jobs = new ArrayList<>();
    for (int a = 0; a < axes.dimension(); a++) {
      Axes axis = axes.only(a);
      jobs.add(reaches -> scout(source, axis, 1, level));
      jobs.add(reaches -> scout(source, axis, -1, level));
    }
    return jobs;
  }

  /** The scouts of some of the variables that no axis shows. */
  static List<Crew.Job<List<Arrival>>> ofHidden(
      Source source, Model model, Axes axes, double level) {
    List<String> hidden = new ArrayList<>(model.variables());
    for (int a = 0; a < axes.dimension(); a++) {
      hidden.remove(axes.quantity(a));
    }
    List<Crew.Job<List<Arrival>>> jobs = new ArrayList<>();
    int count = axes.dimension() < model.dimension() ? Math.min(VARIABLES, hidden.size()) : 0;
    for (int v = 0; v < count; v++) {
      jobs.addAll(ofAxes(source, Axes.parse(model, hidden.get(v * hidden.size() / count)), level));
    }
    return jobs;
  }

  /** Paths to points all round a source's own set, and along its tracks up to a level. */
  static List<Crew.Job<Arrival>> known(Source source, Axes axes, double[] widths, double level) {
    List<Crew.Job<Arrival>> jobs = new ArrayList<>();
    Origin origin = source.origin();
    double[][] points = origin.set().points();
    for (int k : spaced(points, axes, widths)) {
      jobs.add(reaches -> reaches.from(origin).resting(points[k]));
    }
    for (Track track : source.tracks()) {
      for (int k : spaced(track.points(), axes, widths)) {
        if (k > 0 && origin.height() + track.values()[k] <= level) {
          jobs.add(reaches -> reaches.from(origin).along(track, k));
        }
      }
    }
    return jobs;
  }

  /** Some points of a curve, about a tenth of the box apart, or further if it is long. */
  private static List<Integer> spaced(double[][] points, Axes axes, double[] widths) {
    double[] length = new double[points.length];
    for (int k = 1; k < points.length; k++) {
      double step = Matrices.distance(axes.at(points[k - 1]), axes.at(points[k]), widths);
      length[k] = length[k - 1] + (Double.isFinite(step) ? Math.min(step, 0.1) : 0);
    }
    double total = length[points.length - 1];
    double gap = total / Math.min(16, Math.ceil(10 * total + 1e-9));
    List<Integer> chosen = new ArrayList<>();
    for (int k = 0; k < points.length && (gap > 0 || k == 0); k++) {
      if (length[k] >= (chosen.size() + 0.7) * gap) {
        chosen.add(k);
      }
    }
    return chosen;
  }

  private static List<Arrival> scout(Source source, Axes axis, int side, double level) {
    Origin origin = source.origin();
    double rise = level - origin.height();
    Reaches reach = new Reaches(List.of(), axis, ACCURACY, origin.height() + rise / 10);
    double[] outermost =
        Arrays.stream(origin.set().points())
            .max(Comparator.comparingDouble(x -> side * axis.value(0, x)))
            .orElseThrow();
    Arrival now = reach.from(origin).beside(outermost, 0, side, rise / 400);
    List<Arrival> way = new ArrayList<>();
    double start = axis.value(0, outermost);
    for (int move = 0; move < MOVES && now != null; move++) {
      way.add(now);
      double slope = side * now.gradient()[0];
      double left = level - now.value();
      double gone = Math.abs(now.y()[0] - start);
      if (left < 0.003 * rise
          || (axis.isLog(0) && side < 0 && gone > 1 && slope < FLAT * rise)
          || (axis.period(0) > 0 && gone > axis.period(0))
          || (move > 0 && slope * gone < 1e-3 * (now.value() - origin.height()))) {
        break;
      }
      double bend = Math.max(0, now.hessian()[0]);
      double step = 2 * left / (slope + Math.sqrt(slope * slope + 2 * bend * left));
      double longest = Math.min(move < 2 ? 1.5 * gone : 0.4 * gone, axis.isLog(0) ? 0.5 : gone * 2);
      now = moved(reach, now, side * (step > 0 ? Math.min(step, longest) : longest), level + rise);
      if (now != null && hasPassed(source, axis, now, way.get(way.size() - 1))) {
        break;
      }
    }
    return way;
  }

  /** The path after a step, or after a good part of it; null if it is stuck. */
  private static @Nullable Arrival moved(Reaches reach, Arrival from, double step, double ceiling) {
    Arrival next = reach.toward(from, new double[] {from.y()[0] + step}, ceiling, PATIENCE);
    return (next.y()[0] - from.y()[0]) / step > 0.02 ? next : null;
  }

  /** Whether a step went over a gate, behind which W is level. */
  private static boolean hasPassed(Source source, Axes axis, Arrival now, Arrival before) {
    for (Track track : source.tracks()) {
      double barrier = track.values()[track.values().length - 1];
      double gate = axis.value(0, track.end());
      if (Math.abs(now.value() - source.origin().height() - barrier) < 5 * ACCURACY * barrier
          && (now.y()[0] - gate) * (now.y()[0] - before.y()[0]) > 0) {
        return true;
      }
    }
    return false;
  }
}
