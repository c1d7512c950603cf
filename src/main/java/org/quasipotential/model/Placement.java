package org.quasipotential.model;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.quasipotential.support.InputException;
import org.quasipotential.support.Numbers;

/** Starting values and ranges for some of the variables, by name. A range is a box of one axis. */
record Placement(Map<String, Double> init, Map<String, Box> ranges) {
  static final Placement NONE = new Placement(Map.of(), Map.of());

  static Placement at(List<String> variables, double[] point) {
    requireLength("starting point", point.length, variables);
    Map<String, Double> init = new HashMap<>();
    for (int a = 0; a < point.length; a++) {
      if (!Double.isFinite(point[a])) {
        throw new InputException(
            "The start " + Numbers.point(variables, point) + " is not finite.");
      }
      init.put(variables.get(a), point[a]);
    }
    return new Placement(init, Map.of());
  }

  static Placement in(List<String> variables, Box box) {
    requireLength("box", box.dimension(), variables);
    Map<String, Box> ranges = new HashMap<>();
    for (int a = 0; a < box.dimension(); a++) {
      ranges.put(variables.get(a), range(box.min(a), box.max(a)));
    }
    return new Placement(Map.of(), ranges);
  }

  static Box range(double min, double max) {
    return new Box(new double[] {min}, new double[] {max});
  }

  Placement overriddenBy(Placement other) {
    Placement merged = new Placement(new HashMap<>(init), new HashMap<>(ranges));
    merged.init.putAll(other.init);
    merged.ranges.putAll(other.ranges);
    return merged;
  }

  /** The starting point, with 0 for a variable that has no value. */
  double[] point(List<String> variables) {
    double[] point = new double[variables.size()];
    for (int a = 0; a < point.length; a++) {
      point[a] = init.getOrDefault(variables.get(a), 0.0);
    }
    return point;
  }

  /** The box, or null if no variable has a range. */
  @Nullable Box box(List<String> variables) {
    if (variables.stream().noneMatch(ranges::containsKey)) {
      return null;
    }
    double[] min = new double[variables.size()];
    double[] max = new double[variables.size()];
    for (int a = 0; a < min.length; a++) {
      Box range = ranges.get(variables.get(a));
      if (range == null) {
        throw new InputException(missingRange(variables.get(a)));
      }
      min[a] = range.min(0);
      max[a] = range.max(0);
    }
    return new Box(min, max);
  }

  /** The first variable that has no range, or null. */
  @Nullable String unranged(List<String> variables) {
    return variables.stream().filter(name -> !ranges.containsKey(name)).findFirst().orElse(null);
  }

  static String missingRange(String variable) {
    return "The domain has no range for "
        + variable
        + ". Give one for every variable, or no domain at all to have the box chosen.";
  }

  private static void requireLength(String what, int length, List<String> variables) {
    if (length != variables.size()) {
      String names = String.join(", ", variables);
      throw new InputException(
          "The " + what + " has " + length + " coordinates, but the variables are " + names + ".");
    }
  }
}
