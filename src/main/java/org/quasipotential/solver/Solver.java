package org.quasipotential.solver;

import java.util.ArrayList;
import java.util.List;
import org.quasipotential.dynamics.Attractor;
import org.quasipotential.mesh.Field;
import org.quasipotential.mesh.Mesh;
import org.quasipotential.model.Model;
import org.quasipotential.support.InputException;
import org.quasipotential.support.Numbers;
import org.quasipotential.support.Portion;
import org.quasipotential.support.Progress;
import org.quasipotential.support.Workers;

/** Computes the quasipotential W = min (height + U) of one or more attractors on one mesh. */
public final class Solver {
  /** The paper's update factors for 17, 33, 65, 129, 257 and 513 nodes a side; 17 is ours. */
  private static final int[] FACTORS = {3, 4, 6, 8, 10, 14};

  private static final String UNREFINED =
      "The refinement did not converge on this mesh, so U is that of method classic, and may be far"
          + " off. Try more nodes, with about as many across the well on every axis.";

  private Solver() {}

  /** Solves until the settings' stop. */
  public static Solution solve(
      Model model, List<Source> sources, Mesh mesh, Settings settings, Progress progress) {
    Diffusion diffusion = new Diffusion(model);
    sources.forEach(source -> requireInside(model, source.attractor(), mesh));
    PoleCheck poles = new PoleCheck(model, sources, mesh);
    if (Stop.FULL.equals(settings.stop())) {
      poles.refuseAny();
    }
    Problem problem =
        new Problem(
            diffusion,
            sources,
            mesh,
            new Faces(sources, mesh),
            settings,
            new Portion(progress, 0, 1));
    Room.require(problem, mesh);
    try (Workers workers = new Workers(settings.threads())) {
      return solve(problem, mesh, poles, workers);
    }
  }

  private static Solution solve(Problem problem, Mesh mesh, PoleCheck poles, Workers workers) {
    long start = System.nanoTime();
    Outcome outcome =
        problem.settings().method() == Method.CLASSIC
            ? classic(problem, mesh, List.of())
            : refined(problem, mesh, workers);
    requireNodes(outcome);
    double seconds = (System.nanoTime() - start) / 1e9;
    Audit audit = Audit.of(problem.diffusion(), outcome.blocks(), outcome.field(), workers);
    List<String> warnings = new ArrayList<>(audit.warnings());
    warnings.addAll(poles.reachedBy(outcome.field()));
    warnings.addAll(outcome.warnings());
    return new Solution(
        outcome.field(),
        outcome.k(),
        outcome.reason(),
        outcome.level(),
        outcome.boxLevel(),
        outcome.confinedLevel(),
        outcome.error(),
        seconds,
        List.copyOf(warnings),
        audit.notes(),
        outcome.unsettled());
  }

  /** The paper's update factor, interpolated in the logarithm of the mean number of steps. */
  static int updateFactor(Mesh mesh) {
    double doublings = 0;
    for (int a = 0; a < mesh.dimension(); a++) {
      doublings += Math.log((mesh.nodes(a) - 1) / 16.0) / Math.log(2) / mesh.dimension();
    }
    doublings = Math.max(0, doublings);
    int row = Math.min(FACTORS.length - 2, (int) doublings);
    return (int) Math.round(FACTORS[row] + (doublings - row) * (FACTORS[row + 1] - FACTORS[row]));
  }

  private static Outcome refined(Problem problem, Mesh mesh, Workers workers) {
    Refinement refinement = new Refinement(problem, mesh, workers);
    return refinement
        .solve()
        .orElseGet(() -> classic(problem, refinement.reached(), List.of(UNREFINED)));
  }

  private static Outcome classic(Problem problem, Mesh mesh, List<String> notes) {
    int k = problem.settings().k() > 0 ? problem.settings().k() : updateFactor(mesh);
    March march = new March(problem, mesh, k, problem.progress());
    Reason reason = march.advance(problem.settings().stop());
    Field field = march.field();
    double box = march.boxLevel();
    double confined = march.level() > box ? box : Double.POSITIVE_INFINITY;
    return new Outcome(
        march.blocks(),
        field,
        k,
        reason,
        march.level(),
        box,
        confined,
        Double.NaN,
        notes,
        List.of());
  }

  private static void requireNodes(Outcome outcome) {
    if (outcome.field().count() == 0 || !(outcome.level() > 0)) {
      throw new InputException(
          "The field is empty: the region that was asked for is thinner than a step of the mesh "
              + outcome.field().mesh()
              + ". Give a higher stop, more nodes or a smaller domain.");
    }
  }

  private static void requireInside(Model model, Attractor attractor, Mesh mesh) {
    for (double[] point : attractor.points()) {
      if (!mesh.box().contains(point)) {
        throw new InputException(
            "The attractor is outside the box: the "
                + attractor.kind()
                + " has the point "
                + Numbers.point(model.variables(), point)
                + ". Widen the domain to hold it, or give an init that leads to another"
                + " attractor.");
      }
    }
  }
}
