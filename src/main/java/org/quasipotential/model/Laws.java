package org.quasipotential.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.quasipotential.expression.Derivatives;
import org.quasipotential.expression.Graph;
import org.quasipotential.expression.Node;
import org.quasipotential.expression.Polynomial;
import org.quasipotential.expression.Tape;
import org.quasipotential.model.Terms.Channel;

/**
 * Finds linear conservation laws: the weights l with Σ lᵢ cᵢ = 0 for every way c in which the
 * variables change together. Those are the reactions' stoichiometries, and the coefficients of each
 * product in the equations and their noise, once multiplied out.
 *
 * <p>The elimination takes no fractions of whole numbers, so on stoichiometries it is exact.
 */
final class Laws {
  private Laws() {}

  /** A basis of the laws, in each variable over its share, with few and positive weights. */
  static List<double[]> of(Terms terms) {
    int n = terms.dimension();
    List<double[]> laws = new ArrayList<>();
    for (int i = 0; i < n; i++) {
      laws.add(new double[n]);
      laws.get(i)[i] = 1;
    }
    List<Map<Integer, Double>> changes = changes(terms);
    changes.sort(Comparator.comparingInt(Map::size));
    for (Map<Integer, Double> change : changes) {
      keepUnchanged(laws, change);
    }
    simplify(laws);
    laws.sort(Comparator.comparingInt(Laws::first));
    return laws;
  }

  /** The laws in a model's variables, with their totals at a state. */
  static List<Law> at(Equations equations, double[] state) {
    Formulas formulas = equations.formulas();
    if (formulas == null) {
      return List.of();
    }
    List<Node> shares = formulas.terms().shares();
    List<Law> found = new ArrayList<>();
    for (double[] law : formulas.laws().get()) {
      Map<String, Double> weights = new LinkedHashMap<>();
      double total = 0;
      for (int i = 0; i < law.length; i++) {
        if (law[i] != 0) {
          double weight = law[i] * (shares.get(first(law)).value() / shares.get(i).value());
          weights.put(equations.variables().get(i), weight);
          total += weight * state[i];
        }
      }
      found.add(new Law(Collections.unmodifiableMap(weights), total));
    }
    return List.copyOf(found);
  }

  static boolean haveSameTotals(Equations equations, double[] state, double[] other) {
    List<Law> a = at(equations, state);
    List<Law> b = at(equations, other);
    return IntStream.range(0, a.size())
        .allMatch(
            k ->
                Math.abs(a.get(k).total() - b.get(k).total()) <= 1e-9 * Math.abs(a.get(k).total()));
  }

  /** The parameters that a law holds only for, such as a rate of 0, as seen near a state. */
  static BitSet breakers(Formulas formulas, double[] state) {
    int n = state.length;
    Graph g = new Graph();
    Terms varied = formulas.varied().get().terms();
    List<Node> b = varied.drift(g);
    List<Node> shares = g.copy(varied.shares());
    List<Node> amounts =
        IntStream.range(0, n).mapToObj(i -> g.div(b.get(i), shares.get(i))).toList();
    double[] values = formulas.parameters().values().stream().mapToDouble(Math::abs).toArray();
    int m = values.length;
    double[] x = new double[n];
    double least = Arrays.stream(state).map(Math::abs).filter(v -> v > 0).min().orElse(1);
    Arrays.setAll(x, i -> (state[i] == 0 ? least : state[i]) * (0.8 + 0.1 * Math.sin(i)));
    double[] rates = unvaried(amounts, x);
    double[] slopes = unvaried(new Derivatives(g, amounts).matrix(Terms.FIRST_PARAMETER, m), x);
    BitSet breakers = new BitSet();
    for (double[] law : formulas.laws().get()) {
      int[] members = IntStream.range(0, n).filter(i -> law[i] != 0).toArray();
      for (int j = 0; j < m; j++) {
        double sum = 0;
        double size = 0;
        for (int i : members) {
          double term = law[i] * slopes[i * m + j];
          sum += term;
          size += Math.abs(term) + (values[j] == 0 ? 0 : Math.abs(law[i] * rates[i] / values[j]));
        }
        breakers.set(j, breakers.get(j) || Math.abs(sum) > 1e-8 * size);
      }
    }
    return breakers;
  }

  private static double[] unvaried(List<Node> formulas, double[] x) {
    double[] values = new double[formulas.size()];
    new Tape(Terms.unvaried(new Graph(), formulas), x.length).at(x, values);
    return values;
  }

  /** The index of the first weight that is not 0. */
  static int first(double[] law) {
    int i = 0;
    while (law[i] == 0) {
      i++;
    }
    return i;
  }

