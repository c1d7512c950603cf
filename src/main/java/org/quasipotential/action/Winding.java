package org.quasipotential.action;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.quasipotential.dynamics.Orbit;
import org.quasipotential.numerics.Matrices;

/** A rough way onto a periodic orbit: the orbit itself, with an offset that dies away. */
final class Winding {
  private static final int MOST_POINTS = 200_000;

  private Winding() {}

  /**
   * The way from y, for as long as the slowest offset takes to shrink by a factor.
   *
   * @param direction 1 along the flow, or −1 back in time
   */
  static Curve onto(Chart chart, Orbit orbit, double[] y, int direction, double factor) {
    double[][] states = orbit.points();
    int count = states.length;
    double[] start = chart.state(y);
    int k = chart.nearest(start, states, chart.weights(states));
    double slowest =
        Arrays.stream(orbit.multipliers()).map(m -> Math.abs(Math.log(m))).min().orElseThrow();
    double rate = Math.max(1e-3, Math.min(slowest, 20)) / orbit.period();
    double[] x = Matrices.minus(start, chart.offset(start, states[k]));
    double[] offset = Matrices.minus(y, chart.coordinates(x));
    List<double[]> points = new ArrayList<>(List.of(y));
    DoubleStream.Builder times = DoubleStream.builder().add(0);
    for (double time = 0; rate * time < Math.log(factor) && points.size() < MOST_POINTS; ) {
      int next = Math.floorMod(k + direction, count);
      double passed = direction * (orbit.times()[next] - orbit.times()[k]);
      time += passed > 0 ? passed : passed + orbit.period();
      x = Matrices.plus(x, 1, chart.offset(states[next], states[k]));
      k = next;
      double[] point = Matrices.plus(chart.coordinates(x), Math.exp(-rate * time), offset);
      if (!Matrices.finite(point)) {
        break;
      }
      points.add(point);
      times.add(time);
    }
    return new Curve(points.toArray(new double[0][]), times.build().toArray());
  }
}
