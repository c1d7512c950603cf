package org.quasipotential.expression;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.quasipotential.expression.Node.Trait;

/** Turns a scope's formulas into nodes, with named quantities and user functions written out. */
public final class Expander {
  private static final int TIME_INPUT = -1;

  private final Scope scope;
  private final Graph graph;
  private final Map<String, Node> given;
  private final Map<String, Node> added;
  private final Signs numbers;
  private final Node[] values;
  private final Map<Integer, Map<List<Node>, Node>> calls = new HashMap<>();
  private final IdentityHashMap<Expr, Node> suspects = new IdentityHashMap<>();
  private final @Nullable Node time;
  private int steps;
  private int depth;

  /**
   * Evaluates the scope's quantities.
   *
   * @param given a node for each input, and for any quantity whose formula it replaces, or for
   *     {@link Scope#TIME}
   * @param added a node to add to the value of some names, by which to differentiate
   */
  public Expander(Scope scope, Graph graph, Map<String, Node> given, Map<String, Node> added) {
    this.scope = scope;
    this.graph = graph;
    this.given = given;
    this.added = added;
    numbers = new Signs(graph, input -> false);
    time = given.get(Scope.TIME);
    values = new Node[scope.order().size()];
    for (int index : scope.order()) {
      if (!scope.definition(index).isFunction()) {
        value(index);
      }
    }
  }

  /** The value of a formula without names of its own, such as one given as an option. */
  public static Node alone(Source source, Expr formula) {
    Scope scope = new Scope(source, List.of(), List.of(formula), List.of(), remark -> {});
    return new Expander(scope, new Graph(), Map.of(), Map.of()).expand(formula);
  }

  /** The node of a name, spelt as it is declared. */
  public Node valueOf(String name) {
    return values[scope.index(name)];
  }

  /** The node of one of the scope's formulas. */
  public Node expand(Expr formula) {
    return expand(formula, List.of());
  }

  /**
   * The term to blame for the {@link Trait#TIME} or {@link Trait#NONLINEAR} of an expanded formula:
   * the innermost term of a sum or body of a quantity that has it, short of a bare t.
   */
  public Expr culprit(Expr formula, Trait trait) {
    Expr term = formula;
    Expr at = formula;
    while (true) {
      List<Expr> inner = at.operands();
      boolean yieldsTerms =
          at instanceof Expr.Chain chain && List.of(Op.ADD, Op.SUB).containsAll(chain.operators());
      if (at instanceof Expr.Name && scope.meaning(at) instanceof Meaning.Defined defined) {
        inner = List.of(body(defined.index()));
        yieldsTerms = true;
      }
      Expr next = inner.stream().filter(part -> has(part, trait)).findFirst().orElse(null);
      if (next == null || (next instanceof Expr.Name && scope.meaning(next) instanceof Enum<?>)) {
        return term;
      }
      term = yieldsTerms ? next : term;
      at = next;
    }
  }

  private boolean has(Expr formula, Trait trait) {
    Node node = suspects.get(formula);
    return node != null && node.has(trait);
  }

  private Expr body(int index) {
    return Objects.requireNonNull(scope.definition(index).body());
  }

  private Node expand(Expr formula, List<Node> arguments) {
    depth++;
    steps++;
    requireWithinLimits(formula);
    Node node;
    if (formula instanceof Expr.Literal literal) {
      node = graph.constant(literal.value());
    } else if (formula instanceof Expr.Name) {
      node = value(scope.meaning(formula), arguments);
    } else if (formula instanceof Expr.Chain chain) {
      node = expand(chain.operands().get(0), arguments);
      for (int i = 0; i < chain.operators().size(); i++) {
        Node operand = expand(chain.operands().get(i + 1), arguments);
        node = graph.apply(chain.operators().get(i), node, operand);
      }
    } else if (formula instanceof Expr.Call
        && scope.meaning(formula) instanceof Meaning.Reserved r) {
      node = r == Meaning.Reserved.SUM ? sum(formula, arguments) : shift(formula, arguments);
    } else {
      List<Node> operands = new ArrayList<>();
      for (Expr operand : formula.operands()) {
        operands.add(expand(operand, arguments));
      }
      node = apply(formula, operands);
    }
    if (arguments.isEmpty() && (node.has(Trait.TIME) || node.has(Trait.NONLINEAR))) {
      suspects.put(formula, node);
    }
    depth--;
    return node;
  }

