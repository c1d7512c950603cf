package org.quasipotential.figure;

import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import org.quasipotential.figure.Mark.Anchor;
import org.quasipotential.figure.Mark.Line;
import org.quasipotential.figure.Mark.Text;

/** A rectangle with two labelled axes, placed so that its labels fit to its left and above it. */
final class Frame {
  private static final double TOP = 28;
  private static final double BELOW = 44;
  private static final double TICK = 4;

  private final Axis across;
  private final Axis up;
  private final List<Axis.Tick> acrossTicks;
  private final List<Axis.Tick> upTicks;
  private final Rectangle2D area;

  Frame(Axis across, Axis up, double width, double height) {
    this.across = across;
    this.up = up;
    acrossTicks = across.ticks(width, true);
    upTicks = up.ticks(height, false);
    double left =
        Math.ceil(
            Math.max(
                Axis.widest(upTicks) + (up.title().isEmpty() ? 14 : 36),
                Axis.widest(acrossTicks) / 2));
    area = new Rectangle2D.Double(left, TOP, Math.round(width), Math.round(height));
  }

  Rectangle2D area() {
    return area;
  }

  /** The right edge of the last label that the horizontal axis can have. */
  double right() {
    return area.getMaxX() + Math.max(12, Axis.widest(acrossTicks) / 2 + 4);
  }

  /** The lower edge of the horizontal axis's title. */
  double bottom() {
    return area.getMaxY() + BELOW;
  }

  double x(double value) {
    return area.getX() + area.getWidth() * across.fraction(value);
  }

  double y(double value) {
    return area.getMaxY() - area.getHeight() * up.fraction(value);
  }

  /** Where a point of the two axes lies on the page. */
  Point2D place(double[] point) {
    return new Point2D.Double(x(point[0]), y(point[1]));
  }

  /** Faint lines at the labelled ticks. */
  List<Mark> grid() {
    List<Mark> marks = new ArrayList<>();
    for (Axis.Tick tick : acrossTicks) {
      if (!tick.label().isEmpty()) {
        double x = x(tick.value());
        marks.add(Line.between(x, area.getY(), x, area.getMaxY(), Palette.GRID, 0.5));
      }
    }
    for (Axis.Tick tick : upTicks) {
      if (!tick.label().isEmpty()) {
        double y = y(tick.value());
        marks.add(Line.between(area.getX(), y, area.getMaxX(), y, Palette.GRID, 0.5));
      }
    }
    return marks;
  }

  /** The border, ticks, labels and titles. */
  List<Mark> axes(String title) {
    List<Mark> marks = new ArrayList<>();
    double left = area.getX();
    double foot = area.getMaxY();
    marks.add(new Line(area, Palette.INK, 0.8));
    for (Axis.Tick tick : acrossTicks) {
      double x = x(tick.value());
      marks.add(Line.between(x, foot, x, foot + length(tick), Palette.INK, 0.7));
      if (!tick.label().isEmpty()) {
        marks.add(new Text(tick.label(), x, foot + 13, Text.SMALL, Anchor.MIDDLE));
      }
    }
    for (Axis.Tick tick : upTicks) {
      double y = y(tick.value());
      marks.add(Line.between(left, y, left - length(tick), y, Palette.INK, 0.7));
      if (!tick.label().isEmpty()) {
        marks.add(new Text(tick.label(), left - 7, y, Text.SMALL, Anchor.END));
      }
    }
    marks.add(new Text(across.title(), area.getCenterX(), foot + 30, Text.LARGE, Anchor.MIDDLE));
    marks.add(upright(up.title(), 14, area.getCenterY()));
    marks.add(new Text(title, area.getCenterX(), TOP - 13, Text.LARGE, Anchor.MIDDLE));
    return marks;
  }

  /** A vertical axis's title, turned unless it is as short as a symbol. */
  static Text upright(String title, double x, double y) {
    double angle = title.length() > 2 ? -Math.PI / 2 : 0;
    return new Text(title, x, y, Text.LARGE, Anchor.MIDDLE, angle, Palette.INK);
  }

  private static double length(Axis.Tick tick) {
    return tick.label().isEmpty() ? TICK / 2 : TICK;
  }
}
