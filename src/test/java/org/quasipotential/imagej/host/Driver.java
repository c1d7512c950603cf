package org.quasipotential.imagej.host;

import static java.nio.charset.StandardCharsets.UTF_8;

import groovy.lang.GroovyShell;
import ij.IJ;
import ij.ImageJ;
import ij.ImagePlus;
import ij.Macro;
import ij.Menus;
import ij.Prefs;
import ij.WindowManager;
import ij.gui.ImageCanvas;
import ij.io.Opener;
import ij.macro.Interpreter;
import ij.measure.ResultsTable;
import ij.plugin.frame.Recorder;
import ij.text.TextWindow;
import java.awt.Dialog;
import java.awt.Frame;
import java.awt.GraphicsEnvironment;
import java.awt.Menu;
import java.awt.MenuItem;
import java.awt.Window;
import java.awt.event.ActionEvent;
import java.awt.event.MouseEvent;
import java.awt.event.WindowEvent;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicReference;
import org.scijava.Context;
import org.scijava.app.StatusService;
import org.scijava.command.CommandService;
import org.scijava.io.IOPlugin;
import org.scijava.io.IOService;
import org.scijava.io.location.FileLocation;

/** Does in ImageJ what {@link Host} asks for. */
final class Driver {
  private static final String END = "reached the end";

  private final boolean headless = GraphicsEnvironment.isHeadless();
  private final AtomicReference<Throwable> fault = new AtomicReference<>();
  // Headless, the active image belongs to a thread, so all macros run on one.
  private final ExecutorService macros = Executors.newSingleThreadExecutor();
  private final ByteArrayOutputStream printed = new ByteArrayOutputStream();
  private String command = "";
  private int recordedBefore;

  Driver() {
    System.setOut(new PrintStream(printed, true, UTF_8));
    if (!headless) {
      ImageJ.main(new String[] {"-port0"});
    }
    IJ.setExceptionHandler(fault::set);
  }

  String serve(String[] request) throws Exception {
    String answer = "";
    switch (request[0]) {
      case "macro" -> answer = macro(request[1], false);
      case "failure" -> answer = macro(request[1] + "\nreturn '" + END + "';", true);
      case "groovy" -> answer = macros.submit(() -> Scripts.run(request[1])).get();
      case "menu" -> menu(request[1]);
      case "drop" -> drop(request[1], request[2]);
      case "set" -> Controls.set(request[1], request[2], request[3]);
      case "read" -> answer = Controls.read(request[1], request[2]);
      case "click" -> Controls.click(request[1], request[2]);
      case "text" -> answer = Controls.awaitText(request[1], request[2]);
      case "escape" -> Controls.escape(request[1]);
      case "file" -> Controls.chooseFile(request[1], request[2]);
      case "hover" -> answer = hover(Integer.parseInt(request[1]), Integer.parseInt(request[2]));
      case "printed" -> answer = printed.toString(UTF_8);
      case "recorded" -> answer = recorded();
      case "fingerprint" -> answer = macros.submit(Driver::fingerprint).get();
      case "reset" -> reset();
      default -> throw new IllegalArgumentException(request[0]);
    }
    Throwable thrown = fault.getAndSet(null);
    if (thrown != null) {
      throw new IllegalStateException("ImageJ caught an exception.", thrown);
    }
    return answer;
  }

  private String macro(String code, boolean mustFail) throws Exception {
    Interpreter interpreter = new Interpreter();
    Future<String> run = macros.submit(() -> interpret(interpreter, code));
    Controls.await(
        "the macro's end",
        () -> {
          // An error waits on its dialog.
          Controls.showing()
              .filter(window -> window instanceof Dialog dialog && dialog.isModal())
              .filter(window -> interpreter.getErrorMessage() != null)
              .forEach(Driver::close);
          return run.isDone() ? run : null;
        });
    String error = interpreter.getErrorMessage();
    if (mustFail ? error == null || run.get().equals(END) : error != null) {
      throw new IllegalStateException("The macro gave \"" + run.get() + "\", error: " + error);
    }
    return mustFail ? error : run.get();
  }

  private static String interpret(Interpreter interpreter, String code) {
    try {
      return Objects.toString(interpreter.run(code, ""), "");
    } catch (RuntimeException e) {
      if (!Macro.MACRO_CANCELED.equals(e.getMessage())) {
        throw e;
      }
      return "";
    }
  }

