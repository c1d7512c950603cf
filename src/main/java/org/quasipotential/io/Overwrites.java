package org.quasipotential.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quasipotential.analysis.Derived;
import org.quasipotential.support.InputException;

/** Refuses an output that would replace the file that a command reads. A null input is no file. */
public final class Overwrites {
  private static final Pattern FIXED_NAME =
      Pattern.compile(
          "quasipotential\\.tif|(?:report|result)\\.json|overview\\.png"
              + "|(?:exits|attractors|barriers|sensitivity|profile|transitions"
              + "|(?:path|fall|orbit|cycle)-\\d+)\\.csv");

  private Overwrites() {}

  /** Checks one file to write. */
  public static void checkFile(Path out, @Nullable Path input) {
    if (input != null && same(out, input)) {
      throw new InputException(
          "Writing " + out + " would replace the file that is being read. Choose another name.");
    }
  }

  /** Checks a result's folder, in which a run replaces or removes all files with its own names. */
  public static void checkFolder(Path out, @Nullable Path input) {
    if (input == null) {
      return;
    }
    String name = String.valueOf(real(input).getFileName());
    if (isOwn(name.toLowerCase(Locale.ROOT)) && same(out.resolve(name), input)) {
      throw new InputException(
          "The results in "
              + out
              + " could replace "
              + name
              + ", which is being read. Choose another folder, or rename that file.");
    }
  }

  private static boolean isOwn(String name) {
    Stream<String> derived = Arrays.stream(Derived.values()).map(kind -> kind.key() + ".tif");
    return FIXED_NAME.matcher(name).matches()
        || ResultFiles.COMPANIONS.contains(name)
        || derived.anyMatch(name::equals);
  }

  private static Path real(Path file) {
    try {
      return file.toRealPath();
    } catch (IOException e) {
      return file;
    }
  }

  private static boolean same(Path one, Path other) {
    try {
      return Files.exists(one) && Files.isSameFile(one, other);
    } catch (IOException e) {
      return false;
    }
  }
}
