package org.quasipotential.io;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;

/** Writing failed on the way, as on a full disk. The message is for the user. */
public final class WriteException extends UncheckedIOException {
  private static final long serialVersionUID = 1;

  WriteException(Path place, IOException cause) {
    this(place, cause, "Earlier results are as they were. Make room, or choose another folder.");
  }

  /** With sentences that say where the files are now, and what to do. */
  WriteException(Path place, IOException cause, String outcome) {
    super("Cannot write " + place + ": " + AtomicFiles.reason(cause) + ". " + outcome, cause);
  }
}
