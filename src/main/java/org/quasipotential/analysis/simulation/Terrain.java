package org.quasipotential.analysis.simulation;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.quasipotential.action.Network;
import org.quasipotential.analysis.Escape;
import org.quasipotential.analysis.Exit;
import org.quasipotential.analysis.Skeletons;
import org.quasipotential.dynamics.Atlas;
import org.quasipotential.dynamics.Attractors;
import org.quasipotential.dynamics.Equilibrium;
import org.quasipotential.dynamics.Invariant;
import org.quasipotential.dynamics.Survey;
import org.quasipotential.dynamics.UnsettledException;
import org.quasipotential.mesh.Mesh;
import org.quasipotential.model.Box;
import org.quasipotential.model.Model;
import org.quasipotential.support.InputException;
import org.quasipotential.support.Progress;

/**
 * What is known of a model before paths are run. Paths need less than the solver does, so a model
 * that it refuses for its noise or its chaos is still simulated, without predictions.
 *
 * @param homes the attractors at which paths start, and between which they pass
 * @param sinks attractors outside the box or without noise, at which a path starts afresh
 * @param starts a point of each home, or init if there is none
 * @param passes saddles and exits
 */
record Terrain(
    Mesh mesh,
    List<Invariant> homes,
    List<Invariant> sinks,
    List<double[]> starts,
    List<double[]> passes,
    List<Equilibrium> equilibria,
    @Nullable Escape landscape,
    List<String> warnings) {
  /** Paths hardly ever climb more than this many ε. */
  private static final double VISITED = 15;

  private static final int NODES_2D = 129;
  private static final int NODES_3D = 49;

  static Terrain of(Model model, Escape.Request request, double epsilon, Progress progress) {
    Escape landscape;
    try {
      landscape =
          Escape.solve(
              Skeletons.all(model, request, progress), request, VISITED * epsilon, progress);
    } catch (InputException refusal) {
      return unpredicted(model, request, epsilon, refusal, progress);
    }
    Network network = landscape.skeleton().network();
    Atlas atlas = network.atlas();
    List<String> warnings = new ArrayList<>(atlas.warnings());
    warnings.addAll(network.warnings());
    warnings.addAll(landscape.remarks().warnings());
    return of(
        landscape.solution().field().mesh(),
        landscape.skeleton().attractors(),
        new Survey(atlas.attractors(), atlas.equilibria(), List.of()),
        landscape.exits().stream().map(Exit::point).toList(),
        landscape,
        warnings);
  }

  private static Terrain of(
      Mesh mesh,
      List<Invariant> homes,
      Survey survey,
      List<double[]> exits,
      @Nullable Escape landscape,
      List<String> warnings) {
    List<Invariant> sinks = new ArrayList<>(survey.stable());
    sinks.removeAll(homes);
    sinks.addAll(survey.outside());
    List<double[]> passes = new ArrayList<>(exits);
    survey.equilibria().stream()
        .filter(e -> e.hyperbolic() && e.unstable() == 1)
        .forEach(e -> passes.add(e.point()));
    List<double[]> starts = homes.stream().map(Invariant::point).toList();
    return new Terrain(
        mesh, homes, sinks, starts, passes, survey.equilibria(), landscape, warnings);
  }

  private static Terrain unpredicted(
      Model model,
      Escape.Request request,
      double epsilon,
      InputException refusal,
      Progress progress) {
    String reason =
        refusal instanceof UnsettledException unsettled
            ? unsettled.finding()
            : refusal.getMessage();
    List<String> warnings = List.of("There are no predictions. " + reason);
    Box box = model.domain();
    if (refusal instanceof UnsettledException) {
      List<double[]> init = List.of(model.init());
      box = box != null ? box : Pilot.run(model, epsilon, model.init()).box();
      return new Terrain(
          mesh(box, request), List.of(), List.of(), init, List.of(), List.of(), null, warnings);
    }
    if (box == null) {
      double[] start = Attractors.reached(model, new ArrayList<>(), progress).point();
      box = Pilot.run(model, epsilon, start).box();
    }
    Survey survey = Survey.of(model, box, progress);
    if (survey.stable().isEmpty()) {
      throw refusal;
    }
    return of(mesh(box, request), survey.stable(), survey, List.of(), null, warnings);
  }

  private static Mesh mesh(Box box, Escape.Request request) {
    int[] nodes = request.nodes().apply(box.dimension());
    return nodes != null
        ? new Mesh(box, nodes)
        : Mesh.uniform(box, box.dimension() == 2 ? NODES_2D : NODES_3D);
  }

  /** The homes, then the sinks. */
  List<Invariant> sets() {
    List<Invariant> sets = new ArrayList<>(homes);
    sets.addAll(sinks);
    return sets;
  }

  /** Points that no core may come near, unless they are its own. */
  List<double[]> landmarks() {
    List<double[]> landmarks = new ArrayList<>(passes);
    equilibria.forEach(equilibrium -> landmarks.add(equilibrium.point()));
    for (Invariant set : sets()) {
      for (int p = 0; p < set.points().length; p += 1 + set.points().length / 64) {
        landmarks.add(set.points()[p]);
      }
    }
    return landmarks;
  }
}
