package org.quasipotential.imagej;

import ij.Prefs;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What a model's dialog last held, in ImageJ's preferences. The model carries over from one command
 * to another. Macros never read it.
 */
final class ModelMemory {
  private static final String PREFIX = "quasipotential.";
  private static final Set<String> SHARED =
      Set.of(
          "model",
          "equations",
          "set",
          "init",
          "domain",
          "freeze",
          "epsilon",
          "mesh",
          "probe",
          "stop",
          "noise",
          "axes",
          "ignore-events");

  private ModelMemory() {}

  /** The command's values, each replaced by the one last stored. */
  static Map<String, String> recall(Inputs inputs) {
    Map<String, String> values = new LinkedHashMap<>(inputs.values());
    values.replaceAll((key, value) -> Prefs.get(preference(inputs, key), value));
    if (inputs.command() instanceof QuasipotentialSweep) {
      // Any of these would make each step of a sweep compute a field.
      List.of("mesh", "stop", "probe", "axes").forEach(key -> values.put(key, ""));
    }
    return values;
  }

  static void store(Inputs inputs, Map<String, String> values) {
    // A folder is not kept, so that the next run does not replace the last one's files unasked.
    values.forEach(
        (key, value) -> Prefs.set(preference(inputs, key), key.equals("out") ? "" : value));
  }

  /** Makes the next dialog start from a model as its file has it. */
  static void startFrom(String path) {
    SHARED.forEach(key -> Prefs.set(PREFIX + key, key.equals("model") ? path : ""));
  }

  private static String preference(Inputs inputs, String key) {
    String owner = SHARED.contains(key) ? "" : inputs.command().getClass().getSimpleName() + ".";
    return PREFIX + owner + key;
  }
}
