package org.quasipotential.io;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.quasipotential.LandscapeReport;
import org.quasipotential.LandscapeReport.Route;
import org.quasipotential.Report;
import org.quasipotential.SimulationReport;
import org.quasipotential.action.Chain;
import org.quasipotential.analysis.simulation.Transition;

/** The tables of a landscape and of a simulation. Attractors are numbered from 1. */
public final class LandscapeTables {
  private LandscapeTables() {}

  /**
   * Those of {@code attractors}, {@code barriers}, {@code sensitivity} and {@code transitions} that
   * the report has.
   */
  public static Map<String, Table> of(Report report) {
    Map<String, Table> tables = new LinkedHashMap<>();
    LandscapeReport landscape = report.landscape();
    SimulationReport simulation = report.simulation();
    if (landscape != null || simulation != null) {
      tables.put("attractors", attractors(report));
    }
    if (landscape != null) {
      tables.put("barriers", barriers(landscape));
    }
    if (simulation == null && (landscape != null || !report.exits().isEmpty())) {
      tables.put("sensitivity", sensitivity(report));
    }
    if (simulation != null) {
      tables.put("transitions", transitions(simulation));
    }
    return tables;
  }

  private static Table attractors(Report report) {
    LandscapeReport landscape = report.landscape();
    List<String> fixed = List.of("attractor", "kind", "level", "most_stable");
    List<String> columns = new ArrayList<>(fixed);
    Chain chain = landscape == null ? null : landscape.kinetics();
    List<String> timed =
        chain == null
            ? List.of()
            : List.of("occupancy", "lifetime", "log10_lifetime", "log10_occupancy");
    Coordinates coordinates = new Coordinates(report);
    coordinates.names().forEach(name -> columns.add(timed.contains(name) ? name + "_" : name));
    columns.addAll(timed);
    List<List<Object>> rows = new ArrayList<>();
    for (Report.Site site : report.attractors()) {
      int number = rows.size() + 1;
      List<Object> row = new ArrayList<>(List.of(number, site.kind()));
      if (landscape == null) {
        Collections.addAll(row, Double.NaN, Double.NaN);
      } else {
        boolean deepest = landscape.deepest().contains(number);
        boolean placed = deepest || landscape.isComparable(number) || report.hasMesh();
        row.add(placed ? landscape.levels()[number - 1] : Double.NaN);
        row.add(deepest ? 1 : 0);
      }
      for (double coordinate : coordinates.of(site.point(), site.state())) {
        row.add(coordinate);
      }
      if (chain != null) {
        double share = chain.log10Occupancies()[number - 1];
        double stay = chain.log10Lifetimes()[number - 1];
        Collections.addAll(row, Math.pow(10, share), time(stay), stay, share);
      }
      rows.add(row);
    }
    return new Table(columns, rows);
  }

  /** A row for each ordered pair, and for each route that leads elsewhere or round an angle. */
  private static Table barriers(LandscapeReport landscape) {
    Chain chain = landscape.kinetics();
    List<List<Object>> rows = new ArrayList<>();
    int count = landscape.levels().length;
    for (int from = 1; from <= count; from++) {
      for (int to = 0; to <= count; to++) {
        Route route = route(landscape, from, to);
        boolean pair = to != 0 && to != from;
        double barrier = pair ? landscape.barriers()[from - 1][to - 1] : route.barrier();
        if (pair || !Double.isNaN(barrier)) {
          List<Object> row = new ArrayList<>();
          Collections.addAll(row, from, to, barrier, route.barrier(), route.barrierError());
          Collections.addAll(row, time(route.log10MeanTime()), route.log10MeanTime());
          if (chain != null) {
            double passage = pair ? chain.log10PassageTimes()[from - 1][to - 1] : Double.NaN;
            Collections.addAll(row, time(passage), passage);
          }
          rows.add(row);
        }
      }
    }
    List<String> columns = new ArrayList<>();
    Collections.addAll(columns, "from", "to", "barrier", "direct_barrier", "barrier_error");
    Collections.addAll(columns, "mean_time", "log10_mean_time");
    if (chain != null) {
      Collections.addAll(columns, "passage_time", "log10_passage_time");
    }
    return new Table(columns, rows);
  }

  private static Table sensitivity(Report report) {
    List<List<Object>> rows = new ArrayList<>();
    for (Report.Sensitivity each : report.sensitivities()) {
      rows.add(
          List.of(
              each.from(),
              each.to(),
              each.parameter(),
              each.value(),
              each.derivative(),
              each.elasticity()));
    }
    return new Table(List.of("from", "to", "parameter", "value", "derivative", "elasticity"), rows);
  }

  private static Route route(LandscapeReport landscape, int from, int to) {
    return landscape.routes().stream()
        .filter(route -> route.from() == from && route.to() == to)
        .findFirst()
        .orElse(new Route(from, to, Double.NaN, Double.NaN, new double[0], Double.NaN));
  }

  private static Table transitions(SimulationReport simulation) {
    List<List<Object>> rows = new ArrayList<>();
    for (Transition each : simulation.transitions()) {
      rows.add(
          List.of(
              each.from(),
              each.to(),
              each.count(),
              each.observed(),
              each.censored(),
              each.meanTime(),
              each.low(),
              each.high(),
              each.barrier(),
              time(each.log10Predicted()),
              each.log10Predicted(),
              each.ratio()));
    }
    return new Table(
        List.of(
            "from",
            "to",
            "count",
            "observed",
            "censored",
            "mean_time",
            "low",
            "high",
            "barrier",
            "predicted",
            "log10_predicted",
            "ratio"),
        rows);
  }

  private static double time(double log10) {
    return log10 < 308 ? Math.pow(10, log10) : Double.NaN;
  }
}
