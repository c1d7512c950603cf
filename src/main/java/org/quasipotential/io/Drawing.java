package org.quasipotential.io;

import java.awt.AWTError;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;

/**
 * Whether this Java can draw. It needs fonts and graphics libraries, which a cluster's may lack.
 */
public final class Drawing {
  /** What to tell the user if it cannot. */
  public static final String LACK =
      "This Java finds no fonts or graphics libraries. Install fontconfig and a font, or draw the"
          + " result on another machine.";

  private Drawing() {}

  /** Tries to draw a letter, so that a later failure to draw is a fault of ours. */
  public static boolean isPossible() {
    try {
      Graphics2D graphics = new BufferedImage(8, 8, BufferedImage.TYPE_INT_RGB).createGraphics();
      Font font = new Font(Font.SANS_SERIF, Font.PLAIN, 8);
      graphics.fill(font.createGlyphVector(graphics.getFontRenderContext(), "U").getOutline());
      graphics.dispose();
      return true;
    } catch (RuntimeException | LinkageError | InternalError | AWTError e) {
      return false;
    }
  }
}
