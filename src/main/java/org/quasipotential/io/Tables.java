package org.quasipotential.io;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.quasipotential.Report;
import org.quasipotential.analysis.Exit;
import org.quasipotential.analysis.Path;
import org.quasipotential.analysis.Times;
import org.quasipotential.mesh.Field;

/** The parts of a report as tables, with columns in the model's names. */
public final class Tables {
  private Tables() {}

  /** One row for each point: its coordinates, and U. */
  public static Table path(List<String> variables, Path path) {
    List<List<Object>> rows = new ArrayList<>();
    for (int p = 0; p < path.points().length; p++) {
      rows.add(row(path.points()[p], path.values()[p]));
    }
    return new Table(columns(variables, "U"), rows);
  }

  /** As {@link #path(List, Path)}, with the report's axes and then its other variables. */
  public static Table path(Report report, Path path) {
    Coordinates coordinates = new Coordinates(report);
    List<List<Object>> rows = new ArrayList<>();
    for (int p = 0; p < path.points().length; p++) {
      rows.add(row(coordinates.of(path.points()[p], path.states()[p]), path.values()[p]));
    }
    return new Table(columns(coordinates.names(), "U"), rows);
  }

  /** One row for each exit, lowest barrier first. The columns are named as in the report's file. */
  public static Table exits(Report report) {
    return exits(report, report.epsilon());
  }

  /** As {@link #exits(Report)}, with the mean times at another noise strength. */
  public static Table exits(Report report, double epsilon) {
    Coordinates coordinates = new Coordinates(report);
    List<List<Object>> rows = new ArrayList<>();
    for (Exit exit : report.exits()) {
      double log10Time = Times.log10(exit.prefactor(), exit.barrier(), epsilon);
      double time = Math.pow(10, log10Time);
      rows.add(
          row(
              coordinates.of(exit.point(), exit.state()),
              exit.kind(),
              exit.barrier(),
              exit.barrierError(),
              exit.meshValue(),
              exit.prefactor(),
              Double.isFinite(time) ? time : Double.NaN,
              log10Time,
              Objects.requireNonNullElse(exit.prefactorNote(), ""),
              exit.from(),
              exit.to()));
    }
    return new Table(
        columns(
            coordinates.names(),
            "kind",
            "barrier",
            "barrier_error",
            "mesh_value",
            "prefactor",
            "mean_time",
            "log10_mean_time",
            "prefactor_note",
            "from",
            "to"),
        rows);
  }

  /** One row for each equilibrium in the box. */
  public static Table equilibria(Report report) {
    Coordinates coordinates = new Coordinates(report);
    return new Table(
        columns(coordinates.names(), "kind", "unstable"),
        report.equilibria().stream()
            .map(
                site ->
                    row(coordinates.of(site.point(), site.state()), site.kind(), site.unstable()))
            .toList());
  }

  /** A field of one axis, with a row for each node. */
  public static Table profile(Report report, Field field) {
    List<List<Object>> rows = new ArrayList<>();
    for (int i = 0; i < field.mesh().nodes(0); i++) {
      rows.add(row(field.mesh().point(i, 0, 0), field.at(i, 0, 0)));
    }
    return new Table(columns(report.variables(), "U"), rows);
  }

  /** One row for each probe. */
  public static Table probes(Report report) {
    return new Table(
        columns(report.variables(), "U"),
        report.probes().stream().map(probe -> row(probe.point(), probe.value())).toList());
  }

  /** The variables, then fixed names. Scripts rely on those, so a variable's name gives way. */
  private static List<String> columns(List<String> variables, String... fixed) {
    List<String> columns = new ArrayList<>();
    for (String variable : variables) {
      columns.add(Arrays.asList(fixed).contains(variable) ? variable + "_" : variable);
    }
    Collections.addAll(columns, fixed);
    return columns;
  }

  private static List<Object> row(double[] point, Object... more) {
    List<Object> row = new ArrayList<>(Arrays.stream(point).boxed().toList());
    Collections.addAll(row, more);
    return row;
  }
}