  private void record(String label) {
    if (Recorder.getInstance() == null) {
      IJ.runPlugIn(Recorder.class.getName(), "");
    }
    command = label;
    recordedBefore = Recorder.getInstance().getText().length();
  }

  /**
   * Opens a file as Fiji does when it is dropped: through the first of its plugins that takes it.
   */
  private void drop(String path, String expected) throws Exception {
    record(expected);
    Thread.currentThread().setContextClassLoader(IJ.getClassLoader());
    try (Context context = new Context(IOService.class)) {
      IOPlugin<?> opener = context.service(IOService.class).getOpener(new FileLocation(path));
      if (opener == null) {
        new Opener().open(path);
        // Listeners hear of the image on the event thread, and may start threads of their own.
        Controls.onEventThread(() -> path);
        command = "Reopening a quasipotential";
        recorded();
      } else {
        opener.open(new FileLocation(path));
      }
    }
  }

  private void menu(String label) throws Exception {
    record(label);
    MenuItem item = item((Menu) item(Menus.getImageJMenu("Plugins"), "Quasipotential"), label);
    Controls.onEventThread(
        () -> {
          item.dispatchEvent(new ActionEvent(item, ActionEvent.ACTION_PERFORMED, label));
          return item;
        });
  }

  private static MenuItem item(Menu menu, String label) {
    for (int i = 0; i < menu.getItemCount(); i++) {
      if (menu.getItem(i).getLabel().equals(label)) {
        return menu.getItem(i);
      }
    }
    throw new IllegalStateException(menu.getLabel() + " has no item " + label);
  }

  private String recorded() throws Exception {
    Controls.await("the end of " + command, () -> commandRuns() ? null : command);
    String lines = Recorder.getInstance().getText().substring(recordedBefore);
    // Focus may pass to an image at any time after the command, which records as a click on it.
    return lines.replaceFirst("(selectImage.*\n)+$", "").strip();
  }

  /** ImageJ names a command's thread after the command. */
  private boolean commandRuns() {
    Thread[] threads = new Thread[Thread.activeCount() + 16];
    return Arrays.stream(threads, 0, Thread.enumerate(threads))
        .anyMatch(thread -> !command.isEmpty() && thread.getName().endsWith(command));
  }

  private static String fingerprint() {
    ImagePlus image = Objects.requireNonNull(WindowManager.getCurrentImage(), "No image is open.");
    Object[] pixels = new Object[image.getStackSize()];
    Arrays.setAll(pixels, n -> image.getStack().getPixels(n + 1));
    return Arrays.toString(image.getDimensions())
        + image.getCalibration()
        + Arrays.deepHashCode(pixels);
  }

  private void reset() throws Exception {
    Controls.await(
        "the closing of dialogs",
        () -> {
          Controls.showing().filter(Dialog.class::isInstance).forEach(Driver::close);
          return commandRuns() ? null : command;
        });
    macro("setBatchMode(false); close('*');", false);
    macros.submit(() -> WindowManager.setTempCurrentImage(null)).get();
    for (Frame frame : WindowManager.getNonImageWindows()) {
      if (frame instanceof TextWindow window) {
        window.close(false);
      }
    }
    ResultsTable.getResultsTable().reset();
    // The dialogs remember their last values there.
    Prefs.getControlPanelProperties().keySet().removeIf(key -> key.toString().contains("quasi"));
    printed.reset();
    fault.set(null);
  }

  private static String hover(int x, int y) throws Exception {
    ImageCanvas canvas = IJ.getImage().getCanvas();
    return Controls.onEventThread(
        () -> {
          canvas.dispatchEvent(
              new MouseEvent(
                  canvas,
                  MouseEvent.MOUSE_MOVED,
                  0,
                  0,
                  canvas.screenX(x) + 1,
                  canvas.screenY(y) + 1,
                  0,
                  false));
          return Controls.allText(IJ.getInstance().getStatusBar()).strip();
        });
  }

  private static void close(Window window) {
    window.dispatchEvent(new WindowEvent(window, WindowEvent.WINDOW_CLOSING));
  }

  /** Apart, because Groovy is on the class path only when headless. */
  private static final class Scripts {
    static String run(String code) {
      ClassLoader plugins = IJ.getClassLoader();
      Thread.currentThread().setContextClassLoader(plugins);
      try (Context context = new Context(CommandService.class, StatusService.class)) {
        GroovyShell shell = new GroovyShell(plugins);
        shell.setVariable("commands", context.service(CommandService.class));
        return String.valueOf(shell.evaluate(code));
      }
    }
  }
}
