package org.quasipotential.cli;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.quasipotential.Options;
import org.quasipotential.Run;
import org.quasipotential.io.ModelSource;
import org.quasipotential.sweep.Slurm;
import org.quasipotential.sweep.Sweep;
import org.quasipotential.sweep.SweepResult;
import org.quasipotential.sweep.Vary;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code sweep}. */
@Command(
    name = "sweep",
    description =
        "Solve over one or two parameters, following the attractor. Run it again to resume.")
final class SweepCommand extends Subcommand {
  @Option(
      names = "--vary",
      required = true,
      paramLabel = "rho=1..10:19",
      description =
          "A parameter, its first and last value, and how many; add :log for equal ratios. Give it once or twice.")
  List<String> vary = new ArrayList<>();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The sweep's folder; by default results.")
  Path out = Path.of("results");

  @Option(
      names = "--stack",
      description = "Also write sweep.tif, with U at each value as a time point.")
  boolean stack;

  @Option(
      names = "--slurm",
      description = "Solve nothing here, but write the scripts for a Slurm job array.")
  boolean slurm;

  @Mixin ModelFlags model;

  @Override
  List<org.quasipotential.Option> takes() {
    return Run.FIELD.options();
  }

  @Override
  int run(Terminal terminal) {
    Options options = options();
    List<Vary> ranges = Vary.parse(String.join(",", vary));
    ModelSource source = model.source();
    Sweep sweep =
        Sweep.open(
            new Sweep.Request(source.text(), source.name(), options, ranges, stack), out, terminal);
    if (!slurm) {
      return finish(sweep, out, terminal);
    }
    String submit =
        Slurm.write(out, sweep.size(), options.has("threads") ? options.threads() : 1, program());
    terminal.tell(
        "The Slurm scripts for " + sweep.size() + " values are written. Submit them with:");
    terminal.print(submit);
    return Main.DONE;
  }

  /** Solves what is left of a sweep, and reports it. */
  static int finish(Sweep sweep, Path folder, Terminal terminal) {
    int done = sweep.done();
    if (done > 0) {
      terminal.tell("Resuming: " + done + " of " + sweep.size() + " values are done.");
    }
    return report(sweep.run(terminal), folder, terminal);
  }

  static int report(SweepResult result, Path folder, Terminal terminal) {
    terminal.print(result.summary());
    terminal.tell("The results are in " + folder);
    if (!result.isComplete()) {
      terminal.tell("Some values were not computed. Run or submit the sweep again to finish it.");
      return Main.FAILED;
    }
    return result.hasField() ? Main.DONE : Main.BAD_INPUT;
  }

  /** The words that start this program from any folder. A job's heap follows its memory limit. */
  private static List<String> program() {
    String classPath =
        Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
            .map(entry -> new File(entry).getAbsolutePath())
            .collect(Collectors.joining(File.pathSeparator));
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    return List.of(java, "-XX:MaxRAMPercentage=75", "-cp", classPath, Main.class.getName());
  }
}
