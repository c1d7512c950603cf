package org.quasipotential.analysis;

import java.util.Collections;
import java.util.List;
import org.quasipotential.action.Track;
import org.quasipotential.analysis.projection.Axes;
import org.quasipotential.dynamics.Attractor;
import org.quasipotential.mesh.Field;
import org.quasipotential.model.Model;
import org.quasipotential.support.InputException;
import org.quasipotential.support.Numbers;
import org.quasipotential.support.Progress;

/** Most likely paths, traced from a field. */
public final class Paths {
  private Paths() {}

  /**
   * The most likely path from the attractor to x, with U along it.
   *
   * @throws InputException if U was not computed at x
   */
  public static Path to(Model model, Attractor attractor, Field field, double[] x) {
    requireComputed(model.variables(), field, x);
    Well well = Well.in(field.mesh().box(), model, attractor);
    Tracer tracer = new Tracer(well, field);
    List<double[]> trace = tracer.to(x.clone());
    if (!tracer.arrived(trace.get(0))) {
      throw new InputException(
          "The path to "
              + Numbers.point(model.variables(), x)
              + " leads back to "
              + Numbers.point(model.variables(), trace.get(0))
              + ", not to the attractor. Choose a point in its basin, or solve on a finer mesh.");
    }
    return completed(well, field, trace);
  }

  /**
   * The most likely path to any state with the coordinates y, for a field that is not {@link
   * #isTraceable}.
   *
   * @param level up to which the field is complete
   */
  public static Path to(Skeleton skeleton, Field field, double level, double[] y, int threads) {
    Axes axes = skeleton.axes();
    requireFit(axes.names(), y);
    requireComputed(axes.names(), field, axes.wrapped(y, field.mesh().box()));
    Track track =
        Projected.projection(skeleton, threads, Progress.NONE).pathTo(y, field.mesh(), level);
    return Exits.path(skeleton.model(), track, axes::at);
  }

  /**
   * Whether a field on axes of these names holds all that is needed to trace its paths.
   *
   * @param attractors a point of each, in the model's variables
   */
  public static boolean isTraceable(Model model, List<String> axes, List<double[]> attractors) {
    return Marched.suits(model, axes, attractors);
  }

  /** The path to a computed point, as well as the field can trace it. */
  static Path traced(Well well, Field field, double[] x) {
    return completed(well, field, new Tracer(well, field).to(x));
  }

  /** A trace, led on to the attractor by the quadratic approximation. */
  private static Path completed(Well well, Field field, List<double[]> trace) {
    double[] first = trace.get(0);
    double small = 1e-4 * well.at(first).cost();
    List<double[]> points = well.approach(first, small);
    points.add(well.at(points.get(points.size() - 1)).foot());
    Collections.reverse(points);
    int local = points.size();
    points.addAll(trace.subList(1, trace.size()));
    double[] values = new double[points.size()];
    double match = Math.max(0, field.valueAt(first)) / well.at(first).cost();
    for (int i = 1; i < values.length; i++) {
      double[] y = points.get(i);
      values[i] = i < local && small > 0 ? match * well.at(y).cost() : field.valueAt(y);
    }
    double[][] all = points.toArray(double[][]::new);
    return new Path(all, values, Exits.map(all, well.dynamics().model().space()::expand), null);
  }

  /** Refuses a point that has not one coordinate for each axis. */
  public static void requireFit(List<String> axes, double[] point) {
    if (point.length != axes.size()) {
      throw new InputException(
          "A point with "
              + point.length
              + " coordinates does not fit this model. Give one for each of "
              + String.join(", ", axes)
              + ".");
    }
  }

  private static void requireComputed(List<String> axes, Field field, double[] x) {
    requireFit(axes, x);
    String name = "The point " + Numbers.point(axes, x);
    if (!field.mesh().box().contains(x)) {
      throw new InputException(name + " is outside the box. Choose another, or widen the domain.");
    }
    if (Double.isNaN(field.valueAt(x))) {
      throw new InputException(
          name
              + " is outside the computed region, which ends at U = "
              + Numbers.format(field.max())
              + ". Choose a point nearer the attractor, or solve again with stop=full.");
    }
  }
}
