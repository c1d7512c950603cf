package org.quasipotential.dynamics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.quasipotential.dynamics.Catalogue.Entry;
import org.quasipotential.model.Box;
import org.quasipotential.numerics.Matrices;

/** Rows of ever more distant points from an attractor, along which its basin may end. */
final class Rays {
  /** Of more variables than this, only those that stray farthest get a ray each way. */
  private static final int MOST_AXES = 3;

  /** Without a box, a ray ends this many scales out. */
  private static final double FAR = 2000;

  private Rays() {}

  /** The rays, each of which begins on the attractor. */
  static List<List<double[]>> from(Dynamics dynamics, Entry attractor, double[] scale) {
    List<List<double[]>> rays = new ArrayList<>();
    double[][] points = attractor.set.points();
    List<double[]> directions = directions(attractor, scale);
    for (int d = 0; d < directions.size(); d++) {
      double[] foot = points[d * points.length / directions.size()];
      double[] direction = directions.get(d);
      if (Matrices.finite(direction)) {
        rays.add(ray(dynamics, foot, direction, scale));
        rays.add(ray(dynamics, foot, Matrices.times(-1, direction), scale));
      }
    }
    return rays;
  }

  /** A point a little off x, and so off any axis of symmetry. */
  static double[] aside(Dynamics dynamics, double[] x, double[] own) {
    double[] there = Scales.oblique(x.length);
    Arrays.setAll(there, a -> x[a] + 0.01 * there[a] * own[a]);
    return dynamics.walls.within(x, there, 0.5);
  }

  private static List<double[]> directions(Entry attractor, double[] scale) {
    int n = scale.length;
    double[] own = attractor.own;
    List<double[]> directions = new ArrayList<>();
    Trap trap = attractor.trap;
    if (trap != null && attractor.set instanceof Equilibrium point) {
      if (n > MOST_AXES) {
        directions.add(point.unstableDirection());
      }
      for (int a = 0; a < n; a++) {
        directions.add(trap.direction(a));
      }
    } else {
      double[][] points = attractor.set.points();
      double[] centre = Finds.centre(attractor.set);
      for (int d = 0; d < Math.min(n, MOST_AXES); d++) {
        double[] across = Scales.signs(n, 2 * d);
        Arrays.setAll(across, a -> across[a] * own[a]);
        directions.add(d == 0 ? Matrices.minus(points[0], centre) : across);
      }
    }
    double first = trap != null ? 1 : 0.05;
    List<double[]> distinct = new ArrayList<>();
    for (double[] direction : directions) {
      double[] step = Matrices.times(first / Scales.norm(direction, own), direction);
      // On an axis of symmetry the boundary leads to sets that nothing else reaches.
      double[] aside = Scales.oblique(n);
      Arrays.setAll(step, a -> step[a] + 0.03 * first * aside[a] * own[a]);
      if (distinct.size() < MOST_AXES
          && distinct.stream().allMatch(other -> apart(step, other, scale))) {
        distinct.add(Matrices.times(Math.min(1, 0.25 / Scales.norm(step, scale)), step));
      }
    }
    return distinct;
  }

  private static boolean apart(double[] u, double[] v, double[] scale) {
    double product = Scales.dot(u, v, scale);
    return product * product < 0.98 * Scales.dot(u, u, scale) * Scales.dot(v, v, scale);
  }

  private static List<double[]> ray(
      Dynamics dynamics, double[] foot, double[] step, double[] scale) {
    Box domain = dynamics.model.domain();
    List<double[]> ray = new ArrayList<>(List.of(foot));
    double size = Scales.norm(step, scale);
    for (double r = 1; r * size < FAR; r *= r * size < 2 && r < 64 ? 2 : 4) {
      double[] last = ray.get(ray.size() - 1);
      double[] x = dynamics.walls.within(last, Matrices.plus(foot, r, step), 0.1);
      boolean leaves = domain != null && !domain.contains(x);
      for (int a = 0; a < x.length && domain != null; a++) {
        x[a] = Math.max(domain.min(a), Math.min(domain.max(a), x[a]));
      }
      if (!dynamics.defined(x) || Scales.distance(x, last, scale) < 1e-3 * size) {
        break;
      }
      ray.add(x);
      if (leaves) {
        break;
      }
    }
    return ray;
  }
}
