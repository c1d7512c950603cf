package org.quasipotential.figure;

import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.quasipotential.Report;
import org.quasipotential.analysis.Exit;
import org.quasipotential.analysis.Path;
import org.quasipotential.analysis.projection.Axes;
import org.quasipotential.mesh.Field;
import org.quasipotential.mesh.Mesh;

/** What there is to draw in a report. */
final class Features {
  private static final double HEADROOM = 1.3;

  private Features() {}

  /** The exits that are points, and the other equilibria. */
  static List<Marker> markers(Report report) {
    List<Marker> markers = new ArrayList<>();
    for (Exit exit : report.exits()) {
      if (exit.orbit() == null && isNew(exit.point(), markers, report.mesh())) {
        markers.add(new Marker(Marker.Kind.EXIT, exit.point()));
      }
    }
    if (report.attractors().size() > 1) {
      for (int a = 0; a < report.attractors().size(); a++) {
        markers.add(new Marker(Marker.Kind.ATTRACTOR, report.attractors().get(a).point(), a + 1));
      }
    }
    List<Report.Site> sites = new ArrayList<>(report.attractors());
    sites.addAll(report.equilibria());
    for (Report.Site site : sites) {
      double[] point = site.point();
      if (site.points().length == 1 && isNew(point, markers, report.mesh())) {
        markers.add(new Marker(kind(site), point));
      }
    }
    return markers;
  }

  private static Marker.Kind kind(Report.Site site) {
    if (site.kind().equals("degenerate")) {
      return Marker.Kind.DEGENERATE;
    } else if (site.unstable() == 0) {
      return Marker.Kind.ATTRACTOR;
    }
    return site.unstable() < site.point().length ? Marker.Kind.SADDLE : Marker.Kind.SOURCE;
  }

  private static boolean isNew(double[] point, List<Marker> markers, Mesh mesh) {
    return markers.stream().noneMatch(marker -> close(marker.point(), point, mesh));
  }

  private static boolean close(double[] x, double[] y, Mesh mesh) {
    for (int a = 0; a < x.length; a++) {
      if (Math.abs(x[a] - y[a]) > 0.01 * mesh.step(a)) {
        return false;
      }
    }
    return true;
  }

  /** The cycles, and each exit's path, orbit and fall. */
  static List<Curve> curves(Report report) {
    List<Curve> curves = new ArrayList<>();
    for (Report.Site site : report.attractors()) {
      add(curves, Curve.Kind.CYCLE, site.points());
    }
    Routes routes = Routes.of(report);
    for (Exit exit : report.exits().stream().sorted(Routes.ORDER).toList()) {
      Color color = routes.color(exit.from(), exit.to());
      if (exit.path().points().length > 1) {
        curves.add(new Curve(Curve.Kind.PATH, exit.path().points(), routes.label(exit), color));
      }
      Path orbit = exit.orbit();
      if (orbit != null) {
        add(curves, Curve.Kind.ORBIT, orbit.points());
      }
      Path fall = exit.fall();
      if (fall != null) {
        add(curves, Curve.Kind.FALL, fall.points());
      }
    }
    return curves;
  }

  private static void add(List<Curve> curves, Curve.Kind kind, double[][] points) {
    if (points.length > 1) {
      double[][] drawn = Arrays.copyOf(points, points.length + (kind.closed() ? 1 : 0));
      Arrays.fill(drawn, points.length, drawn.length, points[0]);
      curves.add(new Curve(kind, drawn));
    }
  }

  /** The wells end a little above the highest pass, if the field goes far beyond it. */
  static Levels levels(Report report, Field field, Seams seams) {
    double complete = report.level() < field.max() ? report.level() : field.max();
    boolean landscape = report.landscape() != null;
    double highest =
        report.exits().stream()
            .mapToDouble(exit -> landscape ? valueAt(exit.point(), field, seams) : exit.barrier())
            .filter(Double::isFinite)
            .max()
            .orElse(Double.NaN);
    double barrier = landscape ? highest : report.barrier();
    double rim = 0.99 * barrier <= complete ? barrier : rimWithoutExit(field, complete);
    double top = highest > 0 && complete > 2 * highest ? HEADROOM * highest : complete;
    String symbol = report.simulation() == null ? "U" : "−ε ln p";
    return new Levels(symbol, field.min(), complete, barrier, rim, top > 0 ? top : 1);
  }

  /** Where the level sets first touch the box, unless the attractor itself all but does. */
  private static double rimWithoutExit(Field field, double complete) {
    Mesh mesh = field.mesh();
    double lowest = complete;
    for (int k = 0; k < mesh.nodes(2); k++) {
      for (int j = 0; j < mesh.nodes(1); j++) {
        int stride = onFace(mesh, 1, j) || onFace(mesh, 2, k) ? 1 : mesh.nodes(0) - 1;
        for (int i = 0; i < mesh.nodes(0); i += stride) {
          double value = field.at(i, j, k);
          lowest = value < lowest ? value : lowest;
        }
      }
    }
    return lowest > 0.01 * complete ? lowest : complete;
  }

  private static boolean onFace(Mesh mesh, int axis, int index) {
    return axis < mesh.dimension() && (index == 0 || index == mesh.nodes(axis) - 1);
  }

  /** An axis for each of the report's, with no range yet. */
  static List<Axis> axes(Report report, Seams seams) {
    List<Axis> axes = new ArrayList<>();
    for (String name : report.variables()) {
      Axis.Scale plain = seams.isRadians(axes.size()) ? Axis.Scale.ANGLE : Axis.Scale.LINEAR;
      axes.add(new Axis(Axes.quantity(name), 0, 1, Axes.isLog(name) ? Axis.Scale.EXPONENT : plain));
    }
    return axes;
  }

  private static double valueAt(double[] point, Field field, Seams seams) {
    return seams.copies(new double[][] {point}).stream()
        .mapToDouble(copy -> field.valueAt(copy[0]))
        .findFirst()
        .orElse(Double.NaN);
  }
}
