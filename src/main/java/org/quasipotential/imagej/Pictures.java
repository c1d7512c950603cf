package org.quasipotential.imagej;

import ij.ImagePlus;
import ij.VirtualStack;
import ij.process.ColorProcessor;
import ij.process.ImageProcessor;
import java.awt.image.BufferedImage;
import java.io.File;
import java.lang.ref.SoftReference;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.quasipotential.analysis.projection.Axes;
import org.quasipotential.figure.Figure;
import org.quasipotential.figure.Levels;
import org.quasipotential.figure.Scene;
import org.quasipotential.io.Endings;
import org.quasipotential.model.Box;
import org.quasipotential.support.Numbers;

/** What the commands that draw figures share: some options, and a stack that draws on demand. */
final class Pictures {
  private Pictures() {}

  /** What blank {@code view} and {@code labels} stand for, written as they could be typed. */
  static Map<String, String> examples(Scene scene, List<String> variables) {
    Box box = scene.view();
    StringJoiner view = new StringJoiner(", ");
    for (int a = 0; a < variables.size(); a++) {
      view.add(
          variables.get(a) + "=" + brief(box, a, box.min(a)) + ".." + brief(box, a, box.max(a)));
    }
    return new HashMap<>(
        Map.of(
            "view",
            view.toString(),
            "labels",
            String.join(", ", variables.stream().map(Axes::quantity).toList())));
  }

  /** A coordinate to about a hundredth of the box's width. */
  private static String brief(Box box, int axis, double value) {
    double widths = Math.abs(value) / box.width(axis);
    return Numbers.format(widths < 1e-9 ? 0 : value, (int) Math.max(3, 3 + Math.log10(widths)));
  }

  /** Some of the usual levels, and a percentage if there is a barrier. */
  static String someLevels(Levels levels) {
    StringJoiner text = new StringJoiner(", ", "such as ", "").setEmptyValue("values of U");
    Arrays.stream(levels.contours()).limit(2).mapToObj(Numbers::format).forEach(text::add);
    return Double.isNaN(levels.barrier()) ? text.toString() : text.add("99%").toString();
  }

  /** The ending of the file to save, in lower case, which must be one of some; empty if no file. */
  static String ending(@Nullable File file, String... endings) {
    return file == null ? "" : Endings.of(file.getName(), endings);
  }

  /** Shows a figure for the screen, on which further commands work as on its result's image. */
  static void show(String title, Figure figure, ImagePlus source) {
    ImagePlus picture = new ImagePlus(title, figure.image(1.5));
    picture.setProperty(ResultCommand.SOURCE, source);
    Windows.show(picture);
  }

  /**
   * An RGB stack whose slices are drawn when they are first looked at.
   *
   * @param source the result's image, on which further commands work while this one is active
   * @param first the index of the slice to start on
   * @param draw gives the slice of an index, always at one size
   */
  static ImagePlus stack(
      String title,
      ImagePlus source,
      List<String> labels,
      int first,
      IntFunction<BufferedImage> draw) {
    BufferedImage start = draw.apply(first);
    ImagePlus picture = new ImagePlus(title, start);
    if (labels.size() > 1) {
      picture.setStack(new Drawn(labels, first, start, draw));
      picture.setSlice(first + 1);
    }
    picture.setProperty(ResultCommand.SOURCE, source);
    return picture;
  }

  private static final class Drawn extends VirtualStack {
    private final List<String> labels;
    private final IntFunction<BufferedImage> draw;
    private final Map<Integer, SoftReference<BufferedImage>> kept = new HashMap<>();

    Drawn(List<String> labels, int first, BufferedImage start, IntFunction<BufferedImage> draw) {
      super(start.getWidth(), start.getHeight());
      this.labels = labels;
      this.draw = draw;
      kept.put(first, new SoftReference<>(start));
      setBitDepth(24);
    }

    @Override
    public synchronized ImageProcessor getProcessor(int slice) {
      SoftReference<BufferedImage> reference = kept.get(slice - 1);
      BufferedImage image = reference == null ? null : reference.get();
      if (image == null) {
        image = draw.apply(slice - 1);
        kept.put(slice - 1, new SoftReference<>(image));
      }
      return new ColorProcessor(image);
    }

    @Override
    public int getSize() {
      return labels.size();
    }

    @Override
    public String getSliceLabel(int slice) {
      return labels.get(slice - 1);
    }
  }
}
