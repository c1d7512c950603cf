package org.quasipotential.model;

import org.quasipotential.expression.Kernel;

/**
 * A function with its isolated 0/0s filled in by the mean of its limits along the axes. That is the
 * true value of v/(1 − exp(−v)) at v = 0, and 0 for x/√(x² + y²) on the z axis. In more than three
 * variables, one line oblique to all the axes serves for them.
 */
final class Bridge implements Kernel {
  private final Kernel function;
  private final int length;
  private final int n;
  private final ThreadLocal<Approach> approaches;

  Bridge(Kernel function, int length, Scales scales) {
    this.function = function;
    this.length = length;
    n = scales.dimension();
    approaches =
        ThreadLocal.withInitial(() -> new Approach(length, Approach.Quantity.VALUE, scales));
  }

  @Override
  public void at(double[] x, double[] out) {
    function.at(x, out);
    double sum = 0;
    for (int c = 0; c < length; c++) {
      sum += out[c];
    }
    if (Double.isNaN(sum)) {
      mend(x, out);
    }
  }

  /** Replaces each NaN among the function's values at x by its limit, if it has one. */
  void mend(double[] x, double[] out) {
    for (int a = 0; a < n; a++) {
      if (!Double.isFinite(x[a])) {
        return;
      }
    }
    if (n > 3) {
      mendAlong(approaches.get(), function, length, x, n, out);
      return;
    }
    for (int c = 0; c < length; c++) {
      if (Double.isNaN(out[c])) {
        double limit = limit(x, c);
        out[c] = Double.isFinite(limit) ? limit : Double.NaN;
      }
    }
  }

  /** Replaces each NaN among a function's values at x by its limit along one oblique line. */
  static void mendObliquely(Kernel function, int length, Scales scales, double[] x, double[] out) {
    Approach approach = new Approach(length, Approach.Quantity.VALUE, scales);
    mendAlong(approach, function, length, x, scales.dimension(), out);
  }

  private static void mendAlong(
      Approach approach, Kernel function, int length, double[] x, int axis, double[] out) {
    approach.aim(x, axis);
    for (int c = 0; c < length; c++) {
      if (Double.isNaN(out[c]) && approach.isDefinedNearby(function, c)) {
        double limit = approach.limit(function, c);
        out[c] = Double.isFinite(limit) ? limit : Double.NaN;
      }
    }
  }

  private double limit(double[] x, int component) {
    Approach approach = approaches.get();
    double sum = 0;
    int count = 0;
    for (int axis = 0; axis < n || (axis == n && count == 0); axis++) {
      approach.aim(x, axis);
      double limit = approach.limit(function, component);
      if (!Double.isNaN(limit)) {
        sum += limit;
        count++;
      }
    }
    return count == 0 ? Double.NaN : sum / count;
  }
}
