package org.quasipotential.imagej;

import java.io.File;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.quasipotential.Report;
import org.quasipotential.Result;
import org.quasipotential.figure.SensitivityChart;
import org.quasipotential.io.Csv;
import org.quasipotential.io.LandscapeTables;
import org.quasipotential.io.Marks;
import org.quasipotential.io.Table;
import org.quasipotential.io.Tables;
import org.quasipotential.support.InputException;
import org.quasipotential.support.Progress;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** One of a result's tables, with its summary and overlay, which a reopened TIFF lacks. */
@Plugin(
    type = Command.class,
    name = "Quasipotential Tables",
    headless = true,
    description =
        "Lists the exits with their barriers and mean times, or another of the result's"
            + " tables. Marks the attractor and the exits on the stack, and logs the summary.")
public final class QuasipotentialTables extends ResultCommand {
  @Parameter(
      persist = false,
      required = false,
      label = "List",
      choices = {
        "exits",
        "equilibria",
        "probes",
        "attractors",
        "barriers",
        "sensitivity",
        "transitions"
      },
      description =
          "A landscape has attractors and barriers, and a simulation has transitions. The sensitivity comes with its chart.")
  private String list = "exits";

  @Parameter(
      persist = false,
      required = false,
      label = "Noise strength (epsilon)",
      description = "For the mean times. The run's, if not given.")
  private String epsilon = "";

  @Parameter(persist = false, required = false, label = "Table", description = Windows.TABLE)
  private String table = "";

  @Parameter(
      persist = false,
      required = false,
      label = "Save as CSV",
      description = "A file for the table, ending in .csv.")
  private @Nullable File save;

  @Parameter(type = ItemIO.OUTPUT)
  private Table rows;

  /** For SciJava. */
  public QuasipotentialTables() {}

  @Override
  void prepare() {
    epsilon = result().options().text("epsilon");
  }

  @Override
  void execute(Progress progress) {
    Report report = result(epsilon).report();
    Map<String, Table> tables = new TreeMap<>(LandscapeTables.of(report));
    tables.put("exits", Tables.exits(report));
    tables.put("equilibria", Tables.equilibria(report));
    tables.put("probes", Tables.probes(report));
    Table chosen = tables.get(list);
    if (chosen == null) {
      throw new InputException(
          "This result has no table of "
              + list
              + ". Choose one of "
              + String.join(", ", tables.keySet())
              + ".");
    }
    rows = chosen;
    if (save != null) {
      Csv.write(rows, save.toPath());
    }
  }

  @Override
  void show() {
    Result result = result(epsilon);
    Windows.log(result.summary());
    if (result.hasField()) {
      Marks.addSites(image, result);
    }
    if (list.equals("sensitivity")) {
      SensitivityChart.of(result.report())
          .ifPresent(chart -> Pictures.show("Sensitivity chart", chart, image));
    }
    Windows.showTable(table.isBlank() ? Windows.capitalised(list) : table, rows);
    Windows.activate(image);
  }
}
