package org.quasipotential;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.quasipotential.mesh.Mesh;
import org.quasipotential.solver.Stop;
import org.quasipotential.support.InputException;

/** The text of one option, read strictly and the same in every locale. */
record OptionText(String key, String text) {
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][+-]?\\d++)?");
  private static final Pattern WHOLE = Pattern.compile("\\d{1,9}");
  private static final Pattern DECIMAL_COMMA = Pattern.compile("[+-]?\\d++,\\d++");

  OptionText {
    text = text.replace('−', '-').replaceAll("\\h", " ").strip();
  }

  int whole(int least, int most) {
    return whole(text, least, most, "a whole number from " + least + " to " + most);
  }

  double positive() {
    return positive("a number above 0");
  }

  double notNegative() {
    String wanted = "a number, 0 or more";
    double value = number(text, wanted);
    if (value < 0) {
      throw wrong(wanted);
    }
    return value;
  }

  /** One size, or one for each axis. */
  int[] mesh() {
    String wanted =
        Mesh.MIN_NODES + " to " + Mesh.MAX_NODES + " nodes an axis, such as 65 or 65x129x33";
    String[] sizes = text.split("[xX×]", -1);
    if (sizes.length > 3) {
      throw wrong(wanted);
    }
    return Arrays.stream(sizes)
        .mapToInt(size -> whole(size.strip(), Mesh.MIN_NODES, Mesh.MAX_NODES, wanted))
        .toArray();
  }

  /** One of some words, in any case. */
  String choice(List<String> words) {
    String word = text.toLowerCase(Locale.ROOT);
    if (!words.contains(word)) {
      int last = words.size() - 1;
      throw wrong(String.join(", ", words.subList(0, last)) + " or " + words.get(last));
    }
    return word;
  }

  boolean flag() {
    return choice(List.of("true", "false")).equals("true");
  }

  /** Null stands for {@code exit}. */
  @Nullable Stop stop() {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "boundary" -> Stop.BOUNDARY;
      case "full" -> Stop.FULL;
      case "exit" -> null;
      default -> Stop.at(positive("boundary, exit, full or a level above 0"));
    };
  }

  /** Points with commas between their coordinates and semicolons between them. */
  List<double[]> points() {
    return Arrays.stream(text.split(";", -1))
        .filter(part -> !part.isBlank())
        .map(part -> new OptionText(key, part).point())
        .toList();
  }

  double[] point() {
    String wanted = "a point with a number for each axis, such as -0.5,0,0";
    String[] parts = text.split(",", -1);
    if (parts.length > 3) {
      throw wrong(wanted);
    }
    return Arrays.stream(parts).mapToDouble(part -> number(part.strip(), wanted)).toArray();
  }

  private double positive(String wanted) {
    double value = number(text, wanted);
    if (!(value > 0)) {
      throw wrong(wanted);
    }
    return value;
  }

  private int whole(String part, int least, int most, String wanted) {
    int value = WHOLE.matcher(part).matches() ? Integer.parseInt(part) : -1;
    if (value < least || value > most) {
      throw wrong(wanted);
    }
    return value;
  }

  private double number(String part, String wanted) {
    if (DECIMAL_COMMA.matcher(part).matches()) {
      throw wrong("a decimal point in place of the comma");
    }
    double value = NUMBER.matcher(part).matches() ? Double.parseDouble(part) : Double.NaN;
    if (!Double.isFinite(value)) {
      throw wrong(wanted);
    }
    return value;
  }

  private InputException wrong(String wanted) {
    return new InputException(
        "The option " + key + " cannot be \"" + text + "\". Give " + wanted + ".");
  }
}
