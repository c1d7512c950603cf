package org.quasipotential;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.quasipotential.LandscapeReport.Route;
import org.quasipotential.action.Crossing;
import org.quasipotential.action.Network;
import org.quasipotential.analysis.Exit;
import org.quasipotential.analysis.Exits;
import org.quasipotential.dynamics.Atlas;
import org.quasipotential.dynamics.Effort;
import org.quasipotential.dynamics.Invariant;
import org.quasipotential.dynamics.Orbit;
import org.quasipotential.expression.Names;
import org.quasipotential.model.Model;
import org.quasipotential.model.NoiseKind;
import org.quasipotential.support.Progress;

/**
 * Attractors and crossings as a report has them. This is all of a report that needs no field.
 *
 * @param model with all its variables, of which the network has the independent ones
 * @param axes the names of the report's coordinates
 * @param place takes the independent variables to those coordinates
 */
record Findings(Model model, Network network, List<String> axes, UnaryOperator<double[]> place) {
  /** In all the model's variables. */
  static Findings of(Model model, Network network) {
    return new Findings(model, network, model.variables(), network.model().space()::expand);
  }

  /** Lets the user read what a report has found before its field is computed. */
  static void announce(Report.Builder report, Progress progress) {
    progress.announce(Summary.ofFindings(report.build()));
  }

  /** The crossings whose barriers are known. Attractors have the atlas's order. */
  List<Exit> exits() {
    return network.crossings().stream().filter(Crossing::known).map(this::exit).toList();
  }

  /** The report of all attractors, with their heights and times. */
  Report.Builder all(Options options) {
    return landscape(network.atlas().attractors(), exits(), options);
  }

  /** The report of some of the atlas's attractors, with exits that are numbered as they are. */
  Report.Builder landscape(List<Invariant> attractors, List<Exit> exits, Options options) {
    List<Route> unresolved = new ArrayList<>();
    double none = Double.NaN;
    for (Crossing crossing : network.crossings()) {
      int from = number(attractors, crossing.from());
      if (!crossing.known() && from > 0) {
        double[] gate = place.apply(crossing.gate().point());
        unresolved.add(new Route(from, number(attractors, crossing.to()), none, none, gate, none));
      }
    }
    return common(options)
        .attractors(attractors.stream().map(this::attractor).toList())
        .exits(exits)
        .landscape(LandscapeReport.of(attractors.size(), exits, unresolved, options.epsilon()));
  }

  /** The report of one attractor. */
  Report.Builder solve(Invariant attractor, List<Exit> exits, Options options) {
    return common(options).attractors(List.of(attractor(attractor))).exits(exits);
  }

  private Report.Builder common(Options options) {
    Atlas atlas = network.atlas();
    Effort effort = atlas.effort();
    return Runs.report(model, axes, options)
        .model(model.name(), network.model().hamiltonian().parameters())
        .equilibria(atlas.equilibria().stream().map(each -> site(each.kind(), each)).toList())
        .search(
            new Report.Search(
                effort.starts(),
                effort.unsettled(),
                effort.guesses(),
                effort.edges(),
                effort.lastFind()))
        .warn(network.model().warnings())
        .warn(network.model().reactions().clampWarnings(visited()))
        .warn(atlas.warnings())
        .warn(network.warnings())
        .note(network.notes())
        .note(unitNoise());
  }

  /** Unit noise is not the same noise for another choice of the independent variables. */
  private List<String> unitNoise() {
    List<String> determined = new ArrayList<>(model.variables());
    determined.removeAll(network.model().variables());
    return model.noiseKind() != NoiseKind.UNIT || model.space().laws().isEmpty()
        ? List.of()
        : List.of(
            "Unit noise acts on all but "
                + Names.list(determined)
                + ", which the conservation laws determine. The barriers depend on that choice.");
  }

  /** The points of the attractors and of the paths. */
  private List<double[]> visited() {
    List<double[]> points = new ArrayList<>();
    network.atlas().attractors().forEach(set -> points.addAll(List.of(set.points())));
    network.crossings().stream()
        .filter(Crossing::known)
        .forEach(crossing -> points.addAll(List.of(crossing.path().points())));
    return points;
  }

  private Exit exit(Crossing crossing) {
    return Exits.of(network, crossing, place);
  }

  private int number(List<Invariant> listed, int index) {
    return index < 0 ? 0 : 1 + listed.indexOf(network.atlas().attractors().get(index));
  }

  private Report.Site attractor(Invariant set) {
    return site(set instanceof Orbit ? "cycle" : "equilibrium", set);
  }

  private Report.Site site(String kind, Invariant set) {
    double[][] states = map(set.points(), network.model().space()::expand);
    return new Report.Site(kind, map(set.points(), place), set.unstable(), states);
  }

  private static double[][] map(double[][] points, UnaryOperator<double[]> function) {
    return Arrays.stream(points).map(function).toArray(double[][]::new);
  }
}
