package org.quasipotential.solver;

import java.util.List;
import org.quasipotential.mesh.Field;

/**
 * A computed field and how it came about.
 *
 * @param k the update factor that the march used
 * @param reason why the front stopped
 * @param level the value of U up to which the field is complete
 * @param boxLevel the value of U at which the front reached the box; infinite if it did not
 * @param confinedLevel the least U of a node whose most likely path would leave the box; infinite
 *     if there is none. U is too high at such nodes, and the error leaves them out.
 * @param error an estimate of the largest absolute error at a node; NaN if there is none
 * @param seconds the wall time from the start of the march to the finished field
 * @param notes what is merely so
 * @param unsettled the nodes at which the refinement kept the value of a coarser mesh
 */
public record Solution(
    Field field,
    int k,
    Reason reason,
    double level,
    double boxLevel,
    double confinedLevel,
    double error,
    double seconds,
    List<String> warnings,
    List<String> notes,
    List<double[]> unsettled) {
  /** With no notes, and all nodes settled. */
  public Solution(
      Field field,
      int k,
      Reason reason,
      double level,
      double boxLevel,
      double confinedLevel,
      double error,
      double seconds,
      List<String> warnings) {
    this(
        field,
        k,
        reason,
        level,
        boxLevel,
        confinedLevel,
        error,
        seconds,
        warnings,
        List.of(),
        List.of());
  }

  /** The same with another estimate of the error. */
  public Solution withError(double other) {
    return new Solution(
        field,
        k,
        reason,
        level,
        boxLevel,
        confinedLevel,
        other,
        seconds,
        warnings,
        notes,
        unsettled);
  }
}
