package org.quasipotential.figure;

import java.awt.image.BufferedImage;
import org.quasipotential.mesh.Field;
import org.quasipotential.mesh.Mesh;
import org.quasipotential.model.Box;

/**
 * A field of two variables, sampled finely enough that straight lines between samples look smooth.
 *
 * @param mesh where the samples lie
 * @param values row by row from the lowest; NaN where the field has none
 */
record Grid(Mesh mesh, double[] values) {
  /**
   * Samples a field. Its interpolant reaches one cell past the computed nodes, so the rim can be
   * drawn as the smooth contour at the level {@code rim} and not as a staircase.
   */
  static Grid of(Field field, Box view, int columns, int rows, double rim) {
    Mesh mesh = new Mesh(view, new int[] {columns, rows});
    double[] values = new double[columns * rows];
    double[] x = new double[2];
    double[] gradient = new double[3];
    for (int j = 0; j < rows; j++) {
      x[1] = mesh.coordinate(1, j);
      for (int i = 0; i < columns; i++) {
        x[0] = mesh.coordinate(0, i);
        double value = field.valueAt(x, gradient);
        values[i + j * columns] = Double.isNaN(value) ? value : bounded(value, field, x, rim);
      }
    }
    return new Grid(mesh, values).extended(rim);
  }

  /** With one more sample wherever the values end just as they are about to rise past the rim. */
  private Grid extended(double rim) {
    double[] more = values.clone();
    for (int n = 0; n < more.length; n++) {
      for (int side = 0; side < 4 && Double.isNaN(more[n]); side++) {
        int i = n % columns();
        int j = n / columns();
        int di = side < 2 ? 2 * side - 1 : 0;
        int dj = side < 2 ? 0 : 2 * side - 5;
        double next = 2 * at(i + di, j + dj) - at(i + 2 * di, j + 2 * dj);
        more[n] = next >= rim ? next : Double.NaN;
      }
    }
    return new Grid(mesh, more);
  }

  /** Keeps a cubic from making holes in a plateau at the rim's level, or pits beyond the rim. */
  private static double bounded(double value, Field field, double[] x, double rim) {
    Mesh mesh = field.mesh();
    int i = Math.min(mesh.nodes(0) - 2, (int) mesh.index(0, x[0]));
    int j = Math.min(mesh.nodes(1) - 2, (int) mesh.index(1, x[1]));
    double lowest = rim;
    double highest = 0;
    for (int corner = 0; corner < 4; corner++) {
      double known = field.at(i + corner % 2, j + corner / 2, 0);
      lowest = known < lowest ? known : lowest;
      highest = Math.max(highest, known);
    }
    if (Double.isNaN(highest)) {
      return Math.max(value, lowest);
    }
    return highest <= rim ? Math.min(value, Math.nextDown(rim)) : value;
  }

  int columns() {
    return mesh.nodes(0);
  }

  int rows() {
    return mesh.nodes(1);
  }

  /** A sample; NaN off the grid. */
  double at(int i, int j) {
    boolean off = i < 0 || j < 0 || i >= columns() || j >= rows();
    return off ? Double.NaN : values[i + j * columns()];
  }

  /** One pixel for each sample. A pixel with no value takes a neighbour's, for smooth scaling. */
  BufferedImage colored(Colors colors) {
    int[] pixels = new int[values.length];
    for (int j = 0; j < rows(); j++) {
      for (int i = 0; i < columns(); i++) {
        double value = at(i, j);
        for (int n = 0; n < 9 && Double.isNaN(value); n++) {
          value = at(i - 1 + n % 3, j - 1 + n / 3);
        }
        pixels[i + (rows() - 1 - j) * columns()] =
            colors.rgb(Double.isNaN(value) ? colors.end() : value);
      }
    }
    BufferedImage image = new BufferedImage(columns(), rows(), BufferedImage.TYPE_INT_RGB);
    image.getRaster().setDataElements(0, 0, columns(), rows(), pixels);
    return image;
  }
}
