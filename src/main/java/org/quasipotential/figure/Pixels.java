package org.quasipotential.figure;

import java.awt.image.BufferedImage;
import java.util.Arrays;

/**
 * A transparent sheet of premultiplied ARGB samples, painted from back to front and then averaged
 * into pixels. Java2D cannot do this: it has no shading between three colours, and its smoothed
 * edges leave seams between translucent triangles.
 */
final class Pixels {
  private static final int EVEN_BYTES = 0x00ff00ff;

  /** In 256ths, how much of its opacity a surface keeps in front of a curve. */
  private static final int VEIL = 110;

  private final int samples;
  private final double scale;
  private final int width;
  private final int height;
  private final int[] colors;
  private final boolean[] prominent;

  /** A sheet of a size in points, for so many pixels to a point. */
  Pixels(double across, double down, double pixelsPerPoint) {
    samples = pixelsPerPoint < 1.5 ? 3 : pixelsPerPoint <= 4 ? 2 : 1;
    scale = samples * pixelsPerPoint;
    width = samples * (int) Math.ceil(across * pixelsPerPoint);
    height = samples * (int) Math.ceil(down * pixelsPerPoint);
    colors = new int[width * height];
    prominent = new boolean[colors.length];
  }

  /** An opaque disc. If it is to stand out, it shows more through what is painted over it. */
  void disc(double x, double y, double radius, int rgb, boolean standsOut) {
    double r = radius * scale;
    for (int row = first(y * scale - r, height); row < first(y * scale + r, height); row++) {
      double dy = row + 0.5 - y * scale;
      double dx = Math.sqrt(Math.max(0, r * r - dy * dy));
      int from = row * width + first(x * scale - dx, width);
      int to = row * width + first(x * scale + dx, width);
      Arrays.fill(colors, from, to, rgb | 0xff000000);
      Arrays.fill(prominent, from, to, standsOut);
    }
  }

  /**
   * A triangle shaded between its vertices' colours. An edge is always followed from its upper end,
   * so two triangles that share it cover each sample exactly once.
   */
  void triangle(double[] page, int[] shades, int p, int q, int r) {
    if (page[3 * p + 1] > page[3 * q + 1]) {
      triangle(page, shades, q, p, r);
      return;
    } else if (page[3 * q + 1] > page[3 * r + 1]) {
      triangle(page, shades, p, r, q);
      return;
    }
    int middle = first(scale * page[3 * q + 1], height);
    int end = first(scale * page[3 * r + 1], height);
    for (int row = first(scale * page[3 * p + 1], height); row < end; row++) {
      double y = (row + 0.5) / scale;
      int from = row < middle ? p : q;
      int to = row < middle ? q : r;
      double s = (y - page[3 * p + 1]) / (page[3 * r + 1] - page[3 * p + 1]);
      double t = (y - page[3 * from + 1]) / (page[3 * to + 1] - page[3 * from + 1]);
      span(
          row,
          scale * (page[3 * p] + s * (page[3 * r] - page[3 * p])),
          scale * (page[3 * from] + t * (page[3 * to] - page[3 * from])),
          mix(shades[p], shades[r], (int) (256 * s)),
          mix(shades[from], shades[to], (int) (256 * t)));
    }
  }

  private void span(int row, double x0, double x1, int color0, int color1) {
    double rate = 256 / (x1 - x0);
    int end = first(Math.max(x0, x1), width);
    for (int column = first(Math.min(x0, x1), width); column < end; column++) {
      int at = row * width + column;
      int color = mix(color0, color1, (int) ((column + 0.5 - x0) * rate));
      if (prominent[at]) {
        color = mix(0, color, VEIL);
      }
      colors[at] = color + mix(colors[at], 0, color >>> 24);
    }
  }

  /** The first sample whose centre is not before a place. */
  private static int first(double place, int count) {
    return Math.max(0, Math.min(count, (int) Math.ceil(place - 0.5)));
  }

  /** From one colour to another in 256ths, two channels to a multiplication. */
  private static int mix(int from, int to, int share) {
    int even = (from & EVEN_BYTES) * (256 - share) + (to & EVEN_BYTES) * share;
    int odd = (from >>> 8 & EVEN_BYTES) * (256 - share) + (to >>> 8 & EVEN_BYTES) * share;
    return (even >>> 8 & EVEN_BYTES) | (odd & ~EVEN_BYTES);
  }

  BufferedImage image() {
    int columns = width / samples;
    int rows = height / samples;
    int[] pixels = new int[columns * rows];
    for (int row = 0; row < rows; row++) {
      for (int column = 0; column < columns; column++) {
        pixels[column + row * columns] = average(samples * (column + row * width));
      }
    }
    BufferedImage image = new BufferedImage(columns, rows, BufferedImage.TYPE_INT_ARGB);
    image.getRaster().setDataElements(0, 0, columns, rows, pixels);
    return image;
  }

  /** The samples of one pixel as plain ARGB. */
  private int average(int corner) {
    int even = 0;
    int odd = 0;
    for (int j = 0; j < samples; j++) {
      for (int i = 0; i < samples; i++) {
        even += colors[corner + i + j * width] & EVEN_BYTES;
        odd += colors[corner + i + j * width] >>> 8 & EVEN_BYTES;
      }
    }
    int alpha = odd >>> 16;
    if (alpha == 0) {
      return 0;
    }
    int red = Math.min(255, 255 * (even >>> 16) / alpha);
    int green = Math.min(255, 255 * (odd & 0xffff) / alpha);
    int blue = Math.min(255, 255 * (even & 0xffff) / alpha);
    return (alpha / (samples * samples)) << 24 | red << 16 | green << 8 | blue;
  }
}
