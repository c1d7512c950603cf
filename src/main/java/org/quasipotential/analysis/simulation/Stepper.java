package org.quasipotential.analysis.simulation;

import java.util.List;
import java.util.SplittableRandom;
import org.quasipotential.model.Model;

/** One sample path of a model, in all its variables, for one thread. */
interface Stepper {
  /**
   * The stepper that suits the model's noise.
   *
   * @param pulse is run now and then within a long step, and may throw to end it
   */
  static Stepper of(Model model, double epsilon, long seed, Runnable pulse) {
    // Splitting gives the stream an increment of its own, so that no two overlap.
    SplittableRandom random = new SplittableRandom(seed).split();
    return Gillespie.suits(model)
        ? new Gillespie(model, epsilon, random, pulse)
        : new Heun(model, epsilon, random, a -> true);
  }

  /** The warning, if one is due, of a sum of {@link #lacking}. */
  static List<String> warnOfLack(long times) {
    return times == 0
        ? List.of()
        : List.of(
            "Reactions were due "
                + times
                + " times when too little was left of a species that they use, and did not fire."
                + " The equations do not know of that. Check that epsilon is one molecule, and that"
                + " each rate is 0 without its reactants.");
  }

  void start(double[] point);

  /** The present point, which the next step overwrites. */
  double[] x();

  /** Goes on for a time, or fails if the model is undefined where that would lead. */
  boolean step(double h);

  /** How often a reaction did not fire for want of a reactant. */
  default long lacking() {
    return 0;
  }
}
