package org.quasipotential.analysis.projection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.quasipotential.action.Network;
import org.quasipotential.action.Track;
import org.quasipotential.action.reach.Arrival;
import org.quasipotential.action.reach.Origin;
import org.quasipotential.mesh.Field;
import org.quasipotential.mesh.Mesh;
import org.quasipotential.model.Box;
import org.quasipotential.model.Model;
import org.quasipotential.numerics.Matrices;
import org.quasipotential.solver.Reason;
import org.quasipotential.solver.Solution;
import org.quasipotential.solver.Stop;
import org.quasipotential.support.InputException;
import org.quasipotential.support.Numbers;
import org.quasipotential.support.Progress;

/** The work on one mesh: it is seeded, flooded roughly, scouted, and flooded ever more finely. */
final class Campaign implements AutoCloseable {
  static final String STAGE = "Landscape";

  /**
   * One flood.
   *
   * @param error what is allowed, as a share of the highest W
   * @param cells the most cells along an axis
   * @param done the share of the whole work at its end
   */
  private record Goal(double error, int cells, double done) {}

  private static final Goal ROUGH = new Goal(5e-3, 32, 0.2);
  private static final Goal FAIR = new Goal(5e-4, 128, 0.45);
  private static final Goal FINE = new Goal(4e-5, Mesh.MAX_NODES, 0.98);

  /** The operations, and the bytes of paths, after which only very rough cells are halved. */
  private static final double WORK = 6e10;

  private static final long MEMORY = 300L << 20;

  private final long start = System.nanoTime();
  private final Model model;
  private final Axes axes;
  private final List<Source> sources;
  private final Mesh mesh;
  private final Stop stop;
  private final Progress progress;
  private final Crew crew;
  private final Nodes nodes;
  private final Flood flood;

  /** The highest W that has been covered; 0 at first. */
  private double top;

  private double done;

  Campaign(
      Network network,
      Axes axes,
      List<Source> sources,
      Mesh mesh,
      Stop stop,
      int threads,
      Progress progress) {
    model = network.model();
    this.axes = axes;
    this.sources = sources;
    this.mesh = mesh;
    this.stop = stop;
    this.progress = progress;
    crew =
        new Crew(sources.stream().map(Source::origin).toList(), axes, floor(), threads, progress);
    nodes = new Nodes(mesh, axes, new Feasibility(model, axes, network.atlas().scale()));
    flood = new Flood(mesh, axes, stop, crew, nodes);
  }

  /** Covers the mesh roughly, for a tenth or so of the work. */
  Harvest sketch() {
    begin();
    return new Harvest(mesh, flood);
  }

  /** Goes on from the sketch, as finely as the budget allows. */
  Harvest cover() {
    explore();
    cover(FAIR);
    // A last flood that the budget would cut short would leave the largest error as it is.
    cover(3 * crew.work() < budget() ? FINE : new Goal(FAIR.error, FINE.cells, FINE.done));
    return new Harvest(mesh, flood);
  }

  /** The field of what was covered, with its error. */
  Solution solution(Harvest covered) {
    Field field = covered.field(sources.get(0).origin().height());
    if (field.count() == 0) {
      throw new InputException(
          "No node of the mesh lies below the level at which the landscape stops."
              + " Give a box about the attractor, a finer mesh or a higher level.");
    }
    double ofCells = 1.5 * Math.max(covered.estimate(), covered.measure(crew));
    double ofPaths = Crew.ACCURACY * Math.max(crew.floor(), field.max());
    boolean met = stop.atBoundary() && flood.boxLevel() <= stop.level();
    boolean full = Double.isInfinite(flood.level());
    return new Solution(
        field,
        0,
        met ? Reason.BOUNDARY : full ? Reason.FULL : Reason.LEVEL,
        full ? field.max() : flood.level(),
        flood.boxLevel() <= flood.level() ? flood.boxLevel() : Double.POSITIVE_INFINITY,
        Double.POSITIVE_INFINITY,
        Math.max(ofCells, nodes.doubt(flood.level())) + ofPaths,
        (System.nanoTime() - start) / 1e9,
        missing());
  }

