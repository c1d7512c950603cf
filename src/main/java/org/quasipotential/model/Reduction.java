package org.quasipotential.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quasipotential.expression.Derivatives;
import org.quasipotential.expression.Graph;
import org.quasipotential.expression.Names;
import org.quasipotential.expression.Node;
import org.quasipotential.expression.Node.Trait;
import org.quasipotential.support.InputException;
import org.quasipotential.support.Lazy;
import org.quasipotential.support.Numbers;

/**
 * A model's conservation laws solved for some of its variables. Those are the most abundant, since
 * a small amount that is found as the difference of large ones has few digits. Before them come
 * {@linkplain Terms#tallies tallies}, and any of those that no law determines is held at its start,
 * since it would grow for ever and affects nothing.
 */
final class Reduction {
  private final Equations full;
  private final Formulas formulas;
  private final List<double[]> laws;
  private final Placement placement;
  private final double[] init;
  private final int n;

  /** The variable that each row of {@link #solved} determines. */
  private final List<Integer> dependents = new ArrayList<>();

  /** Combinations of the laws with one dependent variable each: n weights, then the laws' own. */
  private final List<double[]> solved = new ArrayList<>();

  private final List<Integer> kept = new ArrayList<>();
  private final List<Integer> held;

  /**
   * @param placement the start, which gives the totals, and the ranges: variables without one are
   *     determined first
   * @param typical the state by which abundance is judged
   */
  Reduction(Equations full, Placement placement, double[] typical) {
    this.full = full;
    this.placement = placement;
    init = placement.point(full.variables());
    formulas = Objects.requireNonNull(full.formulas());
    laws = formulas.laws().get();
    n = init.length;
    List<double[]> open = new ArrayList<>();
    for (int k = 0; k < laws.size(); k++) {
      open.add(Arrays.copyOf(laws.get(k), n + laws.size()));
      open.get(k)[n + k] = 1;
    }
    List<Node> shares = formulas.terms().shares();
    BitSet tallies = formulas.terms().tallies();
    tallies.stream().forEach(i -> solveFor(i, open));
    held = List.copyOf(kept);
    kept.clear();
    IntStream.range(0, n)
        .filter(i -> !tallies.get(i))
        .boxed()
        .sorted(
            Comparator.comparing(
                    (Integer i) -> placement.ranges().containsKey(full.variables().get(i)))
                .thenComparingDouble(i -> -Math.abs(typical[i] / shares.get(i).value())))
        .forEachOrdered(i -> solveFor(i, open));
    kept.sort(null);
  }

  private void solveFor(int i, List<double[]> open) {
    int k = 0;
    while (k < open.size() && open.get(k)[i] == 0) {
      k++;
    }
    if (k == open.size()) {
      kept.add(i);
      return;
    }
    double[] pivot = open.remove(k);
    UnaryOperator<double[]> without =
        row -> row[i] == 0 ? row : Laws.eliminate(row, row[i], pivot, pivot[i]);
    open.replaceAll(without);
    solved.replaceAll(without);
    solved.add(pivot);
    dependents.add(i);
  }

  /** The equations of the independent variables. */
  Equations equations() {
    if (kept.isEmpty()) {
      throw new InputException(
          "Nothing in the model changes, since conservation laws fix every variable. Check that its"
              + " rates are not 0.");
    }
    Map<String, Double> parameters = new LinkedHashMap<>(formulas.parameters());
    Laws.at(full, init).forEach(law -> parameters.put(law.name(), law.total()));
    Graph g = new Graph();
    List<Node> state = state(g, g.copy(formulas.terms().shares()), constants(g), false);
    Formulas reduced =
        new Formulas(
            formulas.terms().copy(g, substituting(state)).rows(kept),
            new Lazy<>(this::varied),
            Collections.unmodifiableMap(parameters),
            name -> {
              Graph own = new Graph();
              List<Node> formula = List.of(formulas.quantities().apply(name));
              return own.copy(formula, substituting(own.copy(state))).get(0);
            },
            new BitSet(),
            List::of);
    return full.reducedTo(kept.stream().map(full.variables()::get).toList(), reduced, placement);
  }

