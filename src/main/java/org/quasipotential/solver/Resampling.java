package org.quasipotential.solver;

import java.util.Arrays;
import org.quasipotential.mesh.Blocks;
import org.quasipotential.mesh.Mesh;
import org.quasipotential.support.Workers;

/**
 * A grid's values on another mesh of the same box. Where U is smooth they come from the cubic
 * through 4×4×4 nodes. At the rim and on rough ground, the terms U + ½∇U·(x − corner) of a cell's
 * corners are blended with trilinear weights, which needs no node outside the cell and rings
 * little.
 */
final class Resampling {
  /** The roughness from which interpolated values may have false pits. */
  private static final int RINGING = 24;

  /** A node whose path has at most so many steps lies at the bottom of a well. */
  private static final int BOTTOM = 12;

  private final Grid source;
  private final Mesh mesh;
  private final double[] scale = {1, 1, 1};

  /** A resampling that uses the slopes which the grid has now. */
  Resampling(Grid source, Mesh mesh) {
    this.source = source;
    this.mesh = mesh;
    for (int a = 0; a < mesh.dimension(); a++) {
      scale[a] = (source.mesh.nodes(a) - 1.0) / (mesh.nodes(a) - 1);
    }
  }

  /** The values in some blocks of the new mesh; NaN where no corner of the old cell has one. */
  double[] values(Blocks blocks, Workers workers) {
    int size = blocks.blockSize();
    double[] values = new double[blocks.capacity()];
    Arrays.fill(values, 0, size, Double.NaN);
    Patch[] patches = new Patch[workers.count()];
    Arrays.setAll(patches, worker -> new Patch());
    workers.forEach(
        values.length / size - 1,
        16,
        (worker, from, to) -> {
          Patch patch = patches[worker];
          for (int start = (from + 1) * size; start <= to * size; start += size) {
            patch.fill(
                new int[] {blocks.i(start), blocks.j(start), blocks.k(start)}, values, start);
            for (int at = start; at < start + size; at++) {
              if (Double.isNaN(values[at])) {
                values[at] = blend(blocks.i(at), blocks.j(at), blocks.k(at));
              }
            }
          }
        });
    return values;
  }

  /** The old node at or below a node of the new mesh. */
  int below(int i, int j, int k) {
    return source.blocks.address((int) (i * scale[0]), (int) (j * scale[1]), (int) (k * scale[2]));
  }

  /** The old node at or above it. */
  int above(int i, int j, int k) {
    return source.blocks.address(
        (int) Math.ceil(i * scale[0] - 1e-9),
        (int) Math.ceil(j * scale[1] - 1e-9),
        (int) Math.ceil(k * scale[2] - 1e-9));
  }

  /** Bit a is set if a node of the new mesh lies between old ones on axis a. */
  int between(int i, int j, int k) {
    return (i * scale[0] % 1 == 0 ? 0 : 1)
        | (j * scale[1] % 1 == 0 ? 0 : 2)
        | (k * scale[2] % 1 == 0 ? 0 : 4);
  }

  /**
   * Writes the old steering at a node of the new mesh, if its old cell is whole, rough and low in a
   * well.
   */
  void steerIfRugged(int i, int j, int k, float[] target, int at) {
    int below = below(i, j, k);
    if (Math.max(source.slopes.roughness[below], source.slopes.roughness[above(i, j, k)]) < RINGING
        || source.lengths[below] > BOTTOM) {
      return;
    }
    double[] x = {i * scale[0], j * scale[1], k * scale[2]};
    double[] p = new double[3];
    for (int ck = (int) (x[2] + 1e-9); ck < x[2] + (1 - 1e-9); ck++) {
      for (int cj = (int) (x[1] + 1e-9); cj < x[1] + (1 - 1e-9); cj++) {
        for (int ci = (int) (x[0] + 1e-9); ci < x[0] + (1 - 1e-9); ci++) {
          double weight =
              (1 - Math.abs(x[0] - ci)) * (1 - Math.abs(x[1] - cj)) * (1 - Math.abs(x[2] - ck));
          for (int a = 0; a < 3; a++) {
            p[a] += weight * source.slopes.gradient[3 * source.blocks.address(ci, cj, ck) + a];
          }
        }
      }
    }
    for (int a = 0; a < 3 && !Double.isNaN(p[0]); a++) {
      target[3 * at + a] = (float) (p[a] * scale[a]);
    }
  }

  /** U at a node of the new mesh; NaN outside it, or if no corner of the old cell has a value. */
  private double blend(int i, int j, int k) {
    if (i >= mesh.nodes(0) || j >= mesh.nodes(1) || k >= mesh.nodes(2)) {
      return Double.NaN;
    }
    double x = i * scale[0];
    double y = j * scale[1];
    double z = k * scale[2];
    int i0 = (int) (x + 1e-9);
    int j0 = (int) (y + 1e-9);
    int k0 = (int) (z + 1e-9);
    float[] gradient = source.slopes.gradient;
    double total = 0;
    double blend = 0;
    double lean = 0;
    for (int ck = k0; ck < z + (1 - 1e-9); ck++) {
      for (int cj = j0; cj < y + (1 - 1e-9); cj++) {
        for (int ci = i0; ci < x + (1 - 1e-9); ci++) {
          int at = source.blocks.address(ci, cj, ck);
          if (!Double.isNaN(source.values[at])) {
            double dx = x - ci;
            double dy = y - cj;
            double dz = z - ck;
            double weight = (1 - Math.abs(dx)) * (1 - Math.abs(dy)) * (1 - Math.abs(dz));
            total += weight;
            blend += weight * source.values[at];
            lean +=
                weight
                    * (gradient[3 * at] * dx
                        + gradient[3 * at + 1] * dy
                        + gradient[3 * at + 2] * dz);
          }
        }
      }
    }
    // With corners missing this extrapolates uphill, and takes the whole of the linear term.
    return total > 1 - 1e-6 ? Math.abs(blend + lean / 2) : (blend + Math.max(0, lean)) / total;
  }

