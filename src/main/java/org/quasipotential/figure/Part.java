package org.quasipotential.figure;

import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.quasipotential.model.Box;

/**
 * One thing in a three-dimensional picture, in model coordinates, for another program to show.
 *
 * @param corners 2 if each two points are a segment, 3 if each three are a triangle
 */
public record Part(String name, int corners, List<double[]> points, Color color) {
  /** The points as crosses, the curves, and then the surfaces from the inside out. */
  static List<Part> of(Exhibit exhibit) {
    List<Part> parts = new ArrayList<>();
    Box box = exhibit.box();
    for (Marker marker : exhibit.markers()) {
      if (box.contains(marker.point())) {
        parts.add(
            new Part(marker.kind().label, 2, cross(marker.point(), box), marker.kind().color()));
      }
    }
    for (Curve curve : exhibit.curves()) {
      parts.add(new Part(curve.label(), 2, segments(curve.points(), box), curve.color()));
    }
    for (Exhibit.Shell shell : exhibit.shells()) {
      Surface surface = shell.surface();
      List<double[]> corners =
          Arrays.stream(surface.triangles(), 0, 3 * (surface.triangleCount() - surface.lids()))
              .mapToObj(surface::vertex)
              .toList();
      parts.add(
          new Part(surface.name(), 3, corners, Palette.faded(shell.color(), shell.opacity())));
    }
    parts.removeIf(part -> part.points().isEmpty());
    return parts;
  }

  private static List<double[]> cross(double[] centre, Box box) {
    List<double[]> ends = new ArrayList<>();
    for (int side = 0; side < 6; side++) {
      double[] end = centre.clone();
      end[side / 2] += (side % 2 == 0 ? -0.02 : 0.02) * box.width(side / 2);
      ends.add(end);
    }
    return ends;
  }

  private static List<double[]> segments(double[][] points, Box box) {
    List<double[]> ends = new ArrayList<>();
    for (int n = 1; n < points.length; n++) {
      if (box.contains(points[n - 1]) && box.contains(points[n])) {
        ends.addAll(List.of(points[n - 1], points[n]));
      }
    }
    return ends;
  }
}
