package org.quasipotential.model.sbml;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.quasipotential.expression.Limits;
import org.quasipotential.expression.Source;
import org.quasipotential.support.InputException;

/**
 * Rewrites a model of Level 1 as Level 2 has it: names become ids, and formulas in text become
 * MathML. In those formulas log is the natural logarithm, and a sign binds more tightly than ^.
 */
final class LevelOne {
  private static final Pattern WORD =
      Pattern.compile("\\s*+((?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eE][-+]?\\d++)?+|\\w++|\\S|$)");

  /** The binary operators by rank, loosest first. */
  private static final List<Map<String, String>> OPERATORS =
      List.of(
          Map.of("+", "plus", "-", "minus"),
          Map.of("*", "times", "/", "divide"),
          Map.of("^", "power"));

  private static final Map<String, String> FUNCTIONS =
      Map.of(
          "acos", "arccos", "asin", "arcsin", "atan", "arctan", "ceil", "ceiling", "log", "ln",
          "log10", "log", "pow", "power", "sqrt", "root");

  private static final Map<String, String> ATTRIBUTES =
      Map.of("name", "id", "volume", "size", "specie", "species");

  private final Source source;

  LevelOne(Source source) {
    this.source = source;
  }

  Element upgrade(Element element) {
    String name = element.name().replaceFirst("^specie(?!s)", "species");
    Map<String, String> attributes = new HashMap<>();
    element
        .attributes()
        .forEach((k, value) -> attributes.put(ATTRIBUTES.getOrDefault(k, k), value));
    List<Element> children = new ArrayList<>();
    for (Element child : element.children()) {
      children.add(upgrade(child));
    }
    if (name.equals("compartment")) {
      attributes.putIfAbsent("size", "1");
    } else if (name.endsWith("Rule") && !name.equals("algebraicRule")) {
      String target = attributes.getOrDefault("species", element.word("compartment"));
      attributes.put("variable", name.equals("parameterRule") ? element.word("name") : target);
      name = element.word("type").equals("rate") ? "rateRule" : "assignmentRule";
    }
    if (element.attribute("formula") != null) {
      Element formula = new Formula(element).whole();
      children.add(new Element("math", Map.of(), List.of(formula), "", element.start()));
    }
    return new Element(name, attributes, children, "", element.start());
  }

  private final class Formula {
    private final int at;
    private final Matcher words;
    private String word = "";
    private int depth;

    Formula(Element owner) {
      at = owner.start();
      words = WORD.matcher(owner.word("formula"));
      next();
    }

    Element whole() {
      Element formula = binary(0);
      expect("");
      return formula;
    }

    private Element binary(int rank) {
      if (rank == OPERATORS.size()) {
        return atom();
      }
      int outer = depth;
      Element left = binary(rank + 1);
      while (OPERATORS.get(rank).containsKey(word)) {
        depth++;
        left = apply(OPERATORS.get(rank).getOrDefault(next(), ""), List.of(left, binary(rank + 1)));
      }
      depth = outer;
      return left;
    }

    private Element atom() {
      if (++depth > Limits.NESTING) {
        throw source.error(
            at, "The formula is deeper than the limit of " + Limits.NESTING + ". Split it.");
      }
      Element atom;
      if (word.equals("-")) {
        next();
        atom = apply("minus", List.of(atom()));
      } else if (word.equals("(")) {
        next();
        atom = binary(0);
        expect(")");
      } else if (word.matches("[\\d.].*")) {
        atom = leaf("cn", next());
      } else if (word.matches("\\w+")) {
        String name = next();
        atom = word.equals("(") ? call(name) : leaf("ci", name);
      } else {
        throw unexpected();
      }
      depth--;
      return atom;
    }

    private Element call(String name) {
      List<Element> arguments = new ArrayList<>();
      do {
        next();
        arguments.add(binary(0));
      } while (word.equals(","));
      expect(")");
      if (name.equals("sqr")) {
        arguments.add(leaf("cn", "2"));
      }
      return apply(name.equals("sqr") ? "power" : FUNCTIONS.getOrDefault(name, name), arguments);
    }

    private String next() {
      String last = word;
      word = words.find() ? words.group(1) : "";
      return last;
    }

    private void expect(String expected) {
      if (!word.equals(expected)) {
        throw unexpected();
      }
      next();
    }

    private InputException unexpected() {
      String what = word.isEmpty() ? "end" : Source.quote(word);
      return source.error(at, "Unexpected " + what + " in the formula. Correct it.");
    }

    private Element apply(String operator, List<Element> operands) {
      List<Element> children = new ArrayList<>(operands);
      children.add(0, leaf(operator, ""));
      return new Element("apply", Map.of(), children, "", at);
    }

    private Element leaf(String name, String text) {
      return new Element(name, Map.of(), List.of(), text, at);
    }
  }
}
