package org.quasipotential.figure;

import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.quasipotential.figure.Mark.Text;

/** Contours on the page, each broken for a label where it is straight and has room. */
final class ContourLines {
  private static final double SIZE = 8;

  /** Labels keep at most this far from what else is drawn. */
  private static final double ROOM = 22;

  private record Contour(double level, List<Point2D> points) {}

  private final Grid grid;
  private final Frame frame;
  private final Colors colors;
  private final List<Point2D> obstacles;
  private final List<Contour> contours = new ArrayList<>();
  private final List<Shape> gaps = new ArrayList<>();

  /** The obstacles are points of the page that no label may cover. */
  ContourLines(Grid grid, Frame frame, Colors colors, List<Point2D> obstacles) {
    this.grid = grid;
    this.frame = frame;
    this.colors = colors;
    this.obstacles = new ArrayList<>(obstacles);
  }

  List<Mark> draw(double[] levels) {
    for (double level : levels) {
      for (double[][] line : new Contours(grid, level).lines()) {
        contours.add(new Contour(level, Arrays.stream(line).map(frame::place).toList()));
      }
    }
    List<Mark> labels = new ArrayList<>();
    for (Contour contour : contours) {
      label(contour, levels, labels);
    }
    List<Mark> marks = new ArrayList<>();
    for (Contour contour : contours) {
      marks.add(new Mark.Line(broken(contour), Palette.faded(ink(contour.level()), 0.85), 0.7));
    }
    marks.addAll(labels);
    return marks;
  }

  /** Dark on the light colours, white on the dark ones. */
  private Color ink(double level) {
    return colors.fraction(level) > 0.6 ? Palette.INK : Color.WHITE;
  }

  private void label(Contour contour, double[] levels, List<Mark> labels) {
    String text = text(contour.level());
    double width = Text.width(text, SIZE) + 3;
    List<Point2D> points = contour.points();
    double pitch = frame.area().getWidth() / (grid.columns() - 1);
    int reach = (int) Math.ceil(0.65 * width / pitch);
    int best = -1;
    double bestScore = Double.NEGATIVE_INFINITY;
    double spacing = spacing(contour.level(), levels);
    for (int n = reach;
        n + reach < points.size() && points.size() > 5 * reach;
        n += 1 + reach / 3) {
      double score =
          score(points.get(n - reach), points.get(n), points.get(n + reach), width, spacing);
      if (score > bestScore) {
        best = n;
        bestScore = score;
      }
    }
    if (best >= 0) {
      Point2D at = points.get(best);
      double angle = angle(points.get(best - reach), points.get(best + reach));
      labels.add(
          new Text(
              text, at.getX(), at.getY(), SIZE, Mark.Anchor.MIDDLE, angle, ink(contour.level())));
      AffineTransform place = AffineTransform.getTranslateInstance(at.getX(), at.getY());
      place.rotate(angle);
      gaps.add(place.createTransformedShape(new Rectangle2D.Double(-width / 2, -4, width, 8)));
      for (double along = -width / 2; along <= width / 2; along += 3) {
        obstacles.add(place.transform(new Point2D.Double(along, 0), null));
      }
    }
  }

  /** Three digits or the whole part, or up to six if the level is exactly that. */
  static String text(double level) {
    boolean round = Axis.label(level, 6).equals(Axis.label(level, 12));
    return Axis.label(
        level, round ? 6 : level >= 1e3 && level < 1e7 ? 1 + (int) Math.log10(level) : 3);
  }

  /** The difference to the nearest other level. */
  private static double spacing(double level, double[] levels) {
    double spacing = level;
    for (double other : levels) {
      spacing = other == level ? spacing : Math.min(spacing, Math.abs(other - level));
    }
    return spacing;
  }

  /** How good a place is for a label; minus infinity if it will not do. */
  private double score(Point2D from, Point2D at, Point2D to, double width, double spacing) {
    double bend =
        Line2D.ptLineDist(from.getX(), from.getY(), to.getX(), to.getY(), at.getX(), at.getY());
    double apart = spacing / slope(at);
    if (!(bend < 0.2 * width && from.distance(to) > 0.7 * width && apart > 4.5)) {
      return Double.NEGATIVE_INFINITY;
    }
    double room = Math.min(room(at), Math.min(room(from), room(to)));
    if (room < 7) {
      return Double.NEGATIVE_INFINITY;
    }
    return 0.4 * room + 1.5 * Math.min(apart, 11) - 3 * bend - 3 * Math.abs(angle(from, to));
  }

  /** The distance to the frame or the nearest obstacle. */
  private double room(Point2D at) {
    Rectangle2D area = frame.area();
    double room = Math.min(at.getX() - area.getMinX(), area.getMaxX() - at.getX());
    room = Math.min(room, Math.min(at.getY() - area.getMinY(), area.getMaxY() - at.getY()));
    double square = Math.pow(Math.min(room, ROOM), 2);
    for (Point2D obstacle : obstacles) {
      square = Math.min(square, obstacle.distanceSq(at));
    }
    return Math.sqrt(square);
  }

  /** The change of U over one point of the page. */
  private double slope(Point2D at) {
    Rectangle2D area = frame.area();
    double across = (grid.columns() - 1) / area.getWidth();
    double up = (grid.rows() - 1) / area.getHeight();
    int i = (int) Math.round((at.getX() - area.getMinX()) * across);
    int j = (int) Math.round((area.getMaxY() - at.getY()) * up);
    return Math.hypot(
            (grid.at(i + 1, j) - grid.at(i - 1, j)) * across,
            (grid.at(i, j + 1) - grid.at(i, j - 1)) * up)
        / 2;
  }

  /** The direction of a chord, turned so that text along it is not upside down. */
  private static double angle(Point2D from, Point2D to) {
    return Math.atan((to.getY() - from.getY()) / (to.getX() - from.getX()));
  }

  private Shape broken(Contour contour) {
    Path2D path = new Path2D.Double();
    boolean drawing = false;
    for (Point2D point : contour.points()) {
      boolean hidden = false;
      for (Shape gap : gaps) {
        hidden |= gap.contains(point);
      }
      if (!hidden && drawing) {
        path.lineTo(point.getX(), point.getY());
      } else if (!hidden) {
        path.moveTo(point.getX(), point.getY());
      }
      drawing = !hidden;
    }
    return path;
  }
}
