package org.quasipotential.action;

import static org.quasipotential.action.Element.POINTS;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.quasipotential.action.Action.Value;
import org.quasipotential.action.Riccati.Terms;
import org.quasipotential.numerics.Lu;
import org.quasipotential.numerics.Matrices;
import org.quasipotential.numerics.Spectrum;

/**
 * The Gaussian fluctuations about a path from an equilibrium to a saddle. The density is C
 * exp(−U/ε), and the chance of crossing over is √(ε/2π) K exp(−V/ε), where V is the cost of
 * reaching the saddle. With B = H_qy and D = H_qq, the Hessians M of U and W of −V both obey
 *
 * <pre>Ṁ = −(MB + BᵀM + MDM + H_yy),
 * d ln C/dt = −tr B − ½ tr DM + H₁,  d ln K/dt = −½ tr DW − H₁,</pre>
 *
 * where H₁ is Itô's term for the chart's bend. M is followed forward from the attractor and W
 * backward from the saddle, in which directions they are stable. M is huge across a stiff valley,
 * so it is held as G = (M + Z)⁻¹, with a diagonal Z that grows whenever G would blow up.
 */
final class Fluctuations {
  /** The share of the action that is left where K is taken to be 1/√(2V). */
  private static final double LAST = 2e-10;

  private static final int MOST_SHIFTS = 8;

  /**
   * The flux through a point of the path.
   *
   * @param prefactor 2π √det′(M − W) / (CK|ẏ|), where det′ leaves out the direction of the path
   * @param firmness the least curvature of U + V across the path, relative to that of U
   */
  record Meeting(double prefactor, double firmness) {}

  private final Phase phase;
  private final Value value;
  private final Path path;
  private final Curve polygon;
  private final Runnable pulse;
  private final int n;
  private final double[] shift;

  Fluctuations(Phase phase, Value value, Runnable pulse) {
    this.phase = phase;
    this.value = value;
    this.pulse = pulse;
    path = value.path();
    polygon = path.polygon();
    n = phase.n;
    shift = new double[n];
  }

  /** The flux at two knots, an earlier and a later; none if the equations could not be solved. */
  Meeting[] meetings(RestEnd start, int early, int late) {
    Riccati closest = chance(late, LAST);
    Riccati later = closest != null ? closest : chance(late, 100 * LAST);
    Riccati earlier = back(later, late, early);
    if (later == null || earlier == null) {
      return new Meeting[0];
    }
    Meeting[] meetings = new Meeting[2];
    Riccati state = new Riccati(start.covariance(), 0);
    for (int e = 0; e < late; e++) {
      meetings[0] = e == early ? meet(state, earlier, early) : meetings[0];
      state = advance(state, e);
      if (state == null) {
        return new Meeting[0];
      }
    }
    meetings[1] = meet(state, later, late);
    return meetings;
  }

  /**
   * W and ln K at a knot. Their start is wrong by a multiple of √V, which matters by a saddle that
   * is about to vanish, so two starts are extrapolated to V = 0.
   */
  private @Nullable Riccati chance(int knot, double share) {
    double[] left = new double[path.elements() + 1];
    left[path.elements()] = value.after();
    for (int e = path.elements() - 1; e >= 0; e--) {
      left[e] = left[e + 1] + Arrays.stream(value.parts(), POINTS * e, POINTS * (e + 1)).sum();
    }
    int[] starts = new int[3];
    double level = share * value.total();
    for (int k = 0, e = path.elements() - 1; k < 3; level = 30 * left[e], k++) {
      while (e > knot && left[e] < level) {
        e--;
      }
      starts[k] = e;
    }
    Riccati near = back(last(starts[0], left[starts[0]]), starts[0], starts[2]);
    Riccati far = back(last(starts[1], left[starts[1]]), starts[1], starts[2]);
    if (near == null || far == null) {
      return null;
    }
    double beyond = 1 / (Math.sqrt(left[starts[1]] / left[starts[0]]) - 1);
    double correction = beyond * (near.log() - far.log());
    Riccati limit =
        new Riccati(Matrices.between(near.x(), far.x(), -beyond), near.log() + correction);
    return Math.abs(correction) < 0.03 ? back(limit, starts[2], knot) : null;
  }

  private @Nullable Riccati back(@Nullable Riccati start, int from, int to) {
    Riccati state = start;
    for (int e = from - 1; state != null && e >= to; e--) {
      state = state.after(path.duration(e), backward(e), value.total() / 100);
    }
    return state;
  }

