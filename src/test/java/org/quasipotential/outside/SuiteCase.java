package org.quasipotential.outside;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.quasipotential.TrajectoryOptions;

/**
 * A case of the SBML Test Suite.
 *
 * @param files the model in each level and version, the newest last
 * @param expected the columns of its results, by name
 */
record SuiteCase(
    String number,
    String tags,
    Map<String, String> settings,
    List<Path> files,
    Map<String, double[]> expected) {
  private static final Pattern BEYOND =
      Pattern.compile(
          "Event|Algebraic|CSymbolDelay|CSymbolTime|Fast|comp:|fbc:|distrib|FluxBalance"
              + "|Distribution|AssignedVariableStoich");

  static SuiteCase read(Path folder) throws IOException {
    String number = folder.getFileName().toString();
    String tags =
        lines(folder.resolve(number + "-model.m")).stream()
            .filter(line -> line.matches("\\s*(componentTags|testTags|testType):.*"))
            .collect(Collectors.joining(" "));
    Map<String, String> settings = new HashMap<>();
    for (String line : lines(folder.resolve(number + "-settings.txt"))) {
      String[] parts = line.split(":", 2);
      settings.put(parts[0].strip(), parts.length > 1 ? parts[1].strip() : "");
    }
    try (Stream<Path> all = Files.list(folder)) {
      List<Path> files =
          all.filter(file -> file.toString().matches(".*-sbml-l\\dv\\d\\.xml")).sorted().toList();
      return new SuiteCase(
          number, tags, settings, files, columns(lines(folder.resolve(number + "-results.csv"))));
    }
  }

  /** Whether it is an autonomous system of reactions or rate rules in SBML's core. */
  boolean isInScope() {
    return (tags.contains("Reaction") || tags.contains("RateRule")) && !BEYOND.matcher(tags).find();
  }

  List<String> list(String key) {
    return Arrays.stream(settings.getOrDefault(key, "").split(",", -1))
        .map(String::strip)
        .filter(word -> !word.isEmpty())
        .toList();
  }

  double number(String key) {
    return Double.parseDouble(settings.get(key));
  }

  /** The name by which a trajectory gives one of the case's variables. */
  String column(String variable) {
    return list("concentration").contains(variable) ? "[" + variable + "]" : variable;
  }

  /** A flux-balance case has no duration. */
  TrajectoryOptions options() {
    boolean timed = !list("duration").isEmpty() && number("duration") > 0;
    return TrajectoryOptions.defaults()
        .with("time", timed ? settings.get("duration") : "1")
        .with("steps", timed ? settings.get("steps") : "1")
        .with("columns", String.join(",", list("variables").stream().map(this::column).toList()));
  }

  private static Map<String, double[]> columns(List<String> lines) {
    Map<String, double[]> columns = new LinkedHashMap<>();
    String[] names = lines.get(0).split(",", -1);
    for (int c = 0; c < names.length; c++) {
      int column = c;
      columns.put(
          names[c].strip(),
          lines.stream().skip(1).mapToDouble(line -> cell(line.split(",", -1)[column])).toArray());
    }
    return columns;
  }

  private static double cell(String text) {
    String word = text.strip().toLowerCase(Locale.ROOT);
    return word.equals("nan") || word.isEmpty()
        ? Double.NaN
        : Double.parseDouble(word.replace("inf", "Infinity"));
  }

  private static List<String> lines(Path file) throws IOException {
    return Files.readString(file, StandardCharsets.ISO_8859_1)
        .lines()
        .filter(line -> !line.isBlank())
        .toList();
  }
}
