package org.quasipotential.dynamics;

import java.util.Arrays;
import org.quasipotential.model.Drift;
import org.quasipotential.model.Model;
import org.quasipotential.model.StateSpace;
import org.quasipotential.numerics.Integrator;
import org.quasipotential.numerics.Lu;
import org.quasipotential.numerics.Matrices;
import org.quasipotential.numerics.Ode;

/**
 * A model's drift on its state space, for one thread. It counts the work that is done on it, so
 * that a search ends at the same place on every machine.
 */
final class Dynamics implements Ode {
  /** An amount is measured against itself down to this share of its scale. */
  private static final double TRACE = 1e-3;

  final Model model;
  final int n;
  final Walls walls;
  final double[] periods;

  /** The variables that only grow from what there is of them, so that a trace still matters. */
  final boolean[] populations;

  private final Drift raw;
  private final boolean[] amounts;
  private final boolean[] positive;
  private final long driftCost;
  private final long jacobianCost;
  private long work;

  Dynamics(Model model) {
    this.model = model;
    n = model.dimension();
    raw = model.rawDrift();
    StateSpace space = model.space();
    walls = new Walls(space, model.init());
    periods = new double[n];
    amounts = new boolean[n];
    for (int a = 0; a < n; a++) {
      periods[a] = space.period(a);
      amounts[a] = space.isAmount(a);
    }
    populations = populations();
    positive = new boolean[n];
    for (int a = 0; a < n; a++) {
      positive[a] = amounts[a] || populations[a];
    }
    driftCost = n + 6L;
    // A Jacobian is nearly always factorised too.
    jacobianCost = driftCost * (4 + n / 2 + n * n / 200);
  }

  /** The variables whose drift vanishes with them, at a point that has no symmetry. */
  private boolean[] populations() {
    double[] init = model.init();
    double[] generic = Scales.oblique(n);
    double least = Arrays.stream(init).map(Math::abs).filter(v -> v > 0).min().orElse(1);
    Arrays.setAll(generic, a -> generic[a] * (init[a] != 0 ? init[a] : least));
    walls.fit(generic, 0.5);
    boolean[] found = new boolean[n];
    double[] b = new double[n];
    for (int a = 0; a < n; a++) {
      double[] x = generic.clone();
      x[a] = 0;
      raw.at(x, b);
      found[a] = b[a] == 0 && (init[a] > 0 || amounts[a]);
    }
    return found;
  }

  /** The work so far. A hundred million take about a second. */
  long work() {
    return work;
  }

  /** Counts work on matrices as so many factorisations. */
  void spend(long factorisations) {
    work += factorisations * jacobianCost;
  }

  boolean isAmount(int axis) {
    return amounts[axis];
  }

  /**
   * Writes b. Where it is undefined only because amounts are 0 or a hair below, it is that just
   * inside their faces. Any other gap is left to the model to bridge, which takes long.
   */
  @Override
  public void derivative(double[] x, double[] b) {
    work += driftCost;
    raw.at(x, b);
    if (Matrices.finite(b)) {
      return;
    }
    double[] inside = Linearisation.lifted(model, x);
    if (inside != null) {
      raw.at(inside, b);
      Arrays.setAll(b, a -> Math.abs(b[a]) < 1e-35 ? 0 : b[a]);
    }
    if (!Matrices.finite(b) && Matrices.finite(x)) {
      work += 30L * n * driftCost;
      model.drift(walls.clamped(x), b);
    }
  }

  @Override
  public boolean jacobian(double[] x, double[] jacobian) {
    work += jacobianCost;
    Linearisation.jacobian(model, x, jacobian);
    return true;
  }

  double[] drift(double[] x) {
    double[] b = new double[n];
    derivative(x, b);
    return b;
  }

  /** The Jacobian where it exists, and its mean over a small cube where it does not. */
  double[] slopes(double[] x, double[] scale) {
    work += jacobianCost;
    return Linearisation.jacobianOrMean(model, x, scale);
  }

  /** The factors of a Jacobian whose variables have these scales. */
  static Lu factors(double[] jacobian, double[] scale) {
    int n = scale.length;
    double[] sizes = new double[n];
    for (int r = 0; r < n; r++) {
      sizes[r] = Double.MIN_NORMAL;
      for (int c = 0; c < n; c++) {
        sizes[r] += Math.abs(jacobian[r * n + c]) * scale[c];
      }
    }
    Lu lu = new Lu(n);
    lu.factor(jacobian, sizes);
    return lu;
  }

  /** An integrator of the flow, forward in time for a sign of 1 and backward for −1. */
  Integrator integrator(int sign, double tolerance, double[] scale) {
    return Integrator.ofFlow(sign > 0 ? this : reversed(), tolerance, scale).keepPositive(positive);
  }

  /** An integrator for orbits, whose error over a turn is about 10⁻⁸ of the scale. */
  Integrator precise(double[] scale) {
    return integrator(1, 1e-8, scale).forgiveMovesBelow(0.03).followTraces(populations);
  }

  /** The scale at x: an amount's is its own size, within limits, and an angle's a turn at most. */
  double[] scaleAt(double[] x, double[] scale) {
    double[] here = Arrays.copyOf(scale, n);
    for (int a = 0; a < n; a++) {
      if (amounts[a] && x[a] >= 0) {
        here[a] = Math.max(x[a], TRACE * scale[a]);
      } else if (periods[a] > 0) {
        here[a] = Math.min(here[a], periods[a]);
      }
    }
    return here;
  }

  /** Whether there is a state at x, with a finite drift and noise. */
  boolean defined(double[] x) {
    if (!walls.admit(x) || !Matrices.finite(drift(x))) {
      return false;
    }
    double[] diffusion = new double[n * n];
    model.diffusion(walls.clamped(x), diffusion);
    return Matrices.finite(diffusion) || (walls.any() && walls.touch(x));
  }
}
