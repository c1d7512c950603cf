package org.quasipotential.mesh;

import java.util.Arrays;
import java.util.StringJoiner;
import org.quasipotential.model.Box;
import org.quasipotential.support.InputException;

/**
 * A regular mesh on a box. Node (i, j, k) lies at min + (i, j, k)·step, so the first and last nodes
 * are on the faces. It has 1 to 3 axes, and along those that it lacks it has the one node 0.
 */
public record Mesh(Box box, int[] nodes) {
  /** The fewest nodes on an axis. */
  public static final int MIN_NODES = 5;

  /** The most nodes on an axis. */
  public static final int MAX_NODES = 1 << 16;

  /** The most nodes in all, of which only those that the front reaches take memory. */
  public static final long MAX_SIZE = 1L << 34;

  /** ImageJ counts a plane's bytes in an int. */
  private static final long MAX_PLANE = Integer.MAX_VALUE / Float.BYTES;

  public Mesh {
    nodes = nodes.clone();
    String name = "The mesh " + text(nodes);
    if (nodes.length != box.dimension()) {
      throw new InputException(
          name + " does not fit " + box.dimension() + " variables. Give one size, or one each.");
    }
    if (nodes.length < 1 || nodes.length > 3) {
      throw new InputException(name + " has " + nodes.length + " axes. Choose one to three.");
    }
    double size = 1;
    for (int count : nodes) {
      if (count < MIN_NODES || count > MAX_NODES) {
        throw new InputException(
            name + " is out of range. Give " + MIN_NODES + " to " + MAX_NODES + " nodes an axis.");
      }
      size *= count;
    }
    if (size > MAX_SIZE) {
      throw new InputException(name + " has more than 2^34 nodes. Choose a coarser one.");
    }
  }

  /** The mesh with the same number of nodes on every axis. */
  public static Mesh uniform(Box box, int count) {
    int[] nodes = new int[box.dimension()];
    Arrays.fill(nodes, count);
    return new Mesh(box, nodes);
  }

  @Override
  public int[] nodes() {
    return nodes.clone();
  }

  /** Refuses a mesh whose planes ImageJ cannot hold. */
  public static void requirePlane(int width, int height) {
    if ((long) width * height > MAX_PLANE) {
      throw new InputException(
          "A plane of "
              + width
              + "x"
              + height
              + " nodes is more than an image can hold. Choose a coarser mesh.");
    }
  }

  /** The nodes along one axis; 1 for an axis that the mesh lacks. */
  public int nodes(int axis) {
    return axis < nodes.length ? nodes[axis] : 1;
  }

  /** The number of axes, 1 to 3. */
  public int dimension() {
    return nodes.length;
  }

  /** The number of nodes. */
  public long size() {
    return (long) nodes(0) * nodes(1) * nodes(2);
  }

  /** The distance between nodes along one axis; 1 for an axis that the mesh lacks. */
  public double step(int axis) {
    return axis < nodes.length ? box.width(axis) / (nodes[axis] - 1) : 1;
  }

  /** The model coordinate at a node index, which may be fractional. */
  public double coordinate(int axis, double index) {
    return axis < nodes.length ? box.min(axis) + box.width(axis) * index / (nodes[axis] - 1) : 0;
  }

  /** The fractional node index at a model coordinate. */
  public double index(int axis, double coordinate) {
    return (coordinate - box.min(axis)) / step(axis);
  }

  /** The model coordinates of a node, one for each axis. */
  public double[] point(int i, int j, int k) {
    return switch (nodes.length) {
      case 1 -> new double[] {coordinate(0, i)};
      case 2 -> new double[] {coordinate(0, i), coordinate(1, j)};
      default -> new double[] {coordinate(0, i), coordinate(1, j), coordinate(2, k)};
    };
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Mesh mesh && box.equals(mesh.box) && Arrays.equals(nodes, mesh.nodes);
  }

  @Override
  public int hashCode() {
    return 31 * box.hashCode() + Arrays.hashCode(nodes);
  }

  /** The sizes as the mesh option takes them, such as {@code 65x129x33}. */
  @Override
  public String toString() {
    return text(nodes);
  }

  private static String text(int[] nodes) {
    StringJoiner text = new StringJoiner("x");
    for (int count : nodes) {
      text.add(Integer.toString(count));
    }
    return text.toString();
  }
}
