package org.quasipotential.dynamics;

import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.quasipotential.model.Model;
import org.quasipotential.numerics.Lu;
import org.quasipotential.numerics.Matrices;

/** Finds zeros of the drift by Newton's method, and decides what counts as one. */
public final class Equilibria {
  private static final int ITERATIONS = 100;

  /** So many shortened steps show that a guess is hopeless. */
  private static final int MOST_DAMPED = 25;

  /** The drift at a zero is less than a move by this share of the scale would make it. */
  private static final double RESIDUAL = 1e-9;

  private Equilibria() {}

  /**
   * The equilibrium that Newton's method reaches from a guess.
   *
   * @param scale a typical length of each variable, such as the box's widths
   */
  public static Optional<Equilibrium> near(Model model, double[] guess, double[] scale) {
    Dynamics dynamics = new Dynamics(model);
    double[] x = zero(dynamics, guess, scale);
    return x == null ? Optional.empty() : Optional.of(Linearisation.at(dynamics, x, scale));
  }

  /**
   * The check that every equilibrium passes: each component of the drift is as small as a move by
   * 10⁻⁹ of the scale, or the rounding of x, would make it.
   */
  static boolean vanishes(Dynamics dynamics, double[] x, double[] jacobian, double[] scale) {
    double[] b = dynamics.drift(x);
    int n = b.length;
    for (int r = 0; r < n; r++) {
      double allowed = 0;
      for (int c = 0; c < n; c++) {
        allowed += Math.abs(jacobian[r * n + c]) * (RESIDUAL * scale[c] + 1e-13 * Math.abs(x[c]));
      }
      if (b[r] != 0 && !(Math.abs(b[r]) <= allowed)) {
        return false;
      }
    }
    return true;
  }

  /** Whether b tends to 0 at x. In the middle of a jump it is 0 only by convention. */
  static boolean vanishesNear(Dynamics dynamics, double[] x, double[] scale) {
    for (int corner = 0; corner < Scales.probes(x.length); corner++) {
      double near = Scales.norm(dynamics.drift(Scales.corner(x, corner, 1e-8, scale)), scale);
      double far = Scales.norm(dynamics.drift(Scales.corner(x, corner, 1e-3, scale)), scale);
      if (near > far / 2) {
        return false;
      }
    }
    return true;
  }

  /** Orders points by their coordinates, passing over differences that are only rounding. */
  static int compare(double[] x, double[] y, double[] scale) {
    int order = 0;
    for (int a = 0; a < scale.length && order == 0; a++) {
      order = Long.compare(Math.round(1e7 * x[a] / scale[a]), Math.round(1e7 * y[a] / scale[a]));
    }
    return order;
  }

  /** The zero that Newton's method reaches without crossing a face, if it passes the check. */
  static double @Nullable [] zero(Dynamics dynamics, double[] guess, double[] scale) {
    double[] x = newton(dynamics, dynamics.walls.clamped(guess), scale);
    if (x == null) {
      return null;
    }
    double[] here = dynamics.scaleAt(x, scale);
    double[] jacobian = dynamics.slopes(x, here);
    double[] tidy = tidied(dynamics, x, jacobian, scale);
    if (!vanishesNear(dynamics, tidy, here)) {
      return null;
    } else if (vanishes(dynamics, tidy, jacobian, here)) {
      return tidy;
    }
    return vanishes(dynamics, x, jacobian, here) ? x : null;
  }

  /**
   * Each step is halved until the next correction is smaller. That test, unlike one on |b|, does
   * not depend on how stiff the equations are.
   */
  private static double @Nullable [] newton(Dynamics dynamics, double[] guess, double[] wide) {
    double[] x = guess;
    double[] b = dynamics.drift(x);
    int damped = 0;
    for (int iteration = 0; iteration < ITERATIONS && Matrices.finite(b); iteration++) {
      if (Matrices.largest(b) == 0) {
        return x;
      }
      double[] scale = dynamics.scaleAt(x, wide);
      Lu lu = Dynamics.factors(dynamics.slopes(x, scale), scale);
      double[] step = lu.solve(b);
      double size = Scales.norm(step, scale);
      if (!Double.isFinite(size) || damped > MOST_DAMPED) {
        return null;
      } else if (size <= Scales.rounding(x, scale)) {
        return dynamics.walls.clamped(Matrices.minus(x, step));
      }
      boolean moved = false;
      for (double share = 1; share > 1e-3 && !moved; share /= 2) {
        double[] next = dynamics.walls.within(x, Matrices.plus(x, -share, step), 0.01);
        dynamics.derivative(next, b);
        if (Scales.norm(lu.solve(b), scale) < (1 - share / 4) * size) {
          x = next;
          moved = true;
          damped += share < 1 ? 1 : 0;
        }
      }
      if (!moved) {
        // Rounding in the drift of a stiff model blurs its zeros along the slow directions.
        return size < 1e-6 + 1e3 * Scales.rounding(x, scale) ? x : null;
      }
    }
    return null;
  }

  /**
   * Makes coordinates that are 0 but for rounding exactly 0, since faces and kinks lie there. An
   * amount that is still being made there gets the trace at which that is balanced.
   */
  private static double[] tidied(Dynamics dynamics, double[] x, double[] jacobian, double[] scale) {
    int n = x.length;
    double[] tidy = new double[n];
    Arrays.setAll(tidy, a -> Math.abs(x[a]) < 1e-14 * scale[a] ? 0 : x[a]);
    for (boolean made = dynamics.walls.any(); made; ) {
      made = false;
      double[] b = dynamics.drift(tidy);
      for (int a = 0; a < n; a++) {
        double trace = -b[a] / jacobian[a * n + a];
        if (dynamics.walls.confined()[a] && tidy[a] == 0 && b[a] > 0 && trace > 1e-100 * scale[a]) {
          tidy[a] = trace < 1e-13 * scale[a] ? trace : Math.max(x[a], 1e-100 * scale[a]);
          made = true;
        }
      }
    }
    return tidy;
  }
}
