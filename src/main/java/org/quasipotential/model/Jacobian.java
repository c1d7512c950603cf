package org.quasipotential.model;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.quasipotential.expression.Kernel;
import org.quasipotential.support.PerThread;

/**
 * ∂b/∂x from its formula, if there is one. An entry that this does not give, where b is finite,
 * comes from central differences at two steps if they agree, or else is the limit of nearby slopes.
 */
final class Jacobian {
  private final Kernel drift;
  private final @Nullable Kernel formula;
  private final Scales scales;
  private final int n;
  private final PerThread<Workspace> workspaces;

  private record Workspace(double[] centre, double[] point, double[][] values, Approach approach) {}

  Jacobian(Kernel drift, @Nullable Kernel formula, Scales scales) {
    this.drift = drift;
    this.formula = formula;
    this.scales = scales;
    n = scales.dimension();
    workspaces = new PerThread<>(() -> workspace(scales));
  }

  private static Workspace workspace(Scales scales) {
    int n = scales.dimension();
    Approach approach = new Approach(n, Approach.Quantity.SLOPE, scales);
    return new Workspace(new double[n], new double[n], new double[4][n], approach);
  }

  void at(double[] x, double[] jacobian) {
    if (formula != null) {
      formula.at(x, jacobian);
    } else {
      Arrays.fill(jacobian, 0, n * n, Double.NaN);
    }
    double sum = 0;
    for (int e = 0; e < n * n; e++) {
      sum += jacobian[e];
    }
    if (!Double.isFinite(sum)) {
      mend(x, jacobian);
    }
  }

  private void difference(double[] x, int column, double[] jacobian) {
    double h = scales.differenceStep(column, x[column]);
    if (!(h > 0)) {
      return;
    }
    Workspace workspace = workspaces.get();
    double[][] b = workspace.values();
    double wide = sample(x, column, h, b[0]) - sample(x, column, -h, b[1]);
    double narrow = sample(x, column, h / 3, b[2]) - sample(x, column, -h / 3, b[3]);
    for (int row = 0; row < n; row++) {
      double coarse = (b[0][row] - b[1][row]) / wide;
      double fine = (b[2][row] - b[3][row]) / narrow;
      // Only a box vouches that a slope lost in rounding is negligible.
      double rounding = scales.domain() == null ? 0 : 8 * Math.ulp(b[2][row]) / narrow;
      boolean agree = Math.abs(fine - coarse) <= 1e-6 * Math.abs(fine) + rounding;
      if (agree && isWanted(row, column, jacobian)) {
        jacobian[row * n + column] = fine + (fine - coarse) / 8;
      }
    }
  }

  /** Writes b a step along the axis from x, and returns that coordinate as it was rounded. */
  private double sample(double[] x, int axis, double step, double[] b) {
    double[] point = workspaces.get().point();
    System.arraycopy(x, 0, point, 0, n);
    point[axis] += step;
    drift.at(point, b);
    return point[axis];
  }

  private void mend(double[] x, double[] jacobian) {
    Workspace workspace = workspaces.get();
    drift.at(x, workspace.centre());
    for (int column = 0; column < n; column++) {
      boolean differenced = false;
      for (int row = 0; row < n; row++) {
        if (!differenced && isWanted(row, column, jacobian)) {
          difference(x, column, jacobian);
          workspace.approach().aim(x, column);
          differenced = true;
        }
        if (differenced && isWanted(row, column, jacobian)) {
          double slope = workspace.approach().limit(drift, row);
          jacobian[row * n + column] = Double.isFinite(slope) ? slope : jacobian[row * n + column];
        }
      }
    }
  }

  private boolean isWanted(int row, int column, double[] jacobian) {
    return !Double.isFinite(jacobian[row * n + column])
        && Double.isFinite(workspaces.get().centre()[row]);
  }
}
