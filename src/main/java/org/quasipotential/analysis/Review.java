package org.quasipotential.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.quasipotential.action.Crossing;
import org.quasipotential.dynamics.Attractor;
import org.quasipotential.dynamics.Destination;
import org.quasipotential.dynamics.Invariant;
import org.quasipotential.mesh.Field;
import org.quasipotential.mesh.Mesh;
import org.quasipotential.solver.Solution;
import org.quasipotential.support.Numbers;
import org.quasipotential.support.Progress;

/**
 * Compares the exits from one attractor with its field. Paths have the digits, but a field sees all
 * routes at once, so it can show a cheaper one, or a way out that has no gate.
 */
final class Review {
  /** The mesh and the least action are expected to agree to this fraction. */
  private static final double AGREEMENT = 0.02;

  /** The front has left by no gate if it is outside the basin below this share of the first. */
  private static final double LEAK = 0.9;

  private final Skeleton skeleton;
  private final int index;
  private final Field field;
  private final Well well;
  private final Basin basin;
  private final Remarks remarks;
  private final List<Way> ways = new ArrayList<>();

  /** The solver's estimate, or 0 if it has none. */
  private final double fieldError;

  private double error;

  Review(
      Skeleton skeleton,
      int index,
      Attractor attractor,
      Solution solution,
      Remarks remarks,
      Progress progress) {
    this.skeleton = skeleton;
    this.index = index;
    this.remarks = remarks;
    field = solution.field();
    error = solution.error();
    fieldError = Double.isNaN(error) ? 0 : error;
    well = Well.in(field.mesh().box(), skeleton.model(), attractor);
    basin = new Basin(skeleton.network(), List.of(attractor.set()), field.mesh().box(), progress);
  }

  /**
   * Reviews the field of several wells, which shows what each exit costs but not by which path.
   * Returns false if it hints at a way out that the exits lack.
   */
  boolean agreesAsPart() {
    double height = skeleton.height(index);
    for (Way given : skeleton.ways(index)) {
      Way way = given.measured(field, height, skeleton.axes());
      if (isFirst(given)) {
        if (isLower(way.exit())) {
          return false;
        }
        compare(way.exit());
      } else if (isLower(way.exit())) {
        // Another well reaches this gate more cheaply.
        way = new Way(way.crossing(), way.exit().withMeshValue(Double.NaN));
      }
      ways.add(way);
    }
    double level = LEAK * skeleton.depth(index) - fieldError;
    Field hollow = Fields.hollow(field, well.attractor().point(), height, level);
    return ways.stream().allMatch(way -> way.known() && way.crossing() != null)
        && new Leak(well, basin, hollow).outside(level).isEmpty();
  }

  /** Reviews a field that rises from this well alone, and takes the cheaper ways that it shows. */
  void lookForWays() {
    Leak leak = new Leak(well, basin, field);
    for (Way way : skeleton.ways(index)) {
      Crossing crossing = way.crossing();
      double[] point = way.exit().point();
      ways.add(
          crossing != null
              ? checked(way, crossing)
              : isComputed(point) ? atBoundary(leak.before(point)) : way);
    }
    double first =
        ways.stream()
            .flatMapToDouble(way -> DoubleStream.of(way.exit().barrier(), way.exit().meshValue()))
            .filter(u -> u >= 0)
            .min()
            .orElse(Double.POSITIVE_INFINITY);
    // A field with no error estimate may be far too low, so its path must bear it out.
    leak.below(LEAK * first - fieldError)
        .map(this::atBoundary)
        .filter(
            way ->
                !Double.isNaN(error)
                    || Double.isInfinite(first)
                    || well.dynamics().action(way.exit().path().points()) < first)
        .ifPresent(ways::add);
    for (int other = 0; other < skeleton.size(); other++) {
      double[] point = skeleton.attractors().get(other).point();
      if (Double.isInfinite(skeleton.action(index, other))
          && isComputed(point)
          && !leadsTo(other + 1)) {
        Way way = atBoundary(leak.before(point));
        if (!leadsTo(way.exit().to())) {
          ways.add(way);
        }
      }
    }
    ways.stream()
        .filter(way -> way.crossing() == null)
        .forEach(way -> warnOfBoundary(way.exit().point()));
  }

  private boolean isComputed(double[] x) {
    return !Double.isNaN(field.valueAt(x));
  }

  private boolean leadsTo(int number) {
    return ways.stream().anyMatch(way -> way.known() && way.exit().to() == number);
  }

  /** The exits, with their mesh values. */
  List<Way> ways() {
    return ways;
  }

  /** The field's error, raised to cover its differences from the barriers; NaN if it has none. */
  double error() {
    return error;
  }

