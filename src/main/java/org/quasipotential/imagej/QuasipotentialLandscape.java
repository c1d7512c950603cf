package org.quasipotential.imagej;

import java.util.HashMap;
import java.util.Map;
import org.quasipotential.Options;
import org.quasipotential.Quasipotential;
import org.quasipotential.Result;
import org.quasipotential.model.Model;
import org.quasipotential.support.Progress;
import org.scijava.command.Command;
import org.scijava.plugin.Plugin;

/** All attractors in the box, joined into one landscape. */
@Plugin(
    type = Command.class,
    name = "Quasipotential Landscape",
    headless = true,
    description =
        "Finds the attractors in the box and joins their quasipotentials into one landscape,"
            + " with their basins and the barriers between them.")
public final class QuasipotentialLandscape extends FieldCommand {

  /** For SciJava. */
  public QuasipotentialLandscape() {}

  @Override
  Result compute(Model model, Options options, Progress progress) {
    return Quasipotential.landscape(model, options, progress);
  }

  @Override
  String title() {
    return "Landscape";
  }

  @Override
  Map<String, String> hints(Model model) {
    Map<String, String> hints = new HashMap<>(super.hints(model));
    hints.put("domain", box(model, "chosen so that it holds the attractors"));
    hints.put("stop", "full; or a value of U");
    return hints;
  }
}
