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
import org.quasipotential.expression.Tape;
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
  private final double[] init;
  private final int n;

  /** The variable that each row of {@link #solved} determines. */
  private final List<Integer> dependents = new ArrayList<>();

  /** Combinations of the laws with one dependent variable each: n weights, then the laws' own. */
  private final List<double[]> solved = new ArrayList<>();

  private final List<Integer> kept = new ArrayList<>();
  private final List<Integer> held;

  /**
   * @param init the state that gives the totals
   * @param typical the state by which abundance is judged
   */
  Reduction(Equations full, double[] init, double[] typical) {
    this.full = full;
    this.init = init;
    formulas = Objects.requireNonNull(full.formulas());
    laws = full.laws().get();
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
        .sorted(Comparator.comparingDouble(i -> -Math.abs(typical[i] / shares.get(i).value())))
        .forEachOrdered(i -> solveFor(i, open));
    kept.sort(null);
  }

  /** The laws in a model's variables, with their totals at a state. */
  static List<Law> laws(Equations equations, double[] state) {
    List<Law> found = new ArrayList<>();
    for (double[] law : equations.laws().get()) {
      List<Node> shares = Objects.requireNonNull(equations.formulas()).terms().shares();
      Map<String, Double> weights = new LinkedHashMap<>();
      double total = 0;
      for (int i = 0; i < law.length; i++) {
        if (law[i] != 0) {
          double weight = law[i] * (shares.get(Laws.first(law)).value() / shares.get(i).value());
          weights.put(equations.variables().get(i), weight);
          total += weight * state[i];
        }
      }
      found.add(new Law(Collections.unmodifiableMap(weights), total));
    }
    return List.copyOf(found);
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
  Equations equations(Placement placement) {
    if (kept.isEmpty()) {
      throw new InputException(
          "Nothing in the model changes, since conservation laws fix every variable. Check that its"
              + " rates are not 0.");
    }
    Map<String, Double> parameters = new LinkedHashMap<>(formulas.parameters());
    laws(full, init).forEach(law -> parameters.put(law.name(), law.total()));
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
            });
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
    for (int parameter : breakingALaw(whole.terms())) {
      Node change = g.input(Terms.FIRST_PARAMETER + parameter, Trait.PARAMETER);
      flow.set(
          0,
          g.add(
              flow.get(0), g.mul(change, g.mul(g.constant(Double.NaN), g.input(0, Trait.STATE)))));
    }
    return new Formulas.Varied(
        new Terms(flow, terms.sigma(), terms.shares(), terms.channels(), terms.noise()),
        kept.stream().map(start::get).toList());
  }

  /** The parameters that a law holds only for, such as a rate of 0. They have no derivative. */
  private int[] breakingALaw(Terms varied) {
    Graph g = new Graph();
    List<Node> b = varied.drift(g);
    List<Node> shares = g.copy(varied.shares());
    List<Node> amounts =
        IntStream.range(0, n).mapToObj(i -> g.div(b.get(i), shares.get(i))).toList();
    int m = formulas.parameters().size();
    double[] x = new double[n];
    double typical = Arrays.stream(init).map(Math::abs).filter(v -> v > 0).min().orElse(1);
    Arrays.setAll(x, i -> (init[i] == 0 ? typical : init[i]) * (0.8 + 0.1 * Math.sin(i)));
    double[] slopes = new double[n * m];
    List<Node> byParameters = new Derivatives(g, amounts).matrix(Terms.FIRST_PARAMETER, m);
    Tape.sparse(() -> Terms.unvaried(new Graph(), byParameters), n).at(x, slopes);
    double[] rates = new double[n];
    new Tape(Terms.unvaried(new Graph(), amounts), n).at(x, rates);
    double[] values = formulas.parameters().values().stream().mapToDouble(Math::abs).toArray();
    return IntStream.range(0, m)
        .filter(
            j ->
                laws.stream()
                    .anyMatch(
                        law -> {
                          double sum = 0;
                          double size = 0;
                          for (int i = 0; i < n; i++) {
                            sum += law[i] == 0 ? 0 : law[i] * slopes[i * m + j];
                            size += law[i] == 0 ? 0 : Math.abs(law[i] * slopes[i * m + j]);
                            size +=
                                law[i] == 0 || values[j] == 0
                                    ? 0
                                    : Math.abs(law[i] * rates[i] / values[j]);
                          }
                          return Math.abs(sum) > 1e-8 * size;
                        }))
        .toArray();
  }
}
