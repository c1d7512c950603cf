package org.quasipotential.dynamics;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import org.quasipotential.model.Model;
import org.quasipotential.numerics.Matrices;

/**
 * Closes a nearly periodic trajectory by multiple shooting: Newton's method on φ(xᵢ, sᵢT) = xᵢ₊₁
 * for the points xᵢ and the period T, with x₀ kept in a plane across the flow. Short legs keep the
 * growth along each small, so saddle orbits are found like stable ones.
 */
final class Shooting {
  private static final int LEGS = 12;
  private static final int ITERATIONS = 20;
  private static final int SETBACKS = 2;

  private final Model model;
  private final int n;
  private final double[] scale;
  private final Integrator integrator;
  private final double[][] starts;
  private final double[] shares;
  private final double noise;
  private double period;

  private Shooting(Model model, Trajectory turn, double period, double[] wideScale) {
    this.model = model;
    this.period = period;
    n = model.dimension();
    scale = Scales.around(turn.points(), wideScale);
    integrator = new Integrator(model, 1, 1e-9, scale);
    noise = 1e-9 + 1e3 * Scales.rounding(turn.last(), scale);
    int legs = Math.min(LEGS, (turn.size() - 1) / 2);
    starts = new double[legs][];
    shares = new double[legs];
    for (int leg = 0; leg < legs; leg++) {
      int from = leg * (turn.size() - 1) / legs;
      int to = (leg + 1) * (turn.size() - 1) / legs;
      starts[leg] = turn.point(from).clone();
      shares[leg] =
          ((leg + 1 < legs ? turn.time(to) : turn.time(0) + period) - turn.time(from)) / period;
    }
  }

  /** The orbit near one turn of a trajectory, or null if there is none. */
  static @Nullable Orbit close(Model model, Trajectory turn, double period, double[] wideScale) {
    if (turn.size() < 5) {
      return null;
    }
    Shooting shooting = new Shooting(model, turn, period, wideScale);
    return shooting.converge() ? shooting.orbit() : null;
  }

  private boolean converge() {
    double firstSize = size();
    double least = Double.POSITIVE_INFINITY;
    int setbacks = 0;
    for (int iteration = 0; iteration < ITERATIONS; iteration++) {
      double[][] ends = new double[starts.length][];
      double[] gaps = new double[starts.length * n + 1];
      for (int leg = 0; leg < starts.length; leg++) {
        ends[leg] = shoot(starts[leg], leg);
        for (int a = 0; a < n; a++) {
          gaps[leg * n + a] = (starts[(leg + 1) % starts.length][a] - ends[leg][a]) / scale[a];
        }
      }
      if (!(Matrices.largest(gaps) > 3 * noise)) {
        return Matrices.finite(gaps);
      }
      setbacks += Matrices.largest(gaps) > 0.8 * least ? 1 : 0;
      least = Math.min(least, Matrices.largest(gaps));
      if (setbacks > SETBACKS) {
        return false;
      }
      // A spiral also closes, by shrinking onto its focus.
      if (!correct(Matrices.solve(derivative(ends).data, gaps)) || size() < 0.2 * firstSize) {
        return false;
      }
    }
    return false;
  }

  private double size() {
    return Scales.norm(Scales.extent(Arrays.asList(starts)), scale);
  }

  private double[] shoot(double[] from, int leg) {
    integrator.start(from);
    return Matrices.times(
        integrator.advanceTo(shares[leg] * period) ? 1 : Double.NaN, integrator.x());
  }

  /** The derivative of the gaps by the scaled points and by ln T; the last row fixes the phase. */
  private DMatrixRMaj derivative(double[][] ends) {
    int last = starts.length * n;
    var matrix = new DMatrixRMaj(last + 1, last + 1);
    double delta = 0.1 * Math.sqrt(noise);
    double[] along = Linearisation.drift(model, starts[0]);
    for (int leg = 0; leg < starts.length; leg++) {
      double[] b = Linearisation.drift(model, ends[leg]);
      for (int c = 0; c < n; c++) {
        double[] moved = starts[leg].clone();
        moved[c] += delta * scale[c];
        double[] end = shoot(moved, leg);
        for (int r = 0; r < n; r++) {
          matrix.add(leg * n + r, leg * n + c, (end[r] - ends[leg][r]) / (delta * scale[r]));
        }
        matrix.add(leg * n + c, (leg + 1) % starts.length * n + c, -1);
        matrix.set(leg * n + c, last, b[c] * shares[leg] * period / scale[c]);
        matrix.set(last, c, along[c] / scale[c] / Scales.norm(along, scale));
      }
    }
    return matrix;
  }

  private boolean correct(double[] step) {
    double share = Math.min(1, 0.25 / Matrices.largest(step));
    for (int leg = 0; leg < starts.length; leg++) {
      for (int a = 0; a < n; a++) {
        starts[leg][a] += share * step[leg * n + a] * scale[a];
      }
    }
    period *= 1 + share * step[step.length - 1];
    return Matrices.finite(step);
  }

  private @Nullable Orbit orbit() {
    return OrbitSampler.sample(model, starts, Matrices.times(period, shares), scale);
  }
}
