package org.quasipotential.action;

import java.util.Arrays;
import java.util.Optional;
import org.quasipotential.dynamics.Equilibrium;
import org.quasipotential.model.Model;
import org.quasipotential.numerics.Matrices;
import org.quasipotential.numerics.Spectrum;

/**
 * An equilibrium with one unstable direction. With that rate λ and left eigenvector w, ξ = w·(x −
 * xₛ) obeys ξ̇ = λξ under noise d = w·Dw, and bringing it to 0 costs V = λξ²/d. Where d vanishes
 * with ξ, as when a population dies out, V = κξ with H(x, −κw) = 0.
 *
 * @param rate λ; at a degenerate saddle, the rate a little way off
 * @param left w, with the sign that makes ξ positive on the attractor's side
 * @param stiffness 2λ/d, or κ
 * @param noisy whether d is positive at the saddle
 */
record SaddleEnd(
    Chart chart, Equilibrium set, double rate, double[] left, double stiffness, boolean noisy)
    implements End {

  /**
   * The end, unless noise cannot bring the system there.
   *
   * @param inside a state a little way down on the attractor's side
   */
  static Optional<End> of(Model model, Chart chart, Equilibrium set, double[] inside) {
    double[] x = set.point();
    double[] jacobian = RestEnd.jacobian(chart, set);
    Spectrum spectrum = Spectrum.of(jacobian);
    double[] u = spectrum.rightVector(jacobian, 0);
    double[] w = spectrum.leftVector(jacobian, 0);
    double[] right = new double[x.length];
    double[] covector = new double[x.length];
    for (int i = 0; i < u.length; i++) {
      right[chart.variable(i)] = u[i] * chart.unit(i, x);
      covector[chart.variable(i)] = w[i] / (chart.unit(i, x) * Matrices.dot(u, w));
    }
    double side = Matrices.dot(covector, chart.offset(inside, x)) < 0 ? -1 : 1;
    right = Matrices.times(side, right);
    double[] left = Matrices.times(side, covector);
    double rate = spectrum.real()[0];
    if (!set.hyperbolic()) {
      double[] b = new double[x.length];
      model.drift(Matrices.plus(x, 5e-3, right), b);
      rate = Math.max(rate, Matrices.dot(left, b) / 5e-3);
    }
    double[] near = Matrices.plus(x, 1e-7, right);
    double dNear = noise(model, near, left);
    double dFar = noise(model, Matrices.plus(x, 1e-6, right), left);
    // Noise that vanishes as fast as ξ itself, so d as ξ², makes the cost infinite.
    if (!(rate > 0 && dNear > 0 && dFar < 80 * dNear)) {
      return Optional.empty();
    }
    boolean noisy = noise(model, x, left) > 0.5 * dNear;
    double stiffness = noisy ? 2 * rate / dNear : root(model, near, left, 2e-7 * rate / dNear);
    return Double.isFinite(stiffness)
        ? Optional.of(new SaddleEnd(chart, set, rate, left, stiffness, noisy))
        : Optional.empty();
  }

  private static double noise(Model model, double[] x, double[] left) {
    double[] d = new double[x.length * x.length];
    model.diffusion(x, d);
    return Matrices.form(d, left);
  }

  /** The positive κ with H(x, −κw) = 0, by bisection; infinite if nothing can die. */
  private static double root(Model model, double[] x, double[] left, double guess) {
    double low = 0;
    double high = Double.POSITIVE_INFINITY;
    double kappa = guess;
    for (int step = 0; step < 40; step++) {
      if (model.hamiltonian().value(x, Matrices.times(-kappa, left)) < 0) {
        low = kappa;
      } else {
        high = kappa;
      }
      kappa = Math.min(2 * kappa, (low + high) / 2);
    }
    return high;
  }

  /** A rough way from y, along which its offset shrinks by a factor at the rate λ. */
  Curve dying(double[] y, double factor) {
    double[] x = chart.state(y);
    double[] offset = chart.offset(x, set.point());
    double[] gate = Matrices.minus(x, offset);
    double[] times = new double[2 + (int) (5 * Math.log(Math.min(1e12, factor)))];
    Arrays.setAll(times, k -> 0.2 * k / rate);
    double[][] points = new double[times.length][];
    Arrays.setAll(points, k -> chart.coordinates(Matrices.plus(gate, Math.exp(-0.2 * k), offset)));
    return new Curve(points, times);
  }

  @Override
  public Local at(double[] y) {
    double[] x = chart.state(y);
    double xi = Matrices.dot(left, chart.offset(x, set.point()));
    double slope = stiffness * (noisy ? xi : Math.signum(xi));
    double[] gradient = chart.covector(x, Matrices.times(slope, left));
    return new Local(set.point(), slope * xi / (noisy ? 2 : 1), gradient);
  }

  @Override
  public double[] hessian(double[] y) {
    int n = y.length;
    double[] w = chart.covector(chart.state(y), left);
    double[] gradient = at(y).gradient();
    double[] hessian = new double[n * n];
    Arrays.setAll(hessian, e -> noisy ? stiffness * w[e / n] * w[e % n] : 0);
    for (int i = 0; i < n; i++) {
      hessian[i * n + i] += Math.max(0, chart.bend(i) * gradient[i]);
    }
    return hessian;
  }

  @Override
  public double[] response(double[] y) {
    return Matrices.times(regular() ? 1 / rate : 0, at(y).gradient());
  }

  @Override
  public boolean regular() {
    return noisy && set.hyperbolic() && set.smooth();
  }
}
