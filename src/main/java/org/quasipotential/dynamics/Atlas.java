package org.quasipotential.dynamics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.quasipotential.model.Box;
import org.quasipotential.model.Model;
import org.quasipotential.numerics.Matrices;
import org.quasipotential.support.Progress;

/**
 * What the noise-free flow of a model does: its attractors and the gates between them.
 *
 * @param attractors the stable equilibria and cycles, in the order of their coordinates
 * @param equilibria all equilibria that were found, whatever their stability
 * @param scale a typical length of each variable
 * @param reachedFromInit the index of the attractor to which {@code init} flows, or {@link
 *     #ELSEWHERE}
 */
public record Atlas(
    List<Invariant> attractors,
    List<Pass> passes,
    List<Equilibrium> equilibria,
    double[] scale,
    Effort effort,
    List<String> warnings,
    int reachedFromInit) {
  /** In place of an attractor's index: the flow runs off, or ends on no attractor. */
  public static final int ELSEWHERE = -1;

  /** Searches a model in its independent variables, in its domain if it has one. */
  public static Atlas of(Model model, int threads, Progress progress) {
    List<String> warnings = new ArrayList<>();
    double[] centre = Attractors.reached(model, warnings, progress).point();
    double[] reach = Scales.at(model, centre);
    Arrays.setAll(reach, a -> 4 * Math.max(reach[a], Math.abs(centre[a])));
    Box domain = model.domain();
    Box box =
        domain != null
            ? domain
            : new Box(Matrices.minus(centre, reach), Matrices.plus(centre, 1, reach));
    Survey survey = Survey.of(model, box, progress);
    List<Invariant> attractors = new ArrayList<>(survey.stable());
    attractors.addAll(survey.outside());
    double[] scale = Scales.of(box);
    Basins basins = new Basins(model, attractors, scale);
    List<Pass> passes = new ArrayList<>();
    for (Equilibrium gate : survey.equilibria()) {
      if (gate.hyperbolic() && gate.unstable() == 1) {
        List<Fall> falls = new ArrayList<>();
        double[] direction = gate.unstableDirection();
        for (int side : new int[] {-1, 1}) {
          double[] x =
              Matrices.plus(gate.point(), side * 1e-5 / Scales.norm(direction, scale), direction);
          int to = basins.of(x);
          Integrator integrator = new Integrator(model, 1, 1e-7, scale);
          integrator.limitMoves(0.01);
          integrator.start(x);
          Trajectory way = Trajectory.from(integrator);
          while (way.size() < 4000
              && (to < 0
                  ? gate.distance(way.last(), scale) < 1
                  : attractors.get(to).distance(way.last(), scale) > 1e-4)
              && integrator.step(Double.POSITIVE_INFINITY)) {
            way.add(integrator);
          }
          falls.add(
              new Fall(
                  to,
                  way.points().toArray(new double[0][]),
                  way.times().stream().mapToDouble(t -> t).toArray()));
        }
        passes.add(new Pass(gate, falls));
      }
    }
    return new Atlas(
        attractors,
        passes,
        survey.equilibria(),
        scale,
        new Effort(64, 0, 1089, 0, 0),
        warnings,
        basins.of(centre));
  }
}
