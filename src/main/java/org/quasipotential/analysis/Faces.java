package org.quasipotential.analysis;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.quasipotential.analysis.projection.Axes;
import org.quasipotential.mesh.Field;
import org.quasipotential.mesh.Mesh;
import org.quasipotential.model.Box;
import org.quasipotential.numerics.Matrices;

/** How low a field is on each face of its box. Face 2a is axis a's lower one, 2a + 1 its upper. */
final class Faces {
  /** The room that a box leaves around what it must hold, as a share of its width. */
  static final double MARGIN = 0.1;

  private final Chart chart;
  private final Box box;
  private final double[] least;
  private final double[][] where;

  Faces(Field field, Chart chart, Axes axes) {
    this.chart = chart;
    Mesh mesh = field.mesh();
    box = mesh.box();
    least = new double[2 * mesh.dimension()];
    where = new double[least.length][];
    Arrays.fill(least, Double.POSITIVE_INFINITY);
    for (int face = 0; face < least.length; face++) {
      int a = face / 2;
      if (!(axes.period(a) > 0 && box.width(a) > 0.999 * axes.period(a))) {
        scan(field, face);
      }
    }
  }

  private void scan(Field field, int face) {
    Mesh mesh = field.mesh();
    int[] low = new int[3];
    int[] high = {mesh.nodes(0) - 1, mesh.nodes(1) - 1, mesh.nodes(2) - 1};
    low[face / 2] = face % 2 * high[face / 2];
    high[face / 2] = low[face / 2];
    for (int k = low[2]; k <= high[2]; k++) {
      for (int j = low[1]; j <= high[1]; j++) {
        for (int i = low[0]; i <= high[0]; i++) {
          if (field.at(i, j, k) < least[face]) {
            least[face] = field.at(i, j, k);
            where[face] = mesh.point(i, j, k);
          }
        }
      }
    }
  }

  /** The faces that the front met below a level, the lowest first. */
  List<Integer> below(double level) {
    return IntStream.range(0, least.length)
        .filter(face -> least[face] < level)
        .boxed()
        .sorted(Comparator.comparingDouble(face -> least[face]))
        .toList();
  }

  /** Whether the model goes on beyond a face. */
  boolean isOpen(int face) {
    double[][] bounds = {box.min(), box.max()};
    push(bounds, face, MARGIN);
    Box wider = chart.clip(new Box(bounds[0], bounds[1]));
    int a = face / 2;
    double gain = face % 2 == 0 ? box.min(a) - wider.min(a) : wider.max(a) - box.max(a);
    return gain > 0.2 * MARGIN * box.width(a);
  }

  /** The field's least value on a face. */
  double least(int face) {
    return least[face];
  }

  /** The node of a face at which the field is least. */
  double[] lowestPoint(int face) {
    return where[face];
  }

  /**
   * The box, pushed out around some points and wherever the front met it below a level. Behind an
   * exit the front may run on for ever at no cost, so only places in the basin count.
   */
  Box grown(double level, List<double[]> points, Predicate<double[]> basin) {
    double[][] bounds = {box.min(), box.max()};
    for (int face : below(level)) {
      if (isOpen(face) && basin.test(where[face])) {
        push(bounds, face, Math.min(1, 0.6 * Math.sqrt(level / Math.max(0, least[face])) - 0.3));
      }
    }
    for (double[] x : points) {
      for (int a = 0; a < x.length; a++) {
        double margin = MARGIN * box.width(a);
        bounds[0][a] = x[a] < bounds[0][a] ? x[a] - margin : bounds[0][a];
        bounds[1][a] = x[a] > bounds[1][a] ? x[a] + margin : bounds[1][a];
      }
    }
    Box pushed = new Box(bounds[0], bounds[1]);
    Box grown = pushed.equals(box) ? box : chart.clip(Boxes.rounded(pushed));
    double[] widths = Fields.widths(box);
    return Matrices.distance(Fields.widths(grown), widths, widths) < 0.2 * MARGIN ? box : grown;
  }

  private void push(double[][] bounds, int face, double share) {
    bounds[face % 2][face / 2] += (face % 2 == 0 ? -share : share) * box.width(face / 2);
  }
}
