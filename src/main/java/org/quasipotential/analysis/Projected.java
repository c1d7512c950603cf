package org.quasipotential.analysis;

import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quasipotential.analysis.projection.Axes;
import org.quasipotential.analysis.projection.Projection;
import org.quasipotential.dynamics.Attractors;
import org.quasipotential.dynamics.Invariant;
import org.quasipotential.mesh.Field;
import org.quasipotential.mesh.Mesh;
import org.quasipotential.model.Box;
import org.quasipotential.model.Model;
import org.quasipotential.solver.Solution;
import org.quasipotential.solver.Stop;
import org.quasipotential.support.Numbers;
import org.quasipotential.support.Portion;
import org.quasipotential.support.Progress;

/** Fields from least-action paths to the nodes, for any model on any axes. */
final class Projected implements Chart {
  /** The mesh and the least action are expected to agree to this fraction. */
  private static final double AGREEMENT = 0.02;

  /** A log axis ends so many decades below the attractors, the paths and the probes. */
  private static final double DECADES = 2;

  /** The most decades of margin above what a box holds, where U rises exponentially. */
  private static final double LOG_MARGIN = 0.15;

  /** The extent of a level is rough and a second solve is dear, so a box is sized for more. */
  private static final double SURPLUS = 1.15;

  private final Skeleton skeleton;
  private final Escape.Request request;
  private final Axes axes;

  Projected(Skeleton skeleton, Escape.Request request) {
    this.skeleton = skeleton;
    this.request = request;
    axes = skeleton.axes();
  }

  /** The projection of a skeleton's attractors at their heights. */
  static Projection projection(Skeleton skeleton, int threads, Progress progress) {
    double[] heights =
        skeleton.network().atlas().attractors().stream()
            .mapToInt(skeleton.attractors()::indexOf)
            .mapToDouble(w -> w < 0 ? Double.POSITIVE_INFINITY : skeleton.height(w))
            .toArray();
    return Projection.of(skeleton.network(), skeleton.axes(), heights, threads, progress);
  }

  @Override
  public Mesh mesh(Box box) {
    int[] nodes = request.nodes().apply(box.dimension());
    return nodes != null ? new Mesh(box, nodes) : projection(skeleton, 1, Progress.NONE).mesh(box);
  }

  /** How high a probe lies is not known beforehand, so with probes the box is filled. */
  @Override
  public Frame frame(@Nullable Box given, double level, Progress progress) {
    double exit = skeleton.crux().map(skeleton::pass).orElse(Double.POSITIVE_INFINITY);
    double top =
        Double.isFinite(level)
            ? level
            : Double.isFinite(exit) || given != null ? exit : nonlinear();
    Box box =
        given != null
            ? given
            : chosen(
                SURPLUS * top, Double.isFinite(level) ? List.of() : skeleton.landmarks(), progress);
    return new Frame(mesh(box), request.probes().isEmpty() ? top : Double.POSITIVE_INFINITY);
  }

  private double nonlinear() {
    Model model = skeleton.model();
    return Math.pow(
        new Neighbourhood(model, Attractors.of(model, skeleton.attractors().get(0))).showRadius(),
        2);
  }

  private Box chosen(double level, List<double[]> landmarks, Progress progress) {
    Box extent =
        projection(skeleton, request.threads(), Portion.held(progress, "Choosing the box"))
            .extent(level);
    List<double[]> points = new ArrayList<>(List.of(extent.min(), extent.max()));
    Stream.concat(landmarks.stream(), request.probes().stream())
        .forEach(y -> points.add(axes.wrapped(y, extent)));
    Box box = Boxes.rounded(Boxes.around(points, Faces.MARGIN));
    double[] min = box.min();
    double[] max = box.max();
    for (int a = 0; a < min.length; a++) {
      if (axes.isLog(a)) {
        double[][] bounds = Boxes.bounds(points);
        double width = bounds[1][a] - Math.max(bounds[0][a], floor(a));
        max[a] =
            Boxes.rounded(
                bounds[1][a] + Math.min(LOG_MARGIN, Faces.MARGIN * width),
                Math.min(2, width),
                RoundingMode.CEILING);
      } else if (axes.period(a) > 0) {
        min[a] += (box.width(a) - axes.period(a)) / 2;
        max[a] = min[a] + axes.period(a);
      }
    }
    return clip(new Box(min, max));
  }

