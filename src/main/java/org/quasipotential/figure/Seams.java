package org.quasipotential.figure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.quasipotential.Result;
import org.quasipotential.model.Box;
import org.quasipotential.numerics.Matrices;

/**
 * Where a result's axes are angles, so that what leaves its box on one side enters on the other.
 */
public final class Seams {
  private final Box box;
  private final double[] periods;

  Seams(Box box, double[] periods) {
    this.box = box;
    this.periods = periods.clone();
  }

  /** Those of a result with a field. */
  public static Seams of(Result result) {
    return new Seams(result.field().mesh().box(), result.report().periods());
  }

  /** Whether an axis is an angle in radians. */
  boolean isRadians(int axis) {
    return Math.abs(periods[axis] / (2 * Math.PI) - 1) < 1e-4;
  }

  /**
   * A point or curve made unbroken, once for each whole turn by which it can be moved to meet the
   * box. With no angle, it is the curve itself. What has no place, as 0 on a log axis, is left out.
   */
  public List<double[][]> copies(double[][] points) {
    List<double[][]> copies = new ArrayList<>();
    double[][] finite = Arrays.stream(points).filter(Matrices::finite).toArray(double[][]::new);
    if (finite.length > 0) {
      copies.add(finite);
    }
    for (int a = 0; a < periods.length; a++) {
      if (periods[a] > 0) {
        int axis = a;
        copies = copies.stream().flatMap(curve -> turns(curve, axis).stream()).toList();
      }
    }
    return copies;
  }

  private List<double[][]> turns(double[][] curve, int axis) {
    double period = periods[axis];
    double[] angles = new double[curve.length];
    for (int n = 0; n < angles.length; n++) {
      double own = curve[n][axis];
      angles[n] = n == 0 ? own : own - period * Math.rint((own - angles[n - 1]) / period);
    }
    DoubleSummaryStatistics range = Arrays.stream(angles).summaryStatistics();
    double first = Math.ceil((box.min(axis) - range.getMax()) / period - 1e-6);
    double last = Math.floor((box.max(axis) - range.getMin()) / period + 1e-6);
    List<double[][]> turns = new ArrayList<>();
    for (double turn = first; turn <= last; turn++) {
      double[][] copy = new double[curve.length][];
      for (int n = 0; n < copy.length; n++) {
        copy[n] = curve[n].clone();
        copy[n][axis] = angles[n] + turn * period;
      }
      turns.add(copy);
    }
    return turns;
  }
}
