package org.quasipotential.dynamics;

import java.util.List;

/**
 * A gate, and where the flow goes from it.
 *
 * @param gate an equilibrium or a periodic orbit with one unstable direction
 * @param falls one for each side. A gate on a face of the amounts whose unstable direction points
 *     inward has only one: to reach such a gate is to die out.
 */
public record Pass(Invariant gate, List<Fall> falls) {}
