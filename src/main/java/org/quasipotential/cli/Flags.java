package org.quasipotential.cli;

import java.util.List;
import org.quasipotential.Option;
import org.quasipotential.Options;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The library's options as flags. They stay text, since {@link Options} reads them for all. */
final class Flags {
  private Flags() {}

  /** Gives a command a flag for each of these options. */
  static void declare(List<Option> options, CommandSpec command) {
    for (Option option : options) {
      OptionSpec.Builder flag = OptionSpec.builder("--" + option.key());
      if (option.isFlag()) {
        flag.type(boolean.class).description(option.description());
      } else if (option.separator().isEmpty()) {
        flag.type(String.class).paramLabel(option.placeholder()).description(option.description());
      } else {
        flag.type(List.class)
            .auxiliaryTypes(String.class)
            .paramLabel(option.placeholder())
            .description(option.description() + " May be repeated.");
      }
      command.addOption(flag.build());
    }
  }

  /** What the user gave for them. */
  static Options read(List<Option> options, CommandSpec command) {
    Options given = Options.defaults();
    for (Option option : options) {
      OptionSpec flag = command.findOption(option.key());
      if (command.commandLine().getParseResult().hasMatchedOption(flag)) {
        String text =
            option.isFlag()
                ? String.valueOf(flag.<Boolean>getValue())
                : String.join(option.separator(), flag.stringValues());
        given = given.with(option.key(), text);
      }
    }
    return given;
  }
}
