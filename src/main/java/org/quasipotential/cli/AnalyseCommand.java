package org.quasipotential.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.quasipotential.Options;
import org.quasipotential.Result;
import org.quasipotential.Run;
import org.quasipotential.analysis.Derived;
import org.quasipotential.io.Csv;
import org.quasipotential.io.Overwrites;
import org.quasipotential.io.ResultFiles;
import org.quasipotential.io.Tables;
import org.quasipotential.support.InputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code analyse}. */
@Command(
    name = "analyse",
    description = "Reopen a result for its summary, other times, probes, paths or derived stacks.")
final class AnalyseCommand extends Subcommand {
  @Parameters(
      index = "0",
      paramLabel = "RESULT",
      description = "A result's folder, TIFF or result.json.")
  Path saved;

  @Option(
      names = "--to",
      paramLabel = "x,y,z",
      description = "Print the most likely path to this point as CSV, in place of the summary.")
  String to = "";

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Write the result's files, with these changes, to a folder.")
  @Nullable Path out;

  @Mixin DerivedFlag derived;

  @Override
  List<org.quasipotential.Option> takes() {
    return Run.ANALYSE.options();
  }

  @Override
  int run(Terminal terminal) {
    Result result = ResultFiles.read(saved).revised(options());
    List<Derived> stacks = derived.read(result.report().epsilon());
    if (out == null && !stacks.isEmpty()) {
      throw new InputException("Derived stacks need a folder. Give --out.");
    }
    if (out != null
        && !saved.endsWith(ResultFiles.TIFF)
        && !saved.endsWith(ResultFiles.JSON)
        && !Files.isDirectory(saved)) {
      Overwrites.checkFolder(out, saved);
    }
    if (to.isBlank()) {
      RunCommand.summarise(result, terminal);
    } else {
      terminal.print(
          Csv.format(Tables.path(result.report(), result.pathTo(Options.point("to", to))))
              .stripTrailing());
    }
    if (out != null) {
      ResultFiles.write(result, out, stacks, terminal).forEach(terminal::tell);
      terminal.tell("The results are in " + out);
    }
    return Main.DONE;
  }
}
