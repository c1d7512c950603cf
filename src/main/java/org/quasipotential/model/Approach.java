package org.quasipotential.model;

import org.quasipotential.expression.Kernel;

/**
 * The limit of a function's value or slope as a point is approached along a line, with no step size
 * given. It is one thread's workspace.
 *
 * <p>Steps h fall by a factor of 4, each estimate is improved by Richardson's rule, and {@link
 * Estimates} judges the sequence.
 */
final class Approach {
  private static final int RUNGS = 64;

  /** The most values that are kept for further components. */
  private static final int REMEMBERED = 1 << 20;

  private static final double RATIO = 4;
  private static final double[] JITTERS = {1.0137, 1.0211, 1.0293};

  /** Keeps steps off the powers of two, at which rounding errors vanish and so cannot be seen. */
  private static final double SKEW = 0.7303;

  /** Held between uses, so that a thread's workspace keeps no compiled class loaded. */
  private static final Kernel IDLE = (x, out) -> {};

  /** What is estimated. */
  enum Quantity {
    /** (f(h) + f(−h))/2. */
    VALUE,
    /** (f(2h) − f(h) + f(−h) − f(−2h))/2h, in which a jump at the point plays no part. */
    SLOPE
  }

  private final Quantity quantity;
  private final Scales scales;
  private final double[] origin;
  private final double[] direction;
  private final double[] point;
  private final Estimates sequence = new Estimates();
  private final int length;

  /** The steps taken since the last aim, and the values there, which every component shares. */
  private final double[] steps;

  private final double[][] seen;
  private int taken;
  private Kernel function = IDLE;
  private int component;
  private double forward;
  private double backward;
  private double longest;
  private double featureless;
  private double shortest;
  private double rounding;

  Approach(int length, Quantity quantity, Scales scales) {
    this.quantity = quantity;
    this.scales = scales;
    origin = new double[scales.dimension()];
    direction = new double[origin.length];
    point = new double[origin.length];
    this.length = length;
    steps = new double[Math.max(1, Math.min(4 * RUNGS, REMEMBERED / Math.max(1, length)))];
    seen = new double[steps.length][];
  }

  /** Aims at x along an axis or, if {@code axis} is the dimension, along a line oblique to all. */
  void aim(double[] x, int axis) {
    boolean oblique = axis == origin.length;
    longest = oblique ? SKEW : SKEW * scales.longStep(axis, x[axis]);
    featureless = Double.POSITIVE_INFINITY;
    shortest = 0;
    taken = 0;
    for (int a = 0; a < origin.length; a++) {
      origin[a] = x[a];
      direction[a] = oblique ? scales.stride(a, x[a]) / Math.sqrt(a + 1) : a == axis ? 1 : 0;
      if (direction[a] != 0) {
        featureless = Math.min(featureless, scales.shortStep(a, x[a]) / direction[a]);
        shortest = Math.max(shortest, 4 * Math.ulp(x[a]) / direction[a]);
      }
    }
    // A value is bridged only if the function is defined much nearer still.
    featureless *= quantity == Quantity.VALUE ? 1e-3 : 1;
  }

  /**
   * The limit for one component, from both sides or else from the one on which it is defined.
   *
   * @return NaN if it is undefined near the point, and infinity if it has no limit there
   */
  double limit(Kernel of, int ofComponent) {
    function = of;
    component = ofComponent;
    boolean ahead = isDefinedSomewhere(1);
    boolean behind = isDefinedSomewhere(-1);
    double limit = ahead && behind ? descend(1, -1) : Double.NaN;
    if (Double.isNaN(limit) && ahead) {
      limit = descend(1, 1);
    }
    if (Double.isNaN(limit) && behind) {
      limit = descend(-1, -1);
    }
    function = IDLE;
    return limit;
  }

  /** Whether the component is defined close to the point, on either side. */
  boolean isDefinedNearby(Kernel of, int ofComponent) {
    function = of;
    component = ofComponent;
    double h = Math.max(64 * shortest, 1e-9 * longest);
    boolean defined = !Double.isNaN(value(h)) || !Double.isNaN(value(-h));
    function = IDLE;
    return defined;
  }

