package org.quasipotential.analysis.simulation;

import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLongArray;
import org.quasipotential.analysis.projection.Axes;
import org.quasipotential.mesh.Field;
import org.quasipotential.mesh.Mesh;
import org.quasipotential.support.InputException;

/**
 * Counts of samples at their nearest nodes. Whole numbers add up alike in any order, so threads
 * share one histogram.
 */
final class Histogram {
  private static final long MOST_NODES = 1 << 27;

  private final Mesh mesh;
  private final Axes axes;
  private final double[] spacing;
  private final int[] nodes;
  private final double[] min;
  private final double[] perStep;
  private final AtomicLongArray counts;

  /** The spacing is that of each variable's values, or 0 where it takes any. */
  Histogram(Mesh mesh, Axes axes, double[] spacing) {
    if (mesh.size() > MOST_NODES) {
      throw new InputException(
          "The mesh " + mesh + " is too fine for sample paths to fill. Choose a coarser one.");
    }
    this.mesh = mesh;
    this.axes = axes;
    this.spacing = spacing;
    nodes = mesh.nodes();
    min = mesh.box().min();
    perStep = new double[nodes.length];
    for (int a = 0; a < nodes.length; a++) {
      perStep[a] = 1 / mesh.step(a);
    }
    counts = new AtomicLongArray((int) mesh.size());
  }

  /**
   * Counts a point, and says whether it is in the box. Where states lie on a lattice, it is first
   * moved at random within its cell: else some nodes would gather more states than others.
   */
  boolean add(double[] x, SplittableRandom random, double[] scratch) {
    for (int i = 0; i < x.length; i++) {
      scratch[i] = spacing[i] == 0 ? x[i] : x[i] + spacing[i] * (random.nextDouble() - 0.5);
    }
    int node = node(scratch);
    if (node >= 0) {
      counts.incrementAndGet(node);
    }
    return node >= 0 || node(x) >= 0;
  }

  /** The nearest node's place among the counts, or −1 outside the box. */
  private int node(double[] x) {
    int node = 0;
    for (int a = nodes.length - 1; a >= 0; a--) {
      double offset = axes.value(a, x) - min[a];
      double period = axes.period(a);
      double index =
          (period == 0 ? offset : offset - period * Math.floor(offset / period)) * perStep[a];
      if (!(index >= 0 && index <= nodes[a] - 1)) {
        return -1;
      }
      node = node * nodes[a] + (int) (index + 0.5);
    }
    return node;
  }

  /** The counts, at the nodes that have any. */
  Field samples() {
    Field.Builder builder = Field.builder(mesh);
    for (int node = 0; node < counts.length(); node++) {
      if (counts.get(node) > 0) {
        int row = node / nodes[0];
        builder.set(
            node % nodes[0], row % mesh.nodes(1), row / mesh.nodes(1), (double) counts.get(node));
      }
    }
    return builder.build();
  }

  /** −ε ln(density / greatest density), from the counts. A cell on a face is half as large. */
  static Field potential(Field samples, double epsilon) {
    Mesh mesh = samples.mesh();
    double[] greatest = {0};
    samples.forEach(
        (i, j, k, count) -> greatest[0] = Math.max(greatest[0], count / volume(mesh, i, j, k)));
    Field.Builder builder = Field.builder(mesh);
    samples.forEach(
        (i, j, k, count) ->
            builder.set(
                i, j, k, epsilon * Math.log(greatest[0] / (count / volume(mesh, i, j, k)))));
    return builder.build();
  }

  private static double volume(Mesh mesh, int... index) {
    double volume = 1;
    for (int a = 0; a < mesh.dimension(); a++) {
      volume /= index[a] == 0 || index[a] == mesh.nodes(a) - 1 ? 2 : 1;
    }
    return volume;
  }
}
