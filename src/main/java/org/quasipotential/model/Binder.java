package org.quasipotential.model;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.quasipotential.expression.Covariance;
import org.quasipotential.expression.Derivatives;
import org.quasipotential.expression.Expander;
import org.quasipotential.expression.Expr;
import org.quasipotential.expression.Graph;
import org.quasipotential.expression.Kernel;
import org.quasipotential.expression.KernelCompiler;
import org.quasipotential.expression.Limits;
import org.quasipotential.expression.Node;
import org.quasipotential.expression.Node.Trait;
import org.quasipotential.expression.Source;
import org.quasipotential.expression.Tape;
import org.quasipotential.support.InputException;

/**
 * Compiles a model file for given values. With right-hand sides f(x, w) that are linear in the
 * Wiener processes w, the drift is b = f(x, 0) and the noise is σ = ∂f/∂w.
 */
final class Binder {
  /** Past this many operations, the Jacobian's formula could outgrow a small heap. */
  private static final int DIFFERENTIATED = 30_000;

  private final Recipe recipe;
  private final OdeFile file;
  private final Source source;
  private final List<Entry> equations = new ArrayList<>();
  private final List<String> variables;
  private final int n;

  private Binder(Recipe recipe) {
    this.recipe = recipe;
    file = recipe.file();
    source = file.source();
    for (Entry equation : file.equations()) {
      if (!recipe.frozen().containsKey(equation.name().text())) {
        equations.add(equation);
      }
    }
    variables = OdeFile.names(equations);
    n = variables.size();
  }

  static Equations bind(Recipe recipe) {
    return new Binder(recipe).bind();
  }

  private Equations bind() {
    requireSize();
    Graph graph = new Graph();
    Expander expander = expander(graph, false, false);
    Assignments values = new Assignments(source, expander::expand);
    Map<String, Double> parameters = parameters(values);
    requireConstants(expander);
    Placement placement = placement(values);
    List<Node> b = rightSides(expander);
    Drift drift;
    Kernel jacobian;
    NoiseMatrix noise;
    try {
      refuse(expander, b, Trait.TIME);
      noise = file.wieners().isEmpty() ? NoiseMatrix.unit(n) : noise();
      Kernel kernel = KernelCompiler.compile(b, n, Drift.class);
      drift = kernel instanceof Drift direct ? direct : kernel::at;
      jacobian = graph.size() <= DIFFERENTIATED ? jacobian(b) : null;
    } catch (Unsolvable refusal) {
      jacobian = refusal;
      drift = refusal::at;
      noise = new NoiseMatrix(Math.max(1, file.wieners().size()), false, refusal, refusal);
    }
    return new Equations(
        variables,
        drift,
        jacobian,
        noise,
        placement,
        null,
        recipe,
        parameters,
        file.warnings(),
        this);
  }

  private void requireSize() {
    if (n == 0) {
      throw new InputException(
          source.name()
              + (recipe.frozen().isEmpty()
                  ? " has no differential equations. Write one for each variable, as in x' = x - x^3."
                  : " has no variable left. Freeze fewer."));
    } else if (n > Limits.VARIABLES) {
      throw source.error(
          equations.get(Limits.VARIABLES).name().start(),
          "The model has "
              + n
              + " variables, and the limit is "
              + Limits.VARIABLES
              + ". Turn some into parameters, as in --freeze "
              + variables.get(n - 1)
              + "=0.");
    }
  }

  Terms terms(boolean varied) {
    Graph g = new Graph();
    List<Node> sigma = new ArrayList<>();
    for (int e = 0; e < n * n; e++) {
      sigma.add(g.constant(e % (n + 1) == 0 ? 1 : 0));
    }
    if (!file.wieners().isEmpty()) {
      List<Node> f = rightSides(expander(g, true, varied));
      sigma =
          Covariance.withClampedRates(g, new Derivatives(g, f).matrix(n, file.wieners().size()));
    }
    return new Terms(rightSides(expander(g, false, varied)), sigma, List.of(), false);
  }

  Node quantity(String name) {
    return expander(new Graph(), false, false).valueOf(name);
  }

