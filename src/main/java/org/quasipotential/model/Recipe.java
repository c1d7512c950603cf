package org.quasipotential.model;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.quasipotential.expression.Names;
import org.quasipotential.expression.Source;
import org.quasipotential.support.InputException;

/**
 * A model file with the values that override it, under the names' declared spellings.
 *
 * @param set the parameters' values, and the time's if it is held
 * @param noise the kind that was asked for, or null for the file's own
 */
record Recipe(
    Blueprint file,
    Map<String, Double> frozen,
    Map<String, Double> set,
    @Nullable NoiseKind noise,
    boolean ignoresEvents) {

  static Recipe of(Blueprint file) {
    return new Recipe(file, Map.of(), Map.of(), null, false);
  }

  Recipe freezing(Map<String, Double> values) {
    Map<String, Double> more = new LinkedHashMap<>(frozen);
    more.putAll(resolve(values, file.variableNames(), "freeze", "variable"));
    return new Recipe(file, Collections.unmodifiableMap(more), set, noise, ignoresEvents);
  }

  Recipe setting(Map<String, Double> values) {
    List<String> known = new ArrayList<>(Blueprint.names(file.parameters()));
    known.addAll(frozen.keySet());
    known.add(timeName());
    Map<String, Double> newFrozen = new LinkedHashMap<>(frozen);
    Map<String, Double> newSet = new LinkedHashMap<>(set);
    resolve(values, known, "set", "parameter")
        .forEach((name, value) -> (frozen.containsKey(name) ? newFrozen : newSet).put(name, value));
    return new Recipe(file, Collections.unmodifiableMap(newFrozen), newSet, noise, ignoresEvents);
  }

  Recipe withNoise(NoiseKind kind) {
    if ((kind == NoiseKind.JUMP || kind == NoiseKind.LANGEVIN) && file.reactions().isEmpty()) {
      throw kind.needsReactions(file.source().name());
    }
    return new Recipe(file, frozen, set, kind == NoiseKind.MODEL ? null : kind, ignoresEvents);
  }

  Recipe ignoringEvents() {
    return new Recipe(file, frozen, set, noise, true);
  }

  NoiseKind noiseKind() {
    if (noise != null) {
      return noise;
    } else if (isReacting()) {
      return NoiseKind.JUMP;
    }
    return file.wieners().isEmpty() ? NoiseKind.UNIT : NoiseKind.MODEL;
  }

  /** Some files keep reactions only to draw them, and move every species by a rule. */
  private boolean isReacting() {
    return !file.reactions().isEmpty()
        && file.variables().stream().anyMatch(variable -> variable.rate() == null);
  }

  /** Those that are not frozen. */
  List<Blueprint.Variable> variables() {
    return file.variables().stream().filter(v -> !frozen.containsKey(v.name().text())).toList();
  }

  /** The file's parameters, the frozen variables, and the time if it is held. */
  List<String> parameterNames() {
    Set<String> names = new LinkedHashSet<>(Blueprint.names(file.parameters()));
    names.addAll(frozen.keySet());
    names.addAll(set.keySet());
    return List.copyOf(names);
  }

  /** The name by which the time is held: t, unless that means something else. */
  String timeName() {
    Names parameters = new Names(Blueprint.names(file.parameters()));
    String name = "t";
    while (file.scope().values().declares(name)
        || (!file.scope().isExact() && parameters.find(name) != null)) {
      name = name.equals("t") ? "time" : name + "_";
    }
    return name;
  }

  /** That name if the time is held, or else null. */
  @Nullable String heldTime() {
    return !set.isEmpty() && set.containsKey(timeName()) ? timeName() : null;
  }

  private Map<String, Double> resolve(
      Map<String, Double> values, List<String> known, String verb, String kind) {
    Names names = new Names(known);
    Map<String, Double> resolved = new LinkedHashMap<>();
    for (Map.Entry<String, Double> entry : values.entrySet()) {
      String given = entry.getKey();
      String cannot = "Cannot " + verb + " " + Source.quote(given) + ": ";
      String name = names.find(given);
      String other = given.equals(name) ? "" : otherKind(given, name == null);
      if (name == null || !other.isEmpty()) {
        String unknown = file.source().name() + " has no such " + kind + ". ";
        throw new InputException(
            cannot + (other.isEmpty() ? unknown + names.suggestion(given) : other));
      } else if (!Double.isFinite(entry.getValue())) {
        throw new InputException(cannot + entry.getValue() + " is not a finite number.");
      } else if (resolved.put(name, entry.getValue()) != null) {
        throw new InputException(cannot + "it is given twice. Keep one of the two.");
      }
    }
    return resolved;
  }

  /** What to do about a name that the file declares as something else, or "" if it does not. */
  private String otherKind(String name, boolean inAnyCase) {
    if (declares(Blueprint.names(file.constants()), name, inAnyCase)) {
      return "it is a fixed number or a derived parameter. Declare it with par to vary it.";
    } else if (declares(Blueprint.names(file.parameters()), name, inAnyCase)) {
      return "it is a parameter. Change it with the set option.";
    } else if (declares(file.variableNames(), name, inAnyCase)) {
      return "it is a variable. Give its start with the init option, or fix it with freeze.";
    } else if (file.scope().values().declares(name)) {
      return "a formula gives its value. Set the parameters in that formula.";
    }
    return "";
  }

  private static boolean declares(List<String> names, String name, boolean inAnyCase) {
    return inAnyCase ? new Names(names).find(name) != null : names.contains(name);
  }
}
