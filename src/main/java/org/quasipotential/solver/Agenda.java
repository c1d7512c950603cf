package org.quasipotential.solver;

import java.util.Arrays;
import org.quasipotential.mesh.Blocks;
import org.quasipotential.support.Workers;

/**
 * Which nodes the passes over a grid trace. The first takes those whose interpolated values are in
 * doubt, and each later one those beside which U has moved. Within a pass, a node that moves wakes
 * its neighbours in later bands, so that a change runs all the way downstream.
 */
final class Agenda {
  private static final short STILL = 0;

  /** Enough to wake the nodes downstream, but not to call for another pass. */
  private static final short STIRRED = 1;

  private static final short MOVED = 2;

  private final Blocks blocks;
  private final Gauge gauge;
  private final double slack;
  private final double tolerance;
  private short[] due;
  private final short[] moved;

  /**
   * An agenda for a grid.
   *
   * @param slack the share of U by which a node may be wrong and yet not be traced
   * @param tolerance the share by which a pass may change a node and yet be its last
   */
  Agenda(Grid grid, Gauge gauge, double slack, double tolerance, Workers workers) {
    this.slack = slack;
    blocks = grid.blocks;
    this.gauge = gauge;
    this.tolerance = tolerance;
    moved = new short[grid.values.length];
    due = new short[moved.length];
    workers.forEach(
        due.length,
        4096,
        (worker, from, to) -> {
          for (int at = from; at < to; at++) {
            due[at] = gauge.share(grid.doubts[at], grid.values[at]) <= slack ? STILL : MOVED;
          }
        });
  }

  /** Whether to trace a node, when the bands before its own are done. */
  boolean isDue(int address, short[] bands) {
    if (due[address] == MOVED) {
      return true;
    }
    int i = blocks.i(address);
    int j = blocks.j(address);
    int k = blocks.k(address);
    int deep = blocks.mesh().dimension() - 2;
    int band = bands[address];
    boolean woken = false;
    for (int side = -1; side <= 1; side += 2) {
      woken |= hasMoved(blocks.address(i + side, j, k), bands, band);
      woken |= hasMoved(blocks.address(i, j + side, k), bands, band);
      woken |= hasMoved(blocks.address(i, j, k + side * deep), bands, band);
    }
    return woken;
  }

  private boolean hasMoved(int address, short[] bands, int band) {
    return bands[address] < band && moved[address] != STILL;
  }

  /** Notes by how much a pass has changed a node; NaN if it found no value. */
  void note(int address, double change, double value) {
    double share = gauge.share(change, value);
    moved[address] = share <= 2 * slack ? STILL : share <= tolerance ? STIRRED : MOVED;
  }

  /** Turns to the next pass. */
  void turn(Workers workers) {
    due = Lines.greatest(moved, 1, 1, false, blocks, workers);
    Arrays.fill(moved, STILL);
  }
}
