package org.quasipotential.analysis;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.quasipotential.action.Crossing;
import org.quasipotential.action.Network;
import org.quasipotential.action.Track;
import org.quasipotential.dynamics.Destination;
import org.quasipotential.dynamics.Invariant;
import org.quasipotential.dynamics.Orbit;
import org.quasipotential.model.Model;
import org.quasipotential.numerics.Matrices;

/** Makes exits from crossings, and from fields where there is no crossing. */
public final class Exits {
  private Exits() {}

  /**
   * A crossing as an exit, with no mesh value. Its attractors are numbered as in the atlas, from 1.
   *
   * @param axes takes the independent variables to the result's coordinates
   */
  public static Exit of(Network network, Crossing crossing, UnaryOperator<double[]> axes) {
    Model model = network.model();
    Track track = crossing.path();
    double barrier = crossing.barrier();
    Invariant behind = crossing.to() < 0 ? null : network.atlas().attractors().get(crossing.to());
    Path path = path(model, track, axes);
    int last = track.points().length - 1;
    return new Exit(
        crossing.kind(),
        path.points()[last],
        barrier,
        crossing.error(),
        Double.NaN,
        crossing.prefactor(),
        crossing.prefactorNote(),
        path,
        crossing.extinction() ? null : level(model, crossing.fall(), barrier, axes),
        crossing.gate() instanceof Orbit orbit ? level(model, orbit.points(), barrier, axes) : null,
        behind == null ? null : axes.apply(behind.point()),
        kind(behind),
        crossing.from() + 1,
        crossing.to() + 1,
        path.states()[last],
        crossing.sensitivities());
  }

  /** An exit for which no path converged, with a field's path and value in place of its own. */
  static Exit onMesh(Model model, Exit exit, Path traced, double value, double error) {
    int last = traced.points().length - 1;
    Path fall = exit.fall();
    Path orbit = exit.orbit();
    return new Exit(
        exit.kind(),
        traced.points()[last],
        value,
        error,
        value,
        Double.NaN,
        "no path of least action was found",
        traced,
        fall == null ? null : level(model, fall.points(), value, x -> x),
        orbit == null ? null : level(model, orbit.points(), value, x -> x),
        exit.destination(),
        exit.destinationKind(),
        exit.from(),
        exit.to(),
        traced.states()[last],
        new double[0]);
  }

  /** The exit where a field's path leaves the basin by no gate. */
  static Exit atBoundary(Model model, Path traced, double value, double error, Destination fall) {
    int last = traced.points().length - 1;
    Invariant end = fall.set();
    Invariant behind = end != null && end.stable() ? end : null;
    double[][] onward =
        Arrays.stream(fall.path()).filter(Matrices::finite).toArray(double[][]::new);
    return new Exit(
        "basin-boundary",
        traced.points()[last],
        value,
        error,
        value,
        Double.NaN,
        "the exit is not a saddle point",
        traced,
        level(model, onward, value, x -> x),
        null,
        behind == null ? null : behind.point(),
        kind(behind),
        1,
        0,
        traced.states()[last],
        new double[0]);
  }

  /** A track on some axes, with all variables. */
  static Path path(Model model, Track track, UnaryOperator<double[]> axes) {
    return new Path(
        map(track.points(), axes),
        track.values(),
        map(track.points(), model.space()::expand),
        track.times());
  }

  /** Following the flow costs nothing, so U keeps its value. */
  private static Path level(
      Model model, double[][] points, double value, UnaryOperator<double[]> axes) {
    double[] values = new double[points.length];
    Arrays.fill(values, value);
    return new Path(map(points, axes), values, map(points, model.space()::expand), null);
  }

  private static @Nullable String kind(@Nullable Invariant attractor) {
    return attractor == null ? null : attractor instanceof Orbit ? "cycle" : "equilibrium";
  }

  static double[][] map(double[][] points, UnaryOperator<double[]> function) {
    return Arrays.stream(points).map(function).toArray(double[][]::new);
  }
}
