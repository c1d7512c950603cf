package org.quasipotential.expression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Formulas for a noise matrix σ and for D = σσᵀ. */
public final class Covariance {
  /** The depth of the products in which a root is looked for. */
  private static final int FACTORS = 6;

  /** A value as a factor times the root of a rate, which is null if there is no root. */
  private record Rooted(Node factor, @Nullable Node rate) {}

  private Covariance() {}

  /**
   * The entries, of the graph, with each √rate read as √max(rate, 0). A rate that vanishes on a
   * face of the box is often −1e-17 there, and a reaction whose rate has run out makes no noise.
   */
  public static List<Node> withClampedRates(Graph g, List<Node> sigma) {
    Map<Node, Node> copies = new HashMap<>();
    for (Node node : Graph.reachable(sigma)) {
      Node[] operands = node.operands.stream().map(copies::get).toArray(Node[]::new);
      Op op = node.op == Op.SQRT ? Op.ROOT : node.op;
      copies.put(node, operands.length == 0 ? node : g.apply(op, operands));
    }
    return sigma.stream().map(copies::get).toList();
  }

  /** σσᵀ, row by row, for σ of n rows in the graph. The square of a root takes no root. */
  public static List<Node> of(Graph g, List<Node> sigma, int n) {
    int columns = sigma.size() / n;
    Node[] d = new Node[n * n];
    Arrays.fill(d, g.constant(0));
    for (int w = 0; w < columns; w++) {
      List<Integer> rows = new ArrayList<>();
      for (int i = 0; i < n; i++) {
        if (!sigma.get(i * columns + w).is(0)) {
          rows.add(i);
          for (int j : rows) {
            Node term = product(g, sigma.get(j * columns + w), sigma.get(i * columns + w));
            d[i * n + j] = g.add(d[i * n + j], term);
            d[j * n + i] = d[i * n + j];
          }
        }
      }
    }
    return Arrays.asList(d);
  }

  private static Node product(Graph g, Node a, Node b) {
    Rooted first = split(g, a, FACTORS);
    Rooted second = split(g, b, FACTORS);
    Node rate = first.rate();
    if (rate == null || !Objects.equals(rate, second.rate())) {
      return g.mul(a, b);
    }
    return g.mul(g.mul(first.factor(), second.factor()), g.apply(Op.CLAMP, rate));
  }

  private static Rooted split(Graph g, Node node, int depth) {
    if (node.op == Op.ROOT) {
      return new Rooted(g.constant(1), node.operand(0));
    }
    int sides = node.op == Op.MUL ? 2 : node.op == Op.NEG || node.op == Op.DIV ? 1 : 0;
    for (int k = 0; k < sides && depth > 0; k++) {
      Rooted inner = split(g, node.operand(k), depth - 1);
      if (inner.rate() != null && inner.rate().has(Node.Trait.STATE)) {
        Node[] operands = node.operands.toArray(new Node[0]);
        operands[k] = inner.factor();
        return new Rooted(g.apply(node.op, operands), inner.rate());
      }
    }
    return new Rooted(node, null);
  }
}
