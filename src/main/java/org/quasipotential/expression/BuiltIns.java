package org.quasipotential.expression;

import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The names that XPPAUT defines. */
final class BuiltIns {
  /** The call that {@code sum(a,b)of(c)} becomes, and the name of its index. */
  static final String SUM = "sum of";

  static final String INDEX = "i'";

  private static final Map<String, Op> FUNCTIONS = functionsByName();

  private BuiltIns() {}

  static List<String> functions() {
    return List.copyOf(FUNCTIONS.keySet());
  }

  static @Nullable Op function(String name) {
    return FUNCTIONS.get(name.toLowerCase(Locale.ROOT));
  }

  /** The value that has exactly this name. */
  static Meaning.@Nullable Reserved value(String name) {
    return switch (name) {
      case "t" -> Meaning.Reserved.TIME;
      case "pi", "π" -> Meaning.Reserved.PI;
      default -> null;
    };
  }

  /** Why one of XPPAUT's functions cannot be part of a drift, or null for any other name. */
  static @Nullable String refusal(String name) {
    return switch (name.toLowerCase(Locale.ROOT)) {
      case "delay", "del_shft" ->
          "Delays are not supported: the drift must depend on the present state alone.";
      case "ran", "normal", "poisson" ->
          "Random numbers in a formula are not supported. Declare 'wiener w' and add terms in w.";
      case "ishift" -> "Indices (ishift) are not supported. Use shift.";
      default -> null;
    };
  }

  private static Map<String, Op> functionsByName() {
    EnumSet<Op> named = EnumSet.range(Op.SQRT, Op.BESSELY);
    named.removeAll(EnumSet.of(Op.ROOT, Op.CLAMP, Op.EXPM1, Op.DIGAMMA, Op.TRIGAMMA));
    named.add(Op.NOT);
    Map<String, Op> functions = new LinkedHashMap<>();
    for (Op op : named) {
      functions.put(op.word(), op);
    }
    functions.put("log", Op.LN);
    return functions;
  }
}
