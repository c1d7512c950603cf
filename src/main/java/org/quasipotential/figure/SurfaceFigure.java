package org.quasipotential.figure;

import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import org.quasipotential.support.InputException;
import org.quasipotential.support.Progress;

/**
 * Nested translucent level sets in a labelled box, with the points and curves of the dynamics. Of
 * two variables, it shows U as a relief. The surfaces are found once and can be drawn from any
 * side.
 */
public final class SurfaceFigure {
  /** The longer side of the box's picture, in points. */
  private static final double SIZE = 420;

  private static final double ABOVE = 14;
  private static final double BELOW = 36;

  /** Azimuths from which all three walls show well, the usual one first. */
  private static final double[] AZIMUTHS = {-58, -32, 32, 58};

  /** Those from which a relief faces much as its map does. */
  private static final double[] RELIEF_AZIMUTHS = {-70, -110, -135, -45, -20};

  private final Exhibit exhibit;
  private final boolean relief;

  private SurfaceFigure(Exhibit exhibit, boolean relief) {
    this.exhibit = exhibit;
    this.relief = relief;
  }

  /** One scene at rising levels. */
  public static SurfaceFigure of(Scene scene, double[] levels, Progress progress) {
    return of(List.of(scene), List.of(levels), progress);
  }

  /** Several scenes in the same variables, each at its own rising levels and in its own hues. */
  public static SurfaceFigure of(List<Scene> scenes, List<double[]> levels, Progress progress) {
    if (scenes.stream().allMatch(scene -> scene.field().mesh().dimension() == 3)) {
      return new SurfaceFigure(Exhibit.nested(scenes, levels, progress), false);
    } else if (scenes.get(0).view().dimension() == 1) {
      throw new InputException("A result of one axis has no surfaces. Draw it as a slice.");
    } else if (scenes.size() > 1) {
      throw new InputException(
          "Only results of three variables can share a picture. For two, compute the landscape.");
    }
    return new SurfaceFigure(Exhibit.relief(scenes.get(0), levels.get(0)), true);
  }

  /** The surfaces, scene by scene from the inside out. */
  public List<Surface> surfaces() {
    return exhibit.shells().stream().map(Exhibit.Shell::surface).toList();
  }

  /** Everything in the picture but its box, for another program to show. */
  public List<Part> parts() {
    return Part.of(exhibit);
  }

  /** What to tell the user of level sets that are cut off. */
  public List<String> notes() {
    return surfaces().stream()
        .filter(surface -> surface.lids() > 0)
        .map(
            surface ->
                "The level set "
                    + surface.name()
                    + " runs out of the computed region. It is drawn open there; in OBJ and STL files, lids close it.")
        .toList();
  }

  /** A good elevation in degrees. */
  public double elevation() {
    return relief ? 32 : 22;
  }

  /**
   * A good azimuth in degrees: the usual one, unless a flat well would be seen edge-on from it. A
   * relief is seen with its wells side by side.
   */
  public double azimuth() {
    if (relief) {
      return DoubleStream.of(RELIEF_AZIMUTHS)
          .boxed()
          .max(Comparator.comparing(this::spread))
          .orElseThrow();
    }
    double best = AZIMUTHS[0];
    double most = 1.3 * apparentArea(best);
    for (int n = 1; n < AZIMUTHS.length; n++) {
      double area = apparentArea(AZIMUTHS[n]);
      if (area > most) {
        best = AZIMUTHS[n];
        most = area;
      }
    }
    return best;
  }

  /** How far apart the points of the dynamics are across the page, in whole points. */
  private long spread(double azimuth) {
    Camera camera = camera(azimuth, elevation(), SIZE);
    DoubleSummaryStatistics across =
        exhibit.markers().stream()
            .filter(marker -> camera.box().contains(marker.point()))
            .mapToDouble(marker -> camera.project(marker.point())[0])
            .summaryStatistics();
    return Math.round(across.getMax() - across.getMin());
  }

