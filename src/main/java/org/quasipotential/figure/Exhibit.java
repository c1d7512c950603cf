package org.quasipotential.figure;

import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.quasipotential.mesh.Field;
import org.quasipotential.model.Box;
import org.quasipotential.support.Progress;

/**
 * What stands in a three-dimensional picture, whatever the angle it is seen from.
 *
 * @param shape the relative lengths at which the box's sides are drawn
 */
record Exhibit(
    List<Axis> axes,
    Box box,
    double[] shape,
    List<Shell> shells,
    List<Marker> markers,
    List<Curve> curves) {
  private static final int RELIEF_SAMPLES = 121;

  /**
   * A surface and its paint.
   *
   * @param well the number of the scene that it belongs to
   * @param label for the legend; empty for no entry
   * @param rgb gives a vertex's colour
   * @param opacity 1 for a relief, which is solid from above and clear from below
   */
  record Shell(Surface surface, int well, String label, IntUnaryOperator rgb, double opacity) {
    Color color() {
      return new Color(rgb.applyAsInt(0));
    }
  }

  /** The level sets of scenes of three variables, in the box that holds all their views. */
  static Exhibit nested(List<Scene> scenes, List<double[]> levels, Progress progress) {
    List<Shell> shells = new ArrayList<>();
    List<Marker> markers = new ArrayList<>();
    List<Curve> curves = new ArrayList<>();
    double[] min = scenes.get(0).view().min();
    double[] max = scenes.get(0).view().max();
    for (int s = 0; s < scenes.size(); s++) {
      Scene scene = scenes.get(s);
      int count = levels.get(s).length;
      for (int n = 0; n < count; n++) {
        double level = levels.get(s)[n];
        double outward = count == 1 ? 0.5 : n / (count - 1.0);
        int rgb = Palette.shell(s, outward);
        double opacity = (0.42 - 0.24 * outward) * Math.sqrt(3.0 / Math.max(2, count));
        Surface surface = Isosurface.of(scene.field(), level, progress);
        shells.add(
            new Shell(
                surface,
                s,
                scene.levels().symbol() + " = " + ContourLines.text(level),
                vertex -> rgb,
                opacity));
      }
      markers.addAll(scene.markers());
      curves.addAll(scene.curves());
      for (int a = 0; a < 3; a++) {
        min[a] = Math.min(min[a], scene.view().min(a));
        max[a] = Math.max(max[a], scene.view().max(a));
      }
    }
    markers.sort(Comparator.comparing(Marker::kind));
    Box box = new Box(min, max);
    double[] shape = proportions(box.width(0), box.width(1), box.width(2));
    return new Exhibit(
        IntStream.range(0, 3).mapToObj(a -> scenes.get(0).axis(a).over(min[a], max[a])).toList(),
        box,
        shape,
        shells,
        markers,
        curves);
  }

  /** A scene of two variables with U as the height, and its levels as curves on that surface. */
  static Exhibit relief(Scene scene, double[] levels) {
    Box view = scene.view();
    Levels range = scene.levels();
    double highest = Arrays.stream(levels).max().orElse(0);
    double top = Math.min(range.complete(), Math.max(range.top(), highest));
    Grid grid = Grid.of(scene.field(), view, RELIEF_SAMPLES, RELIEF_SAMPLES, range.complete());
    Surface surface = Relief.of(grid, top);
    Shell shell = new Shell(surface, 0, "", v -> scene.colors().rgb(surface.vertex(v)[2]), 1);
    List<Curve> curves = new ArrayList<>();
    for (double level : levels) {
      for (double[][] line : new Contours(grid, level).lines()) {
        curves.add(lifted(new Curve(Curve.Kind.CONTOUR, line), x -> level));
      }
    }
    Field field = scene.field();
    ToDoubleFunction<double[]> height = x -> Math.max(0, field.valueAt(x));
    scene.curves().forEach(curve -> curves.add(lifted(curve, height)));
    List<Marker> markers =
        scene.markers().stream()
            .map(marker -> marker.movedTo(lifted(marker.point(), height)))
            .toList();
    double[] floor = proportions(view.width(0), view.width(1));
    return new Exhibit(
        List.of(scene.axis(0), scene.axis(1), new Axis(range.symbol(), 0, top)),
        new Box(
            new double[] {view.min(0), view.min(1), 0},
            new double[] {view.max(0), view.max(1), top}),
        new double[] {floor[0], floor[1], 0.5},
        List.of(shell),
        markers,
        curves);
  }

  private static Curve lifted(Curve curve, ToDoubleFunction<double[]> height) {
    return curve.through(
        Arrays.stream(curve.points()).map(x -> lifted(x, height)).toArray(double[][]::new));
  }

  private static double[] lifted(double[] x, ToDoubleFunction<double[]> height) {
    return new double[] {x[0], x[1], height.applyAsDouble(x)};
  }

  /** The widths as shares of the greatest, or all 1 if they are too unlike to share a scale. */
  private static double[] proportions(double... widths) {
    double most = Arrays.stream(widths).max().orElseThrow();
    boolean alike = Arrays.stream(widths).allMatch(w -> w * SliceFigure.TRUE_SHAPE >= most);
    return Arrays.stream(widths).map(width -> alike ? width / most : 1).toArray();
  }
}
