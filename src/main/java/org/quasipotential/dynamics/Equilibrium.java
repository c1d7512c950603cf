package org.quasipotential.dynamics;

import java.util.Arrays;
import org.quasipotential.numerics.Spectrum;

/**
 * A point where the drift vanishes.
 *
 * @param jacobian ∂b/∂x row by row; where b has a kink, its mean over a small cube
 * @param real the real parts of the Jacobian's eigenvalues, the largest first
 * @param imaginary their imaginary parts
 * @param smooth whether the drift is differentiable here
 */
public record Equilibrium(
    double[] point,
    double[] jacobian,
    double[] real,
    double[] imaginary,
    boolean hyperbolic,
    boolean smooth,
    double[] periods)
    implements Invariant {

  @Override
  public double[] point() {
    return point.clone();
  }

  @Override
  public double[][] points() {
    return new double[][] {point};
  }

  @Override
  public int unstable() {
    return (int) Arrays.stream(real).filter(rate -> rate > 0).count();
  }

  /**
   * {@code stable node}, {@code stable focus}, {@code saddle}, {@code saddle-focus}, {@code
   * unstable node}, {@code unstable focus} or {@code degenerate}.
   */
  public String kind() {
    boolean turns = false;
    for (int e = 0; e < real.length; e++) {
      // Rounding splits a multiple eigenvalue by up to the cube root of its own size.
      turns |= Math.abs(imaginary[e]) > 1e-4 * Math.abs(real[e]);
    }
    if (!hyperbolic) {
      return "degenerate";
    } else if (unstable() == 0 || unstable() == real.length) {
      return (unstable() == 0 ? "stable " : "unstable ") + (turns ? "focus" : "node");
    }
    return turns ? "saddle-focus" : "saddle";
  }

  /**
   * A unit vector along which the flow leaves fastest, with its largest component positive: the
   * eigenvector of the first eigenvalue, or a vector in its plane if it is complex.
   */
  public double[] unstableDirection() {
    return new Spectrum(real, imaginary).rightVector(jacobian, 0);
  }
}
