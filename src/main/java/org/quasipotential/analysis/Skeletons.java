package org.quasipotential.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.quasipotential.action.Network;
import org.quasipotential.analysis.projection.Axes;
import org.quasipotential.dynamics.Atlas;
import org.quasipotential.dynamics.Attractors;
import org.quasipotential.dynamics.Equilibrium;
import org.quasipotential.dynamics.Invariant;
import org.quasipotential.dynamics.Orbit;
import org.quasipotential.model.Box;
import org.quasipotential.model.Model;
import org.quasipotential.support.InputException;
import org.quasipotential.support.Numbers;
import org.quasipotential.support.Portion;
import org.quasipotential.support.Progress;

/** Finds the attractors and exits that a solve or a landscape stands on. */
public final class Skeletons {
  /** The most attractors that a landscape joins. */
  private static final int MOST_ATTRACTORS = 100;

  /** A cycle touches an equilibrium if it comes this close, as a share of its own size. */
  private static final double TOUCHES = 1e-4;

  /** The share of the time that goes to the search for attractors and gates. */
  private static final double SEARCH = 0.5;

  private Skeletons() {}

  /** The attractor that the flow reaches from the model's init. */
  public static Skeleton fromInit(Model given, Escape.Request request, Progress progress) {
    Model model = given.reduced();
    Atlas atlas = Atlas.around(model, request.threads(), new Portion(progress, 0, SEARCH));
    int index = atlas.reachedFromInit();
    Invariant attractor = atlas.attractors().get(index);
    Optional<String> fault = Attractors.noiseFault(model, attractor);
    if (fault.isPresent()) {
      throw new InputException(fault.get());
    }
    requireRoom(model, atlas, attractor);
    Network network =
        Network.from(model, atlas, index, request.threads(), new Portion(progress, SEARCH, 1));
    Axes axes = Axes.of(network, request.axes());
    Box box = request.box(model, axes);
    if (box != null && request.domain() == null && !holds(box, axes, attractor)) {
      throw new InputException(
          "The attractor is outside the box: it is "
              + Attractors.describe(model, attractor)
              + ". Widen the domain to hold it, or give an init that leads to another attractor.");
    }
    return Skeleton.of(network, axes, List.of(attractor), new Remarks());
  }

  /** All attractors, or those in a given box, but for any that noise cannot leave. */
  public static Skeleton all(Model given, Escape.Request request, Progress progress) {
    Model model = given.reduced();
    Atlas atlas = Atlas.of(model, request.threads(), new Portion(progress, 0, SEARCH));
    if (atlas.attractors().size() > MOST_ATTRACTORS) {
      throw new InputException(
          "The model has "
              + atlas.attractors().size()
              + " attractors, and a landscape joins at most "
              + MOST_ATTRACTORS
              + ". Give a domain around those that are of interest.");
    }
    atlas.attractors().forEach(set -> requireRoom(model, atlas, set));
    Network network = Network.of(model, atlas, request.threads(), new Portion(progress, SEARCH, 1));
    Axes axes = Axes.of(network, request.axes());
    Remarks remarks = new Remarks();
    return Skeleton.of(
        network, axes, shown(network, axes, request.box(model, axes), remarks), remarks);
  }

  private static List<Invariant> shown(
      Network network, Axes axes, @Nullable Box box, Remarks remarks) {
    Model model = network.model();
    List<Invariant> shown = new ArrayList<>();
    String refusal =
        box == null
            ? "No stable equilibrium or limit cycle was found. Move init towards one, or give a domain that holds it."
            : "The box holds no stable equilibrium or limit cycle. Enlarge or move it with domain.";
    for (Invariant set : network.atlas().attractors()) {
      String name = Attractors.describe(model, set);
      Optional<String> fault = Attractors.noiseFault(model, set);
      if (fault.isPresent()) {
        refusal =
            network.atlas().attractors().size() > 1
                ? noneSpreads(network, fault.get())
                : fault.get();
        remarks.note(
            "Noise cannot lead every way from "
                + name
                + ", which is left out. The landscape describes the system until it gets there.");
      } else if (box != null && !holds(box, axes, set)) {
        String outside =
            "The flow from part of the box goes to " + name + ", which is not inside it";
        remarks.warn(outside + " and is left out. Enlarge the box to include it.");
        refusal = outside + ", and the box holds no attractor. Enlarge or move it with domain.";
      } else {
        shown.add(set);
      }
    }
    if (shown.isEmpty()) {
      throw new InputException(refusal);
    }
    return shown;
  }

  /** Advice on another attractor would not help, so only the fault's first sentence is kept. */
  private static String noneSpreads(Network network, String fault) {
    return "Noise cannot lead every way from any of the "
        + network.atlas().attractors().size()
        + " attractors, so they have no landscape. "
        + fault.substring(0, fault.indexOf(". ") + 1)
        + " Set noise to unit for a landscape of the drift, or freeze such variables to stay"
        + " where they are.";
  }

  private static boolean holds(Box box, Axes axes, Invariant set) {
    return Arrays.stream(set.points()).allMatch(x -> box.contains(axes.wrapped(axes.at(x), box)));
  }

  /** Refuses a cycle that leaves no room for a well between itself and a saddle. */
  private static void requireRoom(Model model, Atlas atlas, Invariant attractor) {
    if (!(attractor instanceof Orbit cycle)) {
      return;
    }
    double[][] bounds = Boxes.bounds(Arrays.asList(cycle.points()));
    double[] size = new double[model.dimension()];
    Arrays.setAll(size, a -> Math.max(bounds[1][a] - bounds[0][a], 1e-6 * atlas.scale()[a]));
    List<Equilibrium> near =
        atlas.equilibria().stream()
            .filter(each -> cycle.distance(each.point(), size) < 100 * TOUCHES)
            .toList();
    if (near.stream().anyMatch(each -> cycle.distance(each.point(), size) < TOUCHES)) {
      throw new InputException(
          "The cycle of period "
              + Numbers.format(cycle.period())
              + " all but touches "
              + (near.size() == 1 ? "the saddle at " : "the saddles at ")
              + near.stream()
                  .map(each -> Numbers.point(model.variables(), each.point()))
                  .collect(Collectors.joining(" and at "))
              + ". So the barrier is as good as 0, and no mesh can show a well between them. Choose parameters at which the cycle keeps farther off.");
    }
  }
}
