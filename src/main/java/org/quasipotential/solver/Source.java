package org.quasipotential.solver;

import java.util.List;
import org.quasipotential.action.Crossing;
import org.quasipotential.dynamics.Attractor;

/**
 * An attractor from which a field rises.
 *
 * @param height the field's value on it
 * @param exits ways out of its basin. The refinement takes the actions of the known ones as values
 *     of the field, unless it finds lower ones.
 */
public record Source(Attractor attractor, double height, List<Crossing> exits) {
  /** An attractor at height 0, of which no exit is known. */
  public static Source of(Attractor attractor) {
    return new Source(attractor, 0, List.of());
  }
}
