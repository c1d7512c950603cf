package org.quasipotential.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.quasipotential.action.Crossing;
import org.quasipotential.action.Network;
import org.quasipotential.action.Track;
import org.quasipotential.analysis.Openings.Opening;
import org.quasipotential.dynamics.Attractor;
import org.quasipotential.dynamics.Equilibrium;
import org.quasipotential.dynamics.Invariant;
import org.quasipotential.dynamics.Orbit;
import org.quasipotential.mesh.Field;
import org.quasipotential.model.Model;
import org.quasipotential.support.Numbers;
import org.quasipotential.support.Progress;

/**
 * The ways out of an attractor's basin that a field shows.
 *
 * @param list sorted by barrier; mirror paths to one saddle are one entry each
 * @param equilibria those in the box
 */
public record Exits(List<Exit> list, List<Equilibrium> equilibria, List<String> warnings) {
  /** The most gates that are analysed. */
  private static final int MAX_GATES = 12;

  /**
   * A crossing as an exit, with no mesh value. Its attractors are numbered as in the atlas, from 1.
   *
   * @param axes takes the independent variables to the result's coordinates
   */
  public static Exit of(Network network, Crossing crossing, UnaryOperator<double[]> axes) {
    Track track = crossing.path();
    double barrier = crossing.barrier();
    Invariant behind = crossing.to() < 0 ? null : network.atlas().attractors().get(crossing.to());
    Path path = path(track.points(), track.values(), track.times(), axes);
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
        crossing.extinction() ? null : level(crossing.fall(), barrier, axes),
        crossing.gate() instanceof Orbit orbit ? level(orbit.points(), barrier, axes) : null,
        behind == null ? null : axes.apply(behind.point()),
        behind == null ? null : behind instanceof Orbit ? "cycle" : "equilibrium",
        crossing.from() + 1,
        crossing.to() + 1,
        path.states()[last],
        crossing.sensitivities());
  }

  /** Following the flow costs nothing, so U keeps its value. */
  private static Path level(double[][] points, double value, UnaryOperator<double[]> axes) {
    double[] values = new double[points.length];
    Arrays.fill(values, value);
    return path(points, values, null, axes);
  }

  private static Path path(
      double[][] points, double[] values, double @Nullable [] times, UnaryOperator<double[]> axes) {
    return new Path(
        Arrays.stream(points).map(axes).toArray(double[][]::new), values, points, times);
  }

  /**
   * Finds the exits of a field, which may have been reopened from a file. A failure of the analysis
   * becomes a warning.
   *
   * @param error an estimate of the field's absolute error, or NaN
   */
  public static Exits find(
      Model model, Attractor attractor, Field field, double error, Progress progress) {
    return find(model, attractor, field, error, List.of(), false, progress);
  }

  /**
   * As above, given some gates that are known already.
   *
   * @param sought whether the run has looked for an exit beyond this field
   */
  static Exits find(
      Model model,
      Attractor attractor,
      Field field,
      double error,
      List<Invariant> known,
      boolean sought,
      Progress progress) {
    try {
      return of(new Openings(model, attractor, field, known, progress), error, sought, progress);
    } catch (CancellationException e) {
      throw e;
    } catch (RuntimeException e) {
      String warning = "The search for exits failed (" + e + "). The field is not affected.";
      return new Exits(List.of(), List.of(), List.of(warning));
    }
  }

  private static Exits of(Openings openings, double error, boolean sought, Progress progress) {
    List<String> warnings = new ArrayList<>();
    ExitMaker maker = new ExitMaker(openings, error, warnings, progress);
    List<Exit> exits = new ArrayList<>();
    openings.leak().map(maker::atBoundary).ifPresent(exits::add);
    List<Opening> reached = openings.reached();
    reached.stream().limit(MAX_GATES).map(maker::through).forEach(exits::addAll);
    if (reached.size() > MAX_GATES) {
      warnings.add("Only the lowest " + MAX_GATES + " of " + reached.size() + " exits are listed.");
    }
    exits.sort(Comparator.comparingDouble(Exit::barrier));
    if (exits.isEmpty()) {
      warnings.add(noExit(openings, sought));
    } else {
      warnOfFaces(openings, exits.get(0), warnings);
    }
    return new Exits(List.copyOf(exits), openings.equilibria(), List.copyOf(warnings));
  }

  private static String noExit(Openings openings, boolean sought) {
    Well well = openings.basin().well();
    Field field = openings.field();
    String start =
        "No exit was reached: the computed region, up to U = "
            + Numbers.format(field.max(), 4)
            + ", lies within the attractor's basin. ";
    return openings.all().stream()
        .min(Comparator.comparingDouble(opening -> well.at(opening.point()).cost()))
        .map(
            opening ->
                start
                    + "There is a "
                    + opening.gate().kind().replace('-', ' ')
                    + " on the basin's boundary at "
                    + Numbers.point(well.dynamics().model().variables(), opening.point())
                    + (field.mesh().box().contains(opening.point())
                        ? ". To reach it, solve with stop=exit."
                        : ". To reach it, widen the domain."))
        .orElse(
            start
                + "If there is an exit, it lies farther out."
                + (sought ? "" : " To look for one, solve with stop=exit."));
  }

  /** Warns if the front met a face below the first barrier, or the best path leaves the box. */
  private static void warnOfFaces(Openings openings, Exit first, List<String> warnings) {
    Model model = openings.basin().well().dynamics().model();
    Faces faces = new Faces(model, openings.field());
    List<Integer> open = faces.openBelow(0.98 * Math.min(first.barrier(), first.meshValue()));
    boolean inside = Arrays.stream(first.path().points()).allMatch(x -> faces.within(x, 1));
    if (!inside) {
      warnings.add(
          "The most likely path leaves the box, so the field may be too high along it, though the"
              + " barrier is not. Widen the domain, or leave it out to have one chosen.");
    } else if (!open.isEmpty()) {
      warnings.add(
          "The front met the face "
              + faces.describe(open.get(0))
              + ", below the first barrier, so the box may cut off a cheaper way out. Widen the"
              + " domain, or leave it out to have one chosen.");
    }
  }
}
