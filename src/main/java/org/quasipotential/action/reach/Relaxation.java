package org.quasipotential.action.reach;

import static org.quasipotential.action.reach.Radau.STAGES;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.quasipotential.action.reach.Lagrangian.Expansion;
import org.quasipotential.numerics.Matrices;

/**
 * Newton's method for the least of Q(z₀) + Σ h·w·L(z, ż) over the nodes of a path whose end is held
 * to f(z) = y. Q is the origin's quadratic. Every step lowers the action, and a stationary path
 * that is no minimum is left. For one thread.
 */
final class Relaxation {
  /** The shares of H_zz that are tried in turn, until the second variation is definite. */
  private static final double[] TRUST = {1, 0.97, 0.85, 0.55, 0};

  private static final int ITERATIONS = 40;

  /** A path with its action, of which the faint noise took off a part. */
  private record Trial(Ascent path, double action, double faint) {}

  private final int n;
  private final Origin origin;
  private final Target target;
  private final Lagrangian lagrangian;
  private final Elimination elimination;
  private final List<Expansion> nodes = new ArrayList<>();
  private final double[] z;
  private final double[] v;
  private final double[] pi;
  private final double[] centre;
  private double[] centres = {};
  private float[][] tangents = {};
  private double[] y = {};
  private double tolerance;
  private long work;

  Relaxation(Origin origin, Target target) {
    this.origin = origin;
    this.target = target;
    n = origin.chart().dimension();
    lagrangian = origin.lagrangian();
    elimination = new Elimination(n);
    z = new double[n];
    v = new double[n];
    pi = new double[n];
    centre = new double[n];
  }

  /** The elements that have been factored so far. */
  long work() {
    return work;
  }

  /** The minimum that a path which ends at y leads down to, or null. The path is used up. */
  @Nullable Arrival relax(Ascent guess, double[] y, double[] slope, double tolerance) {
    this.y = y;
    this.tolerance = tolerance;
    centres = guess.momenta().clone();
    Trial now = weigh(guess);
    double[] mu = slope;
    boolean kicked = false;
    int doubt = 0;
    for (int iteration = 0; iteration < ITERATIONS && Double.isFinite(now.action); iteration++) {
      Ascent path = now.path;
      double[] gradient = gradient(path);
      if (gradient == null) {
        return null;
      }
      double[] start = origin.hessian(path.point(0));
      double[] end = path.point(path.last());
      double[][] slopes = target.slopes(end);
      double[] bend = target.bend(end, slopes, mu);
      Hold hold = null;
      for (doubt = doubt > 2 ? doubt - 2 : 0; doubt < TRUST.length; doubt++) {
        work += path.elements();
        if (elimination.factor(path.steps(), start, nodes, TRUST[doubt])
            && (hold = Hold.of(elimination, slopes, bend, TRUST[doubt])) != null) {
          break;
        }
      }
      if (hold == null) {
        return null;
      }
      double[] step = gradient.clone();
      mu = solve(hold, step);
      tangents = tangents(hold, step.length);
      double gain = Matrices.dot(gradient, step) / 2;
      boolean level = gain < tolerance;
      Trial next = level ? null : search(now, step, gain, doubt > 0);
      if (next == null && doubt > 0 && !kicked) {
        kicked = true;
        next = kick(now, hold, bend);
      }
      if (next == null && gain > 30 * tolerance) {
        return null;
      } else if (next == null && now.faint < 10 * tolerance) {
        Ascent last = level && doubt == 0 ? moved(path, -1, step) : null;
        double value = origin.height() + now.action + now.faint - (last == null ? 0 : gain);
        return new Arrival(
            origin, last == null ? path : last, tangents, y, value, mu, hold.hessian());
      }
      now = next == null ? now : next;
      if (next == null || (now.faint > 3 * tolerance && gain < 10 * now.faint)) {
        centres = now.path.momenta().clone();
        now = weigh(now.path);
      }
    }
    return null;
  }

  /** The action of a path, whose momenta are brought up to date. */
  private Trial weigh(Ascent path) {
    double action = origin.cost(path.point(0), pi);
    double faint = 0;
    for (int node = 1; node <= path.last() && Double.isFinite(action); node++) {
      int e = (node - 1) / STAGES;
      int k = node - STAGES * e;
      double weight = path.steps()[e] * Radau.WEIGHTS[k];
      load(path, node);
      System.arraycopy(centres, node * n, centre, 0, n);
      path.velocity(e, k, v);
      action += weight * lagrangian.at(z, v, pi, centre, tolerance / (weight * path.last()));
      faint += weight * lagrangian.faintCost();
      System.arraycopy(pi, 0, path.momenta(), node * n, n);
    }
    return new Trial(path, action, faint);
  }

