package org.quasipotential.sweep;

import ij.ImagePlus;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import org.quasipotential.Options;
import org.quasipotential.figure.Figure;
import org.quasipotential.io.AtomicFiles;
import org.quasipotential.io.Csv;
import org.quasipotential.io.Drawing;
import org.quasipotential.io.Spacing;
import org.quasipotential.io.Stacks;
import org.quasipotential.io.Table;
import org.quasipotential.io.Tiffs;
import org.quasipotential.support.Heap;
import org.quasipotential.support.Numbers;
import org.quasipotential.support.Progress;

/** The table, the plot and the hyperstack of a sweep. */
public final class SweepResult {
  private final Store store;
  private final SweepPlot plot;
  private final List<String> variables;
  private final double epsilon;
  private final List<Row> rows;
  private final boolean stacked;
  private final Table table;
  private final List<String> notes = new ArrayList<>();

  SweepResult(Store store, Plan plan, List<String> variables, List<Row> rows) {
    Grid grid = new Grid(plan.vary());
    Options options = plan.readOptions();
    this.store = store;
    plot = new SweepPlot(grid, plan.starts());
    this.variables = variables;
    this.rows = rows;
    epsilon = options.epsilon();
    stacked = plan.stack() && rows.stream().anyMatch(row -> row.solved() != null);
    table = SweepTable.of(grid, variables, options.probes().size(), rows);
  }

  /** One row for each value, as in {@code sweep.csv}. */
  public Table table() {
    return table;
  }

  /** The barrier, and the mean time or else its prefactor, against the first parameter. */
  public Figure plot() {
    return plot.draw(table, epsilon);
  }

  /** U with one time point for each row, if it was asked for. A large one reads from the folder. */
  public Optional<ImagePlus> stack() {
    return stacked
        ? Optional.of(Stacks.loaded(SweepStack.of(store, variables, rows)))
        : Optional.empty();
  }

  /** Whether every value has been tried. */
  public boolean isComplete() {
    return count(Row.MISSING) == 0;
  }

  /** Whether any value could be solved. */
  public boolean hasAnswer() {
    return rows.stream().anyMatch(row -> row.solved() != null);
  }

  /** A few lines for people, and then the warnings. */
  public String summary() {
    StringJoiner lines = new StringJoiner("\n").add(findings());
    warnings().forEach(warning -> lines.add("Warning: " + warning));
    return lines.toString();
  }

  /** The summary without the warnings. */
  public String findings() {
    StringJoiner counts = new StringJoiner(", ", rows.size() + " values: ", ".");
    for (String status : List.of(Row.OK, Row.NO_EXIT, Row.GONE, Row.FAILED, Row.MISSING)) {
      if (count(status) > 0) {
        counts.add(count(status) + " " + status);
      }
    }
    StringJoiner lines = new StringJoiner("\n").add(counts.toString());
    DoubleSummaryStatistics barriers =
        Arrays.stream(table.numbers("barrier")).filter(Double::isFinite).summaryStatistics();
    if (barriers.getCount() > 0) {
      lines.add(
          "Barriers from "
              + Numbers.format(barriers.getMin())
              + " to "
              + Numbers.format(barriers.getMax())
              + ".");
    }
    Remarks.of(
            rows,
            row ->
                row.status().equals(Row.GONE) && !row.note().equals(Branch.BEYOND)
                    ? List.of(row.note())
                    : List.of())
        .forEach(lines::add);
    notes.forEach(lines::add);
    return lines.toString();
  }

  /** Each kind of warning or failure once, with the values at which it holds. */
  public List<String> warnings() {
    return Remarks.of(rows, Row::cautions);
  }

  void write(Progress progress) {
    Csv.write(table, store.folder().resolve(Store.TABLE));
    writePlot();
    if (stacked) {
      Heap.guard(
          () -> {
            ImagePlus image = SweepStack.of(store, variables, rows);
            Tiffs.write(image, store.folder().resolve("sweep.tif"), progress);
            notes.addAll(Spacing.of(image).lostIn("sweep.tif"));
            return true;
          });
    }
  }

  private void writePlot() {
    if (!Drawing.isPossible()) {
      notes.add("The plot was not drawn. " + Drawing.LACK);
      return;
    }
    Figure figure = plot();
    AtomicFiles.write(store.folder().resolve("sweep.png"), figure.png());
    AtomicFiles.write(store.folder().resolve("sweep.svg"), figure.svg());
  }

  private long count(String status) {
    return rows.stream().filter(row -> row.status().equals(status)).count();
  }
}
