package org.quasipotential.dynamics;

import java.util.Arrays;
import org.quasipotential.model.Model;
import org.quasipotential.numerics.Matrices;
import org.quasipotential.numerics.Spectrum;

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
      return w.length == 0 ? w : Matrices.plus(Matrices.congruent(phi, covariance), 1, w);
    }
  }

  /** A = EᵀJE and EᵀDE at a point. */
  private record Rates(double[] a, double[] d) {}

  private final Model model;
  private final double[] ones;
  private final Orbit orbit;
  private final double[] scale;
  private final boolean noisy;
  private final int n;
  private final int m;
  private final double[][][] frames;
  private final Passage[] passages;
  private final Passage turn;
  private double logDeterminant;

  /** Without {@code noisy} it gives only the multipliers, and is quicker. */
  Transverse(Model model, Orbit orbit, double[] scale, boolean noisy) {
    this.noisy = noisy;
    this.model = model;
    this.orbit = orbit;
    this.scale = scale;
    n = model.dimension();
    m = n - 1;
    ones = new double[m];
    Arrays.fill(ones, 1);
    int count = orbit.points().length;
    frames = new double[noisy ? count : 0][][];
    passages = new Passage[frames.length];
    double[][] first = firstFrame(tangent(0));
    double[][] frame = first;
    Passage whole = new Passage(Matrices.identity(m), new double[noisy ? m * m : 0]);
    Rates here = rates(0, frame);
    for (int p = 0; p < count; p++) {
      double[][] next = carried(frame, tangent(p), tangent((p + 1) % count));
      Rates there = rates((p + 1) % count, next);
      // Half an interval with each end's coefficients is of second order, and right when stiff.
      double half = orbit.interval(p) / 2;
      Passage passage = frozen(here, half).then(frozen(there, half));
      if (noisy) {
        frames[p] = frame;
        passages[p] = passage;
      }
      whole = whole.then(passage);
      frame = next;
      here = there;
    }
    double[] twist = between(first, Matrices.identity(n), frame);
    turn = whole.then(new Passage(twist, new double[whole.w.length]));
  }

  /** The moduli of the Floquet multipliers, the largest first. */
  double[] multipliers() {
    double[] moduli = new double[m];
    if (m > 1 && Matrices.finite(turn.phi)) {
      Spectrum spectrum = Spectrum.of(turn.phi);
      Arrays.setAll(moduli, e -> -Math.hypot(spectrum.real()[e], spectrum.imaginary()[e]));
      Arrays.sort(moduli);
      Arrays.setAll(moduli, e -> -moduli[e]);
    } else if (m > 1) {
      Arrays.fill(moduli, Double.NaN);
    }
    // Their product is known far better than the least of them.
    if (m == 1 || (m == 2 && moduli[0] > 0)) {
      moduli[m - 1] = Math.exp(logDeterminant) / (m == 1 ? 1 : moduli[0]);
    }
    return moduli;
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
    for (int f = 0; f < m; f++) {
      double[] row = new double[n];
      for (int g = 0; g < m; g++) {
        row = Matrices.plus(row, matrix[f * m + g], frame[g]);
      }
      for (int e = 0; e < n * n; e++) {
        full[e] += frame[f][e / n] * row[e % n];
      }
    }
    return full;
  }

  double[] tangent(int point) {
    double[] b = Linearisation.drift(model, orbit.points()[point]);
    for (int a = 0; a < n; a++) {
      b[a] /= scale[a];
    }
    return Matrices.unit(b);
  }

  /** The other columns of the reflection that takes an axis to the tangent. */
  private static double[][] firstFrame(double[] t) {
    int n = t.length;
    double[] mirror = t.clone();
    mirror[0] += t[0] < 0 ? -1 : 1;
    double[][] frame = new double[n - 1][];
    for (int f = 1; f < n; f++) {
      frame[f - 1] = Matrices.times(-mirror[f] / Math.abs(mirror[0]), mirror);
      frame[f - 1][f] += 1;
    }
    return frame;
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
    for (int c = 0; c < m; c++) {
      double[] image = Matrices.apply(matrix, right[c]);
      for (int r = 0; r < m; r++) {
        reduced[r * m + c] = Matrices.dot(left[r], image);
      }
    }
    return reduced;
  }

  private Rates rates(int point, double[][] frame) {
    double[] x = orbit.points()[point];
    double[] jacobian = Matrices.scaled(Linearisation.jacobianOrMean(model, x, scale), scale);
    double[] d = new double[noisy ? n * n : 0];
    if (noisy) {
      model.diffusion(x, d);
      d = between(frame, Matrices.weighted(d, scale, -1), frame);
    }
    return new Rates(between(frame, jacobian, frame), d);
  }

  /** The passage over a time with the coefficients of one point: the trapezoidal rule, doubled. */
  private Passage frozen(Rates rates, double time) {
    logDeterminant += time * Matrices.trace(rates.a);
    int halvings = (n <= 3 ? 8 : 3) + Math.getExponent(time * Matrices.largest(rates.a));
    int doublings = Math.max(0, Math.min(80, halvings));
    double step = Math.scalb(time, -doublings);
    double[] identity = Matrices.identity(m);
    double[] back = Dynamics.factors(Matrices.plus(identity, -step / 2, rates.a), ones).inverse();
    Passage passage =
        new Passage(
            Matrices.plus(Matrices.times(2, back), -1, identity),
            noisy ? Matrices.times(step, Matrices.congruent(back, rates.d)) : rates.d);
    for (int doubling = 0; doubling < doublings; doubling++) {
      passage = passage.then(passage);
    }
    return passage;
  }
}
