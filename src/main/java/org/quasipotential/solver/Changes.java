package org.quasipotential.solver;

import java.util.BitSet;

/**
 * How a pass changed the nodes up to the level. Each thread keeps its own, and they add up to the
 * same whatever their order.
 */
final class Changes {
  /** Sums are kept as whole numbers of this unit. */
  private static final double UNIT = 1e-9;

  /** Whether the old values came from traces too, so that changes show a lack of convergence. */
  boolean betweenTraces;

  /** Whether traces were cut short to save time. */
  boolean rationed;

  /** How many steps the traces took. */
  long steps;

  /** The greatest share. */
  double largest;

  /** The greatest change in U. */
  double largestAbsolute;

  /** The address of the node with that change. */
  int largestAt;

  /** The least new value whose path a wall turned. Such nodes are not measured otherwise. */
  double confinedFrom = Double.POSITIVE_INFINITY;

  /** How many nodes changed by more than {@link Verdict#NOTABLE}. */
  long restless;

  /** How many nodes kept their value because nothing reached them. */
  int failures;

  /** Their addresses. */
  final BitSet failed = new BitSet();

  private final Gauge gauge;

  private long sum;
  private long signedSum;
  private long nodes;

  Changes(Gauge gauge) {
    this.gauge = gauge;
  }

  /** The mean share. */
  double mean() {
    return UNIT * (double) sum / (double) Math.max(1, nodes);
  }

  /** The mean share with its sign. */
  double net() {
    return UNIT * (double) signedSum / (double) Math.max(1, nodes);
  }

  void add(int address, double old, double value, boolean turned) {
    if (!counts(value)) {
      return;
    }
    if (turned) {
      confinedFrom = Math.min(confinedFrom, value);
    } else {
      double change = Math.abs(value - old);
      double share = Math.min(1, gauge.share(change, value));
      largest = Math.max(largest, share);
      restless += share > Verdict.NOTABLE ? 1 : 0;
      noteLargest(address, change);
      long units = (long) (share / UNIT);
      sum += units;
      signedSum += value < old ? -units : units;
      nodes++;
    }
  }

  void add(Changes other) {
    largest = Math.max(largest, other.largest);
    noteLargest(other.largestAt, other.largestAbsolute);
    confinedFrom = Math.min(confinedFrom, other.confinedFrom);
    restless += other.restless;
    sum += other.sum;
    signedSum += other.signedSum;
    nodes += other.nodes;
    failures += other.failures;
    failed.or(other.failed);
  }

  void addFailure(int address, double value) {
    if (counts(value)) {
      failures++;
      failed.set(address);
    }
  }

  private boolean counts(double value) {
    return value <= gauge.level();
  }

  private void noteLargest(int address, double change) {
    if (change >= largestAbsolute && (change > largestAbsolute || address < largestAt)) {
      largestAbsolute = change;
      largestAt = address;
    }
  }
}
