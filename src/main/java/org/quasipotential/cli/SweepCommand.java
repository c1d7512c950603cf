package org.quasipotential.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.quasipotential.Options;
import org.quasipotential.Run;
import org.quasipotential.io.ModelSource;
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
        "Follow one attractor's barrier over one or two parameters. Run it again to resume.")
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

  @Mixin SlurmFlags slurm;

  @Mixin ModelFlags model;

  @Override
  List<org.quasipotential.Option> takes() {
    return Run.FIELD.options();
  }

  @Override
  int run(Terminal terminal) {
    Options options = options();
    slurm.check();
    List<Vary> ranges = Vary.parse(String.join(",", vary));
    ModelSource source = model.source();
    Sweep sweep =
        Sweep.open(
            new Sweep.Request(source.text(), source.name(), options, ranges, stack), out, terminal);
    if (!slurm.wanted) {
      return finish(sweep, out, terminal);
    }
    slurm.hand(out, sweep.size(), options, terminal);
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
    terminal.print(result.findings());
    result.warnings().forEach(warning -> terminal.tell("Warning: " + warning));
    terminal.tell("The results are in " + folder);
    if (!result.isComplete()) {
      terminal.tell("Some values were not computed. Run or submit the sweep again to finish it.");
      return Main.FAILED;
    }
    return result.hasAnswer() ? Main.DONE : Main.BAD_INPUT;
  }
}
