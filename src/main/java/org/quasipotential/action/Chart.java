package org.quasipotential.action;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.quasipotential.dynamics.Angles;
import org.quasipotential.model.Model;
import org.quasipotential.model.StateSpace;

/**
 * The coordinates y in which paths are sought, about a state o of an attractor. A variable is x = o
 * + s·y, and an amount whose noise keeps it positive is x = o·exp(s·y), so that paths may span
 * decades and never go below 0. An amount that is absent from the attractor and has no noise there
 * stays absent, and has no coordinate.
 */
final class Chart {
  private final StateSpace space;
  private final double[] periods;
  private final double[] origin;
  private final int[] variables;
  private final boolean[] logarithmic;
  private final double[] scale;

  private Chart(
      StateSpace space, double[] origin, int[] variables, boolean[] logarithmic, double[] scale) {
    this.space = space;
    periods = IntStream.range(0, origin.length).mapToDouble(space::period).toArray();
    this.origin = origin;
    this.variables = variables;
    this.logarithmic = logarithmic;
    this.scale = scale;
  }

  /** A chart whose units are the given lengths, or a factor e of an amount. */
  static Chart about(Model model, double[] origin, double[] lengths) {
    int n = origin.length;
    double[] d = new double[n * n];
    model.diffusion(origin, d);
    StateSpace space = model.space();
    boolean[] kept = new boolean[n];
    boolean[] positive = new boolean[n];
    for (int a = 0; a < n; a++) {
      boolean amount = space.isConfined(a);
      positive[a] = amount && origin[a] > 1e-30 * lengths[a];
      kept[a] = positive[a] || !amount || (origin[a] <= 0 && d[a * n + a] > 0);
    }
    int[] variables = IntStream.range(0, n).filter(a -> kept[a]).toArray();
    boolean[] logarithmic = new boolean[variables.length];
    double[] scale = new double[variables.length];
    for (int i = 0; i < variables.length; i++) {
      logarithmic[i] = positive[variables[i]];
      scale[i] = logarithmic[i] ? 1 : lengths[variables[i]];
    }
    return new Chart(space, origin, variables, logarithmic, scale);
  }

  /** This chart with each unit multiplied, though an amount's stays a factor e at most. */
  Chart stretched(double[] factors) {
    double[] units = new double[scale.length];
    Arrays.setAll(
        units, i -> Math.min(scale[i] * factors[i], logarithmic[i] ? 1 : Double.MAX_VALUE));
    return new Chart(space, origin, variables, logarithmic, units);
  }

  /** The number of coordinates. */
  int dimension() {
    return variables.length;
  }

  /** Whether any coordinate is the logarithm of an amount. */
  boolean hasLogarithms() {
    return IntStream.range(0, variables.length).anyMatch(i -> logarithmic[i]);
  }

  /** The index of a coordinate's variable. */
  int variable(int i) {
    return variables[i];
  }

  /** Whether a state exists. */
  boolean admits(double[] x) {
    return space.admits(x);
  }

  /** Whether a state has none of what stays absent, on the given lengths. */
  boolean covers(double[] x, double[] lengths) {
    return IntStream.range(0, x.length)
        .allMatch(a -> Arrays.binarySearch(variables, a) >= 0 || x[a] < 1e-9 * lengths[a]);
  }

  /** The state at y. */
  double[] state(double[] y) {
    double[] x = origin.clone();
    state(y, x);
    return x;
  }

  /** Writes the variables that have coordinates. */
  void state(double[] y, double[] x) {
    for (int i = 0; i < variables.length; i++) {
      double o = origin[variables[i]];
      x[variables[i]] = logarithmic[i] ? o * Math.exp(scale[i] * y[i]) : o + scale[i] * y[i];
    }
  }

  /** The coordinates of a state, which are not finite where an amount has died out. */
  double[] coordinates(double[] x) {
    double[] y = new double[variables.length];
    for (int i = 0; i < y.length; i++) {
      int a = variables[i];
      y[i] = (logarithmic[i] ? Math.log(x[a] / origin[a]) : x[a] - origin[a]) / scale[i];
    }
    return y;
  }

  /**
   * Points with each logarithm undone, in the {@link #unit} at the greatest amount on a way. Routes
   * are compared so, since it matters little how rare a species is while it is rare.
   */
  double[][] unlogged(double[][] points, double[][] way) {
    double[][] plain = Arrays.stream(points).map(double[]::clone).toArray(double[][]::new);
    for (int i = 0; i < variables.length; i++) {
      if (logarithmic[i]) {
        double top = Double.NEGATIVE_INFINITY;
        for (double[] y : way) {
          top = Math.max(top, y[i]);
        }
        for (double[] y : plain) {
          y[i] = Math.expm1(scale[i] * (y[i] - top)) / scale[i];
        }
      }
    }
    return plain;
  }

  /** dx/dy of a coordinate at a state. */
  double slope(int i, double[] x) {
    return logarithmic[i] ? scale[i] * x[variables[i]] : scale[i];
  }

  /** The second derivative of x by y over the first, which is constant. */
  double bend(int i) {
    return logarithmic[i] ? scale[i] : 0;
  }

  /** A momentum or gradient at a state, in the chart. */
  double[] covector(double[] x, double[] p) {
    double[] q = new double[variables.length];
    Arrays.setAll(q, i -> p[variables[i]] * slope(i, x));
    return q;
  }

  /** The inverse of {@link #covector}. */
  double[] momentum(double[] x, double[] q) {
    double[] p = new double[x.length];
    for (int i = 0; i < q.length; i++) {
      p[variables[i]] = q[i] / slope(i, x);
    }
    return p;
  }

  /** x − foot, with each angle taken the short way round. */
  double[] offset(double[] x, double[] foot) {
    double[] offset = new double[x.length];
    for (int a = 0; a < x.length; a++) {
      offset[a] = wrapped(a, x[a] - foot[a]);
    }
    return offset;
  }

  private double wrapped(int variable, double offset) {
    return Angles.wrap(offset, periods[variable]);
  }

  /** The index of the state nearest to x, with a weight for each variable's squared offset. */
  int nearest(double[] x, double[][] states, double[] weights) {
    int nearest = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int k = 0; k < states.length; k++) {
      double square = 0;
      for (int a = 0; a < x.length && square < least; a++) {
        double offset = wrapped(a, x[a] - states[k][a]);
        square += weights[a] * offset * offset;
      }
      nearest = square < least ? k : nearest;
      least = Math.min(least, square);
    }
    return nearest;
  }

  /** Such weights for an orbit's states: each variable in its greatest {@link #unit} there. */
  double[] weights(double[][] states) {
    double[] weights = new double[origin.length];
    for (int i = 0; i < variables.length; i++) {
      double unit = 0;
      for (double[] x : states) {
        unit = Math.max(unit, unit(i, x));
      }
      weights[variables[i]] = 1 / (unit * unit);
    }
    return weights;
  }

  /** The length that counts as 1 along a coordinate's variable, near a state that may be at 0. */
  double unit(int i, double[] foot) {
    double o = origin[variables[i]];
    double x = foot[variables[i]];
    return logarithmic[i] ? scale[i] * (x < 1e-14 * o ? o : Math.max(x, 1e-9 * o)) : scale[i];
  }

  /** The largest offset of x from a state along a coordinate, in its {@link #unit}. */
  double gap(double[] x, double[] foot) {
    double[] offset = offset(x, foot);
    double gap = 0;
    for (int i = 0; i < variables.length; i++) {
      gap = Math.max(gap, Math.abs(offset[variables[i]]) / unit(i, foot));
    }
    return gap;
  }
}
