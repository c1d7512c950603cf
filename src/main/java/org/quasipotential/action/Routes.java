package org.quasipotential.action;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.quasipotential.action.Action.Value;
import org.quasipotential.action.Descent.Found;

/** The search for the least of all paths to a gate, and for those that nearly match it. */
final class Routes {
  /** A path within this share of the best one's action is a rival. */
  private static final double RIVAL = 0.05;

  private static final int MOST_RIVALS = 4;
  private static final int MOST_SIDESTEPS = 3;

  private final Descent descent;
  private final Budget budget;
  private final int n;
  private final Predicate<Path> direct;
  private final List<Found> least = new ArrayList<>();
  private final List<Found> stationary = new ArrayList<>();

  /** A search among the paths that are direct, and so pass no other attractor. */
  Routes(Descent descent, Budget budget, int n, Predicate<Path> direct) {
    this.descent = descent;
    this.budget = budget;
    this.n = n;
    this.direct = direct;
  }

  /**
   * The polished paths, the best first.
   *
   * @param rivals whether to keep more than one
   */
  List<Found> search(List<Supplier<Optional<Path>>> guesses, boolean rivals) {
    for (Supplier<Optional<Path>> guess : guesses) {
      boolean none = least.isEmpty();
      budget.allow(none ? 4e9 : 1e9, none ? 4000 : 600, n);
      if (Newton.DEBUG) System.out.println("guess");
      guess.get().ifPresent(path -> follow(path, Descent.SOFTEST));
    }
    double lowest = least.stream().mapToDouble(Found::total).min().orElse(Double.MAX_VALUE);
    // A path that is not least still beats those that are worse, if nothing lower was found by it.
    stationary.stream().filter(found -> found.total() < 0.999 * lowest).forEach(least::add);
    least.sort(Comparator.comparingDouble(Found::total));
    List<Found> polished = new ArrayList<>();
    for (Found found : least.subList(0, Math.min(least.size(), MOST_RIVALS))) {
      if (found.total() < (rivals ? 1 + RIVAL : 1.002) * least.get(0).total()) {
        budget.allow(2e10, 8000, n);
        Found exact = descent.polish(found);
        if (!among(polished, exact.value())) {
          polished.add(exact);
        }
      }
    }
    polished.sort(Comparator.comparingDouble(found -> found.total() + found.error()));
    return polished.subList(0, Math.min(polished.size(), rivals ? MOST_RIVALS : 1));
  }

  private void follow(Path guess, double softness) {
    Optional<Found> settled = descent.settle(guess, softness, value -> among(least, value));
    if (settled.isEmpty() || !direct.test(settled.get().value().path())) {
      return;
    }
    Found found = settled.get();
    List<Path> beside = descent.sidesteps(found);
    if (beside.isEmpty()) {
      least.add(found);
    } else if (!among(stationary, found.value())) {
      stationary.add(found);
      for (Path path : stationary.size() <= MOST_SIDESTEPS ? beside : List.<Path>of()) {
        budget.allow(4e9, 4000, n);
        follow(path, found.softness());
      }
    }
  }

  /** Whether one of the paths takes the same route, as seen where the action is spent. */
  private static boolean among(List<Found> paths, Value value) {
    double[] climbed = value.climbed();
    double[][] points = value.path().polygon().points();
    for (Found other : paths) {
      Curve curve = other.value().path().polygon();
      boolean same = Math.abs(other.total() - value.total()) < 0.1 * value.total();
      for (double share = 0.2; share < 0.9 && same; share += 0.2) {
        int e = Curve.interval(climbed, share * value.total());
        same = curve.distanceTo(points[Element.POINTS * e + 2]) < 0.04;
      }
      if (same) {
        return true;
      }
    }
    return false;
  }
}
