package org.quasipotential.mesh;

/** The least and greatest indices of a field's nodes up to a level. */
public final class Extent {
  private final int[] first = {Integer.MAX_VALUE, Integer.MAX_VALUE, Integer.MAX_VALUE};
  private final int[] last = {-1, -1, -1};

  private Extent() {}

  /** It reads only the blocks that reach beyond what it has seen, which are few. */
  public static Extent of(Field field, double level) {
    Extent extent = new Extent();
    Blocks blocks = field.blocks();
    for (int start = blocks.blockSize(); start < blocks.capacity(); start += blocks.blockSize()) {
      int end = start + blocks.blockSize() - 1;
      boolean inside = extent.holds(blocks, start) && extent.holds(blocks, end);
      for (int at = start; at <= end && !inside; at++) {
        if (field.valueOf(at) <= level) {
          extent.add(0, blocks.i(at));
          extent.add(1, blocks.j(at));
          extent.add(2, blocks.k(at));
        }
      }
    }
    return extent;
  }

  /** Whether no node is so low. */
  public boolean isEmpty() {
    return last[0] < 0;
  }

  /** The least index on an axis. */
  public int first(int axis) {
    return first[axis];
  }

  /** The greatest index on an axis. */
  public int last(int axis) {
    return last[axis];
  }

  private boolean holds(Blocks blocks, int address) {
    return holds(0, blocks.i(address))
        && holds(1, blocks.j(address))
        && holds(2, blocks.k(address));
  }

  private boolean holds(int axis, int index) {
    return first[axis] <= index && index <= last[axis];
  }

  private void add(int axis, int index) {
    first[axis] = Math.min(first[axis], index);
    last[axis] = Math.max(last[axis], index);
  }
}
