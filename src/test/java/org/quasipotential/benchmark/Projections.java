package org.quasipotential.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.quasipotential.Result;
import org.quasipotential.analysis.projection.Known;
import org.quasipotential.io.ResultFiles;

/** The manual's table of landscapes on axes: whole commands, with their true errors. */
final class Projections {
  private record Case(String name, Known known, String options) {}

  private static final List<Case> CASES =
      List.of(
          new Case("Ladder of 4, 129²", Known.ladder(4, 2), "--mesh 129"),
          new Case("Ladder of 10, 129²", Known.ladder(10, 2), "--mesh 129"),
          new Case("Ladder of 10 on a sum, 129²", Known.ladderOnASum(10), "--mesh 129"),
          new Case("Ladder of 10, 65³", Known.ladder(10, 3), "--mesh 65"),
          new Case("A kink, 257²", Known.kink(), "--stop 2.5"),
          new Case("Two species, 257²", Known.dimers(), "--domain A=0.05..3,B=0.1..6 --stop full"),
          new Case(
              "Three species, 65³",
              Known.chain(),
              "--domain A=0.05..3,B=0.1..6,C=0.025..1.5 --stop full"),
          new Case("Inertial well, 257²", Known.inertialWell(), ""),
          new Case("Pendulum, 257²", Known.pendulum(), ""));

  private Projections() {}

  /** Prints, in Markdown, the rows in whose names a pattern is found. */
  static void print(Pattern filter) throws IOException, InterruptedException {
    double yardstick = Yardstick.seconds();
    System.out.println("| Landscape | Error | Stated | Yardsticks | Warnings |");
    System.out.println("|---|---|---|---|---|");
    for (Case each : CASES) {
      if (filter.matcher(each.name).find()) {
        Path folder = Files.createTempDirectory("quasipotential-projection");
        try {
          System.out.println(row(each, folder, yardstick));
        } finally {
          Command.delete(folder);
        }
      }
    }
  }

  private static String row(Case each, Path folder, double yardstick)
      throws IOException, InterruptedException {
    Path model = Files.writeString(folder.resolve("model.ode"), each.known.text());
    String line = "landscape " + model + " --axes " + each.known.axes() + " " + each.options;
    Path out = folder.resolve("result");
    double seconds = Command.of(each.name, line).runInto(out).seconds();
    Result result = ResultFiles.read(out);
    return String.format(
            Locale.ROOT,
            "| %s | %.1e | %.1e | %.0f | %d |",
            each.name,
            each.known.error(result.field()),
            result.report().error() / result.field().max(),
            seconds / yardstick,
            result.report().warnings().size())
        .replace("e-0", "e-");
  }
}
