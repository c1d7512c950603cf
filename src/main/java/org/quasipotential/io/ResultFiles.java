package org.quasipotential.io;

import ij.ImagePlus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletionException;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.quasipotential.Report;
import org.quasipotential.Result;
import org.quasipotential.analysis.Derived;
import org.quasipotential.figure.Overview;
import org.quasipotential.mesh.Field;
import org.quasipotential.support.Heap;
import org.quasipotential.support.InputException;
import org.quasipotential.support.Numbers;
import org.quasipotential.support.Progress;

/** A result's folder: the stack, the report, the curves and the overview. */
public final class ResultFiles {
  /** The file that holds a whole result. */
  public static final String TIFF = "quasipotential.tif";

  /** The file that holds a whole result that has no field. */
  public static final String JSON = "result.json";

  /** The stacks of a landscape or a simulation that its TIFF does not hold. */
  static final List<String> COMPANIONS = List.of("basins.tif", "samples.tif", "predicted.tif");

  private static final String REPORT = "report.json";
  private static final Pattern OWN_NAME =
      Pattern.compile("[a-z0-9-]+\\.(?:tif|csv|png)|result\\.json");

  private record Listing(List<String> files) {}

  private final Result result;
  private final Staging staging;
  private final Progress progress;
  private final List<String> notes = new ArrayList<>();
  private @Nullable RuntimeException fault;

  private ResultFiles(Result result, Staging staging, Progress progress) {
    this.result = result;
    this.staging = staging;
    this.progress = progress;
  }

  /**
   * Makes the folder if need be, and tries writing in it. Call it before a long run.
   *
   * @throws InputException if results cannot go there
   */
  public static void checkWritable(Path folder) {
    try {
      Files.createDirectories(Files.isDirectory(folder) ? folder.toRealPath() : folder);
      try (Staging trial = new Staging(folder)) {
        trial.add(REPORT, out -> out.write(new byte[4096]));
      }
      for (String name : List.of(TIFF, REPORT)) {
        if (Files.isDirectory(folder.resolve(name))) {
          throw new IOException("a folder named " + name + " is in the way");
        }
      }
    } catch (IOException e) {
      throw new InputException(
          "Cannot write in the folder "
              + folder
              + ": "
              + AtomicFiles.reason(e)
              + ". Choose another.",
          e);
    }
  }

  /**
   * Loads the fonts and libraries of {@link #write} on another thread. In a new JVM that takes
   * longer than writing does, so call this before the run.
   */
  public static void prepare() {
    Drawing.beside(
        () -> {
          if (Drawing.isPossible()) {
            Json.prepare(SavedResult.class);
          }
        });
  }

  /** As {@link #write(Result, Path, List, Progress)}, with no derived stacks. */
  public static List<String> write(Result result, Path folder) {
    return write(result, folder, List.of(), Progress.NONE);
  }

  /**
   * Writes all files, and only then puts them in place of those of an earlier run.
   *
   * @return what the user should know about the files, such as why one is missing
   * @throws WriteException if writing fails on the way, which leaves earlier results whole
   */
  public static List<String> write(
      Result result, Path folder, List<Derived> derived, Progress progress) {
    checkWritable(folder);
    return Heap.guard(
        () -> {
          try (Staging staging = new Staging(folder)) {
            ResultFiles files = new ResultFiles(result, staging, progress);
            List<String> earlier = new ArrayList<>(listed(folder.resolve(REPORT)));
            List<String> kept = files.ownCompanions(folder, earlier);
            earlier.removeAll(kept);
            files.addAll(folder, derived, kept);
            staging.commit(earlier);
            if (files.fault != null) {
              throw files.fault;
            }
            return List.copyOf(files.notes);
          } catch (IOException e) {
            throw new WriteException(folder, e);
          }
        });
  }

  /** Writes the one file that holds a whole result, whole or not at all. */
  public static void writeTiff(Result result, Path file, Progress progress) {
    Tiffs.write(marked(result), file, progress);
  }

  /**
   * Reads a result from its folder or from the one file that holds it, one plane at a time.
   *
   * @throws InputException if it is not a result, or is damaged or changed
   */
  public static Result read(Path place) {
    Path file = place;
    if (Files.isDirectory(place)) {
      file = place.resolve(listed(place.resolve(REPORT)).contains(JSON) ? JSON : TIFF);
      file = Files.exists(file) || !Files.exists(place.resolve(JSON)) ? file : place.resolve(JSON);
    }
    return file.toString().endsWith(".json") ? Reopening.json(file) : Reopening.tiff(file);
  }

  /**
   * ImageJ opens a stack at its first slice, where only the overlay shows that it holds anything.
   */
  private static ImagePlus marked(Result result) {
    ImagePlus image = ResultImages.virtual(result);
    Marks.addSites(image, result);
    return image;
  }