  /** The blocks of the new mesh that lie within a step of the old grid's nodes. */
  Blocks cover() {
    Blocks blocks = new Blocks(mesh);
    for (int row = source.blocks.blockSize(); row < source.values.length; row += Blocks.EDGE) {
      coverRow(row, blocks);
    }
    return blocks;
  }

  private void coverRow(int row, Blocks blocks) {
    int first = row;
    int last = row + Blocks.EDGE - 1;
    while (first <= last && Double.isNaN(source.values[first])) {
      first++;
    }
    while (first <= last && Double.isNaN(source.values[last])) {
      last--;
    }
    if (first > last) {
      return;
    }
    Blocks old = source.blocks;
    int lastI = highest(0, old.i(last));
    int lastJ = highest(1, old.j(row));
    int lastK = highest(2, old.k(row));
    for (int k = lowest(2, old.k(row)); k <= lastK; k += Blocks.EDGE) {
      for (int j = lowest(1, old.j(row)); j <= lastJ; j += Blocks.EDGE) {
        for (int i = lowest(0, old.i(first)); i <= lastI; i += Blocks.EDGE) {
          blocks.claim(i, j, k);
        }
      }
    }
  }

  /** The first index of the lowest new block within a step of an old index. */
  private int lowest(int axis, int index) {
    int low = Math.max(0, (int) ((index - 1) / scale[axis]) + 1) & ~7;
    return Math.min(low, highest(axis, index));
  }

  private int highest(int axis, int index) {
    return Math.min(mesh.nodes(axis) - 1, (int) ((index + 1) / scale[axis] - 1e-6)) & ~7;
  }

  /** The cubic on one block, an axis at a time. It gives NaN where it reads a gap or a kink. */
  private final class Patch {
    /** The most old nodes along an axis that a block reads, on a mesh with half as many steps. */
    private static final int SIDE = 2 * Blocks.EDGE + 4;

    private double[] data = new double[SIDE * SIDE * (mesh.dimension() == 2 ? 1 : SIDE)];
    private double[] next = new double[data.length];
    private final double[] weights = new double[4];

    void fill(int[] corner, double[] values, int start) {
      int[] first = new int[3];
      int[] size = {1, 1, 1};
      for (int a = 0; a < mesh.dimension(); a++) {
        first[a] = stencil(a, corner[a]);
        size[a] = stencil(a, corner[a] + Blocks.EDGE - 1) + 4 - first[a];
      }
      gather(first, size);
      for (int a = 0; a < mesh.dimension(); a++) {
        sweep(a, corner[a], first[a], size);
      }
      for (int n = 0; n < size[0] * size[1] * size[2]; n++) {
        values[start + n] = Math.abs(data[n]);
      }
    }

    /** The first of the four old nodes for a new index. */
    private int stencil(int axis, int index) {
      return Math.max(0, Math.min(source.mesh.nodes(axis) - 4, (int) (index * scale[axis]) - 1));
    }

    private void gather(int[] first, int[] size) {
      int n = 0;
      for (int k = first[2]; k < first[2] + size[2]; k++) {
        for (int j = first[1]; j < first[1] + size[1]; j++) {
          for (int i = first[0]; i < first[0] + size[0]; i++) {
            int at = source.blocks.address(i, j, k);
            data[n++] = source.slopes.isRugged(at) ? Double.NaN : source.values[at];
          }
        }
      }
    }

    private void sweep(int axis, int corner, int first, int[] size) {
      int inner = axis == 0 ? 1 : axis == 1 ? size[0] : size[0] * size[1];
      int outer = size[0] * size[1] * size[2] / (inner * size[axis]);
      for (int n = 0; n < Blocks.EDGE; n++) {
        int low = stencil(axis, corner + n);
        boolean inside = corner + n < mesh.nodes(axis);
        Stencil.weigh(inside ? (corner + n) * scale[axis] - low : Double.NaN, weights, 0);
        for (int row = 0; row < outer; row++) {
          combine((row * size[axis] + low - first) * inner, (row * Blocks.EDGE + n) * inner, inner);
        }
      }
      size[axis] = Blocks.EDGE;
      double[] spent = data;
      data = next;
      next = spent;
    }

    private void combine(int from, int to, int count) {
      double[] w = weights;
      double[] d = data;
      for (int n = from; n < from + count; n++) {
        next[to + n - from] =
            w[0] * d[n] + w[1] * d[n + count] + w[2] * d[n + 2 * count] + w[3] * d[n + 3 * count];
      }
    }
  }
}
