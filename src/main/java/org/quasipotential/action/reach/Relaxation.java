package org.quasipotential.action.reach;

import static org.quasipotential.action.reach.Radau.STAGES;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.quasipotential.action.reach.Lagrangian.Expansion;
import org.quasipotential.numerics.Matrices;

/**
 * Newton's method for the least of Q(x₀) + Σ h·w·L(x, ẋ) over the nodes of a path whose end is held
 * to f(x) = y. Q is the origin's quadratic. Every step lowers the action, and a stationary path
 * that is no minimum is left. For one thread.
 */
final class Relaxation {
  /** The shares of H_xx that are tried in turn, until the second variation is definite. */
  private static final double[] TRUST = {1, 0.97, 0.85, 0.55, 0};

  /**
   * While a path strays from the flow of the variables with no noise, the faint noise is this much
   * stronger. Steps can then be long, though they follow that flow to first order only.
   */
  private static final double SOFT = 150;

  private static final int ITERATIONS = 30;

  /** A path with its action, of which the faint noise took off a part. */
  private record Trial(Ascent path, double action, double faint) {}

  private final int n;
  private final Origin origin;
  private final Target target;
  private final Pacing pacing;
  private final Lagrangian lagrangian;
  private final Elimination elimination;
  private final List<Expansion> nodes = new ArrayList<>();
  private final double[] x;
  private final double[] v;
  private final double[] p;
  private final double[] centre;
  private double[] centres = {};
  private float[][] tangents = {};
  private double[] y = {};
  private double tolerance;
  private @Nullable Arrival unfinished;
  private long work;
  private long rounds;
  private long lastRound = Long.MAX_VALUE;

  Relaxation(Origin origin, Target target, Pacing pacing) {
    this.pacing = pacing;
    this.origin = origin;
    this.target = target;
    n = origin.model().dimension();
    lagrangian = origin.lagrangian();
    elimination = new Elimination(n);
    x = new double[n];
    v = new double[n];
    p = new double[n];
    centre = new double[n];
  }

  /** The elements that have been factored so far. */
  long work() {
    return work;
  }

  /** The second variations that have been factored so far. */
  long rounds() {
    return rounds;
  }

  /** Gives up, until further notice, once {@link #rounds} has passed a count. */
  void limit(long count) {
    lastRound = count;
  }

  /** How far the last relaxation got, or null if it did not start. */
  @Nullable Arrival unfinished() {
    return unfinished;
  }