  private Way checked(Way given, Crossing crossing) {
    Way way = measured(skeleton.way(crossing));
    boolean first = isFirst(given);
    if (!way.known()
        || (first
            && isLower(way.exit())
            && ways.stream().noneMatch(other -> other.hasEndsOf(crossing)))) {
      way = retried(way, crossing);
      way = way.known() ? way : given;
    }
    if (first) {
      compare(way.exit());
    }
    return way;
  }

  /** Whether none of the ways so far is clearly lower. */
  private boolean isFirst(Way way) {
    return ways.stream()
        .noneMatch(other -> (1 + AGREEMENT) * other.exit().barrier() < way.exit().barrier());
  }

  private void compare(Exit exit) {
    double excess = exit.meshValue() - exit.barrier();
    if (!Double.isNaN(excess) && isInside(exit.path())) {
      error = Math.max(error, Math.abs(excess));
      if (isLower(exit)) {
        warn(
            difference(skeleton, exit)
                + "Either the mesh is too coarse or a cheaper path was missed; try a finer mesh.");
      } else if (excess > AGREEMENT * Math.max(exit.barrier(), field.max() / 2)) {
        warn(difference(skeleton, exit) + "The field is too high there; use a finer mesh.");
      }
    }
  }

  /** Whether the mesh is lower than the path by more than the field's error can account for. */
  private boolean isLower(Exit exit) {
    return exit.barrier() - exit.meshValue()
        > Math.max(
            AGREEMENT * exit.barrier(), Double.isNaN(error) ? 1e-3 * field.max() : fieldError);
  }

  private boolean isInside(Path path) {
    Mesh mesh = field.mesh();
    return Arrays.stream(path.points()).allMatch(x -> Fields.cellsOutside(mesh, x) <= 1);
  }

  private Way measured(Way way) {
    return way.measured(field, 0, skeleton.axes());
  }

  /** The way again, from the path that the field traces to its gate. */
  private Way retried(Way way, Crossing crossing) {
    double[] gate =
        way.gate().stream()
            .filter(this::isComputed)
            .min(Comparator.comparingDouble(field::valueAt))
            .orElse(null);
    if (gate == null) {
      return way;
    }
    Path traced = Paths.traced(well, field, gate);
    Optional<Crossing> better =
        skeleton
            .network()
            .retry(crossing, traced.points())
            .filter(again -> again.known() && !(again.barrier() >= crossing.barrier()));
    if (better.isPresent() || way.known()) {
      return better.map(skeleton::way).map(this::measured).orElse(way);
    }
    double value = Fields.cautious(field, gate);
    if (!(value > fieldError)) {
      return way;
    }
    Exit exit = way.exit();
    warn(
        "No path of least action was found to "
            + name(skeleton, exit)
            + ", so its barrier is the mesh's value. Check it on a finer mesh.");
    return new Way(
        crossing, Exits.onMesh(skeleton.model(), exit, traced, value, meshError(gate, value)));
  }

  /** The exit at a point of the basin's boundary that is on no gate. */
  private Way atBoundary(double[] point) {
    double value = Fields.cautious(field, point);
    Destination fall = basin.fall(point);
    Invariant end = fall.set();
    int to = 0;
    for (int w = 0; w < skeleton.size() && end != null; w++) {
      to =
          skeleton.attractors().get(w).distance(end.point(), well.dynamics().scale()) < 1e-3
              ? w + 1
              : to;
    }
    Exit exit =
        Exits.atBoundary(
            skeleton.model(),
            Paths.traced(well, field, point),
            value,
            meshError(point, value),
            fall);
    return new Way(null, exit.between(index + 1, to));
  }

  private void warnOfBoundary(double[] point) {
    warn(
        "The front left the basin at "
            + skeleton.name(point)
            + ", where no saddle or periodic orbit is known, so that barrier is only the mesh's value. "
            + (Fields.isOnFace(field.mesh(), point)
                ? "The exit may lie beyond that face of the box."
                : "Check it on a finer mesh."));
  }

  /** The field's own error or else 5%, and how much U changes within a cell of the point. */
  private double meshError(double[] point, double value) {
    double lowest = Fields.lowestNear(field, point, 1).map(field::valueAt).orElse(value);
    return (Double.isNaN(error) ? 0.05 * value : fieldError) + Math.abs(value - lowest);
  }

  static String difference(Skeleton skeleton, Exit exit) {
    return "At "
        + name(skeleton, exit)
        + " the mesh has U = "
        + Numbers.format(exit.meshValue(), 5)
        + " but the path of least action costs "
        + Numbers.format(exit.barrier(), 5)
        + ". ";
  }

  private static String name(Skeleton skeleton, Exit exit) {
    return "the " + exit.kind().replace('-', ' ') + " at " + skeleton.name(exit.point());
  }

  private void warn(String text) {
    remarks.warn(skeleton.from(index) + text);
  }
}
