package org.quasipotential.action;

import java.util.Arrays;
import org.quasipotential.action.Action.Value;
import org.quasipotential.numerics.Matrices;

/**
 * Takes a settled path to full accuracy. In rounds, its tails grow, its rough elements are halved
 * and its anchors move to its momenta. Then every element is halved, to measure the error.
 *
 * @param most the most elements that a path may have
 */
record Polish(Climb climb, Frontal frontal, Budget budget, int most) {
  /** The share of the action that each tail keeps. */
  private static final double LONG_TAIL = 1e-9;

  /** The relative change of the action on halving every element, at which it is known. */
  private static final double TOLERANCE = 2e-7;

  /**
   * A path that falls and would go on falling by more than this share has slipped between the Gauss
   * points. The round is then done again, on finer elements, up to so many times.
   */
  private static final double SETTLED = 1e-3;

  private static final int MOST_SLIPS = 2;

  /** The path with its tails in full and its elements as fine as it needs; or as good as it got. */
  Found of(Found settled) {
    Found best = settled;
    Value value = settled.value();
    double softness = settled.softness();
    double smooth = 3e-6;
    int slips = 0;
    double slack = Double.POSITIVE_INFINITY;
    for (int round = 0; round < 20 && !budget.spent(); round++) {
      if (value.slack()
          > Math.max(1e-9 * value.total(), Math.min(1e-4 * value.total(), slack / 30))) {
        softness = Math.max(Descent.HARDEST, softness * Descent.FADING);
      }
      slack = value.slack();
      Action action = climb.softened(softness);
      Tails tails = new Tails(action, round == 0 ? 1e-6 : LONG_TAIL);
      Path path = value.path().anchored();
      Path finer = split(path, rough(action, value, smooth), most / 2);
      Path longer = Knots.graded(tails.extended(finer, value.total(), most / 2), most / 2);
      boolean ready = round > 1 && longer.elements() == path.elements();
      if (ready || round % 10 == 9) {
        longer = halved(path);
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
      if (!(outcome.remainder() < SETTLED * next.total()) && next.total() < value.total()) {
        Value again = action.of(halved(path));
        if (++slips > MOST_SLIPS || !(again.total() > 0)) {
          value = next;
          break;
        }
        value = again;
        continue;
      }
      double change = Math.abs(next.total() - value.total());
      double error = change + 3 * outcome.remainder() + 10 * next.slack() + tails.error(next);
      if (ready) {
        Found found = new Found(next, softness, error, value);
        best = error < best.error() ? found : best;
        boolean full = next.path().elements() > most / 2;
        if (change + next.slack() < TOLERANCE * next.total() || full) {
          break;
        }
        smooth /= 100;
      }
      value = next;
    }
    // Finer elements may show a cost that the coarse ones passed over. Else a path that could not
    // be finished, or that ended far from where it settled, is as uncertain as it has moved.
    double moved = 2 * Math.abs(value.total() - settled.total());
    boolean revealed =
        best.total() > settled.total() && best.error() < 10 * TOLERANCE * best.total();
    return best.error() < settled.error()
            && (revealed || Math.abs(best.total() - settled.total()) < 10 * settled.error())
        ? best
        : new Found(settled.value(), settled.softness(), settled.error() + moved, settled.value());
  }

  private Path halved(Path path) {
    boolean[] all = new boolean[path.elements()];
    Arrays.fill(all, true);
    return Knots.graded(split(path, all, most), most);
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
