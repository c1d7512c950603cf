package org.quasipotential.imagej;

import ij.ImagePlus;
import ij.WindowManager;
import java.io.File;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.quasipotential.Result;
import org.quasipotential.figure.Figure;
import org.quasipotential.figure.Scene;
import org.quasipotential.figure.Style;
import org.quasipotential.figure.SurfaceFigure;
import org.quasipotential.figure.SurfaceFiles;
import org.quasipotential.io.AtomicFiles;
import org.quasipotential.io.ResultImages;
import org.quasipotential.support.InputException;
import org.quasipotential.support.Numbers;
import org.quasipotential.support.Progress;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Level sets of U with the paths through them: a turntable, files, and Fiji's 3D Viewer. */
@Plugin(
    type = Command.class,
    name = "Quasipotential Isosurfaces",
    headless = true,
    description =
        "Draws nested level sets of U with the paths through them; of two variables, U as"
            + " a relief. The picture's slider turns it round.")
public final class QuasipotentialIsosurfaces extends PictureCommand {
  @Parameter(
      persist = false,
      required = false,
      label = "Together with image",
      style = Inputs.LIST,
      description =
          "The title of another open result in the same variables, or several with ; between them. Shares are of each one's own barrier.")
  private String with = "";

  @Parameter(persist = false, required = false, label = "Azimuth", description = Style.AZIMUTH)
  private @Nullable Double azimuth;

  @Parameter(
      persist = false,
      required = false,
      label = "Elevation",
      min = "-90",
      max = "90",
      description = Style.ELEVATION)
  private @Nullable Double elevation;

  @Parameter(
      persist = false,
      required = false,
      label = "Turntable frames",
      min = "1",
      max = "720",
      description = "The number of pictures in one turn.")
  private int frames = 36;

  @Parameter(
      persist = false,
      required = false,
      label = "Open in the 3D Viewer, if installed",
      description = "Also hands the surfaces, paths and points to Fiji's 3D Viewer.")
  private boolean viewer = true;

  @Parameter(
      persist = false,
      required = false,
      label = "Save as OBJ, STL, PNG or SVG",
      description =
          "A file for the surfaces, in the model's coordinates, or for the picture; its ending says which.")
  private @Nullable File save;

  @Parameter(type = ItemIO.OUTPUT)
  private SurfaceFigure figure;

  /** For SciJava. */
  public QuasipotentialIsosurfaces() {}

  @Override
  Set<String> unused() {
    return result().report().variables().size() == 2 ? Set.of("with") : Set.of();
  }

  @Override
  Map<String, String> examples() {
    Result result = result();
    Scene scene = Scene.of(result);
    Map<String, String> examples = Pictures.examples(scene, result.report().variables());
    examples.put("levels", Pictures.someLevels(scene.levels()));
    examples.put("with", "another open result's title");
    examples.put("azimuth", "degrees; blank: chosen");
    examples.put("elevation", "degrees; blank: chosen");
    return examples;
  }

  @Override
  void execute(Progress progress) {
    String ending = Pictures.ending(save, ".obj", ".stl", ".png", ".svg");
    SurfaceFigure solid = style().surfaces(results(), progress);
    figure = solid;
    progress.step("Drawing the level sets", 0);
    double start = azimuth == null ? solid.azimuth() : azimuth;
    double height = elevation == null ? solid.elevation() : elevation;
    double pixels = scale;
    Figure first = solid.draw(start, height, pixels);
    if (save != null) {
      switch (ending) {
        case ".obj" -> AtomicFiles.write(save.toPath(), SurfaceFiles.obj(solid.surfaces()));
        case ".stl" -> AtomicFiles.write(save.toPath(), SurfaceFiles.stl(solid.surfaces()));
        default -> AtomicFiles.write(save.toPath(), first.file(ending, pixels));
      }
    }
    double[] angles =
        IntStream.range(0, frames).mapToDouble(n -> start + 360.0 * n / frames).toArray();
    List<String> titles =
        Arrays.stream(angles).mapToObj(angle -> "azimuth " + Numbers.format(angle)).toList();
    picture =
        Pictures.stack(
            "Level sets of " + image.getTitle(),
            image,
            titles,
            0,
            n -> (n == 0 ? first : solid.draw(angles[n], height, pixels)).image(pixels));
  }

  @Override
  void show() {
    figure.notes().forEach(Windows::log);
    if (viewer) {
      Viewer3D.offer(figure);
    }
    Windows.show(picture);
  }

  private List<Result> results() {
    List<Result> results = new ArrayList<>(List.of(result()));
    for (String title : with.isBlank() ? new String[0] : with.split(";", -1)) {
      ImagePlus other = WindowManager.getImage(title.strip());
      if (other == null) {
        throw new InputException(
            "No open image is called \""
                + title.strip()
                + "\". Give with the title of an open result.");
      }
      results.add(ResultImages.fromImagePlus(other));
    }
    return results;
  }
}
