package org.quasipotential.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import org.quasipotential.analysis.Framing.Frame;
import org.quasipotential.dynamics.Attractor;
import org.quasipotential.dynamics.Invariant;
import org.quasipotential.mesh.Field;
import org.quasipotential.mesh.Mesh;
import org.quasipotential.model.Box;
import org.quasipotential.model.Model;
import org.quasipotential.solver.Method;
import org.quasipotential.solver.Reason;
import org.quasipotential.solver.Settings;
import org.quasipotential.solver.Solution;
import org.quasipotential.solver.Solver;
import org.quasipotential.solver.Stop;
import org.quasipotential.support.InputException;
import org.quasipotential.support.Progress;

/** One run of {@link Escape#solve}: chooses what the request leaves open, solves, and analyses. */
record EscapeRun(Model model, Attractor attractor, Escape.Request request, Progress progress) {
  /** How many nodes the front reaches on a chosen mesh, in 2D and in 3D. */
  private static final double[] NODES = {50_000, 250_000};

  private static final int MAX_RETRIES = 3;

  Escape run() {
    Box domain = model.domain();
    Stop stop = request.stop();
    if (domain != null && stop != null) {
      return analysed(solve(standardMesh(domain), stop), List.of(), false, List.of());
    }
    Frame frame;
    try {
      frame = frame(domain, stop);
    } catch (InputException | CancellationException e) {
      throw e;
    } catch (RuntimeException e) {
      return unframed(domain, e);
    }
    Mesh mesh = mesh(frame);
    if (stop != null || frame.exit().isEmpty()) {
      Solution solution = solve(mesh, stop != null ? stop : Stop.at(frame.level()));
      return analysed(solution, frame.gates(), false, List.of());
    }
    return pastExit(mesh, frame);
  }

  private Frame frame(@Nullable Box domain, @Nullable Stop stop) {
    Framing framing = new Framing(model, attractor, request.threads(), progress);
    if (domain != null) {
      return framing.within(domain);
    }
    return stop != null && Double.isFinite(stop.level())
        ? framing.toLevel(stop.level())
        : framing.toExit();
  }

  /** A field all the same, if the search for the first exit has failed. */
  private Escape unframed(@Nullable Box domain, RuntimeException failure) {
    Neighbourhood near = new Neighbourhood(model, attractor);
    Box box = domain != null ? domain : Walls.clip(model, near.box(near.showRadius()), attractor);
    Stop stop = request.stop();
    Solution solution = solve(standardMesh(box), stop == null ? Stop.FULL : stop);
    String warning =
        "The search for the first exit failed (" + failure + "). Give a domain and a stop.";
    return analysed(solution, List.of(), false, List.of(warning));
  }

  private Mesh standardMesh(Box box) {
    int[] nodes = request.nodes();
    return nodes == null
        ? suited(Resolution.standard(model, attractor, box))
        : new Mesh(box, nodes);
  }

  private Mesh mesh(Frame frame) {
    Box box = frame.box();
    boolean fills = Double.isInfinite(frame.level()) || Stop.FULL.equals(request.stop());
    // In the plane, the free fall from an orbit sweeps whole areas, which a coarse run can miss.
    boolean swept = box.dimension() == 2 && frame.exit().size() > 1;
    if (request.nodes() != null || fills || swept) {
      return standardMesh(box);
    }
    double count = NODES[box.dimension() - 2];
    return suited(Resolution.fitted(box, frame.coarse(), 1.05 * frame.coarseLevel(), count));
  }

  /** The march alone does best on round level sets; the refinement also minds the noise. */
  private Mesh suited(Mesh mesh) {
    return request.method() == Method.CLASSIC
        ? mesh
        : Resolution.towardNoise(mesh, model, attractor.point());
  }

  /** Solves to a little above the barrier, and higher if the mesh's error hides the exit. */
  private Escape pastExit(Mesh mesh, Frame frame) {
    double level = (request.method() == Method.CLASSIC ? 1.08 : 1.04) * frame.level();
    for (int retry = 0; ; retry++) {
      Solution solution = solve(mesh, Stop.at(level));
      boolean done = retry == MAX_RETRIES || !fellShort(solution, frame.exit());
      if (done || frame.leaks()) {
        // Where the coarse front left by no gate, the fine one may leave at quite another point.
        Escape escape = analysed(solution, frame.gates(), true, List.of());
        if (done || !escape.exits().isEmpty()) {
          return escape;
        }
      }
      level = higher(mesh, level, frame.exit());
    }
  }

  /** A level that should hold the exit, going by a mesh with twice the step. */
  private double higher(Mesh mesh, double level, List<double[]> exit) {
    int[] nodes =
        Arrays.stream(mesh.nodes()).map(n -> Math.max(Mesh.MIN_NODES, n / 2 + 1)).toArray();
    Field field = solve(new Mesh(mesh.box(), nodes), Stop.at(2 * level)).field();
    double value =
        exit.stream().mapToDouble(field::valueAt).filter(u -> u > 0).min().orElse(2 * level);
    return Math.max(1.2 * level, 1.05 * value);
  }

  private static boolean fellShort(Solution solution, List<double[]> exit) {
    return solution.reason() == Reason.LEVEL
        && exit.stream().noneMatch(x -> solution.field().valueAt(x) < solution.level());
  }

  private Solution solve(Mesh mesh, Stop stop) {
    boolean chosen = request.nodes() == null && model.domain() == null;
    Settings settings =
        new Settings(
            request.method(), request.k(), request.factoring(), stop, request.threads(), chosen);
    return Solver.solve(model, attractor, mesh, settings, progress);
  }

  private Escape analysed(
      Solution solution, List<Invariant> gates, boolean atExit, List<String> notes) {
    Exits exits =
        Exits.find(
            model,
            attractor,
            solution.field(),
            solution.error(),
            gates,
            request.stop() == null,
            progress);
    List<String> warnings = new ArrayList<>(attractor.warnings());
    warnings.addAll(notes);
    warnings.addAll(exits.warnings());
    String reason = atExit && !exits.list().isEmpty() ? "exit" : solution.reason().word();
    return new Escape(solution, exits.list(), exits.equilibria(), reason, List.copyOf(warnings));
  }
}
