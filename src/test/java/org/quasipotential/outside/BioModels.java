package org.quasipotential.outside;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.quasipotential.Options;
import org.quasipotential.Quasipotential;
import org.quasipotential.Report;
import org.quasipotential.TimeCourse;
import org.quasipotential.TrajectoryOptions;
import org.quasipotential.model.Model;
import org.quasipotential.support.InputException;
import org.quasipotential.support.Progress;

/**
 * Runs the curated models of a checkout of BiomodelsStore in one JVM: {@code CHECKOUT
 * check|trajectory|barriers [NUMBER|FIRST-LAST ...]}. It prints a line for each, then the counts.
 */
public final class BioModels {
  /** A run is cancelled after so many seconds. */
  private static final int LIMIT = Integer.getInteger("limit", 70);

  /** Barriers are sought in models of at most so many independent variables. */
  private static final int VARIABLES = Integer.getInteger("variables", 30);

  private BioModels() {}

  /** Exits with 1 if any run crashes or is cancelled. */
  public static void main(String[] args) throws IOException {
    List<String> chosen = List.of(args).subList(2, args.length);
    Map<String, Integer> counts = new TreeMap<>();
    List<Double> times = new ArrayList<>();
    for (Path file : files(Path.of(args[0]), chosen)) {
      long start = System.nanoTime();
      String verdict = verdict(file, args[1]);
      double seconds = (System.nanoTime() - start) / 1e9;
      String kind = verdict.split(":", 2)[0];
      counts.merge(kind, 1, Integer::sum);
      if (!List.of("unread", "too large").contains(kind)) {
        times.add(seconds);
      }
      System.out.printf(Locale.ROOT, "%d\t%.2f s\t%s%n", number(file), seconds, verdict);
    }
    counts.forEach((kind, count) -> System.out.println(count + "\t" + kind));
    Collections.sort(times);
    if (!times.isEmpty()) {
      System.out.printf(
          Locale.ROOT,
          "median %.2f s, longest %.2f s%n",
          times.get(times.size() / 2),
          times.get(times.size() - 1));
    }
    System.exit(counts.containsKey("CRASH") || counts.containsKey("SLOW") ? 1 : 0);
  }

  /** The models of a checkout with these numbers or ranges of numbers; all if none is given. */
  public static List<Path> files(Path checkout, List<String> chosen) throws IOException {
    try (Stream<Path> all = Files.walk(checkout.resolve("biomodels"))) {
      return all.filter(Files::isRegularFile)
          .filter(path -> path.getParent().getFileName().toString().matches("BIOMD\\d{10}"))
          .filter(path -> chosen.isEmpty() || chosen.stream().anyMatch(r -> holds(r, number(path))))
          .sorted()
          .toList();
    }
  }

  private static boolean holds(String range, int number) {
    String[] ends = range.split("-", -1);
    return number >= Integer.parseInt(ends[0]) && number <= Integer.parseInt(ends[ends.length - 1]);
  }

  /** A model's number in BioModels. */
  public static int number(Path file) {
    return Integer.parseInt(file.getParent().getFileName().toString().substring(5));
  }

  private static String verdict(Path file, String command) {
    String refused = "unread: ";
    try {
      Model model = Quasipotential.check(Model.read(file), Options.defaults());
      String description = model.describe();
      refused = "reason: ";
      return switch (command) {
        case "check" -> "read: " + description.lines().count() + " lines " + model.warnings();
        case "trajectory" -> trajectory(model);
        case "barriers" -> barriers(model);
        default -> throw new IllegalArgumentException(command);
      };
    } catch (InputException refusal) {
      return refused + refusal.getMessage().lines().findFirst().orElse("");
    } catch (CancellationException slow) {
      return "SLOW: cancelled";
    } catch (RuntimeException | StackOverflowError fault) {
      return "CRASH: " + fault + " at " + Stream.of(fault.getStackTrace()).limit(3).toList();
    }
  }

  private static String trajectory(Model model) {
    TrajectoryOptions more = TrajectoryOptions.defaults().with("time", "100");
    TimeCourse course = Quasipotential.trajectory(model, Options.defaults(), more, deadline());
    return "answer: " + course.warnings();
  }

  private static String barriers(Model model) {
    int n = model.reduced().dimension();
    if (n > VARIABLES) {
      return "too large: " + n + " variables";
    }
    Report report = Quasipotential.barriers(model, Options.defaults(), deadline()).report();
    return "answer: %d variables, %d attractors, barriers %s %s"
        .formatted(
            n,
            report.attractors().size(),
            report.exits().stream().map(exit -> (float) exit.barrier()).toList(),
            report.warnings());
  }

  private static Progress deadline() {
    long end = System.nanoTime() + LIMIT * 1_000_000_000L;
    return new Progress() {
      @Override
      public void report(String stage, double fraction) {}

      @Override
      public boolean cancelled() {
        return System.nanoTime() > end;
      }
    };
  }
}
