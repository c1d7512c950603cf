package org.quasipotential.sweep;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;

/** What the rows of a sweep have to say, each kind once, with the values at which it holds. */
final class Remarks {
  private static final Pattern NUMBER = Pattern.compile("-?\\d[\\d.]*+(?:e-?\\d++)?");

  private record Kind(String first, List<Row> rows) {}

  private Remarks() {}

  /** Texts that differ only in their numbers are of one kind. */
  static List<String> of(List<Row> rows, Function<Row, List<String>> texts) {
    Map<String, Kind> kinds = new LinkedHashMap<>();
    for (Row row : rows) {
      for (String text : texts.apply(row)) {
        List<Row> said =
            kinds
                .computeIfAbsent(
                    NUMBER.matcher(text).replaceAll(""), key -> new Kind(text, new ArrayList<>()))
                .rows();
        if (said.isEmpty() || !said.get(said.size() - 1).equals(row)) {
          said.add(row);
        }
      }
    }
    return kinds.values().stream().map(kind -> where(kind.rows()) + ": " + kind.first()).toList();
  }

  private static String where(List<Row> rows) {
    String first = "At " + Grid.text(rows.get(0).values());
    String last = Grid.text(rows.get(rows.size() - 1).values());
    return switch (rows.size()) {
      case 1 -> first;
      case 2 -> first + " and at " + last;
      default -> first + " and at " + (rows.size() - 1) + " more values, up to " + last;
    };
  }
}
