package org.quasipotential.imagej;

import ij.IJ;
import ij.ImagePlus;
import ij.Macro;
import ij.WindowManager;
import ij.macro.Interpreter;
import ij.plugin.PlugIn;
import java.awt.GraphicsEnvironment;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import org.quasipotential.io.WriteException;
import org.quasipotential.support.Heap;
import org.quasipotential.support.InputException;
import org.quasipotential.support.Progress;
import org.scijava.plugin.Plugin;

/**
 * Runs one of this package's commands from the menu or a macro, in Fiji and in plain ImageJ. Unlike
 * SciJava's own bridge it refuses wrong options, never opens a dialog for an omitted one, and stops
 * the macro when the command fails.
 */
public final class MenuEntry implements PlugIn {
  /** Wide enough for the line of a model that is quoted over a caret. */
  private static final int ERROR_LINE = 130;

  /** A command that has succeeded, and those of its values that are not the defaults. */
  private record Run(BaseCommand command, Map<String, String> values) {}

  /** For {@code JavaGate}. */
  public MenuEntry() {}

  /** Runs the command whose class has the given simple name. */
  @Override
  public void run(String name) {
    Class<? extends BaseCommand> type = type(name);
    String title = Objects.requireNonNull(type.getAnnotation(Plugin.class)).name();
    boolean recorded = Recording.claim(title);
    ImagePlus image = WindowManager.getCurrentImage();
    String options = Macro.getOptions();
    if (Thread.currentThread().getName().equals(title)) {
      // The menu's thread. When it ends, ImageJ records whichever command is then pending.
      ImageJLauncher.watchFiles();
      new Thread(() -> perform(Inputs.of(type), image, options, true), title).start();
    } else {
      perform(Inputs.of(type), image, options, recorded);
    }
  }

  private static void perform(
      Inputs inputs, @Nullable ImagePlus image, @Nullable String options, boolean recorded) {
    try {
      inputs.setImage(image);
      boolean asks =
          options == null && !GraphicsEnvironment.isHeadless() && !inputs.items().isEmpty();
      Run run =
          asks
              ? converse(inputs, image)
              : attempt(
                  inputs,
                  MacroOptions.parse(options == null ? "" : options, MenuEntry::variable),
                  Progress.NONE);
      Recording.quietly(() -> withinMemory(run.command()::show));
      if (asks || recorded) {
        Recording.write(inputs.title(), run.values());
      }
    } catch (InputException | WriteException e) {
      IJ.error(inputs.title(), Windows.wrapped(String.valueOf(e.getMessage()), ERROR_LINE));
    } catch (CancellationException e) {
      IJ.showStatus(inputs.title() + " was cancelled.");
      Macro.abort();
    } catch (RuntimeException | LinkageError | StackOverflowError e) {
      if (!Macro.MACRO_CANCELED.equals(e.getMessage())) {
        // Left to ImageJ, the exception would be shown and the macro would carry on.
        IJ.handleException(e);
        IJ.error(inputs.title(), "This is a fault in the plugin, not in your input: " + e);
      }
      Macro.abort();
    }
  }

  private static Class<? extends BaseCommand> type(String name) {
    try {
      return Class.forName(MenuEntry.class.getPackageName() + "." + name)
          .asSubclass(BaseCommand.class);
    } catch (ClassNotFoundException e) {
      throw new IllegalArgumentException("plugins.config names no command: " + name, e);
    }
  }

  /** Asks until a run succeeds or the user gives up. */
  private static Run converse(Inputs first, @Nullable ImagePlus image) {
    first.command().prepare();
    try (Form form = first.command().form(first)) {
      String problem = "";
      while (true) {
        Map<String, String> values = form.ask(problem).orElseThrow(CancellationException::new);
        Inputs inputs = Inputs.of(first.command().getClass());
        try {
          inputs.setImage(image);
          return attempt(inputs, values.entrySet(), form.progress());
        } catch (InputException | WriteException e) {
          problem = String.valueOf(e.getMessage());
        } catch (CancellationException e) {
          problem = "The run was cancelled.";
        }
      }
    }
  }

  private static Run attempt(
      Inputs inputs, Iterable<Map.Entry<String, String>> given, Progress dialog) {
    Map<String, String> defaults = inputs.values();
    inputs.set(given);
    Map<String, String> changed = inputs.values();
    changed.entrySet().removeAll(defaults.entrySet());
    Run run = new Run(inputs.command(), changed);
    try (StatusBar status = StatusBar.ofImageJ(dialog)) {
      withinMemory(() -> run.command().execute(status));
    }
    return run;
  }

  private static void withinMemory(Runnable work) {
    Heap.guard(
        () -> {
          work.run();
          return work;
        });
  }

  private static String variable(String name) {
    Interpreter macro = Interpreter.getInstance();
    String value = macro == null ? null : macro.getVariableAsString(name);
    if (value == null) {
      throw new InputException(
          "The macro has no variable " + name + ", which &" + name + " names.");
    }
    return value;
  }
}
