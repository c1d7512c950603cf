package org.quasipotential.analysis.simulation;

/** Means and standard deviations of tables of numbers, by Welford's updates. */
final class Moments {
  private final double[][] mean;
  private final double[][] squares;
  private long count;

  Moments(int rows, int columns) {
    mean = new double[rows][columns];
    squares = new double[rows][columns];
  }

  void add(double[][] table) {
    count++;
    for (int r = 0; r < mean.length; r++) {
      for (int c = 0; c < mean[r].length; c++) {
        double offset = table[r][c] - mean[r][c];
        mean[r][c] += offset / (double) count;
        squares[r][c] += offset * (table[r][c] - mean[r][c]);
      }
    }
  }

  /** Each column's mean, then its sample standard deviation. */
  double[][] table() {
    double[][] table = new double[mean.length][2 * mean[0].length];
    for (int r = 0; r < mean.length; r++) {
      for (int c = 0; c < mean[r].length; c++) {
        table[r][2 * c] = mean[r][c];
        table[r][2 * c + 1] = Math.sqrt(squares[r][c] / (double) (count - 1));
      }
    }
    return table;
  }
}
