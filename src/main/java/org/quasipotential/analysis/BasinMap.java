package org.quasipotential.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.quasipotential.analysis.projection.Axes;
import org.quasipotential.dynamics.Basins;
import org.quasipotential.dynamics.Invariant;
import org.quasipotential.mesh.Field;
import org.quasipotential.mesh.Mesh;
import org.quasipotential.numerics.Matrices;
import org.quasipotential.solver.Solution;
import org.quasipotential.support.InputException;
import org.quasipotential.support.Progress;

/**
 * Labels each node with its basin. Nodes deep in a well need no flow. The others are taken from the
 * lowest up, so that the flow, which runs downhill, soon meets a cell whose corners all agree.
 */
final class BasinMap {
  private static final byte UNKNOWN = -1;

  /** Below this share of its lowest barrier, a well's field lies in its basin. */
  private static final double DEEP = 0.3;

  private final Skeleton skeleton;
  private final Axes axes;
  private final Field field;
  private final Mesh mesh;
  private final int count;

  /** The variable that each axis shows. */
  private final int[] variables;

  private final Basins basins;

  /** A well's index, or the number of wells for none of them. */
  private final byte[] labels;

  BasinMap(Skeleton skeleton, Field field) {
    this.skeleton = skeleton;
    axes = skeleton.axes();
    this.field = field;
    mesh = field.mesh();
    if (mesh.size() >= Integer.MAX_VALUE - 8) {
      throw new InputException(
          "The mesh " + mesh + " is too fine for basins. Choose a coarser one.");
    }
    count = skeleton.size();
    variables =
        IntStream.range(0, axes.dimension())
            .map(a -> skeleton.model().variables().indexOf(axes.quantity(a)))
            .toArray();
    List<Invariant> sets = new ArrayList<>(skeleton.attractors());
    skeleton.network().atlas().attractors().stream()
        .filter(set -> !skeleton.attractors().contains(set))
        .forEach(sets::add);
    basins = new Basins(skeleton.model(), sets, scale());
    labels = new byte[(int) mesh.size()];
    Arrays.fill(labels, UNKNOWN);
  }

  /**
   * Whether each point of the axes is one state, as when they are the variables or their
   * logarithms.
   */
  static boolean suits(Skeleton skeleton) {
    Axes axes = skeleton.axes();
    return IntStream.range(0, axes.dimension())
        .mapToObj(axes::quantity)
        .toList()
        .containsAll(skeleton.model().variables());
  }

  /** Labels the nodes deep in each well beforehand. */
  BasinMap withDepths(Wells wells) {
    for (int w = 0; w < count; w++) {
      int index = w;
      wells.solution(w).ifPresent(solution -> labelDepths(index, solution));
    }
    return this;
  }

  Field label(Progress progress) {

    long[] order = order();
    Field.Builder builder = Field.builder(mesh);
    for (int done = 0; done < order.length; done++) {
      if (done % 256 == 0) {
        progress.step("Finding the basins", (double) done / order.length);
      }
      int node = (int) order[done];
      int i = node % mesh.nodes(0);
      int j = node / mesh.nodes(0) % mesh.nodes(1);
      int k = node / mesh.nodes(0) / mesh.nodes(1);
      if (labels[node] == UNKNOWN && !skeleton.model().space().admits(state(mesh.point(i, j, k)))) {
        continue;
      } else if (labels[node] == UNKNOWN) {
        int set =
            basins.of(
                state(mesh.point(i, j, k)), x -> agreed(axes.wrapped(axes.at(x), mesh.box())));
        labels[node] = (byte) (set == Basins.NONE ? count : Math.min(set, count));
      }
      builder.set(i, j, k, (labels[node] + 1) % (count + 1));
    }
    return builder.build();
  }

  private double[] state(double[] y) {
    double[] x = new double[y.length];
    for (int a = 0; a < y.length; a++) {
      x[variables[a]] = axes.isLog(a) ? Math.pow(10, y[a]) : y[a];
    }
    return x;
  }

  /** The box's widths, but on a log axis the amount in its middle. */
  private double[] scale() {
    double[] scale = state(Matrices.between(mesh.box().min(), mesh.box().max(), 0.5));
    for (int a = 0; a < scale.length; a++) {
      scale[variables[a]] = axes.isLog(a) ? scale[variables[a]] : mesh.box().width(a);
    }
    return scale;
  }

  private void labelDepths(int index, Solution solution) {
    // With no exit found, the basin may still end anywhere.
    double deep = DEEP * Math.min(skeleton.depth(index), solution.boxLevel());
    solution
        .field()
        .forEach(
            (i, j, k, value) -> {
              if (value < deep) {
                labels[node(i, j, k)] = (byte) index;
              }
            });
  }

  /** The nodes by rising value, each in the low half of a long whose high half is that value. */
  private long[] order() {
    long[] order = new long[labels.length];
    Arrays.setAll(order, node -> (long) Integer.MAX_VALUE << 32 | node);

    field.forEach(
        (i, j, k, value) -> {
          long rank = (long) (value / field.max() * (1 << 30));
          order[node(i, j, k)] = rank << 32 | node(i, j, k);
        });
    Arrays.sort(order);
    return order;
  }

  /** The label that the corners of the cell around x share, or {@link Basins#NONE}. */
  private int agreed(double[] x) {
    int[] low = new int[3];
    int[] high = new int[3];
    for (int a = 0; a < x.length; a++) {
      double index = mesh.index(a, x[a]);
      low[a] = (int) Math.floor(index + 1e-9);
      high[a] = (int) Math.ceil(index - 1e-9);
      if (low[a] < 0 || high[a] >= mesh.nodes(a)) {
        return Basins.NONE;
      }
    }
    byte label = labels[node(low[0], low[1], low[2])];
    for (int corner = 1; corner < 8; corner++) {
      int i = ((corner & 1) == 0 ? low : high)[0];
      int j = ((corner & 2) == 0 ? low : high)[1];
      int k = ((corner & 4) == 0 ? low : high)[2];
      if (labels[node(i, j, k)] != label) {
        return Basins.NONE;
      }
    }
    return label == UNKNOWN ? Basins.NONE : label;
  }

  private int node(int i, int j, int k) {
    return i + mesh.nodes(0) * (j + mesh.nodes(1) * k);
  }
}
