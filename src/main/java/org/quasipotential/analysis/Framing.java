package org.quasipotential.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.quasipotential.dynamics.Invariant;
import org.quasipotential.dynamics.Orbit;
import org.quasipotential.mesh.Field;
import org.quasipotential.mesh.Mesh;
import org.quasipotential.model.Box;
import org.quasipotential.support.InputException;
import org.quasipotential.support.Portion;
import org.quasipotential.support.Progress;

/**
 * Sizes a box from the paths. They do not show how far the wells reach to the sides, so rough
 * fields then grow the box where their front meets it, and trim it where it is empty.
 */
final class Framing {
  private static final int ROUNDS = 12;

  /** Rough fields go this much higher than the level in question, since they are inexact. */
  private static final double HEADROOM = 1.4;

  /** The share of an exit's height below which a node is surely not behind it. */
  private static final double BEFORE_EXIT = 0.93;

  /** A rough value below this share of the least action is put down to the mesh. */
  private static final double TRUSTED = 0.85;

  /** With no exit to show, a box may be this many times as wide as the linearisation suggests. */
  private static final double SPRAWL = 4;

  /** The first box around a cycle is already much wider than the well. */
  private static final double SPRAWL_OF_CYCLE = 2;

  /**
   * What the rough fields have shown.
   *
   * @param rough the last of them
   * @param roughLevel the level, as that field has it
   * @param level that of the exit and the probes, or else the one that the box holds
   */
  record Outline(Box box, Field rough, double roughLevel, double level) {}

  private final Marched chart;
  private final Skeleton skeleton;
  private final Progress progress;
  private final List<Neighbourhood> wells;
  private final List<double[]> probes;
  private final List<double[]> landmarks;

  Framing(Marched chart, Skeleton skeleton, List<double[]> probes, Progress progress) {
    this.chart = chart;
    this.skeleton = skeleton;
    this.probes = probes;
    this.progress = Portion.held(progress, "Choosing the box");
    wells =
        chart.attractors().stream().map(each -> new Neighbourhood(skeleton.model(), each)).toList();
    landmarks = new ArrayList<>(probes);
    landmarks.addAll(skeleton.landmarks());
  }

  /** Finds how high a field in a given box must go to reach the exit and the probes. */
  Outline within(Box box) {
    List<List<double[]>> goals = goals();
    goals.removeIf(goal -> goal.stream().noneMatch(box::contains));
    double level = skeleton.crux().map(skeleton::pass).orElse(Double.POSITIVE_INFINITY);
    Mesh mesh = chart.roughMesh(box);
    Field rough = chart.rough(mesh, HEADROOM * level, progress);
    if (Double.isFinite(level) && Double.isInfinite(height(rough, goals))) {
      rough = chart.rough(mesh, Double.POSITIVE_INFINITY, progress);
    }
    return outline(box, rough, goals, level);
  }

  /** Chooses a box for the field up to a level. */
  Outline toLevel(double level) {
    List<double[]> held = new ArrayList<>(probes);
    chart.attractors().forEach(each -> held.addAll(Arrays.asList(each.points())));
    return grow(first(level, held), level, List.of(), held);
  }

  /**
   * Chooses a box for the exits or, if there is none, for the drift's nonlinear range. Where U
   * flattens out, that range's level lies so far off that no mesh would resolve the well, so the
   * level is then lowered to what the first box holds.
   */
  Outline toExit() {
    double level =
        skeleton.crux().map(skeleton::pass).orElseGet(() -> Math.pow(wells.get(0).showRadius(), 2));
    List<List<double[]>> goals = goals();
    if (skeleton.crux().isEmpty()) {
      goals.forEach(landmarks::addAll);
    }
    Field first = first(level, landmarks);
    Outline outline = grow(first, level, goals, landmarks);
    Box start = first.mesh().box();
    double most = skeleton.attractors().get(0) instanceof Orbit ? SPRAWL_OF_CYCLE : SPRAWL;
    if (!goals.isEmpty()
        || IntStream.range(0, start.dimension())
            .allMatch(a -> outline.box().width(a) <= most * start.width(a))) {
      return outline;
    }
    Faces faces = new Faces(first, chart, skeleton.axes());
    return toLevel(
        BEFORE_EXIT
            * faces.below(level).stream()
                .filter(faces::isOpen)
                .mapToDouble(faces::least)
                .min()
                .orElse(level));
  }

