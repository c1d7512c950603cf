package org.quasipotential;

import org.jspecify.annotations.Nullable;
import org.quasipotential.analysis.Escape;
import org.quasipotential.analysis.Skeleton;
import org.quasipotential.analysis.Skeletons;
import org.quasipotential.mesh.Field;
import org.quasipotential.model.Model;
import org.quasipotential.solver.Solution;
import org.quasipotential.solver.Stop;
import org.quasipotential.support.Portion;
import org.quasipotential.support.Progress;

/** Runs a solve or a landscape: first the attractors and their exits, then the field. */
final class FieldRun {
  /** The shares of the time at which the exits are known, and at which a landscape's field is. */
  private static final double EXITS = 0.2;

  private static final double FIELD = 0.92;

  private FieldRun() {}

  /** U from the attractor that init reaches. */
  static Result solve(Model model, Options options, Progress progress) {
    long start = System.nanoTime();
    Escape.Request request = request(options, options.stop(model));
    Skeleton skeleton = Skeletons.fromInit(model, request, new Portion(progress, 0, EXITS));
    Findings.announce(ofOne(model, options, skeleton), progress);
    Escape escape = Escape.solve(skeleton, request, new Portion(progress, EXITS, 1));
    return result(model, options, escape, ofOne(model, options, escape.skeleton()), start);
  }

  /** The landscape of all attractors. */
  static Result landscape(Model model, Options options, Progress progress) {
    long start = System.nanoTime();
    Escape.Request request = ofLandscape(model, options);
    Skeleton skeleton = Skeletons.all(model, request, new Portion(progress, 0, EXITS));
    Findings.announce(ofAll(model, options, skeleton), progress);
    if (!options.has("stop")) {
      request = request(options, Escape.usualStop(skeleton, request));
    }
    Escape escape = Escape.solve(skeleton, request, new Portion(progress, EXITS, FIELD));
    Field basins = escape.basins().apply(new Portion(progress, FIELD, 1));
    return result(model, options, escape, ofAll(model, options, escape.skeleton()), start)
        .withCompanion("basins", basins);
  }

  /** Finds again what a saved field rose from. */
  static Skeleton skeleton(Model model, Options options, Report report) {
    Escape.Request request =
        request(options.with("axes", String.join(",", report.variables())), null);
    return report.landscape() == null
        ? Skeletons.fromInit(model.withInit(report.attractor().state()), request, Progress.NONE)
        : Skeletons.all(model, request, Progress.NONE);
  }

  /** As for a solve, but that the whole box is the default. */
  static Escape.Request ofLandscape(Model model, Options options) {
    return request(options, options.has("stop") ? options.stop(model) : Stop.FULL);
  }

  /** The report of a skeleton as a landscape, with no field. */
  static Report.Builder ofAll(Model model, Options options, Skeleton skeleton) {
    return findings(model, skeleton).landscape(skeleton.attractors(), skeleton.exits(), options);
  }

  private static Report.Builder ofOne(Model model, Options options, Skeleton skeleton) {
    return findings(model, skeleton).solve(skeleton.attractors().get(0), skeleton.exits(), options);
  }

  private static Findings findings(Model model, Skeleton skeleton) {
    return new Findings(model, skeleton.network(), skeleton.axes().names(), skeleton.axes()::at);
  }

  private static Escape.Request request(Options options, @Nullable Stop stop) {
    return new Escape.Request(
        options::nodes,
        options.method(),
        options.k(),
        options.factoring(),
        stop,
        options.threads(),
        options.axes(),
        options.has("axes") && options.has("domain") ? options.text("domain") : null,
        options.probes());
  }

  private static Result result(
      Model model, Options options, Escape escape, Report.Builder findings, long start) {
    Solution solution = escape.solution();
    Report report =
        Runs.withField(findings, options, solution.field())
            .method(options.method(), solution.k())
            .stop(escape.stopReason(), solution.level())
            .error(solution.error())
            .projected(solution.field().mesh().dimension() < model.reduced().dimension())
            .warn(escape.remarks().warnings())
            .note(escape.remarks().notes())
            .seconds(solution.seconds(), Runs.secondsSince(start))
            .build();
    return Result.of(model, options, solution.field(), report).withSkeleton(escape.skeleton());
  }
}
