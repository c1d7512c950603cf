package org.quasipotential;

import java.util.List;
import org.quasipotential.action.Network;
import org.quasipotential.analysis.Exit;
import org.quasipotential.dynamics.Atlas;
import org.quasipotential.model.Model;
import org.quasipotential.support.InputException;
import org.quasipotential.support.Progress;

/** Finds all attractors and the barriers between them, with no mesh. */
final class BarriersRun {
  private BarriersRun() {}

  static Result run(Model model, Options options, Progress progress) {
    long start = System.nanoTime();
    Model reduced = model.reduced();
    Atlas atlas = Atlas.of(reduced, options.threads(), progress);
    Network network = Network.of(reduced, atlas, options.threads(), progress);
    return result(model, options, Findings.of(model, network).all(options), start);
  }

  /** Only the exits of the attractor to which init flows. */
  static Result fromInit(Model model, Options options, Progress progress) {
    long start = System.nanoTime();
    Model reduced = model.reduced();
    Atlas atlas = Atlas.around(reduced, options.threads(), progress);
    int from = atlas.reachedFromInit();
    Network network = Network.from(reduced, atlas, from, options.threads(), progress);
    Findings findings = Findings.of(model, network);
    List<Exit> exits = findings.exits().stream().map(exit -> exit.between(1, 0)).toList();
    if (exits.isEmpty() && !network.crossings().isEmpty()) {
      throw new InputException(
          "No path converged to any gate of the basin, so the barrier is not known.");
    }
    Report.Builder report = findings.solve(atlas.attractors().get(from), exits, options);
    return result(model, options, report, start);
  }

  private static Result result(Model model, Options options, Report.Builder report, long start) {
    return Result.of(
        model, options, null, report.seconds(Double.NaN, Runs.secondsSince(start)).build());
  }
}
