package org.quasipotential.support;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Scratch space for each thread. It is a {@link ThreadLocal} behind a small cache, since a look-up
 * in that calls into the JVM until the optimising compiler has run, and costs as much as the
 * formulas of a small model.
 */
public final class PerThread<T> {
  private static final int SLOTS = 64;

  /** Its fields are final, so it may be handed between threads with no lock. */
  private record Slot<T>(Thread thread, T value) {}

  private final ThreadLocal<T> own;
  private final @Nullable Slot<T>[] slots;

  /** Each thread's value is made when it first asks. */
  @SuppressWarnings("unchecked") // The array never leaves this object.
  public PerThread(Supplier<T> maker) {
    slots = (Slot<T>[]) new Slot<?>[SLOTS];
    own = ThreadLocal.withInitial(() -> entered(maker.get()));
  }

  /** The calling thread's value. */
  @SuppressWarnings("ReferenceEquality")
  public T get() {
    Thread thread = Thread.currentThread();
    Slot<T> slot = slots[place(thread)];
    return slot != null && slot.thread == thread ? slot.value : own.get();
  }

  /** Puts a new value in the cache, unless a living thread has its place there. */
  private T entered(T value) {
    Thread thread = Thread.currentThread();
    Slot<T> rival = slots[place(thread)];
    if (rival == null || !rival.thread.isAlive()) {
      slots[place(thread)] = new Slot<>(thread, value);
    }
    return value;
  }

  private static int place(Thread thread) {
    return (int) thread.getId() & (SLOTS - 1);
  }
}