  /** Definitions come in the order of their use, except one that is reached by a shift. */
  private Node value(int index) {
    if (values[index] == null) {
      String name = scope.definition(index).name();
      Node value = given.get(name);
      value = value != null ? value : expand(body(index));
      Node change = added.get(name);
      values[index] = change == null ? value : graph.add(value, change);
    }
    return values[index];
  }

  private Node sum(Expr call, List<Node> arguments) {
    int last = whole(call.operands().get(1), arguments);
    Node sum = graph.constant(0);
    for (long i = whole(call.operands().get(0), arguments); i <= last; i++) {
      List<Node> inner = new ArrayList<>(arguments);
      inner.add(graph.constant((double) i));
      sum = graph.add(sum, expand(call.operands().get(2), inner));
    }
    return sum;
  }

  private Node shift(Expr call, List<Node> arguments) {
    Expr first = call.operands().get(0);
    int places = whole(call.operands().get(1), arguments);
    int index =
        first instanceof Expr.Name && scope.meaning(first) instanceof Meaning.Defined defined
            ? scope.shifted(defined.index(), places)
            : -1;
    if (index < 0) {
      String cause = "No name of its kind stands " + places + " places after ";
      throw scope
          .source()
          .error(call.start(), cause + scope.source().excerpt(first) + ". Check the index.");
    }
    return value(index);
  }

  /** An index, which loses any fraction as in XPPAUT. */
  private int whole(Expr formula, List<Node> arguments) {
    Node node = expand(formula, arguments);
    if (!Signs.isFixed(node) || Double.isNaN(numbers.value(node))) {
      throw scope.source().error(formula.start(), "An index must be a number that does not vary.");
    }
    return (int) numbers.value(node);
  }

  private Node value(Meaning meaning, List<Node> arguments) {
    if (meaning instanceof Meaning.Argument argument) {
      return arguments.get(argument.index());
    } else if (meaning instanceof Meaning.Defined defined) {
      return value(defined.index());
    }
    return meaning.equals(Meaning.Reserved.PI)
        ? graph.constant(Math.PI)
        : time != null ? time : graph.input(TIME_INPUT, Trait.TIME);
  }

  private Node apply(Expr formula, List<Node> operands) {
    Meaning meaning =
        formula instanceof Expr.Operation operation
            ? new Meaning.BuiltIn(operation.op())
            : scope.meaning(formula);
    if (meaning instanceof Meaning.BuiltIn builtIn) {
      return graph.apply(builtIn.op(), operands.toArray(new Node[0]));
    }
    int function = ((Meaning.Defined) meaning).index();
    Map<List<Node>, Node> known = calls.computeIfAbsent(function, key -> new HashMap<>());
    Node result = known.get(operands);
    if (result == null) {
      result = expand(body(function), operands);
      known.put(List.copyOf(operands), result);
    }
    return result;
  }

  private void requireWithinLimits(Expr formula) {
    String excess;
    if (depth > Limits.DEPTH) {
      excess = "is nested deeper than the limit of " + Limits.DEPTH + " operations";
    } else if (steps > Limits.EXPANSION) {
      excess = "has more than the limit of " + Limits.EXPANSION + " terms";
    } else if (graph.size() > Limits.OPERATIONS) {
      excess = "has more than the limit of " + Limits.OPERATIONS + " distinct operations";
    } else {
      return;
    }
    String message = "With its functions expanded, the model " + excess + ". Simplify it.";
    throw scope.source().error(formula.start(), message);
  }
}
