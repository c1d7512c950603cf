package org.quasipotential.model.sbml;

import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.quasipotential.support.Numbers;

/** What one molecule is in a file's unit of substance. No other use is made of units. */
final class Units {
  private static final double AVOGADRO = 6.02214076e23;

  private Units() {}

  /** A line for the model's description. */
  static String epsilon(Element model, boolean levelThree) {
    String unit = substance(model, levelThree);
    if (unit.isEmpty() && !levelThree) {
      return "no unit of substance is declared; SBML's default, the mole, " + implies(AVOGADRO);
    }
    Element definition = definition(model, unit);
    double molecules = definition == null ? molecules(unit) : molecules(definition);
    if (!(molecules > 0 && Double.isFinite(molecules))) {
      return "the unit of substance is neither moles nor molecules, so it implies no epsilon";
    }
    String size =
        molecules < 1e4
            ? (molecules == 1 ? "one molecule" : Numbers.format(molecules) + " molecules")
            : Numbers.format(molecules / AVOGADRO) + " mol";
    return "the unit of substance is " + size + ", which " + implies(molecules);
  }

  private static String implies(double molecules) {
    return "implies epsilon = "
        + Numbers.format(1 / molecules, 4)
        + (molecules < 1e4 ? "" : " if the compartments have their true sizes");
  }

  /** The unit of the reactions' extent, or else that which all species share, or else "". */
  private static String substance(Element model, boolean levelThree) {
    if (!levelThree && definition(model, "substance") != null) {
      return "substance";
    } else if (!model.word("extentUnits").isEmpty()) {
      return model.word("extentUnits");
    }
    Set<String> units = new HashSet<>();
    for (Element species : model.members("listOfSpecies")) {
      units.add(species.attributes().getOrDefault("substanceUnits", model.word("substanceUnits")));
    }
    String shared = units.size() == 1 ? units.iterator().next() : "";
    return shared.equals("substance") && !levelThree ? "" : shared;
  }

  private static @Nullable Element definition(Element model, String unit) {
    for (Element definition : model.members("listOfUnitDefinitions")) {
      if (definition.id().equals(unit)) {
        return definition;
      }
    }
    return null;
  }

  /** A unit is the product of its parts, each (multiplier · 10^scale · kind)^exponent. */
  private static double molecules(Element definition) {
    double molecules = 1;
    double order = 0;
    for (Element unit : definition.members("listOfUnits")) {
      String kind = unit.word("kind");
      boolean number = kind.equals("dimensionless");
      double factor = number(unit, "multiplier", 1) * Math.pow(10, number(unit, "scale", 0));
      double exponent = number(unit, "exponent", 1);
      molecules *= Math.pow(factor * (number ? 1 : molecules(kind)), exponent);
      order += number ? 0 : exponent;
    }
    return order == 1 ? molecules : Double.NaN;
  }

  private static double molecules(String kind) {
    return switch (kind) {
      case "mole", "avogadro" -> AVOGADRO;
      case "item" -> 1;
      default -> Double.NaN;
    };
  }

  private static double number(Element unit, String attribute, double absent) {
    try {
      return unit.word(attribute).isEmpty() ? absent : Double.parseDouble(unit.word(attribute));
    } catch (NumberFormatException e) {
      return Double.NaN;
    }
  }
}
