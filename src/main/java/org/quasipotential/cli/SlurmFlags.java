package org.quasipotential.cli;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.quasipotential.Options;
import org.quasipotential.support.InputException;
import org.quasipotential.sweep.Slurm;
import picocli.CommandLine.Option;

/** How a sweep goes to Slurm. */
final class SlurmFlags {
  @Option(
      names = "--slurm",
      description = "Solve nothing here, but write the scripts for a Slurm job array.")
  boolean wanted;

  @Option(names = "--submit", description = "With --slurm: also submit them.")
  boolean submit;

  @Option(
      names = "--tasks",
      paramLabel = "N",
      description = "With --slurm: the array's size; by default a task for each value, up to 1000.")
  @Nullable Integer tasks;

  @Option(
      names = "--throttle",
      paramLabel = "N",
      description = "With --slurm: the most tasks that run at once.")
  @Nullable Integer throttle;

  @Option(
      names = "--sbatch",
      paramLabel = "--mem=4G",
      description = "With --slurm: one argument for sbatch. May be repeated.")
  List<String> sbatch = new ArrayList<>();

  /** Refuses what does not fit, before any work. */
  void check() {
    if (!wanted && (submit || tasks != null || throttle != null || !sbatch.isEmpty())) {
      throw new InputException("--submit, --tasks, --throttle and --sbatch need --slurm as well.");
    }
    if ((tasks != null && tasks < 1) || (throttle != null && throttle < 1)) {
      throw new InputException("--tasks and --throttle take a whole number, 1 or more.");
    }
  }

  void hand(Path folder, int values, Options options, Terminal terminal) {
    Slurm.Array array =
        new Slurm.Array(
            Math.min(values, tasks == null ? Slurm.MOST_TASKS : tasks),
            throttle == null ? 0 : throttle,
            options.has("threads") ? options.threads() : 1);
    String classPath =
        Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
            .map(entry -> new File(entry).getAbsolutePath())
            .collect(Collectors.joining(File.pathSeparator));
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String command =
        Slurm.write(folder, array, java, List.of("-cp", classPath, Main.class.getName()), sbatch);
    if (submit) {
      terminal.print(Slurm.submit(command));
    } else {
      terminal.tell("The Slurm scripts for " + values + " values are written. Submit them with:");
      terminal.print(command);
    }
  }
}
