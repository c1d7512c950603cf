package org.quasipotential.analysis;

import java.util.function.UnaryOperator;
import org.quasipotential.model.Model;
import org.quasipotential.numerics.Matrices;

/**
 * A model with a typical length on each axis, by which the analysis measures every distance and
 * difference step, so that no result depends on the variables' units.
 */
record Dynamics(Model model, double[] scale) {
  int dimension() {
    return scale.length;
  }

  double[] drift(double[] x) {
    double[] b = new double[dimension()];
    model.drift(x, b);
    return b;
  }

  double[] diffusion(double[] x) {
    double[] d = new double[dimension() * dimension()];
    model.diffusion(x, d);
    return d;
  }

  /** A = D⁻¹, the metric of the action. */
  double[] metric(double[] x) {
    return Matrices.inverse(diffusion(x));
  }

  double norm(double[] v) {
    return Matrices.norm(v, scale);
  }

  double distance(double[] x, double[] y) {
    return Matrices.distance(x, y, scale);
  }

  /**
   * The geometric action ∫ ‖b‖‖dx‖ − ⟨b, dx⟩ of a polygon, in the metric A, by the midpoint rule.
   */
  double action(double[][] polygon) {
    int pieces = 8;
    double action = 0;
    for (int p = 1; p < polygon.length; p++) {
      double[] step = Matrices.times(1.0 / pieces, Matrices.minus(polygon[p], polygon[p - 1]));
      for (int piece = 0; piece < pieces; piece++) {
        double[] middle = Matrices.plus(polygon[p - 1], piece + 0.5, step);
        double[] b = drift(middle);
        double[] a = metric(middle);
        action +=
            Math.sqrt(Matrices.form(a, b) * Matrices.form(a, step))
                - Matrices.dot(b, Matrices.apply(a, step));
      }
    }
    return action;
  }

  /** H_p(x, p), the velocity of the most likely path where ∇U = p. */
  double[] velocity(double[] x, double[] p) {
    double[] velocity = new double[dimension()];
    model.hamiltonian().gradient(x, p, new double[dimension()], velocity);
    return velocity;
  }

  /** Σᵢ ∂²H/∂pᵢ∂xᵢ, which for a diffusion is div b + (div D)·p. */
  double expansion(double[] x, double[] p) {
    int size = dimension() * dimension();
    double[] hpx = new double[size];
    model.hamiltonian().hessian(x, p, new double[size], hpx, new double[size]);
    return Matrices.trace(hpx);
  }

  /** One step of the classical Runge–Kutta method. */
  static double[] step(UnaryOperator<double[]> velocity, double[] x, double h) {
    double[] k1 = velocity.apply(x);
    double[] k2 = velocity.apply(Matrices.plus(x, h / 2, k1));
    double[] k3 = velocity.apply(Matrices.plus(x, h / 2, k2));
    double[] k4 = velocity.apply(Matrices.plus(x, h, k3));
    return Matrices.plus(
        x, h / 6, Matrices.plus(Matrices.plus(k1, 1, k4), 2, Matrices.plus(k2, 1, k3)));
  }
}
