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
  private final Blocks blocks;
  private final Gauge gauge;
  private final double tolerance;
  private short[] due;
  private final short[] moved;

  /** An agenda that lets errors up to a share of U stand. */
  Agenda(Grid grid, Gauge gauge, double tolerance) {
    blocks = grid.blocks;
    this.gauge = gauge;
    this.tolerance = tolerance;
    moved = new short[grid.values.length];
    due = new short[moved.length];
    for (int at = 0; at < due.length; at++) {
      due[at] = (short) (gauge.share(grid.doubts[at], grid.values[at]) <= tolerance ? 0 : 1);
    }
  }

  /** Whether to trace a node, when the bands before its own are done. */
  boolean isDue(int address, short[] bands) {
    if (due[address] != 0) {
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
    return bands[address] < band && moved[address] != 0;
  }

  /** Notes by how much a pass has changed a node; NaN if it found no value. */
  void note(int address, double change, double value) {
    moved[address] = (short) (gauge.share(change, value) <= 2 * tolerance ? 0 : 1);
  }

  /** Turns to the next pass. */
  void turn(Workers workers) {
    due = Lines.greatest(moved, 1, 1, false, blocks, workers);
    Arrays.fill(moved, (short) 0);
  }
}
