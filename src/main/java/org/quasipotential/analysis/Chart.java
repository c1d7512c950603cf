package org.quasipotential.analysis;

import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.quasipotential.mesh.Field;
import org.quasipotential.mesh.Mesh;
import org.quasipotential.model.Box;
import org.quasipotential.solver.Solution;
import org.quasipotential.solver.Stop;
import org.quasipotential.support.Progress;

/** A way to compute a field: by the solver on the model's own variables, or by projection. */
sealed interface Chart permits Marched, Projected {
  /**
   * Where to solve.
   *
   * @param level up to which the field shows what it should; infinite for the whole box
   */
  record Frame(Mesh mesh, double level) {}

  /**
   * A field.
   *
   * @param skeleton the exits with their mesh values, and with any that the field has corrected
   * @param inBasin whether a point of the field lies before every exit to elsewhere
   * @param basins computes the number of the attractor to which each node belongs
   */
  record Sheet(
      Skeleton skeleton,
      Solution solution,
      Predicate<double[]> inBasin,
      Function<Progress, Field> basins,
      Remarks remarks) {}

  /** The mesh on a box that may be filled. */
  Mesh mesh(Box box);

  /**
   * A mesh that holds the field up to a level.
   *
   * @param box the given one, or null to choose one
   * @param level infinite for that of the exits and the probes
   */
  Frame frame(@Nullable Box box, double level, Progress progress);

  /** The part of a box in which the model is defined. */
  Box clip(Box box);

  /** The skeleton with further exits that a quick field in a box shows, if it lacks some. */
  Skeleton joined(Skeleton skeleton, Box box, Progress progress);

  /**
   * The least of the attractors' fields, each raised to its height.
   *
   * @param unfit whether a field will be solved again in a larger box, so that a rough one will do;
   *     null if none will be
   */
  Sheet solve(
      Skeleton skeleton, Mesh mesh, Stop stop, @Nullable Predicate<Sheet> unfit, Progress progress);
}
