package org.quasipotential.analysis;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.quasipotential.mesh.Field;
import org.quasipotential.mesh.Mesh;
import org.quasipotential.mesh.Thinning;
import org.quasipotential.model.Box;
import org.quasipotential.numerics.Matrices;

/**
 * Picks the computed nodes that are likeliest to lie outside the basin. Behind an exit U is nearly
 * flat, so these are the nodes where the flow lowers U slowest, one from each part of the region,
 * and the nodes that lie farthest along each axis.
 */
final class Seeds {
  private static final int SAMPLES = 8000;
  private static final int MOST_NODES = 300_000;
  private static final int PARTS = 5;
  private static final int FLATTEST = 16;

  /** A node, its value, and its rank among its rivals, the least being best. */
  record Seed(double[] point, double value, double rank) {}

  private Seeds() {}

  /** The seeds below a level, the lowest first. */
  static List<Seed> below(double level, Well well, Field whole) {
    Field field = Thinning.of(whole, (double) whole.count() / MOST_NODES);
    Box extent = Fields.extent(field, level);
    Mesh mesh = field.mesh();
    int n = mesh.dimension();
    Map<Integer, Seed> flattest = new HashMap<>();
    Seed[] farthest = new Seed[2 * n];
    long stride = (field.count() / SAMPLES) | 1;
    long[] visited = {0};
    field.forEach(
        (i, j, k, value) -> {
          if (visited[0]++ % stride != 0 || !(value > 0 && value < level)) {
            return;
          }
          double[] x = mesh.point(i, j, k);
          double[] gradient = Differences.gradient(field, i, j, k);
          double decay = Matrices.form(well.dynamics().diffusion(x), gradient) / value;
          int part = 0;
          for (int a = 0; a < n; a++) {
            part = part * (PARTS + 1) + (int) (PARTS * (x[a] - extent.min(a)) / extent.width(a));
          }
          flattest.merge(part, new Seed(x, value, decay), Seeds::better);
          for (int side = 0; side < 2 * n; side++) {
            double rank = side < n ? x[side] : -x[side - n];
            if (farthest[side] == null || rank < farthest[side].rank()) {
              farthest[side] = new Seed(x, value, rank);
            }
          }
        });
    List<Seed> seeds = new ArrayList<>();
    flattest.values().stream()
        .sorted(Comparator.comparingDouble(Seed::rank))
        .limit(FLATTEST)
        .forEach(seeds::add);
    if (!seeds.isEmpty()) {
      seeds.addAll(List.of(farthest));
    }
    seeds.sort(Comparator.comparingDouble(Seed::value));
    return seeds;
  }

  private static Seed better(Seed one, Seed other) {
    return other.rank() < one.rank() || Double.isNaN(one.rank()) ? other : one;
  }
}
