package org.quasipotential.imagej;

import java.io.File;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.quasipotential.Report;
import org.quasipotential.Result;
import org.quasipotential.analysis.Derived;
import org.quasipotential.io.LandscapeTables;
import org.quasipotential.io.Overwrites;
import org.quasipotential.io.ResultFiles;
import org.quasipotential.io.Table;
import org.quasipotential.io.Tables;
import org.quasipotential.support.Progress;
import org.scijava.ItemIO;
import org.scijava.plugin.Parameter;

/** A command that turns a model into a {@link Result}, with its tables, summary and files. */
abstract class RunCommand extends ModelCommand {
  @Parameter(
      persist = false,
      required = false,
      label = "Save to folder",
      style = Inputs.RARE,
      description = "A folder for the report, the tables, the paths, an overview and any stack.")
  @Nullable File out;

  @Parameter(
      persist = false,
      required = false,
      label = "Table",
      style = Inputs.RARE,
      description = Windows.TABLE)
  String table = "";

  @Parameter(type = ItemIO.OUTPUT, description = "All that was found, with the model.")
  Result result;

  private List<String> notes = List.of();

  /** Refuses a folder that cannot take the result, before the run. */
  final void checkFolder() {
    if (out != null) {
      Overwrites.checkFolder(out.toPath(), GivenModel.file(model));
      ResultFiles.checkWritable(out.toPath());
    }
  }

  /** Writes the result's files, if there is a folder for them. */
  final void save(List<Derived> kinds, Progress progress) {
    if (out != null) {
      notes = ResultFiles.write(result, out.toPath(), kinds, progress);
    }
  }

  /** Shows the tables and the summary. */
  final void showFindings() {
    Windows.showTables(tables(result.report()), table);
    Windows.log(result.summary());
    notes.forEach(Windows::log);
  }

  /** The tables by title, the main one first. */
  private static Map<String, Table> tables(Report report) {
    Map<String, Table> tables = new LinkedHashMap<>();
    Map<String, Table> several = LandscapeTables.of(report);
    for (String key : List.of("transitions", "barriers", "attractors")) {
      if (several.containsKey(key)) {
        tables.put(Windows.capitalised(key), several.get(key));
      }
    }
    if (tables.isEmpty()) {
      tables.put("Exits", Tables.exits(report));
    }
    if (!report.hasMesh() && several.containsKey("sensitivity")) {
      tables.put("Sensitivity", several.get("sensitivity"));
    }
    if (!report.probes().isEmpty()) {
      tables.put("Probes", Tables.probes(report));
    }
    return tables;
  }
}
