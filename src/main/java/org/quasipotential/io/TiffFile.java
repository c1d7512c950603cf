package org.quasipotential.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads the one kind of TIFF that results are: uncompressed 32-bit planes, one after another, as
 * ImageJ saves them. ImageJ's own decoder allocates whatever a damaged header asks for and reports
 * in dialogs; here every size is checked against the file's before it is used.
 */
final class TiffFile implements Closeable {
  private static final int WIDTH = 256;
  private static final int HEIGHT = 257;
  private static final int BITS = 258;
  private static final int COMPRESSION = 259;
  private static final int DESCRIPTION = 270;
  private static final int STRIP_OFFSETS = 273;
  private static final int METADATA_LENGTHS = 50838;
  private static final int METADATA = 50839;
  private static final int SHORT = 3;
  private static final int INFO = 0x696e666f;
  private static final int MAX_BLOCK = 2 * SavedResult.MAX_LENGTH;
  private static final Pattern IMAGES = Pattern.compile("\nimages=(\\d{1,9})\n");

  /** A directory entry; the value is an offset if the data take more than four bytes. */
  private record Tag(long count, long value) {}

  private final FileChannel channel;
  private final Map<Integer, Tag> tags = new HashMap<>();
  private ByteOrder order = ByteOrder.BIG_ENDIAN;

  TiffFile(Path file) throws IOException {
    channel = FileChannel.open(file);
  }

  /** Reads the first directory, and returns the Info property if there is one. */
  @Nullable String info() throws IOException {
    order = read(0, 2).get() == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
    if (read(2, 2).getShort() != 42) {
      throw new IOException("it is not a TIFF as ImageJ writes them");
    }
    long directory = unsigned(read(4, 4));
    ByteBuffer entries = read(directory + 2, 12L * read(directory, 2).getChar());
    while (entries.hasRemaining()) {
      int name = entries.getChar();
      boolean narrow = entries.getChar() == SHORT;
      long count = unsigned(entries);
      long first = entries.getChar(entries.position());
      long value = unsigned(entries);
      tags.put(name, new Tag(count, narrow && count == 1 ? first : value));
    }
    return tags.containsKey(METADATA) ? metadataInfo() : null;
  }

  /** Whether the planes are uncompressed and of 32 bits. */
  boolean isPlain() throws IOException {
    return tag(BITS).value() == 32 && tags.getOrDefault(COMPRESSION, new Tag(1, 1)).value() == 1;
  }

  /** The planes, which are read while the file is open. */
  SavedResult.Voxels voxels() throws IOException {
    long width = tag(WIDTH).value();
    long height = tag(HEIGHT).value();
    Tag description = tag(DESCRIPTION);
    Matcher images =
        IMAGES.matcher(ISO_8859_1.decode(read(description.value(), description.count())));
    int depth = images.find() ? Integer.parseInt(images.group(1)) : 1;
    Tag strips = tag(STRIP_OFFSETS);
    long start = strips.count() == 1 ? strips.value() : unsigned(read(strips.value(), 4));
    double planeBytes = (double) Float.BYTES * width * height;
    if (planeBytes < 1
        || planeBytes > Integer.MAX_VALUE
        || start + planeBytes * depth > channel.size()) {
      throw cutShort();
    }
    return new SavedResult.Voxels(
        (int) width,
        (int) height,
        depth,
        k -> plane(start + k * (long) planeBytes, (int) (width * height)));
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }

  private float[] plane(long start, int size) {
    float[] plane = new float[size];
    int most = 1 << 23;
    try {
      for (int done = 0; done < size; done += most) {
        int count = Math.min(most, size - done);
        read(start + (long) Float.BYTES * done, (long) Float.BYTES * count)
            .asFloatBuffer()
            .get(plane, done, count);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return plane;
  }

  /** ImageJ's metadata are a header that lists (type, count) pairs, then blocks, Info first. */
  private @Nullable String metadataInfo() throws IOException {
    Tag lengths = tag(METADATA_LENGTHS);
    long start = tag(METADATA).value();
    if (lengths.count() < 2 || read(start + 4, 4).getInt() != INFO) {
      return null;
    }
    ByteBuffer first = read(lengths.value(), 8);
    long header = unsigned(first);
    return read(start + header, unsigned(first)).asCharBuffer().toString();
  }

  private Tag tag(int name) throws IOException {
    Tag tag = tags.get(name);
    if (tag == null) {
      throw new IOException("its header is damaged");
    }
    return tag;
  }

  private ByteBuffer read(long start, long length) throws IOException {
    if (start + length > channel.size()) {
      throw cutShort();
    }
    if (length > MAX_BLOCK) {
      throw new IOException("its header has a part of more than " + (MAX_BLOCK >> 20) + " MB");
    }
    ByteBuffer bytes = ByteBuffer.allocate((int) length).order(order);
    while (bytes.hasRemaining()) {
      if (channel.read(bytes, start + bytes.position()) < 0) {
        throw cutShort();
      }
    }
    return bytes.flip();
  }

  private static long unsigned(ByteBuffer bytes) {
    return Integer.toUnsignedLong(bytes.getInt());
  }

  private static IOException cutShort() {
    return new EOFException("it is cut short or damaged");
  }
}
