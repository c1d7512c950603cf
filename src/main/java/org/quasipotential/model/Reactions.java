package org.quasipotential.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import org.quasipotential.expression.Kernel;
import org.quasipotential.expression.Names;
import org.quasipotential.expression.Node;
import org.quasipotential.expression.Source;
import org.quasipotential.expression.Tape;
import org.quasipotential.model.Terms.Channel;

/**
 * A model's reactions as they are used: each goes one way, so that a net rate has become two.
 * Reaction r fires rate/ε times per unit of time, and moves x by ε times its jump. There are none
 * under unit noise. It is thread-safe.
 */
public final class Reactions {
  /** A negative rate this far below those of the same species is rounding error. */
  private static final double NEGLIGIBLE = 1e-9;

  private final List<Channel> channels;
  private final double[][] jumps;
  private final double[] molecules;
  private final int wieners;
  private final Kernel rates;
  private final Kernel written;
  private final Kernel flow;

  /** No reactions, beside a model's whole drift and noise. */
  Reactions(Kernel drift, int n, int wieners) {
    molecules = new double[n];
    channels = List.of();
    jumps = new double[0][];
    this.wieners = wieners;
    rates = (x, out) -> {};
    written = rates;
    flow = drift;
  }

  Reactions(Terms terms, Scales scales) {
    int n = terms.dimension();
    channels = terms.channels();
    jumps = new double[channels.size()][n];
    molecules = new double[n];
    for (int r = 0; r < jumps.length; r++) {
      for (Map.Entry<Integer, Node> count : channels.get(r).counts().entrySet()) {
        int i = count.getKey();
        molecules[i] = terms.shares().get(i).value();
        jumps[r][i] = count.getValue().value() * molecules[i];
      }
    }
    wieners = terms.sigma().size() / n;
    rates = kernel(channels.stream().map(Channel::rate).toList(), scales);
    written = kernel(channels.stream().map(Channel::written).toList(), scales);
    flow = kernel(terms.flow(), scales);
  }

  private static Kernel kernel(List<Node> formulas, Scales scales) {
    return new Bridge(new Tape(formulas, scales.dimension()), formulas.size(), scales);
  }

  /** The number of one-way reactions. */
  public int size() {
    return jumps.length;
  }

  /** The reaction's label, with {@code (forward)} or {@code (backward)} if it was split. */
  public String name(int r) {
    return channels.get(r).name();
  }

  /** The change of each of the model's variables at one firing, over ε. */
  public double[] jump(int r) {
    return jumps[r].clone();
  }

  /** What one molecule adds to a variable, over ε; 0 if no reaction changes it. */
  public double molecule(int variable) {
    return molecules[variable];
  }

  /** Writes the rates, none of which is negative. */
  public void rates(double[] x, double[] out) {
    rates.at(x, out);
    for (int r = 0; r < jumps.length; r++) {
      out[r] = out[r] < 0 ? 0 : out[r];
    }
  }

  /** The names of the reactions whose formulas are negative at x, and count as 0 there. */
  public List<String> clampedAt(double[] x) {
    double[] w = new double[size()];
    double[] used = new double[size()];
    written.at(x, w);
    rates.at(x, used);
    List<String> names = new ArrayList<>();
    for (int r = 0; r < w.length; r++) {
      if (w[r] < used[r] && used[r] - w[r] > NEGLIGIBLE * leastTurnover(r, w)) {
        names.add(name(r));
      }
    }
    return names;
  }

  /** The warning, if any, that rates count as 0 at some points of attractors and paths. */
  public List<String> clampWarnings(List<double[]> points) {
    List<String> names =
        points.stream().flatMap(x -> clampedAt(x).stream()).distinct().map(Source::quote).toList();
    return names.isEmpty()
        ? List.of()
        : List.of(
            "The rate of "
                + Names.list(names)
                + " is negative at an attractor or on a path. It counts as 0 there, so the drift is"
                + " not the one that is written. If it is a net rate, write each direction as a"
                + " reaction of its own.");
  }

  /** Writes the part of the drift that no reaction causes: the equations' right sides. */
  public void flow(double[] x, double[] out) {
    flow.at(x, out);
  }

  /** How many of the first columns of the model's σ belong to its equations, not to reactions. */
  public int wieners() {
    return wieners;
  }

  /** The stoichiometry of a reaction, by variable. */
  SortedMap<Integer, Node> counts(int r) {
    return channels.get(r).counts();
  }

  /** The sum of all rates that change a species of the reaction, for the least such sum. */
  private double leastTurnover(int reaction, double[] w) {
    double least = Double.POSITIVE_INFINITY;
    for (int i : counts(reaction).keySet()) {
      double sum = 0;
      for (int r = 0; r < w.length; r++) {
        sum += jumps[r][i] == 0 ? 0 : Math.abs(w[r]);
      }
      least = Math.min(least, sum);
    }
    return least;
  }
}
