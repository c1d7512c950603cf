package org.quasipotential.figure;

import java.awt.Color;
import java.awt.Font;
import java.awt.Shape;
import java.awt.font.FontRenderContext;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.List;

/** One element of a drawing. Lengths are in points, and y runs down the page. */
sealed interface Mark {
  /** Points joined by straight lines. */
  static Shape path(List<Point2D> points) {
    Path2D path = new Path2D.Double();
    path.moveTo(points.get(0).getX(), points.get(0).getY());
    points.forEach(point -> path.lineTo(point.getX(), point.getY()));
    return path;
  }

  /** A shape filled by the even-odd rule. */
  record Fill(Shape shape, Color color) implements Mark {}

  /** A shape's outline, in dashes of the given length or, if that is 0, solid. */
  record Line(Shape shape, Color color, double width, double dash) implements Mark {
    Line(Shape shape, Color color, double width) {
      this(shape, color, width, 0);
    }

    static Line between(double x0, double y0, double x1, double y1, Color color, double width) {
      return new Line(new Line2D.Double(x0, y0, x1, y1), color, width);
    }
  }

  /**
   * One line of text, with the middle of its digits at the height of (x, y).
   *
   * @param angle in radians, clockwise
   */
  record Text(
      String text, double x, double y, double size, Anchor anchor, double angle, Color color)
      implements Mark {
    /** The size of tick labels and legends. */
    static final double SMALL = 10;

    /** The size of titles. */
    static final double LARGE = 12;

    Text(String text, double x, double y, double size, Anchor anchor) {
      this(text, x, y, size, anchor, 0, Palette.INK);
    }

    /** A name with its middle left out, if it is too long for a label. */
    static String shortened(String name) {
      return name.length() <= 28
          ? name
          : name.substring(0, 15) + "…" + name.substring(name.length() - 12);
    }

    static Font font(double size) {
      return new Font(Font.SANS_SERIF, Font.PLAIN, 1).deriveFont((float) size);
    }

    static double width(String text, double size) {
      return font(size).getStringBounds(text, unhinted()).getWidth();
    }

    static FontRenderContext unhinted() {
      return new FontRenderContext(null, true, true);
    }

    /** How far the baseline lies below y. */
    double drop() {
      return 0.36 * size;
    }
  }

  /** Pixels stretched over a rectangle, and shown only inside an outline. */
  record Raster(BufferedImage image, Rectangle2D bounds, Shape outline) implements Mark {}

  /** Marks shown only inside a rectangle. */
  record Clipped(Rectangle2D window, List<Mark> marks) implements Mark {}

  /** Marks moved right and down. */
  record Moved(double x, double y, List<Mark> marks) implements Mark {}

  /** Which part of a text lies at its point. */
  enum Anchor {
    START(0),
    MIDDLE(0.5),
    END(1);

    final double share;

    Anchor(double share) {
      this.share = share;
    }
  }
}
