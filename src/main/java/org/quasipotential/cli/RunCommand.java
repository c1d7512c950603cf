package org.quasipotential.cli;

import java.nio.file.Path;
import java.util.List;
import org.quasipotential.Options;
import org.quasipotential.Result;
import org.quasipotential.Run;
import org.quasipotential.analysis.Derived;
import org.quasipotential.imagej.ImageJLauncher;
import org.quasipotential.io.Overwrites;
import org.quasipotential.io.ResultFiles;
import org.quasipotential.model.Model;
import org.quasipotential.support.Portion;
import org.quasipotential.support.Progress;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A subcommand that turns a model into a folder of results. */
abstract class RunCommand extends Subcommand {
  /** The share of a usual command's time that has passed when writing starts. */
  private static final double COMPUTED = 0.88;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The folder for the results; by default results.")
  Path out = Path.of("results");

  @Mixin ModelFlags model;

  @Option(names = "--show", description = "Then open the result in ImageJ, if there is a display.")
  boolean show;

  abstract Result compute(Model loaded, Options options, Progress progress);

  List<Derived> derived(Options options) {
    return List.of();
  }

  @Override
  final boolean wantsWindows() {
    return show;
  }

  @Override
  List<org.quasipotential.Option> takes() {
    return Run.FIELD.options();
  }

  @Override
  final int run(Terminal terminal) {
    Options options = options();
    List<Derived> derived = derived(options);
    Model loaded = model.load(options);
    if (Launched.handsBack(loaded, options)) {
      return Launcher.HANDED_BACK;
    }
    Overwrites.checkFolder(out, model.source().file());
    ResultFiles.checkWritable(out);
    Result result = compute(loaded, options, new Portion(terminal, 0, COMPUTED));
    summarise(result, terminal);
    ResultFiles.write(result, out, derived, new Portion(terminal, COMPUTED, 1))
        .forEach(terminal::tell);
    terminal.tell("The results are in " + out);
    if (show && ImageJLauncher.hasDisplay()) {
      openImageJ(terminal, out);
    } else if (show) {
      terminal.tell("There is no display, so ImageJ was not opened. See overview.png there.");
    }
    return Main.DONE;
  }

  static void summarise(Result result, Terminal terminal) {
    terminal.announce(result.findings());
    result.report().warnings().forEach(warning -> terminal.tell("Warning: " + warning));
  }
}
