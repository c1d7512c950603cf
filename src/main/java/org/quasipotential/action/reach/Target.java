package org.quasipotential.action.reach;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.quasipotential.numerics.Matrices;

/**
 * The coordinates y = f(z) of a path's end, in a chart.
 *
 * @param lengths a short length of each z, such as the attractor's width
 */
record Target(Coordinates coordinates, Chart chart, double[] lengths) {
  double[] at(double[] z) {
    return coordinates.at(chart.x(z));
  }

  /** The rows of ∂f/∂z. */
  double[][] slopes(double[] z) {
    double[] x = chart.x(z);
    double[][] slopes = new double[coordinates.dimension()][z.length];
    for (int a = 0; a < slopes.length; a++) {
      coordinates.gradient(a, x, slopes[a]);
      for (int i = 0; i < z.length; i++) {
        slopes[a][i] *= chart.stretch(i, x);
      }
    }
    return slopes;
  }

  /** μ·∇²f. */
  double[] bend(double[] z, double[][] slopes, double[] mu) {
    int n = z.length;
    double[] x = chart.x(z);
    double[] bend = new double[n * n];
    double[] hessian = new double[n * n];
    for (int a = 0; a < mu.length; a++) {
      coordinates.hessian(a, x, hessian);
      for (int i = 0; i < n; i++) {
        for (int j = 0; j < n; j++) {
          bend[i * n + j] += mu[a] * hessian[i * n + j] * chart.stretch(i, x) * chart.stretch(j, x);
        }
        bend[i * n + i] += chart.log()[i] ? mu[a] * slopes[a][i] : 0;
      }
    }
    return bend;
  }

  /**
   * A path after a step, and then moved along its tangents until it ends at y; null if it cannot.
   *
   * @param step for all nodes; it is used up
   * @param tangents for each coordinate, how all nodes move with it
   * @param warp whether the timing may change too
   */
  @Nullable Ascent moved(Ascent path, double[] step, float[][] tangents, double[] y, boolean warp) {
    int n = path.n();
    int d = y.length;
    double[][] ofEnd = new double[d][n];
    for (int a = 0; a < d; a++) {
      float[] tangent = tangents[a];
      Arrays.setAll(ofEnd[a], i -> tangent[path.last() * n + i]);
    }
    double[] end = path.point(path.last());
    Arrays.setAll(end, i -> path.z()[path.last() * n + i] + step[path.last() * n + i]);
    double[] total = new double[d];
    for (int iteration = 0; iteration < 30; iteration++) {
      double[] miss = Matrices.minus(y, at(end));
      double[] more = Matrices.solve(Hold.products(slopes(end), ofEnd), miss);
      double[] shift = new double[n];
      for (int a = 0; a < d; a++) {
        shift = Matrices.plus(shift, more[a], ofEnd[a]);
      }
      double longest = 1;
      boolean there = true;
      for (int i = 0; i < n; i++) {
        longest = chart.log()[i] ? Math.max(longest, Math.abs(shift[i])) : longest;
        there &= Math.abs(shift[i]) <= 1e-7 * lengths[i] + 1e-13 * Math.abs(end[i]);
      }
      end = Matrices.plus(end, 1 / longest, shift);
      total = Matrices.plus(total, 1 / longest, more);
      if (there) {
        for (int a = 0; a < d; a++) {
          for (int i = 0; i < step.length; i++) {
            step[i] += total[a] * tangents[a][i];
          }
        }
        return warp
            ? Warp.apply(path, step, lengths)
            : new Ascent(n, path.steps(), Matrices.plus(path.z(), 1, step), path.momenta().clone());
      } else if (!Matrices.finite(end)) {
        return null;
      }
    }
    return null;
  }
}
