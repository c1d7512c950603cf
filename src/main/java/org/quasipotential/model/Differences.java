package org.quasipotential.model;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.quasipotential.expression.Definition;
import org.quasipotential.expression.Expr;
import org.quasipotential.expression.Remark;
import org.quasipotential.expression.Scope;
import org.quasipotential.expression.Source;

/** Finds what XPPAUT reads without complaint, but not as it is written. */
final class Differences {
  private final Source source;
  private final List<Remark> remarks = new ArrayList<>();

  Differences(Source source) {
    this.source = source;
  }

  List<Remark> remarks() {
    return remarks;
  }

  /** Of a parameter or start, XPPAUT reads only a number that comes at once. */
  void value(Entry entry, boolean isParameter) {
    Expr value = entry.value();
    String text = source.text();
    Expr unsigned = value.operands().size() == 1 ? value.operands().get(0) : value;
    boolean formula = value instanceof Expr.Call || !(unsigned instanceof Expr.Literal);
    if (formula && text.substring(value.start(), value.end()).chars().allMatch(c -> c < 128)) {
      String message = " is evaluated, though XPPAUT would read only a leading number.";
      remarks.add(new Remark(value.start(), source.excerpt(value) + message));
    } else if (isParameter && text.startsWith("= ", entry.name().end())) {
      String message =
          " is read as written, though XPPAUT would read 0. Remove the space after '='.";
      remarks.add(new Remark(value.start(), entry.name().shown() + message));
    }
  }

  /** XPPAUT computes named quantities in the order of the file, with stale values of later ones. */
  void order(Scope scope, List<Definition> named) {
    Set<String> later = new HashSet<>(named.stream().map(Definition::name).toList());
    for (Definition quantity : named) {
      later.remove(quantity.name());
      String early = scope.firstUsed(quantity.name(), later);
      if (early != null) {
        remarks.add(
            new Remark(
                quantity.start(),
                Source.quote(early)
                    + " is used before its definition. It is read as defined, though XPPAUT would"
                    + " take its value of the step before. Move the definition up."));
        return;
      }
    }
  }
}
