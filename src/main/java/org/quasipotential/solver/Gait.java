package org.quasipotential.solver;

/** One way for a {@link Trace} to take a step. */
sealed interface Gait permits Stride, Glide, Zigzag {
  /** Moves the trace back by one step. Returns false, and leaves it where it is, if it cannot. */
  boolean step(Trace trace);
}
