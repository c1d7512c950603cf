package org.quasipotential.figure;

import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.quasipotential.figure.Mark.Line;

/**
 * Curves on common axes. Each method returns a changed copy:
 *
 * <pre>{@code
 * LinePlot.of("N", "error").logX().logY().with(Series.of("classic", n, error).dashed()).draw()
 * }</pre>
 */
public record LinePlot(
    String title, String xTitle, String yTitle, boolean xLog, boolean yLog, List<Series> series) {
  /** A series with more points is drawn as a line alone, but for points that stand alone. */
  private static final int MOST_DOTS = 40;

  /**
   * Points joined in order. One that an axis cannot show, such as NaN, leaves a gap.
   *
   * @param name for the legend; empty for no entry
   * @param rings the indices of the points that are drawn as rings
   * @param rules places along x that are marked by upright lines
   */
  public record Series(
      String name,
      double[] x,
      double[] y,
      boolean isDashed,
      Accent<IntPredicate> rings,
      Accent<double[]> rules) {
    public Series {
      if (x.length != y.length) {
        throw new IllegalArgumentException("A series needs one y for each x.");
      }
    }

    /** A solid line through filled dots. */
    public static Series of(String name, double[] x, double[] y) {
      return new Series(
          name,
          x.clone(),
          y.clone(),
          false,
          new Accent<>(n -> false, ""),
          new Accent<>(new double[0], ""));
    }

    /** With a dashed line. */
    public Series dashed() {
      return new Series(name, x, y, true, rings, rules);
    }

    /** With rings for dots from one point on, as for values that are extrapolated. */
    public Series hollowFrom(int index) {
      return hollow(n -> n >= index, "");
    }

    /** With rings for some dots, and what they mean. */
    public Series hollow(IntPredicate which, String meaning) {
      return new Series(name, x, y, isDashed, new Accent<>(which, meaning), rules);
    }

    /** With upright lines at some values of x, and what they mean. */
    public Series ruled(double[] places, String meaning) {
      return new Series(name, x, y, isDashed, rings, new Accent<>(places.clone(), meaning));
    }
  }

  /** What stands out in a series, with its entry in the legend; empty for none. */
  public record Accent<T>(T where, String meaning) {}

  public LinePlot {
    series = List.copyOf(series);
  }

  /** An empty plot with linear axes. */
  public static LinePlot of(String xTitle, String yTitle) {
    return new LinePlot("", xTitle, yTitle, false, false, List.of());
  }

  /** With a title above it. */
  public LinePlot titled(String text) {
    return new LinePlot(text, xTitle, yTitle, xLog, yLog, series);
  }

  /** With a logarithmic horizontal axis. */
  public LinePlot logX() {
    return new LinePlot(title, xTitle, yTitle, true, yLog, series);
  }

  /** With a logarithmic vertical axis. */
  public LinePlot logY() {
    return new LinePlot(title, xTitle, yTitle, xLog, true, series);
  }

  /** With one more series. */
  public LinePlot with(Series added) {
    List<Series> all = new ArrayList<>(series);
    all.add(added);
    return new LinePlot(title, xTitle, yTitle, xLog, yLog, all);
  }

  /** Draws the plot, with its legend below. */
  public Figure draw() {
    Frame frame = new Frame(axis(true), axis(false), 380, 260);
    List<Mark> marks = frame.grid();
    Legend legend = new Legend();
    for (int s = 0; s < series.size(); s++) {
      Series one = series.get(s);
      Color color = Palette.series(s);
      marks.addAll(draw(one, color, frame));
      List<Mark> sample = new ArrayList<>();
      sample.add(line(one, new Line2D.Double(-Legend.REACH, 0, Legend.REACH, 0), color));
      if (one.x().length <= MOST_DOTS) {
        sample.addAll(
            dot(0, 0, color, IntStream.range(0, one.x().length).allMatch(one.rings().where())));
      }
      legend.add(one.name(), sample);
    }
    series.forEach(one -> explain(one, legend));
    marks.addAll(frame.axes(title));
    return legend.below(new Figure(frame.right(), frame.bottom(), marks));
  }

  private void explain(Series one, Legend legend) {
    Color color = series.size() == 1 ? Palette.series(0) : Color.GRAY;
    if (IntStream.range(0, one.x().length).anyMatch(one.rings().where().and(n -> shows(one, n)))) {
      legend.add(one.rings().meaning(), dot(0, 0, color, true));
    }
    if (one.rules().where().length > 0) {
      legend.add(one.rules().meaning(), List.of(rule(0, -6, 6, color)));
    }
  }

  private static Line rule(double x, double top, double bottom, Color color) {
    return new Line(new Line2D.Double(x, top, x, bottom), color, 0.9, 2.4);
  }

  private List<Mark> draw(Series one, Color color, Frame frame) {
    Path2D curve = new Path2D.Double();
    List<Mark> marks = new ArrayList<>();
    for (int n = 0; n < one.x().length; n++) {
      if (shows(one, n)) {
        double x = frame.x(one.x()[n]);
        double y = frame.y(one.y()[n]);
        if (shows(one, n - 1)) {
          curve.lineTo(x, y);
        } else {
          curve.moveTo(x, y);
        }
        boolean ring = one.rings().where().test(n);
        if (one.x().length <= MOST_DOTS || ring || !(shows(one, n - 1) || shows(one, n + 1))) {
          marks.addAll(dot(x, y, color, ring));
        }
      }
    }
    marks.add(0, line(one, curve, color));
    for (double place : one.rules().where()) {
      marks.add(0, rule(frame.x(place), frame.area().getMinY(), frame.area().getMaxY(), color));
    }
    return marks;
  }

  private static Line line(Series one, Shape shape, Color color) {
    return new Line(shape, color, 1.4, one.isDashed() ? 3.6 : 0);
  }

  private static List<Mark> dot(double x, double y, Color color, boolean hollow) {
    Shape disc = new Ellipse2D.Double(x - 2.5, y - 2.5, 5, 5);
    return List.of(new Mark.Fill(disc, hollow ? Color.WHITE : color), new Line(disc, color, 1.1));
  }

  private boolean shows(Series one, int n) {
    return n >= 0 && n < one.x().length && fits(one.x()[n], xLog) && fits(one.y()[n], yLog);
  }

  private static boolean fits(double value, boolean log) {
    return Double.isFinite(value) && (!log || value > 0);
  }

  /** The range of the data with a margin. Every x counts, so that a gap at either end shows. */
  private Axis axis(boolean horizontal) {
    boolean log = horizontal ? xLog : yLog;
    DoubleSummaryStatistics range =
        series.stream()
            .flatMapToDouble(one -> Arrays.stream(horizontal ? one.x() : one.y()))
            .filter(value -> fits(value, log))
            .map(value -> log ? Math.log10(value) : value)
            .summaryStatistics();
    double low = range.getCount() == 0 ? 0 : range.getMin();
    double high = range.getCount() == 0 ? 1 : range.getMax();
    double margin = 0.05 * (high - low);
    if (high - low <= 1e-9 * Math.max(Math.abs(high), log ? 1 : 0)) {
      margin = log || high == 0 ? 0.5 : 0.1 * Math.abs(high);
    }
    String name = horizontal ? xTitle : yTitle;
    return log
        ? new Axis(
            name, Axis.power(low - margin), Axis.power(high + margin), Axis.Scale.LOGARITHMIC)
        : new Axis(name, low - margin, high + margin);
  }
}
