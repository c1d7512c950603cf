package org.quasipotential.support;

/**
 * A part of a run, whose progress fills one stretch of the whole and never goes back. It may be
 * shared by several threads.
 */
public final class Portion implements Progress {
  private final Progress whole;
  private final double from;
  private final double to;
  private double done;

  /** The part that takes the whole from one fraction to another. */
  public Portion(Progress whole, double from, double to) {
    this.whole = whole;
    this.from = from;
    this.to = to;
  }

  /** For work of unknown length: it names a stage and can be cancelled, but does not advance. */
  public static Progress held(Progress whole, String stage) {
    return (inner, fraction) -> whole.step(stage, 0);
  }

  @Override
  public synchronized void report(String stage, double fraction) {
    done = fraction > done ? Math.min(1, fraction) : done;
    whole.report(stage, from + done * (to - from));
  }

  @Override
  public void announce(String lines) {
    whole.announce(lines);
  }

  @Override
  public boolean cancelled() {
    return whole.cancelled();
  }
}
