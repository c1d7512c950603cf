package org.quasipotential.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.quasipotential.Options;
import org.quasipotential.Wells;
import org.quasipotential.io.Table;
import org.quasipotential.support.Progress;

/** Sweeps that earlier versions left with their third value to do. */
class EarlierSweepTest {
  private static final Path SAVED = Path.of("src/test/resources/compatibility");

  @TempDir Path parent;
  private Path folder;

  private void copy(String name) throws IOException {
    Path saved = SAVED.resolve(name);
    folder = parent.resolve("sweep");
    try (Stream<Path> files = Files.walk(saved)) {
      for (Path file : files.toList()) {
        Files.copy(file, folder.resolve(saved.relativize(file)));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"version-1-sweep", "meshless-sweep"})
  void itResumes(String name) throws IOException {
    copy(name);
    check(Sweep.reopen(folder, 1));
  }

  @Test
  void itsCommandTakesItUp() throws IOException {
    copy("version-1-sweep");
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
