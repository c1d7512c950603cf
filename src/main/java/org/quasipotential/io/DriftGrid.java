package org.quasipotential.io;

import ij.ImagePlus;
import ij.measure.Calibration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.quasipotential.mesh.Mesh;
import org.quasipotential.model.Box;
import org.quasipotential.support.InputException;
import org.quasipotential.support.Numbers;

/** Where the voxels of a drift image lie, and what is doubtful about that. */
final class DriftGrid {
  private static final double ROUNDING = 1e-9;

  /** A sampled drift's slice label, such as {@code x', z = -0.6}. */
  private static final Pattern LABEL =
      Pattern.compile("[^,]+'(?:, \\S+ = (-?\\d+(?:\\.\\d+)?(?:[eE][-+]?\\d+)?))?");

  private static final Map<String, Double> METRES =
      Map.of(
          "pm", 1e-12, "Å", 1e-10, "nm", 1e-9, "µm", 1e-6, "mm", 1e-3, "cm", 1e-2, "m", 1.0, "km",
          1e3, "inch", 0.0254);

  private final ImagePlus image;
  private final @Nullable Mesh sampled;
  private final int[] nodes;
  private final double[] steps;
  private final double[] origins;
  private final String[] units;

  /** Of an image with n variables, and the mesh on which it was sampled if it says so. */
  DriftGrid(ImagePlus image, int n, @Nullable Mesh sampled) {
    this.image = image;
    this.sampled = sampled;
    Calibration scale = image.getCalibration();
    nodes = Arrays.copyOf(new int[] {image.getWidth(), image.getHeight(), image.getNSlices()}, n);
    steps = new double[] {scale.pixelWidth, scale.pixelHeight, scale.pixelDepth};
    origins = new double[] {scale.xOrigin, scale.yOrigin, scale.zOrigin};
    units = new String[] {unit(scale.getXUnit()), unit(scale.getYUnit()), unit(scale.getZUnit())};
    if (Arrays.stream(nodes).anyMatch(count -> count < Mesh.MIN_NODES)) {
      throw refusal(
          "is too small for a drift. Give at least " + Mesh.MIN_NODES + " voxels along each axis.");
    }
  }

  /** The voxels' centres, in the unit of x. */
  Mesh mesh() {
    double[] min = new double[nodes.length];
    double[] max = new double[nodes.length];
    for (int a = 0; a < nodes.length; a++) {
      long[] ends = a == 2 ? slices() : new long[] {0, nodes[a] - 1};
      double step = steps[a] * (isConvertible(a) ? metres(a) / metres(0) : 1);
      min[a] = (ends[0] - origins[a]) * step;
      max[a] = (ends[1] - origins[a]) * step;
    }
    Box box = new Box(min, max);
    return sampled != null
            && Arrays.equals(sampled.nodes(), nodes)
            && covers(sampled.box(), box)
            && covers(box, sampled.box())
        ? sampled
        : new Mesh(box, nodes);
  }

  /** What the user should check, in the names of the variables. */
  List<String> warnings(List<String> variables) {
    List<String> warnings = new ArrayList<>();
    for (int a = 1; a < nodes.length; a++) {
      if (!units[a].equals(units[0])) {
        String start = "The image has %s in %s and %s in %s. ";
        String end =
            isConvertible(a)
                ? "Lengths were converted to %4$s, and every channel is taken to be in %4$s"
                : "Each axis is taken as it is, and its channel to be in its own unit";
        warnings.add(
            (start + end + " per unit time. If that is not so, change Image > Properties.")
                .formatted(variables.get(a), units[a], variables.get(0), units[0]));
      }
    }
    if (sampled != null) {
      warnings.addAll(changes(sampled, variables));
    } else if (!image.getCalibration().scaled()) {
      warnings.add(
          "The image has no calibration, so lengths are in pixels and the drift in pixels per unit time.");
    } else if (label(0).matches()) {
      warnings.add(
          "This sampled drift has lost its Info, as Make Substack loses it, so unit noise and the"
              + " names x, y, z are used. Crop with Image > Duplicate to keep the model's own.");
    }
    return warnings;
  }

  /** The user's recalibration cannot be told from another program's rounding, so it is named. */
  private List<String> changes(Mesh sampled, List<String> variables) {
    List<String> warnings = new ArrayList<>();
    StringJoiner changes = new StringJoiner(", and ");
    for (int a = 0; a < nodes.length; a++) {
      if (!isStepOf(sampled, a)) {
        changes.add(
            Numbers.format(steps[a], 10)
                + (" along " + variables.get(a) + ", where the drift was sampled at ")
                + Numbers.format(sampled.step(a), 10));
      }
    }
    if (changes.length() > 0) {
      warnings.add(
          "The image's step is "
              + changes
              + ". The image's calibration is used. If you did not change it, sample the drift again.");
    } else if (origins[0] == 0
        && origins[1] == 0
        && (nodes[0] < sampled.nodes(0) || nodes[1] < sampled.nodes(1))) {
      warnings.add(
          "The image was cropped, and ImageJ does not move an origin of 0, 0 when it crops. If"
              + " the left or the top was cut off, set Origin in Image > Properties.");
    }
    return warnings;
  }

  /**
   * The numbers that the first and last slice had when they were calibrated. ImageJ leaves the
   * calibration of z as it is when slices are taken out, so only their labels can tell.
   */
  private long[] slices() {
    long[] unmoved = {0, nodes[2] - 1};
    if (sampled != null
        && !(Math.abs(origins[2] - sampled.index(2, 0)) < 1e-6 && isStepOf(sampled, 2))) {
      return unmoved;
    }
    long[] numbers = new long[nodes[2]];
    for (int k = 0; k < numbers.length; k++) {
      Matcher label = label(k);
      if (!label.matches() || label.group(1) == null) {
        return unmoved;
      }
      double number = Double.parseDouble(label.group(1)) / steps[2] + origins[2];
      numbers[k] = Math.round(number);
      if (!(Math.abs(number - (double) numbers[k]) < 0.02)) {
        return unmoved;
      }
    }
    for (int k = 1; k < numbers.length; k++) {
      if (numbers[1] <= numbers[0] || numbers[k] - numbers[k - 1] != numbers[1] - numbers[0]) {
        throw refusal(
            "has slices that do not rise evenly, as their labels show. Give evenly spaced ones, the lowest first.");
      }
    }
    return new long[] {numbers[0], numbers[numbers.length - 1]};
  }

  private boolean isStepOf(Mesh mesh, int axis) {
    return Math.abs(steps[axis] / mesh.step(axis) - 1) <= ROUNDING;
  }

  private Matcher label(int k) {
    String label = image.getStack().getSliceLabel(image.getStackIndex(1, k + 1, 1));
    return LABEL.matcher(label == null ? "" : label);
  }

  private boolean isConvertible(int axis) {
    return !Double.isNaN(metres(axis) + metres(0));
  }

  private double metres(int axis) {
    return METRES.getOrDefault(units[axis], Double.NaN);
  }

  private static String unit(String name) {
    return name.matches("[uµμ]m|microns?|micromet(er|re)s?") ? "µm" : name;
  }

  private InputException refusal(String cause) {
    return new InputException("The image \"" + image.getTitle() + "\" " + cause);
  }

  private static boolean covers(Box outer, Box inner) {
    return outer.contains(inner.min()) && outer.contains(inner.max());
  }
}
