package org.quasipotential;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import org.quasipotential.analysis.Derived;
import org.quasipotential.analysis.Path;
import org.quasipotential.analysis.Paths;
import org.quasipotential.analysis.Skeleton;
import org.quasipotential.dynamics.Attractor;
import org.quasipotential.dynamics.Attractors;
import org.quasipotential.mesh.Field;
import org.quasipotential.model.Model;
import org.quasipotential.support.InputException;
import org.quasipotential.support.Progress;

/** A computed quasipotential, with its model and its report. Any thread may use it. */
public final class Result {
  static final String NO_FIELD =
      "This is a result of barriers, which has no field. For values, paths to points, slices and stacks, run"
          + " landscape or solve.";

  private final @Nullable Model model;
  private final String lack;
  private final Options options;
  private final @Nullable Field field;
  private final Report report;
  private final Map<String, Field> companions;
  private volatile @Nullable Skeleton skeleton;

  private Result(
      @Nullable Model model,
      String lack,
      Options options,
      @Nullable Field field,
      Report report,
      Map<String, Field> companions,
      @Nullable Skeleton skeleton) {
    this.model = model;
    this.lack = lack;
    this.options = options;
    this.field = field;
    this.report = report;
    this.companions = Collections.unmodifiableMap(companions);
    this.skeleton = skeleton;
  }

  /** The result of a run. The model is the one that was solved, with the options applied. */
  public static Result of(Model model, Options options, @Nullable Field field, Report report) {
    return new Result(model, "", options, field, report, Map.of(), null);
  }

  /** A saved result whose model cannot be had; {@code lack} tells the user why. */
  public static Result withoutModel(
      String lack, Options options, @Nullable Field field, Report report) {
    return new Result(null, lack, options, field, report, Map.of(), null);
  }

  Result withSkeleton(Skeleton known) {
    return new Result(model, lack, options, field, report, companions, known);
  }

  /** This result with one more field on the same mesh, which is saved as {@code key.tif}. */
  Result withCompanion(String key, Field companion) {
    Map<String, Field> more = new LinkedHashMap<>(companions);
    more.put(key, companion);
    return new Result(model, lack, options, field, report, more, skeleton);
  }

  /**
   * Whether there is a model. A file cannot hold a drift written in Java or taken from an image.
   */
  public boolean hasModel() {
    return model != null;
  }

  /**
   * The model as it was solved.
   *
   * @throws InputException if there is none
   */
  public Model model() {
    if (model == null) {
      throw new InputException(lack);
    }
    return model;
  }

  /** The options of the run. */
  public Options options() {
    return options;
  }

  /** Whether there is a field. A run of {@code barriers} has none. */
  public boolean hasField() {
    return field != null;
  }

  /**
   * U on the mesh.
   *
   * @throws InputException if there is no field
   */
  public Field field() {
    if (field == null) {
      throw new InputException(NO_FIELD);
    }
    return field;
  }

  /** Everything else that the run found. */
  public Report report() {
    return report;
  }

  /** Further fields on the mesh by name, such as a landscape's {@code basins}. */
  public Map<String, Field> companions() {
    return companions;
  }

  /** The attractor from which U is measured; the first of a landscape's. It needs the model. */
  public Attractor attractor() {
    Skeleton known = skeleton;
    return known != null
        ? Attractors.of(model().reduced(), known.attractors().get(0))
        : ResultPaths.attractor(model(), report.attractor());
  }

  /** U at a point, by cubic interpolation; NaN where it was not computed. */
  public double valueAt(double... point) {
    return field().valueAt(report.wrapped(checked(point)));
  }

  /**
   * The most likely path from the attractor to a point; in a landscape, from the attractor that the
   * point lies above. It needs the model.
   *
   * @throws InputException if U was not computed there
   */
  public Path pathTo(double... point) {
    requireSmoothField();
    if (ResultPaths.isTraceable(model(), report)) {
      return ResultPaths.traced(model(), field(), report, checked(point));
    }
    Skeleton known = skeleton;
    if (known == null) {
      known = FieldRun.skeleton(model(), options, report);
      skeleton = known;
    }
    return Paths.to(known, field(), report.level(), point, options.threads());
  }

  /** A field that follows from U, such as the density at ε. It needs the model. */
  public List<Derived.Channel> derive(Derived kind, double epsilon, Progress progress) {
    requireSmoothField();
    if (kind == Derived.DENSITY && report.attractors().size() > 1) {
      throw new InputException(
          "The density with its prefactor is known for one attractor, not for a landscape. Solve from one.");
    }
    List<String> own = model().reduced().variables();
    if (!report.variables().equals(own)) {
      throw new InputException(
          "The derived stack '"
              + kind.key()
              + "' has no meaning on the axes "
              + String.join(", ", report.variables())
              + ", since it needs U as a function of all the model's variables."
              + (own.size() > 3 ? "" : " Solve with axes=" + String.join(",", own) + "."));
    }
    return kind.compute(
        model().reduced(), attractor(), field(), report.barrier(), epsilon, progress);
  }

  /** This result with the epsilon of these options, if they have one, and their probes added. */
  public Result revised(Options changes) {
    Options revised =
        changes.has("epsilon") ? options.with("epsilon", changes.text("epsilon")) : options;
    Report.Builder builder = report.toBuilder().epsilon(revised.epsilon());
    LandscapeReport landscape = report.landscape();
    if (Double.compare(revised.epsilon(), options.epsilon()) != 0) {
      if (report.simulation() != null) {
        throw new InputException(
            "A simulation holds for its own epsilon only. Run it again for another.");
      } else if (landscape != null) {
        builder.landscape(landscape.at(report.exits(), revised.epsilon()));
      }
    }
    for (double[] point : changes.probes()) {
      revised = revised.withProbe(checked(point));
    }
    if (revised.has("probe")) {
      builder.probes(revised.probes(), field());
    }
    return new Result(model, lack, revised, field, builder.build(), companions, skeleton);
  }

  /** A few lines for people, in the model's names, and then the warnings. */
  public String summary() {
    StringJoiner lines = new StringJoiner("\n").add(findings());
    report.warnings().forEach(warning -> lines.add(Summary.format("Warning", warning)));
    return lines.toString();
  }

  /** The summary without the warnings. */
  public String findings() {
    return Summary.of(report);
  }

  private void requireSmoothField() {
    requireField();
    if (report.simulation() != null) {
      throw new InputException(
          "A simulation's field is too noisy for paths and derived stacks. Use a solve or a landscape.");
    }
  }

  private void requireField() {
    if (field == null) {
      throw new InputException(NO_FIELD);
    }
  }

  private double[] checked(double[] point) {
    requireField();
    Paths.requireFit(report.variables(), point);
    return point;
  }
}
