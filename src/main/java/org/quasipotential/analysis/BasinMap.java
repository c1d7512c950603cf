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
import org.quasipotential.support.InputException;
import org.quasipotential.support.Progress;
import org.quasipotential.support.Workers;

/**
 * Labels each node with its basin. They are taken from the lowest up, so that the flow, which runs
 * downhill, soon meets a cell whose corners all agree.
 */
final class BasinMap {
  private static final byte UNKNOWN = -1;

  /** The most nodes of a batch. These read only earlier batches, so threads change no label. */
  private static final int BATCH = 2048;

  /** A flow that has taken so many steps ends in any cell whose labelled corners agree. */
  private static final int LONG = 200;

  private final Skeleton skeleton;
  private final Axes axes;
  private final Field field;
  private final Mesh mesh;
  private final int count;

  /** The variable that each axis shows. */
  private final int[] variables;

  private final double[] periods;

  /** The wells, then the other attractors. */
  private final List<Invariant> sets;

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
    periods = IntStream.range(0, axes.dimension()).mapToDouble(axes::period).toArray();
    sets = new ArrayList<>(skeleton.attractors());
    skeleton.network().atlas().attractors().stream()
        .filter(set -> !skeleton.attractors().contains(set))
        .forEach(sets::add);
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

  Field label(int threads, Progress progress) {
    long[] order = order();
    Field.Builder builder = Field.builder(mesh);
    Basins[] basins = new Basins[threads];
    Arrays.setAll(basins, worker -> new Basins(skeleton.model(), sets, scale()));
    try (Workers workers = new Workers(threads)) {
      for (int done = 0; done < order.length; ) {
        progress.step("Finding the basins", (double) done / order.length);
        int first = done;
        byte[] batch = new byte[Math.min(order.length - done, Math.min(BATCH, 8 + done / 64))];
        workers.forEach(
            batch.length,
            4,
            (worker, from, to) -> {
              for (int n = from; n < to; n++) {
                batch[n] = labelOf(indices((int) order[first + n]), basins[worker]);
              }
            });
        for (byte label : batch) {
          int node = (int) order[done++];
          int[] at = indices(node);
          labels[node] = label;
          builder.set(
              at[0], at[1], at[2], label == UNKNOWN ? Double.NaN : (label + 1) % (count + 1));
        }
      }
    }
    return builder.build();
  }

  /** Unknown if the node is no state of the model. */
  private byte labelOf(int[] at, Basins basins) {
    double[] start = state(mesh.point(at[0], at[1], at[2]));
    if (!skeleton.model().space().admits(start)) {
      return UNKNOWN;
    }
    int[] steps = {0};
    int set = basins.of(start, x -> steps[0]++ == 0 ? Basins.NONE : agreed(x, steps[0] > LONG));
    return (byte) (set == Basins.NONE ? count : Math.min(set, count));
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

  /** The label that the corners of the cell around a state share, or {@link Basins#NONE}. */
  private int agreed(double[] x, boolean lenient) {
    int[] low = new int[3];
    int[] high = new int[3];
    for (int a = 0; a < x.length; a++) {
      double index = mesh.index(a, mesh.box().turned(a, axes.value(a, x), periods[a]));
      if (!(index > -1e-9 && index < mesh.nodes(a) - 1 + 1e-9)) {
        return Basins.NONE;
      }
      low[a] = (int) (index + 1e-9);
      high[a] = index > low[a] + 1e-9 ? low[a] + 1 : low[a];
    }
    byte label = UNKNOWN;
    for (int corner = 0; corner < 1 << x.length; corner++) {
      int i = ((corner & 1) == 0 ? low : high)[0];
      int j = ((corner & 2) == 0 ? low : high)[1];
      int k = ((corner & 4) == 0 ? low : high)[2];
      byte own = labels[node(i, j, k)];
      if (own == UNKNOWN ? !lenient : label != UNKNOWN && own != label) {
        return Basins.NONE;
      }
      label = own == UNKNOWN ? label : own;
    }
    return label == UNKNOWN ? Basins.NONE : label;
  }

  private int[] indices(int node) {
    int row = node / mesh.nodes(0);
    return new int[] {node % mesh.nodes(0), row % mesh.nodes(1), row / mesh.nodes(1)};
  }

  private int node(int i, int j, int k) {
    return i + mesh.nodes(0) * (j + mesh.nodes(1) * k);
  }
}
