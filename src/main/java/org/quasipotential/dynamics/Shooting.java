package org.quasipotential.dynamics;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.quasipotential.numerics.Integrator;
import org.quasipotential.numerics.Lu;
import org.quasipotential.numerics.Matrices;

/**
 * Closes a nearly periodic trajectory by multiple shooting: Newton's method on φ(xᵢ, sᵢT) = xᵢ₊₁
 * for the points xᵢ and the period T, with x₀ kept in a plane across the flow. Short legs keep the
 * growth along each small, so saddle orbits are found like stable ones. The check that every orbit
 * passes is here: each leg ends at the start of the next, to 10⁻⁷ of the orbit's size or, for a
 * rare population, of its own.
 */
final class Shooting {
  private static final int LEGS = 12;
  private static final int ITERATIONS = 20;
  private static final int SETBACKS = 2;

  /** In units of the fastest time. */
  private static final double LONGEST_PERIOD = 1e13;

  /** The longest correction, in scales. */
  private static final double LONGEST = 0.25;

  /** Gaps that stop shrinking below this are the integrator's own error. */
  private static final double BLUR = 1e-7;

  /** Up to this many variables, differences of the flow cost less than its linearisation. */
  private static final int FEW = 3;

  /** A leg that takes more steps is given up. */
  private static final int LEG_STEPS = 20_000;

  private final Dynamics dynamics;
  private final int n;
  private final double[] scale;
  private final Integrator integrator;
  private final double[][] starts;
  private final double[][] units;
  private final double[] shares;
  private final double noise;
  private double period;

  private Shooting(Dynamics dynamics, Trajectory turn, double period, double[] wideScale) {
    this.dynamics = dynamics;
    this.period = period;
    n = dynamics.n;
    scale = Scales.around(turn.points(), wideScale);
    integrator = dynamics.precise(scale);
    noise = 1e-9 + 1e3 * Scales.rounding(turn.last(), scale);
    int legs = Math.min(n <= 40 ? LEGS : LEGS / 2, (turn.size() - 1) / 2);
    starts = new double[legs][];
    units = new double[legs][];
    shares = new double[legs];
    for (int leg = 0; leg < legs; leg++) {
      int from = leg * (turn.size() - 1) / legs;
      int to = (leg + 1) * (turn.size() - 1) / legs;
      starts[leg] = turn.point(from).clone();
      units[leg] = units(starts[leg]);
      shares[leg] =
          ((leg + 1 < legs ? turn.time(to) : turn.time(0) + period) - turn.time(from)) / period;
    }
  }

  /** A rare population sets the time that it takes to recover, so it is measured against itself. */
  private double[] units(double[] x) {
    double[] unit = scale.clone();
    for (int a = 0; a < n; a++) {
      if (dynamics.populations[a] && x[a] > 0) {
        unit[a] = Math.min(scale[a], 10 * x[a] + 1e-36 * scale[a]);
      }
    }
    return unit;
  }

  /** The orbit near one turn of a trajectory, or null if there is none. */
  static @Nullable Orbit close(Dynamics dynamics, Trajectory turn, double period, double[] scale) {
    // Rounding makes a flow at rest jitter, in steps far longer than any of its rates could allow.
    if (turn.size() < 5
        || period * Matrices.rate(dynamics.slopes(turn.last(), scale)) > LONGEST_PERIOD) {
      return null;
    }
    Shooting shooting = new Shooting(dynamics, turn, period, scale);
    return shooting.converge() ? shooting.orbit() : null;
  }

