package org.quasipotential.action;

import org.quasipotential.dynamics.Attractor;
import org.quasipotential.numerics.Matrices;

/** A stable cycle, where V is the attractor's own quadratic approximation. */
record CycleEnd(Chart chart, Attractor cycle) implements End {
  private static final double STEP = 1e-7;

  @Override
  public Local at(double[] y) {
    double[] x = chart.state(y);
    double[] foot = new double[x.length];
    double[] gradient = new double[x.length];
    double cost = cycle.approximate(x, -1, foot, gradient);
    return new Local(foot, cost, chart.covector(x, gradient));
  }

  /** Taken on the cycle, where it is positive semidefinite. */
  @Override
  public double[] hessian(double[] y) {
    int n = y.length;
    double[] foot = chart.coordinates(at(y).foot());
    double[] base = at(foot).gradient();
    double[] hessian = new double[n * n];
    for (int i = 0; i < n; i++) {
      double[] beside = foot.clone();
      beside[i] += STEP;
      double[] row = Matrices.times(1 / STEP, Matrices.minus(at(beside).gradient(), base));
      System.arraycopy(row, 0, hessian, i * n, n);
    }
    return Matrices.symmetric(hessian);
  }
}
