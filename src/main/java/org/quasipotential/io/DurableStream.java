package org.quasipotential.io;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;

/**
 * Writes to a file and sees it onto the disk. The disk takes the earlier parts of a large stack
 * while the later ones are made, so little is left to wait for at the end.
 */
final class DurableStream extends OutputStream {
  private static final long PART = 32L << 20;

  private final FileChannel channel;
  private CompletableFuture<?> forcing = CompletableFuture.completedFuture(true);
  private long unforced;

  DurableStream(FileChannel channel) {
    this.channel = channel;
  }

  @Override
  public void write(int b) throws IOException {
    write(new byte[] {(byte) b}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int from, int length) throws IOException {
    ByteBuffer rest = ByteBuffer.wrap(bytes, from, length);
    while (rest.hasRemaining()) {
      unforced += channel.write(rest);
    }
    if (unforced >= PART && forcing.isDone()) {
      await();
      unforced = 0;
      forcing = CompletableFuture.runAsync(this::force, Drawing::beside);
    }
  }

  /** Waits until the disk has everything. */
  void finish() throws IOException {
    await();
    channel.force(true);
  }

  private void force() {
    try {
      channel.force(false);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The system tells of a failed write only once, so that must not be lost on another thread. */
  private void await() throws IOException {
    try {
      forcing.join();
    } catch (CompletionException e) {
      throw e.getCause() instanceof UncheckedIOException cause
          ? cause.getCause()
          : new IOException(e);
    }
  }
}
