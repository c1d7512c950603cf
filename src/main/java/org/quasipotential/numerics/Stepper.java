package org.quasipotential.numerics;

/** One method of taking a step, whose length the {@link Integrator} chooses. */
sealed interface Stepper permits DormandPrince, Rosenbrock {
  /** The power of the step's length by which its error estimate grows. */
  int order();

  /** Prepares for steps from x, where the derivative is f. It keeps both arrays. */
  void begin(double[] x, double[] f);

  /**
   * Tries a step, and writes Δx, its error and the derivative at its end. It returns false if the
   * step is too long for the method to be tried at all.
   */
  boolean attempt(double h, double[] delta, double[] error, double[] fEnd);

  /** h|λ| for the last attempt and the fastest mode, roughly. */
  double stiffness(double h);

  /** Writes Δx after a share of the last attempt. */
  void interpolate(double h, double[] delta, double share, double[] out);
}
