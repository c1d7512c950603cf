package org.quasipotential.figure;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.quasipotential.Report;
import org.quasipotential.Result;
import org.quasipotential.mesh.Extent;
import org.quasipotential.mesh.Field;
import org.quasipotential.mesh.Mesh;
import org.quasipotential.mesh.Thinning;
import org.quasipotential.model.Box;
import org.quasipotential.support.InputException;

/** What the pictures show of a result: its field, points and curves, and the part to look at. */
public final class Scene {
  private final List<Axis> axes;
  private final Colors colors;
  private final Field field;
  private final Levels levels;
  private final List<Marker> markers;
  private final List<Curve> curves;
  private final Box view;

  private Scene(
      List<Axis> axes,
      Colors colors,
      Field field,
      Levels levels,
      List<Marker> markers,
      List<Curve> curves,
      Box view) {
    this.axes = List.copyOf(axes);
    this.colors = colors;
    this.field = field;
    this.levels = levels;
    this.markers = markers.stream().sorted(Comparator.comparing(Marker::kind)).toList();
    this.curves = curves.stream().sorted(Comparator.comparing(Curve::kind)).toList();
    this.view = view;
  }

  /** The scene of a solve, a landscape or a simulation. It does not need the result's model. */
  public static Scene of(Result result) {
    Report report = result.report();
    Field field = result.field();
    Seams seams = Seams.of(result);
    List<Marker> markers = new ArrayList<>();
    for (Marker marker : Features.markers(report)) {
      seams
          .copies(new double[][] {marker.point()})
          .forEach(copy -> markers.add(marker.movedTo(copy[0])));
    }
    List<Curve> curves = new ArrayList<>();
    for (Curve curve : Features.curves(report)) {
      seams.copies(curve.points()).forEach(copy -> curves.add(curve.through(copy)));
    }
    return of(
        Features.axes(report, seams),
        field,
        Features.levels(report, field, seams),
        markers,
        curves);
  }

  static Scene of(
      List<Axis> axes, Field field, Levels levels, List<Marker> markers, List<Curve> curves) {
    Colors colors =
        new Colors(ColorMap.VIRIDIS, levels.top(), Math.max(levels.top(), levels.complete()));
    return new Scene(
        axes, colors, field, levels, markers, curves, partBelow(field, Double.POSITIVE_INFINITY));
  }

  /** With other titles on the axes, such as names with units. */
  public Scene withTitles(List<String> others) {
    if (others.size() != axes.size()) {
      throw new InputException(
          "There are "
              + others.size()
              + " axis labels for "
              + axes.size()
              + " axes. Give one for each, separated by commas.");
    }
    List<Axis> titled =
        IntStream.range(0, axes.size())
            .mapToObj(a -> new Axis(others.get(a), 0, 1, axes.get(a).scale()))
            .toList();
    return new Scene(titled, colors, field, levels, markers, curves, view);
  }

  /** Seen within another box, which may reach beyond the mesh. */
  public Scene withView(Box box) {
    return new Scene(axes, colors, field, levels, markers, curves, box);
  }

  /** Seen closer, if much of the field lies far above the wells. */
  Scene closeUp() {
    return levels.top() < levels.complete() ? withView(partBelow(field, levels.top())) : this;
  }

  /** With so few nodes that about this many lie below a level. */
  Scene thinned(double level, int most) {
    Field sample = Thinning.of(field, (double) field.count() / most);
    double[] below = {0};
    sample.forEach((i, j, k, value) -> below[0] += value < level ? 1 : 0);
    Field thin = Thinning.of(field, below[0] / sample.count() * field.count() / most);
    return new Scene(axes, colors, thin, levels, markers, curves, view);
  }

  /** Without the most likely paths and the falls. */
  public Scene withoutPaths() {
    List<Curve> closed = curves.stream().filter(curve -> curve.kind().closed()).toList();
    return new Scene(axes, colors, field, levels, markers, closed, view);
  }

  /** With the colours ending at another value of U. */
  public Scene withTop(double top) {
    return new Scene(
        axes,
        new Colors(colors.map(), top, top),
        field,
        levels.withTop(top),
        markers,
        curves,
        view);
  }

  /** With the colours ending no higher than a value of U. */
  Scene upTo(double highest) {
    Colors fewer = new Colors(colors.map(), colors.top(), Math.min(colors.end(), highest));
    return highest < colors.top()
        ? withTop(highest)
        : new Scene(axes, fewer, field, levels, markers, curves, view);
  }

  /** In the colours of another map. */
  Scene withMap(ColorMap map) {
    return new Scene(
        axes, new Colors(map, colors.top(), colors.end()), field, levels, markers, curves, view);
  }

  /** Round values for the contours of a map. */
  double[] contours() {
    DoubleStream above =
        colors.rounds(10).stream()
            .mapToDouble(u -> u)
            .filter(u -> u > 1.001 * colors.top() && u < 0.98 * levels.complete());
    return DoubleStream.concat(DoubleStream.of(levels.contours()), above).toArray();
  }

  /** The field. */
  public Field field() {
    return field;
  }

  /** The levels that can be drawn. */
  public Levels levels() {
    return levels;
  }

  /** The box that is drawn. */
  public Box view() {
    return view;
  }

  /** An axis over the range that is drawn. */
  Axis axis(int a) {
    return axes.get(a).over(view.min(a), view.max(a));
  }

  Colors colors() {
    return colors;
  }

  List<Marker> markers() {
    return markers;
  }

  List<Curve> curves() {
    return curves;
  }

  /** The mesh's box, cut down on each axis of which the nodes below a level span less than 70%. */
  private static Box partBelow(Field field, double level) {
    Mesh mesh = field.mesh();
    Extent extent = Extent.of(field, level);
    double[] min = mesh.box().min();
    double[] max = mesh.box().max();
    for (int a = 0; a < mesh.dimension() && !extent.isEmpty(); a++) {
      int span = extent.last(a) - extent.first(a);
      if (span < 0.7 * mesh.nodes(a)) {
        double margin = 1 + 0.1 * span;
        min[a] = Math.max(min[a], mesh.coordinate(a, extent.first(a) - margin));
        max[a] = Math.min(max[a], mesh.coordinate(a, extent.last(a) + margin));
      }
    }
    return new Box(min, max);
  }
}
