package org.quasipotential.figure;

import java.awt.Color;
import java.awt.image.DataBuffer;
import java.awt.image.IndexColorModel;

/** The colours of all pictures, chosen to stay apart in grey print and for colour-blind readers. */
public final class Palette {
  static final Color INK = new Color(0x1a1a1a);
  static final Color GRID = new Color(0xdcdee2);
  static final Color PATH = new Color(0xe0261c);
  static final Color ORBIT = new Color(0x1560e8);

  /** Of transitions: none is near a colour of the usual map. */
  private static final int[] WAYS = {
    0xe0261c, 0x1e90ff, 0xff9500, 0xe040d0, 0x8b4a1f, 0x00b3a4, 0x7a5cff, 0x7f8c00
  };

  /** How many transitions can have colours of their own. */
  static final int ROUTES = WAYS.length;

  private static final int[] SERIES = {
    0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7, 0xe69f00, 0x56b4e9, 0x6a3d9a, 0x555555
  };

  /** For nested level sets, from the innermost out: one family of hues for each well. */
  private static final int[][] SHELLS = {
    {0x4a2bb8, 0x1f8fe0, 0x5fdcc0}, {0xb8321a, 0xf58a1f, 0xffd84d}, {0x1c6b30, 0x58b032, 0xc4e860}
  };

  private Palette() {}

  /** The colour of a value, from dark at 0 to light at 1, and constant beyond. */
  public static Color color(double fraction) {
    return new Color(rgb(fraction));
  }

  /** The 256 colours of {@link #color}, as a look-up table. */
  public static IndexColorModel lut() {
    int[] colors = new int[256];
    for (int n = 0; n < colors.length; n++) {
      colors[n] = rgb(n / 255.0);
    }
    return new IndexColorModel(8, 256, colors, 0, false, -1, DataBuffer.TYPE_BYTE);
  }

  /** The colour of a plot's series; they repeat after eight. */
  public static Color series(int index) {
    return new Color(SERIES[Math.floorMod(index, SERIES.length)]);
  }

  static int rgb(double fraction) {
    return ColorMap.VIRIDIS.rgb(fraction);
  }

  static Color route(int index) {
    return new Color(WAYS[Math.floorMod(index, ROUTES)]);
  }

  /** The RGB of a well's level set, from 0 for the innermost to 1 for the outermost. */
  static int shell(int well, double outward) {
    return along(SHELLS[well % SHELLS.length], outward);
  }

  /** Interpolates between evenly spaced colours. */
  static int along(int[] ramp, double fraction) {
    double place = Math.max(0, Math.min(1, fraction)) * (ramp.length - 1);
    int below = Math.min(ramp.length - 2, (int) place);
    int rgb = 0;
    for (int shift = 0; shift < 24; shift += 8) {
      int from = ramp[below] >> shift & 255;
      int to = ramp[below + 1] >> shift & 255;
      rgb |= (int) (from + (place - below) * (to - from) + 0.5) << shift;
    }
    return rgb;
  }

  static Color faded(Color color, double opacity) {
    return new Color(color.getRed(), color.getGreen(), color.getBlue(), (int) (255 * opacity));
  }
}
