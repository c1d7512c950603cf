package org.quasipotential.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.quasipotential.mesh.Blocks;
import org.quasipotential.mesh.Field;
import org.quasipotential.mesh.Mesh;
import org.quasipotential.numerics.Cholesky;
import org.quasipotential.numerics.Matrices;
import org.quasipotential.support.Progress;

/**
 * Solves for the density's prefactor C along the most likely paths: d ln C/dt = −F, with 2F = div v
 * + Σᵢ ∂²H/∂pᵢ∂xᵢ for their velocity v = H_p(x, ∇U). On an equilibrium C = √det ∇²U, and on a cycle
 * √det′ ∇²U / |b|. Nodes are done from the lowest up, each by tracing back to a cell that is done.
 */
final class Transport {
  private static final int MAX_STEPS = 2000;

  private final Well well;
  private final Field field;
  private final Progress progress;
  private final Mesh mesh;
  private final int n;
  private final Blocks blocks;

  /** By address: the velocity back along the path in cells, axis by axis, and then F. */
  private final float[][] flow;

  private final double[] logC;
  private final double nearLevel;

  Transport(Well well, Field field, Progress progress) {
    this.well = well;
    this.field = field;
    this.progress = progress;
    mesh = field.mesh();
    n = mesh.dimension();
    blocks = new Blocks(mesh);
    field.forEach((i, j, k, value) -> blocks.claim(i, j, k));
    logC = Blocks.grown(new double[0], blocks.capacity());
    flow = new float[n + 1][blocks.capacity()];
    Arrays.fill(flow[n], Float.NaN);
    nearLevel = nearLevel();
    sampleFlow();
  }

  /** ln C at the nodes below a level of U, but for those from which no path leads back. */
  Field below(double level) {
    LongStream.Builder keys = LongStream.builder();
    field.forEach(
        (i, j, k, value) -> {
          if (value < level) {
            long rank = Float.floatToIntBits((float) Math.max(0, value));
            keys.add(rank << 32 | blocks.address(i, j, k));
          }
        });
    long[] order = keys.build().sorted().toArray();
    Field.Builder result = Field.builder(mesh);
    for (int done = 0; done < order.length; done++) {
      if (done % 4096 == 0) {
        progress.step("Invariant density", (double) done / order.length);
      }
      int at = (int) order[done];
      int[] node = {blocks.i(at), blocks.j(at), blocks.k(at)};
      logC[at] = trace(Arrays.stream(node, 0, n).asDoubleStream().toArray());
      result.set(node[0], node[1], node[2], logC[at]);
    }
    return result.build();
  }

  private void sampleFlow() {
    Dynamics dynamics = well.dynamics();
    List<Field.Builder> builders =
        IntStream.range(0, n).mapToObj(a -> Field.builder(mesh)).toList();
    field.forEach(
        (i, j, k, value) -> {
          double[] x = mesh.point(i, j, k);
          double[] gradient = Differences.gradient(field, i, j, k);
          double[] v = dynamics.velocity(x, gradient);
          int at = blocks.address(i, j, k);
          for (int a = 0; a < n; a++) {
            builders.get(a).set(i, j, k, Double.isFinite(v[a]) ? v[a] : Double.NaN);
            flow[a][at] = (float) (-v[a] / mesh.step(a));
          }
          flow[n][at] = (float) (dynamics.expansion(x, gradient) / 2);
        });
    for (int a = 0; a < n; a++) {
      int axis = a;
      Field v = builders.get(a).build();
      progress.step("Invariant density", 0);
      field.forEach(
          (i, j, k, value) ->
              flow[n][blocks.address(i, j, k)] +=
                  (float) (Differences.derivative(v, i, j, k, axis) / 2));
    }
  }

