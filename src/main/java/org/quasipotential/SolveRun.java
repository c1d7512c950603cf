package org.quasipotential;

import java.util.List;
import org.quasipotential.analysis.Escape;
import org.quasipotential.dynamics.Attractor;
import org.quasipotential.dynamics.Attractors;
import org.quasipotential.model.Model;
import org.quasipotential.solver.Solution;
import org.quasipotential.support.Progress;

/** Solves from one attractor, and reports it as a result. */
final class SolveRun {
  private SolveRun() {}

  static Result run(Model model, Options options, Progress progress) {
    long start = System.nanoTime();
    Escape.Request request = Runs.request(model, options, options.stop(model));
    Attractor attractor = Attractors.from(model, progress);
    Escape escape = Escape.solve(model, attractor, request, progress);
    Solution solution = escape.solution();
    Report report =
        Runs.report(model, options, solution.field())
            .method(options.method(), solution.k())
            .attractors(List.of(Runs.site(attractor)))
            .equilibria(escape.equilibria().stream().map(Runs::site).toList())
            .stop(escape.stopReason(), solution.level())
            .error(solution.error())
            .exits(escape.exits())
            .warn(attractor.warnings())
            .warn(solution.warnings())
            .warn(escape.warnings())
            .seconds(solution.seconds(), Runs.secondsSince(start))
            .build();
    return Result.of(model, options, solution.field(), report).withAttractor(attractor);
  }
}
