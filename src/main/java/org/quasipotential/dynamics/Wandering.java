package org.quasipotential.dynamics;

import org.quasipotential.dynamics.Destination.Fate;
import org.quasipotential.numerics.Integrator;
import org.quasipotential.numerics.Matrices;

/** Says why a long trajectory has not settled. */
final class Wandering {
  private static final double GAP = 1e-5;
  private static final int STRETCHES = 400;

  /** Shear parts neighbours in proportion to the time, which stays far below e to this power. */
  private static final double CHAOTIC_GROWTH = 15;

  /** A variable that covers its range this many times keeps coming back. */
  private static final int SWINGS = 6;

  private Wandering() {}

  /** The fate of a trajectory of which this is the latest part. */
  static Fate fate(Dynamics dynamics, Trajectory round, double[] wideScale) {
    double[] scale = Scales.around(round.points(), wideScale);
    // A variable that only ever grows covers its whole range once, and evenly.
    double[] middle = round.point(round.size() / 2);
    boolean swings = false;
    for (int a = 0; a < scale.length; a++) {
      double first = (middle[a] - round.point(0)[a]) / scale[a];
      double second = (round.last()[a] - middle[a]) / scale[a];
      boolean wide = scale[a] > 0.02 * wideScale[a];
      if (wide && Math.abs(first + second) > 0.98 && first * second > 0.2) {
        if (dynamics.periods[a] == 0) {
          return Fate.DIVERGES;
        }
        swings = true;
      }
      swings |= scale[a] > 1e-5 * wideScale[a] && variation(round, a) > SWINGS * scale[a];
    }
    if (!swings) {
      return Fate.CREEPS;
    }
    boolean parts = dynamics.n > 2 && growth(dynamics, round, scale) > CHAOTIC_GROWTH;
    return parts ? Fate.CHAOTIC : Fate.WANDERS;
  }

  private static double variation(Trajectory round, int axis) {
    double sum = 0;
    for (int p = 1; p < round.size(); p++) {
      sum += Math.abs(round.point(p)[axis] - round.point(p - 1)[axis]);
    }
    return sum;
  }

  /** The largest Lyapunov exponent times the duration, from a neighbour that is kept close. */
  private static double growth(Dynamics dynamics, Trajectory round, double[] scale) {
    Integrator one = dynamics.integrator(1, 1e-6, scale).forgiveMovesBelow(0.03);
    Integrator other = dynamics.integrator(1, 1e-6, scale).forgiveMovesBelow(0.03);
    double stretch = (round.time(round.size() - 1) - round.time(0)) / STRETCHES;
    double[] offset = Scales.oblique(scale.length);
    for (int a = 0; a < scale.length; a++) {
      offset[a] *= scale[a];
    }
    one.start(round.last());
    double growth = 0;
    for (int s = 1; s <= STRETCHES && growth < 2 * CHAOTIC_GROWTH; s++) {
      other.resume(Matrices.plus(one.x(), GAP / Scales.norm(offset, scale), offset));
      if (!one.advanceTo(s * stretch, 2000) || !other.advanceTo(stretch, 2000)) {
        break;
      }
      offset = Matrices.plus(other.x(), -1, one.x());
      growth += Math.log(Scales.norm(offset, scale) / GAP);
    }
    return growth;
  }
}
