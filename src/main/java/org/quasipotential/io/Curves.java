package org.quasipotential.io;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.quasipotential.Report;
import org.quasipotential.analysis.Path;

/**
 * A report's curves by the names of their files.
 *
 * @param rows each is a point's coordinates, then U
 * @param states all variables at each point, if they are not its coordinates
 * @param times when each point is passed, if that is known
 */
record Curves(
    Map<String, double[][]> rows, Map<String, double[][]> states, Map<String, double[]> times) {
  Curves() {
    this(new LinkedHashMap<>(), new LinkedHashMap<>(), new LinkedHashMap<>());
  }

  /** Adds a curve and returns its name, such as {@code path-1.csv}. */
  String add(String kind, int number, Path path) {
    double[][] table = new double[path.points().length][];
    for (int p = 0; p < table.length; p++) {
      double[] point = path.points()[p];
      table[p] = Arrays.copyOf(point, point.length + 1);
      table[p][point.length] = path.values()[p];
    }
    String name = kind + "-" + number + ".csv";
    rows.put(name, table);
    if (!Arrays.deepEquals(path.states(), path.points())) {
      states.put(name, path.states());
    }
    if (path.times() != null) {
      times.put(name, path.times());
    }
    return name;
  }

  /** Adds an attracting cycle, along which its own quasipotential is 0. */
  String addCycle(int number, Report.Site cycle) {
    double[] zeros = new double[cycle.points().length];
    return add("cycle", number, new Path(cycle.points(), zeros, cycle.states(), null));
  }

  /** The curve of that name. One that is missing or misshapen throws a runtime exception. */
  Path path(String name, int axes, int variables) {
    double[][] table = requireNonNull(rows.get(name));
    double[][] points =
        Arrays.stream(table).map(row -> Arrays.copyOf(row, axes)).toArray(double[][]::new);
    double[][] full = states.getOrDefault(name, points);
    double[] passed = times.get(name);
    if (table.length == 0
        || full.length != table.length
        || (passed != null && passed.length != table.length)
        || Arrays.stream(table).anyMatch(row -> row.length != axes + 1)
        || Arrays.stream(full).anyMatch(row -> row.length != variables)) {
      throw new IllegalArgumentException("A curve does not fit its variables.");
    }
    return new Path(
        points, Arrays.stream(table).mapToDouble(row -> row[axes]).toArray(), full, passed);
  }
}
