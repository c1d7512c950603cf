package org.quasipotential.action;

import org.quasipotential.dynamics.Invariant;

/**
 * An equilibrium's V with a cost Σ (d/ρ)⁴ for each offset d from it. A gate's V is 0 on a whole
 * plane, far along which a path that has not settled would otherwise end. An attractor's V is far
 * too low where a rare species has grown by decades, and such a path would start there.
 *
 * @param leash ρ, in the chart's units
 * @param cost that of an offset ρ
 */
record Tethered(Chart chart, End end, double leash, double cost) implements End {
  @Override
  public Invariant set() {
    return end.set();
  }

  @Override
  public Local at(double[] y) {
    Local local = end.at(y);
    double[] x = chart.state(y);
    double[] offset = chart.offset(x, local.foot());
    double[] gradient = local.gradient().clone();
    double sum = local.cost();
    for (int i = 0; i < y.length; i++) {
      double length = leash * chart.unit(i, local.foot());
      double d = offset[chart.variable(i)] / length;
      sum += cost * d * d * d * d;
      gradient[i] += 4 * cost * d * d * d * chart.slope(i, x) / length;
    }
    return new Local(local.foot(), sum, gradient);
  }

  @Override
  public double[] hessian(double[] y) {
    double[] x = chart.state(y);
    double[] foot = end.set().point();
    double[] offset = chart.offset(x, foot);
    double[] hessian = end.hessian(y).clone();
    for (int i = 0; i < y.length; i++) {
      double length = leash * chart.unit(i, foot);
      double d = offset[chart.variable(i)] / length;
      double slope = chart.slope(i, x) / length;
      hessian[i * y.length + i] +=
          4 * cost * d * d * slope * (3 * slope + Math.max(0, d) * chart.bend(i));
    }
    return hessian;
  }
}
