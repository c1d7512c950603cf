package org.quasipotential.cli;

import java.util.Arrays;
import java.util.concurrent.locks.LockSupport;
import org.quasipotential.Options;
import org.quasipotential.model.Model;

/** The duties of a JVM that the {@link Launcher} has started. In any other they are none. */
final class Launched {
  private static final long PARENT = Long.getLong(Launcher.PARENT, 0);

  /** With more variables or nodes than these, the optimising compiler pays for itself. */
  private static final int MOST_VARIABLES = 40;

  private static final double MOST_NODES = 1e6;

  private static final long POLL_NANOS = 200_000_000;

  private Launched() {}

  /** Ends this JVM if the launcher is killed, as it is the process that the user knows. */
  static void followLauncher() {
    if (PARENT != 0) {
      Thread watch = new Thread(Launched::watch, "quasipotential-launcher");
      watch.setDaemon(true);
      watch.start();
    }
  }

  private static void watch() {
    do {
      LockSupport.parkNanos(POLL_NANOS);
    } while (ProcessHandle.current().parent().filter(own -> own.pid() == PARENT).isPresent());
    Runtime.getRuntime().halt(Main.FAILED);
  }

  /** Whether a run needs a JVM with the optimising compiler, which this one lacks. */
  static boolean handsBack(Model model, Options options) {
    String mesh = options.has("mesh") ? options.text("mesh") : "";
    int side =
        Arrays.stream(mesh.split("[^0-9]", -1))
            .filter(size -> !size.isEmpty())
            .mapToInt(Integer::parseInt)
            .max()
            .orElse(0);
    return Boolean.getBoolean(Launcher.QUICKLY)
        && (model.dimension() > MOST_VARIABLES
            || Math.pow(side, Math.min(3, model.dimension())) > MOST_NODES);
  }
}
