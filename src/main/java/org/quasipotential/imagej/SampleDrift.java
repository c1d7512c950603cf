package org.quasipotential.imagej;

import ij.ImagePlus;
import java.util.List;
import java.util.Map;
import org.quasipotential.Run;
import org.quasipotential.io.DriftImages;
import org.quasipotential.io.Spacing;
import org.quasipotential.model.Model;
import org.quasipotential.support.Progress;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** A model's drift as an image, which can itself serve as a model. */
@Plugin(
    type = Command.class,
    name = "Sample Drift",
    headless = true,
    description =
        "Samples a model's drift into a hyperstack with one channel for each variable."
            + " Such an image can be chosen as the model of the other commands.")
public final class SampleDrift extends ModelCommand {
  @Parameter(type = ItemIO.OUTPUT)
  private ImagePlus stack;

  private List<String> warnings = List.of();

  /** For SciJava. */
  public SampleDrift() {}

  @Override
  Run kind() {
    return Run.DRIFT;
  }

  @Override
  void execute(Progress progress) {
    Model sampled = model();
    stack = DriftImages.sample(sampled, options(), progress);
    warnings = DriftImages.warnings(sampled);
  }

  @Override
  void show() {
    warnings.forEach(warning -> Windows.log("Warning: " + warning));
    Spacing.of(stack).lostInSaveAs().forEach(Windows::log);
    Windows.showStack(stack, (stack.getNSlices() + 1) / 2);
  }

  @Override
  Map<String, String> hints(Model read) {
    return Map.of("domain", box(read, "needed: a range for each variable"), "mesh", "65");
  }
}
