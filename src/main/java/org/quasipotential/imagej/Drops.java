package org.quasipotential.imagej;

import ij.IJ;
import ij.plugin.DragAndDrop;
import java.io.File;
import org.quasipotential.imagej.java8.ModelOpener;

/**
 * Opens the landscape's dialog with a model file. Fiji gets here through {@link ModelOpener}; plain
 * ImageJ has no such hook, so there this takes the place of its own handler of dropped files.
 */
public final class Drops extends DragAndDrop {
  /** For {@code JavaGate}. */
  public Drops() {}

  /** Takes the files that are dropped on ImageJ's window from now on. */
  static void install() {
    new Drops().listen();
  }

  /** Opens the dialog with the model at a path, and returns. */
  @Override
  public void run(String path) {
    ModelMemory.startFrom(path);
    IJ.doCommand(Inputs.of(QuasipotentialLandscape.class).title());
  }

  @Override
  public void openFile(File file) {
    if (ModelOpener.isModel(file)) {
      run(file.getAbsolutePath());
    } else {
      super.openFile(file);
    }
  }

  private void listen() {
    super.run("");
  }
}
