package org.quasipotential.analysis;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.quasipotential.action.Crossing;

/**
 * An exit, whose barrier is NaN while no path to it is known.
 *
 * @param crossing from which it was made; null if a field alone has shown it
 */
record Way(@Nullable Crossing crossing, Exit exit) {
  boolean known() {
    return !Double.isNaN(exit.barrier());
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
