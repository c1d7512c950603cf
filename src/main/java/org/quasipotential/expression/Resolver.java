package org.quasipotential.expression;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Finds the meanings in one body, and notes which definitions it uses. */
final class Resolver {
  final List<Integer> used = new ArrayList<>(0);
  private final Scope scope;
  private final Source source;
  private final Names values;
  private final Names functions;
  private final Consumer<Remark> remarks;
  private final Map<String, Integer> positions = new HashMap<>();
  private final Names arguments;

  /** The sums round the formula in hand. Their indices follow the arguments. */
  private int sums;

  Resolver(Scope scope, List<String> arguments, Consumer<Remark> remarks) {
    this.scope = scope;
    this.remarks = remarks;
    source = scope.source();
    values = scope.values();
    functions = scope.functions();
    this.arguments = new Names(arguments);
    for (String argument : arguments) {
      positions.put(argument, positions.size());
    }
  }

  void resolve(Expr formula) {
    if (formula instanceof Expr.Name name) {
      scope.note(name, scope.isExact() ? exactValue(name) : value(name));
    } else if (formula instanceof Expr.Call call) {
      scope.note(call, function(call));
    }
    boolean isSum = formula instanceof Expr.Call call && call.name().equals(BuiltIns.SUM);
    for (int k = 0; k < formula.operands().size(); k++) {
      sums += isSum && k == 2 ? 1 : 0;
      resolve(formula.operands().get(k));
    }
    sums -= isSum ? 1 : 0;
  }

  private Meaning exactValue(Expr.Name use) {
    Integer position = positions.get(use.text());
    Meaning meaning =
        position != null ? new Meaning.Argument(position) : defined(scope.valueIndex(use.text()));
    if (meaning == null && !use.text().equals(Scope.TIME)) {
      throw source.error(use.start(), "Unknown name " + Source.quote(use.text()) + ".");
    }
    return meaning == null ? Meaning.Reserved.TIME : meaning;
  }

  /** An exact spelling wins over one that differs in case, so T may be declared beside t. */
  private Meaning value(Expr.Name use) {
    String name = use.text();
    if (name.equals(BuiltIns.INDEX)) {
      return new Meaning.Argument(positions.size() + sums - 1);
    }
    Integer position = positions.isEmpty() ? null : positions.get(arguments.find(name));
    if (position != null && (arguments.declares(name) || !values.declares(name))) {
      return new Meaning.Argument(position);
    } else if (position != null) {
      String message = " is read as the model's own, not as the function's argument, because";
      remarks.accept(new Remark(use.start(), Source.quote(name) + message + " of its case."));
    }
    Meaning meaning = values.declares(name) ? null : BuiltIns.value(name);
    if (meaning == null) {
      meaning = defined(scope.valueIndex(values.find(name)));
    }
    if (meaning == null && values.matches(name).isEmpty()) {
      meaning = BuiltIns.value(name.toLowerCase(Locale.ROOT));
    }
    if (meaning == null) {
      throw source.error(use.start(), unknownValue(name));
    }
    return meaning;
  }

  private Meaning function(Expr.Call call) {
    Integer index = scope.functionIndex(functions.find(call.name()));
    Op op = BuiltIns.function(call.name());
    Meaning meaning = defined(index);
    int arity;
    if (index != null && meaning != null) {
      arity = scope.definition(index).arguments().size();
    } else if (op != null) {
      meaning = new Meaning.BuiltIn(op);
      arity = op.arity();
    } else if (call.name().equals(BuiltIns.SUM) || call.name().equalsIgnoreCase("shift")) {
      meaning = call.name().equals(BuiltIns.SUM) ? Meaning.Reserved.SUM : Meaning.Reserved.SHIFT;
      arity = call.name().equals(BuiltIns.SUM) ? 3 : 2;
    } else {
      throw source.error(call.start(), unknownFunction(call.name()));
    }
    int given = call.operands().size();
    if (given != arity) {
      String takes = " takes " + arity + (arity == 1 ? " argument" : " arguments");
      String hint = given > arity ? " A decimal comma counts as a separator: write 0.5." : "";
      throw source.error(
          call.start(), Source.quote(call.name()) + takes + ", not " + given + "." + hint);
    }
    return meaning;
  }

  private @Nullable Meaning defined(@Nullable Integer index) {
    if (index == null) {
      return null;
    }
    used.add(index);
    return new Meaning.Defined(index);
  }

  private String unknownValue(String name) {
    if (functions.find(name) != null || BuiltIns.function(name) != null) {
      return Source.quote(name) + " is a function. Give its arguments in brackets.";
    }
    List<String> known = new ArrayList<>(positions.keySet());
    known.addAll(scope.names(false));
    known.add("pi");
    String remedy = name.equals("e") ? " For e^x write exp(x)." : " If not, declare it with par.";
    return "Unknown name " + Source.quote(name) + ". " + new Names(known).suggestion(name) + remedy;
  }

  private String unknownFunction(String name) {
    if (values.find(name) != null || arguments.find(name) != null) {
      return Source.quote(name) + " is not a function. For a product, put * before the bracket.";
    }
    List<String> known = scope.names(true);
    known.addAll(BuiltIns.functions());
    return Objects.requireNonNullElse(
        BuiltIns.refusal(name),
        "Unknown function " + Source.quote(name) + ". " + new Names(known).suggestion(name));
  }
}
