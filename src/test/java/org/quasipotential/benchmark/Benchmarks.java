package org.quasipotential.benchmark;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.quasipotential.solver.Method;

/** The commands of {@code scripts/benchmark.sh}. */
public final class Benchmarks {
  private Benchmarks() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    String command = args.length == 0 ? "" : args[0];
    switch (command) {
      case "fields" -> fields();
      case "projections" -> Projections.print(Pattern.compile(args.length > 1 ? args[1] : ""));
      case "biomodels" -> Published.print(Path.of(args[1]), List.of(args).subList(2, args.length));
      case "study" -> {
        System.out.println(Run.HEADER);
        new Study(args.length > 1 ? Integer.parseInt(args[1]) : 129)
            .run(Path.of("target", "study"));
      }
      default -> Commands.print(Pattern.compile(command));
    }
  }

  /** True errors of the paper's largest problems, and the march's speed, as rows of CSV. */
  private static void fields() throws IOException, InterruptedException {
    System.out.println(Run.HEADER);
    Run.of(4, Method.CLASSIC, 129).measure();
    Run.of(5, Method.CLASSIC, 129).measure();
    Run.of(6, Method.REFINED, 129).measure();
    Run.of(7, Method.REFINED, 129).measure();
    Run.of(4, Method.REFINED, 513).measure();
  }
}
