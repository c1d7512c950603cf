package org.quasipotential.expression;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.quasipotential.support.InputException;

/**
 * Symbolic derivatives, by the chain rule in one pass from operands to results. A step has slope 0,
 * and a corner has the mean of the slopes on its two sides.
 */
public final class Derivatives {
  private final Graph g;
  private final List<Node> roots;
  private final List<Node> nodes;
  private final Map<Integer, Integer> inputs = new HashMap<>();
  private final Node zero;

  /** By a node's id, its slope by the input in hand; null for 0. */
  private final @Nullable Node[] slopes;

  /**
   * Who uses each node, as linked lists: use u is by the node at u/3 and is followed by {@code
   * nextUse[u]}. A pass then visits only what depends on its input.
   */
  private final int[] firstUse;

  private final int[] nextUse;

  /** Prepares to differentiate formulas of the graph, to which the derivatives are added. */
  public Derivatives(Graph g, List<Node> roots) {
    this.g = g;
    this.roots = roots;
    zero = g.constant(0);
    nodes = Graph.reachable(roots);
    slopes = new Node[g.size()];
    firstUse = new int[g.size()];
    nextUse = new int[3 * nodes.size()];
    Arrays.fill(firstUse, -1);
    for (int at = 0; at < nodes.size(); at++) {
      Node node = nodes.get(at);
      if (node.isInput()) {
        inputs.put((int) node.value(), at);
      }
      for (int k = 0; k < node.operands.size(); k++) {
        nextUse[3 * at + k] = firstUse[node.operand(k).id];
        firstUse[node.operand(k).id] = 3 * at + k;
      }
    }
  }

  /** The derivatives by consecutive inputs, with a row for each root. */
  public List<Node> matrix(int firstInput, int columns) {
    Node[] entries = new Node[roots.size() * columns];
    Arrays.fill(entries, zero);
    for (int c = 0; c < columns; c++) {
      Integer start = inputs.get(firstInput + c);
      if (start != null) {
        spread(start);
        for (int r = 0; r < roots.size(); r++) {
          entries[r * columns + c] = slope(roots.get(r));
        }
      }
    }
    return Arrays.asList(entries);
  }

  private void spread(int start) {
    Arrays.fill(slopes, null);
    BitSet reached = new BitSet(nodes.size());
    for (int at = start; at >= 0; at = reached.nextSetBit(at + 1)) {
      Node f = nodes.get(at);
      Node slope = at == start ? g.constant(1) : chainRule(f);
      if (!slope.is(0)) {
        slopes[f.id] = slope;
        for (int use = firstUse[f.id]; use >= 0; use = nextUse[use]) {
          reached.set(use / 3);
        }
      }
    }
    if (g.size() > Limits.DERIVED) {
      throw new InputException(
          "The model's derivatives have more than the limit of "
              + Limits.DERIVED
              + " operations. Simplify its formulas, or freeze some variables.");
    }
  }

  private Node slope(Node f) {
    Node slope = slopes[f.id];
    return slope == null ? zero : slope;
  }

  private Node chainRule(Node f) {
    Node a = f.operand(0);
    Node b = f.operand(f.operands.size() - 1);
    if (f.op == Op.SELECT) {
      return g.apply(Op.SELECT, a, slope(f.operand(1)), slope(b));
    }
    Node da = slope(a);
    Node db = slope(b);
    return switch (f.op) {
      case NEG -> g.neg(da);
      case ADD -> da.is(0) ? db : db.is(0) ? da : g.add(da, db);
      case SUB -> g.sub(da, db);
      case MUL -> g.add(g.mul(da, b), g.mul(a, db));
      case DIV -> g.div(g.sub(da, g.mul(f, db)), b);
      case POW -> power(f, da, db);
      case ATAN2 -> g.div(g.sub(g.mul(b, da), g.mul(a, db)), g.add(g.mul(a, a), g.mul(b, b)));
      case MOD -> g.sub(da, g.mul(db, g.div(g.sub(a, f), b)));
      case CLAMP -> g.apply(Op.SELECT, g.apply(Op.LT, a, zero), zero, da);
      case ROOT -> g.apply(Op.SELECT, g.apply(Op.LT, a, zero), zero, g.div(da, g.add(f, f)));
      case MIN -> corner(a, b, da, db);
      case MAX -> corner(b, a, da, db);
      case BESSELJ, BESSELY -> g.mul(bessel(f.op, a, b), db);
      case LT, LE, GT, GE, EQ, NE, AND, OR, NOT, SIGN, HEAV, FLR, CEIL -> zero;
      default -> g.mul(outer(f, a), da);
    };
  }

