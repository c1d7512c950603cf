package org.quasipotential.action;

import java.util.ArrayList;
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
  /** The {@link Climb#softened} share at first, the factor by which it falls, and its least. */
  static final double SOFTEST = 1e-2;

  static final double FADING = 0.03;
  static final double HARDEST = 1e-14;

  /** The share of the action that each tail keeps while the path settles. */
  private static final double SHORT_TAIL = 1e-4;

  /** So many elements make a tail long, as round a weakly damped focus or orbit. */
  private static final int LONG = 200;

  /** A path that is far from settled for so many rounds on end only grows, and is given up. */
  private static final int MOST_ASTRAY = 5;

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
    double tailsBefore = Double.POSITIVE_INFINITY;
    Optional<Found> steady = Optional.empty();
    for (int round = 0, waited = 0, astray = 0;
        round < 40 && astray < MOST_ASTRAY && !budget.spent();
        round++) {
      Action action = climb.softened(softness);
      Newton.Outcome outcome =
          new Newton(action.near(path, barrier).leashed(barrier), frontal, budget)
              .minimise(path, barrier, 1e-5, 10);
      Value value = outcome.value();
      Tails tails = new Tails(action, SHORT_TAIL);
      double change = Math.abs(1 - barrier / value.total());
      if (!(change > 0)) {
        break;
      }
      barrier = value.total();
      // All that may yet change the action, as shares of it.
      double remainder = outcome.remainder() / barrier;
      double slack = value.slack() / barrier;
      double ends = tails.error(value) / barrier;
      boolean converged = remainder < 1e-4;
      boolean endsStuck = converged && ends > 0.9 * tailsBefore;
      boolean full = path.elements() >= room() - 1;
      Found found = new Found(value, softness, (1e-2 + ends) * barrier, value);
      if (converged && unwanted.test(value)) {
        return Optional.empty();
      } else if (converged
          && slack < 1e-3
          && change < 0.03
          && round > 0
          && (ends < 3e-3 || (endsStuck && ends < 0.03) || full)) {
        return Optional.of(found);
      } else if (endsStuck && ends > 0.03 && path.elements() < LONG) {
        break;
      } else if (slack + remainder < 5e-3 && change < 0.01 && ends < 0.1) {
        steady = Optional.of(found);
      }
      if (slack >= 1e-3 && (remainder < 1e-2 || slack > 0.2 || ++waited > 3)) {
        softness *= FADING;
        waited = 0;
      }
      if (softness < HARDEST) {
        blocked |= remainder < 1e-2 && slack > 0.3;
        break;
      }
      astray = remainder > 0.3 ? astray + 1 : 0;
      tailsBefore = converged ? ends : tailsBefore;
      path = prepared(tails, value, converged);
    }
    steady.ifPresent(unfinished::add);
    return Optional.empty();
  }

  /** The path on new knots, with longer tails where they are worth their elements. */
  private Path prepared(Tails tails, Value value, boolean converged) {
    int allowed = Math.min(room(), value.path().elements() * (converged ? 6 : 3) / 2 + 6);
    Path even = tails.remeshed(value, allowed);
    Path longer = tails.extended(even, value.total(), Math.min(room(), 2 * even.elements() + LONG));
    boolean dear = longer.elements() > even.elements() + LONG / 2;
    Path path =
        dear && tails.error(value) < 0.02 * value.total() ? even : Knots.graded(longer, room());
    return tails.action().of(path).total() > 0 ? path : value.path();
  }

  /** The path to full accuracy, or as good as it got. */
  Found polish(Found settled) {
    return new Polish(climb, frontal, budget, most).of(settled);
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
}
