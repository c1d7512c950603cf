package org.quasipotential;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.quasipotential.action.Chain;
import org.quasipotential.action.GraphRule;
import org.quasipotential.analysis.Exit;
import org.quasipotential.analysis.Times;

/**
 * How a report's attractors stand to each other. Arrays are in the order of the report's
 * attractors, and the attractors' numbers, here as in the stack of basins, count from 1.
 *
 * @param levels each attractor's height, which is the landscape's value there. Heights compare only
 *     among attractors that can be reached from each other; the lowest of each such group is 0.
 * @param barriers the least action from each attractor (row) to each other (column), by any route;
 *     infinite if there is none
 * @param mostStable the first of the {@link #deepest}
 * @param routes the transitions that pass no third attractor
 * @param unresolved the gates to which no path converged, so that their barriers are not known
 * @param kinetics lifetimes, occupancies and passage times, if the report has an ε
 */
public record LandscapeReport(
    double[] levels,
    double[][] barriers,
    int mostStable,
    List<Route> routes,
    List<Route> unresolved,
    @Nullable Chain kinetics) {
  /** A barrier's true error may be this many times its estimate. */
  private static final double SAFETY = 3;

  /**
   * The lowest way from one attractor straight to another. A number that is not known is NaN.
   *
   * @param to 0 if it leads to none of the attractors; {@code from} for a full turn of an angle
   * @param point the saddle, or the place where the way leaves the basin
   * @param log10MeanTime at the report's ε, through all exits between the two
   */
  public record Route(
      int from,
      int to,
      double barrier,
      double barrierError,
      double[] point,
      double log10MeanTime) {}

  public LandscapeReport {
    routes = List.copyOf(routes);
    unresolved = List.copyOf(unresolved);
    boolean fits =
        barriers.length == levels.length && mostStable >= 1 && mostStable <= levels.length;
    for (double[] row : barriers) {
      fits &= row.length == levels.length;
    }
    if (!fits) {
      throw new IllegalArgumentException("The landscape's levels and barriers do not fit.");
    }
  }

  /** One with no unresolved gates and no kinetics. */
  public LandscapeReport(double[] levels, double[][] barriers, int mostStable, List<Route> routes) {
    this(levels, barriers, mostStable, routes, List.of(), null);
  }

  /** All that follows from the exits of so many attractors. */
  static LandscapeReport of(int count, List<Exit> exits, List<Route> unresolved, double epsilon) {
    double[][] direct = new double[count][count];
    Arrays.stream(direct).forEach(row -> Arrays.fill(row, Double.POSITIVE_INFINITY));
    for (Exit exit : exits) {
      if (exit.to() > 0) {
        double[] row = direct[exit.from() - 1];
        row[exit.to() - 1] = Math.min(row[exit.to() - 1], exit.barrier());
      }
    }
    double[][] barriers = GraphRule.chained(direct);
    double[] levels = GraphRule.levels(barriers);
    LandscapeReport timed =
        new LandscapeReport(levels, barriers, 1, List.of(), unresolved, null).at(exits, epsilon);
    return new LandscapeReport(
        levels, barriers, timed.deepest().get(0), timed.routes, unresolved, timed.kinetics);
  }

  /** This with the routes and times that the report's exits give at an ε, which may be NaN. */
  public LandscapeReport at(List<Exit> exits, double epsilon) {
    List<Route> timed = new ArrayList<>();
    List<Chain.Way> ways = new ArrayList<>();
    for (int from = 1; from <= levels.length; from++) {
      for (int to = 0; to <= levels.length; to++) {
        List<Exit> between = between(exits, from, to);
        if (!between.isEmpty()) {
          Exit lowest = between.get(0);
          double time = isUnresolved(from, to) ? Double.NaN : Times.log10Total(between, epsilon);
          timed.add(
              new Route(from, to, lowest.barrier(), lowest.barrierError(), lowest.point(), time));
        }
        for (Exit exit : between) {
          ways.add(new Chain.Way(from - 1, to - 1, exit.barrier(), exit.prefactor()));
        }
      }
    }
    for (Route gate : unresolved) {
      ways.add(new Chain.Way(gate.from() - 1, gate.to() - 1, Double.NaN, Double.NaN));
    }
    Chain chain = Double.isNaN(epsilon) ? null : Chain.of(levels.length, ways, epsilon);
    return new LandscapeReport(levels, barriers, mostStable, timed, unresolved, chain);
  }

  /**
   * The numbers of the attractors whose level cannot be told from 0, apart from those that are left
   * for good for another.
   */
  public List<Integer> deepest() {
    double error = 0;
    for (Route route : routes) {
      error +=
          Math.max(
              1e-6 * route.barrier(),
              Double.isNaN(route.barrierError()) ? 0 : route.barrierError());
    }
    List<Integer> deepest = new ArrayList<>();
    for (int a = 0; a < levels.length; a++) {
      if (levels[a] <= SAFETY * error && isReturnedTo(a)) {
        deepest.add(a + 1);
      }
    }
    return deepest;
  }

  /** Whether the attractor of this number and some other lead to each other. */
  public boolean isComparable(int number) {
    int a = number - 1;
    return IntStream.range(0, levels.length)
        .anyMatch(b -> b != a && Double.isFinite(barriers[a][b] + barriers[b][a]));
  }

  /** The exits from one attractor straight to another, the lowest first. */
  static List<Exit> between(List<Exit> exits, int from, int to) {
    return exits.stream()
        .filter(exit -> exit.from() == from && exit.to() == to)
        .sorted((a, b) -> Double.compare(a.barrier(), b.barrier()))
        .toList();
  }

  private boolean isUnresolved(int from, int to) {
    return unresolved.stream().anyMatch(gate -> gate.from() == from && gate.to() == to);
  }

  private boolean isReturnedTo(int a) {
    return IntStream.range(0, levels.length)
        .allMatch(b -> !Double.isFinite(barriers[a][b]) || Double.isFinite(barriers[b][a]));
  }
}
