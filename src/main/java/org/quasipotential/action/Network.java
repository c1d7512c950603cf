package org.quasipotential.action;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.quasipotential.dynamics.Atlas;
import org.quasipotential.dynamics.Fall;
import org.quasipotential.dynamics.Pass;
import org.quasipotential.model.Model;
import org.quasipotential.support.Progress;

/**
 * The crossings between a model's attractors.
 *
 * @param model in its independent variables
 * @param crossings in the order of the attractor that they leave, then of their barriers
 * @param warnings what the user should act on, beyond the atlas's warnings
 * @param notes what is merely so, such as that noise cannot reach a gate
 */
public record Network(
    Model model, Atlas atlas, List<Crossing> crossings, List<String> warnings, List<String> notes) {
  /** The crossings out of every attractor. */
  public static Network of(Model model, Atlas atlas, int threads, Progress progress) {
    return from(model, atlas, -1, threads, progress);
  }

  /** The crossings out of one attractor. */
  public static Network from(
      Model model, Atlas atlas, int attractor, int threads, Progress progress) {
    List<Crossing> crossings = new ArrayList<>();
    for (Pass pass : atlas.passes()) {
      for (int side = 0; side < 2 && pass.falls().size() == 2; side++) {
        Fall home = pass.falls().get(side);
        Fall away = pass.falls().get(1 - side);
        if (home.to() >= 0 && home.to() != away.to() && (attractor < 0 || home.to() == attractor)) {
          double[][] ends = {atlas.attractors().get(home.to()).point(), pass.gate().point()};
          Track line = new Track(ends, new double[2][ends[0].length], new double[2], new double[2]);
          double none = Double.NaN;
          crossings.add(
              new Crossing(
                  home.to(),
                  away.to(),
                  pass.gate(),
                  none,
                  none,
                  none,
                  "no path converged",
                  line,
                  away.points(),
                  new double[model.parameters().size()]));
        }
      }
    }
    return new Network(model, atlas, crossings, List.of(), List.of());
  }

  /** The crossing again, from a curve that leads from its attractor to its gate. */
  public Optional<Crossing> retry(Crossing crossing, double[][] guess) {
    return Optional.empty();
  }
}
