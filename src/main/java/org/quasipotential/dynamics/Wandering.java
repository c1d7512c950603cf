package org.quasipotential.dynamics;

import org.quasipotential.dynamics.Destination.Fate;
import org.quasipotential.numerics.Integrator;
import org.quasipotential.numerics.Matrices;

/** Says why a long trajectory has not settled. */
final class Wandering {
  private static final double GAP = 1e-6;
  private static final int STRETCHES = 400;

  /** Shear parts neighbours in proportion to the time, which stays far below e to this power. */
  private static final double CHAOTIC_GROWTH = 15;

  private Wandering() {}

  /** The fate of a trajectory of which this is the latest part. */
  static Fate fate(Dynamics dynamics, Trajectory round, double[] wideScale) {
    double[] scale = Scales.around(round.points(), wideScale);
    // A variable that only ever grows covers its whole range once.
    double[] middle = round.point(round.size() / 2);
    for (int a = 0; a < scale.length; a++) {
      double first = (middle[a] - round.point(0)[a]) / scale[a];
      double second = (round.last()[a] - middle[a]) / scale[a];
      if (Math.abs(first + second) > 0.98 && first * second > 0.2 && dynamics.periods[a] == 0) {
        return Fate.DIVERGES;
      }
    }
    boolean parts = dynamics.n > 2 && growth(dynamics, round, scale) > CHAOTIC_GROWTH;
    return parts ? Fate.CHAOTIC : Fate.WANDERS;
  }

  /** The largest Lyapunov exponent times the duration, from a neighbour that is kept close. */
  private static double growth(Dynamics dynamics, Trajectory round, double[] scale) {
    Integrator one = dynamics.integrator(1, 1e-7, scale);
    Integrator other = dynamics.integrator(1, 1e-7, scale);
    double stretch = (round.time(round.size() - 1) - round.time(0)) / STRETCHES;
    double[] offset = Scales.oblique(scale.length);
    for (int a = 0; a < scale.length; a++) {
      offset[a] *= scale[a];
    }
    one.start(round.last());
    double growth = 0;
    for (int s = 1; s <= STRETCHES; s++) {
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
