package org.quasipotential.analysis.projection;

import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.quasipotential.Generated;
import org.quasipotential.mesh.Field;
import org.quasipotential.mesh.Mesh;

/**
 * A model whose landscape on some axes is known exactly.
 *
 * @param exact W at a point of the axes; NaN where no state exists
 */
public record Known(String text, String axes, ToDoubleFunction<double[]> exact) {
  /** On its first variables, the ladder's landscape is the first terms of its U. */
  public static Known ladder(int n, int axes) {
    return new Known(
        Generated.ladder(n).text(), "x1,x2,x3".substring(0, 3 * axes - 1), Known::rungs);
  }

  /** The ladder on x₁ and x₂ + x₃, where x₂ is left to find its least. */
  public static Known ladderOnASum(int n) {
    return new Known(
        Generated.ladder(n).text() + "total=x2+x3\n",
        "x1,total",
        y -> least(x -> rungs(y[0], x, y[1] - x), -4, 4));
  }

  /** U = |x|² on x + y³ and z. Above about 1.1, it is cheaper to move y than x. */
  public static Known kink() {
    return new Known(
        "x'=-x\ny'=-y\nz'=-z\nf=x+y^3",
        "f,z",
        at -> least(y -> Math.pow(at[0] - y * y * y, 2) + y * y, -2, 2) + at[1] * at[1]);
  }

  /** ∅ → 2A → B → ∅, which is complex balanced at (1, 2). */
  public static Known dimers() {
    return new Known(
        "=> 2 A; 1\n2 A => B; A^2\nB => ; B/2\ninit A=1, B=1",
        "A,B",
        y -> poisson(y[0], 1) + poisson(y[1], 2));
  }

  /** ∅ → A → B → C → ∅, which is complex balanced at (1, 2, ½). */
  public static Known chain() {
    return new Known(
        "=> A; 1\nA => B; A\nB => C; B/2\nC => ; 2*C\ninit A=1, B=1, C=1",
        "A,B,C",
        y -> poisson(y[0], 1) + poisson(y[1], 2) + poisson(y[2], 0.5));
  }

  /** A double well with noise on the velocity alone. */
  public static Known inertialWell() {
    return new Known(
        "wiener w\nx'=v\nv'=x-x^3-v+sqrt(2)*w\ninit x=-1",
        "x,v",
        y -> y[1] * y[1] / 2 + Math.pow(y[0] * y[0] - 1, 2) / 4);
  }

  /** A pendulum with noise on the velocity alone, and no torque. */
  public static Known pendulum() {
    return new Known(
        "wiener w\ntheta'=v\nv'=-sin(theta)-v+sqrt(2)*w\n@ fold=theta",
        "theta,v",
        y -> y[1] * y[1] / 2 + 1 - Math.cos(y[0]));
  }

  /** The same model on other axes. */
  public Known on(String others, ToDoubleFunction<double[]> landscape) {
    return new Known(text, others, landscape);
  }

  /** What one species of a complex-balanced network adds to U. */
  public static double poisson(double x, double mean) {
    return (x == 0 ? 0 : x * Math.log(x / mean)) - x + mean;
  }

  /**
   * The largest error over the highest exact value. It is infinite if a node has a value and no
   * state, or lacks one though it is well below the field's top.
   */
  public double error(Field field) {
    Mesh mesh = field.mesh();
    double error = 0;
    double highest = 0;
    for (int k = 0; k < mesh.nodes(2); k++) {
      for (int j = 0; j < mesh.nodes(1); j++) {
        for (int i = 0; i < mesh.nodes(0); i++) {
          double truth = exact.applyAsDouble(mesh.point(i, j, k));
          double value = field.at(i, j, k);
          if (Double.isNaN(value) ? truth < 0.999 * field.max() : Double.isNaN(truth)) {
            return Double.POSITIVE_INFINITY;
          } else if (!Double.isNaN(value)) {
            error = Math.max(error, Math.abs(value - truth));
            highest = Math.max(highest, truth);
          }
        }
      }
    }
    return error / highest;
  }

  private static double rungs(double... x) {
    double sum = Math.pow(x[0] * x[0] - 1, 2);
    for (int k = 1; k < x.length; k++) {
      sum += Math.pow(x[k] - Math.sin(x[k - 1]), 2);
    }
    return sum;
  }

  /** The least of a function, by ever finer scans about the best point. */
  private static double least(DoubleUnaryOperator f, double from, double to) {
    double best = from;
    double least = Double.POSITIVE_INFINITY;
    double step = (to - from) / 400;
    for (int k = 0; k <= 400; k++) {
      double value = f.applyAsDouble(from + k * step);
      best = value < least ? from + k * step : best;
      least = Math.min(least, value);
    }
    return step < 1e-3 ? least : least(f, best - step, best + step);
  }
}
