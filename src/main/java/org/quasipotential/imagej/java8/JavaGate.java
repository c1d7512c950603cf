package org.quasipotential.imagej.java8;

import ij.IJ;
import ij.plugin.PlugIn;

/**
 * The way into the plugin from ImageJ's menu. This package is compiled for Java 8, on which many
 * copies of Fiji still run, and so names the rest of the plugin only in strings.
 */
public final class JavaGate implements PlugIn {
  private static final int NEEDED = 17;

  /** For ImageJ, which finds this class in {@code plugins.config}. */
  public JavaGate() {}

  /** Runs the command whose class has the given simple name. */
  @Override
  public void run(String command) {
    pass("MenuEntry", command);
  }

  /** Whether the rest of the plugin can be loaded. */
  static boolean isOpen() {
    return version() >= NEEDED;
  }

  /** Runs one of the plugin's {@code PlugIn}s, or says that it cannot, which stops a macro. */
  static void pass(String plugIn, String argument) {
    if (!isOpen()) {
      IJ.error(
          "Quasipotential",
          "Quasipotential needs Java "
              + NEEDED
              + " or later, and this Fiji runs on Java "
              + version()
              + ".\nDownload the latest Fiji from https://fiji.sc (it includes a newer Java).");
      return;
    }
    try {
      Class.forName("org.quasipotential.imagej." + plugIn)
          .asSubclass(PlugIn.class)
          .getConstructor()
          .newInstance()
          .run(argument);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("The plugin's jar lacks " + plugIn, e);
    }
  }

  /** Java 8 calls itself 1.8. */
  private static int version() {
    return Integer.parseInt(
        System.getProperty("java.specification.version").replaceFirst("^1\\.", ""));
  }
}
