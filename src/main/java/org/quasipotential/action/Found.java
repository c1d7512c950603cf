package org.quasipotential.action;

import org.quasipotential.action.Action.Value;

/**
 * A stationary path.
 *
 * @param softness the {@link Climb#softened} share of added noise with which it was found
 * @param error that of its action
 * @param coarse the path before its elements were last halved
 */
record Found(Value value, double softness, double error, Value coarse) {
  double total() {
    return value.total();
  }
}
