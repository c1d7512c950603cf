package org.quasipotential.figure;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A field of two variables as a surface of height U, cut off at a level. */
final class Relief {
  private final Grid grid;
  private final double top;
  private final int[] polygon = new int[4];
  private final DoubleStream.Builder vertices = DoubleStream.builder();
  private final IntStream.Builder triangles = IntStream.builder();

  /** From 1, the vertices at each sample and on its three edges; 0 if there is none yet. */
  private final int[] numbers;

  private int count;

  private Relief(Grid grid, double top) {
    this.grid = grid;
    this.top = top;
    numbers = new int[4 * grid.values().length];
  }

  /** The surface, which is open at the top, with its normals up. */
  static Surface of(Grid grid, double top) {
    Relief relief = new Relief(grid, top);
    int columns = grid.columns();
    for (int j = 0; j + 1 < grid.rows(); j++) {
      for (int n = j * columns; n + 1 < (j + 1) * columns; n++) {
        relief.add(n, n + 1, n + columns + 1);
        relief.add(n, n + columns + 1, n + columns);
      }
    }
    return new Surface(
        "U", relief.vertices.build().toArray(), relief.triangles.build().toArray(), 0);
  }

  /** Adds the part of a triangle of samples that is below the top. */
  private void add(int... corners) {
    double[] values = grid.values();
    if (Double.isNaN(values[corners[0]] + values[corners[1]] + values[corners[2]])) {
      return;
    }
    int size = 0;
    for (int c = 0; c < 3; c++) {
      int from = corners[c];
      int to = corners[(c + 1) % 3];
      if (values[from] < top) {
        polygon[size++] = vertex(from, from);
      }
      if ((values[from] < top) != (values[to] < top)) {
        polygon[size++] = vertex(Math.min(from, to), Math.max(from, to));
      }
    }
    for (int n = 2; n < size; n++) {
      triangles.add(polygon[0]).add(polygon[n - 1]).add(polygon[n]);
    }
  }

  /** The vertex at a sample, or at the top between it and a later neighbour. */
  private int vertex(int from, int to) {
    int slot = 4 * from + (to - from < 2 ? to - from : to - from - grid.columns() + 2);
    if (numbers[slot] == 0) {
      double[] start = sample(from);
      double[] end = from == to ? start : sample(to);
      double t = from == to ? 0 : (top - start[2]) / (end[2] - start[2]);
      for (int a = 0; a < 3; a++) {
        vertices.add(start[a] + t * (end[a] - start[a]));
      }
      numbers[slot] = ++count;
    }
    return numbers[slot] - 1;
  }

  private double[] sample(int n) {
    double[] point = grid.mesh().point(n % grid.columns(), n / grid.columns(), 0);
    return new double[] {point[0], point[1], Math.max(0, grid.values()[n])};
  }
}
