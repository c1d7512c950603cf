package org.quasipotential.dynamics;

import java.util.Arrays;
import java.util.List;
import org.quasipotential.model.Box;
import org.quasipotential.numerics.Lu;
import org.quasipotential.numerics.Matrices;

/** The lengths that a flow itself gives its variables: how far it stays linear, how far it goes. */
final class Lengths {
  private static final int QUARTERINGS = 16;

  /** A variable whose drift is linear this many times farther than was guessed has no length. */
  private static final double ENDLESS = 1 << 24;

  private Lengths() {}

  /**
   * How far rounding in the drift moves an equilibrium along each axis. In a stiff model that is
   * far more than the rounding of its coordinates.
   */
  static double[] blur(Dynamics dynamics, Equilibrium equilibrium, double[] scale) {
    double[] x = equilibrium.point();
    double[] blur = new double[x.length];
    Lu lu = Dynamics.factors(equilibrium.jacobian(), scale);
    for (int probe = 0; probe < 8 && equilibrium.hyperbolic() && equilibrium.smooth(); probe++) {
      double[] there = Scales.signs(x.length, probe);
      double share = 1e-14 * (1 + probe);
      Arrays.setAll(there, a -> x[a] * (1 + share * there[a]));
      double[] step = lu.solve(dynamics.drift(there));
      for (int a = 0; a < x.length; a++) {
        double error = Math.abs(step[a] - (there[a] - x[a]));
        blur[a] = error > blur[a] ? error : blur[a];
      }
    }
    return blur;
  }

  /**
   * An equilibrium's own lengths: how far along each axis, up to the scale, that component of
   * Newton's step J⁻¹ b still leads back to it.
   */
  static double[] at(Dynamics dynamics, Equilibrium equilibrium, double[] scale) {
    double[] x = equilibrium.point();
    if (!equilibrium.hyperbolic() || !equilibrium.smooth()) {
      return Scales.local(dynamics.model, x, dynamics.scaleAt(x, scale));
    }
    dynamics.spend(4);
    double[] inverse = Dynamics.factors(equilibrium.jacobian(), scale).inverse();
    double[] blur = blur(dynamics, equilibrium, scale);
    double[] own = new double[dynamics.n];
    for (int a = 0; a < own.length; a++) {
      double[] row = Arrays.copyOfRange(inverse, a * own.length, (a + 1) * own.length);
      own[a] = Math.max(scale[a], dynamics.isAmount(a) ? x[a] : 0);
      for (int cut = 0;
          cut < 2 * QUARTERINGS && own[a] > 1e-9 * Math.abs(x[a]) + 1e4 * blur[a];
          cut++) {
        if (linear(dynamics, x, a, own[a], row) && linear(dynamics, x, a, -own[a], row)) {
          break;
        }
        own[a] /= 4;
      }
    }
    return own;
  }

  private static boolean linear(
      Dynamics dynamics, double[] x, int axis, double step, double[] row) {
    double[] there = x.clone();
    there[axis] += step;
    there = dynamics.walls.within(x, there, 0);
    double move = there[axis] - x[axis];
    double excess = Math.abs(Matrices.dot(row, dynamics.drift(there)) - move);
    // Beyond a face of its domain a drift may be undefined.
    return move == 0 || excess < 0.3 * Math.abs(move) || (Double.isNaN(excess) && x[axis] == 0);
  }

  /** A first scale for a flow from x, which errs on the small side. */
  static double[] first(Dynamics dynamics, double[] x) {
    double[] scale = Scales.at(dynamics.model, x);
    double logs = 0;
    int count = 0;
    for (int a = 0; a < x.length; a++) {
      if (dynamics.walls.confined()[a] && x[a] > 0) {
        logs += Math.log(x[a]);
        count++;
      }
    }
    for (int a = 0; a < x.length && count > 0 && dynamics.model.domain() == null; a++) {
      if (dynamics.walls.confined()[a]) {
        scale[a] = Math.max(x[a], 1e-3 * Math.exp(logs / count));
      }
    }
    return scale;
  }

  /** The scale on which to search, from a trajectory and the set on which it ended. */
  static double[] ofSearch(Dynamics dynamics, Destination end, double[] first) {
    Box domain = dynamics.model.domain();
    if (domain != null) {
      return Scales.of(domain);
    }
    Invariant set = end.set();
    List<double[]> path = Arrays.asList(end.path());
    List<double[]> seen = set != null ? path : path.subList(0, Math.min(40, path.size()));
    double[] scale = first.clone();
    if (set instanceof Equilibrium rest && rest.hyperbolic() && rest.smooth()) {
      scale = natural(dynamics, rest, Scales.at(dynamics.model, rest.point()));
    } else if (set instanceof Orbit orbit) {
      scale = Scales.around(Arrays.asList(orbit.points()), first);
    }
    double[] extent = Scales.extent(seen);
    for (int a = 0; a < scale.length; a++) {
      double most = 0;
      for (double[] x : seen) {
        most = Math.max(most, x[a]);
      }
      if (dynamics.periods[a] > 0) {
        scale[a] = dynamics.periods[a];
      } else if (dynamics.walls.confined()[a] && most > 0) {
        scale[a] = most;
      } else if (set == null) {
        scale[a] = Math.max(scale[a], extent[a]);
      } else {
        scale[a] = Math.max(scale[a], Math.min(extent[a], 30 * scale[a]));
      }
    }
    return scale;
  }

  /** Where the drift turns nonlinear; for a variable in which it never does, in proportion. */
  private static double[] natural(Dynamics dynamics, Equilibrium rest, double[] guess) {
    double[] endless = Matrices.times(ENDLESS, guess);
    double[] own = at(dynamics, rest, endless);
    double logs = 0;
    int count = 0;
    for (int a = 0; a < own.length; a++) {
      if (own[a] < endless[a] / 100) {
        logs += Math.log(8 * own[a] / guess[a]);
        count++;
      }
    }
    double ratio = count > 0 ? Math.exp(logs / count) : 1;
    double[] scale = new double[own.length];
    Arrays.setAll(scale, a -> own[a] < endless[a] / 100 ? 8 * own[a] : ratio * guess[a]);
    return scale;
  }
}
