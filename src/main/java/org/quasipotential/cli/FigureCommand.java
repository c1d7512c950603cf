package org.quasipotential.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.quasipotential.Result;
import org.quasipotential.figure.Figure;
import org.quasipotential.figure.Overview;
import org.quasipotential.figure.SensitivityChart;
import org.quasipotential.figure.SliceFigure;
import org.quasipotential.figure.Style;
import org.quasipotential.figure.SurfaceFigure;
import org.quasipotential.figure.SurfaceFiles;
import org.quasipotential.io.AtomicFiles;
import org.quasipotential.io.Endings;
import org.quasipotential.io.ResultFiles;
import org.quasipotential.support.InputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code figure}. */
@Command(name = "figure", description = "Draw a saved result as PNG or SVG, with no display.")
final class FigureCommand extends Subcommand {
  private static final List<String> STYLE =
      List.of("levels", "view", "labels", "colors", "max", "paths");

  /** The kinds of figure, named as they are typed. */
  enum Kind {
    slice,
    isosurfaces,
    overview,
    barriers,
    sensitivity
  }

  @Parameters(index = "0", paramLabel = "RESULT", description = "A result's folder or TIFF.")
  Path saved;

  @Option(
      names = "--save",
      paramLabel = "FILE",
      required = true,
      description = "A file ending in .png or .svg; for surfaces also .obj or .stl.")
  Path save = Path.of("");

  @Option(
      names = "--kind",
      paramLabel = "KIND",
      description =
          "One of ${COMPLETION-CANDIDATES}. By default a slice, unless the other options ask for isosurfaces or there is no field.")
  @Nullable Kind kind;

  @Option(names = "--plane", paramLabel = "xy", description = Style.PLANE)
  String plane = "xy";

  @Option(names = "--at", paramLabel = "Z|min", description = Style.AT)
  String at = "";

  @Option(
      names = "--levels",
      paramLabel = "U,U",
      description = "Values of U such as 0.1,0.2, or shares of the barrier such as 99%%.")
  String levels = "";

  @Option(names = "--max", paramLabel = "U", description = Style.MAX)
  @Nullable Double max;

  @Option(names = "--colors", paramLabel = "MAP", description = Style.COLORS)
  String colors = "";

  @Option(names = "--view", paramLabel = "x=-1..1", description = Style.VIEW)
  String view = "";

  @Option(names = "--labels", paramLabel = "A,B", description = Style.LABELS)
  String labels = "";

  @Option(
      names = "--paths",
      arity = "0..1",
      fallbackValue = "true",
      paramLabel = "false",
      description = Style.PATHS)
  boolean paths = true;

  @Option(names = "--azimuth", paramLabel = "DEG", description = Style.AZIMUTH)
  @Nullable Double azimuth;

  @Option(names = "--elevation", paramLabel = "DEG", description = Style.ELEVATION)
  @Nullable Double elevation;

  @Option(
      names = "--with",
      paramLabel = "RESULT",
      description =
          "Another result on the same three axes, to draw in the same box. May be repeated.")
  List<Path> with = new ArrayList<>();

  @Option(names = "--scale", paramLabel = "N", description = Style.SCALE)
  double scale = Figure.SCALE;

  @Override
  int run(Terminal terminal) {
    String ending = Endings.of(String.valueOf(save.getFileName()), ".png", ".svg", ".obj", ".stl");
    within("scale", scale, 1, 8);
    Result result = ResultFiles.read(saved);
    Style style = new Style(levels, view, labels, colors, max, paths);
    switch (kind == null ? usual(result, ending) : kind) {
      case slice -> {
        takesOnly("A slice", STYLE, "plane", "at");
        SliceFigure slice = style.slice(result, plane, at);
        slice.note().ifPresent(terminal::tell);
        write(slice.draw());
      }
      case isosurfaces -> {
        takesOnly("A picture of isosurfaces", STYLE, "azimuth", "elevation", "with");
        surfaces(result, style, ending, terminal);
      }
      case barriers -> {
        takesOnly("The figure of barriers", List.of());
        write(Overview.barriers(result.report()));
      }
      case sensitivity -> {
        takesOnly("The chart of sensitivities", List.of());
        write(
            SensitivityChart.of(result.report())
                .orElseThrow(
                    () ->
                        new InputException(
                            "This result has no barrier that a parameter moves, so there is nothing to chart.")));
      }
      case overview -> {
        takesOnly("The overview", List.of());
        write(Overview.figure(result));
      }
    }
    terminal.tell("The figure is in " + save);
    return Main.DONE;
  }

  private Kind usual(Result result, String ending) {
    if (!result.hasField()) {
      return Kind.barriers;
    }
    boolean solid = ending.equals(".obj") || ending.equals(".stl");
    return solid || azimuth != null || elevation != null || !with.isEmpty()
        ? Kind.isosurfaces
        : Kind.slice;
  }

  private void surfaces(Result result, Style style, String ending, Terminal terminal) {
    List<Result> results = new ArrayList<>(List.of(result));
    with.forEach(other -> results.add(ResultFiles.read(other)));
    SurfaceFigure solid = style.surfaces(results, terminal);
    solid.notes().forEach(terminal::tell);
    switch (ending) {
      case ".obj" -> AtomicFiles.write(save, SurfaceFiles.obj(solid.surfaces()));
      case ".stl" -> AtomicFiles.write(save, SurfaceFiles.stl(solid.surfaces()));
      default ->
          write(
              solid.draw(
                  azimuth == null ? solid.azimuth() : within("azimuth", azimuth, -720, 720),
                  elevation == null ? solid.elevation() : within("elevation", elevation, -90, 90),
                  scale));
    }
  }

  private void write(Figure figure) {
    AtomicFiles.write(save, figure.file(save.toString(), scale));
  }

  /** Refuses an option that would have no effect. */
  private void takesOnly(String figure, List<String> some, String... more) {
    List<String> taken = new ArrayList<>(List.of("save", "kind", "scale"));
    taken.addAll(some);
    taken.addAll(List.of(more));
    for (var given : spec.commandLine().getParseResult().matchedOptions()) {
      if (!taken.contains(given.longestName().substring(2))) {
        throw new InputException(
            figure
                + " does not take "
                + given.longestName()
                + ". Leave it out, or give another --kind.");
      }
    }
  }

  private static double within(String key, double value, int least, int most) {
    if (!(value >= least && value <= most)) {
      throw new InputException("Give --" + key + " a value from " + least + " to " + most + ".");
    }
    return value;
  }
}
