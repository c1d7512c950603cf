package org.quasipotential.imagej;

import ij.ImagePlus;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.real.FloatType;
import org.quasipotential.Options;
import org.quasipotential.Report;
import org.quasipotential.Result;
import org.quasipotential.analysis.Derived;
import org.quasipotential.figure.Overview;
import org.quasipotential.io.ResultImages;
import org.quasipotential.io.Spacing;
import org.quasipotential.io.Tables;
import org.quasipotential.mesh.Mesh;
import org.quasipotential.model.Model;
import org.quasipotential.support.InputException;
import org.quasipotential.support.Progress;
import org.scijava.ItemIO;
import org.scijava.plugin.Parameter;

/** A command that computes a field, whose stack becomes the active image. */
abstract class FieldCommand extends RunCommand {
  @Parameter(
      persist = false,
      required = false,
      label = "Derived stacks",
      style = Inputs.RARE + "," + Inputs.LIST,
      description =
          "Any of gradient, rotation, ratio, residual and density, with commas between them.")
  String derived = "";

  @Parameter(type = ItemIO.OUTPUT, description = "The field, as a view that takes no memory.")
  RandomAccessibleInterval<FloatType> quasipotential;

  @Parameter(type = ItemIO.OUTPUT, description = "The name of each axis of the field.")
  List<String> axisNames;

  @Parameter(type = ItemIO.OUTPUT, description = "The coordinates of the field's first node.")
  double[] origin;

  @Parameter(type = ItemIO.OUTPUT, description = "The distance between nodes on each axis.")
  double[] steps;

  @Parameter(type = ItemIO.OUTPUT, description = "The field, as a calibrated stack.")
  ImagePlus stack;

  private final List<ImagePlus> companions = new ArrayList<>();

  abstract Result compute(Model model, Options options, Progress progress);

  /** The title of the result's stack. */
  abstract String title();

  @Override
  final void execute(Progress progress) {
    Model model = model();
    List<Derived> kinds = kinds();
    checkFolder();
    result = compute(model, options(), progress);
    Mesh mesh = result.field().mesh();
    axisNames = result.report().variables();
    origin = mesh.box().min();
    steps = IntStream.range(0, mesh.dimension()).mapToDouble(mesh::step).toArray();
    quasipotential = Calibrated.of(result.field(), title(), axisNames);
    stack = ResultImages.toImagePlus(result);
    stack.setTitle(title());
    result
        .companions()
        .forEach(
            (name, field) ->
                addCompanion(title() + " " + name, List.of(new Derived.Channel(name, field))));
    for (Derived kind : kinds) {
      addCompanion(kind.label(), result.derive(kind, result.report().epsilon(), progress));
    }
    save(kinds, progress);
  }

  @Override
  final void show() {
    Report report = result.report();
    showFindings();
    if (out == null) {
      Spacing.of(stack).lostInSaveAs().forEach(Windows::log);
    }
    companions.forEach(image -> Windows.showField(image, report));
    if (report.variables().size() == 1) {
      Windows.showTable("Profile", Tables.profile(report, result.field()));
      Pictures.show("Plot of " + title(), Overview.figure(result), stack);
    }
    Windows.showResult(stack, result);
  }

  private List<Derived> kinds() {
    List<Derived> kinds =
        Stream.of(derived.split("[,;\\s]", -1))
            .filter(key -> !key.isEmpty())
            .map(Derived::of)
            .distinct()
            .toList();
    if (kinds.contains(Derived.DENSITY) && epsilon.isBlank()) {
      throw new InputException("The density needs a noise strength. Give epsilon.");
    }
    return kinds;
  }

  private void addCompanion(String title, List<Derived.Channel> channels) {
    ImagePlus image = ResultImages.toImagePlus(title, result.report().variables(), channels);
    image.setProperty(ResultCommand.SOURCE, stack);
    companions.add(image);
  }
}
