package org.quasipotential.support;

import java.util.concurrent.CancellationException;

/** Hears how far a run has come, and may cancel it. Its methods may be called from any thread. */
@FunctionalInterface
public interface Progress {
  /** Hears nothing and never cancels. */
  Progress NONE = (stage, fraction) -> {};

  /** Reports that {@code fraction}, from 0 to 1, of the named stage is done. */
  void report(String stage, double fraction);

  /** Hears lines for people that are known before the run ends, such as the barriers. */
  default void announce(String lines) {}

  /** Whether the run should end, which it does with a {@link CancellationException}. */
  default boolean cancelled() {
    return false;
  }

  /** Reports, then throws {@link CancellationException} if the run was cancelled. */
  default void step(String stage, double fraction) {
    report(stage, fraction);
    if (cancelled()) {
      throw new CancellationException("Cancelled.");
    }
  }
}
