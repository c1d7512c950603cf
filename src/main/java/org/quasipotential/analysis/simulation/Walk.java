package org.quasipotential.analysis.simulation;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import org.quasipotential.analysis.simulation.Simulation.Plan;
import org.quasipotential.dynamics.Basins;
import org.quasipotential.dynamics.Orbit;
import org.quasipotential.model.Model;
import org.quasipotential.model.StateSpace;
import org.quasipotential.numerics.Matrices;
import org.quasipotential.support.InputException;
import org.quasipotential.support.Numbers;

/** Follows one sample path, counting its samples and its transitions. */
final class Walk {
  /** The path is looked at after every so many steps. */
  static final int STRIDE = 4;

  /** A path is given up after so many refused steps in a row. */
  static final int STUCK = 1000;

  /** This share of a path, at its beginning, is left out of the density. */
  private static final double BURN_IN = 0.05;

  /** A path this many scales from its start may have run off. */
  private static final double FAR = 4;

  private final Terrain terrain;
  private final List<Core> cores;
  private final Plan plan;
  private final StateSpace space;
  private final List<double[]> starts;
  private final int[] angles;
  private final Stepper stepper;
  private final SplittableRandom blur;
  private final LongConsumer taken;
  private final Basins basins;
  private final Tally tally;
  private final double[] x;
  private final double[] scratch;
  private List<int[]> fatal = List.of();
  private int home;
  private double far = FAR;
  private int refusedInRow;

  /**
   * There is a core for each of the terrain's sets.
   *
   * @param taken is told of the strides in batches
   */
  Walk(Terrain terrain, List<Core> cores, Plan plan, long seed, LongConsumer taken) {
    this.terrain = terrain;
    this.cores = cores;
    this.plan = plan;
    this.taken = taken;
    Model model = terrain.model();
    space = model.space();
    starts = terrain.starts();
    angles = IntStream.range(0, model.dimension()).filter(i -> space.period(i) > 0).toArray();
    stepper = Stepper.of(model.full(), plan.epsilon(), seed, () -> taken.accept(0));
    blur = new SplittableRandom(~seed);
    basins = new Basins(model, terrain.sets(), terrain.scale());
    tally = new Tally(starts.size());
    x = new double[model.dimension()];
    scratch = new double[x.length];
  }

  static InputException stuck(Model model, double[] state) {
    return new InputException(
        "A path is stuck at "
            + Numbers.point(model.variables(), state)
            + ": a rate, the drift or the noise is not finite there or wherever a step leads."
            + " Define the model there, or lower epsilon.");
  }

  /** Takes so many strides from one of the starts. */
  Tally run(int start, long strides, Histogram histogram) {
    settle(start);
    restart();
    long burnIn = (long) (BURN_IN * (double) strides);
    for (long stride = 1; stride <= strides; stride++) {
      stride();
      if (stride > burnIn) {
        tally.samples++;
        tally.outside += histogram.add(x, blur, scratch) ? 0 : 1;
      }
      if (!cores.isEmpty()) {
        look();
      }
      if (stride % (1 << 12) == 0) {
        taken.accept(1 << 12);
      }
    }
    taken.accept(strides % (1 << 12));
    tally.censored[home]++;
    tally.lacking = stepper.lacking();
    return tally;
  }

  private void stride() {
    for (int s = 0; s < STRIDE; s++) {
      refusedInRow = stepper.step(plan.step()) ? 0 : refusedInRow + 1;
      tally.refused += Integer.signum(refusedInRow);
    }
    tally.steps[home] += STRIDE;
    if (refusedInRow > STUCK) {
      throw stuck(terrain.model().full(), stepper.x());
    }
    double[] state = stepper.x();
    for (int i = 0; i < x.length; i++) {
      x[i] = state[space.index(i)];
    }
  }

  /** A core counts only if the flow agrees that the point is in its basin. */
  private void look() {
    int homes = terrain.homes().size();
    for (int set = 0; set < cores.size(); set++) {
      if ((set != home || hasTurned())
          && cores.get(set).contains(x, scratch)
          && basins.of(x) == set) {
        arrive(Math.min(set, homes));
        return;
      }
    }
    if (isExtinct()) {
      arrive(homes);
    } else if (Matrices.largest(
            cores.get(home).offset(x, starts.get(home), scratch), terrain.scale())
        > far) {
      int set = basins.of(x);
      if (set == Basins.NONE || set >= homes) {
        arrive(homes);
      } else {
        far *= 1.5;
      }
    }
  }

  /** Whether an angle is nearer to another turn of an equilibrium than to the one that was left. */
  private boolean hasTurned() {
    for (int i : angles) {
      if (Math.abs(x[i] - starts.get(home)[i]) > space.period(i) / 2) {
        return !(terrain.homes().get(home) instanceof Orbit);
      }
    }
    return false;
  }

  private boolean isExtinct() {
    for (int[] species : fatal) {
      int gone = 0;
      while (gone < species.length && stepper.x()[species[gone]] <= 0) {
        gone++;
      }
      if (gone > 0 && gone == species.length) {
        return true;
      }
    }
    return false;
  }

  private void arrive(int target) {
    tally.transitions[home][target]++;
    if (target == terrain.homes().size()) {
      restart();
      return;
    }
    settle(target);
    if (angles.length > 0) {
      double[] state = stepper.x().clone();
      cores.get(home).offset(x, starts.get(home), scratch);
      for (int i : angles) {
        state[space.index(i)] = starts.get(home)[i] + scratch[i];
      }
      stepper.start(state);
    }
  }

  /** Notes, for each extinction that may follow, the amounts that are then 0 and are not here. */
  private void settle(int target) {
    home = target;
    double[] here = space.expand(starts.get(home));
    fatal =
        terrain.extinctions(home).stream()
            .map(space::expand)
            .map(
                end ->
                    IntStream.range(0, end.length)
                        .filter(
                            a ->
                                Math.abs(end[a]) < 1e-8 * here[a]
                                    && space.isAmount(space.names().get(a)))
                        .toArray())
            .toList();
  }

  private void restart() {
    stepper.start(Molecules.near(terrain.model(), plan.epsilon(), starts.get(home)));
  }
}
