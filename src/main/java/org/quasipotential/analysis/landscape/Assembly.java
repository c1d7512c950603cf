package org.quasipotential.analysis.landscape;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.quasipotential.analysis.Escape;
import org.quasipotential.analysis.Exit;
import org.quasipotential.analysis.landscape.Landscape.Well;
import org.quasipotential.dynamics.Attractor;
import org.quasipotential.dynamics.Attractors;
import org.quasipotential.dynamics.Invariant;
import org.quasipotential.dynamics.Survey;
import org.quasipotential.mesh.Field;
import org.quasipotential.mesh.Mesh;
import org.quasipotential.model.Model;
import org.quasipotential.solver.Method;
import org.quasipotential.solver.Reason;
import org.quasipotential.solver.Solution;
import org.quasipotential.solver.Stop;
import org.quasipotential.support.InputException;
import org.quasipotential.support.Numbers;
import org.quasipotential.support.Progress;

/** The steps from a model with a box to its landscape. */
final class Assembly {
  /** The most attractors that are solved from. */
  private static final int MOST_ATTRACTORS = 100;

  /** {@code stop=exit} cuts the landscape off this far above its highest pass. */
  private static final double PAST_EXIT = 1.1;

  /** A solve goes this much farther than the coarse landscape says that it must. */
  private static final double MARGIN = 1.3;

  private static final int COARSE_2D = 65;
  private static final int COARSE_3D = 25;

  /** Part of the solver's warning that {@link #warnOfBox} gives once for all attractors. */
  private static final String BOX_WARNING = "would leave the box";

  private final Model model;
  private final Escape.Request request;
  private final Progress progress;
  private final List<String> warnings = new ArrayList<>();

  Assembly(Model model, Escape.Request request, Progress progress) {
    this.model = model;
    this.request = request;
    this.progress = progress;
  }

  /** The landscape up to the request's stop, and at most so far above its highest attractor. */
  Landscape landscape(boolean boxWasChosen, double height) {
    if (boxWasChosen) {
      warnings.add(
          "The box was chosen around the attractors found near init. Give a domain to look for"
              + " others farther off.");
    }
    Survey survey = Survey.of(model, Objects.requireNonNull(model.domain()), progress);
    List<Attractor> attractors = attractors(survey);
    List<Escape> escapes = solve(attractors, request, stops(attractors, height));
    Barriers barriers = new Barriers(model, attractors, escapes, warnings);
    List<Well> wells = barriers.wells();
    for (int w = 0; w < wells.size(); w++) {
      warnOf(w, wells.get(w));
    }
    Field whole = joined(wells, Double.POSITIVE_INFINITY);
    double level = cut(wells, whole, height);
    for (Well well : wells) {
      Solution solution = well.escape().solution();
      level =
          solution.reason() == Reason.FULL
              ? level
              : Math.min(level, well.level() + solution.level());
    }
    Stop stop = request.stop();
    boolean full = level >= whole.max() && whole.count() == whole.mesh().size();
    String reason =
        full || Double.isInfinite(level)
            ? "full"
            : stop == null ? "exit" : stop.atBoundary() ? "boundary" : "level";
    level = Math.min(level, whole.max());
    warnOfBox(wells, level);
    return new Landscape(
        model,
        survey,
        full ? whole : joined(wells, level),
        wells,
        barriers.actions(),
        reason,
        level,
        error(wells),
        List.copyOf(warnings));
  }

  /** How far to solve from each attractor. Short of the whole box, a coarse landscape tells. */
  private List<Stop> stops(List<Attractor> attractors, double height) {
    if (Stop.FULL.equals(request.stop()) && Double.isInfinite(height)) {
      return Collections.nCopies(attractors.size(), Stop.FULL);
    }
    int[] nodes = new int[model.dimension()];
    Arrays.fill(nodes, model.dimension() == 2 ? COARSE_2D : COARSE_3D);
    Escape.Request coarse =
        new Escape.Request(nodes, Method.CLASSIC, 0, 0, Stop.FULL, request.threads());
    List<Escape> escapes =
        solve(attractors, coarse, Collections.nCopies(attractors.size(), Stop.FULL));
    List<Well> wells = new Barriers(model, attractors, escapes, new ArrayList<>()).wells();
    double level = cut(wells, joined(wells, Double.POSITIVE_INFINITY), height);
    List<Stop> stops = new ArrayList<>();
    for (Well well : wells) {
      // An attractor with no exit needs its field at the others, to have a barrier at all.
      boolean stranded =
          wells.size() > 1 && well.targets().stream().allMatch(to -> to == Landscape.ELSEWHERE);
      double needed = stranded ? Double.POSITIVE_INFINITY : level - well.level();
      for (Exit exit : well.escape().exits()) {
        needed =
            Math.max(needed, exit.meshValue() > exit.barrier() ? exit.meshValue() : exit.barrier());
      }
      stops.add(Stop.at(MARGIN * needed));
    }
    return stops;
  }

