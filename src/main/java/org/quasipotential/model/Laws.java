package org.quasipotential.model;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.quasipotential.expression.Node;
import org.quasipotential.expression.Polynomial;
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
