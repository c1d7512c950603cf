package org.quasipotential.action;

import static org.quasipotential.action.Element.NODES;
import static org.quasipotential.action.Element.POINTS;

import java.util.Arrays;
import org.quasipotential.dynamics.Equilibrium;
import org.quasipotential.numerics.Matrices;

/**
 * The action of paths from an attractor to a gate: S = V₀(start) + Σ h·w·L(y, ẏ) + V₁(end), summed
 * over the Gauss points, with h an element's duration and w a point's weight.
 *
 * <p>Between elements that last far longer than the flow takes, a path could jump unseen by the
 * Gauss points. So it pays for its {@link Path#swing}, which is 0 once it is resolved.
 *
 * @param toll twice what a swing of 1 costs
 */
record Action(Phase phase, End start, End finish, double toll) {
  /** The {@link Tethered#leash}es. Only an amount that has grown severalfold feels the first. */
  private static final double START_LEASH = 5;

  private static final double GATE_LEASH = 0.3;

  /**
   * A path with its action, which is NaN if it has none.
   *
   * @param path with the momenta that belong to its velocities
   * @param gradient by the path's unknowns
   * @param parts the share of each Gauss point
   * @param before V₀
   * @param after V₁
   * @param slack what the {@link Phase}'s added noise saves, to first order
   */
  record Value(
      Path path,
      double total,
      double[] gradient,
      double[] parts,
      double before,
      double after,
      double slack) {
    static Value none(Path path) {
      return new Value(path, Double.NaN, new double[0], new double[0], 0, 0, 0);
    }

    /** The action up to each knot. */
    double[] climbed() {
      double[] sums = new double[path.elements() + 1];
      sums[0] = before;
      for (int e = 0; e < path.elements(); e++) {
        sums[e + 1] = sums[e] + Arrays.stream(parts, POINTS * e, POINTS * (e + 1)).sum();
      }
      return sums;
    }
  }

  /** The action as Newton's method should see it near a path, whose action is about the barrier. */
  Action near(Path path, double barrier) {
    End held =
        finish.set() instanceof Equilibrium
            ? new Tethered(phase.chart, finish, GATE_LEASH, barrier)
            : finish;
    return new Action(phase, start.near(path.knot(0)), held, 30 * barrier);
  }

  /** The same with the amounts at a path's start held near their equilibrium, until it settles. */
  Action leashed(double barrier) {
    return start.set() instanceof Equilibrium && phase.chart.hasLogarithms()
        ? new Action(phase, new Tethered(phase.chart, start, START_LEASH, barrier), finish, toll)
        : this;
  }

  Value of(Path path) {
    int n = path.n();
    int last = path.elements();
    double[] gradient = new double[path.unknowns().length];
    double[][] momenta = new double[POINTS * last][];
    double[] parts = new double[momenta.length];
    double[] y = new double[n];
    double[] v = new double[n];
    double sum = 0;
    double slack = 0;
    for (int k = 0; k < momenta.length; k++) {
      int e = k / POINTS;
      int g = k % POINTS;
      double h = path.duration(e);
      double w = Element.WEIGHT[g];
      double[] q = path.momenta()[k].clone();
      double[] anchor = path.anchors()[k];
      path.combine(e, Element.VALUE[g], y);
      path.combine(e, Element.SLOPE[g], v);
      for (int i = 0; i < n; i++) {
        v[i] /= h;
      }
      double lagrangian = phase.moveTo(y) ? phase.lagrangian(v, q, anchor) : Double.NaN;
      if (!Double.isFinite(lagrangian)) {
        return Value.none(path);
      }
      phase.gradient(q, anchor);
      for (int a = 0; a < NODES; a++) {
        for (int i = 0, at = path.node(e, a); i < n; i++) {
          gradient[at + i] +=
              w * (Element.SLOPE[g][a] * q[i] - h * Element.VALUE[g][a] * phase.hy[i]);
        }
      }
      gradient[path.clock(e)] += h * w * (lagrangian - Matrices.dot(q, v));
      momenta[k] = q;
      parts[k] = h * w * lagrangian;
      sum += parts[k];
      slack += h * w * phase.slack(q, anchor);
    }
    for (int e = 0; e < last; e++) {
      double[] swing = path.swing(e);
      double paid = toll * Matrices.dot(swing, swing) / 2;
      parts[POINTS * e] += paid;
      sum += paid;
      for (int a = 0; a < NODES && paid > 0; a++) {
        for (int i = 0, at = path.node(e, a); i < n; i++) {
          gradient[at + i] += toll * Element.QUARTIC[a] * swing[i];
        }
      }
    }
    End.Local first = start.at(path.knot(0));
    End.Local second = finish.at(path.knot(last));
    for (int i = 0; i < n; i++) {
      gradient[i] += first.gradient()[i];
      gradient[path.node(last, 0) + i] += second.gradient()[i];
    }
    double total = Matrices.finite(gradient) ? first.cost() + sum + second.cost() : Double.NaN;
    Path solved = new Path(n, path.knots(), path.unknowns(), momenta, path.anchors());
    return new Value(solved, total, gradient, parts, first.cost(), second.cost(), slack);
  }
}
