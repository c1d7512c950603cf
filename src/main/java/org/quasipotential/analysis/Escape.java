package org.quasipotential.analysis;

import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.quasipotential.analysis.projection.Axes;
import org.quasipotential.mesh.Field;
import org.quasipotential.model.Box;
import org.quasipotential.model.Model;
import org.quasipotential.solver.Method;
import org.quasipotential.solver.Solution;
import org.quasipotential.solver.Stop;
import org.quasipotential.support.Progress;

/**
 * A field that rises from one attractor or several, with the ways out of their basins.
 *
 * @param skeleton the attractors, and the exits with their mesh values
 * @param solution the field, whose warnings and notes are among the remarks
 * @param basins computes the number of the attractor to which each node belongs
 * @param stopReason "exit", or else the solution's reason
 */
public record Escape(
    Skeleton skeleton,
    Solution solution,
    Function<Progress, Field> basins,
    String stopReason,
    Remarks remarks) {
  /**
   * What to solve for.
   *
   * @param nodes gives the nodes on each of so many axes, or null to have them chosen
   * @param stop where the front stops, or null for just past the exits
   * @param axes as the user gave them, or null to have them chosen
   * @param domain the box as the user gave it for those axes, or null for the model's
   * @param probes points that a chosen box and a chosen stop must hold
   */
  public record Request(
      IntFunction<int @Nullable []> nodes,
      Method method,
      int k,
      double factoring,
      @Nullable Stop stop,
      int threads,
      @Nullable String axes,
      @Nullable String domain,
      List<double[]> probes) {
    /** The box that was given, on the axes; null if one is to be chosen. */
    public @Nullable Box box(Model model, Axes on) {
      return domain != null ? on.domain(domain) : on.isPlain() ? model.domain() : null;
    }
  }

  /**
   * Where a landscape stops if the user has not said: it fills its box. But the corners of a chosen
   * box may be hundreds of times as high as the passes, and paths to them are dear, so a projection
   * on several axes ends somewhat above the passes.
   */
  public static @Nullable Stop usualStop(Skeleton skeleton, Request request) {
    Axes axes = skeleton.axes();
    if (Marched.suits(skeleton)
        || axes.dimension() == 1
        || request.box(skeleton.model(), axes) != null
        || !request.probes().isEmpty()) {
      return Stop.FULL;
    }
    return skeleton
        .crux()
        .map(way -> Stop.at(1.3 * skeleton.pass(way)))
        .orElse(skeleton.size() == 1 ? null : Stop.FULL);
  }

  /** Solves in the given box, or in one that is chosen to hold the exits. */
  public static Escape solve(Skeleton skeleton, Request request, Progress progress) {
    return solve(skeleton, request, Double.POSITIVE_INFINITY, progress);
  }

  /** As {@link #solve(Skeleton, Request, Progress)}, to a height over the highest attractor. */
  public static Escape solve(Skeleton skeleton, Request request, double height, Progress progress) {
    return new EscapeRun(skeleton, request, height, progress).run();
  }

  /** The exits whose barriers are known, the lowest first. */
  public List<Exit> exits() {
    return skeleton.exits();
  }
}
