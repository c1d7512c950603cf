package org.quasipotential.action;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.quasipotential.action.Action.Value;
import org.quasipotential.numerics.Matrices;

/**
 * From a guess to the nearest path of least action. It first settles on coarse elements, which
 * follow the path as it moves, while the added noise fades. Then it is polished.
 */
final class Descent {
  /** The {@link Climb#softened} share at first, and the factor by which it falls. */
  static final double SOFTEST = 1e-2;

  private static final double FADING = 0.03;
  private static final double HARDEST = 1e-14;

  /** The shares of the action that the tails keep, while settling and in the end. */
  private static final double SHORT_TAIL = 1e-4;

  private static final double LONG_TAIL = 1e-9;

  /** So many elements make a tail long, as round a weakly damped focus or orbit. */
  private static final int LONG = 200;

  /** The relative change of the action on halving every element, at which it is known. */
  private static final double TOLERANCE = 2e-7;

  /**
   * A stationary path.
   *
   * @param softness the share of added noise with which it was found
   * @param coarse the path before its elements were last halved
   */
  record Found(Value value, double softness, double error, Value coarse) {
    double total() {
      return value.total();
    }
  }

  private final Climb climb;
  private final Frontal frontal;
  private final Budget budget;
  private final int most;
  private final List<Found> unfinished = new ArrayList<>();
  private boolean blocked;

  Descent(Climb climb, Budget budget) {
    this.climb = climb;
    this.budget = budget;
    frontal = Curvature.room(climb.phase.n);
    most = Budget.mostElements(climb.phase.n);
  }

  /** The most elements that a guess may have. */
  int room() {
    return most / 3;
  }

  /** Whether a path's action has grown without bound as the added noise faded. */
  boolean blocked() {
    return blocked && unfinished.isEmpty();
  }

  /** The paths that did not settle, although their action had all but stopped changing. */
  List<Found> unfinished() {
    return unfinished;
  }

  /** The action with which a path was found. */
  Action action(Found found) {
    return climb.softened(found.softness());
  }

  /** The path to about 1e-3 of its action, unless it fails or turns out not to be wanted. */
  Optional<Found> settle(Path guess, double firstSoftness, Predicate<Value> unwanted) {
    Path path = guess;
    double softness = firstSoftness;
    double barrier = climb.estimate;
    boolean longEnough = false;
    Optional<Found> steady = Optional.empty();
    double lacking = Double.POSITIVE_INFINITY;
    for (int round = 0, patience = 0; round < 40 && !budget.spent(); round++) {
      Action action = climb.softened(softness);
      Newton.Outcome outcome =
          new Newton(action.near(path, barrier), frontal, budget).minimise(path, barrier, 1e-5, 10);
      Value value = outcome.value();
      double total = value.total();
      if (!(total > 0)) {
        break;
      }
      if (Newton.DEBUG)
        System.out.printf(
            "  settle %d soft=%.1e S=%.8g rem=%.1e slack=%.1e ends %.1e %.1e N=%d%n",
            round,
            softness,
            total,
            outcome.remainder() / total,
            value.slack() / total,
            value.before() / total,
            value.after() / total,
            path.elements());
      boolean converged = outcome.remainder() < 1e-4 * total;
      boolean hard = value.slack() < 1e-3 * total;
      double change = Math.abs(total - barrier);
      Found found =
          new Found(value, softness, 1e-2 * total + value.before() + value.after(), value);
      if (converged && unwanted.test(value)) {
        return Optional.empty();
      } else if (converged && hard && longEnough && change < 0.03 * total) {
        return Optional.of(found);
      } else if (value.slack() + outcome.remainder() < 5e-3 * total
          && change < 0.01 * total
          && found.error() < 0.1 * total) {
        steady = Optional.of(found);
      }
      if (change == 0) {
        break;
      } else if (!hard
          && (outcome.remainder() < 1e-2 * total
              || value.slack() > 0.2 * total
              || ++patience > 3)) {
        softness *= FADING;
        patience = 0;
      }
      if (softness < HARDEST) {
        blocked |= outcome.remainder() < 1e-2 * total && value.slack() > 0.3 * total;
        break;
      }
      barrier = total;
      Tails tails = new Tails(action, SHORT_TAIL);
      Path even =
          tails.remeshed(value, Math.min(room(), path.elements() * (converged ? 6 : 3) / 2 + 6));
      path = tails.extended(even, barrier, Math.min(room(), 2 * even.elements() + LONG));
      if (path.elements() > even.elements() + LONG / 2 && tails.error(value) < 0.02 * total) {
        path = even;
      }
      longEnough =
          tails.error(value)
              < (path.elements() == even.elements() ? 0.03 : 30 * SHORT_TAIL) * total;
      boolean full = even.elements() >= room() - 1;
      longEnough |= full && converged;
      if (!full
          && converged
          && path.elements() < LONG
          && tails.error(value) > Math.max(0.03 * total, 0.9 * lacking)) {
        break;
      }
      lacking = converged ? tails.error(value) : lacking;
      if (!(action.of(path).total() > 0)) {
        path = value.path();
      }
    }
    steady.ifPresent(unfinished::add);
    return Optional.empty();
  }

