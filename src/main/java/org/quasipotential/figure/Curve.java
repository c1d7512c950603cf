package org.quasipotential.figure;

import java.awt.Color;
import java.util.List;

/**
 * A curve of the dynamics, in model coordinates. A closed one ends on its first point.
 *
 * @param label for the legend
 */
record Curve(Kind kind, double[][] points, String label, Color color) {
  Curve(Kind kind, double[][] points) {
    this(kind, points, kind.label, kind.color());
  }

  /** The same curve through other points. */
  Curve through(double[][] others) {
    return new Curve(kind, others, label, color);
  }

  /** A piece of it for the legend. */
  List<Mark> sample(double pen) {
    return Legend.line(color, pen);
  }

  /** What a curve is, and its pen. Orbits are drawn after the paths that wind on to them. */
  enum Kind {
    FALL("noise-free fall", new Color(0x3c3c3c), 1.1),
    PATH("most likely path", Palette.PATH, 1.8),
    ORBIT("exit orbit", Palette.ORBIT, 2),
    CYCLE("limit cycle", Palette.INK, 2),
    CONTOUR("level curve", Color.WHITE, 0.8);

    final String label;
    final int rgb;
    final double width;

    Kind(String label, Color color, double width) {
      this.label = label;
      this.rgb = color.getRGB();
      this.width = width;
    }

    boolean closed() {
      return this == ORBIT || this == CYCLE;
    }

    Color color() {
      return new Color(rgb);
    }
  }

  /** The point a share t of the way from one to another. */
  static double[] between(double[] from, double[] to, double t) {
    double[] point = new double[from.length];
    for (int a = 0; a < point.length; a++) {
      point[a] = from[a] + t * (to[a] - from[a]);
    }
    return point;
  }
}
