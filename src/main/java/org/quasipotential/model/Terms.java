package org.quasipotential.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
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
 * @param sigma n rows, for any number of Wiener processes; under unit noise, none
 * @param shares each variable's change when a reaction makes one unit of it
 */
record Terms(
    List<Node> flow, List<Node> sigma, List<Node> shares, List<Channel> channels, NoiseKind noise) {
  /** Past any variable, momentum and Wiener process. */
  static final int FIRST_PARAMETER = 1000;

  /**
   * One direction of a reaction.
   *
   * @param rate how often it fires, times ε
   * @param written the same before negative values were taken as 0
   * @param counts by variable, the units of it that one firing makes
   */
  record Channel(String name, Node rate, Node written, SortedMap<Integer, Node> counts) {}

  /** The formulas with no parameter changed. What then varies with t is NaN. */
  static List<Node> unvaried(Graph g, List<Node> formulas) {
    List<Node> fixed = g.copy(formulas, input -> input.has(Trait.PARAMETER) ? g.constant(0) : null);
    return fixed.stream().map(f -> f.has(Trait.TIME) ? g.constant(Double.NaN) : f).toList();
  }

  /** These terms with no parameter changed, and without the reactions that then never fire. */
  Terms unvaried() {
    Graph g = new Graph();
    Terms fixed = copy(g, input -> input.has(Trait.PARAMETER) ? g.constant(0) : null);
    List<Channel> firing = fixed.channels.stream().filter(c -> !c.written().is(0)).toList();
    return new Terms(fixed.flow, fixed.sigma, fixed.shares, firing, noise);
  }

  int dimension() {
    return flow.size();
  }

  /** These terms in another graph, with the inputs replaced as {@link Graph#copy} does. */
  Terms copy(Graph g, Function<Node, @Nullable Node> inputs) {
    List<Node> all = new ArrayList<>(flow);
    all.addAll(shares);
    all.addAll(sigma);
    int next = all.size();
    for (Channel channel : channels) {
      all.add(channel.rate());
      all.add(channel.written());
      all.addAll(channel.counts().values());
    }
    List<Node> copies = g.copy(all, inputs);
    List<Channel> copied = new ArrayList<>();
    for (Channel channel : channels) {
      SortedMap<Integer, Node> counts = new TreeMap<>();
      copied.add(new Channel(channel.name(), copies.get(next), copies.get(next + 1), counts));
      next += 2;
      for (int i : channel.counts().keySet()) {
        counts.put(i, copies.get(next++));
      }
    }
    int n = dimension();
    return new Terms(
        copies.subList(0, n),
        copies.subList(2 * n, 2 * n + sigma.size()),
        copies.subList(n, 2 * n),
        copied,
        noise);
  }

  /** The terms that change some of the variables, which are numbered anew. */
  Terms rows(List<Integer> kept) {
    int columns = sigma.size() / dimension();
    List<Node> rows = new ArrayList<>();
    kept.forEach(i -> rows.addAll(sigma.subList(i * columns, (i + 1) * columns)));
    List<Channel> narrowed = new ArrayList<>();
    for (Channel channel : channels) {
      SortedMap<Integer, Node> counts = new TreeMap<>();
      channel.counts().forEach((i, count) -> counts.put(kept.indexOf(i), count));
      counts.remove(-1);
      narrowed.add(new Channel(channel.name(), channel.rate(), channel.written(), counts));
    }
    return new Terms(
        kept.stream().map(flow::get).toList(),
        rows,
        kept.stream().map(shares::get).toList(),
        narrowed,
        noise);
  }

  /** The species that reactions change and nothing depends on, such as a pool of waste. */
  BitSet tallies() {
    List<Node> all = new ArrayList<>(flow);
    all.addAll(sigma);
    BitSet tallies = new BitSet();
    for (Channel channel : channels) {
      all.add(channel.written());
      channel.counts().keySet().forEach(tallies::set);
    }
    tallies.andNot(Graph.variables(all));
    return tallies.cardinality() == dimension() ? new BitSet() : tallies;
  }

  /** Whether some reaction uses up the variable. */
  boolean consumes(int i) {
    return channels.stream().map(c -> c.counts().get(i)).anyMatch(c -> c != null && c.value() < 0);
  }

  /** b = a + Σ w ν. */
  List<Node> drift(Graph g) {
    Terms own = copy(g, input -> null);
    Node[] sums = new Node[dimension()];
    Arrays.fill(sums, g.constant(0));
    for (Channel channel : own.channels) {
      Node rate = noise == NoiseKind.UNIT ? channel.written() : channel.rate();
      channel.counts().forEach((i, count) -> sums[i] = plus(g, sums[i], count, rate));
    }
    Arrays.setAll(sums, i -> plus(g, own.flow.get(i), own.shares.get(i), sums[i]));
    return List.of(sums);
  }

  /** σ, with a further column ν √w for each reaction. */
  List<Node> langevinSigma(Graph g) {
    Terms own = copy(g, input -> null);
    int columns = sigma.size() / dimension();
    List<Node> rows = new ArrayList<>();
    Node zero = g.constant(0);
    for (int i = 0; i < dimension(); i++) {
      rows.addAll(own.sigma.subList(i * columns, (i + 1) * columns));
      for (Channel channel : own.channels) {
        Node count = channel.counts().get(i);
        rows.add(
            count == null
                ? zero
                : g.mul(g.mul(count, own.shares.get(i)), g.apply(Op.ROOT, channel.rate())));
      }
    }
    return rows;
  }

  /** H, with the momenta as the n inputs after the variables. */
  Node hamiltonian(Graph g) {
    Terms own = copy(g, input -> null);
    int n = dimension();
    boolean unit = noise == NoiseKind.UNIT;
    List<Node> p = IntStream.range(n, 2 * n).mapToObj(i -> g.input(i, Trait.STATE)).toList();
    List<Node> a = unit ? drift(g) : own.flow;
    List<Node> d = Covariance.of(g, own.sigma, n);
    Node half = g.constant(0.5);
    Node h = g.constant(0);
    for (int i = 0; i < n; i++) {
      h = plus(g, h, a.get(i), p.get(i));
      h = plus(g, h, unit ? half : g.mul(half, d.get(i * n + i)), g.mul(p.get(i), p.get(i)));
      for (int j = 0; j < i; j++) {
        if (!d.get(i * n + j).is(0)) {
          h = plus(g, h, g.mul(d.get(i * n + j), p.get(j)), p.get(i));
        }
      }
    }
    // Reactions with one jump share its exponential.
    Map<Node, Node> rates = new LinkedHashMap<>();
    for (Channel channel : unit ? List.<Channel>of() : own.channels) {
      Node work = g.constant(0);
      for (Map.Entry<Integer, Node> count : channel.counts().entrySet()) {
        int i = count.getKey();
        work = plus(g, work, g.mul(count.getValue(), own.shares.get(i)), p.get(i));
      }
      rates.merge(work, channel.rate(), g::add);
    }
    for (Map.Entry<Node, Node> group : rates.entrySet()) {
      Node work = group.getKey();
      Node weight =
          noise == NoiseKind.JUMP
              ? g.apply(Op.EXPM1, work)
              : plus(g, work, half, g.mul(work, work));
      h = plus(g, h, group.getValue(), weight);
    }
    return h;
  }

  /** sum + factor·term. */
  private static Node plus(Graph g, Node sum, Node factor, Node term) {
    return factor.is(-1) ? g.sub(sum, term) : g.add(sum, g.mul(factor, term));
  }
}
