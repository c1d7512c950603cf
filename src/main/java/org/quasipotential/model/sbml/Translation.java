package org.quasipotential.model.sbml;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.quasipotential.expression.Definition;
import org.quasipotential.expression.Expr;
import org.quasipotential.expression.Names;
import org.quasipotential.expression.Op;
import org.quasipotential.expression.Scope;
import org.quasipotential.expression.Source;
import org.quasipotential.expression.Token;
import org.quasipotential.model.Blueprint;
import org.quasipotential.model.Blueprint.Reaction;
import org.quasipotential.model.Blueprint.Variable;
import org.quasipotential.model.Entry;

/**
 * Turns SBML's symbols into variables, parameters and named quantities. What reactions or a rate
 * rule change is a variable, what an assignment rule sets is a quantity, and the rest are
 * parameters. A concentration S obeys S′ = (c/V) Σ ν w, with conversion factor c and size V. Where
 * V varies it is the amount, {@code S_amount}, that reactions change, and S is a quantity.
 */
final class Translation {
  private final Source source;
  private final Element model;
  private final boolean levelThree;
  private final Symbols symbols;
  private final Formulas formulas;
  private final List<Definition> definitions = new ArrayList<>();
  private final List<Expr> loose = new ArrayList<>();
  private final List<Variable> variables = new ArrayList<>();
  private final List<Reaction> reactions = new ArrayList<>();
  private final List<Entry> parameters = new ArrayList<>();
  private final List<Entry> constants = new ArrayList<>();
  private final List<Entry> starts = new ArrayList<>();
  private final Map<String, Element> valueless = new LinkedHashMap<>();
  private final Map<String, List<String>> assumed = new LinkedHashMap<>();

  Translation(Source source, Element model, boolean levelThree) {
    this.source = source;
    this.model = model;
    this.levelThree = levelThree;
    symbols = new Symbols(source, model);
    formulas = new Formulas(source, model, symbols);
  }

  Blueprint blueprint(String units, @Nullable String events) {
    for (Element symbol : symbols.all()) {
      if (symbol.is("reaction")) {
        reaction(symbol);
      } else {
        symbol(symbol);
      }
    }
    for (Element next = formulas.nextWanted(); next != null; next = formulas.nextWanted()) {
      if (next.is("functionDefinition")) {
        definitions.add(formulas.function(next));
      } else {
        define(next.id() + "'", next, rateOfChange(next));
      }
    }
    requireValues();
    if (variables.isEmpty()) {
      throw source.error(
          model.start(),
          "No reaction or rate rule changes anything in this model, so it has no state. Use a"
              + " version of it with rates.");
    }
    List<String> warnings = new ArrayList<>();
    for (Map.Entry<String, List<String>> entry : assumed.entrySet()) {
      String gives = source.name() + " gives no ";
      warnings.add(gives + entry.getKey().replace("%", Names.list(entry.getValue())));
    }
    return new Blueprint(
        source,
        Scope.exact(source, definitions, loose),
        variables,
        reactions,
        parameters,
        constants,
        List.of(),
        starts,
        List.of(),
        List.of(),
        warnings,
        reactions.isEmpty() ? List.of() : List.of(units),
        events);
  }

  private void symbol(Element symbol) {
    String id = symbol.id();
    Element rule = symbols.assignmentRule(id);
    Element rate = symbols.rateRule(id);
    String stored = stored(symbol);
    Expr value = rule != null ? formulas.read(rule) : initial(symbol, !stored.equals(id));
    if (symbol.is("species")) {
      measures(symbol, stored);
    }
    if (value == null) {
      valueless.put(id, symbol);
    } else if (rule != null || symbol.child("stoichiometryMath") != null) {
      define(id, symbol, value);
    } else if (rate != null) {
      variable(new Variable(token(id, symbol), loose(formulas.read(rate)), false, null), value);
    } else if (!symbols.reactions(id).isEmpty()) {
      Expr share = loose(perExtent(symbol, stored.equals(id)));
      variable(new Variable(token(stored, symbol), null, true, share), value);
    } else {
      parameter(stored, symbol, value);
    }
  }

