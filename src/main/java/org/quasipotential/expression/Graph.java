package org.quasipotential.expression;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.quasipotential.expression.Node.Trait;

/**
 * Builds operations so that equal subexpressions are one node. It folds constants, drops terms
 * whose factor is 0 and turns whole powers into products. It never reorders a sum or a product.
 */
public final class Graph {
  private static final int LARGEST_PRODUCT = 64;

  /** Comparable, so that the table stays quick however the keys collide. */
  private record Key(Op op, long first, int last) implements Comparable<Key> {
    @Override
    public int compareTo(Key other) {
      if (op != other.op) {
        return op.compareTo(other.op);
      }
      return first != other.first
          ? Long.compare(first, other.first)
          : Integer.compare(last, other.last);
    }

    // Written out because a record's own are slow to link in a fresh JVM.
    @Override
    public boolean equals(Object other) {
      return other instanceof Key key && compareTo(key) == 0;
    }

    @Override
    public int hashCode() {
      return Long.hashCode(first * 0x9E3779B97F4A7C15L) + 31 * last + op.hashCode();
    }
  }

  private final Map<Key, Node> nodes = new HashMap<>();
  private final List<Node> byId = new ArrayList<>();

  /** The formulas of another graph, in this one. */
  public List<Node> copy(List<Node> roots) {
    return copy(roots, input -> null);
  }

  /**
   * The formulas of another graph, simplified anew in this one.
   *
   * @param inputs this graph's node for an input, or null to leave it an input
   */
  public List<Node> copy(List<Node> roots, Function<Node, @Nullable Node> inputs) {
    List<Node> needed = reachable(roots);
    Node[] copies = new Node[needed.isEmpty() ? 0 : needed.get(needed.size() - 1).id + 1];
    for (Node node : needed) {
      Node[] operands = new Node[node.operands.size()];
      for (int k = 0; k < operands.length; k++) {
        operands[k] = copies[node.operand(k).id];
      }
      Node given = node.isInput() ? inputs.apply(node) : null;
      copies[node.id] =
          given != null
              ? given
              : operands.length == 0
                  ? intern(node.op, List.of(), node.value(), node.traits)
                  : apply(node.op, operands);
    }
    List<Node> copied = new ArrayList<>(roots.size());
    for (Node root : roots) {
      copied.add(copies[root.id]);
    }
    return copied;
  }

  /** The nodes that the roots need, operands first. */
  static List<Node> reachable(List<Node> roots) {
    int top = -1;
    for (Node root : roots) {
      top = Math.max(top, root.id);
    }
    Node[] needed = new Node[top + 1];
    for (Node root : roots) {
      needed[root.id] = root;
    }
    List<Node> found = new ArrayList<>();
    for (int id = top; id >= 0; id--) {
      Node node = needed[id];
      if (node != null) {
        found.add(node);
        for (int k = 0; k < node.operands.size(); k++) {
          needed[node.operand(k).id] = node.operand(k);
        }
      }
    }
    Collections.reverse(found);
    return found;
  }

  /** The indices of the state's variables that the formulas use. */
  public static BitSet variables(List<Node> formulas) {
    BitSet used = new BitSet();
    for (Node node : reachable(formulas)) {
      if (node.isInput() && node.has(Trait.STATE)) {
        used.set((int) node.value());
      }
    }
    return used;
  }

  /** The number of nodes. */
  public int size() {
    return nodes.size();
  }

  Node node(int id) {
    return byId.get(id);
  }

  /** A number. */
  public Node constant(double value) {
    return intern(Op.CONSTANT, List.of(), value, 0);
  }

  /** An input. The state's variables have their axes as indices; others need further ones. */
  public Node input(int index, Trait trait) {
    return intern(Op.INPUT, List.of(), index, trait.bit());
  }

  /** An operation on nodes of this graph. */
  public Node apply(Op op, Node... operands) {
    double[] values = new double[3];
    boolean constant = true;
    for (int i = 0; i < operands.length; i++) {
      constant &= operands[i].isConstant();
      values[i] = operands[i].value();
    }
    if (constant) {
      return constant(op.apply(values[0], values[1], values[2]));
    }
    Node simpler = simplify(op, operands);
    if (simpler != null) {
      return simpler;
    }
    boolean swap = (op == Op.ADD || op == Op.MUL) && operands[0].id > operands[1].id;
    List<Node> ordered = swap ? List.of(operands[1], operands[0]) : List.of(operands);
    return intern(op, ordered, 0, traits(op, ordered));
  }

  /** a + b. */
  public Node add(Node a, Node b) {
    return apply(Op.ADD, a, b);
  }

