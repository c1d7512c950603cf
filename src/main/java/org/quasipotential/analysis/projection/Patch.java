package org.quasipotential.analysis.projection;

import org.jspecify.annotations.Nullable;

/** W in a cell, to fourth order from the jets at its corners, with an estimate of its error. */
final class Patch {
  /** Halving a smooth cell along one axis of three still lowers its roughness by this factor. */
  private static final double SMOOTH = 0.7;

  private final Cell cell;
  private final @Nullable Jet[] corners;

  /** For each axis, how much halving it would help. */
  private final double[] needs;

  private double roughness;
  private double error;
  private boolean whole = true;

  /** A corner is null where W is not known. */
  Patch(Cell cell, @Nullable Jet[] corners) {
    this.cell = cell;
    this.corners = corners;
    int d = cell.dimension();
    needs = new double[d];
    // Nothing is interpolated along an axis on which the cell is one step wide.
    int wide = 0;
    for (int a = 0; a < d; a++) {
      wide |= cell.width(a) > 1 ? 1 << a : 0;
    }
    double[] worst = new double[corners.length];
    double gap = 0;
    for (int i = 0; i < corners.length; i++) {
      whole &= corners[i] != null;
      for (int j = 0; j < i; j++) {
        Jet one = corners[i];
        Jet other = corners[j];
        if (((i ^ j) & ~wide) == 0 && one != null && other != null) {
          double fourth = Math.abs(one.fourth(other));
          double fifth = Math.abs(one.fifth(other));
          roughness = Math.max(roughness, fourth);
          gap = Math.max(gap, fifth);
          worst[i ^ j] = Math.max(worst[i ^ j], fourth + 12 * fifth);
        }
      }
    }
    for (int direction = 1; direction < worst.length; direction++) {
      for (int a = 0; a < d; a++) {
        needs[a] +=
            (direction >> a & 1) * worst[direction] / (Integer.bitCount(direction) > 1 ? 16 : 1);
      }
    }
    // The error in the middle is the roughness over 96 where W is smooth, and over 8 at a kink.
    boolean smooth = gap < 0.04 * roughness && roughness < SMOOTH * cell.roughnessAbove;
    error = roughness / (smooth ? 64 : 16) + gap / 2;
    for (Jet witness : cell.witnesses) {
      error = whole && wide != 0 ? Math.max(error, at(witness.at()) - witness.value()) : error;
    }
  }

  /** Whether W is known at every corner. */
  boolean isWhole() {
    return whole;
  }

  /** Whether a jet is one of those that it goes through. */
  boolean hasCorner(Jet jet) {
    for (Jet corner : corners) {
      if (corner != null && corner.arrival().equals(jet.arrival())) {
        return true;
      }
    }
    return false;
  }

  /** The largest {@link Jet#fourth} between its corners. */
  double roughness() {
    return roughness;
  }

  /** An estimate of the largest error at a node, beyond that of the paths. */
  double error() {
    return error;
  }

  /** How much halving an axis would help. */
  double need(int axis) {
    return needs[axis];
  }

  /** Whether along an axis, W is known at one end of an edge and not at the other. */
  boolean endsAlong(int axis) {
    for (int c = 0; c < corners.length; c++) {
      if ((corners[c] == null) != (corners[c ^ 1 << axis] == null)) {
        return true;
      }
    }
    return false;
  }

  /** W at a place in the cell; NaN if that takes a corner that is not known. */
  double at(double[] place) {
    double[] weights = weights(place);
    double sum = 0;
    for (int c = 0; c < corners.length; c++) {
      double weight = weights[c];
      Jet corner = corners[c];
      if (weight > 0) {
        sum += corner == null ? Double.NaN : weight * corner.share(place);
      }
    }
    return sum;
  }

  /** The least W at the nodes of a part of the cell; infinite if none is known. */
  double least(Cell part) {
    double[] least = {Double.POSITIVE_INFINITY};
    part.forEachNode(
        node -> {
          double value = at(node);
          least[0] = value < least[0] ? value : least[0];
        });
    return least[0];
  }

  /** Whether W would be below a level at a place, going by the nearest corner that is known. */
  boolean expects(double[] place, double level) {
    Jet near = nearest(place);
    return near != null && Math.max(near.value(), near.predict(place)) < level;
  }

  /** The known corner that counts most at a place, or null if there is none. */
  @Nullable Jet nearest(double[] place) {
    double[] weights = weights(place);
    int nearest = 0;
    for (int c = 1; c < corners.length; c++) {
      if (corners[c] != null && (corners[nearest] == null || weights[c] > weights[nearest])) {
        nearest = c;
      }
    }
    return corners[nearest];
  }

  /** The multilinear weight of each corner. */
  private double[] weights(double[] place) {
    double[] weights = new double[corners.length];
    weights[0] = 1;
    for (int a = 0; a < place.length; a++) {
      double share = (place[a] - cell.low[a]) / cell.width(a);
      share = share < 0 ? 0 : share > 1 ? 1 : share;
      for (int c = 0; c < 1 << a; c++) {
        weights[c + (1 << a)] = weights[c] * share;
        weights[c] *= 1 - share;
      }
    }
    return weights;
  }
}
