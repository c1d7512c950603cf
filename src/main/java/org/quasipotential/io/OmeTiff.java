package org.quasipotential.io;

import ij.ImagePlus;
import ij.ImageStack;
import ij.measure.Calibration;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.quasipotential.support.InputException;

/** What an OME-TIFF's description says of its planes, which ImageJ opens as a plain stack. */
final class OmeTiff {
  private static final Pattern PIXELS = Pattern.compile("<(?:\\w+:)?Pixels\\s([^>]*)>");
  private static final Pattern ATTRIBUTE = Pattern.compile("\\b(\\w+)\\s*=\\s*[\"']([^\"']*)[\"']");

  private final Map<String, String> pixels = new HashMap<>();

  private OmeTiff(String attributes) {
    ATTRIBUTE.matcher(attributes).results().forEach(a -> pixels.put(a.group(1), a.group(2)));
  }

  /** The calibrated hyperstack that the description makes of a stack, if it is OME's. */
  static ImagePlus arranged(ImagePlus stack, @Nullable String description) {
    Matcher tag = PIXELS.matcher(description == null ? "" : description);
    return tag.find() ? new OmeTiff(tag.group(1)).arrange(stack) : stack;
  }

  private ImagePlus arrange(ImagePlus stack) {
    String order = pixels.getOrDefault("DimensionOrder", "XYCZT");
    int channels = size('C');
    int slices = size('Z');
    if (!order.matches("XY(CZT|CTZ|ZCT|ZTC|TCZ|TZC)")
        || (double) channels * slices * size('T') != stack.getStackSize()) {
      throw new InputException(
          stack.getTitle()
              + " is an OME-TIFF that does not hold one image plane by plane. Open it with"
              + " Bio-Formats, and save it as TIFF.");
    }
    ImageStack planes = new ImageStack(stack.getWidth(), stack.getHeight());
    for (int p = 0; p < stack.getStackSize(); p++) {
      int[] place = {p % channels, p / channels % slices, p / channels / slices};
      int index = 0;
      for (int d = 4; d >= 2; d--) {
        index = index * size(order.charAt(d)) + place["CZT".indexOf(order.charAt(d))];
      }
      planes.addSlice(stack.getStack().getProcessor(index + 1));
    }
    ImagePlus image = new ImagePlus(stack.getTitle(), planes);
    image.setDimensions(channels, slices, size('T'));
    Calibration scale = stack.getCalibration().copy();
    if (pixels.containsKey("PhysicalSizeX")) {
      scale.pixelWidth = number("PhysicalSizeX");
      scale.pixelHeight = number("PhysicalSizeY");
      scale.pixelDepth = number("PhysicalSizeZ");
      scale.setXUnit(unit('X'));
      scale.setYUnit(unit('Y'));
      scale.setZUnit(unit('Z'));
    }
    image.setCalibration(scale);
    return image;
  }

  /** The description is UTF-8, whose µ ImageJ may have decoded as two characters. */
  private String unit(char axis) {
    return pixels
        .getOrDefault("PhysicalSize" + axis + "Unit", "µm")
        .replaceFirst("^(&#\\w+;|[^\\x00-\\x7f]+)m$", "µm");
  }

  private int size(char axis) {
    return (int) Math.max(0, number("Size" + axis));
  }

  private double number(String key) {
    try {
      return Double.parseDouble(pixels.getOrDefault(key, "1"));
    } catch (NumberFormatException e) {
      throw new InputException(
          "The OME-TIFF's " + key + " is not a number. Save the image again as TIFF in ImageJ.", e);
    }
  }
}
