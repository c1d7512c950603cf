package org.quasipotential.imagej;

import java.io.File;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.quasipotential.Result;
import org.quasipotential.figure.Figure;
import org.quasipotential.figure.Scene;
import org.quasipotential.figure.SliceFigure;
import org.quasipotential.figure.Style;
import org.quasipotential.io.AtomicFiles;
import org.quasipotential.mesh.Mesh;
import org.quasipotential.support.Numbers;
import org.quasipotential.support.Progress;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** A contour map of U on a plane, as one slice of a stack of the parallel planes. */
@Plugin(
    type = Command.class,
    name = "Quasipotential Slice",
    headless = true,
    description =
        "Draws U on a plane, or its minimum along an axis, with contours, equilibria and"
            + " paths. The picture's slider steps through the parallel planes.")
public final class QuasipotentialSlice extends PictureCommand {
  /** About the most planes on the slider. */
  private static final int STEPS = 256;

  /** In points: room for a legend that is longer on other planes. */
  private static final double SPARE = 32;

  @Parameter(
      persist = false,
      required = false,
      label = "Plane",
      choices = {"xy", "xz", "yz"},
      description = Style.PLANE)
  private String plane = "xy";

  @Parameter(
      persist = false,
      required = false,
      label = "At (a number, or min)",
      description = Style.AT)
  private String at = "";

  @Parameter(
      persist = false,
      required = false,
      label = "Save as PNG or SVG",
      description = "A file for this plane's picture; its ending says which kind.")
  private @Nullable File save;

  private Optional<String> note = Optional.empty();

  /** For SciJava. */
  public QuasipotentialSlice() {}

  @Override
  Set<String> unused() {
    return result().report().variables().size() < 3 ? Set.of("plane", "at") : Set.of();
  }

  @Override
  Map<String, String> examples() {
    Result result = result();
    Scene scene = Scene.of(result);
    List<String> variables = result.report().variables();
    Map<String, String> examples = Pictures.examples(scene, variables);
    if (!variables.equals(List.of("x", "y", "z"))) {
      examples.put("plane", "x, y, z are " + String.join(", ", variables));
    }
    examples.put("at", "blank: through the attractor");
    examples.put("levels", Pictures.someLevels(scene.levels()));
    examples.put("max", Numbers.format(scene.levels().top(), 3));
    return examples;
  }

  @Override
  void execute(Progress progress) {
    Pictures.ending(save, ".png", ".svg");
    progress.step("Drawing the slice", 0);
    SliceFigure slice = style().slice(result(), plane, at);
    note = slice.note();
    Figure figure = slice.draw();
    if (save != null) {
      AtomicFiles.write(save.toPath(), figure.file(save.getName(), scale));
    }
    double[] planes = planes(slice);
    List<String> titles = Arrays.stream(planes).mapToObj(c -> slice.movedTo(c).title()).toList();
    double height = figure.height() + (planes.length > 1 ? SPARE : 0);
    double pixels = scale;
    picture =
        Pictures.stack(
            "Slice " + plane + " of " + image.getTitle(),
            image,
            titles,
            Arrays.binarySearch(planes, slice.at()),
            n -> {
              Figure drawn =
                  planes[n] == slice.at() || planes.length == 1
                      ? figure
                      : slice.movedTo(planes[n]).draw();
              return drawn.taller(height - drawn.height()).image(pixels);
            });
  }

  @Override
  void show() {
    note.ifPresent(Windows::log);
    Windows.show(picture);
  }

  /** The slice's own coordinate among those of the mesh's planes in view, in rising order. */
  private static double[] planes(SliceFigure slice) {
    if (Double.isNaN(slice.at())) {
      return new double[] {Double.NaN};
    }
    Mesh mesh = slice.scene().field().mesh();
    int axis = slice.plane().normal();
    int first = (int) Math.max(0, mesh.index(axis, slice.scene().view().min(axis)));
    int last =
        (int)
            Math.min(mesh.nodes(axis) - 1, mesh.index(axis, slice.scene().view().max(axis)) + 0.5);
    int stride = Math.max(1, (last - first + STEPS - 1) / STEPS);
    DoubleStream others =
        IntStream.iterate(first, n -> n <= last, n -> n + stride)
            .filter(n -> Math.abs(n - mesh.index(axis, slice.at())) > 1e-6)
            .mapToDouble(n -> mesh.coordinate(axis, n));
    return DoubleStream.concat(others, DoubleStream.of(slice.at())).sorted().toArray();
  }
}
