package org.quasipotential.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.quasipotential.mesh.Blocks;
import org.quasipotential.mesh.Field;
import org.quasipotential.support.Numbers;
import org.quasipotential.support.Workers;

/** Judges a refined grid: whether it will do, how large its error is, and what to warn of. */
final class Verdict {
  /** Changes and errors above this share of U's scale are warned of. */
  static final double NOTABLE = 0.01;

  private final Problem problem;
  private final Grid grid;
  private final Changes pass;
  private final double difference;
  private final boolean whole;
  private double reached;
  private Blocks blocks;
  private double[] values;

  /**
   * Judges a grid after its last pass.
   *
   * @param difference the greatest difference from the solution on a mesh with twice the step
   */
  Verdict(Problem problem, Grid grid, Changes pass, double difference, Workers workers) {
    this.problem = problem;
    this.grid = grid;
    this.pass = pass;
    this.difference = difference;
    blocks = grid.blocks;
    values = grid.values;
    whole = grid.holdsLevel(problem, true, workers);
    reached = whole ? grid.level(problem, 1) : grid.leastOnRim(workers);
  }

  /** Whether the field as a whole has come to rest, even if single nodes have not. */
  boolean hasConverged() {
    return (!pass.betweenTraces || pass.mean() < 0.1 * NOTABLE)
        && pass.failures <= NOTABLE * grid.count;
  }

  /**
   * Whether it is so far from rest, or from the coarser mesh's, that the march's is the safer
   * field.
   */
  boolean hasFailed() {
    return (pass.betweenTraces && pass.mean() > NOTABLE)
        || (difference > reached && !hasConverged());
  }

  /** Whether it would be warned of for something that a finer mesh may cure. */
  boolean isPoor() {
    double level = Double.isFinite(reached) ? reached : grid.highest();
    return isRestless(level) || isCoarse(level);
  }

  /** A few nodes at kinks never rest. The error covers them, unless they move far. */
  private boolean isRestless(double level) {
    boolean restless = pass.restless > 1e-3 * grid.count || pass.largestAbsolute > NOTABLE * level;
    return (pass.betweenTraces && restless) || !hasConverged();
  }

  private boolean isCoarse(double level) {
    return difference / 3 > NOTABLE * level;
  }

  /** Has the field given on a finer mesh. The error stays the grid's, which bounds it. */
  Verdict on(Enlargement finer) {
    blocks = finer.blocks();
    values = finer.values();
    reached = problem.level(1, blocks, values);
    return this;
  }

  Outcome outcome(int k) {
    double boxLevel = problem.faces().least(1, blocks, values);
    boxLevel = boxLevel <= reached ? boxLevel : Double.POSITIVE_INFINITY;
    boolean atBox = problem.settings().stop().atBoundary() && Double.isFinite(boxLevel);
    Field field = new Field(blocks, values, reached);
    Reason reason =
        atBox
            ? Reason.BOUNDARY
            : Arrays.stream(grid.values).anyMatch(u -> u > reached) ? Reason.LEVEL : Reason.FULL;
    double level = reason == Reason.FULL ? field.max() : reached;
    // Richardson's estimate for order 2, the order at saddles; smooth regions do better.
    double error =
        difference / 3
            + (pass.betweenTraces ? pass.largestAbsolute : 0)
            + Refinement.RESOLUTION * level;
    return new Outcome(
        blocks,
        field,
        k,
        reason,
        level,
        boxLevel,
        pass.confinedFrom,
        error,
        warnings(level, error),
        pass.failed.stream().mapToObj(this::point).toList());
  }

  private List<String> warnings(double level, double error) {
    List<String> warnings = new ArrayList<>();
    if (!whole) {
      warnings.add(
          "The field could be completed only up to U = "
              + Numbers.format(level, 4)
              + ". Try a finer mesh, or method classic.");
    }
    if (isRestless(level)) {
      warnings.add(
          "The refinement did not converge everywhere: its last pass still changed U by "
              + Numbers.format(pass.largestAbsolute, 2)
              + " at "
              + place(pass.largestAt)
              + ", and by "
              + Numbers.format(100 * pass.mean(), 2)
              + "% on average. Try a finer mesh if that matters.");
    }
    if (pass.rationed) {
      warnings.add(
          "The refinement's paths were too long to follow to their ends, so U may be no more"
              + " accurate than by method classic. Try a mesh with steps in other proportions.");
    }
    if (isCoarse(level)) {
      warnings.add(
          "The mesh is too coarse in places: U may be wrong there by about "
              + Numbers.format(error, 2)
              + ". Use more nodes or a smaller domain.");
    }
    return warnings;
  }

  private String place(int address) {
    return Numbers.point(problem.model().variables(), point(address));
  }

  private double[] point(int address) {
    Blocks own = grid.blocks;
    return grid.mesh.point(own.i(address), own.j(address), own.k(address));
  }
}
