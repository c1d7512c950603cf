package org.quasipotential.action;

import org.quasipotential.dynamics.Equilibrium;
import org.quasipotential.numerics.Cholesky;
import org.quasipotential.numerics.Lyapunov;
import org.quasipotential.numerics.Matrices;

/** A stable equilibrium at the chart's origin, where V = ½ y·C⁻¹y and JC + CJᵀ + D = 0. */
final class RestEnd implements End {
  private final Equilibrium set;
  private final double[] jacobian;
  private final double[] covariance;
  private final double[] hessian;

  RestEnd(Phase phase, Equilibrium set) {
    this.set = set;
    int n = phase.n;
    jacobian = jacobian(phase.chart, set);
    double[] zero = new double[n];
    phase.moveTo(zero);
    phase.momentum(zero, zero);
    covariance = Lyapunov.solve(jacobian, phase.hqq);
    double[] raised = covariance.clone();
    Cholesky factor = new Cholesky(n);
    for (double raise = 1e-14; !factor.factor(raised) && raise < 1e-3; raise *= 10) {
      for (int i = 0; i < n; i++) {
        raised[i * n + i] *= 1 + raise;
      }
    }
    hessian = new double[n * n];
    factor.invert(hessian);
  }

  /** An equilibrium's Jacobian in the chart's {@link Chart#unit}s there. */
  static double[] jacobian(Chart chart, Equilibrium set) {
    int n = chart.dimension();
    double[] x = set.point();
    double[] jacobian = new double[n * n];
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        double entry = set.jacobian()[chart.variable(i) * x.length + chart.variable(j)];
        jacobian[i * n + j] = entry * chart.unit(j, x) / chart.unit(i, x);
      }
    }
    return jacobian;
  }

  double[] jacobian() {
    return jacobian;
  }

  double[] covariance() {
    return covariance;
  }

  /** The matrix of the linearised climb, ẏ = (J + DC⁻¹) y = −CJᵀC⁻¹ y. */
  double[] climb() {
    double[] product = Matrices.product(covariance, Matrices.transpose(jacobian));
    return Matrices.times(-1, Matrices.product(product, hessian));
  }

  @Override
  public Equilibrium set() {
    return set;
  }

  @Override
  public Local at(double[] y) {
    double[] gradient = Matrices.apply(hessian, y);
    return new Local(set.point(), Matrices.dot(y, gradient) / 2, gradient);
  }

  @Override
  public double[] hessian(double[] y) {
    return hessian;
  }

  @Override
  public double[] response(double[] y) {
    return Matrices.solve(Matrices.transpose(jacobian), Matrices.apply(hessian, y));
  }

  @Override
  public boolean regular() {
    return set.smooth();
  }
}
