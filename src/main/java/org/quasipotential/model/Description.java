package org.quasipotential.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.quasipotential.support.Numbers;

/** A model in a few lines, by which its author can see that it was read as meant. */
final class Description {
  private static final int DIGITS = 12;

  /** The most rows of σ that are written out. */
  private static final int SHOWN = 8;

  private static final String EPSILON =
      "the amount of one molecule: 1 if the species count molecules";

  private Description() {}

  static String of(Model model, @Nullable Recipe recipe, Placement placement) {
    List<String> variables = model.variables();
    double[] b = new double[model.dimension()];
    model.drift(model.init(), b);
    Model boxed = model.domain() == null && !placement.ranges().isEmpty() ? model.reduced() : model;
    Box domain = boxed.domain();
    List<String> lines = new ArrayList<>();
    lines.add("Model:      " + model.name());
    lines.add("Variables:  " + String.join(", ", variables));
    lines.add("Parameters: " + parameters(model));
    StateSpace space = model.space();
    List<String> amounts = variables.stream().filter(space::isAmount).toList();
    addAll(
        lines, "Amounts:    ", amounts.isEmpty() ? amounts : List.of(String.join(", ", amounts)));
    addAll(lines, "Angles:     ", angles(model));
    addAll(lines, "Conserved:  ", space.laws().stream().map(Law::toString).toList());
    addAll(lines, "Reactions:  ", reactions(model));
    lines.add("Noise:      " + noise(model));
    if (model.reactions().size() > 0 && recipe != null) {
      List<String> notes = recipe.file().notes();
      addAll(lines, "Epsilon:    ", notes.isEmpty() ? List.of(EPSILON) : notes);
    }
    lines.add("Init:       " + Numbers.point(variables, model.init()));
    lines.add("Drift:      " + Numbers.point(primed(variables), b) + " at init");
    lines.add(
        "Domain:     " + (domain == null ? "to be chosen" : ranges(boxed.variables(), domain)));
    return String.join("\n", lines);
  }

  static String ranges(List<String> variables, Box box) {
    StringJoiner text = new StringJoiner(", ");
    for (int a = 0; a < variables.size(); a++) {
      String min = Numbers.format(box.min(a), DIGITS);
      text.add(variables.get(a) + " = " + min + ".." + Numbers.format(box.max(a), DIGITS));
    }
    return text.toString();
  }

  private static void addAll(List<String> lines, String title, List<String> entries) {
    for (int k = 0; k < entries.size(); k++) {
      lines.add((k == 0 ? title : " ".repeat(title.length())) + entries.get(k));
    }
  }

  private static List<String> angles(Model model) {
    StateSpace space = model.space();
    return IntStream.range(0, model.dimension())
        .filter(i -> space.period(i) > 0)
        .mapToObj(
            i -> model.variables().get(i) + ", with period " + Numbers.format(space.period(i)))
        .toList();
  }

  /** Each one-way reaction, with what it does to the variables and its rate at the start. */
  private static List<String> reactions(Model model) {
    Reactions reactions = model.reactions();
    double[] rates = new double[reactions.size()];
    reactions.rates(model.init(), rates);
    List<String> clamped = reactions.clampedAt(model.init());
    List<String> lines = new ArrayList<>();
    for (int r = 0; r < rates.length; r++) {
      StringJoiner changes = new StringJoiner(", ", reactions.name(r) + ": ", "; rate at init ");
      reactions
          .counts(r)
          .forEach(
              (i, count) ->
                  changes.add(
                      model.variables().get(i)
                          + (count.value() > 0 ? " +" : " ")
                          + Numbers.format(count.value())));
      String note = clamped.contains(reactions.name(r)) ? ", as its formula is negative" : "";
      lines.add(changes + Numbers.format(rates[r]) + note);
    }
    return lines;
  }

  private static List<String> primed(List<String> variables) {
    return variables.stream().map(name -> name + "'").toList();
  }

  private static String parameters(Model model) {
    StringJoiner text = new StringJoiner(", ").setEmptyValue("none");
    model
        .parameters()
        .forEach(
            (name, value) -> {
              String note = model.frozen().containsKey(name) ? " (frozen)" : "";
              text.add(name + " = " + Numbers.format(value, DIGITS) + note);
            });
    return text.toString();
  }

  private static String noise(Model model) {
    if (model.noiseKind() == NoiseKind.JUMP || model.noiseKind() == NoiseKind.LANGEVIN) {
      int wieners = model.reactions().wieners();
      return (model.noiseKind() == NoiseKind.JUMP
              ? "jump (one molecule at a time)"
              : "langevin (chemical Langevin equation)")
          + (wieners == 0 ? "" : ", and the equations' Wiener terms");
    }
    int n = model.dimension();
    int columns = model.noiseColumns();
    if (model.noiseKind() == NoiseKind.UNIT) {
      return "unit (sigma = I)";
    }
    StringBuilder text =
        new StringBuilder(model.hasConstantNoise() ? "constant" : "state-dependent");
    text.append(", ")
        .append(columns)
        .append(columns == 1 ? " Wiener process" : " Wiener processes");
    if (n > SHOWN || columns > 2 * SHOWN) {
      return text.toString();
    }
    double[] sigma = new double[n * columns];
    model.sigma(model.init(), sigma);
    text.append(model.hasConstantNoise() ? "; sigma is" : "; sigma at init is");
    for (int a = 0; a < n; a++) {
      double[] row = Arrays.copyOfRange(sigma, a * columns, (a + 1) * columns);
      text.append("\n              ").append(model.variables().get(a)).append(": ");
      text.append(Arrays.stream(row).mapToObj(Numbers::format).toList());
      if (model.hasConstantNoise() && Arrays.stream(row).allMatch(entry -> entry == 0)) {
        text.append(" (no noise)");
      }
    }
    return text.toString();
  }
}