  /** f′(a) for a function of one argument. */
  private Node outer(Node f, Node a) {
    Node one = g.constant(1);
    return switch (f.op) {
      case SQRT -> g.div(g.constant(0.5), f);
      case EXP -> f;
      case EXPM1 -> g.apply(Op.EXP, a);
      case LN -> g.div(one, a);
      case LOG10 -> g.div(g.constant(1 / Math.log(10)), a);
      case SIN -> g.apply(Op.COS, a);
      case COS -> g.neg(g.apply(Op.SIN, a));
      case TAN -> g.add(one, g.mul(f, f));
      case ASIN -> g.div(one, g.apply(Op.SQRT, g.sub(one, g.mul(a, a))));
      case ACOS -> g.div(g.neg(one), g.apply(Op.SQRT, g.sub(one, g.mul(a, a))));
      case ATAN -> g.div(one, g.add(one, g.mul(a, a)));
      case SINH -> g.apply(Op.COSH, a);
      case COSH -> g.apply(Op.SINH, a);
      case TANH -> g.sub(one, g.mul(f, f));
      case ABS -> g.apply(Op.SIGN, a);
      case ERF -> gaussian(2, a);
      case ERFC -> gaussian(-2, a);
      case LGAMMA -> g.apply(Op.DIGAMMA, a);
      case DIGAMMA -> g.apply(Op.TRIGAMMA, a);
      default -> throw new IllegalStateException(f.op + " is never differentiated");
    };
  }

  /** (a^b)′ = b a^(b−1) a′ + a^b ln(a) b′, in which 0 ln 0 is 0. */
  private Node power(Node f, Node da, Node db) {
    Node a = f.operand(0);
    Node b = f.operand(1);
    Node byBase = g.mul(g.mul(b, g.apply(Op.POW, a, g.sub(b, g.constant(1)))), da);
    if (db.is(0)) {
      return byBase;
    }
    Node byExponent = g.apply(Op.SELECT, f, g.mul(f, g.apply(Op.LN, a)), zero);
    return g.add(byBase, g.mul(byExponent, db));
  }

  /** {@code below} where a < b, {@code above} where a > b, and their mean where a = b. */
  private Node corner(Node a, Node b, Node below, Node above) {
    Node mean = g.mul(g.constant(0.5), g.add(below, above));
    Node otherwise = g.apply(Op.SELECT, g.apply(Op.GT, a, b), above, mean);
    return g.apply(Op.SELECT, g.apply(Op.LT, a, b), below, otherwise);
  }

  /** Z(n)′ = (Z(n−1) − Z(n+1))/2, with n the whole part of the order. */
  private Node bessel(Op kind, Node order, Node x) {
    Node n = g.mul(g.apply(Op.SIGN, order), g.apply(Op.FLR, g.apply(Op.ABS, order)));
    Node below = g.apply(kind, g.sub(n, g.constant(1)), x);
    return g.mul(g.constant(0.5), g.sub(below, g.apply(kind, g.add(n, g.constant(1)), x)));
  }

  private Node gaussian(double factor, Node a) {
    return g.mul(g.constant(factor / Math.sqrt(Math.PI)), g.apply(Op.EXP, g.neg(g.mul(a, a))));
  }
}