  /** The action's gradient, or null if it has none. It also expands L at each node. */
  private double @Nullable [] gradient(Ascent path) {
    double[] gradient = new double[path.z().length];
    origin.cost(path.point(0), gradient);
    while (nodes.size() <= path.last()) {
      nodes.add(new Expansion(n));
    }
    for (int node = 1; node <= path.last(); node++) {
      int e = (node - 1) / STAGES;
      int k = node - STAGES * e;
      load(path, node);
      Expansion expansion = nodes.get(node);
      if (!lagrangian.expand(z, pi, expansion)) {
        return null;
      }
      for (int i = 0; i < n; i++) {
        for (int j = 0; j <= STAGES; j++) {
          gradient[(STAGES * e + j) * n + i] += Radau.WEIGHTS[k] * Radau.SLOPES[k][j] * pi[i];
        }
        gradient[node * n + i] -= path.steps()[e] * Radau.WEIGHTS[k] * expansion.hz[i];
      }
    }
    return gradient;
  }

  /** Multiplies by the inverse of the second variation, with y held, and returns the multiplier. */
  private double[] solve(Hold hold, double[] b) {
    elimination.forward(b);
    double[] end = Arrays.copyOfRange(b, b.length - n, b.length);
    double[] mu = hold.solve(end);
    System.arraycopy(end, 0, b, b.length - n, n);
    elimination.back(b);
    return mu;
  }

  private float[][] tangents(Hold hold, int size) {
    float[][] all = new float[y.length][size];
    for (int a = 0; a < y.length; a++) {
      double[] tangent = new double[size];
      System.arraycopy(hold.tangent(a), 0, tangent, size - n, n);
      elimination.back(tangent);
      for (int i = 0; i < size; i++) {
        all[a][i] = (float) tangent[i];
      }
    }
    return all;
  }

  /** A lower path against the step, or null. A step that was made too stiff is also lengthened. */
  private @Nullable Trial search(Trial now, double[] step, double gain, boolean stiff) {
    for (double share = 1; share > 1e-3; share /= 2.5) {
      Trial trial = tried(now, -share, step);
      if (trial != null && trial.action < now.action - 0.2 * share * gain) {
        for (double longer = 2; stiff && share == 1 && longer < 100; longer *= 2) {
          Trial further = tried(now, -longer, step);
          if (further == null || !(further.action < trial.action)) {
            break;
          }
          trial = further;
        }
        return trial;
      }
    }
    return null;
  }

  /**
   * A lower path beside a stationary one that is no minimum, or null. The way down is the mode that
   * the distrusted terms excite most, which the power method finds.
   */
  private @Nullable Trial kick(Trial now, Hold hold, double[] bend) {
    Ascent path = now.path;
    SplittableRandom random = new SplittableRandom(1);
    double[] mode = new double[path.z().length];
    Arrays.setAll(mode, i -> random.nextDouble(-0.5, 1) * target.lengths()[i % n]);
    for (int round = 0; round < 6; round++) {
      double[] force = new double[mode.length];
      for (int node = 1; node <= path.last(); node++) {
        int e = (node - 1) / STAGES;
        double weight = path.steps()[e] * Radau.WEIGHTS[node - STAGES * e];
        System.arraycopy(mode, node * n, z, 0, n);
        Matrices.apply(nodes.get(node).hzz, z, v);
        Matrices.apply(bend, z, pi);
        for (int i = 0; i < n; i++) {
          force[node * n + i] = weight * v[i] + (node == path.last() ? pi[i] : 0);
        }
      }
      mode = force.clone();
      solve(hold, mode);
      mode = Matrices.times(Math.sqrt(100 * tolerance / Matrices.dot(force, mode)), mode);
    }
    Trial best = now;
    for (double length = 1; length < 1e3; length *= 3) {
      for (int side = -1; side < 2; side += 2) {
        Trial trial = tried(now, side * length, mode);
        best = trial != null && trial.action < best.action ? trial : best;
      }
    }
    return best.action < now.action - tolerance ? best : null;
  }

  private @Nullable Trial tried(Trial now, double factor, double[] step) {
    Ascent moved = moved(now.path, factor, step);
    return moved == null ? null : weigh(moved);
  }

  private @Nullable Ascent moved(Ascent path, double factor, double[] step) {
    Ascent moved =
        new Ascent(n, path.steps(), Matrices.plus(path.z(), factor, step), path.momenta().clone());
    return target.move(moved, tangents, y) ? moved : null;
  }

  private void load(Ascent path, int node) {
    System.arraycopy(path.z(), node * n, z, 0, n);
    System.arraycopy(path.momenta(), node * n, pi, 0, n);
  }
}
