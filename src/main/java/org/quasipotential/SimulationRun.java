package org.quasipotential;

import java.util.List;
import org.quasipotential.analysis.Escape;
import org.quasipotential.analysis.simulation.Simulation;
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
    Report.Builder findings =
        landscape != null
            ? FieldRun.ofAll(model, options, landscape.skeleton())
            : Runs.report(model, model.variables(), options)
                .attractors(sites(model, simulation))
                .equilibria(simulation.equilibria().stream().map(Runs::site).toList());
    Report report =
        Runs.withField(findings, options, simulation.potential())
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

  private static List<Report.Site> sites(Model model, Simulation simulation) {
    if (simulation.attractors().isEmpty()) {
      return List.of(new Report.Site("start", new double[][] {model.init()}, 0));
    }
    return simulation.attractors().stream()
        .map(
            set -> new Report.Site(set instanceof Orbit ? "cycle" : "equilibrium", set.points(), 0))
        .toList();
  }
}
