package org.quasipotential.action;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class GraphRuleTest {
  @Property(tries = 100, seed = "1")
  void agreesWithListingEveryTree(@ForAll @IntRange(min = 1, max = 5) int n, @ForAll long seed) {
    Random random = new Random(seed);
    double[][] direct = new double[n][];
    Arrays.setAll(direct, from -> random.doubles(n).toArray());
    double[] w = new double[n];
    Arrays.setAll(w, root -> cheapestTree(direct, root));
    double lowest = Arrays.stream(w).min().orElseThrow();
    Arrays.setAll(w, root -> w[root] - lowest);
    assertThat(GraphRule.levels(GraphRule.chained(direct))).containsExactly(w, within(1e-12));
  }

  @Example
  void heightsAreWithinGroupsThatLeadToEachOther() {
    double no = Double.POSITIVE_INFINITY;
    double[][] v = GraphRule.chained(new double[][] {{0, no, no}, {5, 0, 1}, {no, 3, 0}});
    assertThat(GraphRule.groups(v)).containsExactly(new int[] {0}, new int[] {1, 2});
    assertThat(GraphRule.levels(v)).containsExactly(0, 2, 0);
  }

  /** Tries every way to give each attractor one arrow. */
  private static double cheapestTree(double[][] v, int root) {
    int n = v.length;
    double cheapest = Double.POSITIVE_INFINITY;
    int[] arrow = new int[n];
    for (int code = 0; code < Math.pow(n, n); code++) {
      for (int from = 0, rest = code; from < n; from++, rest /= n) {
        arrow[from] = from == root ? root : rest % n;
      }
      double cost = 0;
      for (int from = 0; from < n; from++) {
        int end = from;
        for (int hop = 0; hop < n; hop++) {
          end = arrow[end];
        }
        cost += end != root ? Double.POSITIVE_INFINITY : from == root ? 0 : v[from][arrow[from]];
      }
      cheapest = Math.min(cheapest, cost);
    }
    return cheapest;
  }
}
