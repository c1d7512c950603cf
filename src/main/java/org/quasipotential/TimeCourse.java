package org.quasipotential;

import java.util.List;

/**
 * A model's quantities at evenly spaced times.
 *
 * @param columns {@code time}, then each quantity's name; or, of several runs, its {@code
 *     NAME-mean} and {@code NAME-sd}
 * @param rows a value for each column, from time 0 on
 */
public record TimeCourse(List<String> columns, double[][] rows, List<String> warnings) {
  public TimeCourse {
    columns = List.copyOf(columns);
    warnings = List.copyOf(warnings);
  }

  /** The values of one column. */
  public double[] column(String name) {
    int c = columns.indexOf(name);
    if (c < 0) {
      throw new IllegalArgumentException("No column " + name + " among " + columns);
    }
    double[] values = new double[rows.length];
    for (int r = 0; r < rows.length; r++) {
      values[r] = rows[r][c];
    }
    return values;
  }
}
