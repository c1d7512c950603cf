package org.quasipotential.model;

import java.util.Arrays;
import org.quasipotential.expression.Kernel;

/**
 * Derivatives along an axis by central differences of fourth order. The step shrinks until those of
 * second order at h and 2h agree, or until rounding takes over. It is one thread's workspace.
 */
final class Slopes {
  private static final int[] OFFSETS = {1, -1, 2, -2};
  private static final int TRIES = 8;

  private final Scales scales;
  private final double[] point;
  private final double[][] f;
  private final double[] slopes;
  private final double[] errors;
  private final double[] sizes;
  private final boolean[] settled;

  /** A workspace for functions with so many components. */
  Slopes(int length, Scales scales) {
    this.scales = scales;
    point = new double[scales.dimension()];
    f = new double[OFFSETS.length][length];
    slopes = new double[length];
    errors = new double[length];
    sizes = new double[length];
    settled = new boolean[length];
  }

  /** The function's derivatives, in an array that the next call overwrites. */
  double[] of(Kernel function, double[] x, int axis) {
    System.arraycopy(x, 0, point, 0, point.length);
    Arrays.fill(slopes, Double.NaN);
    Arrays.fill(errors, Double.POSITIVE_INFINITY);
    Arrays.fill(sizes, 0);
    Arrays.fill(settled, false);
    double step = scales.smoothStep(axis, x[axis]);
    boolean open = true;
    for (int k = 0; open && k < TRIES && step > 64 * Math.ulp(x[axis]); k++, step /= 8) {
      double h = (x[axis] + step) - x[axis];
      for (int side = 0; side < OFFSETS.length; side++) {
        point[axis] = x[axis] + OFFSETS[side] * h;
        function.at(point, f[side]);
      }
      open = false;
      for (int c = 0; c < slopes.length; c++) {
        settled[c] = settled[c] || improve(c, h);
        open |= !settled[c];
      }
    }
    return slopes;
  }

  /** Takes the estimate at this step if it is the best so far, and says whether to stop. */
  private boolean improve(int c, double h) {
    double fine = (f[0][c] - f[1][c]) / (2 * h);
    double coarse = (f[2][c] - f[3][c]) / (4 * h);
    double error = Math.abs(fine - coarse);
    if (Double.isNaN(error)) {
      return false;
    }
    sizes[c] = Math.max(sizes[c], Math.max(Math.abs(f[2][c]), Math.abs(f[3][c])));
    boolean rounding = error * h <= 1e-8 * sizes[c];
    boolean agree = error <= 1e-4 * Math.abs(fine);
    if (error < errors[c] || agree) {
      errors[c] = error;
      slopes[c] = fine + (fine - coarse) / 3;
    }
    return agree || rounding;
  }
}
