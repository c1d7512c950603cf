package org.quasipotential.imagej;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.Color;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.quasipotential.figure.Part;

/** The hand-over, to a stand-in that has the 3D Viewer's signatures. */
public class Viewer3DTest {
  /** As the viewer's point. */
  public record Point3f(float x, float y, float z) {}

  /** As the viewer's colour. */
  public record Color3f(float r, float g, float b) {}

  /** As the viewer's window, and as its lamp and its meshes. */
  public static final class Universe {
    final List<String> calls = new ArrayList<>();
    boolean full;

    public Universe getLight() {
      return this;
    }

    public void setPosition(float x, float y, float z) {
      calls.add("lamp " + (x + y + z));
    }

    public void show() {
      calls.add("show");
    }

    public Universe addLineMesh(List<Point3f> points, Color3f color, String name, boolean strips) {
      calls.add(name + points + strips);
      return full ? null : this;
    }

    public Universe addTriangleMesh(List<Point3f> points, Color3f color, String name) {
      calls.add(name + points.size() + color);
      return full ? null : this;
    }

    public void setTransparency(float transparency) {
      calls.add("transparency " + Math.round(100 * transparency));
    }
  }

  @Test
  void partsArriveInModelCoordinatesUnderDistinctNames() throws ReflectiveOperationException {
    double[] x = {-1, 4, 0.5};
    double[] y = {1, 3, 2};
    Viewer3D viewer = new Viewer3D(Universe.class);
    viewer.add(new Part("path", 2, List.of(x, y), Color.RED));
    viewer.add(new Part("path", 2, List.of(x, y), Color.RED));
    viewer.add(new Part("U = 1: ", 3, List.of(x, y, x), new Color(1f, 0f, 0f, 0.2f)));
    List<Point3f> segment = List.of(new Point3f(-1, 4, 0.5f), new Point3f(1, 3, 2));
    assertThat(((Universe) viewer.universe()).calls)
        .containsExactly(
            "lamp 0.0",
            "show",
            "path" + segment + false,
            "path (2)" + segment + false,
            "U = 1: 3" + new Color3f(1, 0, 0),
            "transparency 64");
  }

  @Test
  void aFlatPartIsThickenedByASegmentOfNoLength() throws ReflectiveOperationException {
    Viewer3D viewer = new Viewer3D(Universe.class);
    viewer.add(
        new Part("", 2, List.of(new double[] {0, 0, -3}, new double[] {90, 5, -3}), Color.RED));
    Point3f beyond = new Point3f(1, 1, -2);
    assertThat(((Universe) viewer.universe()).calls)
        .endsWith(List.of(new Point3f(0, 0, -3), new Point3f(90, 5, -3), beyond, beyond) + "false");
  }

  @Test
  void aPartThatTheViewerRefusesIsReported() throws ReflectiveOperationException {
    List<double[]> corners =
        List.of(new double[] {0, 0, 0}, new double[] {1, 1, 0}, new double[] {0, 1, 1});
    Viewer3D viewer = new Viewer3D(Universe.class);
    assertThat(viewer.add(new Part("U = 1", 3, corners, Color.RED))).isTrue();
    ((Universe) viewer.universe()).full = true;
    assertThat(viewer.add(new Part("U = 2", 3, corners, Color.RED))).isFalse();
    assertThat(viewer.add(new Part("path", 2, corners.subList(0, 2), Color.RED))).isFalse();
  }
}
