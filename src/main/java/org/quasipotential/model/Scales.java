package org.quasipotential.model;

import org.jspecify.annotations.Nullable;

/** First guesses at the lengths over which a model varies, from its box or its starting point. */
record Scales(double[] init, @Nullable Box domain) {
  /** Below this, a starting value is taken for a 0 with rounding error rather than for a scale. */
  private static final double NEGLIGIBLE = 1e-14;

  /** Where the search begins when nothing tells a scale. */
  private static final double LONGEST = 1e12;

  int dimension() {
    return init.length;
  }

  /** A step along the axis that is well clear of rounding error, on any likely scale. */
  double longStep(int axis, double x) {
    return domain != null || size(axis, x) > NEGLIGIBLE ? stride(axis, x) : LONGEST;
  }

  /** A fair fraction of the axis's scale, or of 1 if that is longer and there is no box. */
  double stride(int axis, double x) {
    return domain != null ? domain.width(axis) / 64 : Math.max(size(axis, x), 1) / 4;
  }

  /** A length below which the model is taken to have no features, or 0 if none is known. */
  double shortStep(int axis, double x) {
    double length = domain != null ? domain.width(axis) : Math.abs(init[axis]);
    double size = Math.abs(x);
    return 1e-3 * (length == 0 ? size : size == 0 ? length : Math.min(length, size));
  }

  /** The step for plain differences, or 0 where x is too near 0 to tell a scale. */
  double differenceStep(int axis, double x) {
    if (domain != null) {
      return Math.max(7.3e-5 * domain.width(axis), 64 * Math.ulp(x));
    }
    double start = Math.abs(init[axis]);
    return Math.abs(x) >= 1e-3 * (start > NEGLIGIBLE ? start : 1) ? 7.3e-5 * Math.abs(x) : 0;
  }

  /** The step for differences of fourth order of a function that is smooth near x. */
  double smoothStep(int axis, double x) {
    double size = size(axis, x);
    double length = domain != null ? domain.width(axis) / 2 : size > 1e-6 ? size : 1;
    return Math.max(5e-4 * length, 1024 * Math.ulp(x));
  }

  private double size(int axis, double x) {
    return Math.max(Math.abs(init[axis]), Math.abs(x));
  }
}
