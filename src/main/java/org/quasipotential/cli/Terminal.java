package org.quasipotential.cli;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.quasipotential.support.Progress;

/**
 * Where a command talks: results go to standard output, messages and progress to standard error.
 */
final class Terminal implements Progress {
  private static final int BAR = 24;
  private static final int WIDTH = 79;
  private static final long REDRAW_NANOS = 100_000_000;
  private static final long TIDY_SECONDS = 3;

  private final PrintWriter out;
  private final PrintWriter err;
  private final boolean interactive;
  private final CountDownLatch finished = new CountDownLatch(1);
  private final Set<String> announced = new HashSet<>();
  private volatile boolean cancelled;
  private volatile long drawn = System.nanoTime() - REDRAW_NANOS;
  private boolean barShowing;
  private boolean windows;

  /** Only an interactive terminal gets a progress bar. */
  Terminal(PrintWriter out, PrintWriter err, boolean interactive) {
    this.out = out;
    this.err = err;
    this.interactive = interactive;
  }

  static Terminal system() {
    Charset local = Charset.defaultCharset();
    Charset charset = local.equals(US_ASCII) ? UTF_8 : local;
    return new Terminal(
        new PrintWriter(System.out, true, charset),
        new PrintWriter(System.err, true, charset),
        errorIsTerminal());
  }

  /** Java can only ask about input and output together; Linux tells about standard error. */
  @SuppressWarnings("SystemConsoleNull") // A wrong answer only adds a progress bar.
  private static boolean errorIsTerminal() {
    try {
      String device = Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString();
      return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
    } catch (IOException | UnsupportedOperationException e) {
      return System.console() != null;
    }
  }

  PrintWriter out() {
    return out;
  }

  PrintWriter err() {
    return err;
  }

  /** Prints a result. */
  synchronized void print(String text) {
    clearBar();
    out.println(text);
    out.flush();
  }

  /** Prints those entries of a summary that it has not printed yet. */
  @Override
  public synchronized void announce(String lines) {
    for (String entry : lines.split("\n(?! )", -1)) {
      if (announced.add(entry)) {
        print(entry);
      }
    }
  }

  /** Prints a message. */
  synchronized void tell(String text) {
    clearBar();
    err.println(text);
    err.flush();
  }

  @Override
  public void report(String stage, double fraction) {
    if (interactive && System.nanoTime() - drawn >= REDRAW_NANOS) {
      draw(stage, Math.max(0, Math.min(1, fraction)));
    }
  }

  @Override
  public boolean cancelled() {
    return cancelled;
  }

  /** On Ctrl-C or a job's time limit: cancels the run, and lets it remove its unfinished files. */
  void interrupt() {
    cancelled = true;
    try {
      if (!finished.await(TIDY_SECONDS, TimeUnit.SECONDS)) {
        tell("Stopped.");
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** Notes that ImageJ is open, and will end the JVM itself. */
  void keepWindows() {
    windows = true;
  }

  boolean hasWindows() {
    return windows;
  }

  synchronized void finish() {
    clearBar();
    out.flush();
    err.flush();
    finished.countDown();
  }

  private synchronized void draw(String stage, double fraction) {
    int full = (int) (BAR * fraction);
    String line =
        String.format(
            Locale.ROOT,
            "[%s%s] %3d%% %s",
            "#".repeat(full),
            ".".repeat(BAR - full),
            (int) (100 * fraction),
            stage);
    err.print("\r" + (line + " ".repeat(WIDTH)).substring(0, WIDTH));
    err.flush();
    barShowing = true;
    drawn = System.nanoTime();
  }

  private void clearBar() {
    if (barShowing) {
      err.print("\r" + " ".repeat(WIDTH) + "\r");
      err.flush();
      barShowing = false;
    }
  }
}
