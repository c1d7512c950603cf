package org.quasipotential.figure;

import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.util.List;

/**
 * A point of the dynamics, in model coordinates.
 *
 * @param number that of a landscape's attractor, which is written on it; otherwise 0
 */
record Marker(Kind kind, double[] point, int number) {
  Marker(Kind kind, double[] point) {
    this(kind, point, 0);
  }

  /** The same marker at another point. */
  Marker movedTo(double[] other) {
    return new Marker(kind, other, number);
  }

  /** The symbol at a place on the page. */
  List<Mark> at(double x, double y, double opacity) {
    return number == 0 ? kind.at(x, y, opacity) : badge(number, x, y, opacity);
  }

  void explain(Legend legend) {
    legend.add(number == 0 ? kind.label : "attractor", at(0, 0, 1));
  }

  /** An attractor's number on a disc. */
  static List<Mark> badge(int number, double x, double y, double opacity) {
    Shape shape = disc(x, y, 6.2);
    Color white = Palette.faded(Color.WHITE, opacity);
    return List.of(
        new Mark.Fill(shape, Palette.faded(Palette.INK, opacity)),
        new Mark.Line(shape, white, 1),
        new Mark.Text(
            Integer.toString(number), x, y, number < 10 ? 9 : 7, Mark.Anchor.MIDDLE, 0, white));
  }

  /** What a point is, and its symbol. */
  enum Kind {
    ATTRACTOR("stable equilibrium", Palette.INK, Color.WHITE, false),
    SOURCE("unstable equilibrium", Color.WHITE, Palette.INK, false),
    DEGENERATE("degenerate equilibrium", Color.GRAY, Color.WHITE, false),
    SADDLE("saddle", Color.WHITE, Palette.INK, true),
    EXIT("exit", Palette.PATH, Color.WHITE, true);

    final String label;
    private final int fill;
    private final int rim;
    private final boolean diamond;

    Kind(String label, Color fill, Color rim, boolean diamond) {
      this.label = label;
      this.fill = fill.getRGB();
      this.rim = rim.getRGB();
      this.diamond = diamond;
    }

    Color color() {
      return new Color(fill);
    }

    /** The symbol at a place on the page. */
    List<Mark> at(double x, double y, double opacity) {
      Shape shape = diamond ? diamond(x, y, 5.2) : disc(x, y, 3.8);
      return List.of(
          new Mark.Fill(shape, Palette.faded(color(), opacity)),
          new Mark.Line(shape, Palette.faded(new Color(rim), opacity), 1));
    }
  }

  static Shape disc(double x, double y, double radius) {
    return new Ellipse2D.Double(x - radius, y - radius, 2 * radius, 2 * radius);
  }

  private static Shape diamond(double x, double y, double radius) {
    Path2D shape = new Path2D.Double();
    shape.moveTo(x - radius, y);
    shape.lineTo(x, y - radius);
    shape.lineTo(x + radius, y);
    shape.lineTo(x, y + radius);
    shape.closePath();
    return shape;
  }
}
