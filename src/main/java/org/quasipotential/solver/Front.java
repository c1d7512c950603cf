package org.quasipotential.solver;

import java.util.Arrays;
import org.quasipotential.mesh.Blocks;
import org.quasipotential.mesh.Mesh;

/**
 * The march's state, by address. A node is Unknown (U is NaN), then Considered and in a heap by its
 * tentative U, then accepted; it is on the Accepted Front while a neighbour is not yet accepted.
 */
final class Front {
  final Blocks blocks;
  double[] values = new double[0];

  /** The least one-point update of each Considered node. */
  double[] onePoint = new double[0];

  /** The packed offset from each Considered node to the base of that update. */
  int[] bases = new int[0];

  long[] considered = new long[0];
  long[] front = new long[0];
  long[] accepted = new long[0];

  private byte[] acceptedNeighbours = new byte[0];
  private int[] places = new int[0];
  private int[] heap = new int[1024];
  private double[] keys = new double[1024];
  private int size;
  private final int[] last = new int[3];
  private final int around;

  Front(Mesh mesh) {
    blocks = new Blocks(mesh);
    Arrays.setAll(last, a -> mesh.nodes(a) - 1);
    around = mesh.dimension() == 2 ? Neighbours.PLANE : Neighbours.ALL;
    grow();
  }

  static boolean has(long[] set, int address) {
    return (set[address >> 6] >> address & 1) != 0;
  }

  /** The address of a node, with room for it in all arrays. */
  int claim(int i, int j, int k) {
    int address = blocks.claim(i, j, k);
    if (address >= values.length) {
      grow();
    }
    return address;
  }

  /** The set of a node's neighbours that are in the mesh. */
  int inMesh(int i, int j, int k) {
    int set = around;
    set &= i == 0 ? ~0x1249249 : i == last[0] ? ~0x4924924 : ~0;
    set &= j == 0 ? ~0x01c0e07 : j == last[1] ? ~0x70381c0 : ~0;
    set &= k == 0 ? ~0x00001ff : k == last[2] ? ~0x7fc0000 : ~0;
    return set;
  }

  /** The set of a node's N₁ and N₂ neighbours that are on the front. */
  int nearFront(int i, int j, int k) {
    int set = 0;
    for (int rest = Neighbours.NEAR & around; rest != 0; rest &= rest - 1) {
      int n = Integer.numberOfTrailingZeros(rest);
      int at = blocks.address(i + Neighbours.di(n), j + Neighbours.dj(n), k + Neighbours.dk(n));
      set |= (int) (front[at >> 6] >> at & 1) << n;
    }
    return set;
  }

  /** Makes an Unknown node Considered. */
  void consider(int address, double value) {
    if (size == heap.length) {
      heap = Arrays.copyOf(heap, 2 * size);
      keys = Arrays.copyOf(keys, 2 * size);
    }
    considered[address >> 6] |= 1L << address;
    values[address] = value;
    rise(size++, address, value);
  }

  /** Lowers a Considered node's value, if the new one is less. */
  void lower(int address, double value) {
    if (value < values[address]) {
      values[address] = value;
      rise(places[address], address, value);
    }
  }

  /** The least tentative value; infinite if no node has one. */
  double least() {
    return size == 0 ? Double.POSITIVE_INFINITY : keys[0];
  }

  /** The Considered node with the least value. */
  int next() {
    return heap[0];
  }

  /** The addresses of the Considered nodes that have an accepted neighbour. */
  int[] waiting() {
    return Arrays.stream(heap, 0, size).filter(at -> acceptedNeighbours[at] > 0).toArray();
  }

  /**
   * Puts a Considered node on the front, and takes off it those that no longer border anything.
   *
   * @return the set of its Unknown neighbours
   */
  int accept(int address, int i, int j, int k) {
    rise(places[address], address, Double.NEGATIVE_INFINITY);
    size--;
    sink(heap[size], keys[size]);
    considered[address >> 6] &= ~(1L << address);
    accepted[address >> 6] |= 1L << address;
    front[address >> 6] |= 1L << address;
    int unknown = 0;
    for (int rest = inMesh(i, j, k); rest != 0; rest &= rest - 1) {
      int n = Integer.numberOfTrailingZeros(rest);
      int ni = i + Neighbours.di(n);
      int nj = j + Neighbours.dj(n);
      int nk = k + Neighbours.dk(n);
      int at = claim(ni, nj, nk);
      unknown |= Double.isNaN(values[at]) ? 1 << n : 0;
      if (++acceptedNeighbours[at] == Integer.bitCount(inMesh(ni, nj, nk))) {
        front[at >> 6] &= ~(1L << at);
      }
    }
    return unknown;
  }

  private void rise(int from, int address, double key) {
    int place = from;
    for (; place > 0 && keys[(place - 1) >> 1] > key; place = (place - 1) >> 1) {
      put(place, heap[(place - 1) >> 1], keys[(place - 1) >> 1]);
    }
    put(place, address, key);
  }

  private void sink(int address, double key) {
    int place = 0;
    for (int child = 1; child < size; child = 2 * place + 1) {
      child += child + 1 < size && keys[child + 1] < keys[child] ? 1 : 0;
      if (keys[child] >= key) {
        break;
      }
      put(place, heap[child], keys[child]);
      place = child;
    }
    put(place, address, key);
  }

  private void put(int place, int address, double key) {
    heap[place] = address;
    keys[place] = key;
    places[address] = place;
  }

  private void grow() {
    int length = blocks.spareCapacity();
    values = Blocks.grown(values, length);
    onePoint = Arrays.copyOf(onePoint, length);
    bases = Arrays.copyOf(bases, length);
    places = Arrays.copyOf(places, length);
    acceptedNeighbours = Arrays.copyOf(acceptedNeighbours, length);
    considered = Arrays.copyOf(considered, length >> 6);
    front = Arrays.copyOf(front, length >> 6);
    accepted = Arrays.copyOf(accepted, length >> 6);
  }
}
