package org.quasipotential.dynamics;

import java.util.Arrays;
import org.quasipotential.numerics.Cholesky;
import org.quasipotential.numerics.Lu;
import org.quasipotential.numerics.Lyapunov;
import org.quasipotential.numerics.Matrices;

/**
 * An ellipsoid δᵀΣ⁻¹δ < r² round a stable equilibrium that the flow does not leave. The linearised
 * flow keeps to it for any r, because Σ solves a Lyapunov equation, and r is so small that the
 * nonlinear terms are slight beside the damping. A trajectory that enters it has arrived.
 */
final class Trap {
  /** A point this close, in the equilibrium's own lengths, has arrived whatever the ellipsoid. */
  private static final double TOUCHING = 1e-8;

  private static final double AT_A_KINK = 1e-5;

  private final Dynamics dynamics;
  private final double[] centre;
  private final double[] own;
  private final double[] blur;
  private final boolean smooth;
  private final Lu jacobian;
  private final double damping;
  private final double[] shape;
  private final Cholesky factor;
  private final double[] reach;
  private double radius;

  /** The lengths are the equilibrium's own; see {@link Lengths#at}. */
  Trap(Dynamics dynamics, Equilibrium equilibrium, double[] own, double[] blur) {
    this.blur = blur;
    this.dynamics = dynamics;
    this.own = own;
    int n = own.length;
    centre = equilibrium.point();
    smooth = equilibrium.smooth();
    jacobian = Dynamics.factors(equilibrium.jacobian(), own);
    double least = 1;
    double[] forcing = new double[n * n];
    for (int a = 0; a < n; a++) {
      double real = equilibrium.real()[a];
      least = Math.min(least, -real / Math.hypot(real, equilibrium.imaginary()[a]));
      double rate = Math.abs(equilibrium.jacobian()[a * n + a]) - equilibrium.real()[0];
      forcing[a * n + a] = rate * own[a] * own[a];
    }
    damping = least;
    dynamics.spend(60);
    shape = Lyapunov.solve(equilibrium.jacobian(), forcing);
    factor = Cholesky.of(shape);
    reach = new double[n];
    Arrays.setAll(reach, a -> Math.sqrt(shape[a * n + a]));
    radius = factor.definite() && smooth ? 0.5 / Scales.norm(reach, own) : 0;
    while (radius > 0 && !linearOnRim()) {
      radius = radius * Scales.norm(reach, own) > TOUCHING ? radius / 3 : 0;
    }
  }

  /** The direction in which the flow lets one variable stray farthest, one own length long. */
  double[] direction(int axis) {
    int n = own.length;
    double[] direction = Arrays.copyOfRange(shape, axis * n, axis * n + n);
    if (!factor.definite()) {
      Arrays.setAll(direction, a -> a == axis ? 1 : 0);
    }
    return Matrices.times(1 / Scales.norm(direction, own), direction);
  }

  boolean holds(double[] x) {
    double touching = smooth ? TOUCHING : AT_A_KINK;
    boolean touches = true;
    for (int a = 0; a < own.length; a++) {
      double offset = Math.abs(Angles.wrap(x[a] - centre[a], dynamics.periods[a]));
      boolean near = offset <= touching * own[a] + 100 * blur[a] + 1e-12 * Math.abs(centre[a]);
      if (!near && !(offset < radius * reach[a])) {
        return false;
      }
      touches &= near;
    }
    if (touches) {
      return true;
    }
    double[] offset = Matrices.minus(Angles.near(x, centre, dynamics.periods), centre);
    double[] image = new double[own.length];
    factor.solve(offset, image);
    return Matrices.dot(offset, image) < radius * radius && linear(offset);
  }

  /** Tries the points of the rim at which each variable is greatest and least, and oblique ones. */
  private boolean linearOnRim() {
    int n = own.length;
    double[] lower = factor.lower();
    for (int probe = 0; probe < 2 * n + Scales.probes(n); probe++) {
      int axis = probe / 2;
      double[] offset =
          axis < n
              ? Matrices.times(
                  (probe % 2 == 0 ? 1 : -1) * radius / reach[axis],
                  Arrays.copyOfRange(shape, axis * n, axis * n + n))
              : Matrices.times(
                  radius / Math.sqrt(n), Matrices.apply(lower, Scales.signs(n, probe - 2 * n)));
      double[] x = dynamics.walls.within(centre, Matrices.plus(centre, 1, offset), 0);
      if (!linear(Matrices.minus(x, centre))) {
        return false;
      }
    }
    return true;
  }

  /** Whether J⁻¹ b is nearly the offset. Beyond a face of its domain a drift may be undefined. */
  private boolean linear(double[] offset) {
    double[] excess =
        Matrices.minus(jacobian.solve(dynamics.drift(Matrices.plus(centre, 1, offset))), offset);
    return !(Scales.norm(excess, own)
        > 0.1 * damping * Scales.norm(offset, own) + TOUCHING / 100 + 10 * Scales.norm(blur, own));
  }
}