  private static List<Map<Integer, Double>> changes(Terms terms) {
    int n = terms.dimension();
    int columns = terms.sigma().size() / n;
    List<Map<Integer, Double>> changes = new ArrayList<>();
    Polynomial.Maker maker = new Polynomial.Maker(node -> false);
    for (int w = -1; w < columns; w++) {
      Map<Map<Node, Integer>, Map<Integer, Double>> byProduct = new LinkedHashMap<>();
      for (int i = 0; i < n; i++) {
        Node entry = w < 0 ? terms.flow().get(i) : terms.sigma().get(i * columns + w);
        for (Map.Entry<Map<Node, Integer>, Double> term : maker.of(entry).terms().entrySet()) {
          byProduct.computeIfAbsent(term.getKey(), key -> new TreeMap<>()).put(i, term.getValue());
        }
      }
      changes.addAll(byProduct.values());
    }
    for (Channel channel : terms.channels()) {
      Map<Integer, Double> change = new TreeMap<>();
      channel.counts().forEach((i, count) -> change.put(i, count.value()));
      changes.add(change);
    }
    return changes;
  }

  /** Narrows the laws to those of their combinations that the change leaves alone. */
  private static void keepUnchanged(List<double[]> laws, Map<Integer, Double> change) {
    double[] effects = new double[laws.size()];
    int pivot = -1;
    for (int k = 0; k < effects.length; k++) {
      double gain = 0;
      double loss = 0;
      for (Map.Entry<Integer, Double> entry : change.entrySet()) {
        double weight = laws.get(k)[entry.getKey()];
        gain += weight == 0 ? 0 : Math.max(0, weight * entry.getValue());
        loss += weight == 0 ? 0 : Math.min(0, weight * entry.getValue());
      }
      effects[k] = Polynomial.cancelling(gain, loss);
      if (effects[k] != 0 && (pivot < 0 || cost(laws.get(k)) < cost(laws.get(pivot)))) {
        pivot = k;
      }
    }
    for (int k = 0; k < effects.length; k++) {
      if (effects[k] != 0 && k != pivot) {
        laws.set(k, eliminate(laws.get(k), effects[k], laws.get(pivot), effects[pivot]));
      }
    }
    if (pivot >= 0) {
      laws.remove(pivot);
    }
  }

  /** b·u − a·v, in its lowest terms and mostly positive. */
  static double[] eliminate(double[] u, double a, double[] v, double b) {
    double[] result = new double[u.length];
    double divisor = 0;
    double least = Double.POSITIVE_INFINITY;
    double balance = 0;
    for (int i = 0; i < u.length; i++) {
      result[i] = Polynomial.cancelling(b * u[i], -a * v[i]);
      if (result[i] != 0) {
        divisor = commonDivisor(divisor, Math.abs(result[i]));
        least = Math.min(least, Math.abs(result[i]));
        balance += Math.signum(result[i]) * (balance == 0 ? 1.5 : 1);
      }
    }
    divisor = Math.copySign(Double.isNaN(divisor) ? least : divisor, balance);
    for (int i = 0; i < u.length; i++) {
      double weight = result[i] == 0 ? 0 : result[i] / divisor;
      result[i] =
          Polynomial.cancelling(weight, -Math.rint(weight)) == 0 ? Math.rint(weight) : weight;
    }
    return result;
  }

  /** Euclid's, or NaN unless both are whole and held exactly. */
  private static double commonDivisor(double a, double b) {
    if (a != Math.rint(a) || b != Math.rint(b) || b > 0x1p40) {
      return Double.NaN;
    }
    return b == 0 ? a : commonDivisor(b, a % b);
  }

  /** Combines pairs of laws for as long as that gives simpler ones, such as single moieties. */
  private static void simplify(List<double[]> laws) {
    boolean improved = true;
    while (improved) {
      improved = false;
      for (int k = 0; k < laws.size(); k++) {
        for (int other = 0; other < laws.size(); other++) {
          double[] v = laws.get(other);
          for (int i = 0; i < v.length && other != k; i++) {
            double[] u = laws.get(k);
            double[] combined = u[i] == 0 || v[i] == 0 ? u : eliminate(u, u[i], v, v[i]);
            if (u[i] != 0 && v[i] != 0 && cost(combined) < cost(u)) {
              laws.set(k, combined);
              improved = true;
            }
          }
        }
      }
    }
  }

  private static int cost(double[] law) {
    int cost = 0;
    for (double weight : law) {
      cost += weight > 0 ? 1 : weight < 0 ? law.length : 0;
    }
    return cost;
  }
}
