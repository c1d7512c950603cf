package org.quasipotential.imagej;

import ij.IJ;
import ij.ImageListener;
import ij.ImagePlus;
import ij.plugin.PlugIn;
import org.quasipotential.Report;
import org.quasipotential.io.Marks;
import org.quasipotential.io.ResultImages;
import org.quasipotential.support.InputException;

/**
 * Turns a saved result to its attractor's slice when the user opens it, as a TIFF has no place for
 * a stack's position. A macro's images are left alone, since this hears of them late.
 */
public final class Reopening implements PlugIn, ImageListener {
  private static final Reopening LISTENER = new Reopening();

  /** For {@code JavaGate}. */
  public Reopening() {}

  /** Starts to listen, unless it does already. */
  @Override
  public void run(String unused) {
    ImagePlus.removeImageListener(LISTENER);
    ImagePlus.addImageListener(LISTENER);
  }

  @Override
  public void imageOpened(ImagePlus image) {
    if (image.getOriginalFileInfo() != null
        && image.getNSlices() > 1
        && !IJ.isMacro()
        && ResultImages.isResult(image)) {
      new Thread(() -> turn(image), "Reopening a quasipotential").start();
    }
  }

  @Override
  public void imageClosed(ImagePlus image) {}

  @Override
  public void imageUpdated(ImagePlus image) {}

  private static void turn(ImagePlus image) {
    try {
      Report report = ResultImages.fromImagePlus(image).report();
      if (image.getCurrentSlice() == 1 && !IJ.isMacro()) {
        image.setSlice(Marks.slice(report));
      }
    } catch (InputException e) {
      IJ.showStatus(e.getMessage());
    }
  }
}
