package org.quasipotential.action;

import static org.quasipotential.action.Element.NODES;
import static org.quasipotential.action.Element.POINTS;

import java.util.Arrays;
import org.quasipotential.numerics.Matrices;

/**
 * The second derivative of the {@link Action}, factored. With τ the logarithm of an element's
 * duration, each of its Gauss points adds its share of
 *
 * <pre>∫ r·H_qq⁻¹ r − θ (δy·H_yy δy + 2δτ H_y·δy) dt,  r = δẏ − H_qy δy − H_q δτ.</pre>
 *
 * That is exact for θ = 1, and never negative for θ = 0, which is Gauss and Newton's method. To
 * slide nodes along the path and change the durations to match leaves the action as it is, so
 * either the durations are held, or springs hold the nodes.
 */
final class Curvature {
  /** With durations held, the cost of sliding the path by a unit of the chart, over its action. */
  private static final double WEAK_SPRING = 0.01;

  /** With durations free, the cost of sliding an element by its length, over its action. */
  private static final double SPRING = 0.1;

  /**
   * How a step is restrained.
   *
   * @param damping Levenberg's term: the cost of moving the whole path by 1, over the action
   * @param bounded whether to add the size of the gradient, which keeps every step near 1 or less
   * @param retimed whether the durations are free
   */
  record Restraint(double damping, boolean bounded, boolean retimed) {}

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
    return new Frontal(NODES * n + 1, POINTS * n + 1);
  }

  /**
   * Factors the derivative at a path, and says whether it is positive definite.
   *
   * @param momenta those with which to take the derivatives of H by y
   */
  boolean factor(Action.Value value, double[][] momenta, double theta, Restraint restraint) {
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
      restrain(
          front,
          value,
          e,
          Matrices.minus(points[POINTS * e + 2], points[POINTS * e + 1]),
          restraint);
      addToll(front, path.swing(e));
      if (e == count - 1) {
        add(front, POINTS * n + 1, action.finish().hessian(path.knot(count)));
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
        int left = c * n + c / POINTS;
        double ofM = w * slope[a] * slope[c] / h;
        double ofMb = -w * slope[a] * value[c];
        double ofBm = -w * value[a] * slope[c];
        double ofBmb = w * value[a] * value[c] * h;
        for (int i = 0; i < n; i++) {
          double[] row = front[a * n + a / POINTS + i];
          for (int j = a == c ? i : 0, e = i * n + j; j < n; j++, e++) {
            row[left + j] += ofM * m[e] + ofMb * mb[e] + ofBm * bm[e] + ofBmb * bmb[e];
          }
        }
      }
    }
    int clock = POINTS * n;
    double[] pushed = Matrices.apply(m, phase.hq);
    double[] pulled = Matrices.plus(Matrices.apply(transposed, pushed), -theta, phase.hy);
    for (int a = 0; a < NODES; a++) {
      for (int i = 0, r = a * n + a / POINTS; i < n; i++, r++) {
        front[Math.min(r, clock)][Math.max(r, clock)] +=
            w * (h * value[a] * pulled[i] - slope[a] * pushed[i]);
      }
    }
    front[clock][clock] += w * h * Matrices.dot(phase.hq, pushed);
  }

  private void addToll(double[][] front, double[] swing) {
    for (int i = 0; i < n; i++) {
      for (int a = 0; a < NODES && swing[i] != 0; a++) {
        for (int c = a; c < NODES; c++) {
          front[a * n + a / POINTS + i][c * n + c / POINTS + i] +=
              action.toll() * Element.QUARTIC[a] * Element.QUARTIC[c];
        }
      }
    }
  }

  /** Adds an element's damping, and a spring along a chord of it to its middle node. */
  private void restrain(
      double[][] front, Action.Value value, int element, double[] chord, Restraint restraint) {
    Path path = value.path();
    double mean = value.total() / path.elements();
    double own =
        Math.abs(Arrays.stream(value.parts(), POINTS * element, POINTS * (element + 1)).sum());
    double square = Matrices.dot(chord, chord);
    double spring = own * (restraint.retimed() ? SPRING / (9 * square + 1e-4) : WEAK_SPRING);
    for (int i = 0; i < n && square > 1e-100; i++) {
      for (int j = i; j < n; j++) {
        front[2 * n + i][2 * n + j] += spring * chord[i] * chord[j] / square;
      }
    }
    int clock = POINTS * n;
    for (int r = 0; r < front.length; r++) {
      double slope = Math.abs(value.gradient()[path.node(element, 0) + r]);
      front[r][r] +=
          (restraint.damping() + 1e-14) * mean / NODES
              + (restraint.bounded() || r == clock ? slope / 2 : 0);
    }
    front[clock][clock] += (restraint.retimed() ? 1e-4 : 1e40) * mean;
  }

  private void add(double[][] front, int at, double[] matrix) {
    for (int i = 0; i < n; i++) {
      for (int j = i; j < n; j++) {
        front[at + i][at + j] += matrix[i * n + j];
      }
    }
  }
}
