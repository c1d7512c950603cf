package org.quasipotential.imagej;

import ij.ImagePlus;
import ij.gui.Plot;
import ij.gui.PlotWindow;
import ij.gui.PointRoi;
import ij.process.FloatPolygon;
import java.io.File;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.quasipotential.Options;
import org.quasipotential.Report;
import org.quasipotential.Result;
import org.quasipotential.analysis.Path;
import org.quasipotential.io.Csv;
import org.quasipotential.io.Marks;
import org.quasipotential.io.Table;
import org.quasipotential.mesh.Mesh;
import org.quasipotential.support.InputException;
import org.quasipotential.support.Numbers;
import org.quasipotential.support.Progress;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** The most likely paths from the attractor to some points: an overlay, a table and a plot. */
@Plugin(
    type = Command.class,
    name = "Most Likely Path",
    headless = true,
    description =
        "Traces the most likely path from the attractor to a point. With no point, it"
            + " takes the point selection, or else the exits.")
public final class MostLikelyPath extends ResultCommand {
  @Parameter(
      persist = false,
      required = false,
      label = "To",
      style = Inputs.LIST,
      description =
          "A point in the model's coordinates, such as -0.5,0.2,0, or several with ; between them.")
  private String to = "";

  @Parameter(
      persist = false,
      required = false,
      label = "Plot U along the path",
      description = "Opens a plot of U against the part of the path that has been travelled.")
  private boolean plot = true;

  @Parameter(persist = false, required = false, label = "Table", description = Windows.TABLE)
  private String table = "Path";

  @Parameter(
      persist = false,
      required = false,
      label = "Save as CSV",
      description = "A file for the table, ending in .csv.")
  private @Nullable File save;

  @Parameter(type = ItemIO.OUTPUT)
  private List<Path> paths;

  @Parameter(type = ItemIO.OUTPUT)
  private Table points;

  private @Nullable PathSet traced;

  /** For SciJava. */
  public MostLikelyPath() {}

  @Override
  void prepare() {
    Mesh mesh = result().field().mesh();
    if (!isOn(clicked(), mesh)) {
      return;
    }
    to =
        selected(mesh).stream()
            .map(
                x ->
                    Arrays.stream(x)
                        .mapToObj(c -> Numbers.format(c, 10))
                        .collect(Collectors.joining(",")))
            .collect(Collectors.joining("; "));
  }

  @Override
  Map<String, String> examples() {
    Report report = result().report();
    String blank = report.exits().isEmpty() ? "" : "; blank: the exits";
    return Map.of("to", "values of " + String.join(", ", report.variables()) + blank);
  }

  @Override
  void execute(Progress progress) {
    Result result = result();
    List<double[]> ends = to.isBlank() ? selected(result.field().mesh()) : typed();
    traced = new PathSet(result);
    for (double[] end : ends) {
      progress.step("Tracing the path", (double) ends.indexOf(end) / ends.size());
      traced.addTo(end);
    }
    if (ends.isEmpty()) {
      result.report().exits().forEach(traced::add);
    }
    paths = traced.paths();
    if (paths.isEmpty()) {
      throw new InputException(
          "This run reached no exit, so the path needs an end. Give to=["
              + String.join(",", result.report().variables())
              + "], or click the stack with the point tool.");
    }
    points = traced.table();
    if (save != null) {
      Csv.write(points, save.toPath());
    }
  }

  @Override
  void show() {
    Marks.addPaths(image, result(), paths);
    Windows.showTable(table, points);
    if (plot && traced != null) {
      Plot profile = traced.plot();
      PlotWindow window = profile.show();
      if (window != null) {
        Placement.PLOT.place(window);
      }
      profile.getImagePlus().setProperty(SOURCE, image);
    }
    Windows.activate(image);
  }

  private List<double[]> typed() {
    return Arrays.stream(to.split(";", -1))
        .filter(point -> !point.isBlank())
        .map(point -> Options.point("to", point))
        .toList();
  }

  /** The active image if it has a point selection, or else the result's. */
  private ImagePlus clicked() {
    return standIn != null && standIn.getRoi() instanceof PointRoi ? standIn : image;
  }

  /** Whether the pixels are the nodes, as on a derived stack and not on a picture or plot. */
  private boolean isOn(ImagePlus clicked, Mesh mesh) {
    return clicked.equals(image) || (clicked.getBitDepth() == 32 && Windows.isOn(clicked, mesh));
  }

  /** Each point of a multi-point selection is on the slice on which it was clicked. */
  private List<double[]> selected(Mesh mesh) {
    ImagePlus clicked = clicked();
    if (!isOn(clicked, mesh)) {
      throw new InputException(
          "The point is on \""
              + clicked.getTitle()
              + "\", whose pixels are not the mesh's nodes. Click the stack \""
              + image.getTitle()
              + "\" instead, or give the point's coordinates as to.");
    }
    List<double[]> ends = new ArrayList<>();
    if (clicked.getRoi() instanceof PointRoi selection) {
      FloatPolygon pixels = selection.getFloatPolygon();
      for (int p = 0; p < pixels.npoints; p++) {
        int plane = selection.getPointPosition(p);
        int slice = plane > 0 ? (plane - 1) / clicked.getNChannels() + 1 : clicked.getZ();
        double[] x = mesh.point(0, 0, slice - 1);
        x[0] = mesh.coordinate(0, pixels.xpoints[p]);
        if (x.length > 1) {
          x[1] = mesh.coordinate(1, pixels.ypoints[p]);
        }
        ends.add(x);
      }
    }
    return ends;
  }
}
