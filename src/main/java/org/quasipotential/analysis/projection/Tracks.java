package org.quasipotential.analysis.projection;

import java.util.ArrayList;
import java.util.List;
import org.quasipotential.action.Track;
import org.quasipotential.model.StateSpace;
import org.quasipotential.numerics.Matrices;

/** Joins the stages of a way over several passes. */
final class Tracks {
  private Tracks() {}

  /** Tracks one after the other, each turned so that its angles go on from the one before. */
  static Track joined(List<Track> tracks, StateSpace space) {
    List<double[]> points = new ArrayList<>();
    List<double[]> momenta = new ArrayList<>();
    List<Double> values = new ArrayList<>();
    List<Double> times = new ArrayList<>();
    for (Track track : tracks) {
      double[] start = track.points()[0];
      double[] turns = new double[start.length];
      for (int i = 0; i < turns.length && !points.isEmpty(); i++) {
        double gap = points.get(points.size() - 1)[i] - start[i];
        turns[i] = space.period(i) > 0 ? gap - Math.IEEEremainder(gap, space.period(i)) : 0;
      }
      double elapsed = times.isEmpty() ? 0 : times.get(times.size() - 1);
      for (int k = points.isEmpty() ? 0 : 1; k < track.points().length; k++) {
        points.add(Matrices.plus(track.points()[k], 1, turns));
        momenta.add(track.momenta()[k]);
        values.add(track.values()[k]);
        times.add(elapsed + track.times()[k]);
      }
    }
    return new Track(
        points.toArray(double[][]::new),
        momenta.toArray(double[][]::new),
        values.stream().mapToDouble(Double::doubleValue).toArray(),
        times.stream().mapToDouble(Double::doubleValue).toArray());
  }
}
