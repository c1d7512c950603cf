package org.quasipotential.model;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.quasipotential.expression.Expander;
import org.quasipotential.expression.Expr;
import org.quasipotential.expression.Limits;
import org.quasipotential.expression.Names;
import org.quasipotential.expression.Node;
import org.quasipotential.expression.Node.Trait;
import org.quasipotential.expression.Source;
import org.quasipotential.model.Blueprint.Reaction;
import org.quasipotential.model.Blueprint.Variable;
import org.quasipotential.support.InputException;
import org.quasipotential.support.Lazy;
import org.quasipotential.support.Numbers;

/** Gives a model file's names their values, and refuses what then makes no autonomous model. */
final class Binder {
  private final Recipe recipe;
  private final Blueprint file;
  private final Source source;
  private final List<String> variables;
  private final List<String> warnings;

  private Binder(Recipe recipe) {
    this.recipe = recipe;
    file = recipe.file();
    source = file.source();
    variables = recipe.variables().stream().map(variable -> variable.name().text()).toList();
    warnings = new ArrayList<>(file.warnings());
  }

  static Equations bind(Recipe recipe) {
    return new Binder(recipe).bind();
  }

  private Equations bind() {
    requireSize();
    Expansion plain = new Expansion(recipe, false);
    Assignments values = new Assignments(source, plain.initial::expand);
    Map<String, Double> parameters = parameters(values);
    requireConstants(plain.initial);
    Placement placement = values.placement(file.starts(), file.ranges(), file.variableNames());
    String refusal = refusal(plain);
    if (refusal != null) {
      return Equations.refused(variables, refusal, placement, recipe, parameters, warnings);
    }
    NoiseKind noise = recipe.noiseKind();
    Lazy<Formulas.Varied> varied =
        new Lazy<>(
            () -> {
              Expansion expansion = new Expansion(recipe, true);
              return new Formulas.Varied(expansion.terms(noise), expansion.starts());
            });
    Terms terms = file.reactions().isEmpty() ? plain.terms(noise) : varied.get().terms().unvaried();
    requireFinite(terms);
    // A source that no rate depends on is used up past 0.
    BitSet species = plain.species();
    terms.tallies().stream().filter(terms::consumes).forEach(species::clear);
    Formulas formulas =
        new Formulas(
            terms,
            varied,
            parameters,
            plain.running::valueOf,
            species,
            new Lazy<>(() -> Laws.of(terms)));
    Drift drift = formulas.drift();
    Map<String, Double> periods = periods(values, drift, placement.point(variables));
    Equations equations =
        new Equations(
            variables,
            drift,
            formulas.jacobian(),
            formulas.noise(),
            placement,
            null,
            recipe,
            parameters,
            warnings,
            formulas,
            periods);
    String missing = placement.unranged(variables);
    if (!file.ranges().isEmpty() && missing != null && !equations.isReducible()) {
      throw source.error(file.ranges().get(0).name().start(), Placement.missingRange(missing));
    }
    return equations;
  }

  private void requireSize() {
    int n = variables.size();
    if (n == 0) {
      throw new InputException(
          source.name()
              + (recipe.frozen().isEmpty()
                  ? " has no differential equations or reactions. Write an equation for each"
                      + " variable, as in x' = x - x^3."
                  : " has no variable left. Freeze fewer."));
    } else if (n > Limits.VARIABLES) {
      throw source.error(
          recipe.variables().get(Limits.VARIABLES).name().start(),
          "The model has "
              + n
              + " variables, and the limit is "
              + Limits.VARIABLES
              + ". Turn some into parameters, as in --freeze "
              + variables.get(n - 1)
              + "=0.");
    }
  }

  private Map<String, Double> parameters(Assignments values) {
    Map<String, Double> given = new HashMap<>(recipe.set());
    given.putAll(recipe.frozen());
    for (Entry parameter : file.parameters()) {
      given.computeIfAbsent(parameter.name().text(), name -> values.number(parameter.value()));
    }
    Map<String, Double> parameters = new LinkedHashMap<>();
    recipe.parameterNames().forEach(name -> parameters.put(name, given.get(name)));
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

  /** Those of the declared periods that the drift has, with a warning for any other. */
  private Map<String, Double> periods(Assignments values, Drift drift, double[] init) {
    Names names = new Names(file.variableNames());
    Map<String, Double> periods = new HashMap<>();
    for (Entry angle : file.angles()) {
      double given = values.number(angle.value());
      String name = names.find(angle.name().text());
      if (name == null || !(given > 0)) {
        warnings.add(
            "The fold of "
                + angle.name().shown()
                + " is ignored. It needs a variable, and a period above 0.");
      } else if (variables.contains(name)) {
        double period = Angles.period(drift, init, variables.indexOf(name), given);
        periods.put(name, period);
        if (period == 0) {
          warnings.add(
              "The drift does not repeat when %1$s grows by %2$s, so %1$s is not taken as an angle."
                      .formatted(name, Numbers.format(given))
                  + " Correct tor_per, or remove the fold.");
        }
      }
    }
    return periods;
  }

  private void requireFinite(Terms terms) {
    for (Terms.Channel channel : terms.channels()) {
      for (int a : channel.counts().keySet()) {
        double share = terms.shares().get(a).value();
        if (!Double.isFinite(share) || share == 0) {
          throw source.error(
              recipe.variables().get(a).name().start(),
              "The volume or conversion factor of "
                  + Source.quote(variables.get(a))
                  + " is 0 or not finite. Give it another value with --set.");
        }
      }
    }
  }

  /** What keeps the model from being evaluated until it is given other options, or null. */
  private @Nullable String refusal(Expansion plain) {
    if (file.events() != null && !recipe.ignoresEvents()) {
      return file.events();
    } else if (file.events() != null) {
      warnings.add(source.name() + " is taken as it stands before any of its events.");
    }
    List<Expander> expanders =
        file.wieners().isEmpty() ? List.of(plain.running) : List.of(plain.running, plain.noisy());
    for (Expander expander : expanders) {
      for (Variable variable : plain.variables) {
        Expr rate = variable.rate();
        String fault = rate == null ? null : fault(expander, rate, variable.name().text() + "'");
        if (fault != null) {
          return fault;
        }
      }
      for (Reaction reaction : file.reactions()) {
        String fault = fault(expander, reaction.rate(), "the reaction " + reaction.name().shown());
        if (fault != null) {
          return fault;
        } else if (expander.expand(reaction.rate()).has(Trait.NOISE)) {
          throw source.error(
              reaction.rate().start(),
              "A reaction makes its own noise. Remove the Wiener process from its rate.");
        }
      }
    }
    return null;
  }

  private @Nullable String fault(Expander expander, Expr formula, String owner) {
    Node node = expander.expand(formula);
    if (!node.has(Trait.NONLINEAR) && !node.has(Trait.TIME)) {
      return null;
    }
    Expr term = expander.culprit(formula, node.has(Trait.NONLINEAR) ? Trait.NONLINEAR : Trait.TIME);
    String fault =
        node.has(Trait.NONLINEAR)
            ? " is not linear in the Wiener processes. Write noise as a coefficient times one of"
                + " them, as in sqrt(x)*w."
            : " varies with the time t, and a quasipotential needs equations that do not. Set its"
                + " amplitude to 0, or hold the time, as in --set "
                + recipe.timeName()
                + "=0.";
    String subject = file.scope().isExact() ? "A term" : "The term " + source.excerpt(term);
    return source.error(term.start(), subject + " of " + owner + fault).getMessage();
  }
}
