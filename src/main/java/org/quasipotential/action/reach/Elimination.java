package org.quasipotential.action.reach;

import static org.quasipotential.action.reach.Radau.SLOPES;
import static org.quasipotential.action.reach.Radau.STAGES;
import static org.quasipotential.action.reach.Radau.WEIGHTS;

import java.util.ArrayList;
import java.util.List;
import org.quasipotential.action.reach.Lagrangian.Expansion;

/**
 * The second variation K of a path's action, factored as UᵀU from the start onward, an element at a
 * time. What is left at the last node is the Hessian of the action by the end point. For one
 * thread.
 */
final class Elimination {
  private final int n;
  private final int inner;
  private final int size;

  /** For each element, the upper triangle of its nodes' matrix, and then of its rows of U. */
  private final List<double[][]> fronts = new ArrayList<>();

  private final double[] local;
  private final double[] endDiagonal;
  private int elements;

  Elimination(int n) {
    this.n = n;
    inner = STAGES * n;
    size = inner + n;
    local = new double[size];
    endDiagonal = new double[n];
  }

  /**
   * Factors K, and says whether it is positive definite with the end held.
   *
   * @param start the Hessian of the cost of the first point
   * @param trust the share of H_xx that is kept; with none, K is definite
   */
  boolean factor(double[] steps, double[] start, List<Expansion> nodes, double trust) {
    elements = steps.length;
    for (int e = 0; e < elements; e++) {
      if (e == fronts.size()) {
        fronts.add(new double[size][size]);
      }
      double[][] front = fronts.get(e);
      begin(front, steps[e], nodes.subList(STAGES * e + 1, STAGES * e + STAGES + 1));
      for (int r = 0; r < n; r++) {
        double[] carried = e == 0 ? start : fronts.get(e - 1)[inner + r];
        for (int c = r, first = e == 0 ? r * n : inner; c < n; c++) {
          front[r][c] += carried[first + c];
        }
      }
      for (int k = 1; k <= STAGES; k++) {
        add(front, k, steps[e], nodes.get(STAGES * e + k), trust);
      }
      for (int r = 0; r < n; r++) {
        endDiagonal[r] = Math.abs(front[inner + r][inner + r]);
      }
      if (!eliminate(front)) {
        return false;
      }
    }
    return true;
  }

  /** The Hessian of the action by the end point. */
  double[] end() {
    double[][] front = fronts.get(elements - 1);
    double[] end = new double[n * n];
    for (int r = 0; r < n; r++) {
      for (int c = r; c < n; c++) {
        end[r * n + c] = front[inner + r][inner + c];
        end[c * n + r] = end[r * n + c];
      }
    }
    return end;
  }

  /** K's diagonal at the end point, a positive measure of that Hessian's size. */
  double endDiagonal(int i) {
    return endDiagonal[i];
  }

  /** Multiplies by U⁻ᵀ, which leaves at the last node the right side for the end point. */
  void forward(double[] b) {
    for (int e = 0; e < elements; e++) {
      double[][] front = fronts.get(e);
      System.arraycopy(b, e * inner, local, 0, size);
      for (int r = 0; r < inner; r++) {
        double[] row = front[r];
        double value = local[r] / row[r];
        local[r] = value;
        for (int c = r + 1; c < size; c++) {
          local[c] -= value * row[c];
        }
      }
      System.arraycopy(local, 0, b, e * inner, size);
    }
  }

  /** Completes a solution whose last node is known. */
  void back(double[] b) {
    for (int e = elements - 1; e >= 0; e--) {
      double[][] front = fronts.get(e);
      int first = e * inner;
      for (int r = inner - 1; r >= 0; r--) {
        double[] row = front[r];
        double sum = b[first + r];
        for (int c = size - 1; c > r; c--) {
          sum -= row[c] * b[first + c];
        }
        b[first + r] = sum / row[r];
      }
    }
  }

  /**
   * Writes Σ h·w·δvᵀAδv over an element's four nodes at once, where δv = Σ slope_j δx_j / h. It is
   * most of the work before the elimination.
   */
  private void begin(double[][] front, double h, List<Expansion> nodes) {
    double[] a1 = nodes.get(0).a;
    double[] a2 = nodes.get(1).a;
    double[] a3 = nodes.get(2).a;
    double[] a4 = nodes.get(3).a;
    for (int i = 0; i <= STAGES; i++) {
      for (int j = i; j <= STAGES; j++) {
        double w1 = WEIGHTS[1] * SLOPES[1][i] * SLOPES[1][j] / h;
        double w2 = WEIGHTS[2] * SLOPES[2][i] * SLOPES[2][j] / h;
        double w3 = WEIGHTS[3] * SLOPES[3][i] * SLOPES[3][j] / h;
        double w4 = WEIGHTS[4] * SLOPES[4][i] * SLOPES[4][j] / h;
        for (int r = 0; r < n; r++) {
          double[] row = front[i * n + r];
          for (int c = j * n, e = r * n; c < j * n + n; c++, e++) {
            row[c] = w1 * a1[e] + w2 * a2[e] + (w3 * a3[e] + w4 * a4[e]);
          }
        }
      }
    }
  }

  /** Adds h·w times the rest of the second variation of L at node k. */
  private void add(double[][] front, int k, double h, Expansion node, double trust) {
    double w = WEIGHTS[k];
    double[] slopes = SLOPES[k];
    for (int r = 0; r < n; r++) {
      double[] own = front[k * n + r];
      for (int c = 0; c < n; c++) {
        double ab = w * node.ab[r * n + c];
        for (int i = 0; i <= k; i++) {
          front[i * n + r][k * n + c] -= slopes[i] * ab;
        }
        double ba = w * node.ab[c * n + r];
        for (int j = k; j <= STAGES; j++) {
          own[j * n + c] -= slopes[j] * ba;
        }
        own[k * n + c] += h * w * (node.bab[r * n + c] - trust * node.hxx[r * n + c]);
      }
    }
  }

  /** Cholesky's method on all rows but the last node's, four rows at a time for speed. */
  private boolean eliminate(double[][] front) {
    for (int k = 0; k < inner; k += 4) {
      for (int r = k; r < k + 4; r++) {
        double[] row = front[r];
        for (int above = k; above < r; above++) {
          double[] done = front[above];
          double factor = done[r];
          for (int c = r; c < size; c++) {
            row[c] -= factor * done[c];
          }
        }
        if (!(row[r] > 0)) {
          return false;
        }
        double inverse = 1 / Math.sqrt(row[r]);
        for (int c = r; c < size; c++) {
          row[c] *= inverse;
        }
      }
      for (int r = k + 4; r < size; r++) {
        subtract(front[r], r, front[k], front[k + 1], front[k + 2], front[k + 3]);
      }
    }
    return true;
  }

  private static void subtract(
      double[] row, int r, double[] u0, double[] u1, double[] u2, double[] u3) {
    double f0 = u0[r];
    double f1 = u1[r];
    double f2 = u2[r];
    double f3 = u3[r];
    for (int c = r; c < row.length; c++) {
      row[c] -= f0 * u0[c] + f1 * u1[c] + (f2 * u2[c] + f3 * u3[c]);
    }
  }
}