  /**
   * The minimum that a path which ends at y leads down to, or null. The path is used up.
   *
   * @param slope a guess of ∇W
   * @param allowed the error of the action
   * @param worst a guess with a higher action is not worth the work
   * @param ceiling once W is sure to be above it, the path is returned as it is
   */
  @Nullable Arrival relax(
      Ascent guess, double[] y, double[] slope, double allowed, double worst, double ceiling) {
    this.y = y;
    unfinished = null;
    tolerance = allowed / 10;
    lagrangian.soften(SOFT);
    Trial now = centred(guess);
    boolean soft = now.faint > 10 * allowed;
    if (!soft && now.faint > tolerance / 100) {
      lagrangian.soften(1);
      now = weigh(guess);
    }
    lagrangian.soften(soft ? SOFT : 1);
    double[] mu = slope;
    boolean kicked = false;
    int doubt = 0;
    double gain = Double.POSITIVE_INFINITY;
    for (int iteration = 0; iteration < ITERATIONS && rounds < lastRound; iteration++) {
      Ascent path = now.path;
      if (!(now.action < (iteration == 0 ? worst : Double.POSITIVE_INFINITY))
          || path.elements() > Pacing.MOST) {
        return null;
      }
      double[] gradient = gradient(path);
      if (!expand(path)) {
        return null;
      }
      double[] start = restrained(path, 0.3 * allowed + Math.min(gain / 2, 150 * allowed));
      double[] end = path.point(path.last());
      double[][] slopes = target.slopes(end);
      double[] bend = target.bend(end, mu);
      Hold hold = null;
      for (doubt = doubt > 2 ? doubt - 2 : 0; doubt < TRUST.length; doubt++) {
        work += path.elements();
        rounds++;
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
      gain = Matrices.dot(gradient, step) / 2;
      unfinished =
          new Arrival(
              origin,
              path,
              tangents,
              y,
              origin.height() + now.action + now.faint,
              mu,
              hold.hessian());
      double least = origin.height() + now.action - 4 * gain - 3 * allowed;
      if (doubt == 0
          && iteration > 0
          && least > ceiling
          && least - 3 * pacing.error(path) > ceiling) {
        return unfinished;
      }
      boolean level = gain < tolerance;
      Trial next = level ? null : search(now, hold, step, gain, doubt > 0);
      if (next == null && doubt > 0 && !kicked) {
        kicked = true;
        next = kick(now, hold, bend);
      }
      // Once a step gains less than the elements' errors, better elements come first.
      boolean stalled = next == null || (iteration > 4 && now.action - next.action < tolerance);
      double worth = stalled ? 0 : 3 * (now.action - Objects.requireNonNull(next).action);
      Trial reached = next == null ? now : next;
      Ascent better = pacing.improved(reached.path, allowed, worth);
      if (soft && (stalled || Math.max(gain, reached.faint) < allowed)) {
        soft = false;
        lagrangian.soften(1);
        now = centred(better == null ? reached.path : better);
      } else if (better != null) {
        now = centred(better);
      } else if (reached.faint > 3 * tolerance && (stalled || gain < reached.faint)) {
        now = centred(reached.path);
      } else if (!stalled) {
        now = reached;
      } else if (gain > 100 * tolerance) {
        return null;
      } else {
        boolean exact = level && doubt == 0;
        Ascent last =
            exact ? target.moved(path, Matrices.times(-1, step), tangents, y, false) : null;
        double value = origin.height() + reached.action + reached.faint - (exact ? gain : 0);
        return new Arrival(
            origin, last == null ? reached.path : last, tangents, y, value, mu, hold.hessian());
      }
    }
    return null;
  }

  /** As above, from any guess and to any height. */
  @Nullable Arrival relax(Ascent guess, double[] y, double[] slope, double allowed) {
    return relax(guess, y, slope, allowed, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
  }

  /** The action of a path, with the faint noise centred on its momenta. */
  private Trial centred(Ascent path) {
    centres = path.momenta().clone();
    return weigh(path);
  }

  /** The action of a path, whose momenta are brought up to date. */
  private Trial weigh(Ascent path) {
    double action = origin.cost(path.point(0), p);
    double faint = 0;
    for (int node = 1; node <= path.last() && Double.isFinite(action); node++) {
      int e = (node - 1) / STAGES;
      int k = node - STAGES * e;
      double weight = path.steps()[e] * Radau.WEIGHTS[k];
      load(path, node);
      System.arraycopy(centres, node * n, centre, 0, n);
      path.velocity(e, k, v);
      action += weight * lagrangian.at(x, v, p, centre, tolerance / (weight * path.last()));
      faint += weight * lagrangian.faintCost();
      System.arraycopy(p, 0, path.momenta(), node * n, n);
    }
    return new Trial(path, action, faint);
  }

  private double[] gradient(Ascent path) {
    double[] gradient = new double[path.x().length];
    origin.cost(path.point(0), gradient);
    for (int node = 1; node <= path.last(); node++) {
      int e = (node - 1) / STAGES;
      int k = node - STAGES * e;
      load(path, node);
      lagrangian.force(x, p, v);
      for (int i = 0; i < n; i++) {
        for (int j = 0; j <= STAGES; j++) {
          gradient[(STAGES * e + j) * n + i] += Radau.WEIGHTS[k] * Radau.SLOPES[k][j] * p[i];
        }
        gradient[node * n + i] -= path.steps()[e] * Radau.WEIGHTS[k] * v[i];
      }
    }
    return gradient;
  }

  /** Expands L at each node, and says whether it can be. */
  private boolean expand(Ascent path) {
    while (nodes.size() <= path.last()) {
      nodes.add(new Expansion(n));
    }
    for (int node = 1; node <= path.last(); node++) {
      load(path, node);
      if (!lagrangian.expand(x, p, nodes.get(node))) {
        return false;
      }
    }
    return true;
  }

  /**
   * Adds to the expansions a cost for changing an amount by its own size for a slow time, and
   * returns Q's Hessian with the same. Steps in a rare species are otherwise all but free, and
   * wild.
   */
  private double[] restrained(Ascent path, double cost) {
    double[] start = origin.hessian(path.point(0)).clone();
    double rate = cost * origin.rates().slow();
    for (int i = 0; i < n; i++) {
      if (origin.positive()[i]) {
        start[i * n + i] += cost / (path.x()[i] * path.x()[i]);
        for (int node = 1; node <= path.last(); node++) {
          double amount = path.x()[node * n + i];
          nodes.get(node).bab[i * n + i] += rate / (amount * amount);
        }
      }
    }
    return start;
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
  private @Nullable Trial search(Trial now, Hold hold, double[] step, double gain, boolean stiff) {
    for (double share = 1; share > 1e-3; share /= 3) {
      double promised = share * (2 - share) * gain;
      Trial trial = tried(now, -share, step, true);
      if (trial != null && trial.action > now.action - promised / 2) {
        trial = lower(trial, corrected(trial, hold, step, gain));
      }
      if (trial == null || !(trial.action < now.action - promised / 2)) {
        trial = lower(trial, tried(now, -share, step, false));
      }
      if (trial != null && trial.action < now.action - promised / 10) {
        for (double longer = 2; stiff && share == 1 && longer < 100; longer *= 2) {
          Trial further = tried(now, -longer, step, true);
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
   * A path that a long step took up the side of a curved valley, let down again across that step.
   * The second variation is the one from before the step.
   */
  private @Nullable Trial corrected(Trial trial, Hold hold, double[] step, double gain) {
    double[] gradient = gradient(trial.path);
    double along = Matrices.dot(gradient, step) / (2 * gain);
    solve(hold, gradient);
    return tried(trial, -1, Matrices.plus(gradient, -along, step), false);
  }

  private static @Nullable Trial lower(@Nullable Trial one, @Nullable Trial other) {
    return other == null
            || Double.isNaN(other.action)
            || (one != null && one.action <= other.action)
        ? one
        : other;
  }

  /**
   * A lower path beside a stationary one that is no minimum, or null. The way down is the mode that
   * the distrusted terms excite most, which the power method finds.
   */
  private @Nullable Trial kick(Trial now, Hold hold, double[] bend) {
    Ascent path = now.path;
    SplittableRandom random = new SplittableRandom(1);
    double[] mode = new double[path.x().length];
    Arrays.setAll(mode, i -> random.nextDouble(-0.5, 1) * target.lengths()[i % n]);
    for (int round = 0; round < 6; round++) {
      double[] force = new double[mode.length];
      for (int node = 1; node <= path.last(); node++) {
        int e = (node - 1) / STAGES;
        double weight = path.steps()[e] * Radau.WEIGHTS[node - STAGES * e];
        System.arraycopy(mode, node * n, x, 0, n);
        Matrices.apply(nodes.get(node).hxx, x, v);
        Matrices.apply(bend, x, p);
        for (int i = 0; i < n; i++) {
          force[node * n + i] = weight * v[i] + (node == path.last() ? p[i] : 0);
        }
      }
      mode = force.clone();
      solve(hold, mode);
      mode = Matrices.times(Math.sqrt(100 * tolerance / Matrices.dot(force, mode)), mode);
    }
    Trial best = now;
    for (double length = 1; length < 1e3; length *= 3) {
      for (int side = -1; side < 2; side += 2) {
        Trial trial = tried(now, side * length, mode, true);
        best = trial != null && trial.action < best.action ? trial : best;
      }
    }
    return best.action < now.action - tolerance ? best : null;
  }

  private @Nullable Trial tried(Trial now, double factor, double[] step, boolean warp) {
    Ascent moved = target.moved(now.path, Matrices.times(factor, step), tangents, y, warp);
    return moved == null ? null : weigh(moved);
  }

  private void load(Ascent path, int node) {
    System.arraycopy(path.x(), node * n, x, 0, n);
    System.arraycopy(path.momenta(), node * n, p, 0, n);
  }
}
