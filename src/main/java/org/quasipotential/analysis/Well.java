package org.quasipotential.analysis;

import java.util.ArrayList;
import java.util.List;
import org.quasipotential.dynamics.Attractor;
import org.quasipotential.dynamics.Equilibrium;
import org.quasipotential.model.Box;
import org.quasipotential.model.Model;
import org.quasipotential.numerics.Matrices;

/** An attractor with U's quadratic approximation about it, which serves where a mesh cannot. */
record Well(Dynamics dynamics, Attractor attractor) {
  /**
   * The approximation at a point.
   *
   * @param foot the point of the attractor about which it was expanded
   */
  record Local(double[] foot, double cost, double[] gradient) {}

  /** The well, with lengths measured by a box. */
  static Well in(Box box, Model model, Attractor attractor) {
    return new Well(new Dynamics(model, Fields.widths(box)), attractor);
  }

  boolean isCycle() {
    return attractor.points().length > 1;
  }

  Local at(double[] x) {
    double[] foot = new double[x.length];
    double[] gradient = new double[x.length];
    double cost = attractor.approximate(x, -1, foot, gradient);
    return new Local(foot, cost, gradient);
  }

  /**
   * U's Hessian, by differences at the foot. On a cycle, the direction of travel is projected out.
   */
  double[] hessian(double[] x) {
    int n = x.length;
    double[] foot = at(x).foot();
    double[] b = dynamics.drift(foot);
    double[][] across = new double[n][n];
    double[][] slopes = new double[n][];
    for (int a = 0; a < n; a++) {
      double h = 1e-3 * dynamics.scale()[a];
      across[a][a] = 1;
      if (isCycle()) {
        double share = b[a] / Math.pow(dynamics.scale()[a] * dynamics.norm(b), 2);
        across[a] = Matrices.plus(across[a], -share, b);
      }
      double[] above = at(Matrices.plus(foot, h, across[a])).gradient();
      double[] below = at(Matrices.plus(foot, -h, across[a])).gradient();
      slopes[a] = Matrices.times(0.5 / h, Matrices.minus(above, below));
    }
    double[] hessian = new double[n * n];
    for (int e = 0; e < n * n; e++) {
      hessian[e] =
          (Matrices.dot(across[e / n], slopes[e % n]) + Matrices.dot(across[e % n], slopes[e / n]))
              / 2;
    }
    return hessian;
  }

  /**
   * The most likely path back from x, until the approximation has fallen to a cost. At a kink the
   * quadratic is only a rough guide, and the way in is taken to be straight.
   */
  List<double[]> approach(double[] x, double cost) {
    List<double[]> points = new ArrayList<>(List.of(x));
    if (attractor.set() instanceof Equilibrium equilibrium && !equilibrium.smooth()) {
      for (double[] y = x; at(y).cost() > cost && points.size() < 200; points.add(y)) {
        y = Matrices.between(y, equilibrium.point(), 0.15);
      }
      return points;
    }
    double[] here = x;
    double gap = dynamics.distance(x, at(x).foot());
    double h = 0.05 * gap / dynamics.norm(backward(x));
    for (int steps = 0; steps < 20_000 && h > 0 && at(here).cost() > cost; steps++) {
      double[] next = Dynamics.step(this::backward, here, h);
      double[] halves =
          Dynamics.step(this::backward, Dynamics.step(this::backward, here, h / 2), h / 2);
      if (!(dynamics.distance(next, halves) <= 2e-3 * gap
          && dynamics.distance(here, halves) < 0.05)) {
        h /= 2;
        continue;
      }
      here = halves;
      double newGap = dynamics.distance(here, at(here).foot());
      h *= newGap < 0.8 * gap ? 0.8 : 1.2;
      gap = newGap;
      if (dynamics.distance(points.get(points.size() - 1), here) > 0.05 * gap) {
        points.add(here);
      }
    }
    return points;
  }

  /**
   * −b − αD∇V for the approximation V, with the α that gives dV/dt = −½ ∇V·D∇V. That is 1 if V is
   * exact, and leads to the attractor even if it is not.
   */
  private double[] backward(double[] x) {
    double[] b = Matrices.times(-1, dynamics.drift(x));
    double[] gradient = at(x).gradient();
    double[] push = Matrices.apply(dynamics.diffusion(x), gradient);
    double square = Matrices.dot(gradient, push);
    return square > 0 ? Matrices.plus(b, -0.5 - Matrices.dot(b, gradient) / square, push) : b;
  }
}
