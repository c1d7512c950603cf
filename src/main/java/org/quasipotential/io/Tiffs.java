package org.quasipotential.io;

import ij.CompositeImage;
import ij.ImagePlus;
import ij.VirtualStack;
import ij.io.FileInfo;
import ij.io.FileSaver;
import ij.io.TiffEncoder;
import ij.process.LUT;
import java.io.BufferedOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Arrays;
import org.quasipotential.support.Progress;

/**
 * Writes images as ImageJ's own Save As does, but to a stream: that reports failures, shows no
 * dialog, and asks a virtual stack for one plane at a time. The spacing is as exact as a TIFF
 * allows.
 */
public final class Tiffs {
  /** Beyond this a TIFF's offsets overflow, and ImageJ writes the first plane's directory only. */
  static final long CLASSIC_LIMIT = 0xffffffffL;

  private Tiffs() {}

  /** Writes the file, whole or not at all. */
  public static void write(ImagePlus image, Path file, Progress progress) {
    AtomicFiles.write(file, content(image, progress));
  }

  static AtomicFiles.Content content(ImagePlus image, Progress progress) {
    return out -> {
      ResolutionPatch patch = new ResolutionPatch(out, Spacing.of(image));
      // The encoder writes the Info property a byte at a time.
      OutputStream buffer =
          new BufferedOutputStream(new Watched(patch, Stacks.bytes(image), progress));
      new TiffEncoder(describe(image)).write(buffer);
      buffer.flush();
      patch.finish();
    };
  }

  private static FileInfo describe(ImagePlus image) {
    FileInfo file = image.getFileInfo();

    file.info = image.getInfoProperty();
    file.description = new FileSaver(image).getDescriptionString();
    file.overlay = FileSaver.getOverlay(image);
    file.sliceLabels = new String[image.getStackSize()];
    Arrays.setAll(file.sliceLabels, p -> image.getStack().getSliceLabel(p + 1));
    if (image.getStackSize() > 1 && image.getStack() instanceof VirtualStack stack) {
      file.virtualStack = stack;
    }
    LUT[] luts = image.getLuts();
    file.channelLuts = Arrays.stream(luts).map(LUT::getBytes).toArray(byte[][]::new);
    if (image instanceof CompositeImage) {
      file.displayRanges =
          Arrays.stream(luts)
              .flatMapToDouble(lut -> Arrays.stream(new double[] {lut.min, lut.max}))
              .toArray();
    }
    return file;
  }

  /** Reports the bytes that pass, and so lets the user cancel. */
  private static final class Watched extends FilterOutputStream {
    private final long total;
    private final Progress progress;
    private long written;

    Watched(OutputStream out, long total, Progress progress) {
      super(out);
      this.total = total;
      this.progress = progress;
    }

    @Override
    public void write(byte[] bytes, int from, int length) throws IOException {
      out.write(bytes, from, length);
      written += length;
      if (written >> 20 != (written - length) >> 20) {
        progress.step("Writing", Math.min(1, (double) written / total));
      }
    }
  }
}