  private double apparentArea(double azimuth) {
    Surface surface = exhibit.shells().get(0).surface();
    double[] page = camera(azimuth, elevation(), SIZE).project(surface.vertices());
    double[] normal = new double[3];
    double area = 0;
    for (int t = 0; t < surface.triangleCount() - surface.lids(); t++) {
      surface.normal(t, page, normal);
      area += Math.abs(normal[2]);
    }
    return area;
  }

  /**
   * The picture with its legend. Its size does not depend on the azimuth.
   *
   * @param azimuth the viewer's direction in degrees, from the first axis towards the second
   * @param elevation in degrees above the plane of those two, from -90 to 90
   * @param scale pixels to a point, for the shaded surfaces
   */
  public Figure draw(double azimuth, double elevation, double scale) {
    Legend legend = new Legend();
    return legend.below(panel(camera(azimuth, elevation, SIZE), scale, legend));
  }

  Camera camera(double azimuth, double elevation, double size) {
    return new Camera(exhibit.box(), exhibit.shape(), azimuth, elevation, size);
  }

  /** The picture alone. Its symbols are added to the legend. */
  Figure panel(Camera camera, double scale, Legend legend) {
    Renderer renderer = new Renderer(camera);
    for (Exhibit.Shell shell : exhibit.shells()) {
      renderer.add(shell.surface(), shell.rgb(), shell.opacity());
      if (!shell.label().isEmpty()) {
        legend.add(shell.label(), shell.well(), swatch(shell));
      }
    }
    for (Curve curve : exhibit.curves()) {
      if (renderer.add(curve) && curve.kind() != Curve.Kind.CONTOUR) {
        legend.add(curve.label(), curve.sample(curve.kind().width));
      }
    }
    BoxAxes axes = new BoxAxes(camera, exhibit.axes());
    List<Mark> marks = new ArrayList<>(axes.marks());
    Rectangle2D bounds = new Rectangle2D.Double(0, 0, camera.width(), camera.height());
    marks.add(new Mark.Raster(renderer.paint(scale), bounds, bounds));
    for (Curve curve : exhibit.curves()) {
      if (curve.kind() == Curve.Kind.PATH) {
        List<Point2D> line = new ArrayList<>();
        Arrays.stream(curve.points())
            .filter(camera.box()::contains)
            .map(camera::project)
            .forEach(page -> line.add(new Point2D.Double(page[0], page[1])));
        marks.addAll(Arrow.on(line, curve.color()));
      }
    }
    for (Marker marker : exhibit.markers()) {
      if (camera.box().contains(marker.point())) {
        double[] page = camera.project(marker.point());
        marks.addAll(marker.at(page[0], page[1], 1));
        marker.explain(legend);
      }
    }
    double above = camera.direction(2, 2) < 0 ? BELOW : ABOVE;
    return new Figure(
        camera.width() + 2 * axes.margin() - 16,
        camera.height() + ABOVE + BELOW,
        List.of(new Mark.Moved(axes.margin(), above, marks)));
  }

  /** A shell's colour as it is seen: through both sides of itself and of those around it. */
  private List<Mark> swatch(Exhibit.Shell shell) {
    Rectangle2D patch = new Rectangle2D.Double(-7, -4.5, 14, 9);
    List<Exhibit.Shell> shells = exhibit.shells();
    List<Mark> marks = new ArrayList<>();
    for (Exhibit.Shell outer : shells.subList(shells.indexOf(shell), shells.size())) {
      if (outer.well() == shell.well()) {
        double opacity = outer.opacity() * (marks.isEmpty() ? 2.2 : 1.4);
        marks.add(new Mark.Fill(patch, Palette.faded(outer.color(), Math.min(1, opacity))));
      }
    }
    marks.add(new Mark.Line(patch, shell.color().darker(), 0.6));
    return marks;
  }
}
