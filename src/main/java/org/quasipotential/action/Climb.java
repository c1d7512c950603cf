package org.quasipotential.action;

import java.util.Arrays;
import java.util.Optional;
import org.quasipotential.dynamics.Attractors;
import org.quasipotential.dynamics.Equilibrium;
import org.quasipotential.dynamics.Invariant;
import org.quasipotential.dynamics.Orbit;
import org.quasipotential.model.Model;
import org.quasipotential.numerics.Lyapunov;
import org.quasipotential.numerics.Matrices;

/**
 * The problem of going from an attractor to a gate, in a chart whose units are as far as each
 * variable must move, or may wander at the height of the barrier.
 */
final class Climb {
  final Phase phase;
  final End finish;

  /** The barrier's order of magnitude. */
  final double estimate;

  private final Invariant attractor;
  private final End bare;

  /** For each coordinate, a noise of its own that would about double the attractor's variances. */
  private final double[] noises;

  private Climb(Model model, Phase phase, Invariant attractor, End finish, double estimate) {
    this.phase = phase;
    this.attractor = attractor;
    this.finish = finish;
    this.estimate = estimate;
    int n = phase.n;
    bare = start(model, phase, attractor);
    double[] variances = variances(phase.chart, bare);
    Arrays.setAll(variances, i -> Math.max(1e-4 / estimate, Math.min(1 / estimate, variances[i])));
    noises = new double[n];
    if (bare instanceof RestEnd rest) {
      double[] weights = new double[n * n];
      Arrays.setAll(weights, e -> e / n == e % n ? 1 / variances[e / n] : 0);
      double[] influence = Lyapunov.solve(Matrices.transpose(rest.jacobian()), weights);
      Arrays.setAll(noises, i -> 1 / Math.abs(influence[i * n + i]));
    } else {
      Arrays.setAll(noises, i -> variances[i] / ((Orbit) attractor).period());
    }
  }

  /**
   * The problem, unless noise cannot bring the system to the gate.
   *
   * @param fall the states on the flow's way from the gate to the attractor
   * @param lengths a typical length of each variable
   */
  static Optional<Climb> of(
      Model model, Invariant attractor, Invariant gate, double[][] fall, double[] lengths) {
    Chart rough = Chart.about(model, attractor.point(), lengths);
    int n = rough.dimension();
    if (n == 0 || !rough.covers(gate.point(), lengths)) {
      return Optional.empty();
    }
    End start = start(model, new Phase(model, rough), attractor);
    double[] variances = variances(rough, start);
    double[] ranges = new double[n];
    for (double[][] states : new double[][][] {fall, gate.points(), attractor.points()}) {
      for (double[] x : states) {
        double[] y = rough.coordinates(x);
        Arrays.setAll(ranges, i -> Math.max(ranges[i], Math.abs(y[i]) < 1e30 ? Math.abs(y[i]) : 1));
      }
    }
    double square = Matrices.dot(ranges, ranges);
    double variance = 0;
    for (int i = 0; i < n; i++) {
      variance += ranges[i] * ranges[i] * variances[i] / square;
    }
    double estimate = Math.min(square, n) / (6 * variance);
    estimate =
        start instanceof CycleEnd
            ? Math.min(estimate, start.at(rough.coordinates(fall[0])).cost() / 3)
            : Math.max(estimate, dearestAmount(rough, gate.point(), variances));
    if (!(estimate > 0 && Double.isFinite(estimate))) {
      return Optional.empty();
    }
    double[] units = new double[n];
    for (int i = 0; i < n; i++) {
      double wander = Math.sqrt(2 * estimate * variances[i]);
      units[i] = Math.max(Math.max(ranges[i], wander), 1e-4 * Math.sqrt(square));
    }
    Chart chart = rough.stretched(units);
    double barrier = estimate;
    return finish(model, chart, gate, fall)
        .map(end -> new Climb(model, new Phase(model, chart), attractor, end, barrier));
  }

  /**
   * About the most that any one amount's way to a state costs. In a mean over all variables, the
   * large relative variance of a rare species would hide that.
   */
  private static double dearestAmount(Chart chart, double[] x, double[] variances) {
    double[] y = chart.coordinates(x);
    double most = 0;
    for (int i = 0; i < y.length; i++) {
      double way = y[i] > 1 ? Math.exp(y[i] - 1) : Math.min(1, y[i] * y[i]);
      most =
          chart.bend(i) > 0 && variances[i] > 0 ? Math.max(most, way / (6 * variances[i])) : most;
    }
    return most;
  }

  /** The action with a share of those noises added. */
  Action softened(double share) {
    Arrays.setAll(phase.softness, i -> share * noises[i]);
    End start = attractor instanceof Equilibrium point ? new RestEnd(phase, point) : bare;
    return new Action(phase, start, finish, 0);
  }

  private static End start(Model model, Phase phase, Invariant attractor) {
    return attractor instanceof Equilibrium point
        ? new RestEnd(phase, point)
        : new CycleEnd(model, phase.chart, Attractors.of(model, attractor));
  }

  private static Optional<End> finish(Model model, Chart chart, Invariant gate, double[][] fall) {
    if (gate instanceof Orbit orbit) {
      return Optional.of(new OrbitEnd(model, chart, orbit))
          .filter(OrbitEnd::reachable)
          .map(End.class::cast);
    }
    int k = 0;
    while (k + 1 < fall.length && chart.gap(fall[k], gate.point()) < 1e-4) {
      k++;
    }
    return SaddleEnd.of(model, chart, (Equilibrium) gate, fall[k]);
  }

  private static double[] variances(Chart chart, End start) {
    int n = chart.dimension();
    double[] variances = new double[n];
    if (start instanceof RestEnd rest) {
      Arrays.setAll(variances, i -> Math.max(0, rest.covariance()[i * n + i]));
    } else if (start instanceof CycleEnd end) {
      double[] spread = chart.covector(end.cycle().point(), end.cycle().spread());
      double[] x = end.cycle().point();
      Arrays.setAll(variances, i -> Math.pow(spread[i] / Math.pow(chart.slope(i, x), 2), 2) / 2);
    }
    return variances;
  }
}
