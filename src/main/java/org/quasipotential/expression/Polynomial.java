package org.quasipotential.expression;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * A formula multiplied out: numbers times products of whole powers of nodes, with like terms
 * gathered. What cannot be multiplied out, or only at great length, stays a factor.
 */
public final class Polynomial {
  /** A sum this far below its terms is their rounding error. */
  private static final double CANCELLED = 1e-13;

  private static final int PRODUCT_TERMS = 128;
  private static final int SUM_STEPS = 4000;
  private static final int DEPTH = 40;

  private final Map<Map<Node, Integer>, Double> terms = new LinkedHashMap<>();
  private boolean hasCancelled;

  /** Multiplies out formulas of one graph, and remembers their parts. */
  public static final class Maker {
    private final Predicate<Node> whole;
    private final Map<Node, Polynomial> known = new HashMap<>();

    /** A maker that keeps as factors the nodes that the test accepts. */
    public Maker(Predicate<Node> whole) {
      this.whole = whole;
    }

    /** The formula multiplied out. */
    public Polynomial of(Node formula) {
      return of(formula, DEPTH);
    }

    /**
     * The polynomial times the sums that divide any of its terms, over those sums, if terms then
     * cancel, as in 1 − x/(k + x). Otherwise itself.
     */
    public Polynomial overCommonDenominator(Polynomial sum) {
      Map<Node, Integer> denominator = new LinkedHashMap<>();
      for (Map<Node, Integer> product : sum.terms.keySet()) {
        product.forEach((factor, power) -> denominator.merge(factor, power, Math::min));
      }
      denominator.entrySet().removeIf(e -> e.getValue() >= 0 || of(e.getKey()).terms.size() < 2);
      Polynomial cleared = new Polynomial();
      for (Map.Entry<Map<Node, Integer>, Double> term : sum.terms.entrySet()) {
        Map<Node, Integer> product = new LinkedHashMap<>(term.getKey());
        product.putAll(denominator);
        Polynomial part = single(product, term.getValue());
        for (Map.Entry<Node, Integer> divisor : denominator.entrySet()) {
          for (int k = divisor.getValue();
              k < term.getKey().getOrDefault(divisor.getKey(), 0);
              k++) {
            if (part.terms.size() > PRODUCT_TERMS) {
              return sum;
            }
            part = part.times(of(divisor.getKey()));
          }
        }
        cleared.add(1, part);
      }
      return cleared.hasCancelled ? cleared : sum;
    }

    private Polynomial of(Node node, int depth) {
      Polynomial result = known.get(node);
      if (result == null) {
        result = depth == 0 || whole.test(node) ? power(node, 1) : expand(node, depth - 1);
        known.put(node, result);
      }
      return result;
    }

    private Polynomial expand(Node node, int depth) {
      if (node.isConstant()) {
        return single(Map.of(), node.value());
      } else if (isSum(node)) {
        return sum(node, depth);
      } else if (node.op != Op.MUL && node.op != Op.DIV) {
        return power(node, 1);
      }
      Polynomial a = of(node.operand(0), depth);
      Polynomial b = of(node.operand(1), depth);
      if (node.op == Op.DIV) {
        return a.times(b.terms.size() == 1 ? b.reciprocal() : power(node.operand(1), -1));
      }
      return a.terms.size() * b.terms.size() > PRODUCT_TERMS
              && Math.min(a.terms.size(), b.terms.size()) > 1
          ? power(node, 1)
          : a.times(b);
    }

    /** On a stack of its own, since a sum may be long. */
    private Polynomial sum(Node root, int depth) {
      Polynomial sum = new Polynomial();
      Deque<Map.Entry<Node, Integer>> open = new ArrayDeque<>(List.of(Map.entry(root, 1)));
      for (int steps = 0; !open.isEmpty(); steps++) {
        int sign = open.element().getValue();
        Node node = open.pop().getKey();
        if (!isSum(node) || whole.test(node)) {
          sum.add(sign, of(node, depth));
        } else if (steps > SUM_STEPS) {
          return power(root, 1);
        } else {
          Node last = node.operand(node.operands.size() - 1);
          open.push(Map.entry(last, node.op == Op.ADD ? sign : -sign));
          if (node.op != Op.NEG) {
            open.push(Map.entry(node.operand(0), sign));
          }
        }
      }
      return sum;
    }

    private static boolean isSum(Node node) {
      return node.op == Op.ADD || node.op == Op.SUB || node.op == Op.NEG;
    }
  }

  /** Each product, as its factors' powers, with its coefficient. */
  public Map<Map<Node, Integer>, Double> terms() {
    return Collections.unmodifiableMap(terms);
  }

  /** The formula of one term, in the graph of its factors. */
  public static Node formula(Graph g, Map<Node, Integer> product, double coefficient) {
    Node above = g.constant(coefficient);
    Node below = g.constant(1);
    for (Map.Entry<Node, Integer> factor : product.entrySet()) {
      Node power = g.apply(Op.POW, factor.getKey(), g.constant(Math.abs(factor.getValue())));
      above = factor.getValue() > 0 ? g.mul(above, power) : above;
      below = factor.getValue() < 0 ? g.mul(below, power) : below;
    }
    return g.div(above, below);
  }

  /** a + b, or 0 if that is only their rounding error. */
  public static double cancelling(double a, double b) {
    return Math.abs(a + b) < CANCELLED * Math.abs(a) ? 0 : a + b;
  }

  private static Polynomial power(Node factor, int power) {
    return single(Map.of(factor, power), 1);
  }

  private static Polynomial single(Map<Node, Integer> product, double coefficient) {
    Polynomial single = new Polynomial();
    single.add(product, coefficient);
    return single;
  }

  private Polynomial reciprocal() {
    Map.Entry<Map<Node, Integer>, Double> term = terms.entrySet().iterator().next();
    Map<Node, Integer> product = new LinkedHashMap<>(term.getKey());
    product.replaceAll((factor, power) -> -power);
    return single(product, 1 / term.getValue());
  }

  private Polynomial times(Polynomial other) {
    Polynomial result = new Polynomial();
    for (Map.Entry<Map<Node, Integer>, Double> a : terms.entrySet()) {
      for (Map.Entry<Map<Node, Integer>, Double> b : other.terms.entrySet()) {
        Map<Node, Integer> product = new LinkedHashMap<>(a.getKey());
        for (Map.Entry<Node, Integer> factor : b.getKey().entrySet()) {
          int power = product.getOrDefault(factor.getKey(), 0) + factor.getValue();
          product.put(factor.getKey(), power);
          product.remove(factor.getKey(), 0);
        }
        result.add(product, a.getValue() * b.getValue());
      }
    }
    return result;
  }

  private void add(int sign, Polynomial other) {
    for (Map.Entry<Map<Node, Integer>, Double> term : other.terms.entrySet()) {
      add(term.getKey(), sign * term.getValue());
    }
  }

  private void add(Map<Node, Integer> product, double coefficient) {
    double earlier = terms.getOrDefault(product, 0.0);
    double sum = cancelling(earlier, coefficient);
    hasCancelled |= earlier * coefficient < 0;
    if (sum == 0) {
      terms.remove(product);
    } else {
      terms.put(product, sum);
    }
  }
}
