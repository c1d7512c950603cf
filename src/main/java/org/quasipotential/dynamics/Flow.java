package org.quasipotential.dynamics;

import org.quasipotential.model.Model;
import org.quasipotential.numerics.Spectrum;
import org.quasipotential.support.Progress;

/**
 * The noise-free flow ẋ = b(x), stiff or not. Each method takes a scale: a typical length of each
 * variable, such as the box's widths (see {@link Scales}).
 */
public final class Flow {
  private Flow() {}

  /**
   * Where the flow takes x in the end. To sort many points among known sets, use {@link Basins}.
   */
  public static Destination destination(
      Model model, double[] x, double[] scale, Progress progress) {
    return Arrival.follow(new Dynamics(model), x, scale, progress);
  }

  /**
   * The time that an explicit step must resolve at x: 1/|λ| for the Jacobian's largest eigenvalue,
   * and less in a weakly damped spiral, whose damping the step's own error would otherwise undo. It
   * is infinite where the Jacobian is 0 or does not exist.
   */
  public static double timeScale(Model model, double[] x) {
    Spectrum spectrum = Spectrum.of(Linearisation.jacobian(model, x));
    double time = Double.POSITIVE_INFINITY;
    for (int e = 0; e < x.length; e++) {
      double size = Math.hypot(spectrum.real()[e], spectrum.imaginary()[e]);
      double damping = Math.max(1e-3, Math.abs(spectrum.real()[e]) / size);
      double own = Math.min(1, Math.cbrt(40 * damping)) / size;
      time = own < time ? own : time;
    }
    return time;
  }
}