  /** So close to the separatrix, V is a square and the chance of crossing an error function. */
  private Riccati last(int knot, double left) {
    double[] q =
        Element.combine(Element.values(timesAbout(knot), 0), path.momenta(), firstAbout(knot));
    double[] w = new double[n * n];
    Arrays.setAll(w, e -> -q[e / n] * q[e % n] / (2 * left));
    return new Riccati(w, -Math.log(2 * left) / 2);
  }

  /** G and ln(C √det G) after an element. */
  private @Nullable Riccati advance(Riccati from, int element) {
    Riccati state = from;
    for (int tries = 0; tries <= MOST_SHIFTS; tries++) {
      Riccati next = state.after(path.duration(element), forward(element), 1e-4 / value.total());
      double[] added = new double[n * n];
      boolean fits = next != null;
      for (int i = 0; i < n; i++) {
        double variance = state.x()[i * n + i];
        double later = next == null ? Double.NaN : next.x()[i * n + i];
        boolean tame = later > 0 && (later < 1.5 * variance || later * value.total() < 0.1);
        added[i * n + i] =
            tame ? 0 : Math.max(2 * shift[i], Math.min(1 / Math.abs(variance), 10 * value.total()));
        fits &= tame || (tries >= 2 && later > 0);
      }
      if (fits) {
        return next;
      }
      Lu lu = Lu.of(Matrices.plus(Matrices.identity(n), 1, Matrices.product(state.x(), added)));
      state =
          new Riccati(
              Matrices.symmetric(lu.solveMatrix(state.x())), state.log() - lu.logDeterminant() / 2);
      Arrays.setAll(shift, i -> shift[i] + added[i * n + i]);
    }
    return null;
  }

  private Terms[] forward(int element) {
    Terms[] terms = new Terms[POINTS];
    for (int g = 0; g < POINTS; g++) {
      double c = expand(POINTS * element + g);
      double[] b = phase.hqy;
      double[] d = phase.hqq.clone();
      double[] a = new double[n * n];
      double[] p = new double[n * n];
      for (int i = 0; i < n; i++) {
        for (int j = 0, e = i * n; j < n; j++, e++) {
          a[e] = b[e] - d[e] * shift[j];
          p[e] = phase.hyy[e] - shift[i] * a[e] - b[j * n + i] * shift[j];
        }
        c -= d[i * n + i] * shift[i] / 2;
      }
      terms[g] = new Terms(a, d, p, c);
    }
    return terms;
  }

  private Terms[] backward(int element) {
    Terms[] terms = new Terms[POINTS];
    for (int g = 0; g < POINTS; g++) {
      double c = expand(POINTS * (element + 1) - 1 - g);
      terms[g] = new Terms(Matrices.transpose(phase.hqy), phase.hyy.clone(), phase.hqq.clone(), c);
    }
    return terms;
  }

  /** Expands H at a Gauss point, and gives H₁. */
  private double expand(int k) {
    pulse.run();
    double[] q = path.momenta()[k];
    phase.moveTo(polygon.points()[k]);
    phase.expand(q, q);
    double ito = 0;
    for (int i = 0; i < n; i++) {
      ito -= phase.hqq[i * n + i] * q[i] * phase.chart.bend(i) / 2;
    }
    return ito;
  }

  /** M − W annuls the velocity v, so for any t, det′/|v|² = det(M − W + ttᵀ/t·v) / t·v. */
  private Meeting meet(Riccati density, Riccati chance, int knot) {
    double[] g = density.x();
    double[] v =
        Element.combine(Element.slopes(timesAbout(knot), 0), polygon.points(), firstAbout(knot));
    double[] t = Matrices.times(value.total(), v);
    double along = Matrices.dot(t, v);
    double[] rest = new double[n * n];
    for (int e = 0; e < rest.length; e++) {
      rest[e] = t[e / n] * t[e % n] / along - chance.x()[e] - (e / n == e % n ? shift[e / n] : 0);
    }
    double[] relative = Matrices.plus(Matrices.identity(n), 1, Matrices.product(g, rest));
    Lu lu = Lu.of(relative);
    double log = (lu.logDeterminant() - Math.log(along)) / 2 - density.log() - chance.log();
    return new Meeting(2 * Math.PI * Math.exp(log), lu.sign() * Spectrum.of(relative).slowest());
  }

  private int firstAbout(int knot) {
    return POINTS * knot - 3;
  }

  /** The times of the six Gauss points about an inner knot, from it. */
  private double[] timesAbout(int knot) {
    double time = path.knots()[knot];
    return Arrays.stream(polygon.times(), firstAbout(knot), firstAbout(knot) + 6)
        .map(t -> t - time)
        .toArray();
  }
}