  private boolean converge() {
    double firstSize = size();
    double least = Double.POSITIVE_INFINITY;
    int setbacks = 0;
    Lu derivative = null;
    boolean bounded = false;
    for (int iteration = 0; iteration < ITERATIONS; iteration++) {
      double[][] ends = new double[starts.length][];
      double[] gaps = new double[starts.length * n + 1];
      for (int leg = 0; leg < starts.length; leg++) {
        ends[leg] = shoot(starts[leg], leg);
        for (int a = 0; a < n; a++) {
          double gap = starts[(leg + 1) % starts.length][a] - ends[leg][a];
          gaps[leg * n + a] =
              Angles.wrap(gap, dynamics.periods[a]) / units[(leg + 1) % starts.length][a];
        }
      }
      double worst = Matrices.largest(gaps);
      if (!(worst > noise)) {
        // A weakly attracting orbit lies many gaps away, so the last correction counts.
        return Matrices.finite(gaps) && (derivative == null || correct(derivative.solve(gaps)));
      }
      setbacks += worst > (bounded ? 1 : 0.8) * least ? 1 : 0;
      if (setbacks > SETBACKS || (worst < BLUR && worst > 0.3 * least)) {
        return worst < BLUR;
      } else if (derivative == null || worst > 0.1 * least) {
        derivative = Lu.of(derivative(ends));
        dynamics.spend(20L * starts.length);
      }
      least = Math.min(least, worst);
      // A spiral also closes, by shrinking onto its focus.
      double[] step = derivative.solve(gaps);
      bounded = Matrices.largest(step) > LONGEST;
      if (!correct(step) || size() < 0.2 * firstSize) {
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
        integrator.advanceTo(shares[leg] * period, LEG_STEPS) ? 1 : Double.NaN, integrator.x());
  }

  /** The derivative of the gaps by the scaled points and by ln T; the last row fixes the phase. */
  private double[] derivative(double[][] ends) {
    int last = starts.length * n;
    int order = last + 1;
    double[] matrix = new double[order * order];
    double[] along = dynamics.drift(starts[0]);
    for (int leg = 0; leg < starts.length; leg++) {
      double[] b = dynamics.drift(ends[leg]);
      double[] phi = n <= FEW ? differences(leg, ends[leg]) : linearised(leg, b);
      for (int r = 0; r < n; r++) {
        int row = (leg * n + r) * order;
        double unit = units[(leg + 1) % starts.length][r];
        for (int c = 0; c < n; c++) {
          matrix[row + leg * n + c] = phi[r * n + c] * scale[r] / unit * units[leg][c] / scale[c];
        }
        matrix[row + (leg + 1) % starts.length * n + r] -= 1;
        matrix[row + last] = b[r] * shares[leg] * period / unit;
        matrix[last * order + r] = along[r] / units[0][r] / Scales.norm(along, units[0]);
      }
    }
    return matrix;
  }

  /** Φ: how a leg's end moves with its start, in scales. */
  private double[] differences(int leg, double[] end) {
    double delta = 0.1 * Math.sqrt(noise);
    double[] phi = new double[n * n];
    for (int c = 0; c < n; c++) {
      double[] moved = starts[leg].clone();
      moved[c] += delta * units[leg][c];
      double[] there = shoot(moved, leg);
      for (int r = 0; r < n; r++) {
        phi[r * n + c] = (there[r] - end[r]) / scale[r] * scale[c] / (delta * units[leg][c]);
      }
    }
    return phi;
  }

  /**
   * Φ from Φ′ = JΦ, with J frozen over each step. It is then made to carry the drift at the start
   * to that at the end, as the true one does; its error lies mostly there.
   */
  private double[] linearised(int leg, double[] endDrift) {
    Integrator rough =
        dynamics
            .integrator(1, 1e-5, scale)
            .forgiveMovesBelow(0.03)
            .followTraces(dynamics.populations);
    rough.start(starts[leg]);
    double[] phi = Matrices.identity(n);
    double[] middle = new double[n];
    double duration = shares[leg] * period;
    int steps = 0;
    for (double time = 0; time < duration && rough.step(duration); time = rough.time()) {
      if (++steps > LEG_STEPS) {
        return Matrices.times(Double.NaN, phi);
      }
      rough.interpolate((time + rough.time()) / 2, middle);
      double[] jacobian = Matrices.scaled(dynamics.slopes(middle, scale), scale);
      phi = Matrices.product(Matrices.exponential(jacobian, rough.time() - time), phi);
      dynamics.spend(6);
    }
    double[] first = dynamics.drift(starts[leg]);
    Arrays.setAll(first, a -> first[a] / scale[a]);
    double[] image = Matrices.apply(phi, first);
    double square = Matrices.dot(first, first);
    for (int e = 0; e < n * n; e++) {
      phi[e] += (endDrift[e / n] / scale[e / n] - image[e / n]) * first[e % n] / square;
    }
    return phi;
  }

  private boolean correct(double[] step) {
    double share = Math.min(1, LONGEST / Matrices.largest(step));
    for (int leg = 0; leg < starts.length; leg++) {
      double[] moved = starts[leg].clone();
      for (int a = 0; a < n; a++) {
        moved[a] += share * step[leg * n + a] * units[leg][a];
      }
      starts[leg] = dynamics.walls.within(starts[leg], moved, 0);
    }
    period *= 1 + share * step[step.length - 1];
    return Matrices.finite(step);
  }

  private @Nullable Orbit orbit() {
    return OrbitSampler.sample(dynamics, starts, Matrices.times(period, shares), scale);
  }
}
