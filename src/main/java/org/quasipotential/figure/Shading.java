package org.quasipotential.figure;

import java.util.function.IntUnaryOperator;

/**
 * The colour and opacity of a surface's vertices, under a lamp above the viewer's left shoulder.
 */
final class Shading {
  /** Towards the lamp, and half-way between it and the viewer, in the page's coordinates. */
  private static final double[] LAMP = {-0.42, -0.57, 0.706};

  private static final double[] HALF_WAY = {-0.227, -0.309, 0.924};

  private Shading() {}

  /**
   * Premultiplied ARGB for each vertex. A film seen at a slant is thicker and so more opaque, which
   * draws the outline of each of several nested shells. The far side is thinner than the near one,
   * whose shading it would otherwise cancel.
   *
   * @param page the vertices as the camera projects them
   * @param rgb gives a vertex's own colour
   * @param opacity where the surface faces the viewer, on the average of its two sides; 1 for a
   *     relief, whose near walls are faint so that they hide no well
   */
  static int[] of(Surface surface, double[] page, IntUnaryOperator rgb, double opacity) {
    double[] normals = normals(surface, page);
    int[] colors = new int[surface.vertexCount()];
    for (int v = 0; v < colors.length; v++) {
      double facing = Math.abs(normals[3 * v + 2]);
      // The page's axes are left-handed, so the near side's normals point away from the viewer.
      double thickness = (1 - 0.55 * Math.tanh(4 * normals[3 * v + 2])) / (0.2 + 0.8 * facing);
      double alpha =
          opacity < 1
              ? 1 - Math.pow(1 - opacity, thickness)
              : 0.58 - 0.42 * Math.tanh(30 * normals[3 * v + 2]);
      double light = 0.58 + 0.56 * Math.max(0, towards(LAMP, normals, v));
      double gloss =
          (opacity < 1 ? 0.55 : 0.15) * Math.pow(Math.max(0, towards(HALF_WAY, normals, v)), 36);
      int own = rgb.applyAsInt(v);
      int color = (int) (255 * alpha) << 24;
      for (int shift = 0; shift < 24; shift += 8) {
        double lit = Math.min(255, light * (own >> shift & 255));
        color |= (int) (alpha * (lit + gloss * (255 - lit))) << shift;
      }
      colors[v] = color;
    }
    return colors;
  }

  /** The cosine between a direction and the normal on the viewer's side. */
  private static double towards(double[] direction, double[] normals, int v) {
    double cosine = 0;
    for (int a = 0; a < 3; a++) {
      cosine += direction[a] * normals[3 * v + a];
    }
    return normals[3 * v + 2] < 0 ? -cosine : cosine;
  }

  /** Unit normals from the triangles round each vertex, averaged once more to hide the mesh. */
  private static double[] normals(Surface surface, double[] page) {
    int[] triangles = surface.triangles();
    int count = surface.triangleCount() - surface.lids();
    double[] rough = new double[page.length];
    double[] normal = new double[3];
    for (int t = 0; t < count; t++) {
      surface.normal(t, page, normal);
      for (int c = 3 * t; c < 3 * t + 3; c++) {
        for (int a = 0; a < 3; a++) {
          rough[3 * triangles[c] + a] += normal[a];
        }
      }
    }
    normalise(rough);
    double[] smooth = new double[page.length];
    for (int c = 0; c < 3 * count; c += 3) {
      int p = 3 * triangles[c];
      int q = 3 * triangles[c + 1];
      int r = 3 * triangles[c + 2];
      for (int a = 0; a < 3; a++) {
        double sum = rough[p + a] + rough[q + a] + rough[r + a];
        smooth[p + a] += sum;
        smooth[q + a] += sum;
        smooth[r + a] += sum;
      }
    }
    normalise(smooth);
    return smooth;
  }

  private static void normalise(double[] vectors) {
    for (int v = 0; v < vectors.length; v += 3) {
      double x = vectors[v];
      double y = vectors[v + 1];
      double z = vectors[v + 2];
      double length = Math.sqrt(x * x + y * y + z * z);
      for (int a = 0; a < 3 && length > 0; a++) {
        vectors[v + a] /= length;
      }
    }
  }
}
