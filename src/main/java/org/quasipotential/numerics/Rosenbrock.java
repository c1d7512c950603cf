package org.quasipotential.numerics;

import java.util.Arrays;

/**
 * Hairer and Wanner's L-stable Rosenbrock pair of orders 4 and 3, with an interpolant of order 3:
 * (I/γh − J) kᵢ = f(x + Σ aᵢⱼ kⱼ) + Σ cᵢⱼ kⱼ/h. A step costs one factorisation and no iteration.
 */
final class Rosenbrock implements Stepper {
  private static final double GAMMA = 0.25;
  private static final double[][] A = {
    {},
    {1.544},
    {0.9466785280815826, 0.2557011698983284},
    {3.314825187068521, 2.896124015972201, 0.9986419139977817},
    {1.221224509226641, 6.019134481288629, 12.53708332932087, -0.687886036105895},
    {1.221224509226641, 6.019134481288629, 12.53708332932087, -0.687886036105895, 1},
    {1.221224509226641, 6.019134481288629, 12.53708332932087, -0.687886036105895, 1, 1}
  };
  private static final double[][] C = {
    {},
    {-5.6688},
    {-2.430093356833875, -0.2063599157091915},
    {-0.1073529058151375, -9.594562251023355, -20.47028614809616},
    {7.496443313967647, -10.24680431464352, -33.99990352819905, 11.7089089320616},
    {
      8.083246795921522,
      -7.981132988064893,
      -31.52159432874371,
      16.31930543123136,
      -6.058818238834054
    }
  };
  private static final double[][] DENSE = {
    {
      10.12623508344586,
      -7.487995877610167,
      -34.80091861555747,
      -7.992771707568823,
      1.025137723295662
    },
    {
      -0.6762803392801253,
      6.087714651680015,
      16.43084320892478,
      24.76722511418386,
      -6.594389125716872
    }
  };

  private final Ode ode;
  private final int n;
  private final boolean dense;
  private final double[] scale;
  private final double[] jacobian;
  private final double[] matrix;
  private final Lu lu;
  private final double[][] k;
  private final double[] stage;
  private final double[] side;
  private final boolean[] dormant;
  private double[] x;
  private double[] f;

  /** With {@code dense}, the error of a step includes that of its interpolant. */
  Rosenbrock(Ode ode, double[] scale, boolean dense) {
    this.dense = dense;
    this.ode = ode;
    this.scale = scale;
    n = scale.length;
    jacobian = new double[n * n];
    matrix = new double[n * n];
    lu = new Lu(n);
    k = new double[6][n];
    stage = new double[n];
    side = new double[n];
    dormant = new boolean[n];
    x = stage;
    f = side;
  }

  @Override
  public int order() {
    return 4;
  }

  @Override
  public void begin(double[] start, double[] derivative) {
    x = start;
    f = derivative;
    if (!ode.jacobian(x, jacobian)) {
      differences();
    }
    for (int e = 0; e < n * n; e++) {
      jacobian[e] = Double.isFinite(jacobian[e]) ? jacobian[e] : 0;
    }
    dropDormant();
  }

  /**
   * Clears the rows of variables that are 0 and will stay so. That they could grow if they were not
   * must not shorten the step.
   */
  private void dropDormant() {
    for (int a = 0; a < n; a++) {
      dormant[a] = x[a] == 0 && f[a] == 0;
    }
    for (boolean woken = true; woken; ) {
      woken = false;
      for (int r = 0; r < n; r++) {
        for (int c = 0; c < n && dormant[r]; c++) {
          dormant[r] = dormant[c] || jacobian[r * n + c] == 0;
          woken |= !dormant[r];
        }
      }
    }
    for (int r = 0; r < n; r++) {
      if (dormant[r]) {
        Arrays.fill(jacobian, r * n, r * n + n, 0);
      }
    }
  }

