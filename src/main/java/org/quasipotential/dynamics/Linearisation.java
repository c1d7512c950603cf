package org.quasipotential.dynamics;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.quasipotential.model.Model;
import org.quasipotential.model.StateSpace;
import org.quasipotential.numerics.Lu;
import org.quasipotential.numerics.Matrices;
import org.quasipotential.numerics.Spectrum;

/** Tells smooth equilibria from kinked and degenerate ones, and gives each its Jacobian. */
final class Linearisation {
  /** A rate this much slower than the fastest cannot be told from 0. */
  private static final double SLOWEST = 1e-13;

  /** Nor can a damping this much slower than its own frequency. */
  private static final double LEAST_DAMPING = 1e-10;

  /** The half-width, in scales, of the cube over which a kink is averaged. */
  private static final double CUBE = 1e-5;

  private Linearisation() {}

  static double[] jacobian(Model model, double[] x) {
    double[] jacobian = new double[model.dimension() * model.dimension()];
    jacobian(model, x, jacobian);
    return jacobian;
  }

  /**
   * Writes the Jacobian; on a face of the amounts or beyond, that just inside it. A rate may have a
   * corner on the face, or be 0/0 there, and only its inner side counts.
   */
  static void jacobian(Model model, double[] x, double[] jacobian) {
    double[] inside = lifted(model, x);
    model.jacobian(inside != null ? inside : x, jacobian);
    for (int e = 0; e < jacobian.length && inside != null; e++) {
      double size = Math.abs(jacobian[e]);
      jacobian[e] = size < 1e-35 ? 0 : size > 1e35 ? Double.NaN : jacobian[e];
    }
  }

  /** The point with a trace of each amount that is absent at x; null if none is. */
  static double @Nullable [] lifted(Model model, double[] x) {
    StateSpace space = model.space();
    double[] inside = null;
    for (int a = 0; a < model.dimension(); a++) {
      if (x[a] <= 0 && space.isConfined(a)) {
        inside = inside != null ? inside : x.clone();
        inside[a] = 1e-90;
      }
    }
    return inside;
  }

  static double[] drift(Model model, double[] x) {
    double[] b = new double[model.dimension()];
    model.drift(x, b);
    return b;
  }

  /**
   * Classifies a zero of the drift. It is smooth and hyperbolic if the Jacobian hardly changes
   * nearby, even along its slowest direction. At a kink it jumps, but the mean Jacobian over a cube
   * does not depend on the cube's size; at a degenerate zero the slowest rate depends on it.
   */
  static Equilibrium at(Dynamics dynamics, double[] x, double[] wideScale) {
    Model model = dynamics.model;
    dynamics.spend(40);
    double[] scale = Scales.local(model, x, dynamics.scaleAt(x, wideScale));
    double[] exact = jacobian(model, x);
    if (steady(dynamics, x, exact, 1e-7, scale)
        || (exact.length > 1 && stiff(dynamics, x, exact, scale))) {
      return equilibrium(dynamics, x, exact, true, true);
    } else if (dynamics.walls.touch(x)) {
      // A rate that is cut off at 0 has a corner on the face, of which only the inner side counts.
      double[] inner = jacobian(model, probe(dynamics, x, 1, 1e-12, scale));
      boolean steady = steady(dynamics, x, inner, 1e-7, scale);
      return equilibrium(
          dynamics, x, steady || !Matrices.finite(exact) ? inner : exact, steady, true);
    }
    dynamics.spend(100);
    double[] mean = mean(model, x, CUBE, scale);
    Spectrum spectrum = Spectrum.of(mean);
    double[] aside = Scales.corner(x, 0, CUBE / 100, scale);
    if (alike(spectrum, Spectrum.of(mean(model, x, 4 * CUBE, scale)))
        && alike(spectrum, Spectrum.of(mean(model, aside, CUBE, scale)))) {
      return equilibrium(dynamics, x, mean, true, false);
    }
    boolean smooth = Matrices.finite(exact);
    return equilibrium(dynamics, x, smooth ? exact : mean, false, smooth);
  }

