package org.quasipotential.sweep;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.quasipotential.io.AtomicFiles;
import org.quasipotential.io.ResultFiles;
import org.quasipotential.support.InputException;

/**
 * Writes the scripts that run a sweep as a Slurm job array, and submits them. The jobs start in the
 * sweep's folder and read all else from its plan, so no name from the user is part of any script.
 */
public final class Slurm {
  /** Slurm's default MaxArraySize allows no more; beyond it each task takes several values. */
  public static final int MOST_TASKS = 1000;

  /** Java sees a job's memory limit only where Slurm enforces it with control groups. */
  private static final String START =
      """
      #SBATCH --requeue
      #SBATCH --open-mode=append
      megabytes=${SLURM_MEM_PER_NODE:-$((${SLURM_MEM_PER_CPU:-0} * ${SLURM_CPUS_ON_NODE:-1}))}
      heap=-XX:MaxRAMPercentage=75
      [ "$megabytes" -eq 0 ] || heap=-Xmx$((megabytes * 3 / 4))m
      echo "Started on $(date) with $heap, after ${SLURM_RESTART_COUNT:-0} restarts."
      """;

  private static final String ARRAY =
      """
      #!/bin/sh
      #SBATCH --job-name=quasipotential
      #SBATCH --array=1-@TASKS@@THROTTLE@
      #SBATCH --cpus-per-task=@THREADS@
      #SBATCH --output=slurm/task-%a.log
      @START@ resume . --task "$SLURM_ARRAY_TASK_ID/@TASKS@" --threads "${SLURM_CPUS_PER_TASK:-1}"
      """;

  private static final String COLLECT =
      """
      #!/bin/sh
      #SBATCH --job-name=quasipotential-collect
      #SBATCH --output=slurm/collect.log
      @START@ resume . --collect
      """;

  private static final String SUBMIT =
      """
      #!/bin/sh
      # Submits the sweep. Arguments go to sbatch, such as --partition=short --time=30 --mem=4G.
      # Run it again after a failure: values that are done are not solved again.
      set -eu
      CDPATH= cd -- "$(dirname -- "$0")/.."
      array=$(sbatch --parsable "$@" slurm/array.sbatch)
      array=${array%%;*}
      # The collecting job is a single one, whatever was asked of the array.
      unset SBATCH_ARRAY_INX
      skip=
      for word; do
        shift
        case $skip$word in
          -a | --array) skip=yes ;;
          yes* | -a?* | --array=*) skip= ;;
          *) set -- "$@" "$word" ;;
        esac
      done
      collect=$(sbatch --parsable "$@" --dependency="afterany:$array" slurm/collect.sbatch)
      echo "Job $array solves, then job ${collect%%;*} writes sweep.csv."
      """;

  /**
   * The shape of a job array.
   *
   * @param throttle the most tasks that run at once; 0 for no limit
   * @param threads the cores of each task
   */
  public record Array(int tasks, int throttle, int threads) {}

  private Slurm() {}

  /**
   * Writes the scripts for a sweep that was opened in the folder, and returns the shell command
   * that submits them.
   *
   * @param java the path of Java on a node
   * @param program the arguments with which it starts the command line
   * @param sbatch further arguments of sbatch
   */
  public static String write(
      Path folder, Array array, String java, List<String> program, List<String> sbatch) {
    Path scripts = folder.resolve("slurm");
    ResultFiles.checkWritable(scripts);
    String start = START + "exec " + quote(java) + " \"$heap\"" + words(program);
    String tasks =
        ARRAY
            .replace("@TASKS@", Integer.toString(array.tasks()))
            .replace("@THROTTLE@", array.throttle() > 0 ? "%" + array.throttle() : "")
            .replace("@THREADS@", Integer.toString(array.threads()));
    AtomicFiles.write(scripts.resolve("array.sbatch"), tasks.replace("@START@", start));
    AtomicFiles.write(scripts.resolve("collect.sbatch"), COLLECT.replace("@START@", start));
    AtomicFiles.write(scripts.resolve("submit.sh"), SUBMIT);
    String script = scripts.resolve("submit.sh").toAbsolutePath().toUri().getPath();
    return "sh " + quote(script) + words(sbatch);
  }

  /**
   * Runs the command that {@link #write} gave, and returns what it printed.
   *
   * @throws InputException if Slurm is not there or refuses the jobs
   */
  public static String submit(String command) {
    try {
      // As input the command keeps its bytes, whatever Java takes the locale's encoding to be.
      Process shell = new ProcessBuilder("sh").redirectErrorStream(true).start();
      try (OutputStream input = shell.getOutputStream()) {
        input.write((command + "\n").getBytes(UTF_8));
      }
      String printed = new String(shell.getInputStream().readAllBytes(), UTF_8).strip();
      if (shell.waitFor() != 0) {
        throw refusal(printed, command);
      }
      return printed;
    } catch (IOException e) {
      throw refusal("There is no shell to run the script.", command);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("Cancelled.");
    }
  }

  private static InputException refusal(String cause, String command) {
    return new InputException(
        "The jobs could not be submitted:\n"
            + cause
            + "\nThe scripts are written. Put that right, then submit them with:\n"
            + command);
  }

  private static String words(List<String> texts) {
    return texts.stream().map(text -> " " + quote(text)).collect(joining());
  }

  /** The text as one word of a POSIX shell, in which nothing is special. */
  private static String quote(String text) {
    return "'" + text.replace("'", "'\\''") + "'";
  }
}
