package org.quasipotential.imagej;

import ij.ImagePlus;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.quasipotential.model.Model;
import org.quasipotential.support.InputException;
import org.quasipotential.support.Progress;
import org.quasipotential.sweep.Sweep;
import org.quasipotential.sweep.SweepResult;
import org.quasipotential.sweep.Vary;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.scijava.util.FileUtils;

/** The barrier and the mean time against one or two parameters. */
@Plugin(
    type = Command.class,
    name = "Quasipotential Sweep",
    headless = true,
    description =
        "Solves over one or two parameters, following the attractor, and plots the barrier"
            + " and the mean time against them.")
public final class QuasipotentialSweep extends ModelCommand {
  @Parameter(
      persist = false,
      required = false,
      label = "Vary",
      style = Inputs.LIST,
      description =
          "A parameter, its first and last value, and how many, such as rho=1..10:19. Add"
              + " :log for equal ratios, and a second parameter after a comma.")
  private String vary = "";

  @Parameter(
      persist = false,
      required = false,
      label = "Save to folder",
      description =
          "Each value is stored there at once, so that the same sweep resumes after a cancel.")
  private @Nullable File out;

  @Parameter(
      persist = false,
      required = false,
      label = "Stack the fields, with the parameter as time",
      description = "Also gives U at each value, as a hyperstack.")
  private boolean stack;

  @Parameter(
      persist = false,
      required = false,
      label = "Table",
      style = Inputs.RARE,
      description = Windows.TABLE)
  private String table = "Sweep";

  @Parameter(type = ItemIO.OUTPUT)
  private SweepResult sweep;

  @Parameter(type = ItemIO.OUTPUT, description = "The hyperstack, if it was asked for.")
  private @Nullable ImagePlus fields;

  /** For SciJava. */
  public QuasipotentialSweep() {}

  @Override
  void execute(Progress progress) {
    if (!(GivenModel.of(model, equations) instanceof GivenModel.Text given)) {
      throw new InputException("An image has no parameters to vary. Give a model with equations.");
    }
    Sweep.Request request =
        new Sweep.Request(
            given.text(), given.name(), options(), Vary.parse(vary.replace(';', ',')), stack);
    Path folder = out == null ? temporaryFolder() : out.toPath();
    try {
      sweep = Sweep.open(request, folder, progress).run(progress);
      fields = sweep.stack().orElse(null);
    } finally {
      // A virtual stack goes on reading from the folder.
      if (out == null && (fields == null || !fields.getStack().isVirtual())) {
        FileUtils.deleteRecursively(folder.toFile());
      }
    }
    if (!sweep.hasAnswer()) {
      throw new InputException(sweep.summary());
    }
  }

  @Override
  void show() {
    Windows.log(sweep.summary());
    Windows.showTable(table, sweep.table());
    Windows.show(new ImagePlus("Sweep plot", sweep.plot().image(1.25)));
    if (fields != null) {
      Windows.showStack(fields, (fields.getNSlices() + 1) / 2);
    }
  }

  @Override
  Map<String, String> hints(Model read) {
    String parameter = read.parameters().keySet().stream().findFirst().orElse("name");
    Map<String, String> hints = new HashMap<>(super.hints(read));
    hints.put("vary", "needed, such as " + parameter + "=1..10:19 for 19 values");
    hints.put("mesh", "none, which is quickest; give one for a field at each value");
    hints.put("stop", "for fields: exit; or boundary, full, or a value of U");
    hints.put("out", "optional; lets a cancelled sweep resume");
    return hints;
  }

  private static Path temporaryFolder() {
    try {
      return Files.createTempDirectory("quasipotential-sweep");
    } catch (IOException e) {
      throw new InputException(
          "Cannot make a temporary folder (" + e.getMessage() + "). Give one as out.", e);
    }
  }
}
