package org.quasipotential.action;

import java.util.Arrays;

/**
 * A Markov chain from which all states but a target are removed one by one, after Grassmann, Taksar
 * and Heyman. Removing k adds r(i,k)·r(k,j)/R(k) to r(i,j), where R(k) is the sum of k's rates to
 * what is left. Nothing is subtracted, so no digit is lost however the rates differ. Every number
 * is a natural logarithm.
 */
final class Elimination {
  private static final double NONE = Double.NEGATIVE_INFINITY;

  private final int n;
  private final int target;

  /** Row and column k keep the rates as they were when k was removed. */
  private final double[][] r;

  private final double[] leaving;

  /** The rates have a row for each state, and one more column for leaving them all. */
  Elimination(double[][] rates, int target) {
    n = rates.length;
    this.target = target;
    r = Arrays.stream(rates).map(double[]::clone).toArray(double[][]::new);
    leaving = new double[n];
    for (int k = 0; k < n; k++) {
      if (k != target) {
        remove(k);
      }
    }
  }

  /** ln(eᵃ + eᵇ). */
  static double sum(double a, double b) {
    double larger = Math.max(a, b);
    double gap = Math.min(a, b) - larger;
    return gap > -40 ? larger + Math.log1p(Math.exp(gap)) : larger;
  }

  /** ln Σ exp(term). */
  static double sum(double[] terms) {
    return Arrays.stream(terms).reduce(NONE, Elimination::sum);
  }

  /** From each state, the probability of reaching the target. */
  double[] arrival() {
    double[] none = new double[n];
    Arrays.fill(none, NONE);
    return backwards(none, 0);
  }

  /** From each state, the mean of ∫ f dt until the target is reached or all states are left. */
  double[] accumulated(double[] f) {
    double[] source = f.clone();
    for (int k = 0; k < n; k++) {
      for (int i = k + 1; i < n && k != target; i++) {
        source[i] = sum(source[i], r[i][k] + source[k] - leaving[k]);
      }
    }
    return backwards(source, NONE);
  }

  /** The stationary weights, relative to the target's. All states must lead to the target. */
  double[] stationary() {
    double[] weights = new double[n];
    for (int k = n - 1; k >= 0; k--) {
      if (k != target) {
        double inflow = NONE;
        for (int i = 0; i < n; i++) {
          inflow = outlasts(i, k) ? sum(inflow, weights[i] + r[i][k]) : inflow;
        }
        weights[k] = inflow - leaving[k];
      }
    }
    return weights;
  }

  /** Solves R(k)·x(k) = source(k) + Σ r(k,j)·x(j), from the last state that was removed. */
  private double[] backwards(double[] source, double atTarget) {
    double[] x = new double[n];
    x[target] = atTarget;
    for (int k = n - 1; k >= 0; k--) {
      if (k != target) {
        double total = source[k];
        for (int j = 0; j < n; j++) {
          total = outlasts(j, k) ? sum(total, r[k][j] + x[j]) : total;
        }
        x[k] = total - leaving[k];
      }
    }
    return x;
  }

  private void remove(int k) {
    double total = NONE;
    for (int j = 0; j <= n; j++) {
      total = outlasts(j, k) ? sum(total, r[k][j]) : total;
    }
    if (total == NONE) {
      // To be trapped for ever is to be lost to the target, at whatever rate.
      r[k][n] = 0;
      total = 0;
    }
    leaving[k] = total;
    for (int i = 0; i < n; i++) {
      if (outlasts(i, k) && r[i][k] > NONE) {
        for (int j = 0; j <= n; j++) {
          if (outlasts(j, k)) {
            r[i][j] = sum(r[i][j], r[i][k] + r[k][j] - total);
          }
        }
      }
    }
  }

  private boolean outlasts(int j, int k) {
    return j > k || j == target;
  }
}
