package org.quasipotential.solver;

import org.quasipotential.model.Model;

/**
 * A model for which the solver's formulas hold: H = b·p + ½ p·Dp, in two or three variables. The
 * solver reads drift and noise through this type alone, so it cannot give a jump process the
 * barriers of its Langevin equation.
 */
record Diffusion(Model model) {
  Diffusion {
    if (!model.hamiltonian().isQuadratic() || model.dimension() < 2 || model.dimension() > 3) {
      throw new IllegalArgumentException("The solver takes diffusions of two or three variables.");
    }
  }
}
