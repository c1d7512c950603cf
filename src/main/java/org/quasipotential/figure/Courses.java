package org.quasipotential.figure;

import java.awt.Color;
import java.awt.geom.Line2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.quasipotential.LandscapeReport;
import org.quasipotential.Report;
import org.quasipotential.analysis.Exit;
import org.quasipotential.analysis.Path;
import org.quasipotential.figure.Axis.Tick;
import org.quasipotential.figure.Mark.Line;

/**
 * Each variable along each transition, up the most likely path and down the fall: as lines for a
 * few variables, and as rows of colour for many. Each is scaled to their range on all the
 * transitions that are shown.
 */
final class Courses {
  /** The most transitions, which are the lowest. */
  private static final int MOST = 6;

  private static final int MOST_LINES = 8;
  private static final int SAMPLES = 121;

  /** In points: the least distance between the names of two rows. */
  private static final double ROW = 11;

  private final List<String> names;
  private final List<Exit> exits;
  private final double[] low;
  private final double[] high;

  private Courses(List<String> names, List<Exit> exits) {
    this.names = names;
    this.exits = exits;
    low = new double[names.size()];
    high = new double[names.size()];
    Arrays.fill(low, Double.POSITIVE_INFINITY);
    Arrays.fill(high, Double.NEGATIVE_INFINITY);
    for (Exit exit : exits) {
      widen(exit.path().states());
      widen(fall(exit));
    }
    double widest = 0;
    for (int v = 0; v < low.length; v++) {
      widest = Math.max(widest, high[v] - low[v]);
    }
    for (int v = 0; v < low.length; v++) {
      // What changes only by rounding is not to be magnified.
      double size = Math.max(Math.abs(low[v]), Math.abs(high[v]));
      if (size < 1e-12 * widest) {
        low[v] = high[v] = 0;
      } else if (high[v] - low[v] < 1e-7 * size) {
        high[v] = low[v];
      }
    }
  }

  /** The panels with their legend; nothing if there is no transition. */
  static List<Figure> of(Report report) {
    List<Exit> all = Routes.of(report).lowest();
    List<Exit> exits = all.stream().limit(MOST).sorted(Routes.ORDER).toList();
    if (exits.isEmpty()) {
      return List.of();
    } else if (report.stateVariables().size() == 1) {
      return List.of(climbs(report, all));
    }
    Figure panels = new Courses(report.stateVariables(), exits).draw(report);
    return all.size() > MOST
        ? List.of(
            Figure.caption("The " + MOST + " lowest of " + all.size() + " transitions", 12), panels)
        : List.of(panels);
  }

  /** One variable has only one way to go, so what tells is the height along it. */
  private static Figure climbs(Report report, List<Exit> exits) {
    LandscapeReport landscape = report.landscape();
    List<Exit> sorted = exits.stream().sorted(Routes.ORDER).toList();
    double[] levels = landscape == null ? new double[1] : landscape.levels();
    Courses all = new Courses(report.stateVariables(), sorted);
    double margin = 0.06 * (all.high[0] > all.low[0] ? all.high[0] - all.low[0] : 1);
    double top =
        sorted.stream()
            .mapToDouble(exit -> levels[exit.from() - 1] + exit.barrier())
            .filter(u -> u > 0)
            .max()
            .orElse(1);
    Frame frame =
        new Frame(
            new Axis(all.names.get(0), all.low[0] - margin, all.high[0] + margin),
            new Axis("height U", -0.08 * top, 1.08 * top),
            440,
            160);
    List<Mark> marks = frame.grid();
    marks.addAll(frame.axes("Along the paths"));
    List<Mark> badges = new ArrayList<>();
    for (Exit exit : sorted) {
      Path path = exit.path();
      List<Point2D> line = new ArrayList<>();
      for (int n = 0; n < path.states().length; n++) {
        line.add(
            frame.place(
                new double[] {path.states()[n][0], levels[exit.from() - 1] + path.values()[n]}));
      }
      Color color = Routes.of(report).color(exit.from(), exit.to());
      marks.add(new Line(Mark.path(line), color, 2));
      marks.addAll(Arrow.on(line, color));
      badges.addAll(Marker.badge(exit.from(), line.get(0).getX(), line.get(0).getY(), 1));
    }
    marks.addAll(badges);
    return new Figure(frame.right(), frame.bottom(), marks);
  }

  private void widen(double[][] states) {
    for (double[] state : states) {
      for (int v = 0; v < low.length; v++) {
        low[v] = Math.min(low[v], state[v]);
        high[v] = Math.max(high[v], state[v]);
      }
    }
  }

  private static double[][] fall(Exit exit) {
    Path fall = exit.fall();
    return fall == null ? new double[0][] : fall.states();
  }

