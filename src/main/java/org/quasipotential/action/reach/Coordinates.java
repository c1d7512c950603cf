package org.quasipotential.action.reach;

/** A few functions y = f(x) of a model's independent variables. Any thread may call them. */
public interface Coordinates {
  /** How many there are. */
  int dimension();

  /** One of them at x. */
  double value(int axis, double[] x);

  /** Writes its n first derivatives. */
  void gradient(int axis, double[] x, double[] gradient);

  /** Writes its n × n second derivatives. */
  void hessian(int axis, double[] x, double[] hessian);

  /** Whether one of them is the logarithm of a variable. */
  boolean takesLog(int variable);

  /** All of them at x. */
  default double[] at(double[] x) {
    double[] y = new double[dimension()];
    for (int a = 0; a < y.length; a++) {
      y[a] = value(a, x);
    }
    return y;
  }
}
