package org.quasipotential.sweep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;
import org.quasipotential.dynamics.Attractors;
import org.quasipotential.dynamics.Equilibria;
import org.quasipotential.dynamics.Equilibrium;
import org.quasipotential.dynamics.Invariant;
import org.quasipotential.dynamics.Orbit;
import org.quasipotential.dynamics.Scales;
import org.quasipotential.model.Model;
import org.quasipotential.support.InputException;
import org.quasipotential.support.Progress;

/**
 * Follows an equilibrium or a stable cycle from one set of parameter values to another.
 *
 * <p>A step is taken only if the set at its middle lies halfway between those at its ends, and each
 * is close to the one before by the flow's own measure. A jump to another attractor never passes
 * however short the step, so the steps shrink onto the bifurcation, and the tests need no unit of
 * length. An equilibrium is followed also while it is unstable, since it may become stable again.
 */
final class Continuation {
  /** How far from halfway the middle may lie, as a share of the distance between the ends. */
  private static final double BEND = 0.1;

  /** A move of less than this, in scales, is none. */
  private static final double ROUNDING = 1e-7;

  private static final int MOST_STEPS = 2000;

  /**
   * How far the set was followed.
   *
   * @param set the set at the target; null if it ended before
   * @param last the parameter values at which it was last found
   */
  record End(@Nullable Invariant set, Map<String, Double> last) {}

  private final Model model;
  private final Map<String, Double> from;
  private final Map<String, Double> to;
  private final Progress progress;

  Continuation(Model model, Map<String, Double> from, Map<String, Double> to, Progress progress) {
    this.model = model;
    this.from = from;
    this.to = to;
    this.progress = progress;
  }

  End follow(Invariant start) {
    // A cycle costs far more to find than an equilibrium, and is known less exactly.
    double shortest = start instanceof Orbit ? 0x1p-9 : 0x1p-30;
    double[] scale = Scales.at(model.withParameters(from), start.point());
    Invariant set = start;
    double done = 0;
    double step = 1;
    for (int tries = 0; done < 1 && step >= shortest && tries < MOST_STEPS; tries++) {
      progress.step("Following the attractor", done);
      step = Math.min(step, 1 - done);
      Invariant middle = correct(set, done + step / 2, scale);
      Invariant end = middle == null ? null : correct(middle, done + step, scale);
      if (middle != null && end != null && isStraight(set, middle, end, scale)) {
        set = end;
        done += step;
        step *= 2;
      } else {
        step /= 2;
      }
    }
    return new End(done < 1 ? null : set, at(done));
  }

  /** Where an equilibrium that was followed all the way gains or loses its stability. */
  Map<String, Double> changeOfStability(Invariant start) {
    Invariant set = start;
    double low = 0;
    double high = 1;
    while (high - low > 1e-7) {
      double middle = (low + high) / 2;
      Invariant there = new Continuation(model, at(low), at(middle), progress).follow(set).set();
      if (there != null && there.stable() == start.stable()) {
        set = there;
        low = middle;
      } else {
        high = middle;
      }
    }
    // The digits beyond the bisection's would make 0 read as a small number.
    return at(Math.rint(high * 1e6) / 1e6);
  }

  private Map<String, Double> at(double share) {
    Map<String, Double> values = new LinkedHashMap<>(to);
    if (share < 1) {
      from.forEach(
          (name, first) ->
              values.merge(name, first, (last, same) -> first + share * (last - first)));
    }
    return values;
  }

  private @Nullable Invariant correct(Invariant guess, double share, double[] scale) {
    try {
      Model there = model.withParameters(at(share));
      if (guess instanceof Equilibrium) {
        return Equilibria.near(there, guess.point(), scale)
            .filter(found -> isLinear(there, found, guess.point(), scale))
            .orElse(null);
      }
      Invariant reached =
          Attractors.reached(there.withInit(guess.point()), new ArrayList<>(), progress);
      return reached instanceof Orbit && overlap(guess, reached, scale) ? reached : null;
    } catch (InputException e) {
      return null;
    }
  }

  /** Whether J⁻¹b(x) ≈ x − x*, so that no other equilibrium lies between x and the one found. */
  private static boolean isLinear(Model model, Equilibrium found, double[] x, double[] scale) {
    int n = x.length;
    double[] landing = found.point();
    double moved = Scales.distance(x, landing, scale);
    if (moved <= ROUNDING) {
      return true;
    }
    DMatrixRMaj b = new DMatrixRMaj(n, 1);
    model.drift(x, b.data);
    DMatrixRMaj step = new DMatrixRMaj(n, 1);
    boolean solved =
        CommonOps_DDRM.solve(DMatrixRMaj.wrap(n, n, found.jacobian().clone()), b, step);
    Arrays.setAll(landing, a -> landing[a] + step.get(a));
    return solved && Scales.distance(x, landing, scale) <= 2 * BEND * moved;
  }

  /** Whether two cycles differ by little beside their own size. */
  private static boolean overlap(Invariant one, Invariant other, double[] scale) {
    int n = scale.length;
    double[] a = extent(one);
    double[] b = extent(other);
    double size = 0;
    double moved = 0;
    for (int e = 0; e < a.length; e++) {
      size = Math.max(size, (a[n + e % n] - a[e % n]) / scale[e % n]);
      moved = Math.max(moved, Math.abs(b[e] - a[e]) / scale[e % n]);
    }
    return moved <= 2 * BEND * size;
  }

  private static boolean isStraight(
      Invariant first, Invariant middle, Invariant last, double[] scale) {
    double[] a = extent(first);
    double[] b = extent(middle);
    double[] c = extent(last);
    int n = scale.length;
    double length = 0;
    double bend = 0;
    for (int e = 0; e < a.length; e++) {
      double blur = first instanceof Orbit ? 2e-3 * (a[n + e % n] - a[e % n]) : 0;
      double slack = blur + ROUNDING * scale[e % n] + 1e-13 * Math.abs(a[e]);
      length = Math.max(length, Math.abs(c[e] - a[e]) / scale[e % n]);
      bend = Math.max(bend, (Math.abs(b[e] - (a[e] + c[e]) / 2) - slack) / scale[e % n]);
    }
    return bend <= BEND * length;
  }

  /** The least coordinates of the set, then the greatest. They do not depend on a cycle's phase. */
  private static double[] extent(Invariant set) {
    int n = set.point().length;
    double[] extent = new double[2 * n];
    Arrays.fill(extent, 0, n, Double.POSITIVE_INFINITY);
    Arrays.fill(extent, n, 2 * n, Double.NEGATIVE_INFINITY);
    for (double[] x : set.points()) {
      for (int a = 0; a < n; a++) {
        extent[a] = Math.min(extent[a], x[a]);
        extent[n + a] = Math.max(extent[n + a], x[a]);
      }
    }
    return extent;
  }
}
