package org.quasipotential.analysis.simulation;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.quasipotential.analysis.Escape;
import org.quasipotential.dynamics.Equilibrium;
import org.quasipotential.dynamics.Invariant;
import org.quasipotential.mesh.Field;
import org.quasipotential.model.Model;
import org.quasipotential.support.Progress;

/**
 * What sample paths did, beside what the landscape predicts. It depends on the seed, and not on the
 * number of threads.
 *
 * @param plan the plan that was followed, with nothing left to choose
 * @param potential −ε ln(density), less its lowest value, at the nodes that were visited
 * @param samples the number of samples at each of those nodes
 * @param attractors those at which the paths started; none if the flow has no regular attractor
 * @param landscape the predictions, if the model allows them
 * @param deviation the root mean square, over the samples, of the potential less the landscape,
 *     about its mean; NaN if it is not known
 * @param outside the share of the samples that fell outside the box
 * @param seconds the wall time of the paths alone
 */
public record Simulation(
    Plan plan,
    Field potential,
    Field samples,
    List<Invariant> attractors,
    List<Equilibrium> equilibria,
    List<Transition> transitions,
    @Nullable Escape landscape,
    double deviation,
    double outside,
    double seconds,
    List<String> warnings) {

  /**
   * What to simulate.
   *
   * @param paths how many paths to share out among the attractors
   * @param time the length of each path; NaN to have it chosen
   * @param step the time step; NaN to have it chosen
   */
  public record Plan(double epsilon, int paths, double time, double step, long seed) {}

  /** Computes the landscape as the request says, then runs paths from each of its attractors. */
  public static Simulation run(Model model, Escape.Request request, Plan plan, Progress progress) {
    Terrain terrain = Terrain.of(model, request, plan.epsilon(), progress);
    return new Ensemble(model, terrain, plan).run(request.threads(), progress);
  }
}
