package org.quasipotential.imagej;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.quasipotential.support.Numbers;

/** Text such as {@code rho=10, a=0.5}, changed one entry at a time and otherwise left as typed. */
final class Entries {
  private Entries() {}

  /** The last value that is given for a name. */
  static Optional<String> get(String text, String name) {
    return split(text)
        .filter(entry -> name(entry).equals(name))
        .map(entry -> entry.substring(entry.indexOf('=') + 1).strip())
        .reduce((first, second) -> second);
  }

  /** The text with a name's value replaced, or left out if the value is empty. */
  static String with(String text, String name, String value) {
    List<String> entries = new ArrayList<>(split(text).toList());
    entries.removeIf(entry -> name(entry).equals(name));
    if (!value.isEmpty()) {
      entries.add(name + "=" + value);
    }
    return String.join(", ", entries);
  }

  /** A number with all of its digits. */
  static String exact(double value) {
    return Numbers.format(
        value, Double.isFinite(value) ? BigDecimal.valueOf(value).precision() : 1);
  }

  private static String name(String entry) {
    return entry.replaceFirst("(?s)=.*", "").strip();
  }

  /** A comma before a digit stays in its entry, so that a decimal comma is refused and not cut. */
  private static Stream<String> split(String text) {
    return Stream.of(text.split(",(?!\\s*\\d)", -1)).map(String::strip).filter(s -> !s.isEmpty());
  }
}
