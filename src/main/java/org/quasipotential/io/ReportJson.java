package org.quasipotential.io;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.quasipotential.LandscapeReport;
import org.quasipotential.LandscapeReport.Route;
import org.quasipotential.Report;
import org.quasipotential.SimulationReport;
import org.quasipotential.action.Chain;
import org.quasipotential.analysis.Exit;
import org.quasipotential.analysis.Path;
import org.quasipotential.analysis.Times;
import org.quasipotential.mesh.Mesh;
import org.quasipotential.model.Box;
import org.quasipotential.solver.Method;

/**
 * The layout of {@code report.json}. Curves stand in it by the names of their CSV files. What may
 * be null is lacking in a report that has no field, or in one of version 1.0.
 */
record ReportJson(
    int format,
    String model,
    Map<String, Double> parameters,
    List<String> variables,
    double @Nullable [] periods,
    @Nullable List<String> stateVariables,
    @Nullable String noise,
    @Nullable Domain domain,
    int @Nullable [] mesh,
    boolean projected,
    @Nullable String method,
    int k,
    SiteJson attractor,
    @Nullable Stop stop,
    long accepted,
    double error,
    Seconds seconds,
    List<Report.Probe> probes,
    List<ExitJson> exits,
    double epsilon,
    double meanTime,
    double log10MeanTime,
    List<SiteJson> attractors,
    List<SiteJson> equilibria,
    @Nullable LandscapeJson landscape,
    @Nullable SimulationReport simulation,
    Report.@Nullable Search search,
    @Nullable List<String> notes,
    List<String> warnings) {

  /** Raised only by a change that earlier readers would misread. */
  static final int FORMAT = 1;

  record Domain(double[] min, double[] max) {}

  record Stop(String reason, double level) {}

  record Seconds(double solve, double total) {}

  record SiteJson(
      String kind,
      double[] point,
      double @Nullable [] state,
      int unstable,
      @Nullable String orbit) {}

  record ExitJson(
      String kind,
      int from,
      int to,
      double[] point,
      double @Nullable [] state,
      double barrier,
      double barrierError,
      double meshValue,
      double prefactor,
      @Nullable String prefactorNote,
      double meanTime,
      double log10MeanTime,
      String path,
      @Nullable String fall,
      @Nullable String orbit,
      double @Nullable [] destination,
      @Nullable String destinationKind,
      double @Nullable [] sensitivities) {}

  record LandscapeJson(
      double[] levels,
      double[][] barriers,
      int mostStable,
      List<Route> routes,
      @Nullable List<Route> unresolved,
      @Nullable Chain kinetics) {}

  /** The layout of a report, whose curves are added to {@code curves}. */
  static ReportJson of(Report report, Curves curves) {
    List<SiteJson> attractors = new ArrayList<>();
    for (Report.Site site : report.attractors()) {
      boolean cycle = site.points().length > 1;
      attractors.add(layout(site, cycle ? curves.addCycle(attractors.size() + 1, site) : null));
    }
    List<ExitJson> exits = new ArrayList<>();
    for (Exit exit : report.exits()) {
      exits.add(layout(exit, exits.size() + 1, report.epsilon(), curves));
    }
    Mesh grid = report.grid();
    LandscapeReport landscape = report.landscape();
    return new ReportJson(
        FORMAT,
        report.model(),
        report.parameters(),
        report.variables(),
        report.periods(),
        report.stateVariables(),
        report.noise(),
        grid == null ? null : new Domain(grid.box().min(), grid.box().max()),
        grid == null ? null : grid.nodes(),
        report.projected(),
        grid == null ? null : report.method().name().toLowerCase(Locale.ROOT),
        report.k(),
        attractors.get(0),
        grid == null ? null : new Stop(report.stopReason(), report.level()),
        report.accepted(),
        report.error(),
        new Seconds(report.solveSeconds(), report.totalSeconds()),
        report.probes(),
        exits,
        report.epsilon(),
        Math.pow(10, report.log10MeanTime()),
        report.log10MeanTime(),
        attractors,
        report.equilibria().stream().map(site -> layout(site, null)).toList(),
        landscape == null ? null : layout(landscape),
        report.simulation(),
        report.search(),
        report.notes(),
        report.warnings());
  }

  private static SiteJson layout(Report.Site site, @Nullable String orbit) {
    return new SiteJson(site.kind(), site.point(), site.state(), site.unstable(), orbit);
  }

  private static LandscapeJson layout(LandscapeReport landscape) {
    return new LandscapeJson(
        landscape.levels(),
        landscape.barriers(),
        landscape.mostStable(),
        landscape.routes(),
        landscape.unresolved(),
        landscape.kinetics());
  }

  private static ExitJson layout(Exit exit, int number, double epsilon, Curves curves) {
    double log10Time = Times.log10(exit.prefactor(), exit.barrier(), epsilon);
    return new ExitJson(
        exit.kind(),
        exit.from(),
        exit.to(),
        exit.point(),
        exit.state(),
        exit.barrier(),
        exit.barrierError(),
        exit.meshValue(),
        exit.prefactor(),
        exit.prefactorNote(),
        Math.pow(10, log10Time),
        log10Time,
        curves.add("path", number, exit.path()),
        exit.fall() == null ? null : curves.add("fall", number, exit.fall()),
        exit.orbit() == null ? null : curves.add("orbit", number, exit.orbit()),
        exit.destination(),
        exit.destinationKind(),
        exit.sensitivities());
  }

  /** The report that was read. A missing or misshapen part throws a runtime exception. */
  Report toReport(Curves curves) {
    Report.Builder report = Report.builder(variables);
    if (periods != null) {
      report.periods(point(periods));
    }
    if (mesh != null) {
      Mesh grid = new Mesh(new Box(requireNonNull(domain).min(), domain.max()), mesh);
      require(grid.dimension() == variables.size() && grid.dimension() <= 3);
      report
          .mesh(grid)
          .method(Method.valueOf(requireNonNull(method).toUpperCase(Locale.ROOT)), k)
          .stop(requireNonNull(requireNonNull(stop).reason()), stop.level());
    }
    require(!attractors.isEmpty());
    probes.forEach(probe -> point(probe.point()));
    List<Report.Site> sites = attractors.stream().map(json -> site(json, curves)).toList();
    List<Exit> read = exits.stream().map(json -> exit(json, curves, sites)).toList();
    return report
        .model(requireNonNull(model), parameters)
        .states(names(), requireNonNullElse(noise, "model"))
        .projected(projected)
        .attractors(sites)
        .equilibria(equilibria.stream().map(json -> site(json, curves)).toList())
        .accepted(accepted)
        .error(error)
        .seconds(seconds.solve(), seconds.total())
        .probes(probes)
        .exits(read)
        .epsilon(epsilon)
        .landscape(landscape == null ? null : landscape(landscape, read))
        .simulation(simulation)
        .search(search)
        .note(List.copyOf(requireNonNullElse(notes, List.of())))
        .warn(List.copyOf(warnings))
        .build();
  }

  /** JSON has one word for infinite and for unknown, so the kinetics are computed again. */
  private LandscapeReport landscape(LandscapeJson json, List<Exit> read) {
    require(json.levels().length == attractors.size());
    for (double[] row : json.barriers()) {
      Arrays.setAll(row, to -> Double.isNaN(row[to]) ? Double.POSITIVE_INFINITY : row[to]);
    }
    List<Route> gates = requireNonNullElse(json.unresolved(), List.of());
    LandscapeReport plain =
        new LandscapeReport(
            json.levels(), json.barriers(), json.mostStable(), json.routes(), gates, null);
    Chain kinetics = plain.at(read, epsilon).kinetics();
    return new LandscapeReport(
        json.levels(), json.barriers(), json.mostStable(), json.routes(), gates, kinetics);
  }

  private Report.Site site(SiteJson json, Curves curves) {
    String kind = requireNonNull(json.kind());
    if (json.orbit() != null) {
      Path cycle = curve(json.orbit(), curves);
      return new Report.Site(kind, cycle.points(), 0, cycle.states());
    }
    double[][] state = {state(json.state(), json.point())};
    return new Report.Site(kind, new double[][] {point(json.point())}, json.unstable(), state);
  }

  private Exit exit(ExitJson json, Curves curves, List<Report.Site> sites) {
    double[] slopes = requireNonNullElse(json.sensitivities(), new double[0]);
    require(slopes.length == 0 || slopes.length == parameters.size());
    require(json.from() >= 0 && json.to() >= 0 && Math.max(json.from(), json.to()) <= sites.size());
    Exit exit =
        new Exit(
            requireNonNull(json.kind()),
            point(json.point()),
            json.barrier(),
            json.barrierError(),
            json.meshValue(),
            json.prefactor(),
            json.prefactorNote(),
            curve(json.path(), curves),
            json.fall() == null ? null : curve(json.fall(), curves),
            json.orbit() == null ? null : curve(json.orbit(), curves),
            json.destination() == null ? null : point(json.destination()),
            json.destinationKind(),
            json.from(),
            json.to(),
            state(json.state(), json.point()),
            slopes);
    return json.from() > 0 ? exit : numbered(exit, sites);
  }

  /**
   * An exit of version 1.0 names its attractors only by where its path starts and its fall ends.
   */
  private Exit numbered(Exit exit, List<Report.Site> sites) {
    double[] end = exit.destination();
    return exit.between(
        nearest(sites, exit.path().points()[0], Double.POSITIVE_INFINITY),
        end == null ? 0 : nearest(sites, end, 0.01));
  }

  /** The number of the site nearest to x, or 0 if none is within that share of the box. */
  private int nearest(List<Report.Site> sites, double[] x, double within) {
    Domain box = requireNonNull(domain);
    int nearest = 0;
    double least = within;
    for (int s = 0; s < sites.size(); s++) {
      for (double[] point : sites.get(s).points()) {
        double distance = 0;
        for (int a = 0; a < x.length; a++) {
          distance = Math.max(distance, Math.abs(x[a] - point[a]) / (box.max()[a] - box.min()[a]));
        }
        if (distance < least) {
          least = distance;
          nearest = s + 1;
        }
      }
    }
    return nearest;
  }

  private List<String> names() {
    return requireNonNullElse(stateVariables, variables);
  }

  private Path curve(String name, Curves curves) {
    return curves.path(name, variables.size(), names().size());
  }

  private double[] state(double @Nullable [] state, double[] point) {
    double[] full = requireNonNullElse(state, point);
    require(full.length == names().size());
    return full;
  }

  private double[] point(double[] point) {
    require(point.length == variables.size());
    return point;
  }

  private static void require(boolean fits) {
    if (!fits) {
      throw new IllegalArgumentException("Its parts do not fit each other.");
    }
  }
}
