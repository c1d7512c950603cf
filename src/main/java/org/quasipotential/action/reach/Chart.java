package org.quasipotential.action.reach;

/**
 * Coordinates z in which paths are smooth and cannot turn negative: ln x for an amount, and x for
 * any other variable. The momentum in them is π = p·dx/dz.
 *
 * @param log whether each variable is taken by its logarithm
 */
record Chart(boolean[] log) {
  int dimension() {
    return log.length;
  }

  double[] z(double[] x) {
    double[] z = new double[log.length];
    for (int i = 0; i < z.length; i++) {
      z[i] = log[i] ? Math.log(x[i]) : x[i];
    }
    return z;
  }

  double[] x(double[] z) {
    double[] x = new double[log.length];
    x(z, x);
    return x;
  }

  void x(double[] z, double[] x) {
    for (int i = 0; i < x.length; i++) {
      x[i] = log[i] ? Math.exp(z[i]) : z[i];
    }
  }

  /** dx/dz of one variable at x. */
  double stretch(int i, double[] x) {
    return log[i] ? x[i] : 1;
  }

  /** dx/dz of each variable at x. */
  double[] stretch(double[] x) {
    double[] stretch = new double[log.length];
    for (int i = 0; i < stretch.length; i++) {
      stretch[i] = stretch(i, x);
    }
    return stretch;
  }
}
