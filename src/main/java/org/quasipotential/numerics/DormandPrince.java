package org.quasipotential.numerics;

/** Dormand and Prince's explicit pair of orders 5 and 4, with an interpolant of order 4. */
final class DormandPrince implements Stepper {
  private static final double[][] A = {
    {},
    {1.0 / 5},
    {3.0 / 40, 9.0 / 40},
    {44.0 / 45, -56.0 / 15, 32.0 / 9},
    {19372.0 / 6561, -25360.0 / 2187, 64448.0 / 6561, -212.0 / 729},
    {9017.0 / 3168, -355.0 / 33, 46732.0 / 5247, 49.0 / 176, -5103.0 / 18656},
    {35.0 / 384, 0, 500.0 / 1113, 125.0 / 192, -2187.0 / 6784, 11.0 / 84}
  };
  private static final double[] ERROR = {
    71.0 / 57600, 0, -71.0 / 16695, 71.0 / 1920, -17253.0 / 339200, 22.0 / 525, -1.0 / 40
  };
  private static final double[] DENSE = {
    -12715105075.0 / 11282082432.0,
    0,
    87487479700.0 / 32700410799.0,
    -10690763975.0 / 1880347072.0,
    701980252875.0 / 199316789632.0,
    -1453857185.0 / 822651844.0,
    69997945.0 / 29380423.0
  };

  private final Ode ode;
  private final double[] scale;
  private final double[][] k;
  private final double[] sixth;
  private final double[] stage;
  private double[] x;

  DormandPrince(Ode ode, double[] scale) {
    this.ode = ode;
    this.scale = scale;
    k = new double[7][scale.length];
    sixth = new double[scale.length];
    stage = new double[scale.length];
    x = stage;
  }

  @Override
  public int order() {
    return 5;
  }

  @Override
  public void begin(double[] start, double[] f) {
    x = start;
    System.arraycopy(f, 0, k[0], 0, f.length);
  }

  @Override
  public boolean attempt(double h, double[] delta, double[] error, double[] fEnd) {
    for (int s = 1; s < 7; s++) {
      Matrices.combine(h, A[s], k, delta);
      double[] point = s == 5 ? sixth : stage;
      for (int a = 0; a < point.length; a++) {
        point[a] = x[a] + delta[a];
      }
      ode.derivative(point, k[s]);
    }
    Matrices.combine(h, ERROR, k, error);
    System.arraycopy(k[6], 0, fEnd, 0, fEnd.length);
    return true;
  }

  /** The last two stages belong to one time, so they differ mostly along the fastest mode. */
  @Override
  public double stiffness(double h) {
    double rise = 0;
    double run = 0;
    for (int a = 0; a < stage.length; a++) {
      double unit = scale[a] + Math.abs(stage[a]);
      rise = Math.max(rise, Math.abs(k[6][a] - k[5][a]) / unit);
      run = Math.max(run, Math.abs(stage[a] - sixth[a]) / unit);
    }
    return run > 0 ? h * rise / run : 0;
  }

  @Override
  public void interpolate(double h, double[] delta, double share, double[] out) {
    Matrices.combine(h, DENSE, k, out);
    double rest = 1 - share;
    for (int a = 0; a < out.length; a++) {
      double leaving = h * k[0][a] - delta[a];
      double arriving = delta[a] - h * k[6][a] - leaving;
      out[a] = share * (delta[a] + rest * (leaving + share * (arriving + rest * out[a])));
    }
  }
}
