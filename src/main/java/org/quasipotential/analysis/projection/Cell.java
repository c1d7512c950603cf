package org.quasipotential.analysis.projection;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A box of mesh nodes, faces included, in a tree whose every split halves one axis. Bit a of a
 * corner's number says whether it is at the upper end of axis a.
 */
final class Cell {
  final int[] low;
  final int[] high;

  /** Paths that end in the cell, but on none of its corners. */
  final List<Jet> witnesses = new ArrayList<>();

  /** A path that ends nearby, from which to start. */
  @Nullable Jet guide;

  /** W in the cell, once it is good enough. */
  @Nullable Patch patch;

  /** The least W that is known in the cell, while it waits its turn; else infinite. */
  double key = Double.POSITIVE_INFINITY;

  /** The {@link Patch#roughness} of the last cell that held this one and had one. */
  double roughnessAbove = Double.NaN;

  private Cell[] halves = {};

  /** The axis along which the halves lie. */
  private int cut;

  Cell(int[] low, int[] high) {
    this.low = low;
    this.high = high;
  }

  int dimension() {
    return low.length;
  }

  int corners() {
    return 1 << low.length;
  }

  int width(int axis) {
    return high[axis] - low[axis];
  }

  boolean isLeaf() {
    return halves.length == 0;
  }

  double[] corner(int number) {
    double[] corner = new double[low.length];
    for (int a = 0; a < corner.length; a++) {
      corner[a] = (number >> a & 1) == 0 ? low[a] : high[a];
    }
    return corner;
  }

  /** A node in the middle. */
  double[] middle() {
    double[] middle = new double[low.length];
    for (int a = 0; a < middle.length; a++) {
      middle[a] = (low[a] + high[a]) >> 1;
    }
    return middle;
  }

  List<Cell> split(int axis) {
    Cell first = new Cell(low, high.clone());
    Cell second = new Cell(low.clone(), high);
    first.high[axis] = (low[axis] + high[axis]) >> 1;
    second.low[axis] = first.high[axis];
    halves = new Cell[] {first, second};
    cut = axis;
    for (Cell half : halves) {
      half.guide = guide;
      half.roughnessAbove = roughnessAbove;
      witnesses.stream().filter(jet -> half.meets(jet.at(), jet.at())).forEach(half.witnesses::add);
    }
    witnesses.clear();
    return List.of(halves);
  }

  /** The leaves that touch a box. */
  List<Cell> leaves(double[] from, double[] to) {
    List<Cell> leaves = new ArrayList<>();
    if (meets(from, to)) {
      collect(from, to, leaves);
    }
    return leaves;
  }

  List<Cell> leaves() {
    return leaves(corner(0), corner(corners() - 1));
  }

  /** The nodes that this cell shares with one that it touches. */
  Cell shared(Cell other) {
    Cell shared = new Cell(low.clone(), high.clone());
    for (int a = 0; a < low.length; a++) {
      shared.low[a] = Math.max(low[a], other.low[a]);
      shared.high[a] = Math.min(high[a], other.high[a]);
    }
    return shared;
  }

  /** Visits every node, in one array that is used again. */
  void forEachNode(Consumer<double[]> visitor) {
    double[] node = corner(0);
    int axis = 0;
    while (axis < node.length) {
      visitor.accept(node);
      for (axis = 0; axis < node.length && ++node[axis] > high[axis]; axis++) {
        node[axis] = low[axis];
      }
    }
  }

  boolean meets(double[] from, double[] to) {
    for (int a = 0; a < low.length; a++) {
      if (!(to[a] >= low[a] && from[a] <= high[a])) {
        return false;
      }
    }
    return true;
  }

  /** Adds the leaves that touch a box, which this cell does. */
  private void collect(double[] from, double[] to, List<Cell> leaves) {
    if (isLeaf()) {
      leaves.add(this);
      return;
    }
    int middle = halves[0].high[cut];
    if (from[cut] <= middle) {
      halves[0].collect(from, to, leaves);
    }
    if (to[cut] >= middle) {
      halves[1].collect(from, to, leaves);
    }
  }
}
