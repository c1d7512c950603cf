package org.quasipotential.analysis;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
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
import org.quasipotential.numerics.Matrices;
import org.quasipotential.solver.Method;
import org.quasipotential.solver.Settings;
import org.quasipotential.solver.Settings.Freedom;
import org.quasipotential.solver.Solution;
import org.quasipotential.solver.Solver;
import org.quasipotential.solver.Source;
import org.quasipotential.solver.Stop;
import org.quasipotential.support.Portion;
import org.quasipotential.support.Progress;

/** Fields from the solver, which marches the model's own two or three variables. */
final class Marched implements Chart {
  /** How many nodes the front reaches on a chosen mesh, in 2D and in 3D. */
  private static final double[] NODES = {50_000, 250_000};

  /** A well that is solved on its own goes up to this multiple of its highest barrier. */
  private static final double PAST_EXITS = 1.1;

  /** The share of the nodes that may keep a coarser mesh's value with no more than a note. */
  private static final double FEW = 1e-3;

  /** The share of a box's width by which paths on the coarsest mesh may leave it. */
  private static final double ROOM = 0.2;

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
        : Resolution.towardNoise(mesh, model, attractors);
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
    return solver(sources(skeleton), mesh, quick(level), progress).field();
  }

  private Settings quick(double level) {
    return new Settings(Method.CLASSIC, 0, 0, Stop.at(level), request.threads());
  }

  /** The heights are not yet known, so each well is solved on its own. */
  @Override
  public Skeleton joined(Skeleton known, Box box, Progress progress) {
    List<Way> ways = new ArrayList<>();
    for (int w = 0; w < known.size(); w++) {
      Settings settings = quick(Double.POSITIVE_INFINITY);
      ways.addAll(alone(known, w, roughMesh(box), settings, new Remarks(), progress).ways());
    }
    return known.with(ways);
  }

  @Override
  public Sheet solve(
      Skeleton known, Mesh mesh, Stop stop, @Nullable Predicate<Sheet> unfit, Progress progress) {
    Settings settings =
        new Settings(
            request.method(),
            request.k(),
            request.factoring(),
            stop,
            request.threads(),
            freedom(mesh.box(), stop));
    Sheet sheet = solve(known, mesh, settings, progress);
    Skeleton revised = sheet.skeleton();
    boolean moved =
        IntStream.range(0, known.size())
            .anyMatch(w -> Math.abs(revised.height(w) - known.height(w)) > known.heightError());
    return moved ? solve(revised, mesh, settings, progress) : sheet;
  }

  private Freedom freedom(Box box, Stop stop) {
    if (request.nodes().apply(box.dimension()) != null || model.domain() != null) {
      return Freedom.NONE;
    }
    Box wider = Boxes.around(List.of(box.min(), box.max()), ROOM);
    double[] widths = Fields.widths(wider);
    return Double.isFinite(stop.level())
            && skeleton.relevant().stream().anyMatch(way -> way.exit().orbit() != null)
            && Matrices.distance(Fields.widths(clip(wider)), widths, widths) < 1e-9
        ? Freedom.ROOM
        : Freedom.MESH;
  }

  /** The field of all wells, after each has been compared with its exits. */
  private Sheet solve(Skeleton known, Mesh mesh, Settings settings, Progress progress) {
    Solution solution = solver(sources(known), mesh, settings, progress);
    Field field = solution.field();
    Remarks remarks = new Remarks();
    solution.warnings().forEach(remarks::warn);
    solution.notes().forEach(remarks::note);
    tellOfUnsettled(solution.unsettled(), field, remarks);
    Progress checking = Portion.held(progress, "Checking the exits");
    List<Way> ways = new ArrayList<>();
    double error = solution.error();
    for (int w = 0; w < known.size(); w++) {
      Review review = new Review(known, w, attractors.get(w), solution, remarks, checking);
      if (known.size() == 1) {
        review.lookForWays();
      } else if (!review.agreesAsPart()) {
        // Only a field that rises from this well alone shows the paths out of it.
        review =
            alone(
                known,
                w,
                field.mesh(),
                settings.until(pastExits(known, w, field)),
                remarks,
                checking);
      }
      ways.addAll(review.ways());
      error = Math.max(error, review.error());
    }
    Skeleton revised = known.with(ways);
    return new Sheet(
        revised,
        solution.withError(error + revised.heightError()),
        basin(mesh.box(), progress),
        each -> new BasinMap(revised, field).label(request.threads(), each),
        remarks);
  }

  /** A stop above all of a well's exits, and high enough for the mesh to hold some nodes. */
  private static Stop pastExits(Skeleton known, int well, Field field) {
    double highest = 0.1 * field.max();
    for (Way way : known.ways(well)) {
      highest = Math.max(highest, way.known() ? way.exit().barrier() : field.max());
    }
    return Stop.at(PAST_EXITS * highest);
  }

  private Review alone(
      Skeleton known, int well, Mesh mesh, Settings settings, Remarks remarks, Progress progress) {
    Solution own = solver(List.of(source(known, well, 0)), mesh, settings, progress);
    Review review = new Review(known, well, attractors.get(well), own, remarks, progress);
    review.lookForWays();
    return review;
  }

  private Solution solver(List<Source> sources, Mesh mesh, Settings settings, Progress progress) {
    List<Source> below =
        sources.stream().filter(source -> source.height() <= settings.stop().level()).toList();
    return Solver.solve(model, below, mesh, settings, progress);
  }

  private List<Source> sources(Skeleton known) {
    return IntStream.range(0, known.size())
        .mapToObj(w -> source(known, w, known.height(w)))
        .toList();
  }

  private Source source(Skeleton known, int well, double height) {
    return new Source(
        attractors.get(well),
        height,
        known.ways(well).stream().map(Way::crossing).filter(Objects::nonNull).toList());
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
}
