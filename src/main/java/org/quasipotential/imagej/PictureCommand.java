package org.quasipotential.imagej;

import ij.ImagePlus;
import org.jspecify.annotations.Nullable;
import org.quasipotential.figure.Figure;
import org.quasipotential.figure.Style;
import org.scijava.ItemIO;
import org.scijava.plugin.Parameter;

/** A command that draws a result's field in a {@link Style}. */
abstract class PictureCommand extends ResultCommand {
  @Parameter(persist = false, required = false, label = "Levels", description = Style.LEVELS)
  String levels = "";

  @Parameter(
      persist = false,
      required = false,
      label = "Colour map",
      choices = {"viridis", "magma", "cividis", "blues", "grey"},
      description = Style.COLORS)
  String colors = "viridis";

  @Parameter(
      persist = false,
      required = false,
      label = "Colours up to U =",
      description = Style.MAX)
  @Nullable Double max;

  @Parameter(persist = false, required = false, label = "Ranges", description = Style.VIEW)
  String view = "";

  @Parameter(persist = false, required = false, label = "Axis titles", description = Style.LABELS)
  String labels = "";

  @Parameter(persist = false, required = false, label = "Draw paths", description = Style.PATHS)
  boolean paths = true;

  @Parameter(
      persist = false,
      required = false,
      label = "Resolution",
      min = "1",
      max = "8",
      description = Style.SCALE)
  double scale = Figure.SCALE;

  @Parameter(type = ItemIO.OUTPUT)
  ImagePlus picture;

  final Style style() {
    return new Style(levels, view, labels, colors, max, paths);
  }
}
