package org.quasipotential.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.quasipotential.dynamics.Attractor;
import org.quasipotential.dynamics.Invariant;
import org.quasipotential.mesh.Field;
import org.quasipotential.mesh.Mesh;
import org.quasipotential.solver.Reason;
import org.quasipotential.solver.Settings;
import org.quasipotential.solver.Solution;
import org.quasipotential.solver.Solver;
import org.quasipotential.solver.Stop;
import org.quasipotential.support.Portion;
import org.quasipotential.support.Progress;
import org.quasipotential.support.Workers;

/** The field of each of a skeleton's attractors, on one mesh. W is the least of Wᵢ + Uᵢ. */
final class Wells {
  private final Skeleton skeleton;
  private final Mesh mesh;

  /** Null for an attractor that lies above the level. */
  private final @Nullable Solution[] solutions;

  private Wells(Skeleton skeleton, Mesh mesh, @Nullable Solution[] solutions) {
    this.skeleton = skeleton;
    this.mesh = mesh;
    this.solutions = solutions;
  }

  /**
   * Solves the wells side by side.
   *
   * @param settings those for each well, whose level is one of W
   */
  static Wells solve(
      Skeleton skeleton,
      List<Attractor> attractors,
      Mesh mesh,
      IntFunction<Settings> settings,
      Progress progress) {
    Wells wells = new Wells(skeleton, mesh, new Solution[skeleton.size()]);
    int count = attractors.size();
    int threads = settings.apply(0).threads();
    int abreast = Math.min(count, threads);
    Progress[] tasks = Portion.shared(progress, count);
    try (Workers workers = new Workers(abreast)) {
      workers.forEach(
          count,
          1,
          (worker, w, end) -> {
            Settings all = settings.apply(w);
            Stop stop = new Stop(all.stop().atBoundary(), all.stop().level() - skeleton.height(w));
            if (stop.level() > 0) {
              Settings own =
                  new Settings(
                          all.method(),
                          all.k(),
                          all.factoring(),
                          stop,
                          threads / abreast,
                          all.mayCoarsen(),
                          all.region(),
                          List.of())
                      .guidedBy(
                          skeleton.ways(w).stream()
                              .map(Way::crossing)
                              .filter(Objects::nonNull)
                              .toList());
              wells.solutions[w] =
                  Solver.solve(skeleton.model(), attractors.get(w), mesh, own, tasks[w]);
            }
          });
    }
    return wells;
  }

  /** The same fields at the heights of a revised skeleton. */
  Wells under(Skeleton revised) {
    return new Wells(revised, mesh, solutions);
  }

  Mesh mesh() {
    return mesh;
  }

  /** The solution from one attractor, if it has one. */
  Optional<Solution> solution(int index) {
    return Optional.ofNullable(solutions[index]);
  }

  Invariant attractor(int index) {
    return skeleton.attractors().get(index);
  }

  /** The height of an attractor. */
  double height(int index) {
    return skeleton.height(index);
  }

  /** Uᵢ at a node; NaN if it was not computed. */
  double at(int index, int i, int j, int k) {
    Solution solution = solutions[index];
    return solution == null ? Double.NaN : solution.field().at(i, j, k);
  }

  int size() {
    return solutions.length;
  }

  /** W up to a level. */
  Field joined(double level) {
    if (size() == 1) {
      return solution(0).orElseThrow().field();
    }
    Field.Builder builder = Field.builder(mesh);
    for (int w = 0; w < size(); w++) {
      int own = w;
      solution(w)
          .ifPresent(
              solution ->
                  solution
                      .field()
                      .forEach(
                          (i, j, k, u) -> {
                            if (height(own) + u <= level && owner(i, j, k) == own) {
                              builder.set(i, j, k, height(own) + u);
                            }
                          }));
    }
    return builder.build();
  }

  /** The nodes at which W has a value that the refinement did not settle. */
  List<double[]> unsettled() {
    List<double[]> used = new ArrayList<>();
    for (int w = 0; w < size(); w++) {
      for (double[] x : solution(w).map(Solution::unsettled).orElse(List.of())) {
        int[] node = Fields.nearestNode(mesh, x);
        if (size() == 1 || owner(node[0], node[1], node[2]) == w) {
          used.add(x);
        }
      }
    }
    return used;
  }

  /** The attractor from which a node is cheapest to reach; −1 if no field has it. */
  private int owner(int i, int j, int k) {
    int owner = -1;
    double least = Double.POSITIVE_INFINITY;
    for (int w = 0; w < size(); w++) {
      double value = height(w) + at(w, i, j, k);
      if (value < least) {
        least = value;
        owner = w;
      }
    }
    return owner;
  }

  /**
   * How far a well lies below the others at the edge of the region to which it was kept. Beyond
   * that edge W may be too high by about as much.
   */
  double shortfall(int index) {
    Solution solution = solutions[index];
    if (solution == null) {
      return 0;
    }
    double top =
        solution.reason() == Reason.FULL
            ? Double.POSITIVE_INFINITY
            : 0.9 * (height(index) + solution.level());
    double[] most = {0};
    solution
        .field()
        .forEach(
            (i, j, k, u) -> {
              for (int side = 0; side < 2 * mesh.dimension(); side++) {
                int step = side % 2 == 0 ? -1 : 1;
                int x = side / 2 == 0 ? i + step : i;
                int y = side / 2 == 1 ? j + step : j;
                int z = side / 2 == 2 ? k + step : k;
                int heir = Double.isNaN(at(index, x, y, z)) ? owner(x, y, z) : -1;
                if (heir >= 0
                    && height(heir) + at(heir, x, y, z) < top
                    && owner(i, j, k) == index) {
                  double lead = height(heir) + at(heir, i, j, k) - height(index) - u;
                  most[0] = lead > most[0] ? lead : most[0];
                }
              }
            });
    return most[0];
  }

  /**
   * W as one solution, without warnings.
   *
   * @param error that of the worst field
   */
  Solution whole(Stop stop, double error, double seconds) {
    List<Solution> solved =
        IntStream.range(0, size()).mapToObj(this::solution).flatMap(Optional::stream).toList();
    Solution first = solved.get(0);
    if (size() == 1) {
      return new Solution(
          first.field(),
          first.k(),
          first.reason(),
          first.level(),
          first.boxLevel(),
          first.confinedLevel(),
          error,
          seconds,
          List.of());
    }
    double level =
        Math.min(
            stop.level(),
            least(own -> own.reason() == Reason.FULL ? Double.POSITIVE_INFINITY : own.level()));
    Field field = joined(level);
    double onFaces = Fields.leastOnFaces(field);
    Reason reason =
        field.count() == mesh.size() || Double.isInfinite(level) ? Reason.FULL : Reason.LEVEL;
    if (stop.atBoundary() && Double.isFinite(onFaces)) {
      reason = Reason.BOUNDARY;
      level = onFaces;
      field = joined(level);
    }
    return new Solution(
        field,
        first.k(),
        reason,
        reason == Reason.FULL ? field.max() : level,
        least(Solution::boxLevel),
        least(Solution::confinedLevel),
        error + skeleton.heightError(),
        seconds,
        List.of());
  }

  /** The least over the wells of a level of each, as a value of W. */
  private double least(ToDoubleFunction<Solution> level) {
    return IntStream.range(0, size())
        .mapToDouble(
            w -> height(w) + solution(w).map(level::applyAsDouble).orElse(Double.POSITIVE_INFINITY))
        .min()
        .orElseThrow();
  }
}