  /** a − b. */
  public Node sub(Node a, Node b) {
    return apply(Op.SUB, a, b);
  }

  /** a·b. */
  public Node mul(Node a, Node b) {
    return apply(Op.MUL, a, b);
  }

  /** a/b. */
  public Node div(Node a, Node b) {
    return apply(Op.DIV, a, b);
  }

  /** −a. */
  public Node neg(Node a) {
    return apply(Op.NEG, a);
  }

  private @Nullable Node simplify(Op op, Node[] operands) {
    Node a = operands[0];
    Node b = operands[operands.length - 1];
    return switch (op) {
      case NEG -> a.op == Op.NEG ? a.operand(0) : null;
      case ADD -> a.is(0) ? b : b.is(0) ? a : a.is(-1) ? lessOne(b) : b.is(-1) ? lessOne(a) : null;
      case SUB -> difference(a, b);
      case MUL -> a.isConstant() ? scaled(a, b) : b.isConstant() ? scaled(b, a) : null;
      case DIV -> a.is(0) ? a : isPowerOfTwo(b) ? mul(a, constant(1 / b.value())) : null;
      case POW -> a.is(1) ? a : b.isConstant() ? power(a, b.value()) : null;
      case SELECT -> selected(a, operands[1], b);
      default -> null;
    };
  }

  private @Nullable Node difference(Node a, Node b) {
    if (b.is(0)) {
      return a;
    } else if (a.is(0)) {
      return neg(b);
    } else if (a.is(1) && b.op == Op.EXP) {
      return neg(apply(Op.EXPM1, b.operand(0)));
    }
    return b.is(1) ? lessOne(a) : null;
  }

  /** Rates such as v/(exp(v) − 1) would otherwise lose every digit on a node next to v = 0. */
  private @Nullable Node lessOne(Node a) {
    return a.op == Op.EXP ? apply(Op.EXPM1, a.operand(0)) : null;
  }

  private @Nullable Node scaled(Node factor, Node a) {
    return factor.is(0) ? factor : factor.is(1) ? a : factor.is(-1) ? neg(a) : null;
  }

  private static boolean isPowerOfTwo(Node a) {
    int exponent = Math.getExponent(a.value());
    return a.isConstant()
        && Math.abs(exponent) < Double.MAX_EXPONENT
        && Math.abs(a.value()) == Math.scalb(1.0, exponent);
  }

  private @Nullable Node power(Node base, double exponent) {
    if (exponent == 0.5) {
      return apply(Op.SQRT, base);
    } else if (exponent != Math.rint(exponent) || Math.abs(exponent) > LARGEST_PRODUCT) {
      return null;
    }
    Node product = constant(1);
    Node square = base;
    for (int bits = (int) Math.abs(exponent); bits > 0; bits >>= 1) {
      product = (bits & 1) == 1 ? mul(product, square) : product;
      square = bits > 1 ? mul(square, square) : square;
    }
    return exponent < 0 ? div(constant(1), product) : product;
  }

  private static @Nullable Node selected(Node condition, Node then, Node otherwise) {
    if (then.id == otherwise.id || condition.is(0)) {
      return otherwise;
    } else if (condition.isConstant()) {
      return Double.isNaN(condition.value()) ? condition : then;
    }
    return null;
  }

  private static int traits(Op op, List<Node> operands) {
    int traits = 0;
    for (Node operand : operands) {
      traits |= operand.traits;
    }
    boolean linear =
        switch (op) {
          case NEG, ADD, SUB -> true;
          case MUL -> !(operands.get(0).has(Trait.NOISE) && operands.get(1).has(Trait.NOISE));
          case DIV -> !operands.get(1).has(Trait.NOISE);
          case SELECT -> !operands.get(0).has(Trait.NOISE);
          default -> (traits & Trait.NOISE.bit()) == 0;
        };
    return linear ? traits : traits | Trait.NONLINEAR.bit();
  }

  private Node intern(Op op, List<Node> operands, double value, int traits) {
    Key key = key(op, operands, value);
    Node node = nodes.get(key);
    if (node == null) {
      node = new Node(nodes.size(), op, operands, value, traits);
      nodes.put(key, node);
      byId.add(node);
    }
    return node;
  }

  private static Key key(Op op, List<Node> operands, double value) {
    if (operands.isEmpty()) {
      return new Key(op, Double.doubleToLongBits(value), 0);
    }
    long first = (long) operands.get(0).id << 32 | operands.get(operands.size() / 2).id;
    return new Key(op, first, operands.get(operands.size() - 1).id);
  }
}
