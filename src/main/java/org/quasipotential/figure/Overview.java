package org.quasipotential.figure;

import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.List;
import org.quasipotential.Report;
import org.quasipotential.Result;
import org.quasipotential.mesh.Mesh;
import org.quasipotential.support.Progress;

/**
 * A result at a glance: three slices and the level sets, a map and a relief, a curve, or with no
 * field its barriers.
 */
public final class Overview {
  private static final double SCALE = 1.5;
  private static final int PITCH = 2;

  /** A well that fills less of its box is shown by minima, since a plane would miss most of it. */
  private static final double THIN = 0.03;

  private Overview() {}

  /** The picture that is saved with every result. */
  public static BufferedImage draw(Result result) {
    return figure(result).image(SCALE);
  }

  /** The same as a figure. */
  public static Figure figure(Result result) {
    if (!result.hasField()) {
      return barriers(result.report());
    }
    Scene scene = Scene.of(result).closeUp();
    Report report = result.report();
    Legend legend = new Legend();
    double[] contours = scene.contours();
    Figure body;
    if (report.variables().size() == 1) {
      body = Profile.panel(scene, legend);
    } else if (report.variables().size() == 2) {
      Figure map =
          new SliceFigure(scene, Plane.XY, Double.NaN, contours).panel(320, 300, PITCH, legend);
      body = Figure.row(List.of(map, solid(scene, scene.levels().contours(), 330, legend)));
    } else {
      List<Figure> slices = new ArrayList<>();
      for (Plane plane : Plane.values()) {
        double at = thin(scene) ? Double.NaN : SliceFigure.throughAttractor(report, plane);
        slices.add(new SliceFigure(scene, plane, at, contours).panel(250, 230, PITCH, legend));
      }
      Figure solid = solid(scene, scene.levels().surfaces(), 270, legend);
      body = Figure.table(List.of(slices.get(0), slices.get(1)), List.of(slices.get(2), solid));
    }
    return legend.below(Figure.column(List.of(Figure.caption(title(report), 14), body)));
  }

  /**
   * The attractors at their heights, what moves the barriers, and each variable along each path.
   */
  public static Figure barriers(Report report) {
    Legend legend = new Legend();
    List<Figure> upper = new ArrayList<>(List.of(Heights.panel(report, legend)));
    SensitivityChart.panel(report, 10, Heights.HEIGHT, legend).ifPresent(upper::add);
    String noise = Double.isNaN(report.epsilon()) ? "" : ", ε = " + Axis.label(report.epsilon(), 6);
    List<Figure> rows = new ArrayList<>(List.of(Figure.caption(report.model() + noise, 14)));
    rows.add(legend.below(Figure.row(upper).taller(upper.size() == 1 ? -32 : 0)));
    rows.addAll(Courses.of(report));
    return Figure.column(rows);
  }

  private static Figure solid(Scene scene, double[] levels, double size, Legend legend) {
    SurfaceFigure figure = SurfaceFigure.of(scene, levels, Progress.NONE);
    return figure.panel(figure.camera(figure.azimuth(), figure.elevation(), size), SCALE, legend);
  }

  private static boolean thin(Scene scene) {
    Mesh mesh = scene.field().mesh();
    double nodesInView = 1;
    for (int a = 0; a < 3; a++) {
      nodesInView *= scene.view().width(a) / mesh.step(a);
    }
    return scene.field().count() < THIN * nodesInView;
  }

  private static String title(Report report) {
    if (report.simulation() != null) {
      return report.model() + ": simulated density p";
    } else if (report.landscape() != null) {
      return report.model() + ": landscape";
    }
    return report.model()
        + (report.exits().isEmpty()
            ? ": no exit reached"
            : ": barrier " + Axis.label(report.barrier(), 4));
  }
}
