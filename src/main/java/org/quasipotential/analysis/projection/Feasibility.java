package org.quasipotential.analysis.projection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.quasipotential.model.Model;
import org.quasipotential.model.Quantity;
import org.quasipotential.model.StateSpace;
import org.quasipotential.numerics.Cholesky;
import org.quasipotential.numerics.Matrices;

/**
 * Whether any state has given coordinates, as none has past a conserved total. Newton's steps are
 * taken in the metric Σ (δs/s)² of the amounts s, which steers them away from every face.
 */
final class Feasibility {
  private final Axes axes;
  private final StateSpace space;
  private final double[] scale;
  private final List<Quantity> amounts = new ArrayList<>();

  Feasibility(Model model, Axes axes, double[] scale) {
    this.axes = axes;
    this.scale = scale;
    space = model.space();
    for (String name : space.names()) {
      Quantity variable = model.quantity(name);
      if (variable.axis() < 0 ? space.isAmount(name) : space.isConfined(variable.axis())) {
        amounts.add(variable);
      }
    }
  }

  /** Whether a state with every amount positive has the coordinates y, going from another state. */
  boolean holds(double[] start, double[] y, double[] steps) {
    double[] x = start;
    for (int iteration = 0; iteration < 40 && Matrices.finite(x); iteration++) {
      double[] miss = Matrices.minus(y, axes.at(x));
      if (Matrices.norm(miss, steps) < 1e-9) {
        return true;
      }
      double[] step = step(x, miss);
      double[] ahead = Matrices.plus(x, 1, step);
      double share = 1;
      for (Quantity amount : amounts) {
        double now = amount.value(x);
        if (amount.value(start) > 0) {
          if (now < 1e-7 * amount.value(start)) {
            return false;
          }
          share = Math.min(share, 0.9 * now / Math.max(0, now - amount.value(ahead)));
        }
      }
      x = Matrices.plus(x, share, step);
    }
    return false;
  }

  /** The shortest δ with F δ = miss. */
  private double[] step(double[] x, double[] miss) {
    int n = x.length;
    int d = miss.length;
    double[] metric = new double[n * n];
    double[] slope = new double[n];
    for (Quantity amount : amounts) {
      amount.gradient(x, slope);
      double size = amount.value(x);
      for (int e = 0; e < n * n && size > 0; e++) {
        metric[e] += slope[e / n] * slope[e % n] / (size * size);
      }
    }
    for (int i = 0; i < n; i++) {
      metric[i * n + i] = metric[i * n + i] * (1 + 1e-12) + 1 / (scale[i] * scale[i]);
    }
    Cholesky cholesky = Cholesky.of(metric);
    double[][] slopes = new double[d][n];
    double[][] responses = new double[d][n];
    for (int a = 0; a < d; a++) {
      axes.gradient(a, x, slopes[a]);
      cholesky.solve(slopes[a], responses[a]);
    }
    double[] products = new double[d * d];
    Arrays.setAll(products, e -> Matrices.dot(slopes[e / d], responses[e % d]));
    double[] weights = Matrices.solve(products, miss);
    double[] step = new double[n];
    for (int a = 0; a < d; a++) {
      step = Matrices.plus(step, weights[a], responses[a]);
    }
    return step;
  }
}
