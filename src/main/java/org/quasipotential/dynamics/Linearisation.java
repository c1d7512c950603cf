package org.quasipotential.dynamics;

import org.quasipotential.model.Model;
import org.quasipotential.numerics.Matrices;
import org.quasipotential.numerics.Spectrum;

/** Tells smooth equilibria from kinked and degenerate ones, and gives each its Jacobian. */
final class Linearisation {
  /** A rate this much slower than the fastest cannot be told from 0. */
  private static final double SLOWEST = 1e-11;

  /** The half-width, in scales, of the cube over which a kink is averaged. */
  private static final double CUBE = 1e-5;

  private Linearisation() {}

  static double[] jacobian(Model model, double[] x) {
    double[] jacobian = new double[model.dimension() * model.dimension()];
    model.jacobian(x, jacobian);
    return jacobian;
  }

  static double[] drift(Model model, double[] x) {
    double[] b = new double[model.dimension()];
    model.drift(x, b);
    return b;
  }

  /**
   * Classifies a zero of the drift. It is smooth and hyperbolic if the Jacobian and its slowest
   * rate hardly change nearby. At a kink they jump, but the mean Jacobian over a cube does not
   * depend on the cube's size; at a degenerate zero the slowest rate depends on it.
   */
  static Equilibrium at(Model model, double[] x, double[] wideScale) {
    double[] scale = Scales.local(model, x, wideScale);
    double[] exact = jacobian(model, x);
    Spectrum spectrum = Spectrum.of(exact);
    if (steady(model, x, exact, spectrum, scale)) {
      return equilibrium(x, exact, spectrum, true, true);
    }
    double[] mean = mean(model, x, CUBE, scale);
    Spectrum meanSpectrum = Spectrum.of(mean);
    double[] aside = Scales.corner(x, 0, CUBE / 100, scale);
    if (alike(meanSpectrum, Spectrum.of(mean(model, x, 4 * CUBE, scale)))
        && alike(meanSpectrum, Spectrum.of(mean(model, aside, CUBE, scale)))) {
      return equilibrium(x, mean, meanSpectrum, true, false);
    }
    return Matrices.finite(exact)
        ? equilibrium(x, exact, spectrum, false, true)
        : equilibrium(x, mean, meanSpectrum, false, false);
  }

  private static Equilibrium equilibrium(
      double[] x, double[] jacobian, Spectrum spectrum, boolean hyperbolic, boolean smooth) {
    boolean resolved = spectrum.slowest() > SLOWEST * spectrum.fastest();
    return new Equilibrium(
        x.clone(), jacobian, spectrum.real(), spectrum.imaginary(), hyperbolic && resolved, smooth);
  }

  private static boolean steady(
      Model model, double[] x, double[] exact, Spectrum spectrum, double[] scale) {
    double size = Matrices.largest(Matrices.scaled(exact, scale));
    for (int corner = 0; corner < 1 << x.length; corner++) {
      double[] there = jacobian(model, Scales.corner(x, corner, 1e-7, scale));
      double change = Matrices.largest(Matrices.scaled(Matrices.plus(there, -1, exact), scale));
      // Beyond a face of its domain a drift may be undefined.
      if (Matrices.finite(there)
          && !(change <= 0.01 * size && alike(spectrum, Spectrum.of(there)))) {
        return false;
      }
    }
    return Double.isFinite(size);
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
    double[] mean = new double[n * n];
    for (int corner = 0; corner < 1 << n; corner++) {
      double[] there = Scales.corner(x, corner, factor, scale);
      double[] b = drift(model, there);
      for (int e = 0; e < n * n; e++) {
        mean[e] += b[e / n] / (there[e % n] - x[e % n]) / (1 << n);
      }
    }
    return mean;
  }
}
