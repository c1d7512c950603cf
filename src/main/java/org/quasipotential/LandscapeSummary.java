package org.quasipotential;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.quasipotential.LandscapeReport.Route;
import org.quasipotential.action.Chain;
import org.quasipotential.action.GraphRule;
import org.quasipotential.analysis.Exit;
import org.quasipotential.analysis.Times;
import org.quasipotential.support.Numbers;

/** The lines of a summary on all attractors and the barriers between them. */
record LandscapeSummary(Summary out, Report report, LandscapeReport landscape, Places places) {
  private static final int MOST_LINES = 12;

  void write() {
    int count = landscape.levels().length;
    for (int a = 0; a < Math.min(count, MOST_LINES); a++) {
      attractor(a);
    }
    out.more(count - MOST_LINES, "attractors.csv");
    if (count > 1) {
      heights();
    }
    List<Route> routes = landscape.routes();
    if (routes.size() > MOST_LINES) {
      routes = routes.stream().sorted(Comparator.comparingDouble(Route::barrier)).toList();
    }
    routes.stream().limit(MOST_LINES).forEach(this::route);
    out.more(routes.size() - MOST_LINES, "barriers.csv");
    for (Route gate : landscape.unresolved().stream().limit(MOST_LINES).toList()) {
      out.line("Barrier", name(gate) + ": not known, since no path to its gate converged");
    }
    if (routes.isEmpty() && landscape.unresolved().isEmpty()) {
      out.line(
          "Barrier", "none: no way out of " + (count == 1 ? "its" : "any") + " basin was found");
    }
  }

  private void attractor(int a) {
    double level = landscape.deepest().contains(a + 1) ? 0 : landscape.levels()[a];
    boolean alone = landscape.levels().length == 1;
    out.line(
        "Attractor " + (a + 1),
        places.site(report.attractors().get(a))
            + (!landscape.isComparable(a + 1) ? "" : "; level " + Numbers.format(level)));
    Chain chain = landscape.kinetics();
    if (chain != null && !(alone && landscape.routes().isEmpty())) {
      out.detail(
          (alone ? "" : "occupancy " + amount(chain.log10Occupancies()[a]) + ", ")
              + "lifetime "
              + amount(chain.log10Lifetimes()[a]));
    }
  }

  private void heights() {
    List<int[]> groups = GraphRule.groups(landscape.barriers());
    List<Integer> deepest = landscape.deepest();
    String numbers = deepest.stream().map(String::valueOf).collect(Collectors.joining(" and "));
    if (deepest.size() == 1) {
      out.line("Most stable", "attractor " + numbers);
    } else if (groups.size() == 1) {
      out.line("Most stable", "attractors " + numbers + ", equal to within the barriers' errors");
    }
    if (groups.size() == landscape.levels().length) {
      out.line("Levels", "none, since no two attractors were found to lead to each other");
    } else if (groups.size() > 1) {
      StringJoiner text = new StringJoiner(", ");
      for (int[] group : groups) {
        text.add(Arrays.toString(Arrays.stream(group).map(a -> a + 1).toArray()));
      }
      out.line(
          "Levels",
          "compare only within the groups " + text + ": no way to and fro was found between them");
    }
  }

  private void route(Route route) {
    List<Exit> exits = LandscapeReport.between(report.exits(), route.from(), route.to());
    String start = name(route) + ": " + Summary.withError(route.barrier(), route.barrierError());
    if (exits.isEmpty()) {
      out.line("Barrier", start);
      return;
    }
    Exit lowest = exits.get(0);
    out.line(
        "Barrier",
        start
            + (lowest.orbit() == null ? " at " : " at the orbit through ")
            + places.state(lowest.state()));
    StringJoiner more = new StringJoiner("; ");
    if (!Double.isNaN(route.log10MeanTime())) {
      more.add(
          "mean time "
              + Times.format(route.log10MeanTime())
              + (exits.size() > 1 ? ", by " + exits.size() + " paths together" : ""));
    } else if (!Double.isNaN(lowest.prefactor())) {
      more.add(
          "prefactor "
              + Numbers.format(lowest.prefactor(), 4)
              + (exits.size() > 1 ? ", for the lowest of " + exits.size() + " paths" : ""));
    } else if (lowest.prefactorNote() != null) {
      more.add("no prefactor: " + lowest.prefactorNote());
      if (!Double.isNaN(report.epsilon())) {
        more.add("exp(barrier/epsilon) = " + Times.format(1, route.barrier(), report.epsilon()));
      }
    }
    out.detail(more.toString());
    out.elasticities(route.from(), route.to());
  }

  private String name(Route route) {
    if (route.to() == route.from()) {
      return route.from() + " to itself, a turn on";
    }
    List<Exit> exits = LandscapeReport.between(report.exits(), route.from(), route.to());
    boolean ends = !exits.isEmpty() && exits.get(0).isExtinction();
    return route.from()
        + " to "
        + (route.to() > 0 ? route.to() : ends ? "extinction" : "elsewhere");
  }

  private static String amount(double log10) {
    if (Double.isInfinite(log10)) {
      return log10 > 0 ? "without end" : "0";
    }
    return Times.format(log10);
  }
}