  private void differences() {
    System.arraycopy(x, 0, stage, 0, n);
    for (int c = 0; c < n; c++) {
      stage[c] += 1.5e-8 * Math.max(Math.abs(x[c]), 1e-3 * scale[c]);
      ode.derivative(stage, side);
      for (int r = 0; r < n; r++) {
        jacobian[r * n + c] = (side[r] - f[r]) / (stage[c] - x[c]);
      }
      stage[c] = x[c];
    }
  }

  /** Fails if the step is so long that the method would damp a growing mode. */
  @Override
  public boolean attempt(double h, double[] delta, double[] error, double[] fEnd) {
    for (int e = 0; e < n * n; e++) {
      matrix[e] = -jacobian[e];
    }
    for (int a = 0; a < n; a++) {
      matrix[a * n + a] += 1 / (GAMMA * h);
      side[a] = Math.abs(x[a]) + Math.min(scale[a], Math.abs(h * f[a])) + 1e-290;
    }
    lu.factor(matrix, side);
    if (lu.sign() <= 0) {
      return false;
    }
    lu.solve(f, k[0]);
    for (int s = 1; s <= 6; s++) {
      Matrices.combine(1, A[s], k, delta);
      for (int a = 0; a < n; a++) {
        stage[a] = x[a] + delta[a];
      }
      ode.derivative(stage, fEnd);
      if (s < 6) {
        Matrices.combine(1 / h, C[s], k, side);
        for (int a = 0; a < n; a++) {
          side[a] += fEnd[a];
        }
        lu.solve(side, k[s]);
      }
    }
    System.arraycopy(k[5], 0, error, 0, n);
    if (dense) {
      addDefect(h, delta, 0.25, error);
      addDefect(h, delta, 0.75, error);
    } else {
      discountDamped(h, error);
    }
    return true;
  }

  /** An error along a stiff direction dies out in the next step, so it counts for much less. */
  private void discountDamped(double h, double[] error) {
    lu.solve(error, stage);
    for (int a = 0; a < n; a++) {
      error[a] = Math.max(0.02 * Math.abs(error[a]), Math.abs(stage[a]) / (GAMMA * h));
    }
  }

  /**
   * A stiff variable ends a step on its slow manifold however far the step has cut the corner. The
   * interpolant's defect at a share s, u′ − f(u), through the step's matrix, shows that.
   */
  private void addDefect(double h, double[] delta, double s, double[] error) {
    interpolate(h, delta, s, stage);
    for (int a = 0; a < n; a++) {
      stage[a] += x[a];
    }
    ode.derivative(stage, side);
    Matrices.combine(1 - 2 * s, DENSE[0], k, stage);
    for (int a = 0; a < n; a++) {
      side[a] -= stage[a] / h;
    }
    Matrices.combine(s * (2 - 3 * s), DENSE[1], k, stage);
    for (int a = 0; a < n; a++) {
      side[a] -= (delta[a] + stage[a]) / h;
    }
    lu.solve(side, stage);
    for (int a = 0; a < n; a++) {
      error[a] = Math.max(Math.abs(error[a]), Math.abs(stage[a]));
    }
  }

  /** By four steps of the power method, of which the last two give the rate. */
  @Override
  public double stiffness(double h) {
    Arrays.setAll(stage, a -> (scale[a] + Math.abs(x[a])) * ((a + 1) * 0.7548776662 % 1 - 0.4));
    double growth = 0;
    for (int pass = 0; pass < 2; pass++) {
      Matrices.apply(jacobian, stage, side);
      Matrices.apply(jacobian, side, stage);
      growth = Double.MIN_NORMAL;
      for (int a = 0; a < n; a++) {
        growth = Math.max(growth, Math.abs(stage[a]) / (scale[a] + Math.abs(x[a])));
      }
      for (int a = 0; a < n; a++) {
        stage[a] /= growth;
      }
    }
    return h * Math.sqrt(growth);
  }

  @Override
  public void interpolate(double h, double[] delta, double share, double[] out) {
    Matrices.combine(1, DENSE[0], k, out);
    Matrices.combine(share, DENSE[1], k, side);
    for (int a = 0; a < n; a++) {
      out[a] = share * (delta[a] + (1 - share) * (out[a] + side[a]));
    }
  }
}
