package org.quasipotential.action;

import static org.quasipotential.action.Element.POINTS;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.quasipotential.numerics.Lyapunov;
import org.quasipotential.numerics.Matrices;

/**
 * A symmetric matrix and a number that obey
 *
 * <pre>Ẋ = AX + XAᵀ + Q + XPX,  d(log)/dt = ½ tr PX + c.</pre>
 *
 * A step crosses one {@link Element} by the discontinuous Galerkin method with a cubic. That is of
 * order 7, damps what is stiff, and needs the coefficients only at the Gauss points, where a stiff
 * path is accurate.
 */
record Riccati(double[] x, double log) {
  private static final int MOST_SWEEPS = 40;
  private static final double TOLERANCE = 1e-6;

  /** h·Ẋ at each Gauss point is DERIVATIVE times the values there, less ENTRY times the start. */
  private static final double[][] DERIVATIVE = new double[POINTS][];

  private static final double[] ENTRY = new double[POINTS];

  /** The L of DERIVATIVE = LU, with which a sweep solves for one point after another. */
  private static final double[][] LOWER = new double[POINTS][];

  static {
    double[] first = Element.values(Element.POINT, 0);
    for (int g = 0; g < POINTS; g++) {
      ENTRY[g] = first[g] / Element.WEIGHT[g];
      DERIVATIVE[g] =
          Matrices.plus(Element.slopes(Element.POINT, Element.POINT[g]), ENTRY[g], first);
      LOWER[g] = DERIVATIVE[g].clone();
    }
    for (int k = 0; k < POINTS; k++) {
      for (int c = k + 1; c < POINTS; c++) {
        double upper = LOWER[k][c] / LOWER[k][k];
        for (int r = k; r < POINTS; r++) {
          LOWER[r][c] -= LOWER[r][k] * upper;
        }
      }
    }
  }

  /** The coefficients at one time. */
  record Terms(double[] a, double[] q, double[] p, double c) {}

  /**
   * The state after a time, or null if it was not found.
   *
   * @param terms at the Gauss points, in the order in which they are passed
   * @param floor a diagonal entry of X that is small
   */
  @Nullable Riccati after(double h, Terms[] terms, double floor) {
    double[][] stages = new double[POINTS][];
    Arrays.fill(stages, x);
    Riccati next = solved(h, terms, floor, stages);
    if (next != null) {
      return next;
    }
    // Where a stiff direction turns, the start is too poor a guess. The linear terms give a better.
    Terms[] linear = new Terms[POINTS];
    Arrays.setAll(linear, g -> new Terms(terms[g].a(), terms[g].q(), new double[x.length], 0));
    Arrays.fill(stages, x);
    return solved(h, linear, floor, stages) == null ? null : solved(h, terms, floor, stages);
  }

  /** Improves X at the Gauss points until they solve the equations. */
  private @Nullable Riccati solved(double h, Terms[] terms, double floor, double[][] stages) {
    int n = Matrices.order(x);
    Lyapunov[] solvers = new Lyapunov[POINTS];
    double[] moved = new double[POINTS];
    Arrays.fill(moved, Double.POSITIVE_INFINITY);
    for (int sweep = 0; sweep < MOST_SWEEPS; sweep++) {
      double[][] changes = new double[POINTS][];
      double largest = 0;
      double sum = log;
      for (int g = 0; g < POINTS; g++) {
        Terms t = terms[g];
        double[] xp = Matrices.transpose(Matrices.product(t.p(), stages[g]));
        double[] half = Matrices.product(Matrices.plus(t.a(), 0.5, xp), stages[g]);
        double[] residual = Matrices.plus(t.q(), 2, Matrices.symmetric(half));
        residual = Matrices.plus(residual, ENTRY[g] / h, x);
        for (int j = 0; j < POINTS; j++) {
          residual = Matrices.plus(residual, -DERIVATIVE[g][j] / h, stages[j]);
          // The stages before this one have changed already, which counts by L alone.
          residual =
              j < g
                  ? Matrices.plus(residual, (DERIVATIVE[g][j] - LOWER[g][j]) / h, changes[j])
                  : residual;
        }
        if (moved[g] > 0.05 || sweep % 6 == 0) {
          double[] closed = Matrices.plus(t.a(), 1, xp);
          solvers[g] =
              Lyapunov.of(Matrices.plus(closed, -LOWER[g][g] / (2 * h), Matrices.identity(n)));
        }
        changes[g] = solvers[g].roughly(residual);
        stages[g] = Matrices.plus(stages[g], 1, changes[g]);
        moved[g] = relative(changes[g], stages[g], floor);
        double weight = h * Element.WEIGHT[g];
        largest = Math.max(largest, moved[g] + weight * Math.abs(Matrices.dot(t.p(), changes[g])));
        sum += weight * (Matrices.dot(t.p(), stages[g]) / 2 + t.c());
      }
      if (largest < TOLERANCE || (sweep == MOST_SWEEPS - 1 && largest < 100 * TOLERANCE)) {
        return new Riccati(Element.combine(Element.values(Element.POINT, 1), stages, 0), sum);
      } else if (sweep > 10 ? !(largest < 1) : Double.isNaN(largest)) {
        break;
      }
    }
    return null;
  }

  private static double relative(double[] change, double[] x, double floor) {
    int n = Matrices.order(x);
    double[] scale = new double[n];
    Arrays.setAll(scale, i -> Math.sqrt(Math.abs(x[i * n + i]) + floor));
    return Matrices.largest(Matrices.weighted(change, scale, -1));
  }
}
