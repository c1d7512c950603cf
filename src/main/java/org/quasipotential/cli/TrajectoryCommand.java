package org.quasipotential.cli;

import java.util.List;
import org.quasipotential.Options;
import org.quasipotential.Quasipotential;
import org.quasipotential.Run;
import org.quasipotential.TimeCourse;
import org.quasipotential.TrajectoryOptions;
import org.quasipotential.io.Csv;
import org.quasipotential.io.Table;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code trajectory}. */
@Command(
    name = "trajectory",
    description = "Print a model's course from its start as CSV, with noise if --epsilon is given.")
final class TrajectoryCommand extends Subcommand {
  @Option(names = "--time", paramLabel = "T", description = "The last time. Required.")
  String time = "";

  @Option(
      names = "--steps",
      paramLabel = "N",
      description = "Print N + 1 rows; by default 201. The accuracy does not depend on it.")
  String steps = "";

  @Option(
      names = "--columns",
      paramLabel = "S1,[S2],k",
      description =
          "Variables, parameters or named quantities; by default the variables. Here S is the"
              + " amount of an SBML species, and [S] its concentration.")
  String columns = "";

  @Option(
      names = "--runs",
      paramLabel = "R",
      description = "Print the mean and standard deviation of so many noisy runs.")
  String runs = "";

  @Option(names = "--seed", paramLabel = "N", description = "The same seed gives the same noise.")
  String seed = "";

  @Mixin ModelFlags model;

  @Override
  List<org.quasipotential.Option> takes() {
    return Run.TRAJECTORY.options();
  }

  @Override
  int run(Terminal terminal) {
    TrajectoryOptions more =
        TrajectoryOptions.defaults()
            .with("time", time)
            .with("steps", steps)
            .with("columns", columns)
            .with("runs", runs)
            .with("seed", seed);
    Options options = options();
    TimeCourse course = Quasipotential.trajectory(model.load(options), options, more, terminal);
    terminal.print(Csv.format(Table.of(course)).stripTrailing());
    course.warnings().forEach(warning -> terminal.tell("Warning: " + warning));
    return Main.DONE;
  }
}
