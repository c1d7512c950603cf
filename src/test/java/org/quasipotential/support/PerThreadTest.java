package org.quasipotential.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;

class PerThreadTest {
  /** There are more threads than places in the cache, and all live at once. */
  @Test
  void eachThreadKeepsAValueOfItsOwn() throws Exception {
    int threads = 100;
    PerThread<int[]> counts = new PerThread<>(() -> new int[1]);
    CyclicBarrier round = new CyclicBarrier(threads);
    Callable<Integer> count =
        () -> {
          for (int n = 0; n < 5; n++) {
            counts.get()[0]++;
            round.await();
          }
          return counts.get()[0];
        };
    ExecutorService pool = Executors.newFixedThreadPool(threads);
    try {
      for (Future<Integer> total : pool.invokeAll(Collections.nCopies(threads, count))) {
        assertThat(total.get()).isEqualTo(5);
      }
    } finally {
      pool.shutdownNow();
    }
  }
}
