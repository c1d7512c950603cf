package org.quasipotential.imagej;

import ij.IJ;
import ij.plugin.frame.Recorder;
import java.util.Map;

/**
 * Writes a command to ImageJ's recorder. The recorder holds one pending name for all threads, and
 * writes it as a bare line whenever any command ends. So a name of ours is taken back at once, and
 * another command's is never touched.
 */
final class Recording {
  /** A name for which the recorder writes nothing. */
  private static final String SILENT = "Add to Manager";

  private Recording() {}

  /** Takes the command's name back, and tells whether the recorder had it. */
  static boolean claim(String title) {
    boolean pending = title.equals(Recorder.getCommand());
    if (pending) {
      Recorder.disableCommandRecording();
    }
    return pending;
  }

  /** While it has a name, the recorder does not take new windows for the user's clicks. */
  static void quietly(Runnable opening) {
    if (Recorder.getCommand() == null) {
      Recorder.setCommand(SILENT);
    }
    try {
      opening.run();
    } finally {
      claim(SILENT);
    }
  }

  /**
   * Writes the whole line, because {@code Recorder.recordOption} escapes nothing and takes the
   * {@code k=} in {@code set=[k=2]} for a repeated key.
   */
  static void write(String title, Map<String, String> values) {
    if (IJ.recording()) {
      String options = MacroOptions.format(values);
      // With empty options the replayed line would open the dialog.
      String literal = MacroOptions.literal(options.isEmpty() ? " " : options);
      String call = Recorder.scriptMode() ? "IJ.run" : "run";
      Recorder.recordString(call + "(\"" + title + "\", " + literal + ");\n");
    }
  }
}
