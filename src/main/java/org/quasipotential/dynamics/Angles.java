package org.quasipotential.dynamics;

/** Arithmetic on points of which some coordinates are angles. A period of 0 marks the others. */
public final class Angles {
  private Angles() {}

  /** A difference along one axis, less whole turns. */
  public static double wrap(double difference, double period) {
    return period > 0 ? difference - period * Math.rint(difference / period) : difference;
  }

  /** The point x, turned to lie as near to another as it can; itself if it has no angle. */
  static double[] near(double[] x, double[] other, double[] periods) {
    double[] turned = x;
    for (int a = 0; a < periods.length; a++) {
      if (periods[a] > 0 && Math.abs(x[a] - other[a]) > periods[a] / 2) {
        turned = turned == x ? x.clone() : turned;
        turned[a] -= periods[a] * Math.rint((x[a] - other[a]) / periods[a]);
      }
    }
    return turned;
  }
}
