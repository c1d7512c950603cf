package org.quasipotential.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.quasipotential.dynamics.Attractor;
import org.quasipotential.dynamics.Attractors;
import org.quasipotential.dynamics.Invariant;
import org.quasipotential.mesh.Field;
import org.quasipotential.mesh.Mesh;
import org.quasipotential.model.Box;
import org.quasipotential.model.Model;
import org.quasipotential.solver.Method;
import org.quasipotential.solver.Reason;
import org.quasipotential.solver.Settings;
import org.quasipotential.solver.Solution;
import org.quasipotential.solver.Stop;
import org.quasipotential.support.Portion;
import org.quasipotential.support.Progress;

/** Fields from the solver, which marches the model's own two or three variables. */
final class Marched implements Chart {
  /** How many nodes the front reaches on a chosen mesh, in 2D and in 3D. */
  private static final double[] NODES = {50_000, 250_000};

  /**
   * The share of its barrier by which a well may be misjudged in rough fields. Higher up their
   * errors grow, but the wells share those, as their paths run side by side.
   */
  private static final double DOUBT = 0.05;

  /** The share of the level by which a well may be cut off too early, and not be solved again. */
  private static final double NEGLIGIBLE = 1e-3;

  /** The share of the nodes that may keep a coarser mesh's value with no more than a note. */
  private static final double FEW = 1e-3;

  private final Skeleton skeleton;
  private final Escape.Request request;
  private final Model model;
  private final List<Attractor> attractors;

  Marched(Skeleton skeleton, Escape.Request request) {
    this.skeleton = skeleton;
    this.request = request;
    model = skeleton.model();
    attractors = skeleton.attractors().stream().map(set -> Attractors.of(model, set)).toList();
  }

  /** Whether the solver can take a skeleton. */
  static boolean suits(Skeleton skeleton) {
    return suits(
        skeleton.model(),
        skeleton.axes().names(),
        skeleton.attractors().stream().map(Invariant::point).toList());
  }

  /** Whether the solver can take a model about some attractors, on axes of these names. */
  static boolean suits(Model model, List<String> axes, List<double[]> attractors) {
    int n = model.dimension();
    return axes.equals(model.variables())
        && (n == 2 || n == 3)
        && model.hamiltonian().isQuadratic()
        && IntStream.range(0, n).allMatch(i -> model.space().period(i) == 0)
        && attractors.stream().allMatch(x -> Walls.isNoisy(model, x));
  }

  List<Attractor> attractors() {
    return attractors;
  }

  @Override
  public Mesh mesh(Box box) {
    int[] nodes = request.nodes().apply(box.dimension());
    return nodes != null
        ? new Mesh(box, nodes)
        : suited(Resolution.standard(model, attractors, box));
  }

  @Override
  public Frame frame(@Nullable Box given, double level, Progress progress) {
    Framing framing = new Framing(this, skeleton, request.probes(), progress);
    Framing.Outline outline =
        given != null
            ? framing.within(given)
            : Double.isFinite(level) ? framing.toLevel(level) : framing.toExit();
    Box box = outline.box();
    boolean fills =
        Double.isInfinite(outline.level())
            || Stop.FULL.equals(request.stop())
            || attractors.size() > 1;
    // In the plane, the free fall from an orbit sweeps whole areas, which a rough field can miss.
    boolean swept =
        box.dimension() == 2
            && skeleton.crux().filter(way -> way.exit().orbit() != null).isPresent();
    if (request.nodes().apply(box.dimension()) != null || fills || swept) {
      return new Frame(mesh(box), outline.level());
    }
    double count = NODES[box.dimension() - 2];
    return new Frame(
        suited(Resolution.fitted(box, outline.rough(), 1.05 * outline.roughLevel(), count)),
        outline.level());
  }

  /** The march alone does best on round level sets; the refinement also minds the noise. */
  private Mesh suited(Mesh mesh) {
    return request.method() == Method.CLASSIC
        ? mesh
        : Resolution.towardNoise(mesh, model, attractors.get(0).point());
  }

  /** What any attractor's surroundings allow. */
  @Override
  public Box clip(Box box) {
    List<double[]> corners = new ArrayList<>();
    for (Attractor attractor : attractors) {
      Box own = Walls.clip(model, box, attractor);
      corners.addAll(List.of(own.min(), own.max()));
    }
    return Boxes.around(corners, 0);
  }

  /** Whether the flow from a point ends on one of the attractors. */
  Predicate<double[]> basin(Box box, Progress progress) {
    return new Basin(skeleton.network(), skeleton.attractors(), box, progress)::contains;
  }

  /** The mesh for a first look at a box. */
  Mesh roughMesh(Box box) {
    return Resolution.coarse(model, attractors, box);
  }

  /** A quick field up to a level. */
  Field rough(Mesh mesh, double level, Progress progress) {
    return rough(skeleton, mesh, level, progress).joined(level);
  }

