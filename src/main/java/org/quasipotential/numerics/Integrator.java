package org.quasipotential.numerics;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Integrates an {@link Ode} of any size, for one thread. It takes explicit steps until their length
 * is bound by stability rather than accuracy, then implicit ones for as long as those pay. (Commons
 * Math has no integrator for stiff equations.)
 */
public final class Integrator {
  /** Errors below this share of a coordinate are rounding. */
  private static final double ROUNDING = 1e-13;

  /** A few steps cut to this share of the scale by an undefined derivative end the trajectory. */
  private static final double BLOCKED = 1e-11;

  /** In a flow, a variable that falls below this share of its scale has died out. */
  private static final double GONE = 1e-37;

  private static final int MOST_BLOCKS = 8;
  private static final int ATTEMPTS = 80;
  private static final int MOST_STEPS = 100_000;

  /** The method changes after so many steps that would suit the other. */
  private static final int PATIENCE = 6;

  private final Ode ode;
  private final int n;
  private final double tolerance;
  private final double[] scale;
  private final boolean byMoves;
  private final DormandPrince explicit;
  private final double[] x;
  private final double[] f;
  private final double[] from;
  private final double[] fFrom;
  private final double[] delta;
  private final double[] error;
  private final double[] fEnd;
  private @Nullable Rosenbrock implicit;
  private Stepper stepper;
  private boolean[] positive;
  private boolean[] traced;
  private double longestMove = Double.POSITIVE_INFINITY;
  private double leastMove;
  private double time;
  private double h;
  private double span;
  private double floor;
  private int stalls;
  private int blocks;
  private int doubts;
  private int patience;
  private long work;

  private Integrator(Ode ode, double tolerance, double[] scale, boolean byMoves) {
    this.ode = ode;
    this.tolerance = tolerance;
    this.scale = scale;
    this.byMoves = byMoves;
    n = scale.length;
    x = new double[n];
    f = new double[n];
    from = new double[n];
    fFrom = new double[n];
    delta = new double[n];
    error = new double[n];
    fEnd = new double[n];
    positive = new boolean[n];
    traced = positive;
    explicit = new DormandPrince(ode, scale);
    stepper = explicit;
  }

  /**
   * An integrator that holds each step's error in xᵢ to tolerance·(|xᵢ| + scaleᵢ).
   *
   * @param scale the size below which each variable counts as 0; the array is kept, and its owner
   *     may change it
   */
  public static Integrator of(Ode ode, double tolerance, double[] scale) {
    return new Integrator(ode, tolerance, scale, false);
  }

  /**
   * An integrator for the shape of a flow. It holds each step's error to a share of the step's own
   * length, and so follows a trajectory all the way into an equilibrium or out of one. It also
   * slides along a jump of f, with a greater error; see {@link #chatters}.
   *
   * @param scale a typical length of each variable; the array is kept, and its owner may change it
   */
  public static Integrator ofFlow(Ode ode, double tolerance, double[] scale) {
    return new Integrator(ode, tolerance, scale, true);
  }

  /** Keeps each step shorter than this many scales. */
  public Integrator limitMoves(double longest) {
    longestMove = longest;
    return this;
  }

  /** Keeps these variables from turning negative by no more than a step's error. */
  public Integrator keepPositive(boolean[] which) {
    positive = which.clone();
    return this;
  }

  /** Follows these variables in proportion to their size, however small, until they die out. */
  public Integrator followTraces(boolean[] which) {
    traced = which.clone();
    return this;
  }

  /** Lets a step of a flow err as if it were at least this many scales long. */
  public Integrator forgiveMovesBelow(double least) {
    leastMove = least;
    return this;
  }

  /** Starts at a point, at time 0. */
  public void start(double[] point) {
    h = 0;
    stepper = explicit;
    doubts = 0;
    patience = PATIENCE;
    floor = ROUNDING;
    stalls = 0;
    resume(point);
  }

  /** As {@link #start}, but keeps the step's length and method, for a point like the last. */
  public void resume(double[] point) {
    if (patience == 0) {
      start(point);
      return;
    }
    System.arraycopy(point, 0, x, 0, n);
    ode.derivative(x, f);
    time = 0;
    span = 0;
    blocks = 0;
  }

  /** The present point, which the next step overwrites. */
  public double[] x() {
    return x;
  }

  /** The derivative at the present point, which the next step overwrites. */
  public double[] derivative() {
    return f;
  }

  /** The time since the start. */
  public double time() {
    return time;
  }

  /** The cost of all steps tried since it was made, in explicit steps. */
  public long work() {
    return work;
  }

  /** Whether the flow is held on a jump of f, which it crosses again and again. */
  public boolean chatters() {
    return floor > 1e-6;
  }

  /** Writes the point at a time within the last step, which must have succeeded. */
  public void interpolate(double when, double[] point) {
    if (span == 0 || when == time) {
      System.arraycopy(x, 0, point, 0, n);
      return;
    }
    stepper.interpolate(span, delta, 1 - (time - when) / span, point);
    for (int a = 0; a < n; a++) {
      point[a] += from[a];
    }
  }

  /** Goes on to a time, and says whether it got there within 100,000 steps. */
  public boolean advanceTo(double end) {
    return advanceTo(end, MOST_STEPS);
  }

  /** Goes on to a time, and says whether it got there within so many steps. */
  public boolean advanceTo(double end, int most) {
    for (int steps = 0; time < end; steps++) {
      if (steps > most || !step(end)) {
        return false;
      }
    }
    return true;
  }

