package org.quasipotential.model;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.quasipotential.expression.Expr;
import org.quasipotential.expression.Scope;
import org.quasipotential.expression.Source;
import org.quasipotential.expression.Token;

/**
 * A model file of any format with its syntax and names checked, before any value is computed.
 *
 * <p>In an exact scope a variable's own definition is its initial value. Parameters, constants and
 * starts are then evaluated with those values, at t = 0.
 *
 * @param scope every name, and every formula of the other components
 * @param constants named values that cannot be set
 * @param starts initial values, of which a variable's last counts
 * @param angles the variables that wrap round, with their periods
 * @param notes lines for the model's description
 * @param events the refusal of the model's events, if it has any, unless they are ignored
 */
public record Blueprint(
    Source source,
    Scope scope,
    List<Variable> variables,
    List<Reaction> reactions,
    List<Entry> parameters,
    List<Entry> constants,
    List<Entry> wieners,
    List<Entry> starts,
    List<Entry> ranges,
    List<Entry> angles,
    List<String> warnings,
    List<String> notes,
    @Nullable String events) {

  /**
   * A variable.
   *
   * @param rate its equation's right side, or null if reactions change it
   * @param species whether it is declared to be an amount
   * @param share its change when a reaction makes one unit of it, or null for 1
   */
  public record Variable(Token name, @Nullable Expr rate, boolean species, @Nullable Expr share) {}

  /**
   * A reaction. Each side lists names with their stoichiometries, and those that are not variables
   * without an equation stay as they are.
   *
   * @param reversible whether the rate may be a net one
   */
  public record Reaction(
      Token name, Expr rate, boolean reversible, List<Entry> reactants, List<Entry> products) {}

  static List<String> names(List<Entry> entries) {
    return entries.stream().map(entry -> entry.name().text()).toList();
  }

  List<String> variableNames() {
    return variables.stream().map(variable -> variable.name().text()).toList();
  }
}
