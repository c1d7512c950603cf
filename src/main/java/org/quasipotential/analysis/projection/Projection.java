package org.quasipotential.analysis.projection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.quasipotential.action.Network;
import org.quasipotential.action.Track;
import org.quasipotential.action.reach.Arrival;
import org.quasipotential.action.reach.Origin;
import org.quasipotential.dynamics.Attractors;
import org.quasipotential.dynamics.Invariant;
import org.quasipotential.mesh.Field;
import org.quasipotential.mesh.Mesh;
import org.quasipotential.model.Box;
import org.quasipotential.numerics.Matrices;
import org.quasipotential.solver.Solution;
import org.quasipotential.solver.Stop;
import org.quasipotential.support.InputException;
import org.quasipotential.support.Numbers;
import org.quasipotential.support.Progress;

/**
 * The landscape W(y) = min {hᵢ + Uᵢ(x) : f(x) = y} of a model on some axes f, over its states x and
 * its attractors i at their heights hᵢ. It is what a histogram on those axes shows as ε → 0. Any
 * noise and any number of variables will do. For one thread, which starts the others.
 */
public final class Projection {
  private final Network network;
  private final Axes axes;
  private final List<Source> sources;
  private final int threads;
  private final Progress progress;
  private @Nullable Harvest harvest;

  private Projection(
      Network network, Axes axes, List<Source> sources, int threads, Progress progress) {
    this.network = network;
    this.axes = axes;
    this.sources = sources;
    this.threads = threads;
    this.progress = progress;
  }

  /**
   * The landscape of some attractors.
   *
   * @param heights W at each attractor of the atlas; infinite for one that is to be reached only
   *     from the others
   * @throws InputException if the axes do not vary independently there
   */
  public static Projection of(
      Network network, Axes axes, double[] heights, int threads, Progress progress) {
    List<Source> sources = Source.all(network, axes, heights);
    for (int i = 0; i < heights.length; i++) {
      Invariant set = network.atlas().attractors().get(i);
      if (Double.isFinite(heights[i]) && !Origin.canLeave(network.model(), set)) {
        throw new InputException(
            "Noise does not spread "
                + Attractors.describe(network.model(), set)
                + " in every direction, so there is no landscape about it."
                + " Use solve from another basin, or barriers.");
      }
    }
    for (Source source : sources) {
      if (source.isFirst() && !source.origin().spans(axes)) {
        throw new InputException(
            "The axes "
                + String.join(", ", axes.names())
                + " are not finite or do not vary independently at "
                + Numbers.point(network.model().variables(), source.origin().set().point())
                + ". Choose other axes, or fewer.");
      }
    }
    return new Projection(network, axes, sources, threads, progress);
  }

  /** About the least box that holds the wells up to a level, and nothing behind their gates. */
  public Box extent(double level) {
    progress.step(Campaign.STAGE, 0);
    List<double[]> states = new ArrayList<>();
    List<Crew.Job<List<Arrival>>> jobs = new ArrayList<>();
    for (Source source : sources) {
      if (source.isFirst()) {
        states.addAll(Arrays.asList(source.origin().set().points()));
        for (Track track : source.tracks()) {
          int last = track.points().length - 1;
          for (int k = 0; k <= last && source.origin().height() + track.values()[k] <= level; k++) {
            // A way to extinction has no end on a log axis.
            if (Matrices.finite(axes.at(track.end()))
                || track.values()[k] < 0.98 * track.values()[last]) {
              states.add(track.points()[k]);
            }
          }
        }
        if (source.origin().height() < level) {
          jobs.addAll(Scouts.ofAxes(source, axes, level));
        }
      }
    }
    try (Crew crew = new Crew(List.of(), axes, level, threads, progress)) {
      for (List<Arrival> way : crew.run(jobs)) {
        way.forEach(arrival -> states.add(arrival.end()));
      }
    }
    double[] min = axes.at(states.get(0));
    double[] max = min.clone();
    for (double[] x : states) {
      double[] y = axes.at(x);
      Arrays.setAll(min, a -> Double.isFinite(y[a]) ? Math.min(min[a], y[a]) : min[a]);
      Arrays.setAll(max, a -> Double.isFinite(y[a]) ? Math.max(max[a], y[a]) : max[a]);
    }
    for (int a = 0; a < min.length; a++) {
      double least = 1e-3 * sources.get(0).origin().deviation(axes, a) * Math.sqrt(level);
      max[a] = Math.max(max[a], min[a] + least);
      if (axes.period(a) > 0 && max[a] - min[a] > axes.period(a)) {
        // A path from a running state makes many turns.
        min[a] =
            Math.IEEEremainder(axes.value(a, states.get(0)), axes.period(a)) - axes.period(a) / 2;
        max[a] = min[a] + axes.period(a);
      }
    }
    return new Box(min, max);
  }

  /** The mesh for a box, if none is given. */
  public Mesh mesh(Box box) {
    return Mesh.uniform(box, box.dimension() == 1 ? 1025 : box.dimension() == 2 ? 257 : 65);
  }

  /**
   * W on a mesh, as far as the stop. It is NaN where no state exists. A rough field that shows the
   * mesh to be unfit is returned at once.
   *
   * @param unfit judges that field; null if there is no other choice
   */
  public Solution solve(Mesh mesh, Stop stop, @Nullable Predicate<Solution> unfit) {
    try (Campaign campaign = new Campaign(network, axes, sources, mesh, stop, threads, progress)) {
      Harvest sketch = campaign.sketch();
      if (unfit != null && !sketch.isEmpty()) {
        Solution rough = campaign.solution(sketch);
        if (unfit.test(rough)) {
          return rough;
        }
      }
      Harvest covered = campaign.cover();
      harvest = covered;
      Solution solution = campaign.solution(covered);
      progress.step(Campaign.STAGE, 1);
      return solution;
    }
  }

  /**
   * At each node of the last field, the attractor whose path is least, by its index in the atlas
   * plus 1. Between two, the line is only as fine as W needed.
   */
  public Field owners() {
    return Objects.requireNonNull(harvest, "No field has been solved.")
        .field(
            (patch, node) -> {
              Jet nearest = patch.nearest(node);
              return nearest == null ? Double.NaN : source(nearest.arrival()).owner() + 1;
            });
  }

  /**
   * The most likely path to any state with the coordinates y, with W along it.
   *
   * @param mesh the mesh of a field that holds y
   * @param level the level of that field
   * @throws InputException if no path gets there
   */
  public Track pathTo(double[] y, Mesh mesh, double level) {
    try (Campaign campaign =
        new Campaign(network, axes, sources, mesh, Stop.at(level), threads, progress)) {
      Arrival best =
          campaign
              .arrival(y)
              .orElseThrow(
                  () ->
                      new InputException(
                          "No path reaches "
                              + Numbers.point(axes.names(), y)
                              + ". Choose a point at which the stack has a value."));
      List<Track> way = new ArrayList<>(source(best).way());
      way.add(campaign.track(best));
      return Tracks.joined(way, network.model().space());
    }
  }

  private Source source(Arrival arrival) {
    return sources.stream()
        .filter(s -> s.origin().equals(arrival.origin()))
        .findFirst()
        .orElseThrow();
  }
}
