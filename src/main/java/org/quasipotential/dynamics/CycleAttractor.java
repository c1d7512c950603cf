package org.quasipotential.dynamics;

import java.util.Arrays;
import java.util.List;
import org.quasipotential.model.Model;
import org.quasipotential.numerics.Matrices;

/**
 * A stable limit cycle γ, near which U = ½ δᵀ H(s) δ with δ = x − γ(s) and H from {@link
 * Transverse}. Each point of the cycle has a plane across the flow; s places x between two of them
 * by its heights over both, so that U is continuous. Between points, γ is a cubic and H is linear.
 */
final class CycleAttractor implements Attractor {
  private final Orbit orbit;
  private final int n;
  private final double[] scale;
  private final double[][] points;
  private final double[][] velocities;
  private final double[][] normals;
  private final double[][] hessians;
  private final double[][] covariances;
  private final double[] periods;
  private final double[] spread;
  private final List<String> warnings;

  /** The scale sets which planes count as perpendicular to the cycle. */
  CycleAttractor(Model model, Orbit orbit, double[] scale, List<String> warnings) {
    this.orbit = orbit;
    this.scale = scale.clone();
    this.warnings = List.copyOf(warnings);
    n = model.dimension();
    points = orbit.points();
    velocities = new double[points.length][];
    normals = new double[points.length][n];
    hessians = new double[points.length][];
    spread = new double[n];
    Transverse transverse = new Transverse(model, orbit, scale, true);
    periods = orbit.periods();
    covariances = transverse.covariances();
    for (int p = 0; p < points.length; p++) {
      velocities[p] = Linearisation.drift(model, points[p]);
      double speed = Math.sqrt(Scales.dot(velocities[p], velocities[p], scale));
      double[] covariance = transverse.embedded(p, covariances[p]);
      hessians[p] = transverse.embedded(p, Matrices.inverse(covariances[p]));
      covariances[p] = Matrices.weighted(covariance, scale, 1);
      for (int a = 0; a < n; a++) {
        normals[p][a] = velocities[p][a] / (speed * scale[a] * scale[a]);
        spread[a] = Math.max(spread[a], scale[a] * Math.sqrt(2 * covariance[a * n + a]));
        for (int c = 0; c < n; c++) {
          hessians[p][a * n + c] /= scale[a] * scale[c];
        }
      }
    }
  }

  @Override
  public String kind() {
    return "cycle";
  }

  @Override
  public double[][] points() {
    return points;
  }

  @Override
  public double approximate(double[] x, int hint, double[] foot, double[] gradient) {
    int p = interval(x, hint < 0 ? nearest(x) : hint);
    int q = next(p);
    double above = height(x, p);
    double below = height(x, q);
    boolean between = above >= 0 && below < 0;
    double s = between ? above / (above - below) : 0;
    for (int a = 0; a < n; a++) {
      foot[a] = position(p, s, a);
      foot[a] = periods[a] > 0 ? x[a] - Angles.wrap(x[a] - foot[a], periods[a]) : foot[a];
    }
    double twice = 0;
    double bySlide = 0;
    for (int r = 0; r < n; r++) {
      double first = 0;
      double second = 0;
      for (int c = 0; c < n; c++) {
        first += hessians[p][r * n + c] * (x[c] - foot[c]);
        second += hessians[q][r * n + c] * (x[c] - foot[c]);
      }
      gradient[r] = first + s * (second - first);
      twice += gradient[r] * (x[r] - foot[r]);
      bySlide += (second - first) * (x[r] - foot[r]) / 2 - gradient[r] * slope(p, s, r);
    }
    // Towards a centre of curvature the planes cross and ∇s has no bound; it is held to 4 times
    // its value on the cycle.
    double gap = Math.max(above - below, height(points[q], p) / 4);
    for (int a = 0; a < n && between; a++) {
      gradient[a] += bySlide * ((1 - s) * normals[p][a] + s * normals[q][a]) / gap;
    }
    return twice / 2;
  }

  private int nearest(double[] x) {
    int nearest = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int p = 0; p < points.length; p++) {
      double square = 0;
      for (int a = 0; a < n; a++) {
        double offset = offset(x, p, a) / scale[a];
        square += offset * offset;
      }
      if (square < least) {
        least = square;
        nearest = p;
      }
    }
    return nearest;
  }

  /** The point whose plane x has passed last: strides that double, then bisection. */
  private int interval(double[] x, int start) {
    int count = points.length;
    boolean ahead = height(x, start) >= 0;
    int near = start;
    int far = start;
    for (int stride = 1; height(x, Math.floorMod(far, count)) >= 0 == ahead; ) {
      if (Math.abs(far - start) > count) {
        return start;
      }
      near = far;
      far += ahead ? stride : -stride;
      stride = Math.min(2 * stride, 16);
    }
    while (Math.abs(far - near) > 1) {
      int middle = Math.floorDiv(near + far, 2);
      if (height(x, Math.floorMod(middle, count)) >= 0 == ahead) {
        near = middle;
      } else {
        far = middle;
      }
    }
    return Math.floorMod(Math.min(near, far), count);
  }

  private double height(double[] x, int p) {
    double height = 0;
    for (int a = 0; a < n; a++) {
      height += offset(x, p, a) * normals[p][a];
    }
    return height;
  }

  private double offset(double[] x, int p, int a) {
    return Angles.wrap(x[a] - points[p][a], periods[a]);
  }

  private int next(int p) {
    return p + 1 < points.length ? p + 1 : 0;
  }

  /** Hermite's cubic from point p to the next. */
  private double position(int p, double s, int a) {
    double chord = offset(points[next(p)], p, a);
    double leaving = velocities[p][a] * orbit.interval(p) - chord;
    double arriving = velocities[next(p)][a] * orbit.interval(p) - chord;
    return points[p][a] + s * (chord + (1 - s) * ((1 - s) * leaving - s * arriving));
  }

  /** The derivative of {@link #position} by s. */
  private double slope(int p, double s, int a) {
    double chord = offset(points[next(p)], p, a);
    double leaving = velocities[p][a] * orbit.interval(p) - chord;
    double arriving = velocities[next(p)][a] * orbit.interval(p) - chord;
    return chord + (1 - s) * (1 - 3 * s) * leaving + s * (3 * s - 2) * arriving;
  }

  @Override
  public double[] covariance(int point) {
    return covariances[point].clone();
  }

  @Override
  public double[] spread() {
    return Arrays.copyOf(spread, n);
  }

  @Override
  public Invariant set() {
    return orbit;
  }

  @Override
  public List<String> warnings() {
    return warnings;
  }
}
