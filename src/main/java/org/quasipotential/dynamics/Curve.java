package org.quasipotential.dynamics;

import java.util.Arrays;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.quasipotential.model.Box;
import org.quasipotential.numerics.Lu;
import org.quasipotential.numerics.Matrices;

/**
 * The curve on which every component of the drift but one vanishes: the model's steady response
 * when one variable is held at a value. Every equilibrium lies on such a curve, where the last
 * component λ = bₖ changes sign, and one that cuts a feedback loop passes the loop's stable states
 * and saddles in turn. Following it needs no grid, no scale and no stability.
 */
final class Curve {
  private static final int MOST_STEPS = 300;
  private static final int CORRECTIONS = 6;

  /** Steps and the corrector's last move, in {@link #ruler}s. */
  private static final double LONGEST = 0.6;

  private static final double SHORTEST = 1e-7;
  private static final double ON_CURVE = 1e-5;

  /** The curve ends this many scales from its start. */
  private static final double FAR = 1e5;

  /** A point of the curve with its tangent, λ and the slope of λ along the tangent. */
  private record Node(double[] x, double[] tangent, double lambda, double slope) {}

  private final Dynamics dynamics;
  private final int n;
  private final int held;
  private final double[] origin;
  private final double[] own;
  private final double[] scale;

  /** The curve through an equilibrium, with its own lengths, on which this variable is held. */
  Curve(Dynamics dynamics, double[] origin, double[] own, int held, double[] scale) {
    this.dynamics = dynamics;
    this.origin = origin;
    this.own = own;
    this.held = held;
    this.scale = scale;
    n = dynamics.n;
  }

  /** Goes one way, and offers each point that may be near a zero until the taker says to stop. */
  void follow(int side, Predicate<double[]> taker) {
    double[] unit = new double[n];
    unit[held] = side;
    double[] jacobian = dynamics.slopes(origin, own);
    double[] tangent = Dynamics.factors(jacobian, own).solve(unit);
    Node here = new Node(origin, tangent, 0, side);
    double length = 0.2;
    for (int step = 0; step < MOST_STEPS && length > SHORTEST && !beyond(here.x); step++) {
      double[] ruler = ruler(here.x);
      double span = length / Scales.norm(here.tangent, ruler);
      if (!Double.isFinite(span)) {
        return;
      }
      double[] aim = Matrices.plus(here.x, span, here.tangent);
      if (!dynamics.walls.crossed(aim, 1e-9, ruler).isEmpty() && length < 0.01) {
        // The curve meets a face, where λ may vanish without changing sign.
        boolean unused = taker.test(here.x);
        return;
      }
      Node next = correct(aim, here.tangent, ruler, length);
      double bend = next == null ? Double.NaN : bend(here, next, span, ruler);
      if (next != null && bend <= 1) {
        if (!offerZeros(here, next, span, taker)) {
          return;
        }
        here = next;
        length = Math.min(LONGEST, length * (bend < 0.2 ? 2 : bend < 0.5 ? 1.3 : 1));
      } else {
        length /= 2.5;
      }
    }
  }

  /** An amount is measured against itself, and anything else against how far it has come. */
  private double[] ruler(double[] x) {
    double[] ruler = new double[n];
    for (int a = 0; a < n; a++) {
      ruler[a] = Math.max(own[a], Math.abs(x[a] - origin[a]));
      if (dynamics.isAmount(a) && x[a] >= 0) {
        ruler[a] = Math.min(ruler[a], x[a] + 0.01 * Math.min(own[a], scale[a]));
      } else if (dynamics.periods[a] > 0) {
        ruler[a] = Math.min(ruler[a], dynamics.periods[a] / 8);
      }
    }
    return ruler;
  }

  private boolean beyond(double[] x) {
    Box domain = dynamics.model.domain();
    for (int a = 0; a < n; a++) {
      double away = Math.abs(x[a] - origin[a]);
      if (dynamics.periods[a] > 0
          ? away > 2.2 * dynamics.periods[a]
          : away > (domain != null ? 2 : FAR) * scale[a]) {
        return true;
      }
    }
    return false;
  }

