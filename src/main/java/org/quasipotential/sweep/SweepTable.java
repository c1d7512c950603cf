package org.quasipotential.sweep;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.quasipotential.io.Table;
import org.quasipotential.sweep.Row.FirstExit;

/** The columns of {@code sweep.csv}. It has no timings, so the same sweep gives the same file. */
final class SweepTable {
  private record Column(String name, IntFunction<Object> cell) {}

  private final List<Column> columns = new ArrayList<>();
  private final List<Row> rows;
  private final List<@Nullable FirstExit> exits = new ArrayList<>();

  private SweepTable(Grid grid, List<Row> rows) {
    this.rows = rows;
    FirstExit last = null;
    for (int r = 0; r < rows.size(); r++) {
      FirstExit above = r >= grid.width() ? exits.get(r - grid.width()) : null;
      last = r % grid.width() == 0 && above != null ? above : last;
      FirstExit chosen = nearest(rows.get(r).exits(), last);
      exits.add(chosen);
      last = chosen == null ? last : chosen;
    }
  }

  static Table of(Grid grid, List<String> variables, int probes, List<Row> rows) {
    SweepTable table = new SweepTable(grid, rows);
    table.addResults(variables, probes);
    table.addParameters(grid);
    return new Table(
        table.columns.stream().map(Column::name).toList(),
        IntStream.range(0, rows.size())
            .mapToObj(r -> table.columns.stream().map(column -> column.cell().apply(r)).toList())
            .toList());
  }

  /** Of twin exits, the table keeps to the one that it has shown so far. */
  private static @Nullable FirstExit nearest(List<FirstExit> twins, @Nullable FirstExit last) {
    if (last == null) {
      return twins.isEmpty() ? null : twins.get(0);
    }
    return twins.stream()
        .min(Comparator.comparingDouble(twin -> distance(twin.point(), last.point())))
        .orElse(null);
  }

  /** Each coordinate counts by its change of sign or size, so that units do not matter. */
  private static double distance(double[] x, double[] y) {
    double size = 0;
    for (int a = 0; a < x.length; a++) {
      size = Math.max(size, Math.abs(x[a]) + Math.abs(y[a]));
    }
    double sum = 0;
    for (int a = 0; a < x.length; a++) {
      double rounding = 1e-9 * size + Double.MIN_NORMAL;
      sum += Math.abs(x[a] - y[a]) / (Math.abs(x[a]) + Math.abs(y[a]) + rounding);
    }
    return sum;
  }

  private void addResults(List<String> variables, int probes) {
    ofExit("barrier", Double.NaN, FirstExit::barrier);
    ofExit("barrier_error", Double.NaN, FirstExit::barrierError);
    ofExit("mesh_value", Double.NaN, FirstExit::meshValue);
    ofExit("prefactor", Double.NaN, FirstExit::prefactor);
    ofExit("mean_time", Double.NaN, exit -> finite(Math.pow(10, exit.log10MeanTime())));
    ofExit("log10_mean_time", Double.NaN, FirstExit::log10MeanTime);
    columns.add(new Column("status", r -> rows.get(r).status()));
    ofSolve("attractor_kind", "", Row.Solved::attractorKind);
    for (int a = 0; a < variables.size(); a++) {
      int axis = a;
      ofSolve("attractor_" + variables.get(a), Double.NaN, solved -> solved.attractor()[axis]);
    }
    ofExit("exit_kind", "", FirstExit::kind);
    for (int a = 0; a < variables.size(); a++) {
      int axis = a;
      ofExit("exit_" + variables.get(a), Double.NaN, exit -> exit.point()[axis]);
    }
    ofExit("twins", Double.NaN, FirstExit::twins);
    for (int p = 0; p < probes; p++) {
      int probe = p;
      ofSolve("probe_" + (p + 1), Double.NaN, solved -> solved.probes()[probe]);
    }
    columns.add(new Column("note", r -> rows.get(r).note().replaceAll("\\s*\\R\\s*", " ")));
  }

  /** They come first. Scripts rely on the other names, so a parameter's name gives way. */
  private void addParameters(Grid grid) {
    List<String> taken = columns.stream().map(Column::name).toList();
    for (int a = 0; a < grid.axes().size(); a++) {
      String name = grid.axes().get(a).name();
      columns.add(
          a,
          new Column(
              taken.contains(name) ? name + "_" : name,
              r -> rows.get(r).values().getOrDefault(name, Double.NaN)));
    }
  }

  private void ofSolve(String name, Object absent, Function<Row.Solved, Object> cell) {
    columns.add(new Column(name, r -> cell(rows.get(r).solved(), absent, cell)));
  }

  private void ofExit(String name, Object absent, Function<FirstExit, Object> cell) {
    columns.add(new Column(name, r -> cell(exits.get(r), absent, cell)));
  }

  private static <T> Object cell(@Nullable T part, Object absent, Function<T, Object> cell) {
    return part == null ? absent : cell.apply(part);
  }

  private static double finite(double value) {
    return Double.isFinite(value) ? value : Double.NaN;
  }
}
