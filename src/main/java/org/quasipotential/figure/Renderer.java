package org.quasipotential.figure;

import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.quasipotential.model.Box;

/**
 * Paints translucent surfaces and curves, farthest first. Level sets do not cross and their
 * triangles are small, so sorting by depth is enough. A curve is a string of overlapping beads.
 */
final class Renderer {
  /**
   * In points: how much nearer than its place a bead counts, so that it shows on a surface. A
   * closed curve is lifted above the paths that wind onto it.
   */
  private static final double LIFT = 3;

  private sealed interface Piece {
    double nearness();
  }

  private record Triangle(double nearness, double[] page, int[] shades, int p, int q, int r)
      implements Piece {}

  private record Bead(double nearness, double x, double y, Curve curve) implements Piece {}

  private final Camera camera;
  private final List<Piece> pieces = new ArrayList<>();

  Renderer(Camera camera) {
    this.camera = camera;
  }

  /** Adds the part of a surface that is in the camera's box, without its lids. */
  void add(Surface surface, IntUnaryOperator rgb, double opacity) {
    double[] page = camera.project(surface.vertices());
    int[] shades = Shading.of(surface, page, rgb, opacity);
    boolean[] seen = new boolean[surface.vertexCount()];
    for (int v = 0; v < seen.length; v++) {
      seen[v] = camera.box().contains(surface.vertex(v));
    }
    int[] triangles = surface.triangles();
    for (int c = 0; c < triangles.length - 3 * surface.lids(); c += 3) {
      int p = triangles[c];
      int q = triangles[c + 1];
      int r = triangles[c + 2];
      if (seen[p] && seen[q] && seen[r]) {
        double nearness = (page[3 * p + 2] + page[3 * q + 2] + page[3 * r + 2]) / 3;
        pieces.add(new Triangle(nearness, page, shades, p, q, r));
      }
    }
  }

  /** Adds the part of a curve that is in the camera's box, and tells whether there is any. */
  boolean add(Curve curve) {
    Box box = camera.box();
    double[][] points = curve.points();
    int before = pieces.size();
    for (int n = 1; n < points.length; n++) {
      if (box.contains(points[n - 1]) || box.contains(points[n])) {
        double[] from = camera.project(points[n - 1]);
        double[] to = camera.project(points[n]);
        double length = Math.min(camera.width(), Math.hypot(to[0] - from[0], to[1] - from[1]));
        int beads = 1 + (int) (4 * length / curve.kind().width);
        for (int b = 0; b < beads; b++) {
          double t = (b + 0.5) / beads;
          if (box.contains(Curve.between(points[n - 1], points[n], t))) {
            double[] page = Curve.between(from, to, t);
            pieces.add(
                new Bead(
                    page[2] + (curve.kind().closed() ? 1.5 : 1) * LIFT, page[0], page[1], curve));
          }
        }
      }
    }
    return pieces.size() > before;
  }

  /** The picture on a transparent ground, with so many pixels to a point. */
  BufferedImage paint(double scale) {
    // Sorting numbers that hold depth and index is several times quicker than sorting the pieces.
    long[] order = new long[pieces.size()];
    for (int n = 0; n < order.length; n++) {
      order[n] = (long) (1024 * pieces.get(n).nearness()) << 32 | n;
    }
    Arrays.sort(order);
    Pixels pixels = new Pixels(camera.width(), camera.height(), scale);
    for (long key : order) {
      Piece piece = pieces.get((int) key);
      if (piece instanceof Triangle t) {
        pixels.triangle(t.page(), t.shades(), t.p(), t.q(), t.r());
      } else if (piece instanceof Bead bead) {
        Curve.Kind kind = bead.curve().kind();
        pixels.disc(
            bead.x(),
            bead.y(),
            kind.width / 2,
            bead.curve().color().getRGB(),
            kind != Curve.Kind.CONTOUR);
      }
    }
    return pixels.image();
  }
}
