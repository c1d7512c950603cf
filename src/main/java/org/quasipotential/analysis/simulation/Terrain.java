package org.quasipotential.analysis.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.quasipotential.action.Crossing;
import org.quasipotential.action.Network;
import org.quasipotential.analysis.Escape;
import org.quasipotential.analysis.Exit;
import org.quasipotential.analysis.Skeleton;
import org.quasipotential.analysis.Skeletons;
import org.quasipotential.analysis.projection.Axes;
import org.quasipotential.dynamics.Atlas;
import org.quasipotential.dynamics.Invariant;
import org.quasipotential.dynamics.Scales;
import org.quasipotential.dynamics.UnsettledException;
import org.quasipotential.model.Model;
import org.quasipotential.support.InputException;
import org.quasipotential.support.Progress;

/**
 * What is known of a model before paths are run, in its independent variables. Paths need less than
 * barriers do, so a model that has none, for its noise or its chaos, is still simulated.
 *
 * @param homes the attractors at which paths start, and between which they pass
 * @param network the attractors and gates, if there are any; its crossings may be unknown
 * @param skeleton the exits between the homes, if they are known
 * @param scale a typical length of each variable
 */
public record Terrain(
    Model model,
    Axes axes,
    List<Invariant> homes,
    @Nullable Network network,
    @Nullable Skeleton skeleton,
    double[] scale,
    List<String> warnings) {

  static Terrain of(Model full, Escape.Request request, double epsilon, Progress progress) {
    try {
      Skeleton skeleton = Skeletons.all(full, request, progress);
      Network network = skeleton.network();
      double[] scale = coarse(network.model(), epsilon, network.atlas().scale());
      return new Terrain(
          network.model(),
          skeleton.axes(),
          skeleton.attractors(),
          network,
          skeleton,
          scale,
          List.of());
    } catch (InputException refusal) {
      String reason =
          refusal instanceof UnsettledException unsettled
              ? unsettled.finding()
              : refusal.getMessage();
      List<String> warnings = List.of("There are no predictions. " + reason);
      return unpredicted(full.reduced(), request, epsilon, warnings, progress);
    }
  }

  private static Terrain unpredicted(
      Model model,
      Escape.Request request,
      double epsilon,
      List<String> warnings,
      Progress progress) {
    Atlas atlas;
    try {
      atlas = Atlas.of(model, request.threads(), progress);
    } catch (InputException noAttractor) {
      String list = request.axes();
      List<String> first =
          model.variables().subList(0, model.dimension() > 3 ? 2 : model.dimension());
      Axes axes = list != null ? Axes.parse(model, list) : Axes.parse(model, first);
      double[] scale = coarse(model, epsilon, Scales.at(model, model.init()));
      return new Terrain(model, axes, List.of(), null, null, scale, warnings);
    }
    Network bare = new Network(model, atlas, List.of(), List.of());
    double[] scale = coarse(model, epsilon, atlas.scale());
    return new Terrain(
        model, Axes.of(bare, request.axes()), atlas.attractors(), bare, null, scale, warnings);
  }

  /** No length is less than a molecule. */
  private static double[] coarse(Model model, double epsilon, double[] scale) {
    double[] coarse = Molecules.sizes(model, epsilon);
    Arrays.setAll(coarse, i -> Math.max(coarse[i], scale[i]));
    return coarse;
  }

  /** A point of each home, or init if there is none. */
  List<double[]> starts() {
    return homes.isEmpty() ? List.of(model.init()) : homes.stream().map(Invariant::point).toList();
  }

  /**
   * The homes, then the attractors outside the box or without noise, where a path starts afresh.
   */
  List<Invariant> sets() {
    List<Invariant> sets = new ArrayList<>(homes);
    if (network != null) {
      network.atlas().attractors().stream().filter(set -> !homes.contains(set)).forEach(sets::add);
    }
    return sets;
  }

  /** A point of each gate. */
  List<double[]> passes() {
    return network == null
        ? List.of()
        : network.atlas().passes().stream().map(pass -> pass.gate().point()).toList();
  }

  /** The points at which something has died out on the way from a home, by its index. */
  List<double[]> extinctions(int home) {
    return network == null
        ? List.of()
        : network.crossings().stream()
            .filter(Crossing::extinction)
            .filter(way -> homes.indexOf(network.atlas().attractors().get(way.from())) == home)
            .map(way -> way.gate().point())
            .toList();
  }

  /** The known exits from a home, by its index, to the one with a number; 0 for none of them. */
  List<Exit> exits(int home, int to) {
    return skeleton == null ? List.of() : skeleton.exits(home, to);
  }

  /** Points that no core may come near, unless they are its own. */
  List<double[]> landmarks() {
    List<double[]> landmarks = new ArrayList<>();
    if (network != null) {
      List<Invariant> sets = sets();
      network.atlas().passes().forEach(pass -> sets.add(pass.gate()));
      sets.addAll(network.atlas().equilibria());
      sets.stream().distinct().forEach(set -> landmarks.addAll(Core.probes(set)));
    }
    return landmarks;
  }
}