  /** A level of U above which no point is within a cell of the attractor. */
  private double nearLevel() {
    double level = 0;
    double[][] points = well.attractor().points();
    for (int i = 0; i < points.length; i += 1 + points.length / 32) {
      double[] hessian = well.hessian(points[i]);
      for (int a = 0; a < n; a++) {
        level = Math.max(level, 2 * n * hessian[a * n + a] * mesh.step(a) * mesh.step(a));
      }
    }
    return level;
  }

  /** ln C at a node, by the midpoint rule in steps of up to a cell. */
  private double trace(double[] node) {
    double[] index = node;
    double integral = 0;
    double[] here = new double[n + 2];
    double[] middle = new double[n + 2];
    boolean near =
        field.at((int) node[0], n < 2 ? 0 : (int) node[1], n < 3 ? 0 : (int) node[2]) < nearLevel;
    double h = 1;
    for (int steps = 0; steps < MAX_STEPS; steps++) {
      interpolate(index, here);
      if (!Double.isNaN(here[n + 1])) {
        return here[n + 1] - integral;
      }
      if (near) {
        double[] x = point(index);
        double[] foot = well.at(x).foot();
        double gap = Matrices.distance(x, foot, Fields.steps(mesh));
        if (gap < (steps < MAX_STEPS / 4 ? 0.05 : 1)) {
          return start(foot) - integral;
        }
        h = Math.min(h, well.isCycle() ? 0.5 : gap / 3);
      }
      double[] v = Arrays.copyOf(here, n);
      double dt = h / Math.sqrt(Matrices.dot(v, v));
      if (!Double.isFinite(dt)) {
        break;
      }
      interpolate(Matrices.plus(index, dt / 2, v), middle);
      double[] change = Matrices.minus(Arrays.copyOf(middle, n), v);
      if (Matrices.dot(change, change) > 0.06 * Matrices.dot(v, v) && h > 0.01) {
        h /= 2;
      } else {
        index = Matrices.plus(index, dt, middle);
        integral += dt * middle[n];
        h = Math.min(1, 1.5 * h);
      }
    }
    return Double.NaN;
  }

  /** On a cycle Hb = 0, so that det(H + mmᵀ) = (m·b)² det′H / |b|² for any m. */
  private double start(double[] foot) {
    double[] hessian = well.hessian(foot);
    if (!well.isCycle()) {
      return Cholesky.of(hessian).logDeterminant() / 2;
    }
    double[] b = well.dynamics().drift(foot);
    double[] m = new double[n];
    Arrays.setAll(m, a -> b[a] / Math.pow(mesh.box().width(a), 2));
    double size = Math.sqrt(field.max()) / well.dynamics().norm(b);
    double[] closed = new double[n * n];
    Arrays.setAll(closed, e -> hessian[e] + size * size * m[e / n] * m[e % n]);
    return Cholesky.of(closed).logDeterminant() / 2 - Math.log(size * Matrices.dot(m, b));
  }

  private double[] point(double[] index) {
    double[] x = new double[n];
    Arrays.setAll(x, a -> mesh.coordinate(a, index[a]));
    return x;
  }

  /** Writes the flow, F and ln C, linear between those corners of the cell that have a flow. */
  private void interpolate(double[] index, double[] values) {
    Arrays.fill(values, 0);
    double total = 0;
    int[] node = new int[3];
    for (int corner = 0; corner < 1 << n; corner++) {
      double weight = 1;
      for (int a = 0; a < n; a++) {
        double inside = Math.max(0, Math.min(mesh.nodes(a) - 1, index[a]));
        node[a] = Math.min(mesh.nodes(a) - 2, (int) inside) + (corner >> a & 1);
        weight *= 1 - Math.abs(inside - node[a]);
      }
      int at = blocks.address(node[0], node[1], node[2]);
      if (weight > 1e-6 && !Float.isNaN(flow[n][at])) {
        total += weight;
        for (int c = 0; c <= n; c++) {
          values[c] += weight * flow[c][at];
        }
        values[n + 1] += weight * logC[at];
      }
    }
    for (int c = 0; c < values.length; c++) {
      values[c] /= total;
    }
  }
}
