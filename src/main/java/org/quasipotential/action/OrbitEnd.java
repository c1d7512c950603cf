package org.quasipotential.action;

import java.util.Arrays;
import org.quasipotential.dynamics.Orbit;
import org.quasipotential.model.Model;
import org.quasipotential.numerics.Lu;
import org.quasipotential.numerics.Matrices;

/**
 * A periodic orbit with one unstable direction. Let w(t) be the solution of the adjoint equation ẇ
 * = −Jᵀw that decays along the orbit. Bringing an offset δ onto the orbit's stable manifold costs V
 * = ½(u·δ)², where u is w divided by the root of ∫ w·Dw dt over the future.
 */
final class OrbitEnd implements End {
  private static final int MOST_TURNS = 500;

  private final Model model;
  private final Chart chart;
  private final Orbit orbit;
  private final double[][] points;
  private final double[][] velocities;
  private final double[] weights;
  private final double[][] u;

  OrbitEnd(Model model, Chart chart, Orbit orbit) {
    this.model = model;
    this.chart = chart;
    this.orbit = orbit;
    points = orbit.points();
    int n = model.dimension();
    velocities = new double[points.length][n];
    weights = chart.weights(points);
    for (int k = 0; k < points.length; k++) {
      model.drift(points[k], velocities[k]);
    }
    u = adjoint();
  }

  /** Whether noise acts across the orbit's stable manifold. */
  boolean reachable() {
    return Matrices.finite(u[0]);
  }

  @Override
  public Orbit set() {
    return orbit;
  }

  @Override
  public Local at(double[] y) {
    double[] x = chart.state(y);
    double place = place(x);
    double[] offset = chart.offset(x, position(place));
    double xi = Matrices.dot(normal(place), offset);
    return new Local(Matrices.minus(x, offset), xi * xi / 2, Matrices.times(xi, slope(x, place)));
  }

  @Override
  public double[] hessian(double[] y) {
    int n = y.length;
    double[] x = chart.state(y);
    double[] slope = slope(x, place(x));
    double[] hessian = new double[n * n];
    Arrays.setAll(hessian, e -> slope[e / n] * slope[e % n]);
    return hessian;
  }

  /** The gradient of u·δ in the chart, in which u and the foot move with x. */
  private double[] slope(double[] x, double place) {
    int k = (int) place;
    double[] chord = chart.offset(points[next(k)], points[k]);
    double[] tangent =
        Matrices.times(
            interval(k), Matrices.between(velocities[k], velocities[next(k)], place - k));
    double turning = Matrices.dot(Matrices.minus(u[k + 1], u[k]), chart.offset(x, position(place)));
    double[] normal = normal(place);
    return chart.covector(
        x, Matrices.plus(normal, turning - Matrices.dot(normal, tangent), lowered(chord)));
  }

  /** The fractional index of the point of the orbit nearest to x. */
  private double place(double[] x) {
    int nearest = chart.nearest(x, points, weights);
    double ahead = Matrices.dot(lowered(velocities[nearest]), chart.offset(x, points[nearest]));
    int from = ahead >= 0 ? nearest : Math.floorMod(nearest - 1, points.length);
    double[] chord = chart.offset(points[next(from)], points[from]);
    double share = Matrices.dot(lowered(chord), chart.offset(x, points[from]));
    return from + (share > 0 ? Math.min(1 - 1e-9, share) : 0);
  }

  /** Hermite's cubic between the orbit's points. */
  private double[] position(double place) {
    int k = (int) place;
    double s = place - k;
    double[] chord = chart.offset(points[next(k)], points[k]);
    double[] leaving = Matrices.plus(chord, -interval(k), velocities[k]);
    double[] arriving = Matrices.plus(chord, -interval(k), velocities[next(k)]);
    double[] bend = Matrices.plus(Matrices.times(s - 1, leaving), s, arriving);
    return Matrices.plus(points[k], s, Matrices.plus(chord, 1 - s, bend));
  }

  private double[] normal(double place) {
    int k = (int) place;
    return Matrices.between(u[k], u[k + 1], place - k);
  }

  /** Integrates backward, where the wanted solution grows fastest, until it repeats itself. */
  private double[][] adjoint() {
    int count = points.length;
    int n = weights.length;
    double[][] backward = new double[count][];
    double[][] noise = new double[count][n * n];
    for (int k = 0; k < count; k++) {
      backward[k] = step(k);
      model.diffusion(points[k], noise[k]);
    }
    double[][] w = new double[count + 1][];
    w[0] = new double[n];
    Arrays.setAll(w[0], a -> Math.sqrt((a + 2) * weights[a]));
    w[0] = Matrices.times(1 / Math.sqrt(Matrices.form(noise[0], w[0]) * orbit.period()), w[0]);
    for (int turn = 0; turn < MOST_TURNS; turn++) {
      w[count] = w[0];
      for (int k = count - 1; k >= 0; k--) {
        double[] earlier = Matrices.applyTransposed(backward[k], w[k + 1]);
        earlier =
            Matrices.plus(earlier, -Matrices.dot(earlier, velocities[k]), lowered(velocities[k]));
        double added = Matrices.form(noise[k], earlier) + Matrices.form(noise[next(k)], w[k + 1]);
        w[k] = Matrices.times(1 / Math.sqrt(1 + interval(k) * added / 2), earlier);
      }
      double[] change = chart.covector(points[0], Matrices.minus(w[0], w[count]));
      if (!(Matrices.largest(change) > 1e-6 * Matrices.largest(chart.covector(points[0], w[0])))) {
        break;
      }
    }
    return w;
  }

  /** The linearised flow from one point to the next, by Padé's (1 + A/3)/(1 − 2A/3 + A²/6). */
  private double[] step(int k) {
    int n = weights.length;
    double[] jacobian = new double[n * n];
    model.jacobian(position(k + 0.5), jacobian);
    double[] a = Matrices.times(interval(k), jacobian);
    double[] one = Matrices.identity(n);
    double[] below =
        Matrices.plus(Matrices.plus(one, -2.0 / 3, a), 1.0 / 6, Matrices.product(a, a));
    return Lu.of(below).solveMatrix(Matrices.plus(one, 1.0 / 3, a));
  }

  /** The covector that measures how far along v a vector reaches, in units of v. */
  private double[] lowered(double[] v) {
    double square = square(v);
    double[] covector = new double[v.length];
    Arrays.setAll(covector, a -> v[a] * weights[a] / square);
    return covector;
  }

  private double square(double[] v) {
    double square = 0;
    for (int a = 0; a < v.length; a++) {
      square += weights[a] * v[a] * v[a];
    }
    return square;
  }

  private double interval(int k) {
    return (next(k) == 0 ? orbit.period() : orbit.times()[k + 1]) - orbit.times()[k];
  }

  private int next(int k) {
    return (k + 1) % points.length;
  }
}
