package org.quasipotential.solver;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.quasipotential.dynamics.Attractor;

/**
 * The triangle and simplex updates of one node whose bases share one vertex, the hub: the base of
 * the node's best one-point update. Each ray is formed once, when it is first needed.
 */
final class Fan {
  private final Front state;
  private final Medium medium;
  private final List<Source> sources;
  private final double factoring;
  private final int dimension;
  private final Triangle triangle = new Triangle();
  private final Ray[] rays = new Ray[27];
  private final double[] foot = new double[3];
  private final double[] slope = new double[3];
  private int formed;

  /** The attractor about which the node is factored, if there is one. */
  private @Nullable Attractor centre;

  private int targetI;
  private int targetJ;
  private int targetK;
  private int hubI;
  private int hubJ;
  private int hubK;

  Fan(Problem problem, Front state) {
    this.state = state;
    medium = new Medium(problem.diffusion(), state.blocks.mesh());
    sources = problem.sources();
    factoring = problem.settings().factoring();
    dimension = problem.model().dimension();
    Arrays.setAll(rays, n -> new Ray());
  }

  /** Turns to node (i, j, k), with its hub at a packed offset from it. */
  void aim(int i, int j, int k, int hub) {
    targetI = i;
    targetJ = j;
    targetK = k;
    hubI = i + Ball.di(hub);
    hubJ = j + Ball.dj(hub);
    hubK = k + Ball.dk(hub);
    formed = 0;
    centre = factoring > 0 ? attractorNear(i, j, k) : null;
  }

  /**
   * The least value from the triangles of the hub with each of {@code seconds} and, where one has
   * an inner minimum, from its admissible simplexes with {@code thirds}; infinite if there is none.
   * Both are sets of the hub's neighbours.
   */
  double least(int seconds, int thirds) {
    boolean factored = centre != null;
    Ray hub = ray(Neighbours.CENTRE);
    double best = Double.POSITIVE_INFINITY;
    int untried = dimension == 2 ? 0 : thirds;
    for (int rest = seconds; rest != 0; rest &= rest - 1) {
      int n = Integer.numberOfTrailingZeros(rest);
      Ray second = ray(n);
      double value = triangle.minimum(hub, second, factored ? hub.sag(second) : 0);
      if (value < Double.POSITIVE_INFINITY) {
        best = value < best ? value : best;
        untried &= ~(1 << n);
        for (int others = untried & Neighbours.thirds(n); others != 0; others &= others - 1) {
          Ray third = ray(Integer.numberOfTrailingZeros(others));
          value = Simplex.minimum(hub, second, third, triangle.lambda, factored);
          best = value < best ? value : best;
        }
      }
    }
    return best;
  }

  private Ray ray(int n) {
    if ((formed >> n & 1) == 0) {
      formed |= 1 << n;
      form(rays[n], hubI + Neighbours.di(n), hubJ + Neighbours.dj(n), hubK + Neighbours.dk(n));
    }
    return rays[n];
  }

  private void form(Ray ray, int i, int j, int k) {
    medium.moveTo(0.5 * (i + targetI), 0.5 * (j + targetJ), 0.5 * (k + targetK));
    double u = state.values[state.blocks.address(i, j, k)];
    ray.set(u, medium, targetI - i, targetJ - j, targetK - k);
    if (centre != null) {
      medium.locate(i, j, k);
      centre.approximate(medium.point, -1, foot, ray.slope);
      System.arraycopy(medium.point, 0, ray.position, 0, dimension);
    }
  }

  private @Nullable Attractor attractorNear(int i, int j, int k) {
    medium.locate(i, j, k);
    for (Source source : sources) {
      source.attractor().approximate(medium.point, -1, foot, slope);
      double squares = 0;
      for (int a = 0; a < dimension; a++) {
        squares += (medium.point[a] - foot[a]) * (medium.point[a] - foot[a]);
      }
      if (squares <= factoring * factoring) {
        return source.attractor();
      }
    }
    return null;
  }
}
