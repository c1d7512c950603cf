package org.quasipotential.action;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Freidlin and Wentzell's rule for the heights of attractors. With V(m, n) the least action from m
 * to n, W(i) is the least sum of V(m, n) over the arrows of a tree that leads every attractor to i.
 */
public final class GraphRule {
  private GraphRule() {}

  /** The least action between each pair, by any chain of the direct transitions. */
  public static double[][] chained(double[][] direct) {
    double[][] v = copy(direct);
    for (int via = 0; via < v.length; via++) {
      v[via][via] = 0;
      for (double[] row : v) {
        for (int to = 0; to < v.length; to++) {
          row[to] = Math.min(row[to], row[via] + v[via][to]);
        }
      }
    }
    return v;
  }

  /**
   * The attractors in groups within which each can be reached from each other, from {@link
   * #chained} actions. An infinite action stands for no way.
   */
  public static List<int[]> groups(double[][] actions) {
    List<int[]> groups = new ArrayList<>();
    for (int a = 0; a < actions.length; a++) {
      int first = a;
      int[] group =
          IntStream.range(0, actions.length)
              .filter(b -> b == first || Double.isFinite(actions[first][b] + actions[b][first]))
              .toArray();
      if (group[0] == a) {
        groups.add(group);
      }
    }
    return groups;
  }

  /** The heights, from {@link #chained} actions. The lowest of each of the {@link #groups} is 0. */
  public static double[] levels(double[][] actions) {
    double[] levels = new double[actions.length];
    for (int[] group : groups(actions)) {
      double[][] v = new double[group.length][];
      Arrays.setAll(v, i -> Arrays.stream(group).mapToDouble(j -> actions[group[i]][j]).toArray());
      double[] heights = heights(v);
      for (int i = 0; i < group.length; i++) {
        levels[group[i]] = heights[i];
      }
    }
    return levels;
  }

  /**
   * W − min W, from finite actions. exp(−W/ε) is the stationary law of the chain with rates
   * exp(−V/ε). Removing its states one by one needs no subtraction of rates, so in the limit sums
   * become minima and products sums, and no tree has to be listed.
   */
  private static double[] heights(double[][] v) {
    int n = v.length;
    double[] leaving = new double[n];
    for (int k = n - 1; k > 0; k--) {
      leaving[k] = Arrays.stream(v[k], 0, k).min().orElseThrow();
      for (int i = 0; i < k; i++) {
        for (int j = 0; j < k; j++) {
          v[i][j] = Math.min(v[i][j], v[i][k] + v[k][j] - leaving[k]);
        }
      }
    }
    double[] w = new double[n];
    for (int k = 1; k < n; k++) {
      w[k] = Double.POSITIVE_INFINITY;
      for (int i = 0; i < k; i++) {
        w[k] = Math.min(w[k], w[i] + v[i][k] - leaving[k]);
      }
    }
    double lowest = Arrays.stream(w).min().orElseThrow();
    return Arrays.stream(w).map(level -> level - lowest).toArray();
  }

  private static double[][] copy(double[][] matrix) {
    return Arrays.stream(matrix).map(double[]::clone).toArray(double[][]::new);
  }
}
