package org.quasipotential.sweep;

import ij.ImagePlus;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.quasipotential.io.ResultFiles;
import org.quasipotential.io.Stacks;
import org.quasipotential.mesh.Field;
import org.quasipotential.mesh.Mesh;
import org.quasipotential.model.Box;
import org.quasipotential.support.InputException;

/**
 * The fields of a sweep as one virtual hyperstack, with one of them in memory at a time. Fields on
 * different boxes are interpolated onto a box that holds them all.
 */
final class SweepStack {
  private final Store store;
  private final Mesh mesh;
  private int loaded = -1;
  private @Nullable Field field;

  private SweepStack(Store store, Mesh mesh) {
    this.store = store;
    this.mesh = mesh;
  }

  /** The hyperstack of rows of which at least one was solved. */
  static ImagePlus of(Store store, List<String> variables, List<Row> rows) {
    SweepStack stack = new SweepStack(store, commonMesh(rows));
    List<Stacks.Layer> layers = new ArrayList<>();
    for (Row row : rows) {
      int index = layers.size();
      Row.Solved solved = row.solved();
      layers.add(
          solved == null
              ? new Stacks.Layer(Grid.text(row.values()), k -> stack.blank(), 0, Double.NaN)
              : new Stacks.Layer(
                  Grid.text(row.values()), k -> stack.plane(index, k), 0, solved.highest()));
    }
    List<String> axes = solved(rows).get(0).axes();
    return Stacks.frames(
        "Quasipotential sweep", axes == null ? variables : axes, stack.mesh, layers);
  }

  private static List<Row.Solved> solved(List<Row> rows) {
    return rows.stream().map(Row::solved).filter(Objects::nonNull).toList();
  }

  private static Mesh commonMesh(List<Row> rows) {
    List<Row.Solved> all = solved(rows);
    if (all.stream().map(Row.Solved::axes).filter(Objects::nonNull).distinct().count() > 1) {
      throw new InputException(
          "Different axes were chosen for different values, so their fields cannot be stacked. The"
              + " table and the plot are written. For a stack, sweep with axes in another folder.");
    }
    double[] min = all.get(0).min().clone();
    double[] max = all.get(0).max().clone();
    int[] nodes = all.get(0).mesh().clone();
    for (Row.Solved solved : all) {
      Arrays.setAll(min, a -> Math.min(min[a], solved.min()[a]));
      Arrays.setAll(max, a -> Math.max(max[a], solved.max()[a]));
      Arrays.setAll(nodes, a -> Math.max(nodes[a], solved.mesh()[a]));
    }
    return new Mesh(new Box(min, max), nodes);
  }

  private float[] blank() {
    float[] plane = new float[mesh.nodes(0) * mesh.nodes(1)];
    Arrays.fill(plane, Float.NaN);
    return plane;
  }

  private synchronized float[] plane(int index, int k) {
    if (field == null || loaded != index) {
      field = ResultFiles.read(store.tiff(index)).field();
      loaded = index;
    }
    if (field.mesh().equals(mesh)) {
      return field.slice(k);
    }
    float[] plane = blank();
    for (int p = 0; p < plane.length; p++) {
      plane[p] = (float) field.valueAt(mesh.point(p % mesh.nodes(0), p / mesh.nodes(0), k));
    }
    return plane;
  }
}
