package org.quasipotential.dynamics;

import java.util.ArrayList;
import java.util.List;
import org.quasipotential.numerics.Integrator;

/** Points of the noise-free flow, with the time at which each is reached. */
record Trajectory(List<double[]> points, List<Double> times) {
  /** A trajectory that begins where the integrator stands. */
  static Trajectory from(Integrator integrator) {
    Trajectory trajectory = new Trajectory(new ArrayList<>(), new ArrayList<>());
    trajectory.add(integrator);
    return trajectory;
  }

  void add(Integrator integrator) {
    points.add(integrator.x().clone());
    times.add(integrator.time());
  }

  int size() {
    return points.size();
  }

  double[] point(int index) {
    return points.get(index);
  }

  double time(int index) {
    return times.get(index);
  }

  double[] last() {
    return points.get(size() - 1);
  }

  /** The part from one index to another, both included. */
  Trajectory part(int from, int to) {
    return new Trajectory(points.subList(from, to + 1), times.subList(from, to + 1));
  }
}
