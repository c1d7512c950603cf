package org.quasipotential.analysis;

import org.quasipotential.mesh.Field;

/** Derivatives of a field at its nodes, from up to five computed nodes in a row. */
final class Differences {
  private static final int POINTS = 5;

  /** By the number of nodes and the place among them: the weights of the first derivative. */
  private static final double[][][] FIRST = new double[POINTS + 1][][];

  static {
    for (int count = 2; count <= POINTS; count++) {
      FIRST[count] = new double[count][];
      for (int place = 0; place < count; place++) {
        FIRST[count][place] = slopes(count, place);
      }
    }
  }

  private Differences() {}

  /** The gradient in model coordinates, to fourth order wherever five nodes lie in a row. */
  static double[] gradient(Field field, int i, int j, int k) {
    double[] gradient = new double[field.mesh().dimension()];
    for (int a = 0; a < gradient.length; a++) {
      gradient[a] = derivative(field, i, j, k, a);
      if (Double.isNaN(gradient[a])) {
        double[] interpolated = new double[gradient.length];
        field.valueAt(field.mesh().point(i, j, k), interpolated);
        gradient[a] = interpolated[a];
      }
    }
    return gradient;
  }

  /** The derivative along one axis; NaN if the node has no neighbour on it. */
  static double derivative(Field field, int i, int j, int k, int axis) {
    int low = 0;
    int high = 0;
    for (boolean grew = true; grew && high - low + 1 < POINTS; ) {
      int before = high - low;
      low -= Double.isNaN(along(field, i, j, k, axis, low - 1)) ? 0 : 1;
      if (high - low + 1 < POINTS && !Double.isNaN(along(field, i, j, k, axis, high + 1))) {
        high++;
      }
      grew = high - low > before;
    }
    if (high == low) {
      return Double.NaN;
    }
    double[] weights = FIRST[high - low + 1][-low];
    double sum = 0;
    for (int m = low; m <= high; m++) {
      sum += weights[m - low] * along(field, i, j, k, axis, m);
    }
    return sum / field.mesh().step(axis);
  }

  private static double along(Field field, int i, int j, int k, int axis, int offset) {
    return field.at(
        axis == 0 ? i + offset : i, axis == 1 ? j + offset : j, axis == 2 ? k + offset : k);
  }

  /** The slopes of Lagrange's polynomials at one of so many nodes, which sum to 0. */
  private static double[] slopes(int count, int place) {
    double[] weights = new double[count];
    for (int m = 0; m < count; m++) {
      if (m != place) {
        weights[m] = 1.0 / (m - place);
        for (int other = 0; other < count; other++) {
          weights[m] *= other == m || other == place ? 1 : (double) (place - other) / (m - other);
        }
        weights[place] -= weights[m];
      }
    }
    return weights;
  }
}
