package org.quasipotential.mesh;

import org.quasipotential.model.Box;

/** Takes every so many nodes of a field, for work that does not need them all. */
public final class Thinning {
  /** No axis is thinned to fewer steps. */
  private static final int FEWEST_STEPS = 16;

  private Thinning() {}

  /**
   * The field with about one node left of so many; itself if that would leave most. The box may end
   * a little short of the upper faces.
   */
  public static Field of(Field field, double factor) {
    Mesh mesh = field.mesh();
    int stride = (int) Math.round(Math.pow(factor, 1.0 / mesh.dimension()));
    if (stride <= 1) {
      return field;
    }
    int[] strides = {1, 1, 1};
    int[] nodes = mesh.nodes();
    double[] max = new double[nodes.length];
    for (int a = 0; a < nodes.length; a++) {
      strides[a] =
          fitted(Math.max(1, Math.min(stride, (nodes[a] - 1) / FEWEST_STEPS)), nodes[a] - 1);
      nodes[a] = (nodes[a] - 1) / strides[a] + 1;
      max[a] = mesh.coordinate(a, (nodes[a] - 1) * strides[a]);
    }
    Mesh thin = new Mesh(new Box(mesh.box().min(), max), nodes);
    Field.Builder builder = Field.builder(thin);
    for (int k = 0; k < thin.nodes(2); k++) {
      for (int j = 0; j < thin.nodes(1); j++) {
        for (int i = 0; i < thin.nodes(0); i++) {
          builder.set(i, j, k, field.at(i * strides[0], j * strides[1], k * strides[2]));
        }
      }
    }
    return builder.build();
  }

  /** A stride nearly as long that divides the steps, if there is one. */
  private static int fitted(int stride, int steps) {
    for (int shorter = stride; 2 * shorter > stride; shorter--) {
      if (steps % shorter == 0) {
        return shorter;
      }
    }
    return stride;
  }
}
