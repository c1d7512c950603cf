package org.quasipotential.imagej;

import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import org.quasipotential.support.Progress;
import org.scijava.Cancelable;
import org.scijava.app.StatusService;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;

/**
 * A command that a script runs through {@code CommandService} and that {@link MenuEntry} runs from
 * the menu or a macro.
 *
 * <p>Its {@code @Plugin} annotation gives the menu's name and the help's first sentence, and no
 * menu path or label, either of which would make Fiji install a second entry. Its {@code Parameter}
 * fields are the macro keys and the dialog's rows; {@link Inputs} lists their types.
 */
abstract class BaseCommand implements Command, Cancelable {
  @Parameter(required = false)
  private @Nullable StatusService status;

  private volatile @Nullable String cancelReason;

  /**
   * Fills the outputs and opens no window. {@link #cancel}, Esc or an interrupt of this thread ends
   * the run early, and leaves the command cancelled.
   */
  @Override
  public final void run() {
    Thread own = Thread.currentThread();
    try (StatusBar bar = StatusBar.ofScript(status, () -> isCanceled() || own.isInterrupted())) {
      execute(bar);
    } catch (CancellationException e) {
      cancel(cancelReason);
    }
  }

  @Override
  public final void cancel(@Nullable String reason) {
    cancelReason = reason == null ? "The run was cancelled." : reason;
  }

  @Override
  public final boolean isCanceled() {
    return cancelReason != null;
  }

  @Override
  public final @Nullable String getCancelReason() {
    return cancelReason;
  }

  /** Sets the inputs to what the dialog should first show. Macros and scripts do not call it. */
  void prepare() {}

  /** The keys that mean nothing for this image, and so get no row in the dialog. */
  Set<String> unused() {
    return Set.of();
  }

  /** By key, what the dialog says beside a field: its form, or what a blank one stands for. */
  Map<String, String> examples() {
    return Map.of();
  }

  /** Fills the outputs, or throws {@code InputException}. */
  abstract void execute(Progress progress);

  /** Shows the outputs, also when headless, where it makes an image the active one. */
  abstract void show();

  /** The dialog for this command's inputs. */
  Form form(Inputs inputs) {
    return new GenericForm(inputs);
  }
}
