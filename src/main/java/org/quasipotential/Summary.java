package org.quasipotential;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import org.quasipotential.analysis.Exit;
import org.quasipotential.analysis.Times;
import org.quasipotential.model.Box;
import org.quasipotential.support.Numbers;

/**
 * A report in a few lines for people, in the model's names. What is known before the field comes
 * first, and reads the same once there is one.
 */
final class Summary {
  private static final int MOST_EXITS = 4;
  private static final int MOST_PARAMETERS = 12;
  private static final int MOST_ELASTICITIES = 3;

  /** A face of the box this close to 0, in its width, is shown as 0. */
  private static final double ROUNDING = 1e-9;

  private final Report report;
  private final Places places;
  private final List<Report.Sensitivity> sensitivities;
  private final List<String> lines = new ArrayList<>();

  private Summary(Report report) {
    this.report = report;
    places = new Places(report);
    sensitivities = report.sensitivities();
  }

  static String of(Report report) {
    Summary summary = new Summary(report);
    summary.findings();
    if (report.hasMesh()) {
      summary.field();
    }
    report.notes().forEach(note -> summary.line("Note", note));
    return String.join("\n", summary.lines);
  }

  /** The lines that need no field. */
  static String ofFindings(Report report) {
    Summary summary = new Summary(report);
    summary.findings();
    return String.join("\n", summary.lines);
  }

  private void findings() {
    line("Model", report.model() + parameters());
    if (places.abridged()) {
      detail(report.stateVariables().size() + " variables, all of which are in the files");
    }
    noise();
    LandscapeReport landscape = report.landscape();
    if (landscape != null) {
      new LandscapeSummary(this, report, landscape, places).write();
    } else {
      line("Attractor", places.site(report.attractor()));
      exits();
    }
    Report.Search search = report.search();
    if (search != null) {
      line(
          "Search",
          search.starts()
              + " starts of the flow"
              + (search.unsettled() > 0 ? " (" + search.unsettled() + " did not settle), " : ", ")
              + search.guesses()
              + " guesses, "
              + search.edges()
              + (search.edges() == 1 ? " boundary" : " boundaries")
              + "; nothing new in the last "
              + (search.starts() - search.lastFind())
              + " starts");
    }
  }

  private String parameters() {
    if (report.parameters().size() > MOST_PARAMETERS) {
      return " (" + report.parameters().size() + " parameters)";
    }
    StringJoiner text = new StringJoiner(", ", " (", ")").setEmptyValue("");
    report.parameters().forEach((name, value) -> text.add(name + " = " + Numbers.format(value)));
    return text.toString();
  }

  private void noise() {
    StringJoiner text = new StringJoiner("; ");
    switch (report.noise()) {
      case "jump" -> text.add("jumps of single molecules");
      case "langevin" -> text.add("the chemical Langevin equation");
      case "unit" -> text.add("unit, on each independent variable");
      default -> {}
    }
    if (!Double.isNaN(report.epsilon()) && report.landscape() != null) {
      text.add("epsilon = " + Numbers.format(report.epsilon()));
    }
    if (text.length() > 0) {
      line("Noise", text.toString());
    }
  }

  private void exits() {
    List<Exit> exits = report.exits();
    for (int e = 0; e < Math.min(exits.size(), MOST_EXITS); e++) {
      exit(e + 1, exits.get(e));
    }
    more(exits.size() - MOST_EXITS, "exits.csv");
    if (!exits.isEmpty() && !Double.isNaN(report.log10MeanTime())) {
      line(
          "Mean time",
          Times.format(report.log10MeanTime())
              + " at epsilon = "
              + Numbers.format(report.epsilon())
              + (exits.size() > 1 ? ", through all exits together" : ""));
    }
  }

  private void exit(int number, Exit exit) {
    String kind = exit.isExtinction() ? "extinction" : exit.kind().replace('-', ' ');
    String place = (exit.orbit() == null ? " at " : " through ") + places.state(exit.state());
    line("Exit " + number, kind + place + onward(exit));
    String prefactor =
        Double.isNaN(exit.prefactor()) ? "" : ", prefactor " + Numbers.format(exit.prefactor(), 4);
    detail("barrier " + withError(exit.barrier(), exit.barrierError()) + prefactor);
    if (exit.prefactorNote() != null) {
      detail("no prefactor: " + exit.prefactorNote());
    }
    if (number == 1) {
      elasticities(1, number);
    }
  }

