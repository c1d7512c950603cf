package org.quasipotential.analysis.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import org.quasipotential.analysis.Escape;
import org.quasipotential.analysis.Skeleton;
import org.quasipotential.analysis.projection.Axes;
import org.quasipotential.mesh.Field;
import org.quasipotential.mesh.Mesh;
import org.quasipotential.model.Box;
import org.quasipotential.model.Model;
import org.quasipotential.support.InputException;
import org.quasipotential.support.Numbers;
import org.quasipotential.support.Portion;
import org.quasipotential.support.Progress;

/**
 * What sample paths did, beside what the landscape predicts. It depends on the seed, and not on the
 * number of threads.
 *
 * @param plan the plan that was followed, with nothing left to choose
 * @param potential −ε ln(density), less its lowest value, at the nodes that were visited
 * @param samples the number of samples at each of those nodes
 * @param landscape the predicted field, if the model allows one
 * @param deviation the root mean square, over the samples, of the potential less the landscape,
 *     about its mean; NaN if it is not known
 * @param outside the share of the samples that fell outside the box
 * @param seconds the wall time of the paths alone
 */
public record Simulation(
    Plan plan,
    Terrain terrain,
    Field potential,
    Field samples,
    List<Transition> transitions,
    @Nullable Escape landscape,
    double deviation,
    double outside,
    double seconds,
    List<String> warnings) {
  /** Paths hardly ever climb more than this many ε. */
  private static final double VISITED = 15;

  /** The shares of the time at which the exits are known, and at which the landscape is. */
  private static final double EXITS = 0.1;

  private static final double FIELD = 0.4;

  /**
   * What to simulate.
   *
   * @param paths how many paths to share out among the attractors
   * @param time the length of each path; NaN to have it chosen
   * @param step the time step; NaN to have it chosen
   */
  public record Plan(double epsilon, int paths, double time, double step, long seed) {}

  /** Computes the landscape as the request says, then runs paths from each of its attractors. */
  public static Simulation run(Model model, Escape.Request request, Plan asked, Progress progress) {
    double epsilon = asked.epsilon();
    Terrain terrain = Terrain.of(model, request, epsilon, new Portion(progress, 0, EXITS));
    List<String> warnings = new ArrayList<>(terrain.warnings());
    Pilot pilot = Pilot.of(terrain, epsilon, new Portion(progress, EXITS, EXITS));
    Plan plan = Budget.settle(terrain, pilot, asked, warnings);
    Escape landscape = null;
    Skeleton skeleton = terrain.skeleton();
    try {
      if (skeleton != null) {
        landscape = landscape(skeleton, terrain, pilot, request, VISITED * epsilon, progress);
        warnings.addAll(landscape.remarks().warnings());
      }
    } catch (InputException refusal) {
      warnings.add("There is no predicted landscape. " + refusal.getMessage());
    }
    long start = System.nanoTime();
    Mesh mesh =
        landscape != null ? landscape.solution().field().mesh() : mesh(terrain, pilot, request);
    Histogram histogram =
        new Histogram(mesh, terrain.axes(), Molecules.spacing(terrain.model(), epsilon));
    Ensemble ensemble = new Ensemble(terrain, plan);
    Tally total = ensemble.run(histogram, request.threads(), new Portion(progress, FIELD, 1));
    Field samples = histogram.samples();
    if (samples.count() == 0) {
      throw new InputException("No sample fell in the box. Move it with domain, or lower epsilon.");
    }
    Field potential = Histogram.potential(samples, epsilon);
    List<Transition> transitions = ensemble.transitions(total);
    Verdict verdict = new Verdict(plan, terrain, total, transitions);
    warnings.addAll(verdict.warnings(samples));
    return new Simulation(
        plan,
        terrain,
        potential,
        samples,
        transitions,
        landscape,
        landscape == null
            ? Double.NaN
            : verdict.deviation(potential, samples, landscape, new Portion(progress, 1, 1)),
        (double) total.outside / (double) total.samples,
        (System.nanoTime() - start) / 1e9,
        List.copyOf(warnings));
  }

  /** A box that was chosen for weak noise is chosen anew if the trial paths leave it. */
  private static Escape landscape(
      Skeleton skeleton,
      Terrain terrain,
      Pilot pilot,
      Escape.Request request,
      double height,
      Progress progress) {
    Escape first = Escape.solve(skeleton, request, height, new Portion(progress, EXITS, FIELD));
    Axes axes = terrain.axes();
    if (request.box(terrain.model(), axes) != null
        || !pilot.leaves(first.solution().field().mesh().box(), terrain)) {
      return first;
    }
    Box box = pilot.box(terrain);
    StringJoiner domain = new StringJoiner(",");
    for (int a = 0; a < box.dimension(); a++) {
      domain.add(
          axes.names().get(a)
              + "="
              + Numbers.format(box.min(a), 15)
              + ".."
              + Numbers.format(box.max(a), 15));
    }
    Escape.Request wider =
        new Escape.Request(
            request.nodes(),
            request.method(),
            request.k(),
            request.factoring(),
            request.stop(),
            request.threads(),
            request.axes(),
            domain.toString(),
            request.probes());
    return Escape.solve(skeleton, wider, height, new Portion(progress, FIELD, FIELD));
  }

  private static Mesh mesh(Terrain terrain, Pilot pilot, Escape.Request request) {
    Box given = request.box(terrain.model(), terrain.axes());
    Box box = given != null ? given : pilot.box(terrain);
    int[] nodes = request.nodes().apply(box.dimension());
    return nodes != null ? new Mesh(box, nodes) : Mesh.uniform(box, box.dimension() < 3 ? 129 : 49);
  }
}
