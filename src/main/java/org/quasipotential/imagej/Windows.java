package org.quasipotential.imagej;

import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.ImageCanvas;
import ij.gui.ImageWindow;
import ij.gui.StackWindow;
import ij.macro.Interpreter;
import ij.measure.ResultsTable;
import ij.plugin.Zoom;
import ij.plugin.filter.Analyzer;
import ij.text.TextWindow;
import java.awt.Frame;
import java.awt.GraphicsEnvironment;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import javax.swing.Timer;
import org.quasipotential.Report;
import org.quasipotential.Result;
import org.quasipotential.io.Marks;
import org.quasipotential.io.Table;
import org.quasipotential.mesh.Mesh;
import org.quasipotential.support.Numbers;

/** Puts images and tables on the screen or, headless, where a macro finds them. */
final class Windows {
  /** The description of each command's {@code table} key. */
  static final String TABLE =
      "The title of the main table's window. Headless, a macro can read only the one called Results.";

  /** A stack of a few dozen nodes is zoomed to about this many pixels. */
  private static final int COMFORTABLE = 520;

  private static final int PAINT_MILLIS = 600;

  /** In pixels: a generous mean width of a letter in the Log, and its scroll bar and borders. */
  private static final int LETTER = 9;

  private static final int LOG_EDGE = 40;

  /** Sets a continued line off from the summary's labels. */
  private static final String INDENT = " ".repeat(16);

  private Windows() {}

  /** Shows a result's stack with its marks, and with its main figures as image properties. */
  static void showResult(ImagePlus stack, Result result) {
    Report report = result.report();
    Marks.addSites(stack, result);
    describe(stack, report);
    showField(stack, report);
  }

  /** Gives an image a report's main figures as properties, for macros. */
  static void describe(ImagePlus image, Report report) {
    image.setProp("barrier", Double.toString(report.barrier()));
    image.setProp("error", Double.toString(report.error()));
    image.setProp("warnings", Integer.toString(report.warnings().size()));
  }

  /** Shows an image on a result's mesh, at the attractor's slice. */
  static void showField(ImagePlus image, Report report) {
    Mesh mesh = report.mesh();
    showField(image, report.variables(), mesh, Marks.slice(report));
  }

  /** Shows an image on a mesh at a slice, with the model's names and digits in the status bar. */
  static void showField(ImagePlus image, List<String> variables, Mesh mesh, int slice) {
    showStack(image, slice);
    ImageCanvas canvas = image.getCanvas();
    if (canvas == null) {
      return;
    }
    canvas.addMouseMotionListener(
        new MouseAdapter() {
          @Override
          public void mouseMoved(MouseEvent event) {
            int i = canvas.offScreenX(event.getX());
            int j = canvas.offScreenY(event.getY());
            if (isOn(image, mesh) && i >= 0 && i < mesh.nodes(0) && j >= 0 && j < mesh.nodes(1)) {
              IJ.showStatus(status(image, variables, mesh, i, j));
            }
          }
        });
  }

  /** Shows an image at a slice, enlarged if it has few pixels. */
  static void showStack(ImagePlus image, int slice) {
    image.setPosition(1, slice, 1);
    show(image);
    if (image.getWindow() instanceof StackWindow window) {
      window.updateSliceSelector();
    }
    int zoom = Math.min(32, COMFORTABLE / Math.max(image.getWidth(), image.getHeight()));
    if (zoom > 1 && image.getWindow() != null) {
      Zoom.set(image, zoom);
    }
  }

  /** Writes to the Log window, and brings its end, where the warnings are, into view. */
  static void log(String text) {
    Placement.LOG.open("Log", () -> IJ.log(fitted(text)));
    if (WindowManager.getFrame("Log") instanceof TextWindow window) {
      // A new Log cannot scroll until it has been painted, and tells nobody when that is.
      Timer later = new Timer(PAINT_MILLIS, event -> window.getTextPanel().updateDisplay());
      later.setRepeats(false);
      later.start();
    }
  }

  /** The text in lines that fit the Log window, as it is or will be. Headless there is none. */
  private static String fitted(String text) {
    if (GraphicsEnvironment.isHeadless()) {
      return text;
    }
    Frame log = WindowManager.getFrame("Log");
    int pixels = log == null ? Placement.logWidth() : log.getWidth();
    return hanging(text, Math.max(50, (pixels - LOG_EDGE) / LETTER));
  }

  /** As {@link #wrapped}, with the rest of each line indented. */
  static String hanging(String text, int width) {
    StringJoiner lines = new StringJoiner("\n");
    for (String line : text.split("\n", -1)) {
      String first = wrapped(line, width).split("\n", 2)[0];
      lines.add(first);
      if (first.length() < line.length()) {
        // Spaces are about half as wide as letters.
        wrapped(line.substring(first.length() + 1), width - INDENT.length() / 2)
            .lines()
            .forEach(rest -> lines.add(INDENT + rest));
      }
    }
    return lines.toString();
  }

  /** The text broken at spaces into lines of at most so many letters, as ImageJ wraps none. */
  static String wrapped(String text, int width) {
    return text.replaceAll("(?=.{" + (width + 1) + "})(.{1," + width + "}) ", "$1\n");
  }

  /** Shows an image under a title that no other has, and makes it the active one. */
  static void show(ImagePlus image) {
    image.setTitle(WindowManager.makeUniqueName(image.getTitle()));
    image.show();
    activate(image);
  }

  /** Makes an image that was shown the active one again, after a plot or a table. */
  static void activate(ImagePlus image) {
    ImageWindow window = image.getWindow();
    if (window != null && !Interpreter.isBatchMode()) {
      IJ.selectWindow(image.getID());
    } else {
      WindowManager.setTempCurrentImage(image);
    }
  }

  /** Shows tables by title; the first on top, and under another title, if that is not blank. */
  static void showTables(Map<String, Table> tables, String firstTitle) {
    List<Map.Entry<String, Table>> all = List.copyOf(tables.entrySet());
    for (int t = all.size() - 1; t >= 0; t--) {
      showTable(
          t == 0 && !firstTitle.isBlank() ? firstTitle : all.get(t).getKey(),
          all.get(t).getValue());
    }
  }

  /**
   * Shows a table. An empty one only replaces an earlier one or serves a macro that counts rows.
   */
  static void showTable(String title, Table table) {
    ResultsTable rows = table.toResultsTable();
    if (GraphicsEnvironment.isHeadless()) {
      if (title.equals("Results")) {
        Analyzer.setResultsTable(rows);
      }
    } else if (rows.size() > 0 || IJ.isMacro() || WindowManager.getFrame(title) != null) {
      Placement.TABLE.open(title, () -> rows.show(title));
    }
  }

  /** A table's title, from its key. */
  static String capitalised(String key) {
    return Character.toUpperCase(key.charAt(0)) + key.substring(1);
  }

  /** Whether the image has not been cropped or resized since it was shown. */
  static boolean isOn(ImagePlus image, Mesh mesh) {
    return image.getWidth() == mesh.nodes(0)
        && image.getHeight() == mesh.nodes(1)
        && image.getNSlices() == mesh.nodes(2);
  }

  /** ImageJ's own line has two decimals, and calls any variables x, y and z. */
  private static String status(ImagePlus image, List<String> variables, Mesh mesh, int i, int j) {
    double value = image.getProcessor().getPixelValue(i, j);
    return Numbers.point(variables, mesh.point(i, j, image.getZ() - 1))
        + (Double.isNaN(value) ? ": not computed" : ": " + Numbers.format(value));
  }
}
