package org.quasipotential.mesh;

import java.util.Arrays;
import net.imglib2.FinalInterval;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.position.FunctionRandomAccessible;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.view.Views;

/**
 * Values on some of a mesh's nodes, such as U where it was computed. Only the blocks of nodes that
 * have values take memory. A field does not change, and any thread may read it.
 */
public final class Field {
  /** Receives nodes. */
  @FunctionalInterface
  public interface Visitor {
    /** Receives one node and its value. */
    void visit(int i, int j, int k, double value);
  }

  private final Blocks blocks;
  private final double[] values;
  private final double level;
  private final Tally tally = new Tally();

  /**
   * For the solver; others use {@link #builder}. The field keeps the blocks and the array.
   *
   * @param values by address; those above the level only serve interpolation
   * @param level the nodes up to it belong to the field
   */
  public Field(Blocks blocks, double[] values, double level) {
    this.blocks = blocks;
    this.values = values;
    this.level = level;
    for (int start = 0; start < blocks.capacity(); start += blocks.blockSize()) {
      tally.add(values, start, start + blocks.blockSize(), level);
    }
  }

  /** Starts a field with no values. */
  public static Builder builder(Mesh mesh) {
    return new Builder(mesh);
  }

  /** The mesh. */
  public Mesh mesh() {
    return blocks.mesh();
  }

  /** The number of computed nodes. */
  public long count() {
    return tally.count;
  }

  /** The least value; NaN if there is none. */
  public double min() {
    return tally.count == 0 ? Double.NaN : tally.least;
  }

  /** The greatest value; NaN if there is none. */
  public double max() {
    return tally.count == 0 ? Double.NaN : tally.most;
  }

  /** The value at a node; NaN if it was not computed or is outside the mesh. */
  public double at(int i, int j, int k) {
    Mesh mesh = mesh();
    if ((i | j | k) < 0 || i >= mesh.nodes(0) || j >= mesh.nodes(1) || k >= mesh.nodes(2)) {
      return Double.NaN;
    }
    return valueOf(blocks.address(i, j, k));
  }

  Blocks blocks() {
    return blocks;
  }

  double valueOf(int address) {
    return values[address] <= level ? values[address] : Double.NaN;
  }

  /**
   * The value at a point in model coordinates, by cubic interpolation; NaN outside the box, or if
   * no corner of the point's cell was computed.
   */
  public double valueAt(double[] x) {
    return valueAt(x, new double[3]);
  }

  /** As {@link #valueAt(double[])}, and writes the gradient in model coordinates. */
  public double valueAt(double[] x, double[] gradient) {
    Mesh mesh = mesh();
    double[] index = new double[3];
    for (int a = 0; a < mesh.dimension(); a++) {
      index[a] = Math.max(0, Math.min(mesh.nodes(a) - 1, mesh.index(a, x[a])));
    }
    if (!mesh.box().contains(x) || !covers(index)) {
      Arrays.fill(gradient, 0, mesh.dimension(), Double.NaN);
      return Double.NaN;
    }
    double[] slope = new double[3];
    double value = Cubic.at(blocks, values, index, slope);
    for (int a = 0; a < mesh.dimension(); a++) {
      gradient[a] = slope[a] / mesh.step(a);
    }
    return value;
  }

  private boolean covers(double[] index) {
    for (int corner = 0; corner < 8; corner++) {
      int i = (int) ((corner & 1) == 0 ? index[0] : Math.ceil(index[0]));
      int j = (int) ((corner & 2) == 0 ? index[1] : Math.ceil(index[1]));
      int k = (int) ((corner & 4) == 0 ? index[2] : Math.ceil(index[2]));
      if (values[blocks.address(i, j, k)] <= level) {
        return true;
      }
    }
    return false;
  }

  /** Visits every computed node, in no stated order. */
  public void forEach(Visitor visitor) {
    for (int row = blocks.blockSize(); row < blocks.capacity(); row += Blocks.EDGE) {
      int i = blocks.i(row);
      int j = blocks.j(row);
      int k = blocks.k(row);
      for (int n = 0; n < Blocks.EDGE; n++) {
        if (values[row + n] <= level) {
          visitor.visit(i + n, j, k, values[row + n]);
        }
      }
    }
  }

  /** Plane k as a new array of pixels, row by row, with NaN where nothing was computed. */
  public float[] slice(int k) {
    int width = mesh().nodes(0);
    int height = mesh().nodes(1);
    float[] pixels = new float[Math.multiplyExact(width, height)];
    Arrays.fill(pixels, Float.NaN);
    for (int j = 0; j < height; j += Blocks.EDGE) {
      for (int i = 0; i < width; i += Blocks.EDGE) {
        int start = blocks.address(i, j, k);
        int rows = start < blocks.blockSize() ? 0 : Math.min(Blocks.EDGE, height - j);
        for (int row = 0; row < rows; row++) {
          copy(
              start + row * Blocks.EDGE,
              pixels,
              i + (j + row) * width,
              Math.min(Blocks.EDGE, width - i));
        }
      }
    }
    return pixels;
  }

  private void copy(int from, float[] pixels, int to, int count) {
    for (int n = 0; n < count; n++) {
      if (values[from + n] <= level) {
        pixels[to + n] = (float) values[from + n];
      }
    }
  }

  /** A read-only view that takes no memory, with one dimension for each axis. */
  public RandomAccessibleInterval<FloatType> image() {
    int dimension = mesh().dimension();
    long[] sizes = Arrays.stream(mesh().nodes()).asLongStream().toArray();
    return Views.interval(
        new FunctionRandomAccessible<>(
            dimension,
            (at, pixel) -> {
              int j = dimension < 2 ? 0 : at.getIntPosition(1);
              int k = dimension < 3 ? 0 : at.getIntPosition(2);
              pixel.set((float) at(at.getIntPosition(0), j, k));
            },
            FloatType::new),
        new FinalInterval(sizes));
  }

  private static final class Tally {
    long count;
    double least = Double.POSITIVE_INFINITY;
    double most = Double.NEGATIVE_INFINITY;

    void add(double[] values, int from, int to, double level) {
      for (int at = from; at < to; at++) {
        double value = values[at];
        if (value <= level) {
          count++;
          least = value < least ? value : least;
          most = value > most ? value : most;
        }
      }
    }
  }

  /** Collects the values of a field, on one thread. */
  public static final class Builder {
    private final Blocks blocks;
    private double[] values;

    private Builder(Mesh mesh) {
      blocks = new Blocks(mesh);
      values = Blocks.grown(new double[0], blocks.capacity());
    }

    /** Sets a node of the mesh. NaN is passed over. */
    public void set(int i, int j, int k, double value) {
      if (!Double.isNaN(value)) {
        int address = blocks.claim(i, j, k);
        if (values.length < blocks.capacity()) {
          values = Blocks.grown(values, blocks.spareCapacity());
        }
        values[address] = value;
      }
    }

    /** The field. The builder must not be used again. */
    public Field build() {
      return new Field(blocks, values, Double.POSITIVE_INFINITY);
    }
  }
}
