package org.quasipotential.dynamics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.quasipotential.dynamics.Destination.Fate;
import org.quasipotential.model.Model;
import org.quasipotential.numerics.Matrices;
import org.quasipotential.support.Progress;

/**
 * Follows one trajectory in ever longer rounds, and after each asks whether it has come under the
 * sway of an equilibrium or a periodic orbit. Newton's method alone could jump to another basin.
 */
final class Settling {
  static final String STAGE = "Finding the attractor";

  private static final int MOST_STEPS = 150_000;
  private static final int LONGEST_ROUND = 20_000;
  private static final int LONGEST_PATH = 4000;
  private static final double TOLERANCE = 1e-6;

  /** A trajectory that has gone this many of its first scales has gone for good. */
  private static final double FAR = 1e15;

  private final Model model;
  private final double[] start;
  private final double[] firstScale;
  private final double[] scale;
  private final Integrator integrator;
  private final List<double[]> path = new ArrayList<>();
  private int steps;
  private @Nullable Equilibrium candidate;
  private double firstDistance;

  Settling(Model model, double[] x, double[] scale) {
    this.model = model;
    this.start = Arrays.copyOf(x, model.dimension());
    this.firstScale = Arrays.copyOf(scale, model.dimension());
    this.scale = firstScale.clone();
    integrator = new Integrator(model, 1, TOLERANCE, this.scale);
    integrator.limitMoves(0.02);
    integrator.start(start);
    path.add(start);
  }

  Destination run(Progress progress) {
    Invariant set = equilibrium();
    for (int length = 24; set == null; length = Math.min(LONGEST_ROUND, length * 3 / 2)) {
      progress.step(STAGE, (double) steps / MOST_STEPS);
      Trajectory round = Trajectory.from(integrator);
      Fate failure = follow(round, length);
      set = equilibrium();
      if (set == null && failure != null) {
        return end(failure, null);
      }
      set = set != null ? set : rest(round);
      set = set != null ? set : Recurrence.orbit(model, round, scale);
      if (set == null && steps > MOST_STEPS) {
        return end(
            integrator.chatters() ? Fate.WANDERS : Wandering.fate(model, round, scale), null);
      }
    }
    return end(Fate.SETTLES, set);
  }

  private @Nullable Fate follow(Trajectory round, int length) {
    for (int step = 0; step < length; step++, steps++) {
      if (!integrator.step(Double.POSITIVE_INFINITY)) {
        return Scales.norm(scale, firstScale) > 1e3 ? Fate.DIVERGES : Fate.UNDEFINED;
      }
      round.add(integrator);
      double[] x = round.last();
      if (path.size() < LONGEST_PATH) {
        path.add(x);
      } else {
        integrator.limitMoves(0.5);
      }
      for (int a = 0; a < x.length; a++) {
        scale[a] = Math.max(scale[a], Math.abs(x[a] - start[a]));
      }
      if (Scales.norm(scale, firstScale) > FAR) {
        return Fate.DIVERGES;
      }
    }
    return null;
  }

  private Destination end(Fate fate, @Nullable Invariant set) {
    path.add(set instanceof Equilibrium ? set.point() : integrator.x().clone());
    return new Destination(fate, set, path.toArray(new double[0][]));
  }

  /**
   * The equilibrium that has the trajectory: any on which it sits, or a stable one that it has been
   * nearing and about which the drift is by now linear.
   */
  private @Nullable Equilibrium equilibrium() {
    double[] x = integrator.x();
    double[] zero = Equilibria.zero(model, x, scale);
    if (zero == null) {
      return null;
    }
    double distance = Scales.distance(x, zero, scale);
    Equilibrium found = candidate;
    if (found == null || Scales.distance(zero, found.point(), scale) > 1e-9) {
      found = Linearisation.at(model, zero, scale);
      candidate = found;
      firstDistance = distance;
    }
    double[] local = Scales.local(model, zero, scale);
    double touching = (found.hyperbolic() ? 1e-10 : 1e-6) + 1e3 * Scales.rounding(x, local);
    if (Scales.distance(x, zero, local) < touching) {
      return found;
    }
    boolean neared = distance < 0.01 * firstDistance || steps > 10_000;
    return found.stable() && neared && linearAt(x, found) ? found : null;
  }

  /** Whether, between x and the equilibrium, the nonlinear terms are small beside the damping. */
  private boolean linearAt(double[] x, Equilibrium equilibrium) {
    double damping = 1;
    for (int e = 0; e < x.length; e++) {
      double real = equilibrium.real()[e];
      damping = Math.min(damping, -real / Math.hypot(real, equilibrium.imaginary()[e]));
    }
    double[] inverse = Matrices.inverse(equilibrium.jacobian());
    double[] offset = Matrices.plus(x, -1, equilibrium.point());
    for (double share = 1; share > 0.2; share /= 2) {
      double[] b = Linearisation.drift(model, Matrices.plus(equilibrium.point(), share, offset));
      double[] excess = Matrices.plus(Matrices.apply(inverse, b), -share, offset);
      if (!(Scales.norm(excess, scale) <= 0.05 * damping * share * Scales.norm(offset, scale))) {
        return false;
      }
    }
    return true;
  }

  /** The point where the flow has stopped although Newton's method fails, as on a line of zeros. */
  private @Nullable Equilibrium rest(Trajectory round) {
    double[] x = round.last();
    double duration = round.time(round.size() - 1) - round.time(0);
    boolean still =
        Scales.norm(Scales.extent(round.points()), scale) < 1e3 * Scales.rounding(x, scale)
            && duration * Matrices.rate(Linearisation.jacobian(model, x)) > 1e3;
    return still ? Linearisation.at(model, x, scale) : null;
  }
}
