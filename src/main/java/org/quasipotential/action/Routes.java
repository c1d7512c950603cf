package org.quasipotential.action;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.quasipotential.action.Action.Value;

/** The search for the least of all paths to a gate, and for those that nearly match it. */
final class Routes {
  /** A path within this share of the best one's action is a rival. */
  private static final double RIVAL = 0.05;

  /** Settled paths within this share have the same action. */
  private static final double SAME = 2e-3;

  private static final int MOST_RIVALS = 4;
  private static final int MOST_SIDESTEPS = 3;

  /** A path of more elements winds so often that it forgets how its guess was bent. */
  private static final int WINDING = 100;

  private final Descent descent;
  private final Budget budget;
  private final Chart chart;
  private final Predicate<Path> direct;
  private final List<Found> least = new ArrayList<>();
  private final List<Found> stationary = new ArrayList<>();

  /** How many guesses have led to the least action so far, after the first that did. */
  private int repeats;

  /** A search among the paths that are direct, and so pass no other attractor. */
  Routes(Descent descent, Budget budget, Chart chart, Predicate<Path> direct) {
    this.descent = descent;
    this.budget = budget;
    this.chart = chart;
    this.direct = direct;
  }

  /**
   * The polished paths, the best first.
   *
   * @param rivals whether to keep more than one
   */
  List<Found> search(List<Path> guesses, boolean rivals) {
    double allowed = Budget.ample(chart.dimension());
    for (Path guess : guesses) {
      if (isConfirmed(rivals)
          || (least.isEmpty() && stationary.isEmpty() && agreed().isPresent())) {
        break;
      }
      budget.allow(allowed);
      boolean none = least.isEmpty() && stationary.isEmpty();
      Optional<Found> found = settle(guess, Descent.SOFTEST);
      // Once one guess has settled, the others get a few times the work that it took.
      allowed =
          !none ? allowed : found.isPresent() ? 3 * budget.used() + Budget.SLIGHT : 0.6 * allowed;
      found.ifPresent(this::file);
    }
    double lowest = lowest(least);
    // A path that is not least still beats those that are worse, if nothing lower was found by it.
    stationary.stream().filter(found -> found.total() < 0.999 * lowest).forEach(least::add);
    if (least.isEmpty()) {
      return agreed().stream().toList();
    }
    least.sort(Comparator.comparingDouble(found -> found.total() + found.value().slack()));
    List<Found> polished = new ArrayList<>();
    List<Found> candidates = least.subList(0, Math.min(least.size(), MOST_RIVALS));
    for (Found found : candidates) {
      double excess = (found.total() + found.value().slack()) / lowest(polished) - 1;
      boolean rough = polished.stream().allMatch(other -> other.error() > 1e-6 * other.total());
      if (polished.isEmpty() || excess < (rivals || rough ? RIVAL : -1e-4)) {
        // A path that resists is given up early, if another is as low or good enough already.
        boolean spare =
            polished.stream().anyMatch(other -> other.error() < Network.ROUGH * other.total())
                || candidates.stream()
                    .skip(candidates.indexOf(found) + 1L)
                    .anyMatch(other -> other.total() < (1 + SAME) * found.total());
        budget.allow(
            Math.min(
                2 * Budget.ample(chart.dimension()),
                spare && !rivals ? 3 * allowed : Double.MAX_VALUE));
        Found exact = descent.polish(found);
        if (!among(polished, exact.value())) {
          polished.add(exact);
        }
      }
    }
    polished.sort(Comparator.comparingDouble(found -> found.total() + found.error()));
    Found best = polished.get(0);
    return polished.stream()
        .filter(
            found ->
                found.equals(best) || (rivals && found.error() < Network.ROUGH * found.total()))
        .toList();
  }

  /** Whether further guesses would only find the same path, or others of its family. */
  private boolean isConfirmed(boolean rivals) {
    boolean winds = least.stream().allMatch(found -> found.value().path().elements() > WINDING);
    return winds ? repeats >= 1 : !rivals && repeats >= 3;
  }

  private boolean isKnown(Value value) {
    boolean known = among(least, value);
    repeats += known && value.total() < (1 + SAME) * lowest(least) ? 1 : 0;
    return known;
  }

  private static double lowest(List<Found> paths) {
    return paths.stream().mapToDouble(Found::total).min().orElse(Double.MAX_VALUE);
  }

  /** The lowest of the unfinished paths, if another guess has led to about the same action. */
  private Optional<Found> agreed() {
    List<Found> rough =
        descent.unfinished().stream()
            .filter(found -> direct.test(found.value().path()))
            .sorted(Comparator.comparingDouble(Found::total))
            .toList();
    if (rough.size() < 2 || rough.get(1).total() > 1.02 * rough.get(0).total()) {
      return Optional.empty();
    }
    Found first = rough.get(0);
    double error = first.error() + 2 * (rough.get(1).total() - first.total());
    return Optional.of(new Found(first.value(), first.softness(), error, first.value()));
  }

  private Optional<Found> settle(Path guess, double softness) {
    return descent
        .settle(guess, softness, this::isKnown)
        .filter(found -> direct.test(found.value().path()));
  }

  /** Keeps a path that is least, and looks on both sides of one that is not. */
  private void file(Found found) {
    List<Path> beside = descent.sidesteps(found);
    if (beside.isEmpty()) {
      double excess = found.total() / lowest(least) - 1;
      repeats = excess < -SAME ? 0 : excess < SAME ? repeats + 1 : repeats;
      least.add(found);
    } else if (!among(stationary, found.value())) {
      stationary.add(found);
      for (Path path : stationary.size() <= MOST_SIDESTEPS ? beside : List.<Path>of()) {
        budget.allow(Budget.ample(chart.dimension()) / 4);
        settle(path, found.softness()).ifPresent(this::file);
      }
    }
  }

  /** Whether one of the paths takes the same route, as seen where the action is spent. */
  private boolean among(List<Found> paths, Value value) {
    double[] climbed = value.climbed();
    double[][] own = value.path().polygon().points();
    double[][] points = chart.unlogged(own, own);
    for (Found other : paths) {
      Curve route = other.value().path().polygon();
      Curve curve = new Curve(chart.unlogged(route.points(), own), route.times());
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
