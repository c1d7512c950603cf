package org.quasipotential.io;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.quasipotential.Report;

/** The columns that say where a row is: the report's axes, then its other variables. */
final class Coordinates {
  private final List<String> names;
  private final int[] others;

  Coordinates(Report report) {
    List<String> all = report.stateVariables();
    names = new ArrayList<>(report.variables());
    others = IntStream.range(0, all.size()).filter(v -> !names.contains(all.get(v))).toArray();
    Arrays.stream(others).forEach(v -> names.add(all.get(v)));
  }

  List<String> names() {
    return names;
  }

  double[] of(double[] point, double[] state) {
    double[] row = Arrays.copyOf(point, names.size());
    for (int c = 0; c < others.length; c++) {
      row[point.length + c] = state[others[c]];
    }
    return row;
  }
}
