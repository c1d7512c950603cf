package org.quasipotential.dynamics;

import org.quasipotential.dynamics.Destination.Fate;
import org.quasipotential.model.Model;
import org.quasipotential.numerics.Matrices;

/** Says why a long trajectory has not settled. */
final class Wandering {
  private static final double GAP = 1e-6;
  private static final int STRETCHES = 400;

  /** Shear parts neighbours in proportion to the time, which stays far below e to this power. */
  private static final double CHAOTIC_GROWTH = 15;

  private Wandering() {}

  /** The fate of a trajectory of which this is the latest part. */
  static Fate fate(Model model, Trajectory round, double[] wideScale) {
    double[] scale = Scales.around(round.points(), wideScale);
    if (model.dimension() > 2 && growth(model, round, scale) > CHAOTIC_GROWTH) {
      return Fate.CHAOTIC;
    }
    // A variable that only ever grows, such as an angle, covers its whole range once.
    double[] middle = round.point(round.size() / 2);
    for (int a = 0; a < scale.length; a++) {
      double first = (middle[a] - round.point(0)[a]) / scale[a];
      double second = (round.last()[a] - middle[a]) / scale[a];
      if (Math.abs(first + second) > 0.98 && first * second > 0.2) {
        return Fate.DIVERGES;
      }
    }
    return Fate.WANDERS;
  }

  /** The largest Lyapunov exponent times the duration, from a neighbour that is kept close. */
  private static double growth(Model model, Trajectory round, double[] scale) {
    Integrator one = new Integrator(model, 1, 1e-9, scale);
    Integrator other = new Integrator(model, 1, 1e-9, scale);
    double stretch = (round.time(round.size() - 1) - round.time(0)) / STRETCHES;
    double[] offset = Scales.oblique(scale.length);
    for (int a = 0; a < scale.length; a++) {
      offset[a] *= scale[a];
    }
    one.start(round.last());
    double growth = 0;
    for (int s = 1; s <= STRETCHES; s++) {
      other.start(Matrices.plus(one.x(), GAP / Scales.norm(offset, scale), offset));
      if (!one.advanceTo(s * stretch) || !other.advanceTo(stretch)) {
        break;
      }
      offset = Matrices.plus(other.x(), -1, one.x());
      growth += Math.log(Scales.norm(offset, scale) / GAP);
    }
    return growth;
  }
}
