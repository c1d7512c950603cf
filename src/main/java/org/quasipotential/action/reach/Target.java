package org.quasipotential.action.reach;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.quasipotential.numerics.Matrices;

/**
 * The coordinates y = f(x) of a path's end, and the moves of a path that keep it there.
 *
 * @param positive the variables that must stay above 0
 * @param logged those of them whose logarithms are coordinates
 * @param lengths a length of each variable, such as the attractor's width
 */
record Target(Coordinates coordinates, boolean[] positive, boolean[] logged, double[] lengths) {
  /** A step that would leave less than this share of an amount is damped. */
  private static final double LEFT = 0.15;

  /**
   * No amount falls below this share of itself at the nodes beside it. The action would hardly mind
   * a node at 1e-100, but no step could bring it back.
   */
  private static final double DEEPEST = 1e-3;

  /** The rows of ∂f/∂x. */
  double[][] slopes(double[] x) {
    double[][] slopes = new double[coordinates.dimension()][x.length];
    for (int a = 0; a < slopes.length; a++) {
      coordinates.gradient(a, x, slopes[a]);
    }
    return slopes;
  }

  /** μ·∇²f. */
  double[] bend(double[] x, double[] mu) {
    double[] bend = new double[x.length * x.length];
    double[] hessian = new double[bend.length];
    for (int a = 0; a < mu.length; a++) {
      coordinates.hessian(a, x, hessian);
      bend = Matrices.plus(bend, mu[a], hessian);
    }
    return bend;
  }

  /**
   * A path after a step, and then moved along its tangents until it ends at y; null if it cannot.
   *
   * @param step for all nodes; it is used up
   * @param tangents for each coordinate, how all nodes move with it
   * @param warp whether the timing may change too
   */
  @Nullable Ascent moved(Ascent path, double[] step, float[][] tangents, double[] y, boolean warp) {
    double[] along = along(path, step, tangents, y);
    if (along == null) {
      return null;
    }
    for (int a = 0; a < y.length; a++) {
      for (int i = 0; i < step.length; i++) {
        step[i] += along[a] * tangents[a][i];
      }
    }
    double[] steps = warp ? Warp.apply(path, step, lengths) : path.steps();
    int n = path.n();
    for (int first = 0; first < step.length; first += n) {
      for (int i = 0; i < n; i++) {
        step[first + i] = stepped(i, path.x()[first + i], step[first + i]);
      }
    }
    for (int i = 0; i < n; i++) {
      for (int at = n + i; at < step.length - n && positive[i]; at += n) {
        step[at] = Math.max(step[at], DEEPEST * Math.max(step[at - n], step[at + n]));
      }
    }
    return new Ascent(n, steps, step, path.momenta().clone());
  }

  /** How far along each tangent the end must go, by Newton's method. */
  private double @Nullable [] along(Ascent path, double[] step, float[][] tangents, double[] y) {
    int n = path.n();
    int last = path.last() * n;
    double[] shift = Arrays.copyOfRange(step, last, last + n);
    double[] along = new double[y.length];
    double[] end = new double[n];
    double[][] moves = new double[y.length][n];
    for (int iteration = 0; iteration < 40; iteration++) {
      for (int i = 0; i < n; i++) {
        double x = path.x()[last + i];
        end[i] = stepped(i, x, shift[i]);
        double damping =
            logged[i]
                ? Math.min(end[i] / x, Math.E)
                : positive[i] ? Math.min(1, Math.pow(end[i] / (LEFT * x), 2)) : 1;
        for (int a = 0; a < y.length; a++) {
          moves[a][i] = damping * tangents[a][last + i];
        }
      }
      double[] miss = Matrices.minus(y, coordinates.at(end));
      double[] more = Matrices.solve(Hold.products(slopes(end), moves), miss);
      boolean there = true;
      for (int a = 0; a < y.length; a++) {
        along[a] += more[a];
        for (int i = 0; i < n; i++) {
          shift[i] += more[a] * tangents[a][last + i];
          double size = positive[i] ? Math.min(end[i], lengths[i]) : lengths[i];
          there &= Math.abs(more[a] * moves[a][i]) <= 1e-7 * size + 1e-13 * Math.abs(end[i]);
        }
      }
      if (there || !Matrices.finite(along)) {
        return there ? along : null;
      }
    }
    return null;
  }

  /**
   * x + δ to first order. An amount on a log axis grows by a factor, as its paths do. For any other
   * the line gives way smoothly to a hyperbola that stays above 0.
   */
  private double stepped(int i, double x, double delta) {
    if (logged[i]) {
      return delta < x ? x * Math.exp(Math.max(-30, delta / x)) : Math.E * delta;
    }
    double left = LEFT * x;
    return positive[i] && x + delta < left ? left * left / (2 * left - x - delta) : x + delta;
  }
}
