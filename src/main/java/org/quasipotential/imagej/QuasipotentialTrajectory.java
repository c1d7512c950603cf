package org.quasipotential.imagej;

import ij.ImagePlus;
import java.util.HashMap;
import java.util.Map;
import org.quasipotential.Quasipotential;
import org.quasipotential.Run;
import org.quasipotential.TimeCourse;
import org.quasipotential.TrajectoryOptions;
import org.quasipotential.figure.CoursePlot;
import org.quasipotential.io.Table;
import org.quasipotential.model.Model;
import org.quasipotential.support.Progress;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** A model's course in time, as a plot and a table. */
@Plugin(
    type = Command.class,
    name = "Quasipotential Trajectory",
    headless = true,
    description =
        "Plots a model's course from its start, to show that it was read as its paper has it."
            + " With a noise strength it adds the model's noise.")
public final class QuasipotentialTrajectory extends ModelCommand {
  @Parameter(persist = false, required = false, label = "Time", description = "The last time.")
  private String time = "";

  @Parameter(
      persist = false,
      required = false,
      label = "Steps",
      description = "The table has one row more. The accuracy does not depend on it.")
  private String steps = "";

  @Parameter(
      persist = false,
      required = false,
      label = "Columns",
      description =
          "Variables, parameters or named quantities, with commas between. Here S is the amount of"
              + " an SBML species, and [S] its concentration.")
  private String columns = "";

  @Parameter(
      persist = false,
      required = false,
      label = "Runs",
      description = "Gives the mean and standard deviation of so many noisy runs.")
  private String runs = "";

  @Parameter(
      persist = false,
      required = false,
      label = "Seed",
      style = Inputs.RARE,
      description = "The same seed gives the same noise.")
  private String seed = "";

  @Parameter(
      persist = false,
      required = false,
      label = "Table",
      style = Inputs.RARE,
      description = Windows.TABLE)
  private String table = "Trajectory";

  @Parameter(type = ItemIO.OUTPUT)
  private TimeCourse course;

  /** For SciJava. */
  public QuasipotentialTrajectory() {}

  @Override
  Run kind() {
    return Run.TRAJECTORY;
  }

  @Override
  void execute(Progress progress) {
    TrajectoryOptions more =
        TrajectoryOptions.defaults()
            .with("time", time)
            .with("steps", steps)
            .with("columns", columns)
            .with("runs", runs)
            .with("seed", seed);
    course = Quasipotential.trajectory(model(), options(), more, progress);
  }

  @Override
  void show() {
    course.warnings().forEach(warning -> Windows.log("Warning: " + warning));
    Windows.showTable(table, Table.of(course));
    Windows.show(new ImagePlus("Trajectory plot", CoursePlot.draw(course).image(1.25)));
  }

  @Override
  Map<String, String> hints(Model read) {
    Map<String, String> hints = new HashMap<>(super.hints(read));
    hints.putAll(
        Map.of(
            "time", "needed",
            "steps", "200",
            "columns", "the variables",
            "epsilon", "optional; adds noise",
            "runs", "one",
            "seed", "1"));
    return hints;
  }
}
