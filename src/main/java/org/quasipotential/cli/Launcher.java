package org.quasipotential.cli;

import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * The jar's entry point. Java's usual settings suit long runs: they profile all code and compile it
 * twice, which doubles the time of a run of a few seconds. A jar cannot change them, so such a run
 * gets a second JVM. Whatever would not reach that JVM unchanged runs in this one.
 *
 * <p>This class has no lambda and loads no other of ours, as it is to cost next to nothing.
 */
public final class Launcher {
  /** The property that holds the launcher's process number in the second JVM. */
  static final String PARENT = "quasipotential.launcher";

  /** The property that is true there if it has no optimising compiler. */
  static final String QUICKLY = "quasipotential.quick";

  private static final String HUGE_PAGES = "/sys/kernel/mm/transparent_hugepage/enabled";

  /** The status with which the second JVM hands a long run back, before it has done anything. */
  static final int HANDED_BACK = 75;

  private static final List<String> SHORT = List.of("solve", "landscape", "barriers");

  private static final List<String> QUICK =
      List.of(
          "-D" + QUICKLY + "=true",
          "-XX:TieredStopAtLevel=1",
          "-XX:Tier3InvocationThreshold=60",
          "-XX:Tier3MinInvocationThreshold=20",
          "-XX:Tier3CompileThreshold=500",
          "-XX:Tier3BackEdgeThreshold=4000");

  /** A large run has little room for garbage. */
  private static final List<String> STEADY = List.of("-XX:NewRatio=16");

  /** The options that are passed on. A user who gives any other has chosen the JVM's settings. */
  private static final List<String> PLAIN =
      List.of("-D", "-Xmx", "-Xss", "-XX:MaxRAM", "-XX:ActiveProcessorCount");

  private Launcher() {}

  /** Runs one subcommand, as {@link Main} does. */
  public static void main(String[] args) throws InterruptedException {
    int status = HANDED_BACK;
    if (args.length > 1 && SHORT.contains(args[0])) {
      List<String> options = ManagementFactory.getRuntimeMXBean().getInputArguments();
      if (arePlain(options)) {
        status = launch(QUICK, options, args);
        status = status == HANDED_BACK ? launch(STEADY, options, args) : status;
      }
    }
    if (status == HANDED_BACK) {
      Main.main(args);
    } else {
      System.exit(status);
    }
  }

  /** Large pages where they must be asked for, and the build's archive of classes if it is here. */
  private static List<String> aids(String jar) {
    List<String> aids = new ArrayList<>();
    String archive = jar.endsWith(".jar") ? jar.substring(0, jar.length() - 3) + "jsa" : "";
    if (new File(archive).isFile()) {
      // An archive from another Java or another jar is passed over, which is no cause for alarm.
      Collections.addAll(aids, "-XX:SharedArchiveFile=" + archive, "-Xlog:disable");
    }
    try {
      if (Files.readString(Path.of(HUGE_PAGES)).contains("[madvise]")) {
        aids.add("-XX:+UseTransparentHugePages");
      }
      return aids;
    } catch (IOException notLinux) {
      return aids;
    }
  }

  private static boolean arePlain(List<String> options) {
    int plain = 0;
    for (String option : options) {
      for (String start : PLAIN) {
        plain += option.startsWith(start) ? 1 : 0;
      }
    }
    return plain == options.size();
  }

  private static int launch(List<String> settings, List<String> options, String[] args)
      throws InterruptedException {
    List<String> line = new ArrayList<>();
    line.add(new File(System.getProperty("java.home"), "bin/java").getPath());
    Collections.addAll(
        line, "-XX:+IgnoreUnrecognizedVMOptions", "-XX:+UseSerialGC", "-XX:-UsePerfData");
    line.addAll(settings);
    line.addAll(aids(System.getProperty("java.class.path")));
    line.addAll(options);
    line.add("-D" + PARENT + "=" + ProcessHandle.current().pid());
    Collections.addAll(line, "-cp", System.getProperty("java.class.path"));
    line.add("org.quasipotential.cli.Main");
    Collections.addAll(line, args);
    for (String word : line) {
      if (!travels(word)) {
        return HANDED_BACK;
      }
    }
    ProcessBuilder builder = new ProcessBuilder(line).inheritIO();
    // Their options are among those passed on.
    builder
        .environment()
        .keySet()
        .removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"));
    try {
      Process process = builder.start();
      Runtime.getRuntime().addShutdownHook(new Thread(new Stopper(process)));
      return process.waitFor();
    } catch (IOException e) {
      return HANDED_BACK;
    }
  }

  /** Whether a word means the same to another process on every system, and opens no window. */
  private static boolean travels(String word) {
    for (int at = 0; at < word.length(); at++) {
      char c = word.charAt(at);
      if (c < ' ' || c > '~' || c == '"' || c == '*' || c == '?') {
        return false;
      }
    }
    return !word.startsWith("--show") && !word.contains("/dev/") && !word.contains("/proc/");
  }

  /** Passes a request to stop on, and waits while the run removes its unfinished files. */
  private record Stopper(Process process) implements Runnable {
    @Override
    public void run() {
      process.destroy();
      try {
        process.waitFor();
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
