package org.quasipotential.model.sbml;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.quasipotential.expression.Limits;
import org.quasipotential.expression.Names;
import org.quasipotential.expression.Source;

/** The ids of a model that have values, with the rules and reactions that bear on each. */
final class Symbols {
  /** The lists of a reaction's species that it changes. */
  static final List<String> SIDES = List.of("listOfReactants", "listOfProducts");

  private final Source source;
  private final Map<String, Element> declared = new LinkedHashMap<>();
  private final Map<String, Element> assignments = new HashMap<>();
  private final Map<String, Element> rates = new HashMap<>();
  private final Map<String, Element> initials = new HashMap<>();
  private final Map<String, List<Element>> reactions = new HashMap<>();
  private final Map<String, Boolean> varying = new HashMap<>();

  Symbols(Source source, Element model) {
    this.source = source;
    for (String list : List.of("listOfCompartments", "listOfSpecies", "listOfParameters")) {
      for (Element element : model.members(list)) {
        declare(element);
      }
    }
    for (Element reaction : model.members("listOfReactions")) {
      declare(reaction);
      for (String side : SIDES) {
        for (Element reference : reaction.members(side)) {
          takePart(reference, reaction);
        }
      }
    }
    for (Element rule : model.members("listOfRules")) {
      target(rule, "variable", rule.is("rateRule") ? rates : assignments);
    }
    for (Element assignment : model.members("listOfInitialAssignments")) {
      target(assignment, "symbol", initials);
    }
  }

  /** Compartments, species, parameters, reactions and their named stoichiometries, in order. */
  Collection<Element> all() {
    return declared.values();
  }

  boolean declares(String id) {
    return declared.containsKey(id);
  }

  /** The element of the given kind, or of any for "", that {@code use} names. */
  Element find(String id, String kind, Element use) {
    Element element = declared.get(id);
    if (element == null || !(kind.isEmpty() || element.is(kind))) {
      List<String> known = new ArrayList<>(declared.keySet());
      known.remove(id);
      String hint = known.isEmpty() ? "" : " " + new Names(known).suggestion(id);
      String what = kind.isEmpty() ? "name" : kind;
      throw source.error(use.start(), "Unknown " + what + " " + Source.quote(id) + "." + hint);
    }
    return element;
  }

  @Nullable Element assignmentRule(String id) {
    return assignments.get(id);
  }

  @Nullable Element rateRule(String id) {
    return rates.get(id);
  }

  @Nullable Element initialAssignment(String id) {
    return initials.get(id);
  }

  /** The reactions that change a species. */
  List<Element> reactions(String id) {
    return reactions.getOrDefault(id, List.of());
  }

  Element compartment(Element species) {
    return find(species.word("compartment"), "compartment", species);
  }

  /** Whether it is a species that formulas see as an amount divided by its compartment's size. */
  boolean isConcentration(Element symbol) {
    return symbol.is("species")
        && !symbol.flag("hasOnlySubstanceUnits", false)
        && hasSize(compartment(symbol));
  }

  /** A compartment of no dimensions has no size, unless a file of Level 3 gives it one. */
  boolean hasSize(Element compartment) {
    String id = compartment.id();
    return !compartment.word("spatialDimensions").matches("0(\\.0*)?")
        || compartment.attribute("size") != null
        || isGoverned(id)
        || initials.containsKey(id);
  }

  boolean isGoverned(String id) {
    return assignments.containsKey(id) || rates.containsKey(id);
  }

  /** Whether a compartment's size may change, through any chain of rules. */
  boolean varies(Element compartment) {
    Boolean known = varying.get(compartment.id());
    if (known == null) {
      known = varies(compartment.id());
      varying.put(compartment.id(), known);
    }
    return known;
  }

  private boolean varies(String id) {
    Deque<Element> open = new ArrayDeque<>();
    open.add(new Element("ci", Map.of(), List.of(), id, 0));
    Set<String> seen = new HashSet<>();
    while (!open.isEmpty()) {
      Element part = open.remove();
      open.addAll(part.children());
      Element symbol = part.is("ci") && seen.add(part.text()) ? declared.get(part.text()) : null;
      if (part.is("csymbol") && !MathMl.symbol(part).equals("avogadro")) {
        return true;
      } else if (symbol == null) {
        continue;
      }
      Element rule = assignments.get(symbol.id());
      if (rule != null) {
        open.add(rule);
      } else if (symbol.is("reaction")
          || rates.containsKey(symbol.id())
          || reactions.containsKey(symbol.id())) {
        return true;
      } else if (isConcentration(symbol)) {
        open.add(new Element("ci", Map.of(), List.of(), symbol.word("compartment"), 0));
      }
    }
    return false;
  }

  /** An element's id. It goes on into tables and macros, and must not pass for a name made here. */
  String id(Element element) {
    String id = element.id();
    boolean valid = !id.isEmpty() && id.length() <= Limits.NAME;
    for (int i = 0; valid && i < id.length(); i++) {
      valid = Character.isLetterOrDigit(id.charAt(i)) || id.charAt(i) == '_';
    }
    if (!valid) {
      throw source.error(
          element.start(),
          "This element needs an id of 1 to " + Limits.NAME + " letters, digits and underscores.");
    }
    return id;
  }

  private void declare(Element element) {
    Element earlier = declared.putIfAbsent(id(element), element);
    if (earlier != null) {
      throw source.error(
          element.start(),
          Source.quote(element.id())
              + " is already defined on line "
              + source.line(earlier.start())
              + ". Rename one of the two.");
    }
  }

  private void takePart(Element reference, Element reaction) {
    if (!reference.id().isEmpty()) {
      declare(reference);
    }
    Element species = find(reference.word("species"), "species", reference);
    if (!species.flag("boundaryCondition", false) && !species.flag("constant", false)) {
      List<Element> list = reactions.computeIfAbsent(species.id(), id -> new ArrayList<>());
      if (list.isEmpty() || list.get(list.size() - 1).start() != reaction.start()) {
        list.add(reaction);
      }
    }
  }

  private void target(Element rule, String attribute, Map<String, Element> table) {
    Element formula = rule.formula();
    if (formula == null) {
      return;
    }
    String id = find(rule.word(attribute), "", rule).id();
    boolean initial = rule.is("initialAssignment");
    if ((!initial && isGoverned(id)) || table.put(id, formula) != null) {
      throw source.error(
          rule.start(), Source.quote(id) + " is set by two rules. Remove one of them.");
    } else if (!initial && reactions.containsKey(id)) {
      throw source.error(
          rule.start(),
          Source.quote(id)
              + " is changed both by this rule and by reactions. If the rule is to decide, mark"
              + " the species with boundaryCondition=\"true\".");
    }
  }
}
