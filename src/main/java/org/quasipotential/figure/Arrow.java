package org.quasipotential.figure;

import java.awt.Color;
import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.util.List;

/** The head that shows which way a curve is travelled. */
final class Arrow {
  /** In points: a shorter curve has no room for one between its ends' symbols. */
  private static final double ROOM = 22;

  private Arrow() {}

  /** A head a little past the middle of a line on the page; none if that is short. */
  static List<Mark> on(List<Point2D> line, Color color) {
    double length = 0;
    for (int n = 1; n < line.size(); n++) {
      length += line.get(n).distance(line.get(n - 1));
    }
    if (!(length > ROOM)) {
      return List.of();
    }
    Point2D tail = along(line, 0.55 * length - 3);
    Point2D tip = along(line, 0.55 * length + 3);
    Path2D head = new Path2D.Double();
    head.moveTo(2, 0);
    head.lineTo(-7, 3.8);
    head.lineTo(-5, 0);
    head.lineTo(-7, -3.8);
    head.closePath();
    AffineTransform place = AffineTransform.getTranslateInstance(tip.getX(), tip.getY());
    place.rotate(tip.getX() - tail.getX(), tip.getY() - tail.getY());
    head.transform(place);
    return List.of(new Mark.Line(head, Color.WHITE, 1.2), new Mark.Fill(head, color));
  }

  private static Point2D along(List<Point2D> line, double distance) {
    double left = distance;
    for (int n = 1; n < line.size(); n++) {
      Point2D from = line.get(n - 1);
      Point2D to = line.get(n);
      double t = left / from.distance(to);
      if (t <= 1) {
        return new Point2D.Double(
            from.getX() + t * (to.getX() - from.getX()),
            from.getY() + t * (to.getY() - from.getY()));
      }
      left -= from.distance(to);
    }
    return line.get(line.size() - 1);
  }
}
