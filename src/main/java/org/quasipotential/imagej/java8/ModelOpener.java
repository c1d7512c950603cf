package org.quasipotential.imagej.java8;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import ij.IJ;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Locale;
import org.scijava.Priority;
import org.scijava.io.AbstractIOPlugin;
import org.scijava.io.IOPlugin;
import org.scijava.io.location.FileLocation;
import org.scijava.io.location.Location;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Plugin;

/**
 * Opens the dialog with a model file that is dropped on Fiji's window or chosen in File ▸ Open.
 * Fiji asks the plugins that are marked {@code eager} before ImageJ sees a file.
 */
@Plugin(type = IOPlugin.class, priority = Priority.HIGH, attrs = @Attr(name = "eager"))
public final class ModelOpener extends AbstractIOPlugin<Object> {
  /** In bytes: how far into an XML file its root element is looked for. */
  private static final int HEAD = 16_384;

  /** For SciJava. */
  public ModelOpener() {}

  /** Whether a file's ending is a model's. Of XML, which has many uses, only SBML is taken. */
  public static boolean isModel(File file) {
    String name = file.getName().toLowerCase(Locale.ROOT);
    return file.isFile()
        && (name.matches("(?s).*\\.(ode|sbml|omex)") || (name.endsWith(".xml") && isSbml(file)));
  }

  @Override
  public Class<Object> getDataType() {
    return Object.class;
  }

  @Override
  public boolean supportsOpen(String path) {
    if (IJ.isMacro() || IJ.getInstance() == null) {
      return false;
    }
    if (path.endsWith(".tif") && JavaGate.isOpen()) {
      // Fiji gives no other notice before a saved result is opened.
      JavaGate.pass("Reopening", "");
    }
    return isModel(new File(path));
  }

  @Override
  public boolean supportsOpen(Location source) {
    return source instanceof FileLocation && supportsOpen(path(source));
  }

  /** Any value but null tells Fiji that the file has been dealt with. */
  @Override
  public Object open(String path) {
    JavaGate.pass("Drops", path);
    return true;
  }

  @Override
  public Object open(Location source) {
    return open(path(source));
  }

  private static String path(Location source) {
    return ((FileLocation) source).getFile().getPath();
  }

  private static boolean isSbml(File file) {
    try (InputStream in = new FileInputStream(file)) {
      byte[] head = new byte[HEAD];
      int length = Math.max(0, in.read(head));
      return new String(head, 0, length, ISO_8859_1).matches("(?s).*<(\\w+:)?sbml[\\s>].*");
    } catch (IOException e) {
      return false; // ImageJ then says why it cannot be read.
    }
  }
}
