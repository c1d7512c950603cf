package org.quasipotential.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.quasipotential.Generated;

/** The manual's table of whole commands, on a fixed set of easy and hard models. */
final class Commands {
  private static final String HARD = "src/test/resources/benchmark/";
  private static final String FAULTS = "src/test/resources/faults/";

  private Commands() {}

  /** Prints, in Markdown, the rows in whose names a pattern is found. */
  static void print(Pattern filter) throws IOException, InterruptedException {
    Path ladders = Files.createTempDirectory("quasipotential-ladders");
    try {
      Table.print(
          all(ladders).stream().filter(each -> filter.matcher(each.name()).find()).toList());
    } finally {
      Command.delete(ladders);
    }
  }

  private static List<Command> all(Path ladders) throws IOException {
    List<Command> all = new ArrayList<>();
    for (String line :
        List.of(
            "solve maier-stein-2d",
            "solve gene-switch",
            "solve lorenz",
            "solve example7 --mesh 129",
            "solve example5 --mesh 257 --threads 1",
            "solve example5 --mesh 257 --threads 2",
            "landscape three-wells",
            "landscape gene-switch",
            "landscape lorenz",
            "landscape example7",
            "landscape gardner",
            "landscape mapk --axes M,Mpp")) {
      all.add(Command.of("`" + line + "`", line));
    }
    all.add(
        Command.of("`solve example4 --mesh 513`, in a heap of 1 GB", "solve example4 --mesh 513")
            .inHeap("1g"));
    all.add(Command.of("`solve` of Morris–Lecar's cycle", "solve " + HARD + "morris-lecar.ode"));
    all.add(Command.of("`solve` of Rössler's cycle", "solve " + HARD + "rossler.ode"));
    all.add(Command.of("`solve` of a lake with slow mud", "solve " + FAULTS + "lake.ode"));
    all.add(
        Command.of(
            "`landscape` of a toggle with chemical noise",
            "landscape " + FAULTS + "toggle.ode --epsilon 0.1 --domain u=0..12,v=0..12"));
    all.add(Command.of("`landscape` of eight wells", "landscape " + HARD + "eight-wells.ode"));
    for (int n : new int[] {10, 30, 100}) {
      all.add(
          Command.of(
                  "`barriers` of the ladder of " + n + " variables",
                  "barriers " + ladder(n, ladders))
              .inHeap("1g"));
    }
    return all;
  }

  private static Path ladder(int n, Path folder) throws IOException {
    return Files.writeString(folder.resolve("ladder" + n + ".ode"), Generated.ladder(n).text());
  }
}
