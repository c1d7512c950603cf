package org.quasipotential.figure;

import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.quasipotential.mesh.Mesh;

/**
 * A scene's points and curves, projected on a slice. What lies off the plane is faint or thin, and
 * a closed curve that passes through the plane has a dot there.
 */
final class SliceOverlay {
  private static final double FAINT = 0.4;

  private final Scene scene;
  private final Plane plane;
  private final double at;
  private final Frame frame;
  private final Legend legend;
  private final List<Mark> lines = new ArrayList<>();
  private final List<Mark> heads = new ArrayList<>();
  private final List<Mark> symbols = new ArrayList<>();
  private final List<Point2D> covered = new ArrayList<>();

  /** With {@code at} NaN, nothing counts as off the plane. */
  SliceOverlay(Scene scene, Plane plane, double at, Frame frame, Legend legend) {
    this.scene = scene;
    this.plane = plane;
    this.at = at;
    this.frame = frame;
    this.legend = legend;
    scene.markers().stream().filter(marker -> !inPlane(marker.point())).forEach(this::add);
    scene.markers().stream().filter(marker -> inPlane(marker.point())).forEach(this::add);
    scene.curves().forEach(this::add);
    lines.addAll(heads);
  }

  /** Curves are cut at the frame; symbols may overlap it. */
  List<Mark> marks() {
    List<Mark> marks = new ArrayList<>(List.of(new Mark.Clipped(frame.area(), lines)));
    marks.addAll(symbols);
    return marks;
  }

  /** Points of the page that have something on them, a few points apart along curves. */
  List<Point2D> covered() {
    return covered;
  }

  private void add(Marker marker) {
    Point2D place = place(marker.point());
    if (shows(place)) {
      boolean inPlane = inPlane(marker.point());
      symbols.addAll(marker.at(place.getX(), place.getY(), inPlane ? 1 : FAINT));
      marker.explain(legend);
      covered.add(place);
    }
  }

  private void add(Curve curve) {
    Curve.Kind kind = curve.kind();
    boolean inPlane = Arrays.stream(curve.points()).allMatch(this::inPlane);
    int before = covered.size();
    Shape shape = trace(curve.points());
    if (covered.size() == before) {
      return;
    }
    double width = inPlane ? kind.width : 0.6 * kind.width;
    Color casing = Palette.faded(Color.WHITE, inPlane ? 0.9 : 0.6);
    lines.add(new Mark.Line(shape, casing, width + (inPlane ? 1.3 : 0.9)));
    lines.add(new Mark.Line(shape, curve.color(), width));
    if (kind == Curve.Kind.PATH) {
      heads.addAll(
          Arrow.on(
              Arrays.stream(curve.points()).map(this::place).filter(this::shows).toList(),
              curve.color()));
    }
    legend.add(curve.label() + (inPlane ? "" : " (projected)"), curve.sample(width));
    if (!inPlane && kind.closed()) {
      addPiercings(curve);
    }
  }

  private Shape trace(double[][] points) {
    Path2D path = new Path2D.Double();
    Point2D last = place(points[0]);
    path.moveTo(last.getX(), last.getY());
    for (double[] point : points) {
      Point2D place = place(point);
      path.lineTo(place.getX(), place.getY());
      if (place.distance(last) > 3) {
        last = place;
        if (shows(place)) {
          covered.add(place);
        }
      }
    }
    return path;
  }

  private void addPiercings(Curve curve) {
    double[][] points = curve.points();
    for (int n = 1; n < points.length; n++) {
      double from = points[n - 1][plane.normal()] - at;
      double to = points[n][plane.normal()] - at;
      if ((from < 0) != (to < 0)) {
        Point2D place = place(Curve.between(points[n - 1], points[n], from / (from - to)));
        if (shows(place)) {
          Shape dot = Marker.disc(place.getX(), place.getY(), 3.4);
          symbols.add(0, new Mark.Line(dot, Color.WHITE, 1));
          symbols.add(0, new Mark.Fill(dot, curve.kind().color()));
        }
      }
    }
  }

  /** Whether a point is within half a step of the plane. */
  private boolean inPlane(double[] point) {
    Mesh mesh = scene.field().mesh();
    return Double.isNaN(at)
        || Math.abs(point[plane.normal()] - at) <= 0.5001 * mesh.step(plane.normal());
  }

  private Point2D place(double[] point) {
    return frame.place(new double[] {point[plane.across()], point[plane.up()]});
  }

  private boolean shows(Point2D place) {
    return frame.area().intersects(place.getX() - 0.5, place.getY() - 0.5, 1, 1);
  }
}
