package org.quasipotential.numerics;

import java.util.function.BiConsumer;

/** The equation ẋ = f(x). One that depends on the time takes it as a variable with ṫ = 1. */
@FunctionalInterface
public interface Ode {
  /** Writes f(x), which is not finite where the equation is undefined. */
  void derivative(double[] x, double[] f);

  /** Writes ∂f/∂x row by row, or returns false to have it taken by differences. */
  default boolean jacobian(double[] x, double[] jacobian) {
    return false;
  }

  /** An equation with a known Jacobian. */
  static Ode of(Ode derivative, BiConsumer<double[], double[]> jacobian) {
    return new Ode() {
      @Override
      public void derivative(double[] x, double[] f) {
        derivative.derivative(x, f);
      }

      @Override
      public boolean jacobian(double[] x, double[] matrix) {
        jacobian.accept(x, matrix);
        return true;
      }
    };
  }

  /** The same equation with time running backward. */
  default Ode reversed() {
    Ode forward = this;
    return new Ode() {
      @Override
      public void derivative(double[] x, double[] f) {
        forward.derivative(x, f);
        negate(f);
      }

      @Override
      public boolean jacobian(double[] x, double[] matrix) {
        boolean known = forward.jacobian(x, matrix);
        negate(matrix);
        return known;
      }
    };
  }

  private static void negate(double[] values) {
    for (int e = 0; e < values.length; e++) {
      values[e] = -values[e];
    }
  }
}
