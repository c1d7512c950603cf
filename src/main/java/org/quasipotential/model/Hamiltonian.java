package org.quasipotential.model;

import java.util.Map;

/**
 * H(x, p) = a·p + ½ p·Dp + Σ w (exp(ν·p) − 1), for a flow a, a diffusion D = σσᵀ that may be
 * singular, and reactions with rates w and jumps ν. U solves H(x, ∇U) = 0, and the most likely
 * paths follow ẋ = H_p, ṗ = −H_x. At p = 0, H_p is the model's drift and H_pp its diffusion.
 *
 * <p>Matrices are n × n, row by row, and are written whole. The methods may be called from several
 * threads, and allocate nothing. An entry that is 0/0 or 0·∞ at x alone takes its limit; where the
 * model is undefined, entries are NaN.
 */
public interface Hamiltonian {
  /** Whether H = b·p + ½ p·Dp, as it is unless the noise is that of jumps. */
  boolean isQuadratic();

  /** H(x, p). */
  double value(double[] x, double[] p);

  /** Writes H_x and H_p. */
  void gradient(double[] x, double[] p, double[] hx, double[] hp);

  /** Writes H_p and H_pp, and returns H. */
  double momentum(double[] x, double[] p, double[] hp, double[] hpp);

  /** Writes the second derivatives, with {@code hpx[i*n + j]} = ∂²H/∂pᵢ∂xⱼ. */
  void hessian(double[] x, double[] p, double[] hxx, double[] hpx, double[] hpp);

  /**
   * The names and values of the θ of {@link #byParameters}, in order: the model's parameters, and
   * then the totals of the conservation laws that a reduced model has used.
   */
  Map<String, Double> parameters();

  /**
   * Writes ∂H/∂θ. It is NaN for a parameter whose change would break a conservation law, or make
   * the model vary with t.
   */
  void byParameters(double[] x, double[] p, double[] out);
}
