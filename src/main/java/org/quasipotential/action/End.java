package org.quasipotential.action;

import org.quasipotential.dynamics.Invariant;

/**
 * An invariant set at which a path starts or ends. The path takes for ever to leave or reach it, so
 * that last stretch is left to the linearised flow, whose action V is known.
 */
interface End {
  /**
   * V at a point of the chart.
   *
   * @param foot the state of the set about which V was expanded
   */
  record Local(double[] foot, double cost, double[] gradient) {}

  /** The equilibrium or orbit. */
  Invariant set();

  Local at(double[] y);

  /** The Hessian of V, or enough of it for Newton's method. */
  double[] hessian(double[] y);

  /**
   * A covector π such that V changes with a parameter θ by π·∂b/∂θ, to first order in the distance
   * from the set; or 0.
   */
  default double[] response(double[] y) {
    return new double[y.length];
  }

  /** The end as Newton's method should see it while the path's end stays near y. */
  default End near(double[] y) {
    return this;
  }

  /** Whether V is right to second order about a hyperbolic equilibrium. */
  default boolean regular() {
    return false;
  }
}
