package org.quasipotential.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.quasipotential.mesh.Field;
import org.quasipotential.numerics.Matrices;

/**
 * Follows ẋ = −(b + D∇U) from a point down to the attractor. Where that stalls, as it does at a
 * saddle or on an orbit, the trace steps across to the nearest node that is clearly lower.
 */
final class Tracer {
  /** Steps are measured in cells. */
  private static final double LONGEST = 0.5;

  private static final double SHORTEST = 0.01;
  private static final int MAX_STEPS = 200_000;

  /** A fall in U by this fraction counts as progress. */
  private static final double PROGRESS = 2e-3;

  private final Well well;
  private final Field field;
  private final double[] cell;
  private final double patience;

  Tracer(Well well, Field field) {
    this.well = well;
    this.field = field;
    cell = Fields.steps(field.mesh());
    patience = 4 * Arrays.stream(field.mesh().nodes()).sum();
  }

  /** The path to x from the attractor's neighbourhood, where the mesh stops resolving U. */
  List<double[]> to(double[] x) {
    List<double[]> points = new ArrayList<>(List.of(x));
    while (!follow(points)) {
      Optional<double[]> lower = lowerNode(last(points));
      if (lower.isEmpty()) {
        break;
      }
      double[] from = last(points);
      int pieces = (int) Math.ceil(Matrices.distance(from, lower.get(), cell) / LONGEST);
      for (int piece = 1; piece <= pieces; piece++) {
        points.add(Matrices.between(from, lower.get(), (double) piece / pieces));
      }
    }
    Collections.reverse(points);
    return points;
  }

  /** Whether x is too close to the attractor for the mesh to show the way. */
  boolean arrived(double[] x) {
    return Matrices.distance(x, well.at(x).foot(), cell) < 1.5;
  }

  /** Extends the trace until it arrives, or else ends it no higher than it started. */
  private boolean follow(List<double[]> points) {
    double[] x = last(points);
    double[] checkpoint = x;
    double start = field.valueAt(x);
    double mark = start;
    int lowEnough = points.size();
    int taken = 0;
    double idle = 0;
    double h = LONGEST;
    while (taken < MAX_STEPS && idle < patience) {
      double[] next = Fields.clamp(field.mesh().box(), Dynamics.step(this::direction, x, h));
      boolean smooth = Matrices.distance(direction(x), direction(next), cell) < 0.2;
      if (h > SHORTEST && !smooth) {
        h /= 2;
        continue;
      }
      double value = field.valueAt(next);
      if (!(value < mark + 0.1 * start)) {
        break;
      }
      x = next;
      idle = value < mark * (1 - PROGRESS) ? 0 : idle + h;
      mark = idle == 0 ? value : mark;
      h = Math.min(LONGEST, 1.3 * h);
      if (Matrices.distance(x, last(points), cell) > 0.6 * LONGEST) {
        points.add(x);
        lowEnough = value <= mark * (1 + PROGRESS) ? points.size() : lowEnough;
        if (arrived(x)) {
          return true;
        }
      }
      if (++taken % 128 == 0) {
        if (Matrices.distance(x, checkpoint, cell) < LONGEST) {
          break;
        }
        checkpoint = x;
      }
    }
    points.subList(lowEnough, points.size()).clear();
    return arrived(last(points));
  }

  /** −(b + D∇U), scaled to one cell. */
  private double[] direction(double[] anywhere) {
    double[] x = Fields.clamp(field.mesh().box(), anywhere);
    double[] gradient = new double[x.length];
    field.valueAt(x, gradient);
    Dynamics dynamics = well.dynamics();
    double[] v =
        Matrices.plus(dynamics.drift(x), 1, Matrices.apply(dynamics.diffusion(x), gradient));
    return Matrices.times(-1 / Matrices.norm(v, cell), v);
  }

  private Optional<double[]> lowerNode(double[] x) {
    double value = field.valueAt(x);
    double goal = value - 4 * PROGRESS * Math.abs(value);
    for (int cells = 1; cells < patience; cells += 1 + cells / 3) {
      Optional<double[]> lower =
          Fields.lowestNear(field, x, cells).filter(node -> !(field.valueAt(node) >= goal));
      if (lower.isPresent()) {
        return lower;
      }
    }
    return Optional.empty();
  }

  private static double[] last(List<double[]> points) {
    return points.get(points.size() - 1);
  }
}
