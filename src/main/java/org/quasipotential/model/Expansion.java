package org.quasipotential.model;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.quasipotential.expression.Covariance;
import org.quasipotential.expression.Derivatives;
import org.quasipotential.expression.Expander;
import org.quasipotential.expression.Expr;
import org.quasipotential.expression.Graph;
import org.quasipotential.expression.Names;
import org.quasipotential.expression.NetRate;
import org.quasipotential.expression.Node;
import org.quasipotential.expression.Node.Trait;
import org.quasipotential.expression.Scope;
import org.quasipotential.expression.Signs;
import org.quasipotential.model.Blueprint.Reaction;
import org.quasipotential.model.Blueprint.Variable;
import org.quasipotential.model.Terms.Channel;

/**
 * A recipe's formulas written out in one graph. With right-hand sides f(x, w) that are linear in
 * the Wiener processes w, the flow is f(x, 0) and the noise is σ = ∂f/∂w.
 */
final class Expansion {
  final Graph g = new Graph();
  final List<Variable> variables;

  /** Gives parameters, constants and starting values. */
  final Expander initial;

  /** Gives everything else, without noise. */
  final Expander running;

  private final Blueprint file;
  private final Map<String, Node> given = new HashMap<>();
  private final Map<String, Node> changes = new HashMap<>();
  private final Map<String, Integer> reacting = new HashMap<>();

  /**
   * @param varied whether each parameter has an input added to it, which also keeps it from being
   *     folded into other numbers
   */
  Expansion(Recipe recipe, boolean varied) {
    file = recipe.file();
    variables = recipe.variables();
    for (String name : varied ? recipe.parameterNames() : List.<String>of()) {
      changes.put(name, g.input(Terms.FIRST_PARAMETER + changes.size(), Trait.PARAMETER));
    }
    recipe.frozen().forEach((name, value) -> given.put(name, g.constant(value)));
    recipe.set().forEach((name, value) -> given.put(name, g.constant(value)));
    Blueprint.names(file.wieners()).forEach(wiener -> given.put(wiener, g.constant(0)));
    Node time = recipe.heldTime() == null ? null : takeOut(recipe.heldTime());
    Expander start = file.scope().isExact() ? start(recipe) : null;
    if (time != null) {
      given.put(Scope.TIME, time);
    }
    for (int a = 0; a < variables.size(); a++) {
      given.put(variables.get(a).name().text(), g.input(a, Trait.STATE));
      if (variables.get(a).rate() == null) {
        reacting.put(variables.get(a).name().text(), a);
      }
    }
    running = new Expander(file.scope(), g, given, changes);
    initial = start != null ? start : running;
  }

  private Node takeOut(String name) {
    Node value = Objects.requireNonNull(given.remove(name));
    Node change = changes.remove(name);
    return change == null ? value : g.add(value, change);
  }

  /** Evaluates the model at t = 0, and fixes its parameters and constants there. */
  private Expander start(Recipe recipe) {
    given.put(Scope.TIME, g.constant(0));
    Expander start = new Expander(file.scope(), g, given, changes);
    given.remove(Scope.TIME);
    changes.clear();
    Stream.of(
            Blueprint.names(file.parameters()),
            Blueprint.names(file.constants()),
            recipe.frozen().keySet())
        .flatMap(Collection::stream)
        .forEach(name -> given.put(name, start.valueOf(name)));
    return start;
  }

  /** An expander in which the Wiener processes are the inputs after the variables. */
  Expander noisy() {
    Map<String, Node> inputs = new HashMap<>(given);
    int index = variables.size();
    for (String wiener : Blueprint.names(file.wieners())) {
      inputs.put(wiener, g.input(index++, Trait.NOISE));
    }
    return new Expander(file.scope(), g, inputs, changes);
  }

  /** The equations' right sides, and 0 for a species. */
  List<Node> rightSides(Expander expander) {
    return variables.stream()
        .map(v -> v.rate() == null ? g.constant(0) : expander.expand(v.rate()))
        .toList();
  }