  /** The name of what is kept of a symbol: its id, or its amount if its compartment varies. */
  private String stored(Element symbol) {
    String name = symbol.id();
    if (symbols.isConcentration(symbol)
        && !symbols.isGoverned(name)
        && symbols.varies(symbols.compartment(symbol))) {
      name += "_amount";
      while (symbols.declares(name)) {
        name += "_";
      }
    }
    return name;
  }

  /** Defines a species' concentration {@code [S]} and its {@code amount(S)}. */
  private void measures(Element species, String stored) {
    String id = species.id();
    if (!stored.equals(id)) {
      define(id, species, op(Op.DIV, name(stored, species), size(species)));
    }
    Expr itself = name(id, species);
    if (symbols.isConcentration(species)) {
      define("[" + id + "]", species, itself);
      define("amount(" + id + ")", species, op(Op.MUL, name(id, species), size(species)));
    } else {
      define("[" + id + "]", species, op(Op.DIV, itself, size(species)));
    }
  }

  private @Nullable Expr initial(Element symbol, boolean asAmount) {
    Element assignment = symbols.initialAssignment(symbol.id());
    if (assignment != null) {
      Expr value = formulas.read(assignment);
      return asAmount ? op(Op.MUL, value, size(symbol)) : value;
    } else if (symbol.is("species")) {
      return initialOfSpecies(symbol, asAmount || !symbols.isConcentration(symbol));
    } else if (symbol.is("speciesReference")) {
      return givenStoichiometry(symbol);
    }
    Expr value = formulas.number(symbol, symbol.is("compartment") ? "size" : "value");
    if (value == null && symbol.is("compartment")) {
      return symbols.hasSize(symbol)
          ? assume("size for %, so it is taken as 1. Change it with --set.", symbol.id(), 1)
          : new Expr.Literal(1, symbol.start(), symbol.start());
    }
    return value == null && symbols.rateRule(symbol.id()) != null ? unstarted(symbol) : value;
  }

  private Expr initialOfSpecies(Element species, boolean asAmount) {
    Expr amount = formulas.number(species, "initialAmount");
    Expr concentration = formulas.number(species, "initialConcentration");
    if (amount != null) {
      return asAmount ? amount : op(Op.DIV, amount, size(species));
    } else if (concentration != null) {
      return asAmount ? op(Op.MUL, concentration, size(species)) : concentration;
    }
    return unstarted(species);
  }

  private Expr unstarted(Element symbol) {
    String what = "initial value for %, so it is taken as 0. Change it with --init or --set.";
    return assume(what, symbol.id(), 0);
  }

  private Expr assume(String what, String name, double value) {
    assumed.computeIfAbsent(what, key -> new ArrayList<>()).add(name);
    return new Expr.Literal(value, model.start(), model.start());
  }

  private void requireValues() {
    for (Map.Entry<String, Element> entry : valueless.entrySet()) {
      if (formulas.uses(entry.getKey())) {
        throw source.error(
            entry.getValue().start(),
            "The parameter " + Source.quote(entry.getKey()) + " has no value. Give it one here.");
      }
    }
  }

  private void reaction(Element reaction) {
    Element law = reaction.child("kineticLaw");
    Element formula = law == null ? null : law.formula();
    if (law == null || formula == null) {
      throw source.error(
          reaction.start(),
          "The reaction "
              + Source.quote(reaction.id())
              + " has no kinetic law, as in a pathway map or a flux-balance model (package 'fbc')."
              + " Give each reaction its rate.");
    }
    Map<String, String> locals = new HashMap<>();
    for (Element local : law.members(levelThree ? "listOfLocalParameters" : "listOfParameters")) {
      String name = reaction.id() + "." + symbols.id(local);
      locals.put(local.id(), name);
      Expr value = formulas.number(local, "value");
      if (value == null) {
        valueless.put(name, local);
      } else {
        parameter(name, local, value);
      }
    }
    define(reaction.id(), reaction, formulas.read(formula, locals));
    reactions.add(
        new Reaction(
            token(reaction.id(), reaction),
            loose(formulas.read(formula, locals)),
            reaction.flag("reversible", true),
            side(reaction, "listOfReactants"),
            side(reaction, "listOfProducts")));
  }

