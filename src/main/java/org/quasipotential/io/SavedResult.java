package org.quasipotential.io;

import static java.util.Objects.requireNonNullElse;

import java.util.Map;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.quasipotential.Options;
import org.quasipotential.Report;
import org.quasipotential.Result;
import org.quasipotential.mesh.Field;
import org.quasipotential.mesh.Mesh;
import org.quasipotential.support.InputException;

/**
 * One JSON object that holds all of a result but the voxels: the Info property of its image, or a
 * file of its own if it has no field.
 *
 * @param quasipotential the format's number
 * @param fingerprint that of the voxels
 */
record SavedResult(
    int quasipotential,
    @Nullable SavedModel model,
    Map<String, String> options,
    ReportJson report,
    @Nullable String fingerprint,
    Map<String, double[][]> curves,
    @Nullable Map<String, double[][]> states,
    @Nullable Map<String, double[]> times) {

  /** The most characters. An exit of a model with 200 variables takes about three million. */
  static final int MAX_LENGTH = 1 << 29;

  private static final String START = "{\n  \"quasipotential\":";

  /** The voxels that come with the Info property; planes are counted from 0. */
  record Voxels(int width, int height, int depth, IntFunction<float[]> planes) {}

  /** The Info property of a result. */
  static String info(Result result) {
    Curves curves = new Curves();
    ReportJson report = ReportJson.of(result.report(), curves);
    SavedModel model = result.hasModel() ? SavedModel.of(result.model(), result.report()) : null;
    return Json.formatForTiff(
        new SavedResult(
            ReportJson.FORMAT,
            model,
            result.options().asMap(),
            report,
            result.hasField() ? Fingerprint.of(result.field()) : null,
            curves.rows(),
            curves.states(),
            curves.times()));
  }

  /** Whether an Info property claims to be a result's. */
  static boolean describes(@Nullable String info) {
    return info != null && info.startsWith(START);
  }

  /** Whether an Info property is that of a result with this field. */
  static boolean isOf(@Nullable String info, Field field) {
    return info != null && info.contains("\"fingerprint\": \"" + Fingerprint.of(field) + "\"");
  }

  static InputException foreign(String title, @Nullable String info) {
    if (Stacks.SWEEP.equals(info)) {
      return new InputException(
          title
              + " is a sweep's hyperstack, which holds no model or report. Open the result of one"
              + " value: values/0001.tif in the sweep's folder is the first time point. A sweep"
              + " keeps these files if it is given a folder as out.");
    }
    return new InputException(
        title
            + " is not a quasipotential: its Info property holds no model and report. Use the stack"
            + " that Compute Quasipotential made, or a result's quasipotential.tif.");
  }

  static InputException changed(String title, String how) {
    return new InputException(
        title
            + " is a changed copy of a quasipotential: "
            + how
            + ". Use the original stack, or open quasipotential.tif again.");
  }

  /** The result that an image or file with this title holds, with its voxels if any. */
  static Result restore(String title, String info, @Nullable Voxels voxels) {
    SavedResult saved;
    Report report;
    Options options;
    try {
      if (info.length() > MAX_LENGTH) {
        throw new IllegalArgumentException("It is too long.");
      }
      saved = parse(info);
      report =
          saved.report.toReport(
              new Curves(
                  saved.curves,
                  requireNonNullElse(saved.states, Map.of()),
                  requireNonNullElse(saved.times, Map.of())));
      if (report.hasMesh() != (voxels != null)) {
        throw new IllegalArgumentException("Its mesh and its voxels do not go together.");
      }
      options = saved.knownOptions();
    } catch (RuntimeException e) {
      throw damaged(title, info, e);
    }
    Field field = voxels == null ? null : saved.field(title, report.mesh(), voxels);
    try {
      Result result = saved.withModel(title, options, field, report);
      // The parts that only the summary looks at are checked by writing it.
      result.summary();
      return result;
    } catch (RuntimeException e) {
      throw damaged(title, info, e);
    }
  }

  private static SavedResult parse(String info) {
    SavedResult saved = Json.parse(info, SavedResult.class);
    if (saved.quasipotential != ReportJson.FORMAT) {
      throw new IllegalArgumentException("It has another format.");
    }
    return saved;
  }

  private static InputException damaged(String title, String info, RuntimeException cause) {
    boolean later =
        info.startsWith(START + " ") && !info.startsWith(START + " " + ReportJson.FORMAT + ",");
    return new InputException(
        later
            ? title + " is in a format that this version does not know. Update Quasipotential."
            : "The report inside " + title + " is damaged. Use another copy, or solve again.",
        cause);
  }

  /** Options that a later version has added are passed over. */
  private Options knownOptions() {
    Options known = Options.defaults();
    for (String key : Options.keys()) {
      known = known.with(key, options.getOrDefault(key, ""));
    }
    return known;
  }

  private Result withModel(String title, Options known, @Nullable Field field, Report read) {
    String cause = "it was saved without one";
    if (model != null) {
      try {
        return Result.of(model.restore(read, known), known, field, read);
      } catch (InputException e) {
        cause = e.getMessage();
      }
    }
    return Result.withoutModel(
        title
            + " lacks the model, which this needs: "
            + cause
            + ". Values, slices, level sets and"
            + " the saved exits work without it. For new paths and derived stacks, solve again.",
        known,
        field,
        read);
  }

  private Field field(String title, Mesh mesh, Voxels voxels) {
    checkSize(title, mesh, voxels);
    Field.Builder builder = Field.builder(mesh);
    for (int k = 0; k < voxels.depth(); k++) {
      float[] plane = voxels.planes().apply(k);
      for (int p = 0; p < plane.length; p++) {
        builder.set(p % voxels.width(), p / voxels.width(), k, plane[p]);
      }
    }
    Field field = builder.build();
    if (!Fingerprint.of(field).equals(fingerprint)) {
      throw changed(title, "its values are not those that were computed");
    }
    return field;
  }

  private static void checkSize(String title, Mesh mesh, Voxels voxels) {
    if (voxels.width() != mesh.nodes(0)
        || voxels.height() != mesh.nodes(1)
        || voxels.depth() != mesh.nodes(2)) {
      throw changed(
          title,
          "it has "
              + voxels.width()
              + "x"
              + voxels.height()
              + "x"
              + voxels.depth()
              + " voxels for a mesh of "
              + mesh
              + ", as after cropping or reslicing");
    }
  }
}
