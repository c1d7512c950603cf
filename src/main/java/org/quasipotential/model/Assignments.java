package org.quasipotential.model;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.quasipotential.expression.Expander;
import org.quasipotential.expression.Expr;
import org.quasipotential.expression.Lexer;
import org.quasipotential.expression.Limits;
import org.quasipotential.expression.Names;
import org.quasipotential.expression.Node;
import org.quasipotential.expression.Source;
import org.quasipotential.expression.Token;
import org.quasipotential.support.InputException;

/** Lists of values and ranges, as options and the lines of a model file give them. */
public final class Assignments {
  private final Source source;
  private final Function<Expr, Node> expander;

  Assignments(Source source, Function<Expr, Node> expander) {
    this.source = source;
    this.expander = expander;
  }

  private Assignments(Source source) {
    this(source, formula -> Expander.alone(source, formula));
  }

  /** The values in a list such as {@code a=1,b=sqrt(2)}, in order. A blank list has none. */
  public static Map<String, Double> parse(String list) {
    Assignments reader = new Assignments(new Source("The list", list));
    Map<String, Double> values = new LinkedHashMap<>();
    for (Entry entry : reader.entries(Entry.Form.VALUE)) {
      if (values.put(entry.name().text(), reader.number(entry.value())) != null) {
        throw reader.twice(entry.name());
      }
    }
    return Collections.unmodifiableMap(values);
  }

  /** The ranges in a list such as {@code a=0..1,b=2..3}, by the declared spelling of each name. */
  public static Map<String, Box> ranges(String list, List<String> names) {
    return domain(list, names, List.of()).ranges();
  }

  static Placement init(String list, List<String> variables, Collection<String> frozen) {
    Assignments reader = new Assignments(new Source("init", list));
    return reader.placement(reader.entries(Entry.Form.VALUE), List.of(), joined(variables, frozen));
  }

  static Placement domain(String list, List<String> variables, Collection<String> frozen) {
    Assignments reader = new Assignments(new Source("domain", list));
    return reader.placement(List.of(), reader.entries(Entry.Form.RANGE), joined(variables, frozen));
  }

  /** Evaluates starting values and ranges. Of two starts the later counts, as in XPPAUT. */
  Placement placement(List<Entry> starts, List<Entry> ranges, List<String> variables) {
    Names names = new Names(variables);
    Map<String, Double> init = new LinkedHashMap<>();
    for (Entry entry : starts) {
      init.put(variable(entry.name(), names), number(entry.value()));
    }
    Map<String, Box> boxes = new LinkedHashMap<>();
    for (Entry entry : ranges) {
      Box range = range(entry);
      Box earlier = boxes.put(variable(entry.name(), names), range);
      if (earlier != null && !earlier.equals(range)) {
        throw twice(entry.name());
      }
    }
    return new Placement(init, boxes);
  }

  /** The value of a formula that must be a finite constant. */
  double number(Expr formula) {
    Node node = expander.apply(formula);
    if (!node.isConstant() || !Double.isFinite(node.value())) {
      String fault = node.isConstant() ? " is not finite" : " is not a constant";
      throw source.error(formula.start(), source.excerpt(formula) + fault + ". Give a number.");
    }
    return node.value();
  }

  private Box range(Entry entry) {
    double min = number(entry.value());
    double max = number(Objects.requireNonNull(entry.upper()));
    try {
      return Placement.range(min, max);
    } catch (InputException e) {
      throw source.error(entry.value().start(), String.valueOf(e.getMessage()));
    }
  }

  private String variable(Token name, Names variables) {
    String variable = variables.find(name.text());
    if (variable == null) {
      throw source.error(
          name.start(), name.shown() + " is not a variable. " + variables.suggestion(name.text()));
    }
    return variable;
  }

  private List<Entry> entries(Entry.Form form) {
    if (source.text().length() > Limits.SIZE) {
      throw new InputException("A list is limited to " + Limits.SIZE + " characters.");
    }
    return Entry.list(new Lexer(source, 0, source.text().length()), form, remark -> {});
  }

  private InputException twice(Token name) {
    return source.error(name.start(), name.shown() + " is given twice. Keep one of the two.");
  }

  private static List<String> joined(List<String> variables, Collection<String> frozen) {
    List<String> all = new ArrayList<>(variables);
    all.addAll(frozen);
    return all;
  }
}
