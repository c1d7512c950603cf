package org.quasipotential.model.sbml;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.quasipotential.expression.Definition;
import org.quasipotential.expression.Expr;
import org.quasipotential.expression.Source;

/**
 * Reads a model's formulas, and notes the names, functions and rates of change that they use. A
 * reaction's local parameter k is named {@code reaction.k}, and the rate of change of S is {@code
 * S'}.
 */
final class Formulas {
  private final Source source;
  private final Symbols symbols;
  private final MathMl mathMl;
  private final Map<String, Element> functions = new HashMap<>();
  private final Set<String> used = new HashSet<>();
  private final Deque<Element> wanted = new ArrayDeque<>();

  Formulas(Source source, Element model, Symbols symbols) {
    this.source = source;
    this.symbols = symbols;
    mathMl = new MathMl(source);
    for (Element function : model.members("listOfFunctionDefinitions")) {
      functions.put(function.id(), function);
    }
  }

  Expr read(Element formula) {
    return read(formula, Map.of());
  }

  /** A formula in which some names stand for others. */
  Expr read(Element formula, Map<String, String> locals) {
    return mathMl.read(formula, new Names(locals));
  }

  /** The number in an attribute, or null if it is not given. */
  @Nullable Expr number(Element element, String attribute) {
    String text = element.attribute(attribute);
    int at = element.start();
    return text == null ? null : new Expr.Literal(mathMl.number(text, element), at, at);
  }

  /** A use of a declared id at the given place. */
  Expr name(String id, Element place) {
    used.add(symbols.find(id, "", place).id());
    return new Expr.Name(id, place.start(), place.start());
  }

  /** A use of a declared id's rate of change. */
  Expr rateOf(String id, Element place) {
    Element symbol = symbols.find(id, "", place);
    if (symbols.assignmentRule(id) != null || symbol.is("reaction")) {
      throw source.error(
          place.start(),
          "rateOf is not supported for "
              + Source.quote(id)
              + ", which a formula defines. Write out that formula's derivative.");
    } else if (used.add(id + "'")) {
      wanted.add(symbol);
    }
    return new Expr.Name(id + "'", place.start(), place.start());
  }

  boolean uses(String name) {
    return used.contains(name);
  }

  /** A function, or a symbol whose rate of change, has been used and is still to be defined. */
  @Nullable Element nextWanted() {
    return wanted.poll();
  }

  Definition function(Element function) {
    Element lambda = function.formula();
    while (lambda != null && lambda.is("semantics") && !lambda.children().isEmpty()) {
      lambda = lambda.children().get(0);
    }
    Map<String, String> locals = new HashMap<>();
    List<String> arguments = new ArrayList<>();
    Element body = null;
    for (Element part : lambda == null ? List.<Element>of() : lambda.children()) {
      Element argument = part.is("bvar") ? part.child("ci") : null;
      if (argument == null) {
        body = part;
      } else {
        arguments.add(argument.text());
        locals.put(argument.text(), argument.text());
      }
    }
    if (lambda == null || !lambda.is("lambda") || body == null) {
      throw source.error(
          function.start(),
          "The function " + Source.quote(function.id()) + " has no formula. Give it a lambda.");
    }
    String name = function.id() + (arguments.isEmpty() ? "()" : "");
    return new Definition(name, function.start(), arguments, read(body, locals));
  }

  private final class Names implements MathMl.Context {
    private final Map<String, String> locals;

    Names(Map<String, String> locals) {
      this.locals = locals;
    }

    @Override
    public Expr value(Element use) {
      String local = locals.get(use.text());
      if (local == null) {
        return name(use.text(), use);
      }
      used.add(local);
      return new Expr.Name(local, use.start(), use.start());
    }

    @Override
    public Expr rateOf(Element use) {
      String local = locals.get(use.text());
      if (!use.is("ci") || use.text().equals(local)) {
        throw source.error(
            use.start(), "rateOf is supported only for an id of the model. Name one here.");
      }
      return local == null
          ? Formulas.this.rateOf(use.text(), use)
          : new Expr.Literal(0, use.start(), use.start());
    }

    /** Before SBML had a symbol for it, COPASI and libSBML wrote a function whose value is NaN. */
    @Override
    public boolean isRateOf(Element use) {
      Element function = use.text().equals("rateOf") ? functions.get("rateOf") : null;
      Element lambda = function == null ? null : function.formula();
      return lambda != null && lambda.child("notanumber") != null;
    }

    @Override
    public Expr call(Element use, List<Expr> arguments) {
      Element function = functions.get(use.text());
      if (function == null) {
        throw source.error(
            use.start(),
            "Unknown function " + Source.quote(use.text()) + ". Add a function definition for it.");
      } else if (used.add(use.text() + "()")) {
        wanted.add(function);
      }
      return arguments.isEmpty()
          ? new Expr.Name(use.text() + "()", use.start(), use.start())
          : new Expr.Call(use.text(), arguments, use.start(), use.start());
    }
  }
}
