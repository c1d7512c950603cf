package org.quasipotential.dynamics;

import java.util.Arrays;
import java.util.Optional;
import org.quasipotential.model.Model;
import org.quasipotential.numerics.Matrices;

/**
 * Finds where the drift grows without bound along an axis, as x/(K + x) does at x = −K. A mesh
 * steps over such a place, with a finite drift at every node.
 */
public final class Poles {
  /** The samples close in on the start by halves, with so many to each. */
  private static final int OCTAVES = 20;

  private static final int PER_OCTAVE = 16;

  /** A pole is so many times higher at its top than a small share of its distance away. */
  private static final double STEEP = 1e3;

  private static final double ASIDE = 1e-4;

  /**
   * A pole.
   *
   * @param component the variable whose drift has it
   * @param axis the variable along which it lies
   */
  public record Pole(int component, int axis, double coordinate) {}

  private final Model model;
  private final double[] from;
  private final double[] to;

  private Poles(Model model, double[] from, double[] to) {
    this.model = model;
    this.from = from;
    this.to = to;
  }

  /** The first pole on the way from a point along an axis, short of a bound. */
  public static Optional<Pole> first(Model model, double[] from, int axis, double bound) {
    double[] to = from.clone();
    to[axis] = bound;
    // One sample lies beyond the bound, so that a pole in the last interval is a peak too.
    double[] shares = new double[OCTAVES * PER_OCTAVE + 3];
    Arrays.setAll(shares, s -> Math.pow(2, (double) s / PER_OCTAVE - OCTAVES));
    return new Poles(model, from, to)
        .search(shares)
        .map(
            peak -> new Pole(peak.component, axis, from[axis] + peak.share * (bound - from[axis])));
  }

  /** Whether there is a pole on the straight line between two points, however near to either. */
  static boolean between(Model model, double[] one, double[] other) {
    double[] shares = new double[400];
    Arrays.setAll(shares, s -> 0.51 * Math.pow((s + 1.0) / shares.length, 4));
    return new Poles(model, one, other).search(shares).isPresent()
        || new Poles(model, other, one).search(shares).isPresent();
  }

  private record Peak(int component, double share) {}

  private Optional<Peak> search(double[] shares) {
    double[][] sizes = Arrays.stream(shares).mapToObj(this::sizes).toArray(double[][]::new);
    for (int s = 1; s + 1 < shares.length; s++) {
      for (int c = 0; c < from.length; c++) {
        if (sizes[s][c] > sizes[s - 1][c] && sizes[s][c] >= sizes[s + 1][c]) {
          double top = top(c, shares[s - 1], shares[s + 1]);
          double aside = Math.max(sizes(top * (1 - ASIDE))[c], sizes(top * (1 + ASIDE))[c]);
          if (top < 1 - ASIDE && sizes(top)[c] > STEEP * aside && aside > 0) {
            return Optional.of(new Peak(c, top));
          }
        }
      }
    }
    return Optional.empty();
  }

  /** Where a component is largest between two shares of the way, by ternary search. */
  private double top(int component, double start, double end) {
    double low = start;
    double high = end;
    while (high - low > 1e-9 * high) {
      double third = (high - low) / 3;
      if (sizes(low + third)[component] < sizes(high - third)[component]) {
        low += third;
      } else {
        high -= third;
      }
    }
    return (low + high) / 2;
  }

  private double[] sizes(double share) {
    double[] b = Linearisation.drift(model, Matrices.between(from, to, share));
    Arrays.setAll(b, c -> Math.abs(b[c]));
    return b;
  }
}
