package org.quasipotential;

import org.quasipotential.action.Network;
import org.quasipotential.dynamics.Atlas;
import org.quasipotential.model.Model;
import org.quasipotential.support.InputException;
import org.quasipotential.support.Progress;

/** Finds all attractors and the barriers between them, with no mesh. */
final class BarriersRun {
  private BarriersRun() {}

  static Result run(Model model, Options options, Progress progress) {
    long start = System.nanoTime();
    Atlas atlas = Atlas.of(model, options.threads(), progress);
    if (atlas.attractors().isEmpty()) {
      throw new InputException(
          "No stable equilibrium or cycle was found in "
              + model.name()
              + ", so it has no barriers. Look at its flow with trajectory, or give an init near a"
              + " state that you know.");
    }
    Network network = Network.of(model, atlas, options.threads(), progress);
    Report.Builder report = Findings.of(model, network).all(options);
    return Result.of(
        model, options, null, report.seconds(Double.NaN, Runs.secondsSince(start)).build());
  }
}
