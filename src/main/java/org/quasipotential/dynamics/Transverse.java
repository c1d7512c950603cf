package org.quasipotential.dynamics;

import java.util.Arrays;
import org.quasipotential.model.Model;
import org.quasipotential.numerics.Matrices;

/**
 * The linearised flow across a periodic orbit. In a frame E(t) that is normal to the orbit and
 * carried along without twist, an offset obeys ξ′ = Aξ with A = EᵀJE, and its covariance obeys the
 * periodic Lyapunov equation C′ = AC + CAᵀ + EᵀDE. The inverse of C solves the Riccati equation and
 * is the Hessian of U. Lengths are in units of the scale.
 */
final class Transverse {
  /** Over some time, offsets go to Φξ and covariances to ΦCΦᵀ + W. */
  private record Passage(double[] phi, double[] w) {
    Passage then(Passage next) {
      return new Passage(Matrices.product(next.phi, phi), next.carry(w));
    }

    double[] carry(double[] covariance) {
      return Matrices.plus(Matrices.congruent(phi, covariance), 1, w);
    }
  }

  private final Model model;
  private final Orbit orbit;
  private final double[] scale;
  private final int n;
  private final int m;
  private final double[][][] frames;
  private final Passage[] passages;
  private final Passage turn;
  private double logDeterminant;

  Transverse(Model model, Orbit orbit, double[] scale) {
    this.model = model;
    this.orbit = orbit;
    this.scale = scale;
    n = model.dimension();
    m = n - 1;
    int count = orbit.points().length;
    frames = new double[count + 1][][];
    passages = new Passage[count];
    frames[0] = firstFrame(tangent(0));
    for (int p = 0; p < count; p++) {
      frames[p + 1] = carried(frames[p], tangent(p), tangent((p + 1) % count));
      // Half an interval with each end's coefficients is of second order, and right when stiff.
      double half = orbit.interval(p) / 2;
      passages[p] = frozen(p, half).then(frozen(p + 1, half));
    }
    Passage whole = passages[0];
    for (int p = 1; p < count; p++) {
      whole = whole.then(passages[p]);
    }
    double[] twist = between(frames[0], Matrices.identity(n), frames[count]);
    turn = whole.then(new Passage(twist, new double[m * m]));
  }

  /** The moduli of the Floquet multipliers, the largest first. */
  double[] multipliers() {
    double product = Math.exp(logDeterminant);
    if (m == 1) {
      return new double[] {product};
    }
    double mean = Math.abs(turn.phi[0] + turn.phi[3]) / 2;
    double largest =
        mean * mean > product ? mean + Math.sqrt(mean * mean - product) : Math.sqrt(product);
    return new double[] {largest, largest > 0 ? product / largest : 0};
  }

  /** At each point of a stable orbit, the periodic solution C. */
  double[][] covariances() {
    Passage forever = turn;
    for (int doubling = 0; doubling < 24; doubling++) {
      forever = forever.then(forever);
    }
    double[][] covariances = new double[passages.length][];
    covariances[0] = forever.w;
    for (int p = 1; p < passages.length; p++) {
      covariances[p] = passages[p - 1].carry(covariances[p - 1]);
    }
    return covariances;
  }

  /** E M Eᵀ: a matrix given in the frame at a point, in all n scaled variables. */
  double[] embedded(int point, double[] matrix) {
    double[][] frame = frames[point];
    double[] full = new double[n * n];
    for (int e = 0; e < n * n; e++) {
      for (int f = 0; f < m * m; f++) {
        full[e] += frame[f / m][e / n] * matrix[f] * frame[f % m][e % n];
      }
    }
    return full;
  }

  private double[] tangent(int point) {
    double[] b = Linearisation.drift(model, orbit.points()[point]);
    for (int a = 0; a < n; a++) {
      b[a] /= scale[a];
    }
    return Matrices.unit(b);
  }

  private static double[][] firstFrame(double[] t) {
    if (t.length == 2) {
      return new double[][] {{-t[1], t[0]}};
    }
    double[] u =
        Matrices.unit(
            Math.abs(t[0]) > Math.abs(t[2])
                ? new double[] {-t[1], t[0], 0}
                : new double[] {0, -t[2], t[1]});
    double[] v = {t[1] * u[2] - t[2] * u[1], t[2] * u[0] - t[0] * u[2], t[0] * u[1] - t[1] * u[0]};
    return new double[][] {u, v};
  }

  /** The frame after the least rotation that takes one tangent to the next. */
  private static double[][] carried(double[][] frame, double[] from, double[] to) {
    double[] sum = Matrices.plus(from, 1, to);
    double[][] carried = new double[frame.length][];
    for (int f = 0; f < frame.length; f++) {
      double share = Matrices.dot(frame[f], to) / (1 + Matrices.dot(from, to));
      carried[f] = Matrices.plus(frame[f], -share, sum);
    }
    return carried;
  }

  /** Eᵀ M F. */
  private double[] between(double[][] left, double[] matrix, double[][] right) {
    double[] reduced = new double[m * m];
    for (int f = 0; f < m * m; f++) {
      reduced[f] = Matrices.dot(left[f / m], Matrices.apply(matrix, right[f % m]));
    }
    return reduced;
  }

  /** The passage over a time with the coefficients of one point: the trapezoidal rule, doubled. */
  private Passage frozen(int point, double time) {
    double[] x = orbit.points()[point % passages.length];
    double[] jacobian = Matrices.scaled(Linearisation.jacobianOrMean(model, x, scale), scale);
    double[] diffusion = new double[n * n];
    model.diffusion(x, diffusion);
    Arrays.setAll(diffusion, e -> diffusion[e] / (scale[e / n] * scale[e % n]));
    double[] a = between(frames[point], jacobian, frames[point]);
    double[] d = between(frames[point], diffusion, frames[point]);
    logDeterminant += time * (m == 1 ? a[0] : a[0] + a[3]);
    int doublings = Math.max(0, Math.min(80, 8 + Math.getExponent(time * Matrices.largest(a))));
    double step = Math.scalb(time, -doublings);
    double[] half = Matrices.times(step / 2, a);
    double[] identity = Matrices.identity(m);
    double[] back = Matrices.inverse(Matrices.plus(identity, -1, half));
    Passage passage =
        new Passage(
            Matrices.product(back, Matrices.plus(identity, 1, half)),
            Matrices.times(step, Matrices.congruent(back, d)));
    for (int doubling = 0; doubling < doublings; doubling++) {
      passage = passage.then(passage);
    }
    return passage;
  }
}
