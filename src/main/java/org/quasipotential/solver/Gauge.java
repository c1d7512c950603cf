package org.quasipotential.solver;

/**
 * What changes and errors of U are measured against.
 *
 * @param level nodes above it are solved too, but not measured
 * @param floor a value below it counts as so high
 */
record Gauge(double level, double floor) {
  /** The gauge for a grid, which is on the user's mesh if {@code last}. */
  static Gauge of(Problem problem, Grid grid, boolean last) {
    double level = grid.level(problem, last ? 1 : 0);
    double scale = Math.min(level, grid.leastAt(problem.faces(), 0));
    double floor = 0.3 * (Double.isFinite(scale) ? scale : grid.mean());
    return new Gauge(level, Math.max(floor, Double.MIN_NORMAL));
  }

  /** An error as a share of the value that it belongs to. */
  double share(double error, double value) {
    return error / (value > floor ? value : floor);
  }
}