  private Figure draw(Report report) {
    boolean numbered = report.landscape() != null;
    int columns = exits.size() <= 4 ? exits.size() : 3;
    double width = Math.min(280, 600.0 / columns);
    Legend legend = new Legend();
    List<Figure> rows = new ArrayList<>();
    List<Figure> row = new ArrayList<>();
    for (Exit exit : exits) {
      boolean falls = fall(exit).length > 1;
      List<Tick> ticks =
          new ArrayList<>(List.of(new Tick(0, "" + exit.from()), new Tick(1, "exit")));
      if (falls && exit.to() > 0) {
        ticks.add(new Tick(2, "" + exit.to()));
      }
      Axis across = new Axis("along the way", 0, falls ? 2 : 1).marked(ticks);
      Frame frame = new Frame(across, upright(row.isEmpty()), width, height());
      List<double[]> states = new ArrayList<>(even(exit.path().states()));
      states.addAll(falls ? even(fall(exit)).subList(1, SAMPLES) : List.of());
      List<Mark> marks =
          names.size() > MOST_LINES ? rows(frame, states) : lines(frame, states, legend);
      Rectangle2D area = frame.area();
      Color divider = names.size() > MOST_LINES ? Color.WHITE : Color.GRAY;
      marks.add(
          new Line(
              new Line2D.Double(frame.x(1), area.getY(), frame.x(1), area.getMaxY()),
              divider,
              0.8,
              3));
      marks.addAll(
          frame.axes(
              numbered ? Routes.of(report).name(exit.from(), exit.to()) : "most likely path"));
      row.add(new Figure(area.getMaxX() + 8, frame.bottom(), marks));
      if (row.size() == columns || exit.equals(exits.get(exits.size() - 1))) {
        rows.add(Figure.row(row));
        row.clear();
      }
    }
    if (names.size() > MOST_LINES) {
      legend.add("a variable's least value", Legend.line(Palette.color(0), 7));
      legend.add("midway", Legend.line(Palette.color(0.5), 7));
      legend.add("its greatest", Legend.line(Palette.color(1), 7));
    }
    return legend.below(Figure.column(rows));
  }

  private double height() {
    return names.size() > MOST_LINES ? Math.max(140, Math.min(330, (ROW + 2) * names.size())) : 140;
  }

  private Axis upright(boolean labelled) {
    int count = names.size();
    List<Tick> ticks = new ArrayList<>();
    Axis axis;
    if (count > MOST_LINES) {
      for (int v = 0; v < count; v += (int) Math.ceil(ROW * count / height())) {
        ticks.add(new Tick(count - v - 0.5, Mark.Text.shortened(names.get(v))));
      }
      axis = new Axis("", 0, count).marked(ticks);
    } else {
      axis = new Axis("share of its range", -0.05, 1.05);
    }
    return labelled ? axis : new Axis("", axis.min(), axis.max()).marked(List.of());
  }

  private List<Mark> lines(Frame frame, List<double[]> states, Legend legend) {
    List<Mark> marks = new ArrayList<>();
    for (int v = 0; v < names.size(); v++) {
      List<Point2D> line = new ArrayList<>();
      for (double[] state : states) {
        line.add(frame.place(new double[] {line.size() / (SAMPLES - 1.0), share(state, v)}));
      }
      marks.add(new Line(Mark.path(line), Palette.series(v), 1.6));
      // A bound that is 0 to the eye is written so.
      double least = Math.abs(low[v]) < 1e-6 * (high[v] - low[v]) ? 0 : low[v];
      double most = Math.abs(high[v]) < 1e-6 * (high[v] - low[v]) ? 0 : high[v];
      int digits = (int) Math.max(3, Math.min(9, 2 + Math.log10(Math.abs(most) / (most - least))));
      String range =
          most > least
              ? ": " + Axis.label(least, digits) + " to " + Axis.label(most, digits)
              : " = " + Axis.label(least, 3);
      legend.add(Mark.Text.shortened(names.get(v)) + range, v, Legend.line(Palette.series(v), 1.6));
    }
    return marks;
  }

  /** Each variable has several rows of pixels, so that scaling does not blur it into the next. */
  private List<Mark> rows(Frame frame, List<double[]> states) {
    int tall = (int) Math.ceil(2 * height() / names.size());
    int[] pixels = new int[states.size() * tall * names.size()];
    for (int n = 0; n < pixels.length; n++) {
      pixels[n] =
          n / states.size() % tall > 0
              ? pixels[n - states.size()]
              : Palette.rgb(share(states.get(n % states.size()), n / states.size() / tall));
    }
    BufferedImage image =
        new BufferedImage(states.size(), tall * names.size(), BufferedImage.TYPE_INT_RGB);
    image.getRaster().setDataElements(0, 0, image.getWidth(), image.getHeight(), pixels);
    return new ArrayList<>(List.of(new Mark.Raster(image, frame.area(), frame.area())));
  }

  private double share(double[] state, int v) {
    return high[v] > low[v] ? (state[v] - low[v]) / (high[v] - low[v]) : 0;
  }

  /** Points at equal distances along a curve, with each variable measured in its range. */
  private List<double[]> even(double[][] states) {
    double[] length = new double[states.length];
    for (int n = 1; n < states.length; n++) {
      double square = 0;
      for (int v = 0; v < low.length; v++) {
        double step = share(states[n], v) - share(states[n - 1], v);
        square += step * step;
      }
      length[n] = length[n - 1] + Math.sqrt(square);
    }
    List<double[]> even = new ArrayList<>(List.of(states[0]));
    int n = 0;
    for (int s = 1; s < SAMPLES; s++) {
      double at = length[states.length - 1] * ((double) s / (SAMPLES - 1));
      while (length[n] < at) {
        n++;
      }
      even.add(
          n == 0
              ? states[0]
              : Curve.between(
                  states[n - 1], states[n], (at - length[n - 1]) / (length[n] - length[n - 1])));
    }
    return even;
  }
}