  /**
   * The sets of which the field must reach a point each: the exit and the probes. Where no barrier
   * is known, any gate or other attractor stands for the exit.
   */
  private List<List<double[]>> goals() {
    List<double[]> exit = new ArrayList<>();
    skeleton.crux().map(List::of).orElse(skeleton.ways()).forEach(way -> exit.addAll(way.gate()));
    if (exit.isEmpty()) {
      Invariant home = skeleton.attractors().get(0);
      double[] scale = skeleton.network().atlas().scale();
      skeleton.network().atlas().attractors().stream()
          .filter(set -> !set.equals(home))
          .min(Comparator.comparingDouble(set -> set.distance(home.point(), scale)))
          .ifPresent(set -> exit.add(set.point()));
    }
    List<List<double[]>> goals = new ArrayList<>(List.of(exit));
    probes.forEach(probe -> goals.add(List.of(probe)));
    goals.removeIf(List::isEmpty);
    return goals;
  }

  /** The first rough field, on a smaller box if the front meets a place where the model ends. */
  private Field first(double level, List<double[]> held) {
    for (int attempt = 0; ; attempt++) {
      List<double[]> points = new ArrayList<>(held);
      for (int w = 0; w < wells.size(); w++) {
        double rise = Math.max(level - skeleton.height(w), 1e-6 * level);
        double radius = Math.min(Math.sqrt(rise), 2 * wells.get(w).showRadius());
        Box own = wells.get(w).box(Math.scalb(radius, -attempt));
        points.addAll(List.of(own.min(), own.max()));
      }
      Box box = chart.clip(Boxes.around(points, 2 * Faces.MARGIN / (1 + attempt)));
      try {
        return chart.rough(chart.roughMesh(box), HEADROOM * level, progress);
      } catch (InputException e) {
        if (attempt == 3) {
          throw e;
        }
      }
    }
  }

  /** Grows and trims the box until it holds the goals or, if there are none, the level. */
  private Outline grow(Field first, double level, List<List<double[]>> goals, List<double[]> held) {
    Field rough = first;
    double height = level;
    for (int round = 0; ; round++) {
      Box box = rough.mesh().box();
      List<List<double[]>> inside =
          goals.stream().filter(goal -> goal.stream().anyMatch(box::contains)).toList();
      Outline outline = outline(box, rough, inside, level);
      boolean reached = inside.isEmpty() || Double.isFinite(height(rough, inside));
      height = reached ? outline.roughLevel() : 2 * height;
      double clear = goals.isEmpty() || !probes.isEmpty() ? height : BEFORE_EXIT * height;
      Predicate<double[]> basin =
          skeleton.ways().isEmpty() || (goals.isEmpty() && round < 4)
              ? x -> true
              : chart.basin(box, progress);
      Box grown =
          reached ? new Faces(rough, chart, skeleton.axes()).grown(clear, held, basin) : box;
      List<double[]> points = new ArrayList<>(held);
      Box extent = Fields.extent(rough, clear);
      points.addAll(List.of(extent.min(), extent.max()));
      Box fitted = chart.clip(Boxes.rounded(Boxes.around(points, Faces.MARGIN)));
      boolean resolved =
          IntStream.range(0, box.dimension()).allMatch(a -> fitted.width(a) > 0.45 * box.width(a));
      if (round == ROUNDS || (reached && resolved && grown.equals(box))) {
        return new Outline(fitted, rough, outline.roughLevel(), outline.level());
      }
      Box next =
          reached && grown.equals(box)
              ? chart.clip(Boxes.around(List.of(fitted.min(), fitted.max()), Faces.MARGIN))
              : grown;
      try {
        rough = chart.rough(chart.roughMesh(next), HEADROOM * height, progress);
      } catch (InputException e) {
        return outline;
      }
    }
  }

  /**
   * A known barrier is the level, unless a probe lies higher. A mesh that steps over a narrow well
   * puts the exit far too low, and then the barrier counts for the rough field too.
   */
  private Outline outline(Box box, Field rough, List<List<double[]>> goals, double level) {
    double seen = height(rough, goals);
    if (goals.isEmpty() || Double.isInfinite(seen)) {
      return new Outline(box, rough, level, level);
    }
    double probed =
        height(rough, goals.stream().filter(goal -> probes.contains(goal.get(0))).toList());
    if (skeleton.crux().isEmpty() && probed < seen) {
      return new Outline(box, rough, seen, seen);
    }
    return new Outline(box, rough, seen < TRUSTED * level ? level : seen, Math.max(level, probed));
  }

  /** The level at which a field reaches all the goals; infinite if it has not. */
  private static double height(Field field, List<List<double[]>> goals) {
    double height = 0;
    for (List<double[]> goal : goals) {
      height =
          Math.max(
              height,
              goal.stream()
                  .mapToDouble(x -> Fields.cautious(field, x))
                  .filter(u -> u >= 0)
                  .min()
                  .orElse(Double.POSITIVE_INFINITY));
    }
    return height;
  }
}
