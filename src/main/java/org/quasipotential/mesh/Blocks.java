package org.quasipotential.mesh;

import java.util.Arrays;

/**
 * Which parts of a mesh take memory. The mesh is cut into blocks of 8×8×8 nodes (8×8 with fewer
 * axes); each block in use has a slot, and a node's <em>address</em> in any array of {@link
 * #capacity()} entries is its slot's start plus its place in the block.
 *
 * <p>Slot 0 stands for every block that is not in use, and for a margin of one block around the
 * mesh, so stencils read without checks: keep slot 0 of each array filled with "absent".
 */
public final class Blocks {
  /** Nodes along a block's edge. */
  public static final int EDGE = 8;

  private final Mesh mesh;
  private final int depthShift;
  private final int depthMask;
  private final int sizeShift;
  private final int rowStride;
  private final int planeStride;
  private final int origin;
  private final int[] starts;
  private int[] corners = new int[3 * 64];
  private int slots = 1;

  /** No block is in use at first. */
  public Blocks(Mesh mesh) {
    this.mesh = mesh;
    boolean planar = mesh.dimension() < 3;
    depthShift = planar ? 0 : 3;
    depthMask = planar ? 0 : 7;
    sizeShift = 6 + depthShift;
    rowStride = across(0);
    planeStride = rowStride * across(1);
    origin = 1 + rowStride + (planar ? 0 : planeStride);
    starts = new int[planeStride * (planar ? 1 : across(2))];
  }

  private int across(int axis) {
    return (mesh.nodes(axis) + EDGE - 1) / EDGE + 2;
  }

  /** The mesh that is cut up. */
  public Mesh mesh() {
    return mesh;
  }

  /** Nodes in a block, which is also the first address that is not in slot 0. */
  public int blockSize() {
    return 1 << sizeShift;
  }

  /** The length of an array that holds all slots. */
  public int capacity() {
    return slots << sizeShift;
  }

  /** A length for arrays that must grow, with room for further slots. */
  public int spareCapacity() {
    return (int) Math.min(slots + slots / 2L + 8, Integer.MAX_VALUE >> sizeShift) << sizeShift;
  }

  /** The array itself if it has the length, or a copy filled up with NaN. */
  public static double[] grown(double[] values, int length) {
    if (values.length >= length) {
      return values;
    }
    double[] longer = Arrays.copyOf(values, length);
    Arrays.fill(longer, values.length, length, Double.NaN);
    return longer;
  }

  /** The address of a node that is at most one block outside the mesh. */
  public int address(int i, int j, int k) {
    return starts[block(i, j, k)] + ((i & 7) | (j & 7) << 3 | (k & depthMask) << 6);
  }

  /** The address of a node of the mesh, whose block is given a slot if it has none. */
  public int claim(int i, int j, int k) {
    int block = block(i, j, k);
    if (starts[block] == 0) {
      if (slots + 1 >= Integer.MAX_VALUE >> sizeShift) {
        throw new OutOfMemoryError("More than 2^31 nodes are in use.");
      }
      if (3 * slots == corners.length) {
        corners = Arrays.copyOf(corners, 2 * corners.length);
      }
      corners[3 * slots] = i & ~7;
      corners[3 * slots + 1] = j & ~7;
      corners[3 * slots + 2] = k & ~depthMask;
      starts[block] = slots++ << sizeShift;
    }
    return address(i, j, k);
  }

  /** The first index of the node at an address. */
  public int i(int address) {
    return corners[3 * (address >> sizeShift)] + (address & 7);
  }

  /** The second index of the node at an address. */
  public int j(int address) {
    return corners[3 * (address >> sizeShift) + 1] + (address >> 3 & 7);
  }

  /** The third index of the node at an address. */
  public int k(int address) {
    return corners[3 * (address >> sizeShift) + 2] + (address >> 6 & depthMask);
  }

  private int block(int i, int j, int k) {
    return origin + (i >> 3) + (j >> 3) * rowStride + (k >> depthShift) * planeStride;
  }
}
