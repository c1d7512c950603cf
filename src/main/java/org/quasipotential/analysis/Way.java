package org.quasipotential.analysis;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.quasipotential.action.Crossing;
import org.quasipotential.analysis.projection.Axes;
import org.quasipotential.mesh.Field;
import org.quasipotential.numerics.Matrices;

/**
 * An exit, whose barrier is NaN while no path to it is known.
 *
 * @param crossing from which it was made; null if a field alone has shown it
 */
record Way(@Nullable Crossing crossing, Exit exit) {
  /** How many cells short of a gate a field may end and still give a value there. */
  private static final double NEAR = 3;

  boolean known() {
    return !Double.isNaN(exit.barrier());
  }

  /**
   * With a field's value at the gate. Where the field ends just short of it, the path's action
   * makes up the rest.
   *
   * @param height the field's value on the attractor
   */
  Way measured(Field field, double height, Axes axes) {
    double[][] points = exit.path().points();
    double[] cell = Fields.steps(field.mesh());
    double value = Double.NaN;
    for (int p = points.length - 1;
        known()
            && Double.isNaN(value)
            && p >= 0
            && Matrices.distance(points[p], exit.point(), cell) < NEAR;
        p--) {
      double there = field.valueAt(axes.wrapped(points[p], field.mesh().box()));
      value = Math.max(0, there - height) + exit.barrier() - exit.path().values()[p];
    }
    return new Way(crossing, exit.withMeshValue(value));
  }

  /** Whether it joins the same attractor and gate as a crossing. */
  boolean hasEndsOf(Crossing other) {
    return crossing != null
        && crossing.from() == other.from()
        && crossing.gate().equals(other.gate());
  }

  /** The saddle or the point of the basin's boundary, or all points of the orbit. */
  List<double[]> gate() {
    Path orbit = exit.orbit();
    return orbit == null ? List.of(exit.point()) : List.of(orbit.points());
  }
}