  private Wells rough(Skeleton heights, Mesh mesh, double level, Progress progress) {
    Settings settings = new Settings(Method.CLASSIC, 0, 0, Stop.at(level), request.threads());
    return Wells.solve(heights, attractors, mesh, w -> settings, progress);
  }

  @Override
  public Skeleton joined(Skeleton known, Box box, Progress progress) {
    Wells rough = rough(known, roughMesh(box), Double.POSITIVE_INFINITY, progress);
    return reviewed(known, rough, Stop.FULL, System.nanoTime(), progress).skeleton();
  }

  /** Of several wells, each is solved only where rough fields say that it can be the least. */
  @Override
  public Sheet solve(Skeleton known, Mesh mesh, Stop stop, Progress progress) {
    long start = System.nanoTime();
    if (attractors.size() == 1) {
      boolean free = request.nodes().apply(mesh.dimension()) == null && model.domain() == null;
      Wells wells = Wells.solve(known, attractors, mesh, w -> settings(stop, free), progress);
      return reviewed(known, wells, stop, start, progress);
    }
    Wells rough =
        rough(
            known,
            coarser(mesh, roughMesh(mesh.box())),
            Double.POSITIVE_INFINITY,
            Portion.held(progress, "Sharing out the box"));
    double onFaces =
        stop.atBoundary()
            ? Fields.leastOnFaces(rough.joined(stop.level()))
            : Double.POSITIVE_INFINITY;
    Settings all = settings(Stop.at(Math.min(stop.level(), 1.3 * onFaces)), false);
    double[] doubts = new double[attractors.size()];
    Arrays.setAll(doubts, w -> DOUBT * known.depth(w));
    for (int attempt = 1; ; attempt++) {
      Wells wells =
          Wells.solve(
              known,
              attractors,
              mesh,
              w -> all.within(new Territory(rough, w, doubts[w])),
              progress);
      Sheet sheet = reviewed(known, wells, stop, start, progress);
      Wells raised = wells.under(sheet.skeleton());
      double shortfall =
          IntStream.range(0, wells.size()).mapToDouble(raised::shortfall).max().orElseThrow();
      if (attempt == 3 || shortfall <= NEGLIGIBLE * sheet.solution().level()) {
        return sheet;
      }
      progress.step("Sharing out the box again", 0);
      Arrays.setAll(doubts, w -> 2 * doubts[w] + 3 * shortfall);
    }
  }

  private void tellOfUnsettled(List<double[]> nodes, Field field, Remarks remarks) {
    double[] lowest = nodes.stream().min(Comparator.comparingDouble(field::valueAt)).orElse(null);
    if (lowest == null) {
      return;
    }
    String text =
        "The refinement did not converge at "
            + (nodes.size() == 1 ? "one node, " : nodes.size() + " nodes, the lowest at ")
            + skeleton.name(lowest)
            + ". Values there are from a coarser mesh.";
    if (nodes.size() > FEW * (double) field.count()) {
      remarks.warn(text + " Try a finer mesh if they matter.");
    } else {
      remarks.note(text);
    }
  }

  private static Mesh coarser(Mesh one, Mesh other) {
    return one.size() < other.size() ? one : other;
  }

  private Settings settings(Stop stop, boolean mayCoarsen) {
    return new Settings(
        request.method(), request.k(), request.factoring(), stop, request.threads(), mayCoarsen);
  }

  /** The wells as one field, after each has been compared with its exits. */
  private Sheet reviewed(Skeleton known, Wells wells, Stop stop, long start, Progress progress) {
    double seconds = (System.nanoTime() - start) / 1e9;
    Remarks remarks = new Remarks();
    List<Way> ways = new ArrayList<>();
    double error = 0;
    for (int w = 0; w < attractors.size(); w++) {
      Solution own = wells.solution(w).orElse(null);
      if (own == null) {
        ways.addAll(known.ways(w));
        continue;
      }
      String from = known.from(w);
      // The solver judges a well by its own height, which may be nothing in the landscape.
      boolean slight =
          wells.size() > 1
              && own.reason() == Reason.FULL
              && own.error() < NEGLIGIBLE * (wells.height(w) + own.level()) / 10;
      own.warnings().stream()
          .map(text -> from + text)
          .forEach(slight ? remarks::note : remarks::warn);
      own.notes().forEach(remarks::note);
      Review review =
          new Review(
              known,
              w,
              attractors.get(w),
              own,
              remarks,
              Portion.held(progress, "Checking the exits"));
      ways.addAll(review.ways());
      error = Math.max(error, review.error());
    }
    Skeleton revised = known.with(ways);
    Wells raised = wells.under(revised);
    for (int w = 0; w < wells.size() && wells.size() > 1; w++) {
      error = Math.max(error, raised.shortfall(w));
    }
    Solution whole = raised.whole(stop, error, seconds);
    tellOfUnsettled(raised.unsettled(), whole.field(), remarks);
    return new Sheet(
        revised,
        whole,
        basin(wells.mesh().box(), progress),
        each -> new BasinMap(revised, whole.field()).withDepths(raised).label(each),
        remarks);
  }
}
