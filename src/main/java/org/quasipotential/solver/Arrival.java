package org.quasipotential.solver;

import org.jspecify.annotations.Nullable;

/**
 * Ends a trace at an attractor, where the quadratic approximation gives the rest of U. The flow
 * only creeps up to the attractor, and errors in the steering move its goal a little, so a trace
 * ends when it is close or comes no closer. An instance serves one thread.
 */
final class Arrival {
  /** Distances from the attractor, in steps. */
  private static final double CLOSE = 0.15;

  private static final double NO_CLOSER = 2;

  /** A trace comes no closer if so many steps have not lowered U by {@link #GAIN}. */
  private static final int PATIENCE = 30;

  private static final double GAIN = 0.02;

  private final Grid grid;
  private final Medium medium;
  private final double[] foot = new double[3];
  private final double[] slope = new double[3];
  private @Nullable Source source;
  private double least;
  private double mark;
  private double totalAtMark;
  private int idle;

  Arrival(Grid grid, Medium medium) {
    this.grid = grid;
    this.medium = medium;
  }

  void restart() {
    least = Double.POSITIVE_INFINITY;
    mark = Double.POSITIVE_INFINITY;
    idle = 0;
  }

  /** What to add to the action of a trace beside the attractor, if it has arrived; else NaN. */
  double rest(Trace trace, int cell, boolean stalled) {
    medium.locate(trace.x, trace.y, trace.z);
    Surroundings.Node node = grid.beside(cell);
    if (source == null || source.attractor() != node.source().attractor()) {
      source = node.source();
      restart();
    }
    double height = node.source().height();
    double value = node.source().attractor().approximate(medium.point, node.hint(), foot, slope);
    idle++;
    if (value < (1 - GAIN) * least) {
      least = value;
      idle = 0;
    }
    double squares = 0;
    for (int a = 0; a < grid.mesh.dimension(); a++) {
      double steps = (medium.point[a] - foot[a]) / grid.mesh.step(a);
      squares += steps * steps;
    }
    if (squares <= CLOSE * CLOSE) {
      return height + value;
    }
    // What the trace has spent on hovering about the wrong goal is no part of U.
    if (value < 0.5 * mark) {
      mark = value;
      totalAtMark = trace.action + value;
    }
    boolean over = (stalled || idle > PATIENCE) && squares <= NO_CLOSER * NO_CLOSER;
    return over ? height + Math.min(value, totalAtMark - trace.action) : Double.NaN;
  }
}
