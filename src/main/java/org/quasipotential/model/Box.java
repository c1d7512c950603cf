package org.quasipotential.model;

import java.util.Arrays;
import org.quasipotential.support.InputException;
import org.quasipotential.support.Numbers;

/** A rectangle or cuboid in the model's coordinates, faces included. */
public record Box(double[] min, double[] max) {
  public Box {
    min = min.clone();
    max = max.clone();
    if (min.length != max.length) {
      throw new InputException("A box needs as many upper bounds as lower ones.");
    }
    for (int a = 0; a < min.length; a++) {
      if (!(min[a] < max[a]) || !Double.isFinite(max[a] - min[a])) {
        throw new InputException(
            "The range "
                + Numbers.format(min[a])
                + ".."
                + Numbers.format(max[a])
                + " is empty or infinite. Give two finite numbers, the smaller first.");
      }
    }
  }

  /** An angle outside its range, turned to lie nearest to it. With period 0 it stays as it is. */
  public double turned(int axis, double angle, double period) {
    double middle = min(axis) + width(axis) / 2;
    return period > 0 && (angle < min(axis) || angle > max(axis))
        ? middle + Math.IEEEremainder(angle - middle, period)
        : angle;
  }

  @Override
  public double[] min() {
    return min.clone();
  }

  /** The lower bound of one axis. */
  public double min(int axis) {
    return min[axis];
  }

  @Override
  public double[] max() {
    return max.clone();
  }

  /** The upper bound of one axis. */
  public double max(int axis) {
    return max[axis];
  }

  /** The number of axes. */
  public int dimension() {
    return min.length;
  }

  /** The length of one axis. */
  public double width(int axis) {
    return max[axis] - min[axis];
  }

  /** Whether x lies in the box or, to within rounding, on a face. */
  public boolean contains(double[] x) {
    for (int a = 0; a < min.length; a++) {
      double slack = 1e-9 * width(a);
      if (!(x[a] >= min[a] - slack && x[a] <= max[a] + slack)) {
        return false;
      }
    }
    return true;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Box box && Arrays.equals(min, box.min) && Arrays.equals(max, box.max);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(min) + Arrays.hashCode(max);
  }

  @Override
  public String toString() {
    return Arrays.toString(min) + ".." + Arrays.toString(max);
  }
}
