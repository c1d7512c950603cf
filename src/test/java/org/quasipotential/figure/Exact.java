package org.quasipotential.figure;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.quasipotential.mesh.Field;
import org.quasipotential.mesh.Mesh;
import org.quasipotential.model.Box;

/** Fields and scenes made from formulas, so that pictures are tested apart from the solver. */
final class Exact {
  private Exact() {}

  /** A mesh on the box given as min, max, min, max and so on. */
  static Mesh mesh(int[] nodes, double... bounds) {
    double[] min = new double[nodes.length];
    double[] max = new double[nodes.length];
    for (int a = 0; a < nodes.length; a++) {
      min[a] = bounds[2 * a];
      max[a] = bounds[2 * a + 1];
    }
    return new Mesh(new Box(min, max), nodes);
  }

  /** A formula at the nodes where it is at most a level, as a solver would leave it. */
  static Field field(Mesh mesh, double complete, ToDoubleFunction<double[]> u) {
    Field.Builder field = Field.builder(mesh);
    for (int k = 0; k < mesh.nodes(2); k++) {
      for (int j = 0; j < mesh.nodes(1); j++) {
        for (int i = 0; i < mesh.nodes(0); i++) {
          double value = u.applyAsDouble(mesh.point(i, j, k));
          field.set(i, j, k, value <= complete ? value : Double.NaN);
        }
      }
    }
    return field.build();
  }

  /** A scene in x, y and z with no barrier. */
  static Scene scene(Field field, List<Marker> markers, List<Curve> curves) {
    Levels levels = new Levels("U", field.min(), field.max(), Double.NaN, field.max(), field.max());
    List<String> titles = List.of("x", "y", "z").subList(0, field.mesh().dimension());
    return Scene.of(
        titles.stream().map(title -> new Axis(title, 0, 1)).toList(),
        field,
        levels,
        markers,
        curves);
  }
}
