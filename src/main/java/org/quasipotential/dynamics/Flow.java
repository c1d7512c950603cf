package org.quasipotential.dynamics;

import java.util.Optional;
import java.util.function.Predicate;
import org.quasipotential.model.Model;
import org.quasipotential.numerics.Integrator;
import org.quasipotential.numerics.Spectrum;
import org.quasipotential.support.Progress;

/**
 * The noise-free flow ẋ = b(x), stiff or not. Each method takes a scale: a typical length of each
 * variable, such as the box's widths (see {@link Scales}).
 */
public final class Flow {
  private Flow() {}

  /** The point that x has become after a time, which may be negative; empty if it blows up. */
  public static Optional<double[]> after(Model model, double[] x, double time, double[] scale) {
    Integrator integrator = new Dynamics(model).integrator(time < 0 ? -1 : 1, 1e-8, scale);
    integrator.start(x);
    return integrator.advanceTo(Math.abs(time)) ? Optional.of(integrator.x()) : Optional.empty();
  }

  /**
   * The trajectory from x, forward or backward in time, in steps of at most 1% of the scale. It
   * ends at the first point that meets the condition, after {@code steps} steps, or where the drift
   * is not finite.
   */
  public static double[][] until(
      Model model,
      double[] x,
      boolean forward,
      double[] scale,
      int steps,
      Predicate<double[]> end) {
    Integrator integrator = new Dynamics(model).integrator(forward ? 1 : -1, 1e-7, scale);
    integrator.limitMoves(0.01);
    integrator.start(x);
    Trajectory trajectory = Trajectory.from(integrator);
    while (trajectory.size() <= steps
        && !end.test(trajectory.last())
        && integrator.step(Double.POSITIVE_INFINITY)) {
      trajectory.add(integrator);
    }
    return trajectory.points().toArray(new double[0][]);
  }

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
