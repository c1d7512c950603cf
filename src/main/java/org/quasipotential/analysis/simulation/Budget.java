package org.quasipotential.analysis.simulation;

import java.util.List;
import org.quasipotential.analysis.Skeleton;
import org.quasipotential.analysis.Times;
import org.quasipotential.analysis.simulation.Simulation.Plan;
import org.quasipotential.dynamics.Equilibrium;
import org.quasipotential.dynamics.Invariant;
import org.quasipotential.model.Model;
import org.quasipotential.numerics.Spectrum;
import org.quasipotential.support.InputException;
import org.quasipotential.support.Numbers;

/** Chooses what a plan leaves open. Work is counted in steps of a model of two variables. */
final class Budget {
  /** The least and the most work of all paths together, if their length is chosen. */
  private static final double LEAST = 2e7;

  private static final double USUAL_MOST = 3e8;

  /** More than this would take weeks. */
  private static final double MOST = 1e14;

  /** The length is chosen to see this many of the slowest escapes, for an interval of ±10%. */
  private static final double WANTED = 400;

  /** A path fills its well in about this many of the well's slowest times. */
  private static final double RELAXED = 10;

  private Budget() {}

  /** The plan with a length that is a whole number of strides. */
  static Plan settle(Terrain terrain, Pilot pilot, Plan asked, List<String> warnings) {
    int paths = Math.max(asked.paths(), terrain.starts().size());
    double slowest =
        terrain.homes().stream()
            .mapToDouble(home -> slowest(terrain.model(), home))
            .max()
            .orElse(0);
    // An arrival is seen half a stride late, which must be little beside a stay in a well.
    double resolving = slowest > 0 ? Math.min(pilot.step(), slowest / 10) : pilot.step();
    double step = step(terrain, resolving, asked, warnings);
    double price = price(terrain, asked.epsilon(), step);
    double time =
        Double.isNaN(asked.time())
            ? total(terrain, asked.epsilon(), step, price) / paths
            : asked.time();
    String jumps =
        Gillespie.suits(terrain.model())
            ? " Check that epsilon is one molecule; for very many, choose the noise langevin."
            : "";
    if (time * paths * price > MOST) {
      throw new InputException(
          "The paths would take "
              + Numbers.format(time / step * paths, 2)
              + " steps of "
              + Numbers.format(step, 2)
              + ". Give a shorter time or fewer paths."
              + jumps);
    }
    if (time < RELAXED * slowest) {
      warnings.add(
          "The paths are too short to fill a well whose slowest time is "
              + Numbers.format(slowest, 2)
              + ", so the density is too narrow. Give fewer paths, or a time of at least "
              + Numbers.format(2 * RELAXED * slowest, 1)
              + "."
              + jumps);
    }
    long strides = Math.max(1, Math.round(time / step / Walk.STRIDE));
    return new Plan(
        asked.epsilon(), paths, (double) strides * Walk.STRIDE * step, step, asked.seed());
  }

  private static double step(Terrain terrain, double resolving, Plan asked, List<String> warnings) {
    double chosen = Double.parseDouble(Numbers.format(resolving, 2));
    if (asked.step() > 3 * chosen && !Gillespie.isExact(terrain.model().full())) {
      warnings.add(
          "The step "
              + Numbers.format(asked.step())
              + " is too long for this drift and biases the results. Leave it out to get "
              + Numbers.format(chosen)
              + ".");
    }
    return Double.isNaN(asked.step()) ? chosen : asked.step();
  }

  /** The work of a unit of time. */
  private static double price(Terrain terrain, double epsilon, double step) {
    Model full = terrain.model().full();
    double jumps =
        terrain.starts().stream()
            .mapToDouble(x -> Gillespie.frequency(terrain.model(), epsilon, x))
            .average()
            .orElse(0);
    double perJump = Math.max(1, full.reactions().size() / 10.0);
    double perStep = Math.max(1, (full.dimension() + 4.0) * full.noiseColumns() / 24);
    return Gillespie.isExact(full) ? 1 / step + jumps * perJump : (1 / step + jumps) * perStep;
  }

  /** Enough time in all for the escapes that can be seen within the usual limit. */
  private static double total(Terrain terrain, double epsilon, double step, double price) {
    Skeleton skeleton = terrain.skeleton();
    if (skeleton == null) {
      return 5 * LEAST / price;
    }
    double work = LEAST;
    for (int w = 0; w < skeleton.attractors().size(); w++) {
      double each = Math.pow(10, Times.log10Total(skeleton.exits(w), epsilon));
      if (Double.isNaN(each)) {
        // Without a prefactor, take some tens of the drift's own times.
        each = 500 * step * Math.exp(skeleton.depth(w) / epsilon);
      }
      work += each * price < USUAL_MOST ? WANTED * each * price : 0;
      work =
          Math.max(
              work,
              Math.min(
                  USUAL_MOST,
                  1000 * RELAXED * slowest(terrain.model(), terrain.homes().get(w)) * price));
    }
    return Math.min(work, USUAL_MOST) / price;
  }

  /** The time in which an equilibrium's slowest mode decays; 0 for a cycle. */
  private static double slowest(Model model, Invariant home) {
    double slowest = 0;
    if (home instanceof Equilibrium) {
      double[] jacobian = new double[model.dimension() * model.dimension()];
      model.jacobian(home.point(), jacobian);
      for (double real : Spectrum.of(jacobian).real()) {
        slowest = real < 0 ? Math.max(slowest, -1 / real) : slowest;
      }
    }
    return slowest;
  }
}
