package org.quasipotential.figure;

import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import org.quasipotential.LandscapeReport;
import org.quasipotential.Report;
import org.quasipotential.mesh.Field;
import org.quasipotential.mesh.Mesh;
import org.quasipotential.model.Box;
import org.quasipotential.support.InputException;
import org.quasipotential.support.Numbers;

/**
 * U on a plane, in colour with labelled contours, under the scene's points and curves. All slices
 * of one scene and plane have the same frame and colours.
 *
 * @param at the plane's coordinate on the third axis; NaN for the minimum along that axis. A scene
 *     of two variables has only the plane XY and the coordinate NaN.
 * @param contours the levels to draw
 */
public record SliceFigure(Scene scene, Plane plane, double at, double[] contours) {
  /** The longer side of the frame, in points. */
  private static final double SIZE = 320;

  /** Along each side of the view, in the search for its highest value. */
  private static final int SAMPLES = 181;

  /** Axes whose lengths differ by less than this factor are drawn to one scale. */
  static final double TRUE_SHAPE = 2.6;

  public SliceFigure {
    Mesh mesh = scene.field().mesh();
    if (mesh.dimension() < 3 && (plane != Plane.XY || !Double.isNaN(at))) {
      throw new InputException(
          "This result has no third axis, so its only plane is xy. Leave out plane and at.");
    }
    if (!Double.isNaN(at)) {
      int axis = plane.normal();
      double index = mesh.index(axis, at);
      if (index < -1e-9 || index > mesh.nodes(axis) - 1 + 1e-9) {
        throw new InputException(
            "The plane "
                + scene.axis(axis).title()
                + " = "
                + Numbers.format(at)
                + " is outside the box. Give a value from "
                + Numbers.format(mesh.box().min(axis))
                + " to "
                + Numbers.format(mesh.box().max(axis))
                + ".");
      }
    }
  }

  /** The coordinate of the plane through the middle of the attractor, or the most stable one. */
  public static double throughAttractor(Report report, Plane plane) {
    Box box = report.mesh().box();
    int axis = plane.normal();
    if (axis >= box.dimension()) {
      return Double.NaN;
    } else if (report.attractors().isEmpty()) {
      return box.min(axis) + box.width(axis) / 2;
    }
    LandscapeReport landscape = report.landscape();
    double[][] points =
        report.attractors().get(landscape == null ? 0 : landscape.mostStable() - 1).points();
    double middle = middle(Arrays.stream(points).mapToDouble(x -> x[axis]).summaryStatistics());
    return Math.max(box.min(axis), Math.min(box.max(axis), middle));
  }

  /** A round number within a fortieth of the values' spread from their mean. */
  private static double middle(DoubleSummaryStatistics values) {
    double spread = values.getMax() - values.getMin();
    if (spread == 0) {
      return values.getMin();
    }
    int places = (int) -Math.floor(Math.log10(spread / 20));
    return BigDecimal.valueOf(values.getAverage())
        .setScale(places, RoundingMode.HALF_EVEN)
        .doubleValue();
  }

  /** The scene with its colours ending at the highest U in view on this plane, if that is lower. */
  public Scene fitted() {
    if (scene.view().dimension() == 1) {
      return scene;
    }
    Levels levels = scene.levels();
    Box view = Sections.boxOf(scene.view(), plane);
    double highest =
        Arrays.stream(Grid.of(section(), view, SAMPLES, SAMPLES, levels.complete()).values())
            .filter(u -> u > 0)
            .max()
            .orElse(levels.top());
    return scene.upTo(highest);
  }

  /** The same picture of a parallel plane. */
  public SliceFigure movedTo(double coordinate) {
    return new SliceFigure(scene, plane, coordinate, contours);
  }

  /** Whether anything was computed on the plane. */
  public boolean meetsField() {
    return Double.isNaN(at) || section().min() <= scene.levels().complete();
  }

