package org.quasipotential.benchmark;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.quasipotential.cli.Main;

/**
 * One whole command in a new JVM, from its start to its files on the disk.
 *
 * @param heap the JVM's largest heap, as {@code -Xmx} takes it
 */
record Command(String name, String heap, List<String> arguments) {
  private static final long LIMIT_SECONDS = 120;
  private static final Path JAR = Path.of("target", "quasipotential-cli.jar");

  /**
   * What a command cost and gave.
   *
   * @param megabytes the peak resident memory; 0 where the system does not tell
   * @param report its report.json; empty if it failed or took too long
   */
  record Cost(double seconds, long megabytes, JsonObject report) {
    /** A number of the report, by its path of keys; NaN if there is none. */
    double number(String... keys) {
      JsonElement at = report;
      for (String key : keys) {
        at = at != null && at.isJsonObject() ? at.getAsJsonObject().get(key) : null;
      }
      return at != null && at.isJsonPrimitive() ? at.getAsDouble() : Double.NaN;
    }
  }

  static Command of(String name, String line) {
    return new Command(name, "4g", List.of(line.split(" ")));
  }

  Command inHeap(String size) {
    return new Command(name, size, arguments);
  }

  /** Runs the built jar, or this class path if there is none. */
  Cost run() throws IOException, InterruptedException {
    Path folder = Files.createTempDirectory("quasipotential-benchmark");
    try {
      return runInto(folder);
    } finally {
      delete(folder);
    }
  }

  /** As {@link #run}, and leaves the result in a folder. */
  Cost runInto(Path folder) throws IOException, InterruptedException {
    List<String> line = new ArrayList<>();
    line.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    line.add("-Xmx" + heap);
    line.addAll(
        Files.exists(JAR)
            ? List.of("-jar", JAR.toString())
            : List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
    line.addAll(arguments);
    line.addAll(List.of("--out", folder.toString()));
    long start = System.nanoTime();
    Process process =
        new ProcessBuilder(line)
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .start();
    try {
      long peak = 0;
      List<ProcessHandle> workers = List.of();
      while (!process.waitFor(100, TimeUnit.MILLISECONDS)
          && System.nanoTime() - start < TimeUnit.SECONDS.toNanos(LIMIT_SECONDS)) {
        // Listing a process's children reads the whole table, which would slow a short run.
        if (workers.stream().noneMatch(ProcessHandle::isAlive)) {
          workers = process.children().toList();
        }
        long ofWorkers = workers.stream().mapToLong(Command::peakKilobytes).sum();
        peak = Math.max(peak, peakKilobytes(process.toHandle()) + ofWorkers);
      }
      double seconds = (System.nanoTime() - start) / 1e9;
      Path json = folder.resolve("report.json");
      String text = Files.exists(json) ? Files.readString(json) : "{}";
      return new Cost(seconds, peak / 1000, JsonParser.parseString(text).getAsJsonObject());
    } finally {
      process.destroyForcibly().waitFor();
    }
  }

  private static long peakKilobytes(ProcessHandle process) {
    try {
      return Files.readAllLines(Path.of("/proc", Long.toString(process.pid()), "status")).stream()
          .filter(row -> row.startsWith("VmHWM:"))
          .mapToLong(row -> Long.parseLong(row.replaceAll("\\D", "")))
          .sum();
    } catch (IOException e) {
      // The process has just ended, or this is not Linux.
      return 0;
    }
  }

  static void delete(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    }
  }
}