  /** A look at every fourth step, which spares the descent along a line of undefined values. */
  private boolean isDefinedSomewhere(double side) {
    double h = longest;
    for (int rung = 0; rung < RUNGS && h >= shortest; rung += 4, h /= Math.pow(RATIO, 4)) {
      if (Double.isFinite(value(side * h))) {
        return true;
      }
    }
    return false;
  }

  private double descend(double firstSide, double secondSide) {
    forward = firstSide;
    backward = secondSide;
    sequence.clear();
    double coarse = Double.NaN;
    double previous = Double.NaN;
    double h = longest;
    for (int rung = 0; rung < RUNGS && h >= shortest && !sequence.isOver(); rung++, h /= RATIO) {
      double fine = estimate(h);
      double improved = richardson(fine, coarse);
      double change = Math.abs(improved - previous);
      coarse = fine;
      previous = improved;
      if (sequence.parts(improved, h, Math.max(change, rounding))) {
        sequence.explain(change <= 10 * rounding || isErratic(h, change));
      } else if (h <= featureless && sequence.hasConverged(improved, change)) {
        return unlessPole(improved, h);
      }
    }
    // A slope of 0 never settles relative to its size, and is wanted all the same.
    if (!Double.isFinite(sequence.best()) || quantity == Quantity.SLOPE) {
      return sequence.best();
    }
    return sequence.isSettled()
        ? unlessPole(sequence.best(), sequence.bestStep())
        : Double.POSITIVE_INFINITY;
  }

  /** Whether third differences over nearby steps, tiny for a smooth function, rival the change. */
  private boolean isErratic(double h, double change) {
    double roughness = 0;
    // In equal ratios, not equal steps, along which a sawtooth of rounding errors may be straight.
    for (double q : JITTERS) {
      double outer = improved(h * q * q * q) - improved(h);
      double inner = improved(h * q * q) - improved(h * q);
      roughness = Math.max(roughness, Math.abs(outer - 3 * inner));
    }
    return roughness > 0.01 * change;
  }

  private double improved(double h) {
    return richardson(estimate(h), estimate(RATIO * h));
  }

  /** Removes an error that is linear in h from one side, or quadratic from both. */
  private double richardson(double fine, double coarse) {
    return fine + (fine - coarse) / ((forward == backward ? RATIO : RATIO * RATIO) - 1);
  }

  /** The two sides of an odd pole such as x/x² have a mean, but grow apart. */
  private double unlessPole(double limit, double h) {
    if (quantity == Quantity.SLOPE) {
      return limit;
    }
    double near = Math.abs(value(forward * h) - value(backward * h));
    double far = Math.abs(value(forward * RATIO * h) - value(backward * RATIO * h));
    return near > 1.1 * far + 1e-6 * Math.abs(limit) ? Double.POSITIVE_INFINITY : limit;
  }

  /** The estimate at one step. It leaves its own visible rounding error in {@code rounding}. */
  private double estimate(double h) {
    rounding = 0;
    if (quantity == Quantity.VALUE) {
      return (value(forward * h) + value(backward * h)) / 2;
    }
    double slope = (secant(forward * h) + secant(backward * h)) / 2;
    rounding /= h;
    return slope;
  }

  private double secant(double h) {
    double rise = value(2 * h) - value(h);
    double run = 0;
    for (int a = 0; a < origin.length; a++) {
      run += (origin[a] + 2 * h * direction[a]) - (origin[a] + h * direction[a]);
    }
    return rise / run;
  }

  private double value(double h) {
    int k = 0;
    while (k < taken && steps[k] != h) {
      k++;
    }
    if (k == taken) {
      k = Math.min(k, steps.length - 1);
      taken = k + 1;
      steps[k] = h;
      seen[k] = seen[k] != null ? seen[k] : new double[length];
      for (int a = 0; a < origin.length; a++) {
        point[a] = origin[a] + h * direction[a];
      }
      function.at(point, seen[k]);
    }
    rounding = Math.max(rounding, 0x1p-52 * Math.abs(seen[k][component]));
    return seen[k][component];
  }
}