  private List<Attractor> attractors(Survey survey) {
    List<Attractor> attractors = new ArrayList<>();
    String refusal =
        "The box holds no stable equilibrium or limit cycle. Enlarge or move it with domain.";
    for (Invariant set : survey.outside()) {
      String outside =
          "The flow from part of the box goes to "
              + Attractors.describe(model, set)
              + ", which is not inside it";
      warnings.add(outside + " and is left out. Enlarge the box to include it.");
      refusal = outside + ", and the box holds no attractor. Enlarge or move it with domain.";
    }
    for (Invariant set : survey.stable()) {
      Optional<String> fault = Attractors.noiseFault(model, set);
      if (fault.isPresent()) {
        refusal = fault.get();
        warnings.add(
            "The noise is singular on "
                + Attractors.describe(model, set)
                + ", which is left out."
                + " The landscape describes the system until it gets there.");
      } else {
        attractors.add(Attractors.of(model, set));
      }
    }
    if (attractors.isEmpty()) {
      throw new InputException(refusal);
    } else if (attractors.size() > MOST_ATTRACTORS) {
      throw new InputException(
          "The box holds "
              + attractors.size()
              + " attractors, and a landscape joins at most "
              + MOST_ATTRACTORS
              + ". Choose a smaller box with domain.");
    }
    return attractors;
  }

  /** The first solve fixes the mesh, if none was given. */
  private List<Escape> solve(List<Attractor> attractors, Escape.Request how, List<Stop> stops) {
    List<Escape> escapes = new ArrayList<>();
    for (int a = 0; a < attractors.size(); a++) {
      int[] nodes = a == 0 ? how.nodes() : escapes.get(0).solution().field().mesh().nodes();
      Escape.Request one =
          new Escape.Request(
              nodes, how.method(), how.k(), how.factoring(), stops.get(a), how.threads());
      String name = "Attractor " + (a + 1) + " of " + attractors.size() + ": ";
      Progress named = (stage, fraction) -> progress.step(name + stage, fraction);
      escapes.add(Escape.solve(model, attractors.get(a), one, named));
    }
    return escapes;
  }

  private void warnOf(int index, Well well) {
    String from = "From attractor " + (index + 1) + ": ";
    well.escape().solution().warnings().stream()
        .filter(warning -> !warning.contains(BOX_WARNING))
        .forEach(warning -> warnings.add(from + warning));
    well.escape().warnings().forEach(warning -> warnings.add(from + warning));
    List<Exit> leaks = well.exitsTo(Landscape.ELSEWHERE);
    if (!leaks.isEmpty()) {
      warnings.add(
          from
              + "an exit with the barrier "
              + Numbers.format(leaks.get(0).barrier())
              + " leads to none of the landscape's attractors. The heights hold for a system that"
              + " has not left by it.");
    }
  }

  private void warnOfBox(List<Well> wells, double level) {
    double reached = Double.POSITIVE_INFINITY;
    double pass = highestPass(wells);
    for (Well well : wells) {
      reached = Math.min(reached, well.level() + well.escape().solution().boxLevel());
    }
    if (reached < Math.max(level, pass)) {
      warnings.add(
          "The landscape reaches the box at the value "
              + Numbers.format(reached, 4)
              + ". Higher values are too high wherever the most likely path would leave the box."
              + (reached < pass
                  ? " That is below a pass, so check the barriers in a larger box."
                  : ""));
    }
  }

  private static Field joined(List<Well> wells, double level) {
    Mesh mesh = wells.get(0).escape().solution().field().mesh();
    Field.Builder builder = Field.builder(mesh);
    for (int k = 0; k < mesh.nodes(2); k++) {
      for (int j = 0; j < mesh.nodes(1); j++) {
        for (int i = 0; i < mesh.nodes(0); i++) {
          double least = Double.POSITIVE_INFINITY;
          for (Well well : wells) {
            double value = well.level() + well.escape().solution().field().at(i, j, k);
            least = value < least ? value : least;
          }
          builder.set(i, j, k, Double.isFinite(least) && least <= level ? least : Double.NaN);
        }
      }
    }
    return builder.build();
  }

  /** The value of the landscape at which it is to be cut off. */
  private double cut(List<Well> wells, Field whole, double height) {
    Stop stop = request.stop();
    double top = height + wells.stream().mapToDouble(Well::level).max().orElseThrow();
    if (stop == null) {
      double pass = highestPass(wells);
      return pass > 0 ? Math.min(top, PAST_EXIT * pass) : top;
    }
    return Math.min(top, stop.atBoundary() ? lowestOnFaces(whole) : stop.level());
  }

  /** The greatest height of an attractor's lowest exit; 0 if there is no exit. */
  private static double highestPass(List<Well> wells) {
    return wells.stream()
        .mapToDouble(well -> well.level() + well.depth())
        .filter(Double::isFinite)
        .max()
        .orElse(0);
  }

  private static double lowestOnFaces(Field field) {
    Mesh mesh = field.mesh();
    double[] lowest = {Double.POSITIVE_INFINITY};
    field.forEach(
        (i, j, k, value) -> {
          boolean face =
              i % (mesh.nodes(0) - 1) == 0
                  || j % (mesh.nodes(1) - 1) == 0
                  || (mesh.dimension() == 3 && k % (mesh.nodes(2) - 1) == 0);
          lowest[0] = face ? Math.min(lowest[0], value) : lowest[0];
        });
    return lowest[0];
  }

  /** The worst field's error, and that of the two trees of barriers behind a height. */
  private static double error(List<Well> wells) {
    double fields = 0;
    double heights = 0;
    for (Well well : wells) {
      fields = Math.max(fields, well.escape().solution().error());
      heights +=
          2
              * well.escape().exits().stream()
                  .mapToDouble(Exit::barrierError)
                  .filter(Double::isFinite)
                  .max()
                  .orElse(0);
    }
    return fields + (wells.size() > 1 ? heights : 0);
  }
}