  /**
   * Takes one step, not past the time {@code end}, which may be infinite. It fails where the
   * derivative is not finite, or no step is short enough.
   */
  public boolean step(double end) {
    if (!Matrices.finite(f)) {
      return false;
    }
    choose();
    System.arraycopy(x, 0, from, 0, n);
    System.arraycopy(f, 0, fFrom, 0, n);
    stepper.begin(from, fFrom);
    boolean undefinedAhead = false;
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
      boolean last = h >= end - time;
      span = last ? end - time : h;
      work += stepper == explicit ? 1 : price();
      double excess = stepper.attempt(span, delta, error, fEnd) ? excess() : 1e3;
      double move = Matrices.largest(delta, scale);
      double room = 0.9 * longestMove / move;
      double factor = 0.85 * Math.pow(excess, -1.0 / stepper.order());
      factor = room < factor ? room : factor;
      if (excess <= 1 && move <= longestMove) {
        blocks = move < BLOCKED ? blocks + (undefinedAhead ? 1 : 0) : 0;
        if (blocks > MOST_BLOCKS && byMoves) {
          break;
        }
        arrive(last ? end : time + span);
        h = last ? h : Math.min(1e100, span * Math.min(attempt == 0 ? 5 : 1, factor));
        watchForChatter(attempt > 0 || (factor < 2 && span < 0.01 * time && swerves()), move);
        return true;
      }
      undefinedAhead |= Double.isNaN(excess);
      h = span * (factor > 0.1 ? Math.min(factor, 0.7) : 0.1);
    }
    span = 0;
    return false;
  }

  /** What an implicit step costs in explicit ones. */
  private int price() {
    return 2 + n / 12 + n * n / 2000;
  }

  /** Chooses the first step's length, or the method that the last steps call for. */
  private void choose() {
    if (h == 0) {
      double speed = 0;
      for (int a = 0; a < n; a++) {
        speed = Math.max(speed, Math.abs(f[a]) / (scale[a] + (byMoves ? 0 : Math.abs(x[a]))));
      }
      h = Math.min(1e100, 0.01 / speed);
    } else if (span > 0) {
      double stiffness = stepper.stiffness(span);
      boolean amiss = stepper == explicit ? stiffness > 1.5 : stiffness < 0.5 * price();
      doubts = amiss ? doubts + 1 : Math.max(0, doubts - 1);
      if (doubts >= (stepper == explicit ? patience : 2 * PATIENCE)) {
        doubts = 0;
        if (stepper == explicit) {
          implicit = implicit != null ? implicit : new Rosenbrock(ode, scale, !byMoves);
          stepper = implicit;
        } else {
          stepper = explicit;
          patience = Math.min(2 * patience, 20 * price());
        }
      }
    }
  }

  /** The last attempt's error over the error allowed; NaN if it met an undefined derivative. */
  private double excess() {
    double move = Matrices.largest(delta, scale);
    double excess = Matrices.finite(fEnd) ? 0 : Double.NaN;
    for (int a = 0; a < n; a++) {
      excess = Math.max(excess, Math.abs(error[a]) / allowed(a, move));
    }
    return excess;
  }

  private double allowed(int a, double move) {
    double size = Math.max(Math.abs(from[a]), Math.abs(from[a] + delta[a]));
    // A population close to 0 is followed in proportion to its size, so that it keeps its sign.
    double least = traced[a] && floor == ROUNDING && from[a] > 0 ? GONE / 1000 : floor;
    return byMoves
        ? tolerance * Math.min(Math.max(move, leastMove) * scale[a], size)
            + least * scale[a]
            + ROUNDING * size
        : tolerance * (size + scale[a]);
  }

  private void arrive(double when) {
    time = when;
    boolean lifted = false;
    for (int a = 0; a < n; a++) {
      x[a] = from[a] + delta[a];
      if (positive[a] && x[a] < 0 && from[a] >= 0 && -x[a] <= 10 * allowed(a, 1)) {
        x[a] = traced[a] ? 0 : 0.1 * from[a];
        lifted = true;
      } else if (byMoves
          && x[a] != 0
          && Math.abs(x[a]) < Math.min(Math.abs(from[a]), GONE * scale[a])) {
        x[a] = 0;
        lifted = true;
      }
    }
    if (lifted) {
      Arrays.setAll(delta, a -> x[a] - from[a]);
      ode.derivative(x, f);
    } else {
      System.arraycopy(fEnd, 0, f, 0, n);
    }
  }

  /** Whether f changed over the last step by as much as its size. */
  private boolean swerves() {
    double change = 0;
    for (int a = 0; a < n; a++) {
      change = Math.max(change, Math.abs(f[a] - fFrom[a]) / scale[a]);
    }
    return change > 0.1 * Matrices.largest(f, scale);
  }

  /**
   * A flow that slides along a jump of f crosses it at every step, and no step is short enough.
   * Tiny steps that keep failing therefore raise the error that is put up with.
   */
  private void watchForChatter(boolean failed, double move) {
    double blur = floor + ROUNDING * Matrices.largest(x, scale);
    stalls = failed && move < blur / Math.max(1e-5, tolerance) ? stalls + 4 : stalls - 1;
    if (byMoves && Math.abs(stalls) > 40) {
      floor = Math.max(ROUNDING, Math.min(1e-2, stalls > 0 ? floor * 30 : floor / 30));
      stalls = 0;
    }
  }
}