  private List<Entry> side(Element reaction, String list) {
    List<Entry> side = new ArrayList<>();
    for (Element reference : reaction.members(list)) {
      Element species = symbols.find(reference.word("species"), "species", reference);
      // A boundary species with a rate rule is a variable, which reactions must leave alone.
      String name =
          symbols.rateRule(species.id()) == null ? stored(species) : "[" + species.id() + "]";
      side.add(new Entry(token(name, reference), loose(stoichiometry(reference)), null));
    }
    return side;
  }

  private Expr stoichiometry(Element reference) {
    return reference.id().isEmpty()
        ? givenStoichiometry(reference)
        : formulas.name(reference.id(), reference);
  }

  private Expr givenStoichiometry(Element reference) {
    Element math = reference.child("stoichiometryMath");
    Element formula = math == null ? null : math.formula();
    Expr value =
        formula != null ? formulas.read(formula) : formulas.number(reference, "stoichiometry");
    if (value == null && levelThree) {
      return assume("stoichiometry for %, so it is taken as 1.", reference.word("species"), 1);
    }
    value = value == null ? new Expr.Literal(1, reference.start(), reference.start()) : value;
    Expr denominator = formulas.number(reference, "denominator");
    return denominator == null ? value : op(Op.DIV, value, denominator);
  }

  /** How much a species, or else its amount, grows when a reaction makes one unit of it. */
  private Expr perExtent(Element species, boolean asSeen) {
    Element owner = species.attribute("conversionFactor") != null ? species : model;
    String id = owner.attribute("conversionFactor");
    int at = species.start();
    Expr factor = id == null ? new Expr.Literal(1, at, at) : formulas.name(id, owner);
    return asSeen && symbols.isConcentration(species) ? op(Op.DIV, factor, size(species)) : factor;
  }

  /** For a concentration in a compartment that varies, S′ = (amount′ − S V′)/V. */
  private Expr rateOfChange(Element symbol) {
    Element rule = symbols.rateRule(symbol.id());
    if (rule != null) {
      return formulas.read(rule);
    }
    int at = symbol.start();
    List<Expr> terms = new ArrayList<>(List.of(new Expr.Literal(0, at, at)));
    for (Element reaction : symbols.reactions(symbol.id())) {
      for (String side : Symbols.SIDES) {
        for (Element reference : reaction.members(side)) {
          if (reference.word("species").equals(symbol.id())) {
            Expr flux = op(Op.MUL, stoichiometry(reference), name(reaction.id(), reference));
            Expr signed = side.equals("listOfReactants") ? op(Op.NEG, flux) : flux;
            terms.add(op(Op.MUL, signed, perExtent(symbol, true)));
          }
        }
      }
    }
    if (!stored(symbol).equals(symbol.id())) {
      Expr growth = op(Op.DIV, formulas.rateOf(symbol.word("compartment"), symbol), size(symbol));
      terms.add(op(Op.NEG, op(Op.MUL, name(symbol.id(), symbol), growth)));
    }
    return new Expr.Chain(Collections.nCopies(terms.size() - 1, Op.ADD), terms, at, at);
  }

  private void variable(Variable variable, Expr initial) {
    Token name = variable.name();
    variables.add(variable);
    definitions.add(Definition.quantity(name, initial));
    starts.add(new Entry(name, loose(new Expr.Name(name.text(), name.start(), name.end())), null));
  }

  private void parameter(String name, Element place, Expr value) {
    define(name, place, value);
    boolean finite = !(value instanceof Expr.Literal number) || Double.isFinite(number.value());
    (finite ? parameters : constants).add(new Entry(token(name, place), value, null));
  }

  private void define(String name, Element place, Expr value) {
    definitions.add(Definition.quantity(token(name, place), value));
  }

  /** A formula that is part of no definition, which the scope must know too. */
  private Expr loose(Expr formula) {
    loose.add(formula);
    return formula;
  }

  private Expr size(Element species) {
    return name(symbols.compartment(species).id(), species);
  }

  private static Expr name(String text, Element place) {
    return new Expr.Name(text, place.start(), place.start());
  }

  private static Token token(String text, Element place) {
    return new Token(Token.Kind.NAME, text, place.start(), place.start());
  }

  private static Expr op(Op op, Expr... operands) {
    return new Expr.Operation(op, List.of(operands), operands[0].start(), operands[0].end());
  }
}