  /** A reopened result cannot write its companions again, so those in its own folder stay. */
  private List<String> ownCompanions(Path folder, List<String> earlier) {
    List<String> found = earlier.stream().filter(COMPANIONS::contains).toList();
    if (found.isEmpty() || !result.hasField() || !result.companions().isEmpty()) {
      return List.of();
    }
    try (TiffFile tiff = new TiffFile(folder.resolve(TIFF))) {
      return SavedResult.isOf(tiff.info(), result.field()) ? found : List.of();
    } catch (IOException e) {
      return List.of();
    }
  }

  private void addAll(Path folder, List<Derived> derived, List<String> kept) throws IOException {
    Drawing overview = new Drawing(() -> Overview.draw(result));
    Report report = result.report();
    if (result.hasField()) {
      ImagePlus stack = marked(result);
      addStack(folder, TIFF, stack);
      notes.addAll(Spacing.of(stack).lostIn("each stack of this result"));
      if (report.variables().size() == 1) {
        addTable("profile.csv", Tables.profile(report, result.field()));
      }
    } else {
      staging.add(JSON, AtomicFiles.text(SavedResult.info(result)));
    }
    for (Map.Entry<String, Field> companion : result.companions().entrySet()) {
      addChannels(
          folder, companion.getKey(), List.of(new Derived.Channel("", companion.getValue())));
    }
    for (Derived kind : derived.stream().distinct().toList()) {
      addDerived(folder, kind);
    }
    Curves curves = new Curves();
    ReportJson json = ReportJson.of(report, curves);
    for (String name : curves.rows().keySet()) {
      addTable(
          name,
          Tables.path(
              report,
              curves.path(name, report.variables().size(), report.stateVariables().size())));
    }
    if (!report.exits().isEmpty()) {
      addTable("exits.csv", Tables.exits(report));
    }
    for (Map.Entry<String, Table> table : LandscapeTables.of(report).entrySet()) {
      addTable(table.getKey() + ".csv", table.getValue());
    }
    addOverview(overview);
    progress.step("Writing", 1);
    List<String> names = new ArrayList<>(staging.names());
    names.addAll(kept);
    staging.add(REPORT, AtomicFiles.text(Json.format(json, new Listing(names))));
  }

  /** A stack that cannot be derived must not cost the user the solve. */
  private void addDerived(Path folder, Derived kind) throws IOException {
    List<Derived.Channel> channels;
    try {
      channels = Heap.guard(() -> result.derive(kind, result.report().epsilon(), progress));
    } catch (InputException e) {
      notes.add(kind.key() + ".tif was not written. " + e.getMessage());
      return;
    }
    addChannels(folder, kind.key(), channels);
  }

  private void addChannels(Path folder, String key, List<Derived.Channel> channels)
      throws IOException {
    addStack(
        folder, key + ".tif", ResultImages.virtual(key, result.report().variables(), channels));
  }

  private void addStack(Path folder, String name, ImagePlus image) throws IOException {
    long bytes = Stacks.bytes(image);
    long free = usableSpace(folder);
    if (free > 0 && free < bytes) {
      throw new IOException(
          name
              + " needs "
              + Numbers.format(bytes / 1e6, 3)
              + " MB and "
              + Numbers.format(free / 1e6, 3)
              + " MB are free");
    }
    if (bytes >= Tiffs.CLASSIC_LIMIT) {
      notes.add(
          name
              + " is larger than 4 GB. ImageJ and Python's tifffile read it; most other programs see only its first plane.");
    }
    staging.add(name, Tiffs.content(image, progress));
  }

  /** 0 if the file system does not say. */
  private static long usableSpace(Path folder) {
    try {
      return Files.getFileStore(folder).getUsableSpace();
    } catch (IOException e) {
      return 0;
    }
  }

  private void addTable(String name, Table table) throws IOException {
    staging.add(name, AtomicFiles.text(Csv.format(table)));
  }

  /** No failure here may cost the user the rest, so a fault of ours is thrown after the commit. */
  private void addOverview(Drawing overview) throws IOException {
    progress.step("Drawing the overview", 0);
    try {
      byte[] png = overview.png();
      if (png == null) {
        notes.add("overview.png was not drawn. " + Drawing.LACK);
      } else {
        staging.add("overview.png", out -> out.write(png));
      }
    } catch (CompletionException e) {
      if (e.getCause() instanceof OutOfMemoryError) {
        notes.add("overview.png was not drawn, for want of memory.");
      } else if (e.getCause() instanceof InputException refusal) {
        notes.add("overview.png was not drawn. " + refusal.getMessage());
      } else {
        fault = new IllegalStateException("All files but overview.png are written.", e.getCause());
      }
    }
  }

  /** The files that an earlier report claims. No others are ever removed. */
  private static List<String> listed(Path report) {
    try {
      if (Files.size(report) > SavedResult.MAX_LENGTH) {
        return List.of();
      }
      return Json.parse(Files.readString(report), Listing.class).files().stream()
          .filter(OWN_NAME.asMatchPredicate())
          .toList();
    } catch (IOException | RuntimeException e) {
      return List.of();
    }
  }
}
