package org.quasipotential.expression;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.quasipotential.expression.Node.Trait;

/**
 * A net rate as forward − backward, neither of them negative: its terms multiplied out, and parted
 * by their signs. A term whose sign is open counts for the direction in which it points.
 */
public record NetRate(Node forward, Node backward) {
  /**
   * The two parts of a rate, or null unless a term that can be negative grows with a product.
   *
   * @param products the nodes of the reaction's products
   * @param whole sums that count as positive and stay whole, as the x − 1 of x(x − 1)
   */
  public static @Nullable NetRate of(
      Graph g, Signs signs, Node rate, List<Node> products, Set<Node> whole) {
    if (signs.of(rate) > 0 || products.isEmpty()) {
      return null;
    }
    Polynomial.Maker maker = new Polynomial.Maker(node -> whole.contains(node) || isFactor(node));
    Node forward = g.constant(0);
    Node backward = forward;
    List<Node> against = new ArrayList<>();
    Polynomial sum = maker.overCommonDenominator(maker.of(withPlainExponentials(g, rate, 20)));
    for (Map.Entry<Map<Node, Integer>, Double> term : sum.terms().entrySet()) {
      int sign = term.getValue() < 0 ? -1 : 1;
      boolean open = false;
      List<Node> numerator = new ArrayList<>();
      for (Map.Entry<Node, Integer> factor : term.getKey().entrySet()) {
        int own = factor.getValue() % 2 == 0 ? 1 : signs.of(factor.getKey());
        sign *= own < 0 ? -1 : 1;
        open |= own == 0 && factor.getValue() > 0 && !whole.contains(factor.getKey());
        if (factor.getValue() > 0) {
          numerator.add(factor.getKey());
        }
      }
      Node size = Polynomial.formula(g, term.getKey(), sign * term.getValue());
      Node along = signs.clamped(size);
      Node contrary = along.equals(size) ? g.constant(0) : g.sub(along, size);
      forward = g.add(forward, sign > 0 ? along : contrary);
      backward = g.add(backward, sign > 0 ? contrary : along);
      against.addAll(sign < 0 || open ? numerator : List.of());
    }
    Set<Node> held = new HashSet<>(Graph.reachable(against));
    return products.stream().anyMatch(product -> isHeld(product, held))
        ? new NetRate(forward, backward)
        : null;
  }

  /** A square has one sign, and so has a sum without a variable. */
  private static boolean isFactor(Node node) {
    return switch (node.op) {
      case MUL -> node.operand(0).equals(node.operand(1)) && isSum(node.operand(0));
      default -> isSum(node) && !node.has(Trait.STATE);
    };
  }

  private static boolean isSum(Node node) {
    return node.op == Op.ADD || node.op == Op.SUB;
  }

  /** A product that is a formula, such as an amount over a volume, shows in its variables. */
  private static boolean isHeld(Node product, Set<Node> held) {
    return held.contains(product)
        || Graph.reachable(List.of(product)).stream()
            .anyMatch(part -> part.isInput() && part.has(Trait.STATE) && held.contains(part));
  }

  /** The rate with exp(a) − 1 as two terms wherever it is a factor of the numerator. */
  private static Node withPlainExponentials(Graph g, Node node, int depth) {
    if (node.op == Op.EXPM1 && node.has(Trait.STATE)) {
      Node half = g.constant(0.5);
      return g.sub(g.sub(g.apply(Op.EXP, node.operand(0)), half), half);
    } else if (depth == 0 || (node.op != Op.MUL && node.op != Op.DIV && node.op != Op.NEG)) {
      return node;
    }
    Node[] operands = node.operands.toArray(new Node[0]);
    operands[0] = withPlainExponentials(g, operands[0], depth - 1);
    if (node.op == Op.MUL && !node.operand(0).equals(operands[1])) {
      operands[1] = withPlainExponentials(g, operands[1], depth - 1);
    } else if (node.op == Op.MUL) {
      return node;
    }
    return g.apply(node.op, operands);
  }
}
