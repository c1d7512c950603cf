package org.quasipotential.action.reach;

import static org.quasipotential.action.reach.Radau.SLOPES;
import static org.quasipotential.action.reach.Radau.STAGES;
import static org.quasipotential.action.reach.Radau.WEIGHTS;

import java.util.ArrayList;
import java.util.Arrays;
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
      for (int r = 0; r < size; r++) {
        Arrays.fill(front[r], r - r % n, size, 0);
      }
      for (int r = 0; r < n; r++) {
        double[] carried = e == 0 ? start : fronts.get(e - 1)[inner + r];
        System.arraycopy(carried, e == 0 ? r * n : inner, front[r], 0, n);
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

  /** Adds h·w times the second variation of L at node k, where δv = Σ slope_j δx_j / h. */
  private void add(double[][] front, int k, double h, Expansion node, double trust) {
    double w = WEIGHTS[k];
    double[] slopes = SLOPES[k];
    double[] a = node.a;
    double[] ab = node.ab;
    for (int i = 0; i <= STAGES; i++) {
      for (int r = 0; r < n; r++) {
        double[] row = front[i * n + r];
        for (int j = i; j <= STAGES; j++) {
          double both = w * slopes[i] * slopes[j] / h;
          for (int c = 0; c < n; c++) {
            row[j * n + c] += both * a[r * n + c];
          }
        }
        for (int c = 0; c < n && i <= k; c++) {
          row[k * n + c] -= w * slopes[i] * ab[r * n + c];
        }
      }
    }
    for (int r = 0; r < n; r++) {
      double[] row = front[k * n + r];
      for (int c = 0; c < n; c++) {
        for (int j = k; j <= STAGES; j++) {
          row[j * n + c] -= w * slopes[j] * ab[c * n + r];
        }
        row[k * n + c] += h * w * (node.bab[r * n + c] - trust * node.hxx[r * n + c]);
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
