package org.quasipotential.figure;

import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.quasipotential.Report;
import org.quasipotential.Result;
import org.quasipotential.mesh.Mesh;
import org.quasipotential.support.Progress;
import org.quasipotential.support.Workers;

/**
 * A result at a glance: three slices and the level sets, a map and a relief, a curve, or with no
 * field its barriers.
 */
public final class Overview {
  private static final double SCALE = 1.5;
  private static final int PITCH = 2;

  /** A well that fills less of its box is shown by minima, since a plane would miss most of it. */
  private static final double THIN = 0.03;

  /** The level sets of a picture this small look no better with more nodes inside them. */
  private static final int SOLID = 50_000;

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
    Figure body =
        report.variables().size() == 1
            ? Profile.panel(scene, legend)
            : panels(scene, report, legend);
    return legend.below(Figure.column(List.of(Figure.caption(title(report), 14), body)));
  }

  /** The maps and the solid, which take about as long as each other and so are drawn at once. */
  private static Figure panels(Scene scene, Report report, Legend legend) {
    List<Figure> maps = new ArrayList<>();
    List<Figure> solid = new ArrayList<>();
    Legend second = new Legend();
    List<Runnable> jobs =
        List.of(
            () -> maps.addAll(maps(scene, report, legend)), () -> solid.add(solid(scene, second)));
    try (Workers workers = new Workers(2)) {
      workers.forEach(2, 1, (worker, from, to) -> jobs.subList(from, to).forEach(Runnable::run));
    }
    legend.addAll(second);
    return maps.size() == 1
        ? Figure.row(List.of(maps.get(0), solid.get(0)))
        : Figure.table(maps.subList(0, 2), List.of(maps.get(2), solid.get(0)));
  }

  private static List<Figure> maps(Scene scene, Report report, Legend legend) {
    double[] contours = scene.contours();
    if (report.variables().size() == 2) {
      return List.of(
          new SliceFigure(scene, Plane.XY, Double.NaN, contours).panel(320, 300, PITCH, legend));
    }
    List<Figure> slices = new ArrayList<>();
    for (Plane plane : Plane.values()) {
      double at = thin(scene) ? Double.NaN : SliceFigure.throughAttractor(report, plane);
      slices.add(new SliceFigure(scene, plane, at, contours).panel(250, 230, PITCH, legend));
    }
    return slices;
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
    rows.add(legend.below(Figure.row(upper)));
    rows.addAll(Courses.of(report));
    return Figure.column(rows);
  }

  private static Figure solid(Scene scene, Legend legend) {
    boolean relief = scene.view().dimension() == 2;
    double[] levels = relief ? scene.levels().contours() : scene.levels().surfaces();
    double size = relief ? 330 : 270;
    SurfaceFigure figure =
        SurfaceFigure.of(
            relief ? scene : scene.thinned(Arrays.stream(levels).max().orElse(0), SOLID),
            levels,
            Progress.NONE);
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
