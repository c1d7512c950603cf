package org.quasipotential.model;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.quasipotential.expression.Covariance;
import org.quasipotential.expression.Graph;
import org.quasipotential.expression.Node;
import org.quasipotential.expression.Node.Trait;
import org.quasipotential.expression.Op;

/**
 * A model as formulas: dx = a dt + √ε σ dW, and reactions. The inputs are the n variables, from 0,
 * and perhaps the changes of the parameters, from {@link #FIRST_PARAMETER}.
 *
 * @param flow a, the part of the drift that no reaction causes
 * @param sigma n rows, for any number of Wiener processes
 * @param jumps whether the reactions fire as jumps rather than as a diffusion
 */
record Terms(List<Node> flow, List<Node> sigma, List<Channel> channels, boolean jumps) {
  /** Past any variable, momentum and Wiener process. */
  static final int FIRST_PARAMETER = 1000;

  /**
   * One direction of a reaction.
   *
   * @param rate how often it fires, times ε
   * @param written the same before negative values were taken as 0
   * @param jump by variable, the change at one firing, over ε
   */
  record Channel(String name, Node rate, Node written, SortedMap<Integer, Node> jump) {}

  /** The formulas with no parameter changed. What then varies with t is NaN. */
  static List<Node> unvaried(Graph g, List<Node> formulas) {
    List<Node> fixed = g.copy(formulas, input -> input.has(Trait.PARAMETER) ? g.constant(0) : null);
    return fixed.stream().map(f -> f.has(Trait.TIME) ? g.constant(Double.NaN) : f).toList();
  }

  int dimension() {
    return flow.size();
  }

  /** These terms in another graph, with the inputs replaced as {@link Graph#copy} does. */
  Terms copy(Graph g, Function<Node, @Nullable Node> inputs) {
    List<Node> all = new ArrayList<>(flow);
    all.addAll(sigma);
    for (Channel channel : channels) {
      all.add(channel.rate());
      all.add(channel.written());
      all.addAll(channel.jump().values());
    }
    List<Node> copies = g.copy(all, inputs);
    int end = flow.size() + sigma.size();
    List<Channel> copied = new ArrayList<>();
    int next = end;
    for (Channel channel : channels) {
      SortedMap<Integer, Node> jump = new TreeMap<>();
      copied.add(new Channel(channel.name(), copies.get(next++), copies.get(next++), jump));
      for (int i : channel.jump().keySet()) {
        jump.put(i, copies.get(next++));
      }
    }
    return new Terms(
        copies.subList(0, flow.size()), copies.subList(flow.size(), end), copied, jumps);
  }

  /** H, with the momenta as the n inputs after the variables. */
  Node hamiltonian(Graph g) {
    Terms own = copy(g, input -> null);
    int n = dimension();
    List<Node> d = Covariance.of(g, own.sigma, n);
    Node half = g.constant(0.5);
    Node h = g.constant(0);
    for (int i = 0; i < n; i++) {
      Node p = g.input(n + i, Trait.STATE);
      h = g.add(h, g.mul(own.flow.get(i), p));
      h = g.add(h, g.mul(g.mul(half, d.get(i * n + i)), g.mul(p, p)));
      for (int j = 0; j < i; j++) {
        if (!d.get(i * n + j).is(0)) {
          h = g.add(h, g.mul(g.mul(d.get(i * n + j), g.input(n + j, Trait.STATE)), p));
        }
      }
    }
    // Reactions with one jump share its exponential.
    Map<Node, Node> rates = new LinkedHashMap<>();
    for (Channel channel : own.channels) {
      Node work = g.constant(0);
      for (Map.Entry<Integer, Node> step : channel.jump().entrySet()) {
        work = g.add(work, g.mul(step.getValue(), g.input(n + step.getKey(), Trait.STATE)));
      }
      rates.merge(work, channel.rate(), g::add);
    }
    for (Map.Entry<Node, Node> group : rates.entrySet()) {
      Node work = group.getKey();
      Node weight = jumps ? g.apply(Op.EXPM1, work) : g.add(work, g.mul(half, g.mul(work, work)));
      h = g.add(h, g.mul(group.getValue(), weight));
    }
    return h;
  }
}
