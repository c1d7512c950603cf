package org.quasipotential.action.reach;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.quasipotential.dynamics.Equilibrium;
import org.quasipotential.dynamics.Invariant;
import org.quasipotential.model.Model;
import org.quasipotential.numerics.Lu;
import org.quasipotential.numerics.Lyapunov;
import org.quasipotential.numerics.Matrices;
import org.quasipotential.numerics.Spectrum;

/**
 * An equilibrium x*, near which Q = ½ δᵀPδ with δ = x − x*.
 *
 * <p>At an attractor P is the inverse of the Lyapunov covariance. A saddle is left for nothing
 * along its unstable direction u, so there P = ΠᵀC⁻¹Π, where Π removes the part along u and C is
 * the covariance of the rest.
 */
final class PointOrigin extends Origin {
  /** A path may start along u until {@link #distance} is this share of the saddle's barrier. */
  private static final double FREE = 0.02;

  private final Equilibrium equilibrium;

  /** Beyond |wall·δ| = 1, Q rises steeply, lest a path start where the flow never gets. */
  private final double[] wall;

  private final double rise;
  private final double[] centre;
  private final double[] covariance;
  private final double[] precision;
  private final double[] metric;
  private final double[] inverseJacobian;

  /** J + DP, with which paths leave. */
  private final double[] leaving;

  private final Rates rates;

  /** A saddle is given the attractor before it. */
  PointOrigin(
      Model model, boolean[] positive, double height, Equilibrium set, @Nullable Origin well) {
    super(model, positive, height);
    equilibrium = set;
    int n = model.dimension();
    centre = set.point();
    double[] diffusion = new double[n * n];
    model.diffusion(centre, diffusion);

    double[] jacobian = set.jacobian();
    Spectrum spectrum = new Spectrum(set.real(), set.imaginary());
    if (well == null) {
      wall = new double[n];
      rise = 0;
      covariance = regular(Lyapunov.solve(jacobian, diffusion));
      precision = Matrices.symmetric(Matrices.inverse(covariance));
    } else {
      double[] before = well.covariance();
      covariance = before;
      double[] u = spectrum.rightVector(jacobian, 0);
      double[] left = spectrum.leftVector(jacobian, 0);
      double[] along = outer(u, Matrices.times(1 / Matrices.dot(u, left), left));
      double[] across = Matrices.minus(Matrices.identity(n), along);
      double[] turned = Matrices.plus(jacobian, -2 * set.real()[0], along);
      double[] rest = Lyapunov.solve(turned, Matrices.congruent(across, diffusion));
      // Any variance along u makes C regular, and Π removes it again.
      double filling = 1 / Matrices.dot(u, Matrices.solve(before, u));
      rise = height - well.height();
      wall =
          Matrices.times(1 / (Matrices.dot(u, left) * Math.sqrt(2 * FREE * rise * filling)), left);
      double[] filled = Matrices.plus(Matrices.plus(rest, filling, outer(u, u)), 1e-9, before);
      precision =
          Matrices.symmetric(
              Matrices.congruent(Matrices.transpose(across), Matrices.inverse(filled)));
    }
    metric = well == null ? precision : Matrices.inverse(covariance);
    inverseJacobian = Matrices.inverse(jacobian);
    leaving = Matrices.plus(jacobian, 1, Matrices.product(diffusion, precision));
    double turning = 0;
    for (int e = 0; e < n; e++) {
      boolean lasts = Math.abs(set.real()[e]) < 3 * spectrum.slowest();
      turning = lasts ? Math.max(turning, Math.abs(set.imaginary()[e])) : turning;
    }
    rates = new Rates(spectrum.slowest(), turning, spectrum.fastest());
  }

  @Override
  public Invariant set() {
    return equilibrium;
  }

  @Override
  double cost(double[] x, double[] gradient) {
    double[] offset = offset(centre, x);
    double[] slope = Matrices.apply(precision, offset);
    double along = Matrices.dot(wall, offset);
    double beyond = Math.signum(along) * Math.max(0, Math.abs(along) - 1);
    System.arraycopy(Matrices.plus(slope, rise * beyond, wall), 0, gradient, 0, x.length);
    return (Matrices.dot(slope, offset) + rise * beyond * beyond) / 2;
  }

  @Override
  double distance(double[] x) {
    return Matrices.form(metric, offset(centre, x)) / 2;
  }

  @Override
  double[] hessian(double[] x) {
    boolean beyond = Math.abs(Matrices.dot(wall, offset(centre, x))) > 1;
    return beyond ? Matrices.plus(precision, rise, outer(wall, wall)) : precision;
  }

  /** By Crank and Nicolson's steps, which keep a spiral's size, after one that damps fast modes. */
  @Override
  double[] before(double[] x, double time) {
    int count = 4 + (int) Math.min(400, 4 * time * Math.max(rates.slow(), rates.turning()));
    double half = time / (2 * count + 1);
    Lu implicit = Lu.of(Matrices.plus(Matrices.identity(x.length), half, leaving));
    double[] offset = implicit.solve(offset(centre, x));
    for (int step = 0; step < count; step++) {
      offset = Matrices.minus(Matrices.times(2, implicit.solve(offset)), offset);
    }
    double[] earlier = Matrices.plus(x, 1, Matrices.minus(offset, offset(centre, x)));
    Arrays.setAll(
        earlier,
        i -> positive()[i] ? Math.max(earlier[i], Math.min(x[i], centre[i]) / 4) : earlier[i]);
    return earlier;
  }

  @Override
  double[] covariance() {
    return covariance;
  }

  @Override
  Rates rates() {
    return rates;
  }

  /** H may vanish by chance, so the cost of the drift's departure from linearity is added. */
  @Override
  double error(double[] x) {
    double[] drift = new double[x.length];
    model().drift(x, drift);
    double[] aside = Matrices.minus(Matrices.apply(inverseJacobian, drift), offset(centre, x));
    return super.error(x) + Matrices.form(metric, aside) / 2;
  }

  /** Noise that comes through a long chain leaves a covariance singular to rounding. */
  private static double[] regular(double[] covariance) {
    int n = Matrices.order(covariance);
    for (int i = 0; i < n; i++) {
      covariance[i * n + i] *= 1 + 1e-10;
    }
    return covariance;
  }

  private static double[] outer(double[] u, double[] v) {
    double[] outer = new double[u.length * u.length];
    for (int e = 0; e < outer.length; e++) {
      outer[e] = u[e / u.length] * v[e % u.length];
    }
    return outer;
  }
}
