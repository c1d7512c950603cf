package org.quasipotential.dynamics;

import java.util.List;
import org.quasipotential.model.Model;
import org.quasipotential.numerics.Lyapunov;
import org.quasipotential.numerics.Matrices;

/**
 * A stable equilibrium x*, near which U = ½ (x − x*)ᵀ Σ⁻¹ (x − x*) with Σ from {@link Lyapunov}.
 */
final class PointAttractor implements Attractor {
  private final Equilibrium equilibrium;
  private final double[] centre;
  private final double[] covariance;
  private final double[] hessian;
  private final List<String> warnings;

  PointAttractor(Model model, Equilibrium equilibrium, List<String> warnings) {
    this.equilibrium = equilibrium;
    this.warnings = List.copyOf(warnings);
    centre = equilibrium.point();
    double[] diffusion = new double[centre.length * centre.length];
    model.diffusion(centre, diffusion);
    covariance = Lyapunov.solve(equilibrium.jacobian(), diffusion);
    hessian = Matrices.inverse(covariance);
  }

  @Override
  public String kind() {
    return "equilibrium";
  }

  @Override
  public double[][] points() {
    return equilibrium.points();
  }

  @Override
  public double approximate(double[] x, int hint, double[] foot, double[] gradient) {
    int n = centre.length;
    double twice = 0;
    for (int r = 0; r < n; r++) {
      double slope = 0;
      for (int c = 0; c < n; c++) {
        slope += hessian[r * n + c] * offset(x, c);
      }
      twice += slope * offset(x, r);
      gradient[r] = slope;
      foot[r] = equilibrium.periods()[r] > 0 ? x[r] - offset(x, r) : centre[r];
    }
    return twice / 2;
  }

  private double offset(double[] x, int axis) {
    return Angles.wrap(x[axis] - centre[axis], equilibrium.periods()[axis]);
  }

  @Override
  public double[] covariance(int point) {
    return covariance.clone();
  }

  @Override
  public double[] spread() {
    double[] spread = new double[centre.length];
    for (int a = 0; a < spread.length; a++) {
      spread[a] = Math.sqrt(2 * covariance[a * spread.length + a]);
    }
    return spread;
  }

  @Override
  public Invariant set() {
    return equilibrium;
  }

  @Override
  public List<String> warnings() {
    return warnings;
  }
}
