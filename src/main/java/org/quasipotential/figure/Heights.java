package org.quasipotential.figure;

import java.awt.Color;
import java.awt.geom.Point2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.quasipotential.LandscapeReport;
import org.quasipotential.Report;
import org.quasipotential.action.Chain;
import org.quasipotential.analysis.Exit;
import org.quasipotential.figure.Mark.Anchor;
import org.quasipotential.figure.Mark.Text;

/**
 * The attractors in a row at their heights. Each transition climbs by its barrier and then falls;
 * only the heights have meaning, not the curves between them.
 */
final class Heights {
  /** Of the frame, in points. */
  static final double HEIGHT = 200;

  private static final int STEPS = 24;

  private final Report report;
  private final Routes routes;
  private final double[] levels;
  private final List<Exit> exits;
  private final List<Integer> order = new ArrayList<>();

  private Heights(Report report) {
    this.report = report;
    routes = Routes.of(report);
    LandscapeReport landscape = report.landscape();
    levels = landscape == null ? new double[report.attractors().size()] : landscape.levels();
    exits = routes.isCrowded() ? spanning(routes.lowest()) : routes.lowest();
    IntStream.rangeClosed(1, levels.length)
        .boxed()
        .sorted(Comparator.comparing(a -> neighbours(a).size() != 1))
        .forEach(this::visit);
    for (int round = 0; round < 3 && levels.length <= 30; round++) {
      List.copyOf(order).forEach(this::settle);
    }
  }

  /** The diagram. Its symbols are added to the legend. */
  static Figure panel(Report report, Legend legend) {
    return new Heights(report).draw(legend);
  }

  /** Of many transitions, each attractor's lowest, and the lowest that join all that can be. */
  private List<Exit> spanning(List<Exit> all) {
    int[] group = IntStream.rangeClosed(0, levels.length).toArray();
    List<Exit> kept = new ArrayList<>();
    for (Exit exit : all.stream().sorted(Comparator.comparingDouble(this::pass)).toList()) {
      int from = group[exit.from()];
      int to = group[exit.to()];
      if (from != to
          || kept.stream().noneMatch(other -> other.from() == exit.from())
          || kept.stream()
              .anyMatch(other -> other.from() == exit.to() && other.to() == exit.from())) {
        kept.add(exit);
        IntStream.range(0, group.length).filter(a -> group[a] == from).forEach(a -> group[a] = to);
      }
    }
    return kept;
  }

  private List<Integer> neighbours(int a) {
    return exits.stream()
        .filter(exit -> !isLoose(exit) && (exit.from() == a || exit.to() == a))
        .map(exit -> exit.from() + exit.to() - a)
        .distinct()
        .toList();
  }

  private void visit(int a) {
    if (!order.contains(a)) {
      order.add(a);
      neighbours(a).forEach(this::visit);
    }
  }

  /** Moves an attractor to where the transitions are shortest. */
  private void settle(Integer a) {
    int best = order.indexOf(a);
    double least = length();
    for (int place = 0; place < levels.length; place++) {
      order.remove(a);
      order.add(place, a);
      if (length() < least) {
        least = length();
        best = place;
      }
    }
    order.remove(a);
    order.add(best, a);
  }

  private double length() {
    double sum = 0;
    for (Exit exit : exits) {
      sum += Math.pow(end(exit) - order.indexOf(exit.from()), 2);
    }
    return sum;
  }

  /** Whether it leads to no other attractor. */
  private static boolean isLoose(Exit exit) {
    return exit.to() == 0 || exit.to() == exit.from();
  }

  private double pass(Exit exit) {
    return levels[exit.from() - 1] + exit.barrier();
  }

  private double end(Exit exit) {
    int start = order.indexOf(exit.from());
    return isLoose(exit)
        ? start + (start == 0 && levels.length > 1 ? -0.8 : 0.8)
        : order.indexOf(exit.to());
  }

