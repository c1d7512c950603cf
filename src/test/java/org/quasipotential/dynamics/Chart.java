package org.quasipotential.dynamics;

import java.util.List;
import java.util.Random;
import org.quasipotential.model.Model;
import org.quasipotential.numerics.Matrices;

/**
 * A change of variables X = A x + c, with unit noise in x, under which every answer stays the same.
 */
record Chart(double[] matrix, double[] shift) {
  private static final List<String> OLD = List.of("x", "y", "z");
  private static final List<String> NEW = List.of("u", "v", "w");

  static Chart identity(int n) {
    return new Chart(Matrices.identity(n), new double[n]);
  }

  /** Sheared, with each axis stretched by 10⁻⁶ to 10⁶ and shifted by up to 100 of its units. */
  static Chart random(int n, long seed) {
    Random random = new Random(seed * 7919 + 13);
    double[] matrix = Matrices.identity(n);
    double[] shift = new double[n];
    for (int r = 0; r < n; r++) {
      double stretch = Math.pow(10, random.nextDouble(-6, 6));
      shift[r] = stretch * random.nextDouble(-100, 100);
      for (int c = 0; c < n; c++) {
        matrix[r * n + c] = stretch * (matrix[r * n + c] + random.nextDouble(-0.3, 0.3));
      }
    }
    return new Chart(matrix, shift);
  }

  /** Seed 0 is the identity. */
  static Chart of(int n, long seed) {
    return seed == 0 ? identity(n) : random(n, seed);
  }

  double[] to(double... x) {
    return Matrices.plus(shift, 1, Matrices.apply(matrix, x));
  }

  double[] from(double[] image) {
    return Matrices.apply(Matrices.inverse(matrix), Matrices.plus(image, -1, shift));
  }

  /** About one old unit on each new axis. */
  double[] scale() {
    double[] scale = new double[shift.length];
    for (int a = 0; a < scale.length; a++) {
      scale[a] = Math.abs(matrix[a * scale.length + a]);
    }
    return scale;
  }

  /** The model with this drift in x, y and z, in the new variables; its time runs at the rate. */
  Model model(double rate, String... drift) {
    int n = drift.length;
    double[] inverse = Matrices.inverse(matrix);
    StringBuilder text = new StringBuilder(n == 2 ? "wiener n0, n1\n" : "wiener n0, n1, n2\n");
    for (int r = 0; r < n; r++) {
      StringBuilder old = new StringBuilder(OLD.get(r) + " = 0");
      StringBuilder equation = new StringBuilder(NEW.get(r) + "' = 0");
      for (int c = 0; c < n; c++) {
        old.append(" + (" + inverse[r * n + c] + ")*(" + NEW.get(c) + " - (" + shift[c] + "))");
        equation.append(" + (" + rate * matrix[r * n + c] + ")*(" + drift[c] + ")");
        equation.append(" + (" + Math.sqrt(rate) * matrix[r * n + c] + ")*n" + c);
      }
      text.append(old).append('\n').append(equation).append('\n');
    }
    return Model.parse(text.toString(), "chart");
  }
}