  private Expander expander(Graph graph, boolean noisy, boolean varied) {
    Map<String, Node> given = new HashMap<>();
    for (int a = 0; a < n; a++) {
      given.put(variables.get(a), graph.input(a, Trait.STATE));
    }
    int index = n;
    for (String wiener : OdeFile.names(file.wieners())) {
      given.put(wiener, noisy ? graph.input(index++, Trait.NOISE) : graph.constant(0));
    }
    recipe.frozen().forEach((name, value) -> given.put(name, graph.constant(value)));
    recipe.set().forEach((name, value) -> given.put(name, graph.constant(value)));
    Map<String, Node> added = new HashMap<>();
    for (String name :
        varied
            ? Stream.concat(
                    OdeFile.names(file.parameters()).stream(), recipe.frozen().keySet().stream())
                .toList()
            : List.<String>of()) {
      added.put(name, graph.input(Terms.FIRST_PARAMETER + added.size(), Trait.PARAMETER));
    }
    return new Expander(file.scope(), graph, given, added);
  }

  private Map<String, Double> parameters(Assignments values) {
    Map<String, Double> parameters = new LinkedHashMap<>();
    for (Entry parameter : file.parameters()) {
      String name = parameter.name().text();
      Double set = recipe.set().get(name);
      parameters.put(name, set != null ? set : values.number(parameter.value()));
    }
    parameters.putAll(recipe.frozen());
    return Collections.unmodifiableMap(parameters);
  }

  private void requireConstants(Expander expander) {
    for (Entry constant : file.constants()) {
      if (!expander.expand(constant.value()).isConstant()) {
        throw source.error(
            constant.name().start(),
            constant.name().shown()
                + " is declared as a constant but varies. Define it as name = formula, with no"
                + " '!' or 'number'.");
      }
    }
  }

  private Placement placement(Assignments values) {
    Placement placement =
        values.placement(file.starts(), file.ranges(), OdeFile.names(file.equations()));
    for (String variable : variables) {
      if (!file.ranges().isEmpty() && !placement.ranges().containsKey(variable)) {
        throw source.error(file.ranges().get(0).name().start(), Placement.missingRange(variable));
      }
    }
    return placement;
  }

  private List<Node> rightSides(Expander expander) {
    List<Node> sides = new ArrayList<>();
    for (Entry equation : equations) {
      sides.add(expander.expand(equation.value()));
    }
    return sides;
  }

  private Kernel jacobian(List<Node> b) {
    Graph g = new Graph();
    return Tape.sparse(() -> new Derivatives(g, g.copy(b)).matrix(0, n), n);
  }

  private NoiseMatrix noise() {
    Graph g = new Graph();
    Expander expander = expander(g, true, false);
    List<Node> f = rightSides(expander);
    refuse(expander, f, Trait.NONLINEAR);
    refuse(expander, f, Trait.TIME);
    int columns = file.wieners().size();
    List<Node> sigma = new Derivatives(g, f).matrix(n, columns);
    if (sigma.stream().allMatch(entry -> entry.isConstant() && Double.isFinite(entry.value()))) {
      double[][] rows = new double[n][columns];
      for (int e = 0; e < sigma.size(); e++) {
        rows[e / columns][e % columns] = sigma.get(e).value();
      }
      return NoiseMatrix.constant(n, rows);
    }
    List<Node> clamped = Covariance.withClampedRates(g, sigma);
    return new NoiseMatrix(
        columns,
        false,
        Tape.sparse(() -> clamped, n),
        Tape.sparse(() -> Covariance.of(g, clamped, n), n));
  }

  private void refuse(Expander expander, List<Node> sides, Trait trait) {
    for (int a = 0; a < n; a++) {
      if (sides.get(a).has(trait)) {
        Expr term = expander.culprit(equations.get(a).value(), trait);
        String fault =
            trait == Trait.TIME
                ? " varies with the time t, and a quasipotential needs equations that do not."
                    + " Set its amplitude to 0, or remove it."
                : " is not linear in the Wiener processes. Write noise as a coefficient times one"
                    + " of them, as in sqrt(x)*w.";
        String subject = "The term " + source.excerpt(term) + " of " + variables.get(a) + "'";
        throw new Unsolvable(source.error(term.start(), subject + fault));
      }
    }
  }

  /** A refusal that other parameter values may lift. It stands in for the model's functions. */
  private static final class Unsolvable extends InputException implements Kernel {
    private static final long serialVersionUID = 1;

    Unsolvable(InputException refusal) {
      super(String.valueOf(refusal.getMessage()));
    }

    @Override
    public void at(double[] x, double[] out) {
      throw new InputException(String.valueOf(getMessage()));
    }
  }
}