  private Figure draw(Legend legend) {
    double left = Math.min(-0.4, exits.stream().mapToDouble(this::end).min().orElse(0) - 0.1);
    double right =
        Math.max(levels.length - 0.6, exits.stream().mapToDouble(this::end).max().orElse(0) + 0.1);
    double top = exits.stream().mapToDouble(this::pass).filter(u -> u > 0).max().orElse(1);
    Frame frame =
        new Frame(
            new Axis("", left, right).marked(List.of()),
            new Axis("height U", -0.2 * top, 1.12 * top).ticksFrom(0),
            Math.max(300, Math.min(900, 95 * (right - left))),
            HEIGHT);
    List<Mark> marks = frame.grid();
    marks.addAll(
        frame.axes(
            exits.size() < routes.lowest().size()
                ? "Heights and the lowest barriers"
                : "Heights and barriers"));
    for (Exit exit : exits) {
      double start = order.indexOf(exit.from());
      double below = exit.to() == 0 ? pass(exit) - 0.12 * top : levels[exit.to() - 1];
      List<Point2D> fall = ease(frame, (start + end(exit)) / 2, pass(exit), end(exit), below);
      marks.add(new Mark.Line(Mark.path(fall), Color.GRAY, 0.9, 2.5));
      if (isLoose(exit)) {
        Point2D last = fall.get(STEPS);
        Anchor inward = end(exit) > start ? Anchor.END : Anchor.START;
        String where = exit.to() == 0 ? routes.beyond(exit.from()) : "round an angle";
        marks.add(new Text(where, last.getX(), last.getY() + 10, 8, inward));
      }
    }
    exits.stream().sorted(Routes.ORDER).forEach(exit -> marks.addAll(climb(frame, exit, legend)));
    for (int a : order) {
      double x = frame.x(order.indexOf(a));
      double y = frame.y(levels[a - 1]);
      marks.addAll(Marker.badge(a, x, y, 1));
      marks.add(new Text(lifetime(a), x, y + 15, levels.length > 9 ? 6 : 8, Anchor.MIDDLE));
    }
    legend.add("attractor", Marker.badge(1, 0, 0, 1));
    if (exits.isEmpty()) {
      String why = levels.length == 1 ? "no exit was found" : "no barrier is known";
      marks.add(new Text(why, frame.area().getCenterX(), frame.y(0.6), Text.SMALL, Anchor.MIDDLE));
    }
    double y = frame.area().getMaxY();
    for (String caveat : caveats()) {
      y += 12;
      marks.add(new Text(caveat, frame.area().getCenterX(), y, 9, Anchor.MIDDLE));
    }
    return new Figure(frame.right(), y + 12, marks);
  }

  /** What a reader of the diagram alone would otherwise get wrong. */
  private List<String> caveats() {
    LandscapeReport landscape = report.landscape();
    List<String> caveats = new ArrayList<>();
    if (landscape != null && !landscape.unresolved().isEmpty()) {
      caveats.add("Barriers that are not known, and left out: " + landscape.unresolved().size());
    }
    if (landscape != null
        && Arrays.stream(landscape.barriers())
            .flatMapToDouble(Arrays::stream)
            .anyMatch(Double::isInfinite)) {
      caveats.add("Heights compare only where there is a way to and fro");
    }
    return caveats;
  }

  private List<Mark> climb(Frame frame, Exit exit, Legend legend) {
    double start = order.indexOf(exit.from());
    List<Point2D> line =
        ease(frame, start, levels[exit.from() - 1], (start + end(exit)) / 2, pass(exit));
    Color color = routes.color(exit.from(), exit.to());
    List<Mark> marks = new ArrayList<>(List.of(new Mark.Line(Mark.path(line), color, 2)));
    marks.addAll(Arrow.on(line, color));
    Point2D top = line.get(STEPS);
    boolean rightward = end(exit) > start;
    marks.add(
        new Text(
            Axis.label(exit.barrier(), 3),
            top.getX() + (rightward ? -3 : 3),
            top.getY() - 9,
            9,
            rightward ? Anchor.END : Anchor.START,
            0,
            color.darker()));
    legend.add(routes.label(exit), Legend.line(color, 2));
    return marks;
  }

  private String lifetime(int a) {
    LandscapeReport landscape = report.landscape();
    Chain chain = landscape == null ? null : landscape.kinetics();
    double log10 = chain == null ? Double.NaN : chain.log10Lifetimes()[a - 1];
    return Double.isFinite(log10) ? "lifetime " + Axis.labelOfPower(log10) : "";
  }

  /** A curve on the page that is level at both ends. */
  private static List<Point2D> ease(Frame frame, double x0, double u0, double x1, double u1) {
    List<Point2D> line = new ArrayList<>();
    for (int n = 0; n <= STEPS; n++) {
      double t = (double) n / STEPS;
      line.add(
          frame.place(new double[] {x0 + t * (x1 - x0), u0 + t * t * (3 - 2 * t) * (u1 - u0)}));
    }
    return line;
  }
}
