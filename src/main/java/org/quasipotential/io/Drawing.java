package org.quasipotential.io;

import java.awt.AWTError;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.quasipotential.figure.Figure;

/** A picture that is drawn on a thread of its own, while the other files are written. */
public final class Drawing {
  /** What to tell the user if Java cannot draw. */
  public static final String LACK =
      "This Java finds no fonts or graphics libraries. Install fontconfig and a font, or draw the"
          + " result on another machine.";

  private final CompletableFuture<byte @Nullable []> png;

  Drawing(Supplier<BufferedImage> picture) {
    png =
        CompletableFuture.supplyAsync(
            () -> isPossible() ? Figure.png(picture.get()) : null, Drawing::beside);
  }

  /**
   * Whether this Java has the fonts and graphics libraries, which a cluster's may lack. If it has,
   * a failure to draw is a fault of ours. Two threads that load Java 2D at once can deadlock.
   */
  public static synchronized boolean isPossible() {
    try {
      BufferedImage image = new BufferedImage(8, 8, BufferedImage.TYPE_INT_RGB);
      Graphics2D graphics = image.createGraphics();
      graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
      Font font = new Font(Font.SANS_SERIF, Font.PLAIN, 8);
      graphics.fill(font.createGlyphVector(graphics.getFontRenderContext(), "U").getOutline(0, 8));
      graphics.dispose();
      return Figure.png(image).length > 0;
    } catch (RuntimeException | LinkageError | InternalError | AWTError e) {
      return false;
    }
  }

  /** Starts work that need not keep the JVM alive. */
  static void beside(Runnable work) {
    Thread thread = new Thread(work, "quasipotential-beside");
    thread.setDaemon(true);
    thread.start();
  }

  /**
   * Waits for the bytes of the PNG file, or null if Java cannot draw.
   *
   * @throws CompletionException with whatever the drawing threw
   */
  byte @Nullable [] png() {
    return png.join();
  }
}
