package org.quasipotential.action;

import java.util.Arrays;
import org.quasipotential.dynamics.Attractor;
import org.quasipotential.dynamics.Invariant;
import org.quasipotential.model.Model;
import org.quasipotential.numerics.Matrices;

/** A stable cycle, where V is the attractor's own quadratic approximation. */
record CycleEnd(Model model, Chart chart, Attractor cycle) implements End {
  private static final double STEP = 1e-7;

  @Override
  public Invariant set() {
    return cycle.set();
  }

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
    double[] foot = foot(y);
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

  /**
   * One quadratic, with a spring along the cycle. Every path passes each phase, so to start at one
   * loses nothing, and spares Newton's method the seams between the cycle's points.
   */
  @Override
  public End near(double[] y) {
    int n = y.length;
    double[] foot = foot(y);
    double[] hessian = hessian(y);
    double[] x = chart.state(foot);
    double[] drift = new double[x.length];
    model.drift(x, drift);
    double[] along = new double[n];
    Arrays.setAll(along, i -> drift[chart.variable(i)] / chart.slope(i, x));
    double spring = Matrices.trace(hessian) / Matrices.dot(along, along);
    Arrays.setAll(hessian, e -> hessian[e] + spring * along[e / n] * along[e % n]);
    return new Bowl(set(), x, foot, hessian);
  }

  private double[] foot(double[] y) {
    double[] x = chart.state(y);
    return chart.coordinates(Matrices.minus(x, chart.offset(x, at(y).foot())));
  }

  private record Bowl(Invariant set, double[] state, double[] centre, double[] curvature)
      implements End {
    @Override
    public Local at(double[] y) {
      double[] offset = Matrices.minus(y, centre);
      double[] gradient = Matrices.apply(curvature, offset);
      return new Local(state, Matrices.dot(offset, gradient) / 2, gradient);
    }

    @Override
    public double[] hessian(double[] y) {
      return curvature;
    }
  }
}
