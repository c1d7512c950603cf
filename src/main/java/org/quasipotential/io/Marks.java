package org.quasipotential.io;

import ij.ImagePlus;
import ij.gui.Overlay;
import ij.gui.PointRoi;
import ij.gui.PolygonRoi;
import ij.gui.Roi;
import java.awt.Color;
import java.util.Arrays;
import java.util.List;
import org.quasipotential.LandscapeReport;
import org.quasipotential.Report;
import org.quasipotential.Result;
import org.quasipotential.analysis.Exit;
import org.quasipotential.analysis.Path;
import org.quasipotential.figure.Seams;
import org.quasipotential.mesh.Mesh;

/**
 * Attractors, exits and paths as an overlay, which leaves the voxels alone. Each is projected
 * faintly on every slice, and is solid where it lies in the slice. ImageJ draws points and lines
 * with whole coordinates at the pixels' centres, that is, the nodes.
 */
public final class Marks {
  private static final Color ATTRACTOR = Color.WHITE;
  private static final Color EXIT = new Color(0xff3030);
  private static final Color PATH = new Color(0xff9ad5);
  private static final int FAINT = 130;
  private static final int MEDIUM_SIZE = 3;

  private final Mesh mesh;
  private final Seams seams;
  private final Overlay overlay;

  private Marks(ImagePlus image, Result result) {
    mesh = result.field().mesh();
    seams = Seams.of(result);
    overlay = image.getOverlay() == null ? new Overlay() : image.getOverlay();
    overlay.selectable(false);
  }

  /** Marks the attractors and exits, in place of earlier marks of theirs. */
  public static void addSites(ImagePlus image, Result result) {
    Report report = result.report();
    Marks marks = new Marks(image, result);
    marks.overlay.remove("attractor");
    marks.overlay.remove("exit");
    for (Report.Site attractor : report.attractors()) {
      marks.add("attractor", attractor.points(), ATTRACTOR, true);
    }
    for (Exit exit : report.exits()) {
      Path orbit = exit.orbit();
      marks.add("exit", new double[][] {exit.point()}, EXIT, false);
      if (orbit != null) {
        marks.add("exit", orbit.points(), EXIT, true);
      }
    }
    image.setOverlay(marks.overlay);
  }

  /** Adds paths to the marks. */
  public static void addPaths(ImagePlus image, Result result, List<Path> paths) {
    Marks marks = new Marks(image, result);
    paths.forEach(path -> marks.add("path", path.points(), PATH, false));
    image.setOverlay(marks.overlay);
  }

  /** The slice of the attractor, or of a landscape's most stable one, from 1. */
  public static int slice(Report report) {
    LandscapeReport landscape = report.landscape();
    Report.Site site = report.attractors().get(landscape == null ? 0 : landscape.mostStable() - 1);
    return Math.max(1, Math.min(report.mesh().nodes(2), slice(report.mesh(), site.point())));
  }

  /** The slice nearest to a point, from 1; beyond the stack if the point is outside the box. */
  public static int slice(Mesh mesh, double[] x) {
    return mesh.dimension() < 3 ? 1 : 1 + (int) Math.round(mesh.index(2, x[2]));
  }

  private void add(String name, double[][] points, Color color, boolean closed) {
    double[][] curve = Arrays.copyOf(points, points.length + (closed && points.length > 1 ? 1 : 0));
    curve[curve.length - 1] = closed ? points[0] : points[points.length - 1];
    seams.copies(curve).forEach(copy -> add(name, copy, color));
  }

  private void add(String name, double[][] curve, Color color) {
    if (curve.length == 1) {
      addShadow(dot(curve[0], PointRoi.CROSS), name, color);
      place(dot(curve[0], PointRoi.DOT), name, color, slice(mesh, curve[0]));
      return;
    }
    addShadow(line(curve), name, color);
    int start = 0;
    for (int end = 1; end <= curve.length; end++) {
      int slice = slice(mesh, curve[start]);
      if (end == curve.length || slice(mesh, curve[end]) != slice) {
        place(
            line(Arrays.copyOfRange(curve, start, Math.min(end + 1, curve.length))),
            name,
            color,
            slice);
        start = end;
      }
    }
  }

  private void addShadow(Roi shadow, String name, Color color) {
    if (mesh.dimension() == 3) {
      shadow.setStrokeColor(new Color(color.getRed(), color.getGreen(), color.getBlue(), FAINT));
      overlay.add(shadow, name);
    }
  }

  private Roi dot(double[] x, int type) {
    PointRoi dot = new PointRoi(mesh.index(0, x[0]), row(x));
    dot.setPointType(type);
    dot.setSize(MEDIUM_SIZE);
    dot.setShowLabels(false);
    return dot;
  }

  private double row(double[] x) {
    return x.length < 2 ? 0 : mesh.index(1, x[1]);
  }

  private Roi line(double[][] points) {
    float[] x = new float[points.length];
    float[] y = new float[points.length];
    for (int p = 0; p < points.length; p++) {
      x[p] = (float) mesh.index(0, points[p][0]);
      y[p] = (float) row(points[p]);
    }
    Roi line = new PolygonRoi(x, y, Roi.POLYLINE);
    line.setUnscalableStrokeWidth(2);
    return line;
  }

  private void place(Roi roi, String name, Color color, int slice) {
    if (slice >= 1 && slice <= mesh.nodes(2)) {
      roi.setStrokeColor(color);
      roi.setPosition(mesh.dimension() == 3 ? slice : 0);
      overlay.add(roi, name);
    }
  }
}
