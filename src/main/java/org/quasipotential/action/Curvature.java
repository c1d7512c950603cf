package org.quasipotential.action;

import static org.quasipotential.action.Element.NODES;
import static org.quasipotential.action.Element.POINTS;

import java.util.Arrays;
import org.quasipotential.numerics.Matrices;

/**
 * The second derivative of the {@link Action}, factored. A Gauss point adds its share of
 *
 * <pre>∫ r·H_qq⁻¹ r − θ δy·H_yy δy dt,  r = δẏ − H_qy δy.</pre>
 *
 * That is exact for θ = 1, and never negative for θ = 0, which is Gauss and Newton's method. A path
 * that starts a little later has the same action, so a weak spring keeps it from sliding.
 */
final class Curvature {
  /** The cost of sliding the path by a unit of the chart, over its action. */
  private static final double SPRING = 0.01;

  private final Action action;
  private final Phase phase;
  private final int n;
  private final Frontal frontal;

  /** With M = H_qq⁻¹ and B = H_qy: M, MB, BᵀM and BᵀMB − θH_yy. */
  private final double[] m;

  private final double[] mb;
  private final double[] bm;
  private final double[] bmb;

  Curvature(Action action, Frontal frontal) {
    this.action = action;
    this.frontal = frontal;
    phase = action.phase();
    n = phase.n;
    m = new double[n * n];
    mb = new double[n * n];
    bm = new double[n * n];
    bmb = new double[n * n];
  }

  /** Room for the factor, for paths with n coordinates. */
  static Frontal room(int n) {
    return new Frontal(NODES * n, POINTS * n);
  }

  /**
   * Factors the derivative at a path, and says whether it is positive definite.
   *
   * @param momenta those with which to take the derivatives of H by y
   * @param damping Levenberg's term: the cost of moving the whole path by 1, over the action
   * @param bounded whether to add the size of the gradient, which keeps every step near 1 or less
   */
  boolean factor(
      Action.Value value, double[][] momenta, double theta, double damping, boolean bounded) {
    Path path = value.path();
    int count = path.elements();
    double[][] points = path.polygon().points();
    double[][] front = frontal.front();
    frontal.clear();
    add(front, 0, action.start().hessian(path.knot(0)));
    for (int e = 0; e < count; e++) {
      for (int k = POINTS * e; k < POINTS * (e + 1); k++) {
        phase.moveTo(points[k]);
        phase.momentum(path.momenta()[k], path.anchors()[k]);
        if (!phase.invertNoise(m)) {
          return false;
        }
        phase.expand(theta > 0 ? momenta[k] : path.momenta()[k], path.anchors()[k]);
        addPoint(front, k % POINTS, path.duration(e), theta);
      }
      double own = Math.abs(Arrays.stream(value.parts(), POINTS * e, POINTS * (e + 1)).sum());
      hold(front, Matrices.minus(points[POINTS * e + 2], points[POINTS * e + 1]), SPRING * own);
      for (int r = 0; r < front.length; r++) {
        front[r][r] += (damping + 1e-14) * value.total() / (NODES * count);
        front[r][r] += bounded ? Math.abs(value.gradient()[path.node(e, 0) + r]) / 2 : 0;
      }
      if (e == count - 1) {
        add(front, POINTS * n, action.finish().hessian(path.knot(count)));
      }
      if (!frontal.eliminate(e == count - 1)) {
        return false;
      }
    }
    return true;
  }

  private void addPoint(double[][] front, int g, double h, double theta) {
    double[] transposed = Matrices.transpose(phase.hqy);
    Matrices.product(n, transposed, m, bm);
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        mb[i * n + j] = bm[j * n + i];
      }
    }
    Matrices.product(n, transposed, mb, bmb);
    for (int e = 0; e < bmb.length; e++) {
      bmb[e] -= theta * phase.hyy[e];
    }
    double w = Element.WEIGHT[g];
    double[] value = Element.VALUE[g];
    double[] slope = Element.SLOPE[g];
    for (int a = 0; a < NODES; a++) {
      for (int c = a; c < NODES; c++) {
        double ofM = w * slope[a] * slope[c] / h;
        double ofMb = -w * slope[a] * value[c];
        double ofBm = -w * value[a] * slope[c];
        double ofBmb = w * value[a] * value[c] * h;
        for (int i = 0; i < n; i++) {
          double[] row = front[a * n + i];
          for (int j = a == c ? i : 0, e = i * n + j; j < n; j++, e++) {
            row[c * n + j] += ofM * m[e] + ofMb * mb[e] + ofBm * bm[e] + ofBmb * bmb[e];
          }
        }
      }
    }
  }

  /** Adds a spring along a direction to an element's middle node. */
  private void hold(double[][] front, double[] direction, double stiffness) {
    double square = Matrices.dot(direction, direction);
    for (int i = 0; i < n && square > 1e-100; i++) {
      for (int j = i; j < n; j++) {
        front[2 * n + i][2 * n + j] += stiffness * direction[i] * direction[j] / square;
      }
    }
  }

  private void add(double[][] front, int at, double[] matrix) {
    for (int i = 0; i < n; i++) {
      for (int j = i; j < n; j++) {
        front[at + i][at + j] += matrix[i * n + j];
      }
    }
  }
}
