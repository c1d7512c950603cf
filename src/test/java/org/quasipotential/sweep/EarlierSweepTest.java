package org.quasipotential.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.quasipotential.Options;
import org.quasipotential.Wells;
import org.quasipotential.io.Table;
import org.quasipotential.support.Progress;

/** A sweep that version 1.0.0 left with its third value to do. */
class EarlierSweepTest {
  private static final Path SAVED = Path.of("src/test/resources/compatibility/version-1-sweep");

  @TempDir Path parent;
  private Path folder;

  @BeforeEach
  void copy() throws IOException {
    folder = parent.resolve("sweep");
    try (Stream<Path> files = Files.walk(SAVED)) {
      for (Path file : files.toList()) {
        Files.copy(file, folder.resolve(SAVED.relativize(file)));
      }
    }
  }

  @Test
  void itResumes() {
    check(Sweep.reopen(folder, 1));
  }

  @Test
  void itsCommandTakesItUp() {
    String text = String.join("\n", new Store(folder).plan().orElseThrow().text());
    Options options = Options.defaults().withEpsilon(0.1);
    Sweep.Request request =
        new Sweep.Request(text, "tilted.ode", options, Vary.parse("a=0..0.45:4"), false);
    check(Sweep.open(request, folder, Progress.NONE));
  }

  private static void check(Sweep sweep) {
    assertThat(sweep.done()).isEqualTo(3);
    SweepResult result = sweep.run(Progress.NONE);
    Table table = result.table();
    assertThat(table.texts("status")).containsExactly("ok", "ok", "ok", "attractor gone");
    double[] exact = {Wells.tilted(0), Wells.tilted(0.15), Wells.tilted(0.3)};
    assertThat(Arrays.copyOf(table.numbers("barrier"), 3)).containsExactly(exact, within(1e-6));
    assertThat(result.summary()).contains("a = 0.15 and at a = 0.3: The mean time holds");
  }
}