  private String onward(Exit exit) {
    double[] end = exit.destination();
    if (end == null) {
      return "";
    }
    return ", leading to "
        + ("cycle".equals(exit.destinationKind()) ? "the cycle through " : "")
        + (report.variables().equals(report.stateVariables())
            ? places.state(end)
            : Numbers.point(report.variables(), end));
  }

  private void field() {
    line("Box", box() + "; mesh " + report.mesh());
    SimulationReport simulation = report.simulation();
    if (simulation != null) {
      lines.addAll(simulation.summary(report));
    } else {
      line("Field", extent());
      if (report.landscape() == null && !report.exits().isEmpty()) {
        double value = report.exits().get(0).meshValue();
        detail(Double.isNaN(value) ? "" : "mesh value " + Numbers.format(value) + " at exit 1");
      }
    }
    for (Report.Probe probe : report.probes()) {
      String value = Double.isNaN(probe.value()) ? "not computed" : Numbers.format(probe.value());
      StringJoiner point = new StringJoiner(", ");
      for (int a = 0; a < probe.point().length; a++) {
        point.add(report.variables().get(a) + " = " + coordinate(a, probe.point()[a]));
      }
      line("Probe", "U(" + point + ") = " + value);
    }
  }

  private String box() {
    Box box = report.mesh().box();
    StringJoiner text = new StringJoiner(", ");
    for (int a = 0; a < box.dimension(); a++) {
      text.add(
          report.variables().get(a)
              + " = "
              + coordinate(a, box.min(a))
              + ".."
              + coordinate(a, box.max(a)));
    }
    return text.toString();
  }

  private String coordinate(int axis, double value) {
    double width = report.mesh().box().width(axis);
    return Places.coordinate(Math.abs(value) < ROUNDING * width ? 0 : value, width);
  }

  private String extent() {
    String until =
        switch (report.stopReason()) {
          case "boundary" -> ", where the front reached the box";
          case "exit" -> ", just past the first exit";
          case "full" -> ", the whole box";
          default -> "";
        };
    return (Double.isFinite(report.level()) ? "U up to " + Numbers.format(report.level(), 4) : "U")
        + until
        + "; "
        + report.accepted()
        + " nodes, "
        + (report.k() == 0
            ? "by least-action paths"
            : report.method().name().toLowerCase(Locale.ROOT) + " method")
        + (Double.isNaN(report.solveSeconds())
            ? ""
            : ", " + Numbers.format(report.solveSeconds(), 2) + " s")
        + (Double.isNaN(report.error())
            ? ""
            : "; error about " + Numbers.format(report.error(), 2));
  }

  /** The parameters that matter most to one barrier. */
  void elasticities(int from, int to) {
    StringJoiner text = new StringJoiner(", ", "elasticity to ", "").setEmptyValue("");
    sensitivities.stream()
        .filter(row -> row.from() == from && row.to() == to && Math.abs(row.elasticity()) >= 1e-4)
        .limit(MOST_ELASTICITIES)
        .forEach(row -> text.add(row.parameter() + " " + Numbers.format(row.elasticity(), 3)));
    detail(text.toString());
  }

  /** Says how many entries were left out, if any. */
  void more(int count, String file) {
    detail(count > 0 ? "and " + count + " more in " + file : "");
  }

  /** Adds to the last entry, unless the text is empty. */
  void detail(String text) {
    if (!text.isEmpty()) {
      line("", text);
    }
  }

  void line(String label, String text) {
    lines.add(format(label, text));
  }

  /** A value and its error, if known, with enough digits that rounding stays within the error. */
  static String withError(double value, double error) {
    if (Double.isNaN(error)) {
      return Numbers.format(value);
    }
    double needed = Math.floor(Math.log10(Math.abs(value))) - Math.floor(Math.log10(error)) + 1;
    int digits = Math.max(6, (int) Math.min(15, needed));
    return Numbers.format(value, digits) + " +/- " + Numbers.format(error, 2);
  }

  /** One line, with its text in the column that all lines share. */
  static String format(String label, String text) {
    return label + " ".repeat(Math.max(1, 12 - label.length())) + text;
  }
}
