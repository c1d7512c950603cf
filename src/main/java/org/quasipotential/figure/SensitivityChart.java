package org.quasipotential.figure;

import java.awt.Color;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.quasipotential.Report;
import org.quasipotential.Report.Sensitivity;

/** The elasticities of the lowest barriers as bars, for the parameters that matter most. */
public final class SensitivityChart {
  private static final int MOST_BARRIERS = 4;
  private static final int MOST_PARAMETERS = 25;

  private SensitivityChart() {}

  /** The chart with its legend; none if no parameter moves a barrier. */
  public static Optional<Figure> of(Report report) {
    Legend legend = new Legend();
    return panel(report, MOST_PARAMETERS, 0, legend).map(legend::below);
  }

  /**
   * The chart alone.
   *
   * @param height of its frame in points; 0 for what the bars need
   */
  static Optional<Figure> panel(Report report, int most, double height, Legend legend) {
    Routes routes = Routes.of(report);
    boolean joined = report.landscape() != null;
    List<List<Integer>> pairs = new ArrayList<>();
    if (joined) {
      routes.lowest().stream()
          .limit(routes.isCrowded() ? 1 : MOST_BARRIERS)
          .sorted(Routes.ORDER)
          .forEach(exit -> pairs.add(List.of(exit.from(), exit.to())));
    } else {
      pairs.add(List.of(1, 1));
    }
    List<Sensitivity> all =
        report.sensitivities().stream()
            .filter(each -> Double.isFinite(each.elasticity()) && each.elasticity() != 0)
            .filter(each -> pairs.contains(List.of(each.from(), each.to())))
            .toList();
    List<String> moving = all.stream().map(Sensitivity::parameter).distinct().toList();
    List<String> names = moving.stream().limit(most).toList();
    if (names.isEmpty()) {
      return Optional.empty();
    }
    List<Axis.Tick> ticks = new ArrayList<>();
    names.forEach(
        name -> ticks.add(new Axis.Tick(-ticks.size(), Mark.Text.shortened(brief(name)))));
    double reach =
        1.08 * all.stream().mapToDouble(each -> Math.abs(each.elasticity())).max().orElseThrow();
    double spare = Math.max(0.6, (5 - names.size()) / 2.0);
    Frame frame =
        new Frame(
            new Axis("d ln barrier / d ln parameter", -reach, reach),
            new Axis("", 1 - names.size() - spare, spare).marked(ticks),
            height > 0 ? 220 : 320,
            height > 0 ? height : Math.max(5, names.size()) * (10 + 4 * pairs.size()));
    List<Mark> marks = frame.grid();
    double thick = 0.76 / pairs.size();
    for (List<Integer> pair : pairs) {
      Color color = routes.color(pair.get(0), pair.get(1));
      for (Sensitivity each : all) {
        if (pair.equals(List.of(each.from(), each.to())) && names.contains(each.parameter())) {
          double top = 0.38 - names.indexOf(each.parameter()) - thick * pairs.indexOf(pair);
          Rectangle2D bar = new Rectangle2D.Double();
          bar.setFrameFromDiagonal(
              frame.x(0), frame.y(top), frame.x(each.elasticity()), frame.y(top - thick));
          marks.add(new Mark.Fill(bar, color));
        }
      }
      if (pairs.size() > 1) {
        legend.add(routes.name(pair.get(0), pair.get(1)), Legend.line(color, 5));
      }
    }
    Rectangle2D area = frame.area();
    marks.add(
        Mark.Line.between(frame.x(0), area.getY(), frame.x(0), area.getMaxY(), Palette.INK, 0.7));
    String which =
        joined && pairs.size() == 1
            ? " of " + routes.name(pairs.get(0).get(0), pairs.get(0).get(1))
            : "";
    String share = names.size() < moving.size() ? ": " + names.size() + " of " + moving.size() : "";
    marks.addAll(frame.axes("Sensitivities" + which + share));
    return Optional.of(new Figure(frame.right(), frame.bottom(), marks));
  }

  /** A long conserved total by its first term. */
  private static String brief(String parameter) {
    return parameter.length() > 20
        ? parameter.replaceFirst("^(total\\(.+?) [+-] .*", "$1 + …)")
        : parameter;
  }
}
