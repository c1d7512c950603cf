package org.quasipotential.dynamics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.quasipotential.numerics.Integrator;
import org.quasipotential.numerics.Matrices;

/**
 * Sets points along a closed orbit, the more densely the faster its direction and its Jacobian
 * change, so that the corners of a relaxation oscillation are resolved as well as its flanks.
 */
final class OrbitSampler {
  private static final double LONGEST_MOVE = 1.0 / 300;
  private static final double LARGEST_TURN = 0.01;
  private static final double LARGEST_CHANGE = 0.004;
  private static final int MOST_POINTS = 200_000;

  private final Dynamics dynamics;
  private final double looseness;
  private final double[] scale;
  private final Integrator integrator;
  private final List<double[]> points = new ArrayList<>();
  private final List<Double> times = new ArrayList<>();
  private double time;
  private double interval;

  private OrbitSampler(Dynamics dynamics, double[] scale) {
    this.dynamics = dynamics;
    // Only a cycle of two or three variables must serve a mesh.
    looseness = dynamics.n <= 3 ? 1 : 4;
    this.scale = scale;
    integrator = dynamics.precise(scale);
  }

  /** The orbit made of legs with these starts and durations; null if it cannot be followed. */
  static @Nullable Orbit sample(
      Dynamics dynamics, double[][] starts, double[] durations, double[] scale) {
    OrbitSampler sampler = new OrbitSampler(dynamics, scale);
    sampler.interval = durations[0] / 100;
    for (int leg = 0; leg < starts.length; leg++) {
      if (!sampler.follow(starts[leg], durations[leg])) {
        return null;
      }
    }
    return sampler.orbit();
  }

  private boolean follow(double[] start, double duration) {
    double[] x = start;
    for (double left = duration; left > 0; ) {
      double span = left / Math.ceil(left / interval);
      integrator.resume(x);
      if (points.size() > MOST_POINTS / Math.max(1, dynamics.n - 2)
          || !(span > 0)
          || !integrator.advanceTo(span)) {
        return false;
      }
      double coarseness = coarseness(x, integrator.x(), span);
      interval = span * Math.max(0.2, Math.min(1.5, 0.8 / coarseness));
      if (coarseness <= 1) {
        points.add(x);
        times.add(time);
        time += span;
        left -= span;
        x = integrator.x().clone();
      }
    }
    return duration > 0;
  }

  /** How long a step is, as a multiple of the longest allowed. */
  private double coarseness(double[] from, double[] to, double span) {
    double move = Scales.distance(from, to, scale);
    double[] b0 = dynamics.drift(from);
    double[] b1 = dynamics.drift(to);
    double cosine =
        Scales.dot(b0, b1, scale)
            / Math.sqrt(Scales.dot(b0, b0, scale) * Scales.dot(b1, b1, scale));
    double turn = Math.sqrt(Math.max(0, 2 - 2 * cosine));
    double[] j0 = Matrices.scaled(dynamics.slopes(from, scale), scale);
    double[] j1 = Matrices.scaled(dynamics.slopes(to, scale), scale);
    double change =
        Matrices.largest(Matrices.plus(j1, -1, j0)) * Math.min(span, 1 / Matrices.largest(j0));
    double bend = Math.max(turn / LARGEST_TURN, change / LARGEST_CHANGE);
    // A true corner is never resolved, so very short steps pass.
    return Math.max(move / LONGEST_MOVE, Math.min(bend, move / 1e-7)) / looseness;
  }

  private @Nullable Orbit orbit() {
    double period = time / turns();
    int count = 1;
    while (count < times.size() && times.get(count) < period * (1 - 1e-7)) {
      count++;
    }
    double[] at = new double[count];
    for (int p = 0; p < count; p++) {
      at[p] = times.get(p);
    }
    double[][] turn = points.subList(0, count).toArray(new double[0][]);
    double[] multipliers = multipliers(turn, at, period, 1);
    if (Arrays.stream(multipliers).anyMatch(Double::isNaN)) {
      return null;
    }
    // One of a family of orbits must not pass for an attractor through the error of a multiplier.
    for (int stride = 2;
        stride <= 3 && Arrays.stream(multipliers).anyMatch(m -> Math.abs(m - 1) < 0.2);
        stride++) {
      double[] coarse = multipliers(turn, at, period, stride);
      for (int e = 0; e < coarse.length; e++) {
        double error = Math.abs(coarse[e] - multipliers[e]);
        double gap = Math.abs(multipliers[e] - 1);
        multipliers[e] = gap < Math.min(0.2, 2 * error) ? 1 : multipliers[e];
      }
    }
    return new Orbit(turn, at, period, multipliers, dynamics.periods);
  }

  /** The multipliers, from every so many points. */
  private double[] multipliers(double[][] turn, double[] at, double period, int stride) {
    double[][] some = new double[(turn.length + stride - 1) / stride][];
    double[] when = new double[some.length];
    Arrays.setAll(some, p -> turn[p * stride]);
    Arrays.setAll(when, p -> at[p * stride]);
    dynamics.spend(20L * some.length);
    Orbit bare = new Orbit(some, when, period, new double[0], dynamics.periods);
    return new Transverse(dynamics.model, bare, scale, false).multipliers();
  }

  /**
   * How many times the legs go round, since shooting closes several turns as readily as one. It
   * counts the visits to the fastest point: near a saddle, one turn comes close to itself.
   */
  private int turns() {
    int count = points.size();
    int fastest = 0;
    double most = 0;
    for (int p = 0; p < count; p++) {
      double speed = Scales.norm(dynamics.drift(points.get(p)), scale);
      fastest = speed > most ? p : fastest;
      most = Math.max(most, speed);
    }
    int turns = 0;
    boolean away = false;
    for (int step = 1; step <= count; step++) {
      double[] from = points.get((fastest + step) % count);
      double[] to = Angles.near(points.get((fastest + step + 1) % count), from, dynamics.periods);
      double[] mark = Angles.near(points.get(fastest), from, dynamics.periods);
      double gap = Scales.distanceToSegment(mark, from, to, scale);
      if (away && gap < 2e-5 * looseness * looseness) {
        turns++;
        away = false;
      }
      away |= gap > 0.1;
    }
    return Math.max(1, turns);
  }
}
