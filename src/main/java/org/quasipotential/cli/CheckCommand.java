package org.quasipotential.cli;

import java.util.List;
import org.quasipotential.Option;
import org.quasipotential.Run;
import org.quasipotential.model.Model;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code check}. */
@Command(
    name = "check",
    description = "Read a model without solving, and print its variables, parameters and noise.")
final class CheckCommand extends Subcommand {
  @Mixin ModelFlags model;

  @Override
  List<Option> takes() {
    return Run.CHECK.options();
  }

  @Override
  int run(Terminal terminal) {
    Model loaded = model.load(options());
    terminal.print(loaded.describe().stripTrailing());
    loaded.warnings().forEach(warning -> terminal.tell("Warning: " + warning));
    return Main.DONE;
  }
}
