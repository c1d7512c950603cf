package org.quasipotential.imagej;

import ij.ImagePlus;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.quasipotential.Quasipotential;
import org.quasipotential.Run;
import org.quasipotential.figure.Overview;
import org.quasipotential.figure.SensitivityChart;
import org.quasipotential.model.Model;
import org.quasipotential.support.Progress;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** All attractors and the barriers between them, with no mesh. */
@Plugin(
    type = Command.class,
    name = "Quasipotential Barriers",
    headless = true,
    description =
        "Finds all attractors, the barriers, paths and times between them, and the parameters that"
            + " control them. It needs no mesh, and takes up to 200 variables.")
public final class QuasipotentialBarriers extends RunCommand {
  @Parameter(type = ItemIO.OUTPUT, description = "The overview.")
  private ImagePlus picture;

  /** For SciJava. */
  public QuasipotentialBarriers() {}

  @Override
  Run kind() {
    return Run.BARRIERS;
  }

  @Override
  void execute(Progress progress) {
    Model model = model();
    checkFolder();
    result = Quasipotential.barriers(model, options(), progress);
    picture = new ImagePlus("Barriers overview", Overview.draw(result));
    picture.setProperty(ResultCommand.RESULT, result);
    save(List.of(), progress);
  }

  @Override
  void show() {
    showFindings();
    SensitivityChart.of(result.report())
        .ifPresent(chart -> Pictures.show("Sensitivity chart", chart, picture));
    Windows.describe(picture, result.report());
    Windows.show(picture);
  }

  @Override
  Map<String, String> hints(Model model) {
    Map<String, String> hints = new HashMap<>(super.hints(model));
    hints.put("domain", box(model, "optional; where to search for attractors"));
    hints.put("epsilon", "optional; gives lifetimes, occupancies and mean times");
    hints.put("out", "optional; for the report, tables, paths and overview");
    return hints;
  }
}
