package org.quasipotential.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.quasipotential.Option;
import org.quasipotential.Options;
import org.quasipotential.imagej.ImageJLauncher;
import org.quasipotential.support.Heap;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** What all subcommands share. */
abstract class Subcommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  /** Does the work, and returns the exit status. */
  abstract int run(Terminal terminal);

  /** The library's options that it takes as flags. */
  List<Option> takes() {
    return List.of();
  }

  /** What the user gave for them. */
  final Options options() {
    return Flags.read(takes(), spec);
  }

  /** Whether it may open ImageJ. */
  boolean wantsWindows() {
    return false;
  }

  @Override
  public final Integer call() {
    if (!wantsWindows()) {
      // A stale DISPLAY, as in a batch job, must not keep pictures from being drawn.
      System.setProperty("java.awt.headless", "true");
    }
    Main main = (Main) spec.root().userObject();
    return Heap.guard(() -> run(main.terminal));
  }

  static void openImageJ(Terminal terminal, @Nullable Path result) {
    ImageJLauncher.start(result);
    terminal.keepWindows();
  }
}
