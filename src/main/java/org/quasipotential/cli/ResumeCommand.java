package org.quasipotential.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.quasipotential.support.InputException;
import org.quasipotential.sweep.Sweep;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code resume}, which is also what the Slurm jobs of a sweep run. */
@Command(name = "resume", description = "Go on with the sweep in a folder.")
final class ResumeCommand extends Subcommand {
  private static final Pattern TASK = Pattern.compile("([1-9]\\d{0,5})/([1-9]\\d{0,5})");

  @Parameters(index = "0", paramLabel = "DIR", description = "The sweep's folder.")
  Path folder;

  @Option(
      names = "--task",
      paramLabel = "I/N",
      description = "Only solve value I and every Nth after it.")
  String task = "";

  @Option(
      names = "--collect",
      description = "Only write the table, plot and stack of what is done.")
  boolean collect;

  @Override
  List<org.quasipotential.Option> takes() {
    return List.of(org.quasipotential.Option.THREADS);
  }

  @Override
  int run(Terminal terminal) {
    Sweep sweep = Sweep.reopen(folder, options().threads());
    if (!task.isEmpty()) {
      Matcher share = TASK.matcher(task);
      if (!share.matches() || Integer.parseInt(share.group(1)) > Integer.parseInt(share.group(2))) {
        throw new InputException(
            "The option task cannot be \"" + task + "\". Give I/N with I from 1 to N.");
      }
      sweep.solve(Integer.parseInt(share.group(1)) - 1, Integer.parseInt(share.group(2)), terminal);
    }
    if (collect) {
      return SweepCommand.report(sweep.collect(terminal), folder, terminal);
    }
    return task.isEmpty() ? SweepCommand.finish(sweep, folder, terminal) : Main.DONE;
  }
}
