package org.quasipotential.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.quasipotential.dynamics.Attractor;
import org.quasipotential.mesh.Field;
import org.quasipotential.mesh.Mesh;
import org.quasipotential.model.Box;
import org.quasipotential.model.Model;
import org.quasipotential.numerics.Matrices;

/**
 * Chooses the nodes on each axis. A thin, slanted level set needs steps sized to its thickness
 * along the axis, not to its extent; since only reached nodes are stored, that costs little.
 */
final class Resolution {
  /** Results are written as dense images, so a chosen mesh has no more nodes than this. */
  private static final double MAX_SIZE = 2e7;

  private static final int MIN_NODES = 17;
  private static final int MAX_NODES = 4097;

  private Resolution() {}

  /** The mesh for a box that may be filled: 257² or 65³ nodes, and more on thin axes. */
  static Mesh standard(Model model, List<Attractor> attractors, Box box) {
    return linearised(model, attractors, box, box.dimension() == 2 ? 256 : 64);
  }

  /** The mesh for a first look at a box. */
  static Mesh coarse(Model model, List<Attractor> attractors, Box box) {
    return linearised(model, attractors, box, box.dimension() == 2 ? 64 : 24);
  }

  /**
   * A mesh on which the region up to a level has about so many nodes, and as many across it along
   * each axis, going by its mean chords in a coarser field.
   */
  static Mesh fitted(Box box, Field coarse, double level, double count) {
    Mesh mesh = coarse.mesh();
    int n = mesh.dimension();
    double[] chords = new double[n];
    double[] inside = {0};
    double[] x = new double[n];
    coarse.forEach(
        (i, j, k, value) -> {
          Arrays.setAll(x, a -> mesh.coordinate(a, a == 0 ? i : a == 1 ? j : k));
          if (value <= level && box.contains(x)) {
            inside[0]++;
            for (int a = 0; a < n; a++) {
              double before = coarse.at(a == 0 ? i - 1 : i, a == 1 ? j - 1 : j, a == 2 ? k - 1 : k);
              chords[a] += before <= level && x[a] - mesh.step(a) >= box.min(a) ? 0 : 1;
            }
          }
        });
    double[] cells = new double[n];
    double density = 1;
    for (int a = 0; a < n; a++) {
      double chord = Math.max(1, inside[0]) / Math.max(1, chords[a]);
      cells[a] = box.width(a) / (chord * mesh.step(a));
      density /= chord;
    }
    double across = Math.pow(count / (Math.max(1, inside[0]) * density), 1.0 / n);
    return mesh(box, Matrices.times(across, cells));
  }

  /**
   * The mesh with as many nodes, shared out so that its cells are halfway, in the geometric mean,
   * to being cubes in the noise's metric. Where the noise takes long to cross a cell along one axis
   * only, U has thin layers across that axis, which the refinement must resolve to converge. Cells
   * within a factor of 4 of cubes are left alone.
   */
  static Mesh towardNoise(Mesh mesh, Model model, List<Attractor> attractors) {
    int n = mesh.dimension();
    double[] slowness = Fields.steps(mesh);
    for (Attractor attractor : attractors) {
      double[] d = new Dynamics(model, Fields.steps(mesh)).diffusion(attractor.point());
      Arrays.setAll(slowness, a -> slowness[a] / Math.pow(d[a * n + a], 0.5 / attractors.size()));
    }
    double least = Arrays.stream(slowness).min().orElseThrow();
    double[] factors =
        Arrays.stream(slowness).map(s -> Math.min(4, Math.sqrt(s / least))).toArray();
    double mean = Math.pow(Arrays.stream(factors).reduce(1, (a, b) -> a * b), 1.0 / n);
    double[] cells = new double[n];
    Arrays.setAll(cells, a -> (mesh.nodes(a) - 1) * factors[a] / mean);
    boolean uneven = Arrays.stream(factors).anyMatch(factor -> factor > 2);
    return uneven && Matrices.finite(cells) ? mesh(mesh.box(), cells) : mesh;
  }

  /** A mesh with about the same steps on another box. */
  static Mesh extended(Mesh mesh, Box box) {
    return mesh(
        box,
        IntStream.range(0, box.dimension())
            .mapToDouble(a -> box.width(a) / mesh.step(a))
            .toArray());
  }

  /** Thinness is the ratio of the attractor's ellipsoid's extent to its central chord. */
  private static Mesh linearised(Model model, List<Attractor> attractors, Box box, int usual) {
    int n = box.dimension();
    double[] factors = new double[n];
    Arrays.fill(factors, 1);
    for (Attractor attractor : attractors) {
      Well well = Well.in(box, model, attractor);
      if (!well.isCycle()) {
        double[] hessian = well.hessian(attractor.point());
        double[] spread = attractor.spread();
        Arrays.setAll(
            factors,
            a -> Math.max(factors[a], spread[a] * Math.sqrt(hessian[a * n + a] / 2) / 1.5));
      }
    }
    double product = Arrays.stream(factors).reduce(1, (a, b) -> a * b);
    // Several wells fill much of their box, while a single thin one leaves most of it empty.
    double most = attractors.size() == 1 || n == 2 ? 8 : 1;
    return mesh(
        box, Matrices.times(usual * Math.min(1, Math.pow(most / product, 1.0 / n)), factors));
  }

  private static Mesh mesh(Box box, double[] cells) {
    double size = Arrays.stream(cells).reduce(1, (a, b) -> a * Math.min(b, MAX_NODES));
    double shrink = Math.min(1, Math.pow(MAX_SIZE / size, 1.0 / cells.length));
    int[] nodes = new int[cells.length];
    for (int a = 0; a < nodes.length; a++) {
      double eighths = Math.rint(shrink * Math.min(cells[a], MAX_NODES) / 8);
      nodes[a] = Math.max(MIN_NODES, 8 * (int) eighths + 1);
    }
    return new Mesh(box, nodes);
  }
}
