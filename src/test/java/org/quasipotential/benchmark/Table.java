package org.quasipotential.benchmark;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import org.quasipotential.benchmark.Command.Cost;

/**
 * Runs commands and prints their costs in Markdown. A shared machine's speed drifts, so each is
 * measured against the yardsticks just before and after it.
 */
final class Table {
  private final List<Double> yardsticks = new ArrayList<>(List.of(Yardstick.seconds()));

  private Table() {}

  static void print(List<Command> commands) throws IOException, InterruptedException {
    System.out.println(
        "| Command | Yardsticks | Of which the field | Peak MB | Stated error | Warnings |");
    System.out.println("|---|---|---|---|---|---|");
    Table table = new Table();
    for (Command command : commands) {
      System.out.println(table.row(command));
    }
    System.out.printf(
        Locale.ROOT,
        "%nA yardstick took %.2f to %.2f s.%n",
        Collections.min(table.yardsticks),
        Collections.max(table.yardsticks));
  }

  private String row(Command command) throws IOException, InterruptedException {
    double before = yardsticks.get(yardsticks.size() - 1);
    Cost cost = command.run();
    double after = Yardstick.seconds();
    yardsticks.add(after);
    double yardstick = (before + after) / 2;
    boolean done = cost.report().has("warnings");
    double error = cost.number("error") / cost.number("stop", "level");
    double field = cost.number("seconds", "solve") / yardstick;
    return String.format(
        Locale.ROOT,
        "| %s | %.1f | %s | %d | %s | %s |",
        command.name(),
        cost.seconds() / yardstick,
        field > 0 && error >= 0 ? String.format(Locale.ROOT, "%.1f", field) : "",
        cost.megabytes(),
        error >= 0 ? String.format(Locale.ROOT, "%.0e", error).replace("e-0", "e-") : "",
        done ? cost.report().getAsJsonArray("warnings").size() : "no result");
  }
}