  /** Each variable's starting value in the file. */
  List<Node> starts() {
    List<String> names = variables.stream().map(v -> v.name().text()).toList();
    Names known = new Names(file.variableNames());
    List<Node> starts = new ArrayList<>(Collections.nCopies(names.size(), g.constant(0)));
    for (Entry start : file.starts()) {
      int a = names.indexOf(Objects.requireNonNullElse(known.find(start.name().text()), ""));
      if (a >= 0) {
        starts.set(a, initial.expand(start.value()));
      }
    }
    return starts;
  }

  /** Which variables are species that start at no less than 0. */
  BitSet species() {
    Signs signs = new Signs(g, input -> false);
    List<Node> starts = starts();
    BitSet species = new BitSet();
    for (int a = 0; a < variables.size(); a++) {
      species.set(a, variables.get(a).species() && signs.of(starts.get(a)) > 0);
    }
    return species;
  }

  /** The terms. Net rates are split rightly only in a varied expansion, which keeps parameters. */
  Terms terms(NoiseKind noise) {
    List<Node> sigma = List.of();
    if (!file.wieners().isEmpty() && noise != NoiseKind.UNIT) {
      Derivatives byNoise = new Derivatives(g, rightSides(noisy()));
      sigma =
          Covariance.withClampedRates(g, byNoise.matrix(variables.size(), file.wieners().size()));
    }
    List<Node> shares =
        variables.stream()
            .map(
                v ->
                    v.share() == null
                        ? g.constant(1)
                        : fixed(
                            v.share(), "The volume or conversion factor of " + v.name().shown()))
            .toList();
    List<Channel> channels = new ArrayList<>();
    Signs signs = new Signs(g, file.reactions().isEmpty() ? input -> false : species()::get);
    for (Reaction reaction : file.reactions()) {
      addChannels(reaction, signs, channels);
    }
    return new Terms(rightSides(running), sigma, shares, channels, noise);
  }

  private void addChannels(Reaction reaction, Signs signs, List<Channel> channels) {
    String name = reaction.name().text();
    Map<String, Node> change = new LinkedHashMap<>();
    Set<Node> falling = new HashSet<>();
    for (int side = 0; side < 2; side++) {
      for (Entry entry : side == 0 ? reaction.reactants() : reaction.products()) {
        String member = Objects.requireNonNull(file.scope().values().find(entry.name().text()));
        Node count = running.expand(entry.value());
        if (reacting.containsKey(member)) {
          fixed(entry.value(), "The stoichiometry of " + entry.name().shown());
        }
        change.merge(member, side == 0 ? g.neg(count) : count, g::add);
        for (int k = 1; k < Math.min(10, signs.value(count)); k++) {
          falling.add(g.sub(running.valueOf(member), g.constant(k)));
        }
      }
    }
    SortedMap<Integer, Node> forward = new TreeMap<>();
    SortedMap<Integer, Node> backward = new TreeMap<>();
    change.values().removeIf(count -> signs.value(count) == 0);
    change.forEach(
        (member, count) -> {
          Integer a = reacting.get(member);
          if (a != null) {
            forward.put(a, count);
            backward.put(a, g.neg(count));
          }
        });
    if (forward.isEmpty()) {
      return;
    }
    List<Node> products =
        reaction.products().stream()
            .map(entry -> Objects.requireNonNull(file.scope().values().find(entry.name().text())))
            .filter(change::containsKey)
            .map(running::valueOf)
            .toList();
    Node rate = running.expand(reaction.rate());
    NetRate net = reaction.reversible() ? NetRate.of(g, signs, rate, products, falling) : null;
    if (net == null) {
      channels.add(new Channel(name, signs.clamped(rate), rate, forward));
    } else {
      channels.add(new Channel(name + " (forward)", net.forward(), net.forward(), forward));
      channels.add(new Channel(name + " (backward)", net.backward(), net.backward(), backward));
    }
  }

  private Node fixed(Expr formula, String what) {
    Node node = running.expand(formula);
    if (!Signs.isFixed(node)) {
      throw file.source()
          .error(formula.start(), what + " varies, which is not supported. Make it a constant.");
    }
    return node;
  }
}