  /**
   * Whether the Jacobian is steady much closer by. In a stiff model a slow rate is a difference of
   * fast ones, and changes quickly. Newton's method must have found the zero far better than that.
   */
  private static boolean stiff(Dynamics dynamics, double[] x, double[] exact, double[] scale) {
    double[] step = Dynamics.factors(exact, scale).solve(dynamics.drift(x));
    return Scales.norm(step, scale) < 1e-12 && steady(dynamics, x, exact, 1e-10, scale);
  }

  private static Equilibrium equilibrium(
      Dynamics dynamics, double[] x, double[] jacobian, boolean hyperbolic, boolean smooth) {
    Spectrum spectrum = Spectrum.of(jacobian);
    double[] real = spectrum.real();
    boolean resolved = true;
    for (int e = 0; e < real.length; e++) {
      double least =
          SLOWEST * spectrum.fastest() + LEAST_DAMPING * Math.abs(spectrum.imaginary()[e]);
      if (!(Math.abs(real[e]) > least)) {
        real[e] = 0;
        resolved = false;
      }
    }
    return new Equilibrium(
        x.clone(),
        jacobian,
        real,
        spectrum.imaginary(),
        hyperbolic && resolved,
        smooth,
        dynamics.periods);
  }

  /** Whether J⁻¹ ΔJ has only small eigenvalues, by the power method, at some corners of a cube. */
  private static boolean steady(
      Dynamics dynamics, double[] x, double[] exact, double factor, double[] scale) {
    Lu lu = Dynamics.factors(exact, scale);
    if (lu.sign() == 0 || !Matrices.finite(exact)) {
      return false;
    }
    double size = Matrices.largest(Matrices.scaled(exact, scale));
    for (int corner = 0; corner < Scales.probes(x.length); corner++) {
      double[] there = jacobian(dynamics.model, probe(dynamics, x, corner, factor, scale));
      // Beyond a face of its domain a drift may be undefined.
      if (Matrices.finite(there)) {
        double[] change = Matrices.minus(there, exact);
        double[] v = Scales.oblique(x.length);
        Arrays.setAll(v, a -> v[a] * scale[a]);
        double[] once = lu.solve(Matrices.apply(change, v));
        double[] twice = lu.solve(Matrices.apply(change, once));
        double[] thrice = lu.solve(Matrices.apply(change, twice));
        if (!(Matrices.largest(Matrices.scaled(change, scale)) <= 0.01 * size
            && Scales.norm(thrice, scale) <= 0.01 * Scales.norm(once, scale))) {
          return false;
        }
      }
    }
    return true;
  }

  /** A corner of a small cube, folded onto the inner side of the faces that x lies on. */
  private static double[] probe(
      Dynamics dynamics, double[] x, int corner, double factor, double[] scale) {
    double[] there = Scales.corner(x, corner, factor, scale);
    for (int a = 0; a < x.length; a++) {
      there[a] = dynamics.walls.confined()[a] ? Math.abs(there[a]) : there[a];
    }
    dynamics.walls.fit(there, factor);
    return there;
  }

  private static boolean alike(Spectrum one, Spectrum other) {
    return Math.abs(one.slowest() - other.slowest()) < 0.1 * one.slowest()
        && Math.abs(one.fastest() - other.fastest()) < 0.1 * one.fastest();
  }

  /** The Jacobian where it exists, and its mean over a small cube where it does not. */
  static double[] jacobianOrMean(Model model, double[] x, double[] scale) {
    double[] exact = jacobian(model, x);
    return Matrices.finite(exact) ? exact : mean(model, x, CUBE, scale);
  }

  /** The linear map that fits the drift best at the corners of a cube about x. */
  private static double[] mean(Model model, double[] x, double factor, double[] scale) {
    int n = x.length;
    int corners = Scales.corners(n);
    double[] mean = new double[n * n];
    for (int corner = 0; corner < corners; corner++) {
      double[] there = Scales.corner(x, corner, factor, scale);
      double[] b = drift(model, there);
      for (int e = 0; e < n * n; e++) {
        mean[e] += b[e / n] / (there[e % n] - x[e % n]) / corners;
      }
    }
    return mean;
  }
}
