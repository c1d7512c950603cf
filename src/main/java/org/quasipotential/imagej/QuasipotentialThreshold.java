package org.quasipotential.imagej;

import ij.IJ;
import java.util.Map;
import org.quasipotential.Report;
import org.quasipotential.Result;
import org.quasipotential.analysis.Exit;
import org.quasipotential.figure.Scene;
import org.quasipotential.support.InputException;
import org.quasipotential.support.Numbers;
import org.quasipotential.support.Progress;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Sets ImageJ's threshold to a sublevel set of U. */
@Plugin(
    type = Command.class,
    name = "Quasipotential Threshold",
    headless = true,
    description =
        "Thresholds the region in which U is at most a level, for Create Selection,"
            + " Convert to Mask and the like.")
public final class QuasipotentialThreshold extends ResultCommand {
  /** Behind an exit U stays at the barrier, so the well is what lies this fraction below it. */
  private static final double BELOW = 1e-3;

  @Parameter(
      persist = false,
      required = false,
      label = "Level (empty: the barrier)",
      description =
          "A value of U, or a share of the barrier such as 50%. If none is given, 0.999 of the lowest barrier, or of a landscape's lowest pass, which leaves out"
              + " the plateau behind the exit.")
  private String level = "";

  @Parameter(type = ItemIO.OUTPUT)
  private double threshold;

  /** For SciJava. */
  public QuasipotentialThreshold() {}

  @Override
  Map<String, String> examples() {
    return Map.of("level", Pictures.someLevels(Scene.of(result()).levels()));
  }

  @Override
  void execute(Progress progress) {
    Result result = result();
    double complete = result.report().level();
    double top = complete < result.field().max() ? complete : result.field().max();
    threshold =
        level.isBlank()
            ? Math.min(top, belowBarrier(result))
            : Scene.of(result).levels().value(level.strip());
    if (!(threshold >= 0 && (float) threshold <= (float) top)) {
      throw new InputException(
          "The level "
              + Numbers.format(threshold)
              + " is outside the computed region, where U runs"
              + " from 0 to "
              + Numbers.format(top)
              + ". Give a level in that range, or compute"
              + " again with a larger box or a later stop.");
    }
    IJ.setRawThreshold(image, Math.min(0, (float) result.field().min()), threshold, "red");
  }

  @Override
  void show() {
    Windows.activate(image);
    IJ.showStatus("Thresholded at U = " + Numbers.format(threshold));
  }

  private static double belowBarrier(Result result) {
    Report report = result.report();
    if (report.exits().isEmpty()) {
      throw new InputException(
          "This run reached no exit, so it has no barrier. Give a level. The run's summary says why it reached none.");
    }
    if (report.landscape() != null) {
      return belowLowestPass(result);
    }
    Exit lowest = report.exits().get(0);
    return (1 - BELOW)
        * (lowest.meshValue() < lowest.barrier() ? lowest.meshValue() : lowest.barrier());
  }

  /** Below its lowest pass, no two wells of a landscape have joined. */
  private static double belowLowestPass(Result result) {
    return (1 - BELOW)
        * result.report().exits().stream()
            .mapToDouble(exit -> result.valueAt(exit.point()))
            .filter(u -> u > 0)
            .min()
            .orElse(Double.POSITIVE_INFINITY);
  }
}
