package org.quasipotential.action;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.quasipotential.dynamics.Equilibrium;
import org.quasipotential.dynamics.Invariant;
import org.quasipotential.dynamics.Orbit;
import org.quasipotential.model.Model;
import org.quasipotential.numerics.Matrices;

/**
 * A model in the independent variables that suit one path. A species that a conservation law
 * determines is a difference of others, and no chart keeps it positive, so it should be abundant at
 * both ends.
 */
record Recast(Model given, Model model) {
  /** A species below this share of the most abundant is scarce. */
  private static final double SCARCE = 0.02;

  /** For a path between two points of the given model. */
  static Recast between(Model given, double[] start, double[] end) {
    double[] first = given.space().expand(start);
    double[] last = given.space().expand(end);
    double[] least = new double[first.length];
    Arrays.setAll(
        least, s -> Math.max(1e-20, Math.min(first[s], last[s]) / Matrices.largest(first)));
    Model best = given;
    // Unit noise is defined in the given variables, and lets amounts cross 0.
    if (!given.hasConstantNoise() && dependents(given).anyMatch(s -> least[s] < SCARCE)) {
      for (double[] state : new double[][] {first, last, Matrices.between(first, last, 0.5)}) {
        Model other = given.reducedAt(state);
        boolean alike =
            other.dimension() == given.dimension()
                && abundance(other, least) > abundance(best, least) + 1;
        best = alike ? other : best;
      }
    }
    return new Recast(given, best);
  }

  private static IntStream dependents(Model model) {
    int[] kept = IntStream.range(0, model.dimension()).map(model.space()::index).toArray();
    return IntStream.range(0, model.space().names().size())
        .filter(s -> Arrays.binarySearch(kept, s) < 0);
  }

  private static double abundance(Model model, double[] amounts) {
    return dependents(model).mapToDouble(s -> Math.log(amounts[s])).sum();
  }

  private boolean same() {
    return model.equals(given);
  }

  /** Points of the given model in the new variables. What only rounding keeps from 0 is 0. */
  double[][] points(double[][] points) {
    return same() ? points : Arrays.stream(points).map(this::point).toArray(double[][]::new);
  }

  private double[] point(double[] x) {
    double[] state = given.space().expand(x);
    double rounding = 1e-14 * Matrices.largest(state);
    dependents(given).forEach(s -> state[s] = Math.abs(state[s]) < rounding ? 0 : state[s]);
    return model.space().reduce(state);
  }

  Invariant set(Invariant set) {
    if (same()) {
      return set;
    }
    int n = model.dimension();
    double[][] points = points(set.points());
    double[] periods = IntStream.range(0, n).mapToDouble(model.space()::period).toArray();
    if (set instanceof Equilibrium rest) {
      double[] jacobian = new double[n * n];
      model.jacobian(points[0], jacobian);
      return new Equilibrium(
          points[0],
          jacobian,
          rest.real(),
          rest.imaginary(),
          rest.hyperbolic(),
          rest.smooth(),
          periods);
    }
    Orbit orbit = (Orbit) set;
    return new Orbit(points, orbit.times(), orbit.period(), orbit.multipliers(), periods);
  }

  /** Typical lengths of the new variables, from those of the given. */
  double[] lengths(double[] lengths) {
    int n = lengths.length;
    double[] map = map();
    double[] mapped = new double[n];
    for (int e = 0; e < map.length; e++) {
      mapped[e / n] = Math.max(mapped[e / n], Math.abs(map[e]) * lengths[e % n]);
    }
    return mapped;
  }

  /** A path in the new variables, in the given ones. */
  Track back(Track track) {
    if (same()) {
      return track;
    }
    double[] map = map();
    return new Track(
        Arrays.stream(track.points())
            .map(x -> given.space().reduce(model.space().expand(x)))
            .toArray(double[][]::new),
        Arrays.stream(track.momenta())
            .map(p -> Matrices.applyTransposed(map, p))
            .toArray(double[][]::new),
        track.values(),
        track.times());
  }

  /** The derivative of the new variables by the given. */
  private double[] map() {
    int n = given.dimension();
    double[] origin = model.space().reduce(given.space().expand(new double[n]));
    double step = Matrices.largest(origin) > 0 ? Matrices.largest(origin) : 1;
    double[] map = new double[n * n];
    for (int j = 0; j < n; j++) {
      double[] x = new double[n];
      x[j] = step;
      double[] image = model.space().reduce(given.space().expand(x));
      for (int i = 0; i < n; i++) {
        map[i * n + j] = (image[i] - origin[i]) / step;
      }
    }
    return map;
  }
}
