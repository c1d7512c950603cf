package org.quasipotential.analysis;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.quasipotential.dynamics.Attractors;
import org.quasipotential.mesh.Field;
import org.quasipotential.mesh.Mesh;
import org.quasipotential.model.Box;
import org.quasipotential.solver.Method;
import org.quasipotential.solver.Reason;
import org.quasipotential.solver.Solution;
import org.quasipotential.solver.Stop;
import org.quasipotential.support.InputException;
import org.quasipotential.support.Portion;
import org.quasipotential.support.Progress;

/**
 * One run of {@link Escape#solve}: frames the exits, solves, and solves again if the field shows
 * that the frame fell short.
 */
final class EscapeRun {
  private static final int MOST_RETRIES = 3;

  /** The share of the time that goes to choosing the mesh. */
  private static final double FRAMING = 0.1;

  private final Escape.Request request;
  private final double height;
  private final Progress progress;
  private final Chart chart;
  private final @Nullable Box given;
  private Skeleton skeleton;

  EscapeRun(Skeleton skeleton, Escape.Request request, double height, Progress progress) {
    this.skeleton = skeleton;
    this.request = request;
    this.height = height;
    this.progress = progress;
    for (double[] probe : request.probes()) {
      Paths.requireFit(skeleton.axes().names(), probe);
    }
    given = request.box(skeleton.model(), skeleton.axes());

    chart =
        Marched.suits(skeleton) ? new Marched(skeleton, request) : new Projected(skeleton, request);
  }

  Escape run() {
    Chart.Frame frame = frame();
    Mesh mesh = frame.mesh();
    double level = frame.level();
    Progress solving = new Portion(progress, FRAMING, 1);
    if (!skeleton.isJoined()) {
      skeleton =
          chart.joined(skeleton, mesh.box(), Portion.held(solving, "Looking for further exits"));
      requireJoined();
    }
    for (int retry = 0; ; retry++) {
      Predicate<Chart.Sheet> unfit =
          given != null || retry == MOST_RETRIES ? null : this::isCramped;
      Chart.Sheet sheet = chart.solve(skeleton, mesh, stop(level), unfit, solving);
      skeleton = sheet.skeleton();
      Faces faces = faces(sheet);
      Box box = given != null ? given : grown(sheet, faces, mesh.box());
      boolean shortfall = fellShort(sheet);
      if (retry == MOST_RETRIES || !(shortfall || !box.equals(mesh.box()))) {
        return finished(sheet, faces);
      }
      solving.step(shortfall ? "Raising the level" : "Growing the box", 0);
      level *= shortfall ? 1.2 + 0.3 * retry : 1;
      mesh =
          request.nodes().apply(box.dimension()) != null
              ? new Mesh(box, mesh.nodes())
              : Resolution.extended(mesh, box);
    }
  }

  private Faces faces(Chart.Sheet sheet) {
    return new Faces(sheet.solution().field(), chart, skeleton.axes());
  }

  private boolean isCramped(Chart.Sheet sheet) {
    Box box = sheet.solution().field().mesh().box();
    return !grown(sheet, faces(sheet), box).equals(box);
  }

  /** A chosen box, pushed out where the field shows that it cuts into a well. */
  private Box grown(Chart.Sheet sheet, Faces faces, Box box) {
    return faces.grown(shown(sheet), held(sheet.skeleton(), box), sheet.inBasin());
  }

  private Chart.Frame frame() {
    Stop stop = request.stop();
    if (given != null && (stop != null || skeleton.size() > 1)) {
      return new Chart.Frame(chart.mesh(given), Double.POSITIVE_INFINITY);
    }
    double level = stop == null ? Double.POSITIVE_INFINITY : stop.level();
    return chart.frame(given, level, new Portion(progress, 0, FRAMING));
  }

  /** Unless a stop was given, the front goes a little above the exits, as the mesh is inexact. */
  private Stop stop(double level) {

    double top =
        height
            + IntStream.range(0, skeleton.size()).mapToDouble(skeleton::height).max().orElseThrow();
    Stop stop = request.stop();
    if (stop != null) {
      return new Stop(stop.atBoundary(), Math.min(top, stop.level()));
    } else if (skeleton.size() > 1) {
      return Stop.at(Math.min(top, 1.1 * skeleton.highestPass()));
    }
    return Stop.at(Math.min(top, (request.method() == Method.CLASSIC ? 1.08 : 1.04) * level));
  }

  /** The points that a chosen box holds, unless a level was asked for. */
  private List<double[]> held(Skeleton known, Box box) {
    Stop stop = request.stop();
    return stop != null && Double.isFinite(stop.level())
        ? List.of()
        : known.landmarks().stream().map(y -> known.axes().wrapped(y, box)).toList();
  }

  /** The level below which the field should keep off the faces of a chosen box. */
  private double shown(Chart.Sheet sheet) {
    Field field = sheet.solution().field();
    Stop stop = request.stop();
    Skeleton known = sheet.skeleton();
    double level = known.crux().map(way -> Advice.level(known, way)).orElse(0.0);
    for (double[] probe : request.probes()) {
      level = field.valueAt(probe) > level ? field.valueAt(probe) : level;
    }
    return Advice.SURELY_BELOW
        * (stop != null && Double.isFinite(stop.level()) ? stop.level() : level);
  }

  /** Whether a chosen stop has left out the first exit or a probe that the box holds. */
  private boolean fellShort(Chart.Sheet sheet) {
    Solution solution = sheet.solution();
    if (request.stop() != null
        || skeleton.size() > 1
        || solution.reason() != Reason.LEVEL
        || solution.level() >= height) {
      return false;
    }
    Field field = solution.field();
    Box box = field.mesh().box();
    Exit exit = skeleton.crux().map(Way::exit).orElse(null);
    if (exit != null
        && box.contains(skeleton.axes().wrapped(exit.point(), box))
        && !(exit.meshValue() < solution.level())) {
      return true;
    }
    return request.probes().stream()
        .anyMatch(x -> box.contains(x) && !(field.valueAt(x) < solution.level()));
  }

  private Escape finished(Chart.Sheet sheet, Faces faces) {
    Solution solution = sheet.solution();
    Remarks remarks = new Remarks();
    skeleton.axes().notes().forEach(remarks::note);
    remarks.add(skeleton.remarks());
    remarks.add(sheet.remarks());
    new Advice(skeleton, request, solution, faces, given != null, remarks).give();
    boolean atExit =
        request.stop() == null
            && skeleton.crux().filter(way -> !Double.isNaN(way.exit().meshValue())).isPresent()
            && (skeleton.size() == 1 || solution.reason() != Reason.FULL);
    return new Escape(
        skeleton, solution, sheet.basins(), atExit ? "exit" : solution.reason().word(), remarks);
  }

  private void requireJoined() {
    for (int from = 0; from < skeleton.size(); from++) {
      for (int to = 0; to < skeleton.size(); to++) {
        if (Double.isInfinite(skeleton.action(from, to))) {
          throw new InputException(
              "No path was found from "
                  + name(from)
                  + " to "
                  + name(to)
                  + ", so their heights cannot be compared. Look for a place between them where the"
                  + " noise vanishes, or solve from each on its own.");
        }
      }
    }
  }

  private String name(int index) {
    return Attractors.describe(skeleton.model(), skeleton.attractors().get(index));
  }
}
