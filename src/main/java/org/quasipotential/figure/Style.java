package org.quasipotential.figure;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.quasipotential.Result;
import org.quasipotential.analysis.projection.Axes;
import org.quasipotential.model.Assignments;
import org.quasipotential.model.Box;
import org.quasipotential.support.InputException;
import org.quasipotential.support.Progress;

/**
 * The options of the pictures of a field, as a dialog, a macro or the command line gives them.
 * Blank text stands for the default.
 *
 * @param max the value of U at which the colours end
 */
public record Style(
    String levels, String view, String labels, String colors, @Nullable Double max, boolean paths) {
  /** What each option means, for a dialog and for the command line's help. */
  public static final String LEVELS =
      "Values of U such as 0.1,0.2, or shares of the barrier such as 99%. By default round values, or 33%,66%,99% for level sets.";

  public static final String VIEW =
      "The ranges to show, such as x=-1..1,z=0..2. By default those of the wells.";
  public static final String LABELS =
      "The axes' titles with commas between them, such as mRNA (nM),protein (nM). By default the model's names.";
  public static final String COLORS = "The colour map: viridis, magma, cividis, blues or grey.";
  public static final String MAX =
      "The value of U at which the colours and a relief end. By default the colours are linear up to just above the highest pass, and logarithmic beyond.";
  public static final String PATHS =
      "Draws the most likely paths to the exits, and the falls beyond them.";
  public static final String SCALE =
      "Pixels to a point, from 1 to 8. At 4, a picture 12 cm wide has about 400 dpi.";
  public static final String PLANE =
      "The two axes to show: xy, xz or yz, where x, y and z stand for the first, second and third.";
  public static final String AT =
      "The value on the remaining axis, or min for the least U along it. By default the plane goes through the attractor.";
  public static final String AZIMUTH =
      "The viewer's direction in degrees, from the first axis towards the second. Chosen if not given.";
  public static final String ELEVATION =
      "The viewer's height in degrees, from -90 to 90. Chosen if not given.";

  /** A result on a plane; of one axis, its curve. */
  public SliceFigure slice(Result result, String plane, String at) {
    Scene scene = scene(result);
    Plane axes = plane(plane);
    double coordinate =
        at.isBlank() ? SliceFigure.throughAttractor(result.report(), axes) : coordinate(at);
    if (max == null && !view.isBlank()) {
      scene = new SliceFigure(scene, axes, coordinate, new double[0]).fitted();
    }
    return new SliceFigure(
        scene,
        axes,
        coordinate,
        levels.isBlank() ? scene.contours() : scene.levels().parse(levels));
  }

  /** The level sets of results on the same three axes, or the relief of one on two. */
  public SurfaceFigure surfaces(List<Result> results, Progress progress) {
    List<Scene> scenes = new ArrayList<>();
    List<double[]> heights = new ArrayList<>();
    List<String> variables = results.get(0).report().variables();
    for (Result result : results) {
      if (!result.report().variables().equals(variables)) {
        throw new InputException(
            "Only results on the same axes can share a picture, and one has other axes than "
                + String.join(", ", variables)
                + ".");
      }
      Scene scene = variables.size() == 2 ? slice(result, "xy", "").scene() : scene(result);
      scene = variables.size() == 2 && view.isBlank() ? scene.closeUp() : scene;
      scenes.add(scene);
      Levels range = scene.levels();
      double[] usual = variables.size() == 2 ? range.contours() : range.surfaces();
      heights.add(levels.isBlank() ? usual : range.parse(levels));
    }
    return SurfaceFigure.of(scenes, heights, progress);
  }

  private Scene scene(Result result) {
    Scene scene = Scene.of(result);
    scene = paths ? scene : scene.withoutPaths();
    scene = max == null ? scene : scene.withTop(max);
    scene = colors.isBlank() ? scene : scene.withMap(ColorMap.of(colors));
    if (!labels.isBlank()) {
      scene = scene.withTitles(Arrays.stream(labels.split(",", -1)).map(String::strip).toList());
    }
    return view.isBlank() ? scene : scene.withView(box(result.report().variables(), scene.view()));
  }

  /** Reads ranges as the option {@code domain} does: a log axis as log10(C)=0..9 or C=1..1e9. */
  private Box box(List<String> axes, Box usual) {
    double[] min = usual.min();
    double[] max = usual.max();
    List<String> quantities = axes.stream().map(Axes::quantity).toList();
    String bare = view;
    for (int a = 0; a < min.length; a++) {
      bare = bare.replace(axes.get(a), quantities.get(a));
    }
    try {
      Map<String, Box> ranges = Assignments.ranges(bare, quantities);
      for (int a = 0; a < min.length; a++) {
        Box range = ranges.get(quantities.get(a));
        if (range != null) {
          boolean numbers = Axes.isLog(axes.get(a)) && !view.contains(axes.get(a));
          if (numbers && range.min(0) <= 0) {
            throw new InputException(
                quantities.get(a) + " is on a log axis. Start its range above 0.");
          }
          min[a] = numbers ? Math.log10(range.min(0)) : range.min(0);
          max[a] = numbers ? Math.log10(range.max(0)) : range.max(0);
        }
      }
      return new Box(min, max);
    } catch (InputException e) {
      throw new InputException("The option view cannot be read. " + e.getMessage(), e);
    }
  }

  private static Plane plane(String name) {
    try {
      return Plane.valueOf(name.strip().toUpperCase(Locale.ROOT));
    } catch (IllegalArgumentException e) {
      throw new InputException(
          "The option plane cannot be \"" + name + "\". Give xy, xz or yz.", e);
    }
  }

  private static double coordinate(String at) {
    String word = at.strip();
    if (word.equalsIgnoreCase("min") || word.equalsIgnoreCase("minimum")) {
      return Double.NaN;
    }
    try {
      return new BigDecimal(word.replace('−', '-')).doubleValue();
    } catch (NumberFormatException e) {
      throw new InputException(
          "The option at cannot be \"" + word + "\". Give a number such as 0.25, or min.", e);
    }
  }
}
