package org.quasipotential.imagej;

import static java.nio.charset.StandardCharsets.UTF_8;

import ij.IJ;
import ij.ImageJ;
import ij.ImagePlus;
import ij.Menus;
import java.awt.AWTError;
import java.awt.EventQueue;
import java.awt.GraphicsEnvironment;
import java.awt.Menu;
import java.awt.MenuItem;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.quasipotential.Result;
import org.quasipotential.figure.Overview;
import org.quasipotential.io.ResultFiles;
import org.quasipotential.io.ResultImages;
import org.quasipotential.support.InputException;

/** Starts the ImageJ that is inside the command line's jar, with the plugin in its menu. */
public final class ImageJLauncher {
  private static final Pattern ENTRY =
      Pattern.compile("(?m)^Plugins>Quasipotential, \"([^\"]+)\"(?:, (.+))?$");

  private ImageJLauncher() {}

  /** Whether windows can be opened. */
  public static boolean hasDisplay() {
    try {
      return !GraphicsEnvironment.isHeadless()
          && GraphicsEnvironment.getLocalGraphicsEnvironment().getScreenDevices().length > 0;
    } catch (AWTError | LinkageError e) {
      return false;
    }
  }

  /**
   * Opens ImageJ and returns. The caller must not exit: ImageJ ends the JVM when the user quits.
   *
   * @param result a result's folder or TIFF to open, if any
   */
  public static void start(@Nullable Path result) {
    if (!hasDisplay()) {
      throw new InputException(
          "ImageJ needs a display, and there is none. Run this on a desktop, or use solve.");
    }
    Result opened = result == null ? null : ResultFiles.read(result);
    // Without -port0, ImageJ would hand over to another that is running, which lacks the plugin.
    ImageJ.main(new String[] {"-port0"});
    installMenu();
    watchFiles();
    if (opened != null) {
      Windows.log(opened.summary());
      if (opened.hasField()) {
        Windows.showResult(ResultImages.toImagePlus(opened), opened);
      } else {
        ImagePlus picture = new ImagePlus("Barriers overview", Overview.draw(opened));
        picture.setProperty(ResultCommand.RESULT, opened);
        Windows.show(picture);
      }
    }
  }

  /** From now on, takes dropped models and turns reopened results to their attractors. */
  static void watchFiles() {
    if (IJ.getInstance() != null) {
      EventQueue.invokeLater(Drops::install);
      new Reopening().run("");
    }
  }

  @SuppressWarnings("unchecked") // ImageJ's table of commands is a raw Hashtable of strings.
  private static void installMenu() {
    Map<String, String> commands = Menus.getCommands();
    Menu menu = new Menu("Quasipotential");
    Matcher entry = ENTRY.matcher(configuration());
    while (entry.find()) {
      if (entry.group(1).equals("-")) {
        menu.addSeparator();
      } else if (commands.putIfAbsent(entry.group(1), entry.group(2).strip()) == null) {
        menu.add(new MenuItem(entry.group(1))).addActionListener(IJ.getInstance());
      } else {
        return; // This ImageJ has the plugin in its plugins folder.
      }
    }
    Menus.getImageJMenu("Plugins").add(menu);
  }

  private static String configuration() {
    try (InputStream in = ImageJLauncher.class.getResourceAsStream("/plugins.config")) {
      return new String(Objects.requireNonNull(in).readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
