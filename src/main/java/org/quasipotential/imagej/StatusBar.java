package org.quasipotential.imagej;

import ij.IJ;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.quasipotential.support.Progress;
import org.scijava.app.StatusService;

/** Shows a run in a status bar, at most twenty times a second, and cancels it on Esc. */
final class StatusBar implements Progress, AutoCloseable {
  private static final long NANOS_BETWEEN_UPDATES = 50_000_000;
  private static final int STEPS = 1000;

  private final Progress display;
  private final BooleanSupplier stopped;
  private final Runnable clear;
  private volatile long due = System.nanoTime();

  private StatusBar(Progress display, BooleanSupplier stopped, Runnable clear) {
    this.display = display;
    this.stopped = stopped;
    this.clear = clear;
    IJ.resetEscape();
  }

  /** ImageJ's own bar, for a run that the dialog's listener also hears and may also cancel. */
  static StatusBar ofImageJ(Progress dialog) {
    return new StatusBar(
        new Progress() {
          @Override
          public void report(String stage, double fraction) {
            IJ.showStatus(stage + " (Esc to cancel)");
            IJ.showProgress(fraction);
            dialog.report(stage, fraction);
          }

          @Override
          public void announce(String lines) {
            dialog.announce(lines);
          }
        },
        dialog::cancelled,
        () -> {
          IJ.showProgress(1);
          IJ.showStatus("");
        });
  }

  /** SciJava's bar, if the script's context has one. */
  static StatusBar ofScript(@Nullable StatusService status, BooleanSupplier stopped) {
    return status == null
        ? new StatusBar(Progress.NONE, stopped, () -> {})
        : new StatusBar(
            (stage, fraction) -> status.showStatus((int) (fraction * STEPS), STEPS, stage),
            stopped,
            status::clearStatus);
  }

  @Override
  public void report(String stage, double fraction) {
    long now = System.nanoTime();
    if (now - due >= 0) {
      due = now + NANOS_BETWEEN_UPDATES;
      // A bar is hidden at 1, which here ends only one stage of several.
      display.report(stage, Math.min(fraction, 0.999));
    }
  }

  @Override
  public void announce(String lines) {
    display.announce(lines);
  }

  @Override
  public boolean cancelled() {
    return IJ.escapePressed() || stopped.getAsBoolean();
  }

  @Override
  public void close() {
    clear.run();
  }
}
