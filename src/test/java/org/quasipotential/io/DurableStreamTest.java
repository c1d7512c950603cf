package org.quasipotential.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DurableStreamTest {
  private static final int MEGABYTES = 70;

  @Test
  void aFileOfSeveralPartsArrivesWhole(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("large");
    AtomicFiles.write(
        file,
        out -> {
          for (int n = 0; n < MEGABYTES; n++) {
            out.write(megabyte(n));
            out.write(200);
          }
        });
    try (InputStream in = Files.newInputStream(file)) {
      for (int n = 0; n < MEGABYTES; n++) {
        assertThat(Arrays.mismatch(in.readNBytes(1 << 20), megabyte(n))).isEqualTo(-1);
        assertThat(in.read()).isEqualTo(200);
      }
      assertThat(in.read()).isEqualTo(-1);
    }
  }

  private static byte[] megabyte(int value) {
    byte[] bytes = new byte[1 << 20];
    Arrays.fill(bytes, (byte) value);
    return bytes;
  }
}