  /** What a user must know of the tallies that are held, if any are. */
  List<String> warnings() {
    List<String> names = held.stream().map(full.variables()::get).toList();
    return names.isEmpty()
        ? List.of()
        : List.of(
            "No rate depends on "
                + Names.list(names)
                + ", which would never come to rest and "
                + (names.size() == 1 ? "is" : "are")
                + " held at the start. That changes no barrier. Say the same with --freeze "
                + names.get(0)
                + "="
                + Numbers.format(init[held.get(0)])
                + ".");
  }

  /** The dependent variables as functions of the others. */
  List<StateSpace.Dependent> dependents() {
    Graph g = new Graph();
    List<Node> state = state(g, g.copy(formulas.terms().shares()), constants(g), false);
    List<Integer> dependents = Stream.concat(this.dependents.stream(), held.stream()).toList();
    List<Node> formulas = dependents.stream().map(state::get).toList();
    List<Node> slopes = new Derivatives(g, formulas).matrix(0, kept.size());
    List<Node> offsets = g.copy(formulas, input -> g.constant(0));
    List<StateSpace.Dependent> found = new ArrayList<>();
    for (int d = 0; d < dependents.size(); d++) {
      List<Node> row = slopes.subList(d * kept.size(), (d + 1) * kept.size());
      found.add(
          new StateSpace.Dependent(
              dependents.get(d),
              offsets.get(d).value(),
              row.stream().mapToDouble(Node::value).toArray()));
    }
    return found;
  }

  private List<Node> constants(Graph g) {
    return Arrays.stream(init).mapToObj(g::constant).toList();
  }

  private static Function<Node, @Nullable Node> substituting(List<Node> state) {
    return input -> input.has(Trait.STATE) ? state.get((int) input.value()) : null;
  }

  /** Every variable as a formula in the independent ones. */
  private List<Node> state(Graph g, List<Node> shares, List<Node> start, boolean varied) {
    Node[] state = new Node[n];
    for (int k = 0; k < kept.size(); k++) {
      state[kept.get(k)] = g.input(k, Trait.STATE);
    }
    held.forEach(i -> state[i] = start.get(i));
    for (int d = 0; d < dependents.size(); d++) {
      int own = dependents.get(d);
      double[] row = solved.get(d);
      Node total = start.get(own);
      List<Node> others = new ArrayList<>();
      for (int i : kept) {
        if (row[i] != 0) {
          Node weight = g.mul(g.constant(row[i] / row[own]), ratio(g, shares, own, i));
          total = g.add(total, g.mul(weight, start.get(i)));
          others.add(g.mul(weight, state[i]));
        }
      }
      for (int k = 0; varied && k < laws.size(); k++) {
        int input = Terms.FIRST_PARAMETER + formulas.parameters().size() + k;
        Node weight =
            g.mul(
                g.constant(row[n + k] / row[own]), ratio(g, shares, own, Laws.first(laws.get(k))));
        total = g.add(total, g.mul(weight, g.input(input, Trait.PARAMETER)));
      }
      state[own] = others.stream().reduce(total, g::sub);
    }
    return List.of(state);
  }

  private static Node ratio(Graph g, List<Node> shares, int above, int below) {
    Node share = shares.get(above);
    return share.equals(shares.get(below)) ? g.constant(1) : g.div(share, shares.get(below));
  }

  /** A total moves with the parameters that give its starting values, unless others were given. */
  private Formulas.Varied varied() {
    Formulas.Varied whole = formulas.varied().get();
    Graph g = new Graph();
    List<Node> start = new ArrayList<>(g.copy(whole.starts()));
    List<Node> values = Terms.unvaried(new Graph(), start);
    for (int i = 0; i < n; i++) {
      start.set(i, values.get(i).is(init[i]) ? start.get(i) : g.constant(init[i]));
    }
    List<Node> state = state(g, g.copy(whole.terms().shares()), start, true);
    Terms terms = whole.terms().copy(g, substituting(state)).rows(kept);
    List<Node> flow = new ArrayList<>(terms.flow());
    // A parameter that would break a law has no derivative.
    Node undefined = g.mul(g.constant(Double.NaN), g.input(0, Trait.STATE));
    for (int parameter : Laws.breakers(formulas, init).stream().toArray()) {
      Node change = g.input(Terms.FIRST_PARAMETER + parameter, Trait.PARAMETER);
      flow.set(0, g.add(flow.get(0), g.mul(change, undefined)));
    }
    return new Formulas.Varied(
        new Terms(flow, terms.sigma(), terms.shares(), terms.channels(), terms.noise()),
        kept.stream().map(start::get).toList());
  }
}
