package org.quasipotential.action;

import static org.quasipotential.action.Element.NODES;
import static org.quasipotential.action.Element.POINTS;

import java.util.Arrays;
import org.quasipotential.numerics.Matrices;

/**
 * The second derivative of the {@link Action}, factored. With v = h·ẏ and τ = ln h, a Gauss point
 * adds its weight times
 *
 * <pre>r·(h H_qq)⁻¹r − θh (δy·H_yy δy + 2δτ H_y·δy),  r = δv − h H_qy δy − h H_q δτ.</pre>
 *
 * That is exact for θ = 1, and never negative for θ = 0, which is Gauss and Newton's method. A knot
 * that slides along the path changes nothing but the mesh, so a spring holds each in its place.
 */
final class Curvature {
  static final double SLIDE = Double.parseDouble(System.getProperty("slide", "0.1"));
  static final double LEN = Double.parseDouble(System.getProperty("len", "1"));
  private final Action action;
  private final Phase phase;
  private final int n;
  private final int clock;
  private final Frontal frontal;
  private final double[] m;
  private final double[] mb;
  private final double[] bmb;

  Curvature(Action action, Frontal frontal) {
    this.action = action;
    this.frontal = frontal;
    phase = action.phase();
    n = phase.n;
    clock = POINTS * n;
    m = new double[n * n];
    mb = new double[n * n];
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
   * @param damping Levenberg's term: the cost of moving the whole path by 1, over the action
   * @param spring the cost of sliding a knot by an element, over that element's action
   */
  boolean factor(
      Action.Value value, double[][] momenta, double theta, double damping, double spring) {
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
      double mean = value.total() / count;
      double own = Math.abs(Arrays.stream(value.parts(), POINTS * e, POINTS * (e + 1)).sum());
      hold(front, points, e, SLIDE * own);
      // The gradient's size is the exact term if the element lasts too long, and bounds the step.
      front[clock][clock] += Math.abs(value.gradient()[path.clock(e)]) + (spring + damping) * mean;
      for (int r = 0; r < front.length; r++) {
        front[r][r] += (damping + 1e-14) * mean / NODES;
      }
      if (e == count - 1) {
        add(front, clock + 1, action.finish().hessian(path.knot(count)));
      }
      if (!frontal.eliminate(e == count - 1)) {
        return false;
      }
    }
    return true;
  }

  private void addPoint(double[][] front, int g, double h, double theta) {
    double[] b = phase.hqy;
    double[] bm = Matrices.product(Matrices.transpose(b), m);
    for (int e = 0; e < mb.length; e++) {
      mb[e] = bm[e % n * n + e / n];
    }
    Matrices.product(n, Matrices.transpose(b), mb, bmb);
    for (int e = 0; e < bmb.length; e++) {
      bmb[e] -= theta * phase.hyy[e];
    }
    double w = Element.WEIGHT[g];
    double[] value = Element.VALUE[g];
    double[] slope = Element.SLOPE[g];
    double[] pushed = Matrices.apply(m, phase.hq);
    double[] pulled = Matrices.plus(Matrices.applyTransposed(b, pushed), -theta, phase.hy);
    for (int a = 0; a < NODES; a++) {
      int top = a * n + a / POINTS;
      for (int c = a; c < NODES; c++) {
        int left = c * n + c / POINTS;
        double ofM = w * slope[a] * slope[c] / h;
        double ofMb = -w * slope[a] * value[c];
        double ofBm = -w * value[a] * slope[c];
        double ofBmb = w * value[a] * value[c] * h;
        for (int i = 0; i < n; i++) {
          double[] row = front[top + i];
          for (int j = a == c ? i : 0, e = i * n + j; j < n; j++, e++) {
            row[left + j] += ofM * m[e] + ofMb * mb[e] + ofBm * bm[e] + ofBmb * bmb[e];
          }
        }
      }
      for (int i = 0; i < n; i++) {
        front[Math.min(top + i, clock)][Math.max(top + i, clock)] +=
            w * (h * value[a] * pulled[i] - slope[a] * pushed[i]);
      }
    }
    front[clock][clock] += w * h * Matrices.dot(phase.hq, pushed);
  }

  /** Adds the spring on a knot, along the chord between the Gauss points about it. */
  private void hold(double[][] front, double[][] points, int knot, double energy) {
    int first = Math.max(0, Math.min(points.length - POINTS, POINTS * knot - POINTS / 2));
    double[] chord = Matrices.minus(points[first + POINTS - 1], points[first]);
    double square = Matrices.dot(chord, chord);
    for (int i = 0; i < n && square > 1e-100; i++) {
      for (int j = i; j < n; j++) {
        front[i][j] += energy * chord[i] * chord[j] / (square * (square + LEN));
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