  /** What to tell the user if the plane is empty. */
  public Optional<String> note() {
    return meetsField()
        ? Optional.empty()
        : Optional.of(
            "The plane "
                + title()
                + " is outside the computed region, so it is white. Choose one nearer to the attractor, or compute again with stop=full.");
  }

  /** What is shown, such as {@code z = 0.25}. */
  public String title() {
    Mesh mesh = scene.field().mesh();
    if (mesh.dimension() < 3) {
      return "";
    }
    Axis normal = scene.axis(plane.normal());
    String name = normal.title();
    if (Double.isNaN(at)) {
      return "minimum over " + name;
    } else if (normal.scale() == Axis.Scale.EXPONENT) {
      return name + " = " + Axis.label(Axis.power(at), 4);
    }
    double steps = Math.abs(at) / mesh.step(plane.normal());
    int digits = (int) Math.max(5, 3 + Math.log10(steps));
    return name + " = " + Axis.label(steps < 1e-6 ? 0 : at, digits);
  }

  /** The slice with its colour bar and legend. */
  public Figure draw() {
    Legend legend = new Legend();
    return legend.below(panel(SIZE, SIZE, 1, legend));
  }

  /**
   * The slice within a size, with its colour bar. Its symbols are added to the legend.
   *
   * @param pitch the distance between samples, in points
   */
  Figure panel(double width, double height, int pitch, Legend legend) {
    if (scene.view().dimension() == 1) {
      return Profile.panel(scene, legend);
    }
    Frame frame = frame(width, height);
    return Figure.row(
        List.of(
            map(frame, pitch, legend),
            ColorBar.beside(frame.area(), scene.levels(), scene.colors())));
  }

  private Frame frame(double width, double height) {
    Box view = Sections.boxOf(scene.view(), plane);
    double shape = view.width(0) / view.width(1);
    if (shape > TRUE_SHAPE || shape < 1 / TRUE_SHAPE) {
      shape = 1.2;
    }
    double across = Math.min(width, height * shape);
    return new Frame(scene.axis(plane.across()), scene.axis(plane.up()), across, across / shape);
  }

  private Figure map(Frame frame, int pitch, Legend legend) {
    Rectangle2D area = frame.area();
    Levels levels = scene.levels();
    Grid grid =
        Grid.of(
            section(),
            Sections.boxOf(scene.view(), plane),
            (int) area.getWidth() / pitch + 1,
            (int) area.getHeight() / pitch + 1,
            levels.complete());
    Path2D computed = new Path2D.Double(Path2D.WIND_EVEN_ODD);
    for (double[][] polygon : new Contours(grid, levels.complete()).outlines()) {
      computed.moveTo(frame.x(polygon[0][0]), frame.y(polygon[0][1]));
      for (double[] point : polygon) {
        computed.lineTo(frame.x(point[0]), frame.y(point[1]));
      }
      computed.closePath();
    }
    double dx = area.getWidth() / (grid.columns() - 1);
    double dy = area.getHeight() / (grid.rows() - 1);
    Rectangle2D pixels =
        new Rectangle2D.Double(
            area.getX() - dx / 2, area.getY() - dy / 2, dx * grid.columns(), dy * grid.rows());
    SliceOverlay overlay = new SliceOverlay(scene, plane, at, frame, legend);
    List<Mark> marks = new ArrayList<>();
    marks.add(new Mark.Raster(grid.colored(scene.colors()), pixels, computed));
    marks.addAll(new ContourLines(grid, frame, scene.colors(), overlay.covered()).draw(contours));
    marks.addAll(frame.axes(title()));
    marks.addAll(overlay.marks());
    return new Figure(frame.right(), frame.bottom(), marks);
  }

  private Field section() {
    Field field = scene.field();
    if (field.mesh().dimension() == 2) {
      return field;
    }
    return Double.isNaN(at) ? Sections.minimum(field, plane) : Sections.cut(field, plane, at);
  }
}
