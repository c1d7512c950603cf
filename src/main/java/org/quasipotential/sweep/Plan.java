package org.quasipotential.sweep;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.quasipotential.Options;

/**
 * The content of {@code sweep.json}: all that a later process needs to go on with the sweep.
 *
 * @param text the lines of the model file
 * @param stack whether the fields are kept for a hyperstack
 * @param meshless whether no field is computed
 * @param starts one for each value
 */
record Plan(
    int format,
    String model,
    List<String> text,
    Map<String, String> options,
    List<Vary> vary,
    boolean stack,
    boolean meshless,
    List<Branch.Start> starts) {
  static final int FORMAT = 1;

  Plan {
    text = List.copyOf(text);
    options = new TreeMap<>(options);
    vary = List.copyOf(vary);
    starts = List.copyOf(starts);
  }

  Plan withStarts(List<Branch.Start> found) {
    return new Plan(format, model, text, options, vary, stack, meshless, found);
  }

  Options readOptions() {
    Options read = Options.defaults();
    for (Map.Entry<String, String> option : options.entrySet()) {
      read = read.with(option.getKey(), option.getValue());
    }
    return read;
  }

  /** What makes another plan a different sweep; empty if it has the same results. */
  String difference(Plan other) {
    if (!text.equals(other.text)) {
      return "the model's text differs";
    } else if (!vary.equals(other.vary)) {
      return "the varied values differ";
    }
    for (String key : Options.keys()) {
      String mine = options.getOrDefault(key, "");
      if (!mine.replace(" ", "").equals(other.options.getOrDefault(key, "").replace(" ", ""))) {
        return mine.isEmpty()
            ? "it did not have the option " + key
            : "its option " + key + " was " + mine;
      }
    }
    return "";
  }
}
