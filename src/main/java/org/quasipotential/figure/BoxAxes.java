package org.quasipotential.figure;

import java.awt.Color;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import org.quasipotential.figure.Mark.Anchor;
import org.quasipotential.figure.Mark.Line;
import org.quasipotential.figure.Mark.Text;
import org.quasipotential.model.Box;

/** The three far walls of a camera's box with their grid, and labelled axes on its outline. */
final class BoxAxes {
  private static final Color WALL = new Color(0xf7f8fa);
  private static final Color EDGE = new Color(0xb4b8bf);

  /** The least size of a title. */
  private static final double LEAST = 8;

  private final Camera camera;
  private final Box box;
  private final List<Axis> axes;
  private final List<List<Axis.Tick>> ticks = new ArrayList<>();
  private final List<Rectangle2D> taken = new ArrayList<>();
  private final List<Mark> marks = new ArrayList<>();

  BoxAxes(Camera camera, List<Axis> axes) {
    this.camera = camera;
    this.axes = axes;
    box = camera.box();
    for (int a = 0; a < 3; a++) {
      ticks.add(axes.get(a).ticks(camera.side(a), a < 2));
    }
    for (int a = 0; a < 3; a++) {
      addWall(a);
    }
    addAxis(2, leftmostCorner());
    addAxis(0, new double[] {0, near(1), far(2)});
    addAxis(1, new double[] {near(0), 0, far(2)});
  }

  List<Mark> marks() {
    return marks;
  }

  /** The room that labels may need on either side of the camera's picture, from any azimuth. */
  double margin() {
    return Math.ceil(34 + ticks.stream().mapToDouble(Axis::widest).max().orElse(0));
  }

  private double far(int axis) {
    return camera.direction(axis, 2) >= 0 ? box.min(axis) : box.max(axis);
  }

  private double near(int axis) {
    return camera.direction(axis, 2) >= 0 ? box.max(axis) : box.min(axis);
  }

  private double[] leftmostCorner() {
    double[] one = {near(0), far(1), 0};
    double[] other = {far(0), near(1), 0};
    one[2] = other[2] = box.min(2);
    return camera.project(one)[0] < camera.project(other)[0] ? one : other;
  }

  private void addWall(int normal) {
    int u = (normal + 1) % 3;
    int v = (normal + 2) % 3;
    double[] point = new double[3];
    point[normal] = far(normal);
    Path2D wall = new Path2D.Double();
    for (int corner = 0; corner < 4; corner++) {
      point[u] = corner < 2 ? box.min(u) : box.max(u);
      point[v] = corner % 3 == 0 ? box.min(v) : box.max(v);
      double[] page = camera.project(point);
      if (corner == 0) {
        wall.moveTo(page[0], page[1]);
      }
      wall.lineTo(page[0], page[1]);
    }
    wall.closePath();
    marks.add(new Mark.Fill(wall, WALL));
    for (int along : new int[] {u, v}) {
      int other = u + v - along;
      for (Axis.Tick tick : ticks.get(other)) {
        point[other] = tick.value();
        if (!tick.label().isEmpty()) {
          marks.add(line(point, along, Palette.GRID, 0.5));
        }
      }
    }
    marks.add(new Line(wall, EDGE, 0.6));
  }

  /** The line through a point from one face of the box to the opposite one. */
  private Line line(double[] through, int axis, Color color, double width) {
    double[] from = at(through, axis, box.min(axis));
    double[] to = at(through, axis, box.max(axis));
    return Line.between(from[0], from[1], to[0], to[1], color, width);
  }

  private double[] at(double[] through, int axis, double value) {
    double[] point = through.clone();
    point[axis] = value;
    return camera.project(point);
  }

  private void addAxis(int axis, double[] through) {
    double dx = camera.direction(axis, 0);
    double dy = camera.direction(axis, 1);
    double foreshortening = Math.hypot(dx, dy);
    marks.add(line(through, axis, Palette.INK, 0.8));
    if (foreshortening < 0.1) {
      return;
    }
    double[] middle = at(through, axis, box.min(axis) + box.width(axis) / 2);
    double side = dy * (middle[0] - camera.width() / 2) - dx * (middle[1] - camera.height() / 2);
    double scale = (side < 0 ? -1 : 1) / foreshortening;
    double[] out = {scale * dy, -scale * dx};
    for (Axis.Tick tick : ticks.get(axis)) {
      addTick(at(through, axis, tick.value()), out, tick.label());
    }
    String title = axes.get(axis).title();
    double reach = 20 + Math.abs(out[0]) * Axis.widest(ticks.get(axis)) + Math.abs(out[1]) * 10;
    double slant = axis == 2 ? -Math.PI / 2 : Math.atan(dy / dx);
    // A title too long for its edge is set smaller, and then runs out at the upper end.
    double edge = camera.side(axis) * foreshortening;
    double size =
        axis == 2
            ? Text.LARGE
            : Math.max(LEAST, Text.LARGE * Math.min(1, edge / Text.width(title, Text.LARGE)));
    double excess =
        axis == 2 || title.length() <= 2 ? 0 : Math.max(0, Text.width(title, size) - edge);
    double up = (dy > 0 ? -1 : 1) * excess / 2 / foreshortening;
    marks.add(
        new Text(
            title,
            middle[0] + reach * out[0] + up * dx,
            middle[1] + reach * out[1] + up * dy,
            size,
            Anchor.MIDDLE,
            title.length() > 2 ? slant : 0,
            Palette.INK));
  }

  /** A label that would touch an earlier one is left out. */
  private void addTick(double[] page, double[] out, String label) {
    marks.add(
        Line.between(
            page[0], page[1], page[0] + 4 * out[0], page[1] + 4 * out[1], Palette.INK, 0.7));
    double width = Text.width(label, Text.SMALL);
    double reach = 7 + Math.abs(out[0]) * width / 2 + Math.abs(out[1]) * 5;
    double x = page[0] + reach * out[0];
    double y = page[1] + reach * out[1];
    Rectangle2D bounds = new Rectangle2D.Double(x - width / 2 - 2, y - 5, width + 4, 10);
    if (!label.isEmpty() && taken.stream().noneMatch(bounds::intersects)) {
      taken.add(bounds);
      marks.add(new Text(label, x, y, Text.SMALL, Anchor.MIDDLE));
    }
  }
}