  /** The least of the paths to y from those that end nearest in a rough cover. */
  Optional<Arrival> arrival(double[] y) {
    begin();
    explore();
    cover(new Goal(ROUGH.error, ROUGH.cells, 1));
    double[] inBox = axes.wrapped(y, mesh.box());
    double[] place = new double[y.length];
    Arrays.setAll(place, a -> mesh.index(a, inBox[a]));
    List<Jet> known = new ArrayList<>();
    nodes.all().stream().map(node -> node.best).filter(Objects::nonNull).forEach(known::add);
    flood.root().leaves(place, place).forEach(cell -> known.addAll(cell.witnesses));
    double[] sizes = Arrays.stream(mesh.nodes()).asDoubleStream().toArray();
    List<Crew.Job<Arrival>> jobs =
        known.stream()
            .sorted(Comparator.comparingDouble(jet -> Matrices.distance(jet.at(), place, sizes)))
            .limit(4L << y.length)
            .map(jet -> Crew.arrive(jet.arrival(), jet.target(nodes.end(place), mesh)))
            .toList();
    return crew.run(jobs).stream().min(Comparator.comparingDouble(Arrival::value));
  }

  /** A path in the model's variables. */
  Track track(Arrival arrival) {
    return crew.<Track>run(List.of(reaches -> reaches.from(arrival.origin()).track(arrival)))
        .get(0);
  }

  @Override
  public void close() {
    crew.close();
  }

  private void begin() {
    seed();
    cover(ROUGH);
  }

  /** In {@link Crew#work}'s unit. Three axes get more. */
  private double budget() {
    double n = model.dimension();
    return (mesh.dimension() == 3 ? 3 : 1) * WORK / (50 * n * n * n + 500 * n * n + 25000);
  }

  private void cover(Goal goal) {
    double height = top > 0 ? top : Math.min(flood.level(), 2 * crew.floor());
    double from = done;
    flood.cover(
        goal.error,
        Math.min(top, 2 * highestPass()),
        goal.cells,
        () -> crew.work() > (goal.equals(FINE) ? 1 : 2) * budget() || nodes.bytes() > MEMORY,
        front -> {
          done = Math.max(done, from + (goal.done - from) * Math.min(1, front / height));
          progress.step(STAGE, done);
        });
    done = Math.max(done, goal.done);
    double highest = Math.min(flood.level(), nodes.highest());
    top = highest > 0 ? highest : crew.floor();
  }

  /** Gives the flood the paths that are known. If none ends in its box, one is led there. */
  private void seed() {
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

  /** Gives the flood the paths of scouts, each let down to the least for its own coordinates. */
  private void explore() {
    double level = Math.min(top, 4 * highestPass());
    List<Crew.Job<List<Arrival>>> scouts = new ArrayList<>();
    for (Source source : sources) {
      if (source.origin().set().stable() && source.origin().height() < level) {
        scouts.addAll(Scouts.ofAxes(source, axes, level));
        scouts.addAll(Scouts.ofHidden(source, model, axes, level));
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
  private double floor() {
    Origin first = sources.get(0).origin();
    double[] across = new double[mesh.dimension()];
    Arrays.setAll(across, a -> Math.pow(mesh.box().width(a) / first.deviation(axes, a), 2) / 2);
    Arrays.sort(across);
    return stop.atBoundary() || Double.isInfinite(stop.level())
        ? Math.min(stop.level(), Math.min(across[0] / 16, highestPass()))
        : Math.min(stop.level(), across[across.length - 1]);
  }

  /** A warning of the nodes that should have a value and have none. */
  private List<String> missing() {
    List<double[]> missing = new ArrayList<>();
    for (Nodes.Node node : nodes.all()) {
      if (node.state == Nodes.State.FAILED) {
        for (Cell cell : flood.root().leaves(node.at, node.at)) {
          if (cell.patch != null && cell.patch.expects(node.at, flood.level())) {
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
}
