package org.quasipotential.imagej;

import ij.ImagePlus;
import org.jspecify.annotations.Nullable;
import org.quasipotential.Options;
import org.quasipotential.Result;
import org.quasipotential.io.ResultImages;
import org.scijava.plugin.Parameter;

/** A command that works on a quasipotential's image, just computed or reopened from its TIFF. */
abstract class ResultCommand extends BaseCommand {
  /** The image property in which a picture, plot or derived stack keeps the result's image. */
  static final String SOURCE = "org.quasipotential.source";

  /** The image property in which the overview of a result with no field keeps that result. */
  static final String RESULT = "org.quasipotential.barriers";

  @Parameter(persist = false, description = "The quasipotential; from the menu, the active image.")
  ImagePlus image;

  /** The image that was active, if it only stands for the result's. */
  @Nullable ImagePlus standIn;

  /** Takes the active image, or the one from which that was made, if it is still open. */
  final void setActive(ImagePlus active) {
    image = active;
    if (active.getProperty(SOURCE) instanceof ImagePlus source && source.getProcessor() != null) {
      image = source;
      standIn = active;
    }
  }

  /** Refuses an image that is no quasipotential before the dialog opens. */
  @Override
  void prepare() {
    result().field();
  }

  /** The image's result, or an {@code InputException} that says why it is none. */
  final Result result() {
    return image.getProperty(RESULT) instanceof Result kept
        ? kept
        : ResultImages.fromImagePlus(image);
  }

  /** The image's result at the noise strength that was typed, or at its own if that is blank. */
  final Result result(String epsilon) {
    return epsilon.isBlank()
        ? result()
        : result().revised(Options.defaults().with("epsilon", epsilon));
  }
}