  /**
   * Returns to the curve with the coordinate fixed that moves fastest, by Newton's method with one
   * Jacobian. The new tangent has the old one's component along that coordinate.
   */
  private @Nullable Node correct(double[] aim, double[] tangent, double[] ruler, double length) {
    int fixed = 0;
    for (int a = 0; a < n; a++) {
      fixed = Math.abs(tangent[a]) / ruler[a] > Math.abs(tangent[fixed]) / ruler[fixed] ? a : fixed;
    }
    double[] x = aim;
    double before = 0.6 * length;
    Lu lu = new Lu(0);
    double[] gradient = new double[n];
    for (int pass = 0; pass < CORRECTIONS; pass++) {
      double[] b = dynamics.walls.crossed(x, 1e-9, ruler).isEmpty() ? dynamics.drift(x) : null;
      if (b == null || !Matrices.finite(b)) {
        return null;
      }
      if (pass < 2 || pass == 3) {
        double[] matrix = dynamics.slopes(x, ruler);
        System.arraycopy(matrix, held * n, gradient, 0, n);
        Arrays.fill(matrix, held * n, held * n + n, 0);
        matrix[held * n + fixed] = 1;
        lu = Dynamics.factors(matrix, ruler);
      }
      double lambda = b[held];
      b[held] = 0;
      double[] step = lu.solve(b);
      double size = Scales.norm(step, ruler);
      if (!(size < before)) {
        return null;
      }
      x = Matrices.minus(x, step);
      before = size / 2;
      if (size < ON_CURVE * (1 + 100 * length)) {
        double[] along = new double[n];
        along[held] = tangent[fixed];
        double[] next = lu.solve(along);
        return new Node(
            dynamics.walls.clamped(x),
            next,
            lambda - Matrices.dot(gradient, step),
            Matrices.dot(gradient, next));
      }
    }
    return null;
  }

  /** How far a step strays from a parabola, in λ and in direction, as a share of what may pass. */
  private static double bend(Node from, Node to, double span, double[] ruler) {
    double turn =
        Scales.distance(from.tangent, to.tangent, ruler) / Scales.norm(from.tangent, ruler);
    double excess = to.lambda - from.lambda - span * (from.slope + to.slope) / 2;
    double size =
        Math.min(Math.abs(from.lambda), Math.abs(to.lambda))
            + Math.abs(to.lambda - from.lambda) / 2;
    return Math.max(turn / 0.8, Math.abs(excess) / (0.1 * size + Double.MIN_NORMAL));
  }

  /** Offers the places where Hermite's cubic for λ changes sign or all but touches 0. */
  private boolean offerZeros(Node from, Node to, double span, Predicate<double[]> taker) {
    int parts = 16;
    double chord = to.lambda - from.lambda;
    double before = from.lambda;
    double least = Math.min(Math.abs(from.lambda), Math.abs(to.lambda));
    double rise = from.slope;
    for (int part = 1; part <= parts; part++) {
      double s = (double) part / parts;
      double lambda = cubic(from.lambda, chord, span * from.slope, span * to.slope, s);
      boolean crosses = before * lambda < 0 || (lambda == 0 && before != 0);
      boolean touches = rise * (lambda - before) < 0 && Math.abs(before) < 0.2 * least;
      if (crosses && !taker.test(point(from, to, span, s + lambda / (before - lambda) / parts))) {
        return false;
      } else if (touches
          && !(taker.test(point(from, to, span, s - 2.0 / parts))
              && taker.test(point(from, to, span, s)))) {
        return false;
      }
      rise = lambda - before;
      before = lambda;
    }
    return true;
  }

  private double[] point(Node from, Node to, double span, double s) {
    double[] x = new double[n];
    for (int a = 0; a < n; a++) {
      x[a] = cubic(from.x[a], to.x[a] - from.x[a], span * from.tangent[a], span * to.tangent[a], s);
    }
    return x;
  }

  private static double cubic(double start, double chord, double first, double last, double s) {
    return start + s * (chord + (1 - s) * ((1 - s) * (first - chord) - s * (last - chord)));
  }
}
