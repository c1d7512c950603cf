package org.quasipotential.analysis.simulation;

import java.util.List;
import java.util.function.LongConsumer;
import org.quasipotential.dynamics.Basins;
import org.quasipotential.dynamics.Scales;
import org.quasipotential.model.Model;
import org.quasipotential.support.InputException;
import org.quasipotential.support.Numbers;

/** Follows one sample path, counting its samples and its transitions. */
final class Walk {
  /** The path is looked at after every so many steps. */
  static final int STRIDE = 4;

  /** This share of a path, at its beginning, is left out of the density. */
  private static final double BURN_IN = 0.05;

  /** A path this many widths of the box from its start may have run off. */
  private static final double FAR = 4;

  /** A path is given up after so many refused steps in a row. */
  static final int STUCK = 1000;

  private final Model model;
  private final Terrain terrain;
  private final List<Core> cores;
  private final Stepper stepper;
  private final double[] scale;
  private final Basins basins;
  private final Tally tally;
  private final double[] foot = new double[3];
  private final double[] gradient = new double[3];
  private int home;
  private double far = FAR;
  private int refusedInRow;

  /** There is a core for each of the terrain's sets. */
  Walk(Model model, Terrain terrain, List<Core> cores, Stepper stepper, int home) {
    this.model = model;
    this.terrain = terrain;
    this.cores = cores;
    this.stepper = stepper;
    this.home = home;
    scale = Scales.of(terrain.mesh().box());
    basins = new Basins(model, terrain.sets(), scale);
    tally = new Tally(terrain.starts().size());
  }

  /** Takes so many strides, and tells {@code taken} of them in batches. */
  Tally run(long strides, double h, Histogram histogram, LongConsumer taken) {
    stepper.start(terrain.starts().get(home));
    long burnIn = (long) (BURN_IN * (double) strides);
    for (long stride = 1; stride <= strides; stride++) {
      stride(h);
      if (stride > burnIn) {
        tally.samples++;
        tally.outside += histogram.add(stepper.x()) ? 0 : 1;
      }
      look(stepper.x());
      if (stride % (1 << 14) == 0) {
        taken.accept(1 << 14);
      }
    }
    taken.accept(strides % (1 << 14));
    tally.censored[home]++;
    return tally;
  }

  private void stride(double h) {
    for (int s = 0; s < STRIDE; s++) {
      refusedInRow = stepper.step(h) ? 0 : refusedInRow + 1;
      tally.refused += Integer.signum(refusedInRow);
    }
    tally.steps[home] += STRIDE;
    if (refusedInRow > STUCK) {
      throw stuck(model, stepper.x());
    }
  }

  static InputException stuck(Model model, double[] x) {
    return new InputException(
        "A path is stuck at "
            + Numbers.point(model.variables(), x)
            + ": a rate, the drift or the noise is not finite there or wherever a step leads."
            + " Define the model there, or lower epsilon.");
  }

  /** A core counts only if the flow agrees that the point is in its basin. */
  private void look(double[] x) {
    for (int set = 0; set < cores.size(); set++) {
      if (set != home && cores.get(set).contains(x, scale, foot, gradient) && basins.of(x) == set) {
        arrive(Math.min(set, terrain.homes().size()));
        return;
      }
    }
    if (!terrain.homes().isEmpty() && Scales.distance(x, terrain.starts().get(home), scale) > far) {
      int set = basins.of(x);
      if (set == Basins.NONE || set >= terrain.homes().size()) {
        arrive(terrain.homes().size());
      } else {
        far *= 1.5;
      }
    }
  }

  private void arrive(int target) {
    tally.transitions[home][target]++;
    if (target < terrain.homes().size()) {
      home = target;
    } else {
      stepper.start(terrain.starts().get(home));
    }
  }
}
