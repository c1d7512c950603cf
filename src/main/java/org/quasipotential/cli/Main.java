package org.quasipotential.cli;

import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import org.quasipotential.io.ResultFiles;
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
    footer = "%nExit status: 0 done, 2 bad input, 1 anything else.")
public final class Main {
  static final int DONE = 0;
  static final int FAILED = 1;
  static final int BAD_INPUT = 2;

  /** Each is named like its class. */
  private static final List<Class<? extends Subcommand>> SUBCOMMANDS =
      List.of(
          BarriersCommand.class,
          SolveCommand.class,
          CheckCommand.class,
          TrajectoryCommand.class,
          LandscapeCommand.class,
          SimulateCommand.class,
          SweepCommand.class,
          ResumeCommand.class,
          AnalyseCommand.class,
          FigureCommand.class,
          DriftCommand.class,
          SamplesCommand.class,
          ImageJCommand.class);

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
    // Converters for times and databases, which picocli would load by reflection.
    System.setProperty("picocli.converters.excludes", "java.(sql|time).*");
    if (writesWithoutWindows(args)) {
      System.setProperty("java.awt.headless", "true");
      ResultFiles.prepare();
    }
    Launched.followLauncher();
    Terminal terminal = Terminal.system();
    Runtime.getRuntime().addShutdownHook(new Thread(terminal::interrupt));
    int status = run(terminal, Arguments.decoded(args));
    if (!terminal.hasWindows()) {
      System.exit(status);
    }
  }

  /** Runs one subcommand, and returns the exit status. */
  static int run(Terminal terminal, String... args) {
    CommandLine line = new CommandLine(new Main(terminal));
    for (Class<? extends Subcommand> type : needed(args)) {
      line.addSubcommand(type);
    }
    line.setOut(terminal.out())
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

  /** Known before the arguments are parsed, which leaves a second core idle. */
  private static boolean writesWithoutWindows(String[] args) {
    for (String arg : args) {
      if (arg.startsWith("--show")) {
        return false;
      }
    }
    return needed(args).size() == 1 && RunCommand.class.isAssignableFrom(needed(args).get(0));
  }

  /** Reading all subcommands' annotations would take as long as a small run. */
  private static List<Class<? extends Subcommand>> needed(String[] args) {
    for (Class<? extends Subcommand> type : SUBCOMMANDS) {
      if (args.length > 0 && type.getSimpleName().equalsIgnoreCase(args[0] + "Command")) {
        return List.of(type);
      }
    }
    return SUBCOMMANDS;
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
              + describe(e)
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

  /** What went wrong and where, down to its first cause. */
  private static String describe(Throwable e) {
    String what = Objects.requireNonNullElse(e.getMessage(), "no reason given");
    if (e.getCause() != null) {
      return what + " " + describe(e.getCause());
    }
    return Arrays.stream(e.getStackTrace())
        .filter(frame -> frame.getClassName().startsWith("org.quasipotential"))
        .findFirst()
        .map(frame -> what + " (" + frame.getFileName() + ":" + frame.getLineNumber() + ")")
        .orElse(what);
  }
}
