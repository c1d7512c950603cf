package org.quasipotential.cli;

import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import org.quasipotential.support.InputException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The command line's entry point. */
@Command(
    name = "quasipotential",
    description =
        "Quasipotentials, escape paths and transition times of stochastic differential equations.",
    scope = ScopeType.INHERIT,
    sortOptions = false,
    abbreviateSynopsis = true,
    usageHelpWidth = 100,
    subcommands = {
      BarriersCommand.class,
      SolveCommand.class,
      CheckCommand.class,
      LandscapeCommand.class,
      SimulateCommand.class,
      SweepCommand.class,
      ResumeCommand.class,
      AnalyseCommand.class,
      FigureCommand.class,
      DriftCommand.class,
      SamplesCommand.class,
      ImageJCommand.class
    },
    footer = "%nExit status: 0 done, 2 bad input, 1 anything else.")
public final class Main {
  static final int DONE = 0;
  static final int FAILED = 1;
  static final int BAD_INPUT = 2;

  private static final String TRACE = "quasipotential.trace";

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      order = 99,
      description = "Show this help.")
  boolean help;

  @Option(
      names = {"-V", "--version"},
      versionHelp = true,
      description = "Show the version.")
  boolean version;

  final Terminal terminal;

  private Main(Terminal terminal) {
    this.terminal = terminal;
  }

  /** Runs one subcommand and exits, unless it has opened ImageJ. */
  public static void main(String[] args) {
    Terminal terminal = Terminal.system();
    Runtime.getRuntime().addShutdownHook(new Thread(terminal::interrupt));
    int status = run(terminal, Arguments.decoded(args));
    if (!terminal.hasWindows()) {
      System.exit(status);
    }
  }

  /** Runs one subcommand, and returns the exit status. */
  static int run(Terminal terminal, String... args) {
    CommandLine line =
        new CommandLine(new Main(terminal))
            .setOut(terminal.out())
            .setErr(terminal.err())
            .setExpandAtFiles(false)
            .registerConverter(Path.class, Arguments::path)
            .setParameterExceptionHandler((e, given) -> misuse(e, terminal))
            .setExecutionExceptionHandler((e, command, parsed) -> failure(e, terminal));
    for (CommandLine each : line.getSubcommands().values()) {
      Flags.declare(each.<Subcommand>getCommand().takes(), each.getCommandSpec());
    }
    String number =
        Objects.requireNonNullElse(
            Main.class.getPackage().getImplementationVersion(), "(unpackaged)");
    line.getCommandSpec().version("Quasipotential " + number);
    try {
      if (args.length == 0) {
        line.usage(terminal.err());
        return BAD_INPUT;
      }
      return line.execute(args);
    } catch (VirtualMachineError | LinkageError e) {
      return failure(e, terminal);
    } finally {
      terminal.finish();
    }
  }

  private static int misuse(ParameterException e, Terminal terminal) {
    terminal.tell(
        String.valueOf(
            e.getCause() instanceof InputException cause ? cause.getMessage() : e.getMessage()));
    UnmatchedArgumentException.printSuggestions(e, terminal.err());
    CommandLine command = e.getCommandLine();
    terminal.tell(
        "See " + (command.getParent() == null ? "" : command.getCommandName() + " ") + "--help.");
    return BAD_INPUT;
  }

  private static int failure(Throwable e, Terminal terminal) {
    if (e instanceof InputException || e instanceof UncheckedIOException) {
      terminal.tell(String.valueOf(e.getMessage()));
    } else if (e instanceof CancellationException) {
      terminal.tell("Cancelled. Earlier results are as they were.");
    } else {
      terminal.tell(
          "Quasipotential failed through a fault of its own: "
              + e
              + "\nPlease report it, with the"
              + " model and what java -D"
              + TRACE
              + "=true -jar ... prints.");
    }
    if (Boolean.getBoolean(TRACE)) {
      e.printStackTrace(terminal.err());
    }
    return e instanceof InputException ? BAD_INPUT : FAILED;
  }
}
