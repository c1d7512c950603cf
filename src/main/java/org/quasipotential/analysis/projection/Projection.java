package org.quasipotential.analysis.projection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.quasipotential.action.Network;
import org.quasipotential.action.Track;
import org.quasipotential.action.reach.Arrival;
import org.quasipotential.action.reach.Origin;
import org.quasipotential.mesh.Field;
import org.quasipotential.mesh.Mesh;
import org.quasipotential.model.Box;
import org.quasipotential.numerics.Matrices;
import org.quasipotential.solver.Reason;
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
  private static final String STAGE = "Landscape";

  /** The errors, as shares of the highest W, for which the mesh is covered in turn. */
  private static final double[] GOALS = {5e-3, 5e-4, 4e-5};

  /** The most cells along an axis at each of those goals. */
  private static final int[] CELLS = {32, 128, Mesh.MAX_NODES};

  /** The operations, and the bytes of paths, after which no cell is halved for accuracy. */
  private static final double WORK = 6e10;

  private static final long MEMORY = 300L << 20;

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
    if (sources.isEmpty()) {
      throw new InputException(
          "Noise does not move "
              + network.model().name()
              + " off its attractor in every direction, so there is no landscape about it."
              + " Start in another basin, or use barriers.");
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
    progress.step(STAGE, 0);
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
    try (Crew crew = crew(level)) {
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
    }
    return new Box(min, max);
  }

  /** The mesh for a box, if none is given. */
  public Mesh mesh(Box box) {
    return Mesh.uniform(box, box.dimension() == 1 ? 1025 : box.dimension() == 2 ? 257 : 65);
  }

  /** W on a mesh, as far as the stop. It is NaN where no state exists. */
  public Solution solve(Mesh mesh, Stop stop) {
    long start = System.nanoTime();
    double floor = floor(mesh, stop);
    try (Crew crew = crew(floor)) {
      Nodes nodes = nodes(mesh);
      Flood flood = new Flood(mesh, axes, stop, crew, nodes);
      Harvest covered = cover(flood, crew, nodes, mesh, GOALS.length);
      harvest = covered;
      Field field = covered.field(sources.get(0).origin().height());
      if (field.count() == 0) {
        throw new InputException(
            "No node of the mesh lies below the level at which the landscape stops."
                + " Give a box about the attractor, a finer mesh or a higher level.");
      }
      double error = Math.max(covered.estimate(), 1.5 * covered.measure(crew));
      error =
          Math.max(error, nodes.doubt(flood.level()))
              + Crew.ACCURACY * Math.max(floor, field.max());
      List<String> warnings = new ArrayList<>(missing(nodes, flood, mesh));
      if (error > 0.02 * field.max()) {
        warnings.add(
            "The landscape may be off by "
                + Numbers.format(error, 2)
                + " in places, since paths there converge badly. Stop at a lower level, or give a smaller box.");
      }
      progress.step(STAGE, 1);
      boolean met = stop.atBoundary() && flood.boxLevel() <= stop.level();
      boolean full = Double.isInfinite(flood.level());
      return new Solution(
          field,
          0,
          met ? Reason.BOUNDARY : full ? Reason.FULL : Reason.LEVEL,
          full ? field.max() : flood.level(),
          flood.boxLevel() <= flood.level() ? flood.boxLevel() : Double.POSITIVE_INFINITY,
          Double.POSITIVE_INFINITY,
          error,
          (System.nanoTime() - start) / 1e9,
          warnings);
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
    Stop stop = Stop.at(level);
    try (Crew crew = crew(floor(mesh, stop))) {
      Nodes nodes = nodes(mesh);
      Flood flood = new Flood(mesh, axes, stop, crew, nodes);
      cover(flood, crew, nodes, mesh, 1);
      double[] inBox = axes.wrapped(y, mesh.box());
      double[] place = new double[y.length];
      Arrays.setAll(place, a -> mesh.index(a, inBox[a]));
      List<Jet> known = new ArrayList<>();
      nodes.all().stream().map(node -> node.best).filter(Objects::nonNull).forEach(known::add);
      flood.root().leaves(place, place).forEach(cell -> known.addAll(cell.witnesses));
      double[] sizes = Arrays.stream(mesh.nodes()).asDoubleStream().toArray();
      known.sort(Comparator.comparingDouble(jet -> Matrices.distance(jet.at(), place, sizes)));
      List<Crew.Job<Arrival>> jobs = new ArrayList<>();
      for (Jet jet : known.subList(0, Math.min(known.size(), 4 << y.length))) {
        jobs.add(Crew.arrive(jet.arrival(), jet.target(place, mesh)));
      }
      Arrival best =
          crew.run(jobs).stream()
              .min(Comparator.comparingDouble(Arrival::value))
              .orElseThrow(
                  () ->
                      new InputException(
                          "No path reaches "
                              + Numbers.point(axes.names(), y)
                              + ". Choose a point at which the stack has a value."));
      List<Track> way = new ArrayList<>(source(best).way());
      way.addAll(crew.run(List.of(reaches -> reaches.from(best.origin()).track(best))));
      return Tracks.joined(way, network.model().space());
    }
  }

  private Crew crew(double floor) {
    return new Crew(sources.stream().map(Source::origin).toList(), axes, floor, threads, progress);
  }

  private Nodes nodes(Mesh mesh) {
    return new Nodes(mesh, axes, new Feasibility(network.model(), axes, network.atlas().scale()));
  }

  /** Seeds a flood, and covers its mesh for some of the goals. */
  private Harvest cover(Flood flood, Crew crew, Nodes nodes, Mesh mesh, int goals) {
    seed(flood, crew, mesh);
    int n = network.model().dimension();
    double elements = WORK / (50.0 * n * n * n + 500.0 * n * n + 15000);
    double top = 0;
    Harvest covered;
    int goal = 0;
    do {
      double from = goal == 0 ? 0 : Math.pow(3, goal - goals);
      double width = Math.pow(3, goal + 1 - goals) - from;
      double height = top > 0 ? top : Math.min(flood.level(), 2 * crew.floor());
      double[] reached = {0};
      boolean first = goal == 0;
      flood.cover(
          GOALS[goal],
          Math.min(top, 2 * highestPass()),
          CELLS[goal],
          () -> !first && (crew.work() > elements || nodes.bytes() > MEMORY),
          front -> {
            reached[0] = Math.max(reached[0], Math.min(1, front / height));
            progress.step(STAGE, from + 0.98 * width * reached[0]);
          });
      covered = new Harvest(mesh, flood);
      double highest = Math.min(flood.level(), nodes.highest());
      top = highest > 0 ? highest : crew.floor();
      if (goal == 0) {
        explore(flood, crew, Math.min(flood.level(), Math.min(top, 4 * highestPass())));
      }
    } while (++goal < goals);
    return covered;
  }

  /** Gives a flood the paths that are known. If none ends in its box, one is led there. */
  private void seed(Flood flood, Crew crew, Mesh mesh) {
    Box box = mesh.box();
    double[] widths = Matrices.minus(box.max(), box.min());
    for (Source source : sources) {
      if (source.origin().height() > flood.level()) {
        continue;
      }
      List<Arrival> seeds = crew.run(Scouts.known(source, axes, widths, flood.level()));
      if (seeds.stream().filter(flood::witness).count() == 0 && source.isFirst()) {
        List<Crew.Job<Arrival>> jobs = new ArrayList<>();
        for (Arrival seed : seeds) {
          double[] y = seed.y().clone();
          Arrays.setAll(y, a -> Math.max(box.min(a), Math.min(box.max(a), y[a])));
          jobs.add(Crew.arrive(seed, y));
        }
        crew.run(jobs).forEach(flood::witness);
      }
    }
  }

  /** Gives a flood the paths of scouts, each let down to the least for its own coordinates. */
  private void explore(Flood flood, Crew crew, double level) {
    List<Crew.Job<List<Arrival>>> scouts = new ArrayList<>();
    for (Source source : sources) {
      if (source.origin().set().stable() && source.origin().height() < level) {
        scouts.addAll(Scouts.ofAxes(source, axes, level));
        scouts.addAll(Scouts.ofHidden(source, network.model(), axes, level));
      }
    }
    List<Crew.Job<Arrival>> jobs = new ArrayList<>();
    for (List<Arrival> way : crew.run(scouts)) {
      for (int k = way.size() - 1; k >= 0 && k >= way.size() - 3; k -= 2) {
        Arrival end = way.get(k);
        jobs.add(reaches -> reaches.from(end.origin()).near(end));
      }
    }
    crew.run(jobs).forEach(flood::witness);
  }

  /** The highest gate; infinite if there is none. */
  private double highestPass() {
    return sources.stream()
        .flatMap(
            source ->
                source.tracks().stream()
                    .map(
                        track ->
                            source.origin().height() + track.values()[track.values().length - 1]))
        .max(Double::compare)
        .orElse(Double.POSITIVE_INFINITY);
  }

  /** A value of W on the scale of the field, and rather below it. */
  private double floor(Mesh mesh, Stop stop) {
    Origin first = sources.get(0).origin();
    double floor = stop.level();
    if (stop.atBoundary() || Double.isInfinite(floor)) {
      for (int a = 0; a < mesh.dimension(); a++) {
        floor = Math.min(floor, Math.pow(mesh.box().width(a) / first.deviation(axes, a), 2) / 32);
      }
      floor = Math.min(floor, highestPass());
    }
    return floor;
  }

  /** A warning of the nodes that should have a value and have none. */
  private List<String> missing(Nodes nodes, Flood flood, Mesh mesh) {
    List<double[]> missing = new ArrayList<>();
    for (Nodes.Node node : nodes.all()) {
      if (node.state == Nodes.State.FAILED) {
        for (Cell cell : flood.root().leaves(node.at, node.at)) {
          Jet near = cell.patch == null ? null : cell.patch.nearest(node.at);
          if (near != null && Math.max(near.value(), near.predict(node.at)) < flood.level()) {
            double[] y = new double[node.at.length];
            Arrays.setAll(y, a -> mesh.coordinate(a, node.at[a]));
            missing.add(y);
            break;
          }
        }
      }
    }
    return missing.isEmpty()
        ? List.of()
        : List.of(
            "No path converged to "
                + missing.size()
                + " nodes, such as "
                + Numbers.point(axes.names(), missing.get(0))
                + ". The stack is NaN there and behind them. If that matters, check that the"
                + " model is smooth there and that noise can take it there.");
  }

  private Source source(Arrival arrival) {
    return sources.stream()
        .filter(s -> s.origin().equals(arrival.origin()))
        .findFirst()
        .orElseThrow();
  }
}
