package org.quasipotential.io;

import static org.quasipotential.io.ResultFiles.JSON;
import static org.quasipotential.io.ResultFiles.TIFF;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.quasipotential.Result;
import org.quasipotential.support.Heap;
import org.quasipotential.support.InputException;

/** Reads the one file that holds a whole result. */
final class Reopening {
  private Reopening() {}

  static Result json(Path file) {
    try {
      String text = Files.size(file) > SavedResult.MAX_LENGTH ? "" : Files.readString(file);
      if (!SavedResult.describes(text)) {
        throw new InputException(
            file
                + " holds no whole result. Give a result's folder, its "
                + TIFF
                + " or its "
                + JSON
                + ".");
      }
      return Heap.guard(() -> SavedResult.restore(file.toString(), text, null));
    } catch (IOException e) {
      throw unreadable(file, e);
    }
  }

  static Result tiff(Path file) {
    try (TiffFile tiff = new TiffFile(file)) {
      String info = tiff.info();
      if (info == null || !SavedResult.describes(info)) {
        throw SavedResult.foreign(file.toString(), info);
      }
      if (!tiff.isPlain()) {
        throw SavedResult.changed(file.toString(), "it was compressed or converted from 32 bits");
      }
      SavedResult.Voxels voxels = tiff.voxels();
      return Heap.guard(() -> SavedResult.restore(file.toString(), info, voxels));
    } catch (IOException e) {
      throw unreadable(file, e);
    } catch (UncheckedIOException e) {
      throw unreadable(file, Objects.requireNonNull(e.getCause()));
    }
  }

  private static InputException unreadable(Path file, IOException e) {
    return new InputException(
        "Cannot read "
            + file
            + ": "
            + AtomicFiles.reason(e)
            + ". Give a result's folder or its "
            + TIFF
            + ".",
        e);
  }
}