  @Override
  public Box clip(Box box) {
    double[] min = box.min();
    for (int a = 0; a < min.length; a++) {
      min[a] = axes.isLog(a) && floor(a) < box.max(a) ? Math.max(min[a], floor(a)) : min[a];
    }
    return axes.clip(new Box(min, box.max()));
  }

  /** Where a log axis ends. U may stay finite as an amount tends to 0, so no level bounds it. */
  private double floor(int axis) {
    double least =
        Stream.concat(skeleton.landmarks().stream(), request.probes().stream())
            .mapToDouble(y -> y[axis])
            .min()
            .orElseThrow();
    return Math.floor(10 * (least - DECADES)) / 10;
  }

  @Override
  public Skeleton joined(Skeleton known, Box box, Progress progress) {
    return known;
  }

  @Override
  public Sheet solve(
      Skeleton known, Mesh mesh, Stop stop, @Nullable Predicate<Sheet> unfit, Progress progress) {
    Projection projection = projection(known, request.threads(), progress);
    Predicate<Solution> early =
        unfit == null ? null : rough -> unfit.test(sheet(known, projection, rough, stop));
    return sheet(known, projection, projection.solve(mesh, stop, early), stop);
  }

  private Sheet sheet(Skeleton known, Projection projection, Solution own, Stop stop) {
    Field field = own.field();
    Remarks remarks = new Remarks();
    own.warnings().forEach(remarks::warn);
    List<Way> ways =
        known.ways().stream()
            .map(way -> way.measured(field, known.height(way.exit().from() - 1), axes))
            .toList();
    double error = own.error();
    double leaving = Double.POSITIVE_INFINITY;
    for (Way way : ways) {
      Exit exit = way.exit();
      leaving = exit.to() == 0 && known.pass(way) < leaving ? known.pass(way) : leaving;
      // Another state with the same coordinates may be lower than a gate, but W cannot be higher.
      double excess = exit.meshValue() - exit.barrier();
      error = excess > error ? excess : error;
      if (excess > AGREEMENT * Math.max(exit.barrier(), field.max() / 2)) {
        remarks.warn(
            known.from(exit.from() - 1)
                + Review.difference(known, exit)
                + "The field is too high there; use a finer mesh.");
      }
    }
    if (own.error() > AGREEMENT / 2 * own.level()) {
      remarks.warn(
          "The field may be wrong in places by about "
              + Numbers.format(own.error(), 2)
              + ". To leave out the heights, where that is likeliest, "
              + (stop.equals(Stop.FULL)
                  ? "set stop to exit or to a level."
                  : "give a smaller domain or a lower stop."));
    }
    // The paths are not held to the box, so it need grow only if it cuts deep into a well.
    double inside = Math.min(Advice.SURELY_BELOW * leaving, own.level() / 2);
    Solution whole =
        new Solution(
            field,
            own.k(),
            own.reason(),
            own.level(),
            own.boxLevel(),
            own.confinedLevel(),
            error + known.heightError(),
            own.seconds(),
            List.of());
    Function<Progress, Field> basins =
        each ->
            BasinMap.suits(known)
                ? new BasinMap(known, field).label(request.threads(), each)
                : numbered(projection.owners());
    return new Sheet(known.with(ways), whole, y -> field.valueAt(y) < inside, basins, remarks);
  }

  /** With the skeleton's numbers for the atlas's. */
  private Field numbered(Field owners) {
    List<Invariant> all = skeleton.network().atlas().attractors();
    int[] numbers = all.stream().mapToInt(set -> skeleton.attractors().indexOf(set) + 1).toArray();
    Field.Builder builder = Field.builder(owners.mesh());
    owners.forEach(
        (i, j, k, owner) -> builder.set(i, j, k, owner < 1 ? 0 : numbers[(int) owner - 1]));
    return builder.build();
  }
}
