package org.quasipotential.analysis.simulation;

import java.util.List;
import java.util.SplittableRandom;
import org.quasipotential.model.Model;
import org.quasipotential.model.NoiseKind;
import org.quasipotential.model.StateSpace;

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
    if (Gillespie.suits(model)) {
      return new Gillespie(model, epsilon, random, pulse);
    } else if (model.noiseKind() == NoiseKind.UNIT && !model.space().laws().isEmpty()) {
      return new Expanded(
          model.reduced().space(), new Heun(model.reduced(), epsilon, random, a -> true));
    }
    return new Heun(model, epsilon, random, a -> true);
  }

  /** A path of the independent variables, which alone have unit noise. */
  record Expanded(StateSpace space, Stepper reduced) implements Stepper {
    @Override
    public void start(double[] point) {
      reduced.start(space.reduce(point));
    }

    @Override
    public double[] x() {
      return space.expand(reduced.x());
    }

    @Override
    public boolean step(double h) {
      return reduced.step(h);
    }
  }

  /** The warning, if one is due, of a sum of {@link #lacking}. */
  static List<String> warnOfLack(Model model, long times) {
    if (times > 0 && !Gillespie.suits(model)) {
      return List.of(
          "Noise would have taken an amount below 0 "
              + times
              + " times. Holding it at 0 biases the paths: the Langevin equation fails for so few"
              + " molecules. Choose the noise jump.");
    }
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

  /** The present point, which the next step may overwrite. */
  double[] x();

  /** Goes on for a time, or fails if the model is undefined where that would lead. */
  boolean step(double h);

  /** How often a reaction was held back for want of a reactant. */
  default long lacking() {
    return 0;
  }
}
