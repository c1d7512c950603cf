package org.quasipotential.figure;

import java.awt.geom.Path2D;
import java.util.List;
import org.quasipotential.mesh.Field;

/** U of one axis as a curve, with the points of the dynamics on it. */
final class Profile {
  private static final int WIDTH = 400;

  private Profile() {}

  static Figure panel(Scene scene, Legend legend) {
    Field field = scene.field();
    Axis across = scene.axis(0);
    double top = scene.levels().top();
    Frame frame =
        new Frame(across, new Axis(scene.levels().symbol(), -0.06 * top, top), WIDTH, 250);
    Path2D curve = new Path2D.Double();
    boolean drawing = false;
    for (int n = 0; n <= 2 * WIDTH; n++) {
      double x = across.min() + (across.max() - across.min()) * n / (2 * WIDTH);
      double y = frame.y(Math.min(10 * top, field.valueAt(new double[] {x})));
      if (!Double.isNaN(y) && drawing) {
        curve.lineTo(frame.x(x), y);
      } else if (!Double.isNaN(y)) {
        curve.moveTo(frame.x(x), y);
      }
      drawing = !Double.isNaN(y);
    }
    List<Mark> marks = frame.grid();
    marks.add(new Mark.Clipped(frame.area(), List.of(new Mark.Line(curve, Palette.series(0), 2))));
    marks.addAll(frame.axes(""));
    for (Marker marker : scene.markers()) {
      double u = field.valueAt(marker.point());
      if (u <= top && scene.view().contains(marker.point())) {
        marks.addAll(marker.at(frame.x(marker.point()[0]), frame.y(u), 1));
        marker.explain(legend);
      }
    }
    return new Figure(frame.right(), frame.bottom(), marks);
  }
}
