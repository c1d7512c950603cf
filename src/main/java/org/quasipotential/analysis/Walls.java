package org.quasipotential.analysis;

import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Comparator;
import org.quasipotential.dynamics.Attractor;
import org.quasipotential.dynamics.Poles;
import org.quasipotential.dynamics.Poles.Pole;
import org.quasipotential.model.Box;
import org.quasipotential.model.Model;
import org.quasipotential.numerics.Cholesky;
import org.quasipotential.numerics.Matrices;

/** Keeps a box to where the model is defined, as a population's is above 0. */
final class Walls {
  /** A box goes this share of the way to a pole of the drift. */
  private static final double TOWARD_POLE = 0.9;

  private Walls() {}

  /** Whether there is a state at x, the drift is finite, and the noise finite and of full rank. */
  static boolean allow(Model model, double[] x) {
    double[] b = new double[x.length];
    model.drift(x, b);
    return Matrices.finite(b) && model.space().admits(x) && isNoisy(model, x);
  }

  /** Whether the noise at x is finite, and moves every combination of the variables. */
  static boolean isNoisy(Model model, double[] x) {
    int n = x.length;
    double[] d = new double[n * n];
    model.diffusion(x, d);
    double[] correlation = new double[n * n];
    Arrays.setAll(
        correlation, e -> d[e] / Math.sqrt(d[e / n * (n + 1)]) / Math.sqrt(d[e % n * (n + 1)]));
    Cholesky factor = Cholesky.of(correlation);
    return Matrices.finite(correlation)
        && factor.definite()
        && factor.logDeterminant() > Math.log(1e-12);
  }

  /**
   * The box with each face moved in to where the model ends, on the line to it from the attractor.
   * A face is also moved to 0 if the noise vanishes there, or the model ends beyond it at a corner.
   * It stays short of a pole.
   */
  static Box clip(Model model, Box box, Attractor attractor) {
    double[] inside = attractor.point();
    double[][] bounds = {box.min(), box.max()};
    for (int face = 0; face < 2 * inside.length; face++) {
      int a = face / 2;
      double[] bound = bounds[face % 2];
      bound[a] = shortOfPole(model, attractor, a, bound[a]);
      boolean spansZero = inside[a] != 0 && bound[a] * inside[a] <= 0;
      if (spansZero && endsAtZero(model, box, inside, a, bound[a])) {
        bound[a] = 0;
      } else {
        bound[a] = reach(model, inside, a, bound[a]);
      }
    }
    return new Box(bounds[0], bounds[1]);
  }

  /** The bound, or a round number well short of the first pole on the way to it. */
  private static double shortOfPole(Model model, Attractor attractor, int a, double bound) {
    double[] from =
        Arrays.stream(attractor.points())
            .min(Comparator.comparingDouble(x -> Math.abs(bound - x[a])))
            .orElseThrow();
    Pole pole = Poles.first(model, from, a, from[a] + (bound - from[a]) / TOWARD_POLE).orElse(null);
    if (pole == null) {
      return bound;
    }
    double way = TOWARD_POLE * (pole.coordinate() - from[a]);
    return Boxes.rounded(
        from[a] + way, Math.abs(way), way > 0 ? RoundingMode.FLOOR : RoundingMode.CEILING);
  }

  private static boolean endsAtZero(Model model, Box box, double[] inside, int a, double bound) {
    boolean ends =
        !allow(model, with(inside, a, 0)) || !allow(model, with(inside, a, 1e-9 * bound));
    for (int corner = 0; corner < 1 << inside.length && !ends; corner++) {
      double[] x = inside.clone();
      for (int c = 0; c < x.length; c++) {
        double face = (corner >> c & 1) == 0 ? box.min(c) : box.max(c);
        x[c] = face * inside[c] < 0 ? 1e-6 * inside[c] : face;
      }
      ends = !allow(model, with(x, a, bound)) && allow(model, with(x, a, 1e-6 * inside[a]));
    }
    return ends;
  }

  /**
   * How far the model is defined along an axis toward a bound, keeping a little short of its end.
   */
  private static double reach(Model model, double[] inside, int a, double bound) {
    double good = 0;
    for (double step = 1.0 / 32; step > 1e-9 && good < 1; ) {
      double x = inside[a] + (good + step) * (bound - inside[a]);
      if (allow(model, with(inside, a, x))) {
        good += step;
      } else {
        step /= 2;
      }
    }
    return good >= 1 ? bound : inside[a] + good * (1 - 1e-6) * (bound - inside[a]);
  }

  private static double[] with(double[] x, int axis, double value) {
    double[] moved = x.clone();
    moved[axis] = value;
    return moved;
  }
}