  /** The path with its tails in full and its elements as fine as it needs; or as good as it got. */
  Found polish(Found settled) {
    Found best = settled;
    Value value = settled.value();
    double softness = settled.softness();
    double smooth = 3e-6;
    double slack = Double.POSITIVE_INFINITY;
    for (int round = 0; round < 20 && !budget.spent(); round++) {
      if (value.slack()
          > Math.max(1e-9 * value.total(), Math.min(1e-4 * value.total(), slack / 30))) {
        softness = Math.max(HARDEST, softness * FADING);
      }
      slack = value.slack();
      Action action = climb.softened(softness);
      Tails tails = new Tails(action, round == 0 ? 1e-6 : LONG_TAIL);
      Path path = value.path().anchored();
      Path finer = split(path, rough(action, value, smooth), most / 2);
      Path longer = tails.extended(finer, value.total(), most / 2);
      boolean ready = round > 1 && longer.elements() == path.elements();
      if (ready || round % 10 == 9) {
        boolean[] all = new boolean[path.elements()];
        Arrays.fill(all, true);
        longer = split(path, all, most);
        ready = true;
      }
      Path start = action.of(longer).total() > 0 ? longer : finer;
      Newton.Outcome outcome =
          new Newton(action.near(start, value.total()), frontal, budget)
              .minimise(start, value.total(), ready ? 1e-12 : 1e-10, 25);
      Value next = outcome.value();
      if (!(next.total() > 0)) {
        break;
      }
      double change = Math.abs(next.total() - value.total());
      double error = change + 3 * outcome.remainder() + 10 * next.slack() + tails.error(next);
      if (Newton.DEBUG)
        System.out.printf(
            "  polish %d ready=%b soft=%.1e S=%.12g change=%.1e rem=%.1e slack=%.1e tails %.1e N=%d%n",
            round,
            ready,
            softness,
            next.total(),
            change / next.total(),
            outcome.remainder() / next.total(),
            next.slack() / next.total(),
            tails.error(next) / next.total(),
            next.path().elements());
      if (ready) {
        Found found = new Found(next, softness, error, value);
        best = error < best.error() ? found : best;
        boolean full = next.path().elements() > most / 2;
        if (change + next.slack() < TOLERANCE * next.total() || full) {
          break;
        }
        smooth /= 100;
      } else if (best.error() >= settled.error() && error < 1e-2 * next.total() && budget.spent()) {
        best = new Found(next, softness, Math.max(error, 1e-3 * next.total()), next);
      }
      value = next;
    }
    return best;
  }

  /** Paths on both sides of one that is stationary but not least; none if it is least. */
  List<Path> sidesteps(Found found) {
    Path path = found.value().path();
    Action action = action(found).near(path, found.total());
    double[] down = new Newton(action, frontal, budget).downward(found.value());
    List<Path> beside = new ArrayList<>();
    for (int side = -1; side <= 1 && down.length > 0; side += 2) {
      double least = Double.POSITIVE_INFINITY;
      Path chosen = path;
      for (double length = 0.6; length > 0.02; length /= 2) {
        Path moved =
            path.moved(
                Matrices.plus(path.unknowns(), side * length / Matrices.largest(down), down));
        double total = action.of(moved).total();
        if (total < least) {
          least = total;
          chosen = moved;
        }
      }
      beside.add(chosen);
    }
    return beside;
  }

  /** The elements to halve. A prefactor needs the momentum also where it adds little action. */
  private static boolean[] rough(Action action, Value value, double smooth) {
    double[] roughness = Knots.roughness(value.path());
    double[] climbed = value.climbed();
    boolean regular = action.start().regular() && action.finish().regular();
    boolean[] marked = new boolean[roughness.length];
    for (int e = 0; e < marked.length; e++) {
      double left = 1 - climbed[e] / value.total();
      marked[e] =
          roughness[e] > smooth * value.total()
              || Matrices.largest(value.path().swing(e)) > 0
              || (regular
                  && left > LONG_TAIL / 10
                  && left < 0.5
                  && !Knots.resolvesMomentum(value.path(), e));
    }
    return marked;
  }

  /** Halves the marked elements, or the roughest of them if there is no room for all. */
  private static Path split(Path path, boolean[] marked, int most) {
    double[] roughness = Knots.roughness(path);
    Arrays.setAll(roughness, e -> marked[e] ? roughness[e] : -1);
    double[] sorted = roughness.clone();
    Arrays.sort(sorted);
    int room = Math.min(most - sorted.length, sorted.length);
    if (room <= 0 || sorted[sorted.length - 1] < 0) {
      return path;
    }
    boolean[] chosen = new boolean[marked.length];
    for (int e = 0; e < chosen.length; e++) {
      chosen[e] = marked[e] && roughness[e] >= sorted[sorted.length - room];
    }
    return path.resampled(Knots.halved(path.knots(), chosen));
  }
}
