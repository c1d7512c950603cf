package org.quasipotential.support;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Scratch space for each thread. It is a {@link ThreadLocal} behind a small cache, since a look-up
 * in that calls into the JVM until the optimising compiler has run, and costs as much as the
 * formulas of a small model.
 */
public final class PerThread<T> {
  private static final int SLOTS = 16;

  /** Its fields are final, so it may be handed between threads with no lock. */
  private record Slot<T>(Thread thread, T value) {}

  private final ThreadLocal<Slot<T>> own;
  private final @Nullable Slot<T>[] slots;

  /** Each thread's value is made when it first asks. */
  @SuppressWarnings("unchecked") // The array never leaves this object.
  public PerThread(Supplier<T> maker) {
    own = ThreadLocal.withInitial(() -> new Slot<>(Thread.currentThread(), maker.get()));
    slots = (Slot<T>[]) new Slot<?>[SLOTS];
  }

  /** The calling thread's value. */
  @SuppressWarnings("ReferenceEquality")
  public T get() {
    Thread thread = Thread.currentThread();
    int place = (int) thread.getId() & (SLOTS - 1);
    Slot<T> slot = slots[place];
    if (slot == null || slot.thread != thread) {
      Slot<T> rival = slot;
      slot = own.get();
      // Two threads that took turns in one place would fight over its cache line.
      if (rival == null || !rival.thread.isAlive()) {
        slots[place] = slot;
      }
    }
    return slot.value;
  }
}
