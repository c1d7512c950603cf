package org.quasipotential;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.quasipotential.analysis.Escape;
import org.quasipotential.analysis.Skeleton;
import org.quasipotential.analysis.projection.Axes;
import org.quasipotential.analysis.simulation.Simulation;
import org.quasipotential.analysis.simulation.Terrain;
import org.quasipotential.dynamics.Invariant;
import org.quasipotential.dynamics.Orbit;
import org.quasipotential.model.Model;
import org.quasipotential.support.InputException;
import org.quasipotential.support.Progress;

/** Runs a simulation, and reports it as a result. */
final class SimulationRun {
  private SimulationRun() {}

  static Result run(Model model, Options options, SimulationOptions more, Progress progress) {
    long start = System.nanoTime();
    if (Double.isNaN(options.epsilon())) {
      throw new InputException(
          "A simulation needs the noise strength. Give epsilon; a fifth of the barrier shows"
              + " transitions within seconds.");
    }
    Simulation simulation =
        Simulation.run(
            model, FieldRun.ofLandscape(model, options), more.plan(options.epsilon()), progress);
    Simulation.Plan plan = simulation.plan();
    Escape landscape = simulation.landscape();
    Report report =
        Runs.withField(findings(model, options, simulation), options, simulation.potential())
            .projected(simulation.terrain().axes().dimension() < model.reduced().dimension())
            .simulation(
                new SimulationReport(
                    plan.seed(),
                    plan.paths(),
                    plan.time(),
                    plan.step(),
                    simulation.outside(),
                    simulation.deviation(),
                    simulation.transitions()))
            .warn(simulation.warnings())
            .seconds(simulation.seconds(), Runs.secondsSince(start))
            .build();
    Result result =
        Result.of(model, options, simulation.potential(), report)
            .withCompanion("samples", simulation.samples());
    return landscape == null
        ? result
        : result.withCompanion("predicted", landscape.solution().field());
  }

  private static Report.Builder findings(Model model, Options options, Simulation simulation) {
    Terrain terrain = simulation.terrain();
    Escape landscape = simulation.landscape();
    Skeleton skeleton = landscape != null ? landscape.skeleton() : terrain.skeleton();
    Axes axes = terrain.axes();
    if (skeleton != null) {
      return FieldRun.ofAll(model, options, skeleton).note(axes.notes());
    }
    List<Report.Site> sites = new ArrayList<>();
    for (Invariant set : terrain.homes()) {
      sites.add(site(set instanceof Orbit ? "cycle" : "equilibrium", set.points(), terrain));
    }
    if (sites.isEmpty()) {
      sites.add(site("start", new double[][] {terrain.model().init()}, terrain));
    }
    return Runs.report(model, axes.names(), options).attractors(sites).note(axes.notes());
  }

  private static Report.Site site(String kind, double[][] points, Terrain terrain) {
    return new Report.Site(
        kind,
        Arrays.stream(points).map(terrain.axes()::at).toArray(double[][]::new),
        0,
        Arrays.stream(points).map(terrain.model().space()::expand).toArray(double[][]::new));
  }
}
