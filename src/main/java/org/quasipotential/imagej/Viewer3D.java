package org.quasipotential.imagej;

import ij.IJ;
import ij.Menus;
import java.awt.GraphicsEnvironment;
import java.lang.reflect.Constructor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.quasipotential.figure.Part;
import org.quasipotential.figure.SurfaceFigure;

/**
 * Hands a figure to Fiji's 3D Viewer, by reflection since that is not in Maven Central.
 *
 * <p>The viewer gets our triangles and not the stack. Its own surfaces need a dense 8-bit copy,
 * which rounds the level, turns uncomputed nodes into a false shell and cannot hold a large thin
 * mesh.
 */
final class Viewer3D {
  private final Class<?> type;
  private final Constructor<?> point;
  private final Constructor<?> color;
  private final Object universe;
  private final Map<String, Integer> names = new HashMap<>();

  /** Opens a window. Versions differ in the package of their vectors, so that is asked for. */
  Viewer3D(Class<?> type) throws ReflectiveOperationException {
    this.type = type;
    Class<?> colors =
        Arrays.stream(type.getMethods())
            .filter(method -> method.getName().equals("addLineMesh"))
            .findFirst()
            .orElseThrow(() -> new NoSuchMethodException("addLineMesh"))
            .getParameterTypes()[1];
    Class<?> points =
        Class.forName(
            colors.getName().replace("Color3f", "Point3f"), true, colors.getClassLoader());
    color = colors.getConstructor(float.class, float.class, float.class);
    point = points.getConstructor(float.class, float.class, float.class);
    universe = type.getConstructor().newInstance();
    // The lamp is a few units from the eye, which is beside or behind a model of unit size.
    Object lamp = type.getMethod("getLight").invoke(universe);
    lamp.getClass()
        .getMethod("setPosition", float.class, float.class, float.class)
        .invoke(lamp, 0f, 0f, 0f);
    type.getMethod("show").invoke(universe);
  }

  /** Shows the figure if the viewer is installed and there is a display. A failure is logged. */
  static void offer(SurfaceFigure figure) {
    if (GraphicsEnvironment.isHeadless() || !Menus.getCommands().containsKey("3D Viewer")) {
      return;
    }
    try {
      Viewer3D viewer = new Viewer3D(IJ.getClassLoader().loadClass("ij3d.Image3DUniverse"));
      for (Part part : figure.parts()) {
        if (!viewer.add(part)) {
          IJ.log("The 3D Viewer could not add \"" + part.name() + "\". The picture has it.");
        }
      }
    } catch (ReflectiveOperationException | LinkageError e) {
      Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
      IJ.log(
          "The 3D Viewer did not take the level sets ("
              + cause
              + "). The picture does not need it.");
    }
  }

  /** The viewer's {@code Image3DUniverse}. */
  Object universe() {
    return universe;
  }

  /** Adds a part, under a name that no other has, and tells whether the viewer took it. */
  boolean add(Part part) throws ReflectiveOperationException {
    List<Object> points = new ArrayList<>();
    for (double[] x : thickened(part)) {
      points.add(point.newInstance((float) x[0], (float) x[1], (float) x[2]));
    }
    int count = names.merge(part.name(), 1, Integer::sum);
    String name = count == 1 ? part.name() : part.name() + " (" + count + ")";
    float[] rgba = part.color().getRGBComponents(null);
    if (rgba[0] + rgba[1] + rgba[2] < 0.8) {
      Arrays.fill(rgba, 0, 3, 1); // The viewer's background is black.
    }
    Object paint = color.newInstance(rgba[0], rgba[1], rgba[2]);
    Class<?> colors = color.getDeclaringClass();
    if (part.corners() == 2) {
      return type.getMethod("addLineMesh", List.class, colors, String.class, boolean.class)
              .invoke(universe, points, paint, name, false)
          != null;
    }
    Object content =
        type.getMethod("addTriangleMesh", List.class, colors, String.class)
            .invoke(universe, points, paint, name);
    if (content == null) {
      return false;
    }
    float transparency = (1 - rgba[3]) * (1 - rgba[3]); // It lights only the near side.
    content.getClass().getMethod("setTransparency", float.class).invoke(content, transparency);
    return true;
  }

  /**
   * The viewer can fail to put ticks on a bounding box that is over 100 times as long as it is
   * thick, such as a plane path's. One more segment or triangle, of no size, thickens it.
   */
  private static List<double[]> thickened(Part part) {
    List<DoubleSummaryStatistics> ranges =
        IntStream.range(0, 3)
            .mapToObj(a -> part.points().stream().mapToDouble(x -> x[a]).summaryStatistics())
            .toList();
    double[] sides = ranges.stream().mapToDouble(r -> r.getMax() - r.getMin()).toArray();
    double least = Arrays.stream(sides).max().orElseThrow() / 90;
    List<double[]> points = new ArrayList<>(part.points());
    if (Arrays.stream(sides).anyMatch(side -> side < least)) {
      double[] beyond = ranges.stream().mapToDouble(r -> r.getMin() + least).toArray();
      points.addAll(Collections.nCopies(part.corners(), beyond));
    }
    return points;
  }
}
