package org.quasipotential.model.sbml;

import org.quasipotential.model.Model;

/** Pieces of SBML Level 3 for tests. */
public final class Documents {
  static final String TIME =
      "<csymbol definitionURL='http://www.sbml.org/sbml/symbols/time'>t</csymbol>";

  private Documents() {}

  /** A file with each list on a line of its own, from line 3. */
  public static String file(String... lists) {
    return "<?xml version='1.0' encoding='UTF-8'?>\n"
        + "<sbml xmlns='http://www.sbml.org/sbml/level3/version2/core' level='3' version='2'><model>\n"
        + String.join("\n", lists)
        + "\n</model></sbml>";
  }

  /**
   * S is made at the rate 6 and lost at k·S·V, from the concentration 1, with V = 2 and k = 0.5.
   */
  public static String birthAndDeath(String... more) {
    return file(
        list("Compartments", "<compartment id='V' size='2' constant='true'/>"),
        list("Species", "<species id='S' compartment='V' initialConcentration='1'/>"),
        list(
            "Reactions",
            reaction("birth", "", "S", "6", ""),
            reaction(
                "death",
                "S",
                "",
                apply("times", "k", "S", "V"),
                "<localParameter id='k' value='0.5'/>")),
        String.join("\n", more));
  }

  static Model read(String text) {
    return Model.parse(text, "test.xml");
  }

  static String list(String kind, String... members) {
    return "<listOf" + kind + ">" + String.join("", members) + "</listOf" + kind + ">";
  }

  static String parameter(String id, double value) {
    return "<parameter id='" + id + "' value='" + value + "'/>";
  }

  static String rule(String kind, String variable, String formula) {
    String key = kind.equals("initialAssignment") ? "symbol" : "variable";
    return "<" + kind + " " + key + "='" + variable + "'>" + math(formula) + "</" + kind + ">";
  }

  static String reaction(String id, String reactant, String product, String rate, String locals) {
    return "<reaction id='"
        + id
        + "' reversible='false'>"
        + side("Reactants", reactant)
        + side("Products", product)
        + "<kineticLaw>"
        + math(rate)
        + list("LocalParameters", locals)
        + "</kineticLaw></reaction>";
  }

  static String math(String formula) {
    return "<math xmlns='http://www.w3.org/1998/Math/MathML'>" + term(formula) + "</math>";
  }

  /** An operator of operands that are markup, numbers or names. */
  static String apply(String operator, String... operands) {
    StringBuilder text = new StringBuilder("<apply>");
    text.append(operator.startsWith("<") ? operator : "<" + operator + "/>");
    for (String operand : operands) {
      text.append(term(operand));
    }
    return text + "</apply>";
  }

  private static String side(String kind, String species) {
    return species.isEmpty()
        ? ""
        : list(kind, "<speciesReference species='" + species + "' stoichiometry='1'/>");
  }

  private static String term(String text) {
    String tag = Character.isLetter(text.charAt(0)) ? "ci" : "cn";
    return text.startsWith("<") ? text : "<" + tag + "> " + text + " </" + tag + ">";
  }
}
