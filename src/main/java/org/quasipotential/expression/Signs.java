package org.quasipotential.expression;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.quasipotential.expression.Node.Trait;

/**
 * The signs that formulas show by their form, while some variables are not negative and all other
 * inputs are 0.
 */
public final class Signs {
  private static final int FACTORS = 30;

  private final Graph g;
  private final IntPredicate notNegative;

  /** By id: the value of a node that is the same at every state, else ±1, or NaN if unknown. */
  private double[] known = new double[0];

  private int judged;

  /** Judges the nodes of a graph, given which indices of inputs are never negative. */
  public Signs(Graph g, IntPredicate notNegative) {
    this.g = g;
    this.notNegative = notNegative;
  }

  /** Whether the node is the same at every state and time. */
  public static boolean isFixed(Node node) {
    return !node.has(Trait.STATE) && !node.has(Trait.TIME) && !node.has(Trait.NOISE);
  }

  /** 1 if the node is never negative, −1 if it is never positive, and 0 if that does not show. */
  public int of(Node node) {
    double value = value(node);
    return value >= 0 ? 1 : value < 0 ? -1 : 0;
  }

  /** The value of a node that {@linkplain #isFixed is fixed}. */
  public double value(Node node) {
    if (node.id >= known.length) {
      known = Arrays.copyOf(known, 2 * g.size());
    }
    for (; judged <= node.id; judged++) {
      known[judged] =
          g.node(judged).has(Trait.STATE) ? judge(g.node(judged)) : evaluate(g.node(judged));
    }
    return known[node.id];
  }

  /**
   * max(rate, 0). Only the factor whose sign is open is clamped, so that k·x·(1 − x) stays smooth
   * across the face x = 0.
   */
  public Node clamped(Node rate) {
    return clamped(rate, FACTORS);
  }

  private Node clamped(Node rate, int depth) {
    if (of(rate) > 0) {
      return rate;
    } else if (depth > 0 && (rate.op == Op.MUL || rate.op == Op.DIV) && of(rate.operand(1)) > 0) {
      return g.apply(rate.op, clamped(rate.operand(0), depth - 1), rate.operand(1));
    } else if (depth > 0 && rate.op == Op.MUL && of(rate.operand(0)) > 0) {
      return g.mul(rate.operand(0), clamped(rate.operand(1), depth - 1));
    }
    return g.apply(Op.CLAMP, rate);
  }

  private double evaluate(Node node) {
    if (node.operands.isEmpty()) {
      return node.isConstant() ? node.value() : 0;
    }
    int last = node.operands.size() - 1;
    return node.op.apply(
        known[node.operand(0).id],
        known[node.operand(Math.min(1, last)).id],
        known[node.operand(last).id]);
  }

  private double judge(Node node) {
    if (node.isInput()) {
      return notNegative.test((int) node.value()) ? 1 : Double.NaN;
    }
    Node last = node.operand(node.operands.size() - 1);
    int a = of(node.operand(node.op == Op.SELECT ? 1 : 0));
    int b = of(last);
    int sign =
        switch (node.op) {
          case NEG -> -a;
          case ADD, MIN, SELECT -> a == b ? a : 0;
          case SUB -> a == -b ? a : 0;
          case MUL, DIV -> node.operand(0).equals(last) ? 1 : a * b;
          case POW -> a > 0 || (isFixed(last) && value(last) % 2 == 0) ? 1 : 0;
          case MAX -> a == b ? a : Math.max(a, b);
          case EXPM1, TANH, SINH, ATAN, ERF, SIGN, FLR, CEIL -> a;
          case SQRT, ROOT, CLAMP, EXP, ABS, COSH, ERFC, HEAV -> 1;
          case LT, LE, GT, GE, EQ, NE, AND, OR, NOT -> 1;
          default -> 0;
        };
    return sign == 0 ? Double.NaN : sign;
  }
}
