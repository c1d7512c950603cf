package org.quasipotential.imagej;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import org.quasipotential.imagej.host.Host;

/**
 * Double wells with U = (u² − 1)² + v² + 2w², on a box and mesh whose axes all differ, so that a
 * swapped, flipped or shifted axis shows. The saddle is at 0 and the barrier is 1.
 */
final class Well {
  static final String SPACE =
      """
      par rho=0.5
      g = 2*(u^3 - u)
      u' = -g - rho*v
      v' = -v + rho*g
      w' = -2*w
      init u=-0.9, v=0.1, w=0.1
      domain u=-1.6..0.4, v=-1.2..1.4, w=-0.8..1
      """;
  static final String MESH = "21x27x19";
  static final String PLANE =
      """
      par rho=0.5, depth=1
      g = 2*depth*(u^3 - u)
      u' = -g - rho*v
      v' = -v + rho*g
      init u=-0.9, v=0.1
      domain u=-1.6..1.6, v=-1.2..1.4
      """;

  /** A gradient flow with U = x⁴/2 − x² − x/5 + y², whose deeper well is at x = 1.04668. */
  static final String TILTED =
      "par tilt=0.1\nx' = x - x^3 + tilt\ny' = -y\ndomain x=-1.8..1.8, y=-1.3..1.3";

  /** A macro that makes the 3D well the active image. */
  static final String COMPUTE = call("Compute Quasipotential", SPACE, "stop=1.05 mesh=" + MESH);

  /** A macro that makes the 2D well the active image. */
  static final String COMPUTE_PLANE = call("Compute Quasipotential", PLANE, "stop=1.05 mesh=65x53");

  private Well() {}

  static double exact(double u, double v, double w) {
    return Math.pow(u * u - 1, 2) + v * v + 2 * w * w;
  }

  /** The macro line that runs a command on typed equations. */
  static String call(String command, String equations, String options) {
    String typed = MacroOptions.format(Map.of("equations", equations));
    return "run('" + command + "', " + MacroOptions.literal(typed + " " + options) + ");\n";
  }

  /** Checks the active image's size, calibration, labels and voxels against the 3D well. */
  static void assertActive(Host imagej) {
    assertThat(imagej.text("'' + getWidth() + 'x' + getHeight() + 'x' + nSlices")).isEqualTo(MESH);
    for (int[] node : new int[][] {{6, 12, 8}, {9, 16, 6}, {4, 9, 11}, {12, 11, 10}}) {
      double u = -1.6 + 0.1 * node[0];
      double v = -1.2 + 0.1 * node[1];
      double w = -0.8 + 0.1 * node[2];
      String[] read =
          imagej
              .macro(
                  "x="
                      + node[0]
                      + "; y="
                      + node[1]
                      + "; z="
                      + node[2]
                      + "; setSlice(z + 1);"
                      + "U = getPixel(x, y); toScaled(x, y, z);"
                      + "return d2s(x, 6) + ' ' + d2s(y, 6) + ' ' + d2s(z, 6) + ' ' + d2s(U, 6);")
              .split(" ", -1);
      double[] expected = {u, v, w, exact(u, v, w)};
      for (int c = 0; c < 4; c++) {
        assertThat(Double.parseDouble(read[c])).isCloseTo(expected[c], within(c < 3 ? 1e-4 : 5e-3));
      }
    }
    assertThat(imagej.macro("setSlice(12); return getInfo('slice.label');")).isEqualTo("w = 0.3");
    assertThat(imagej.number("isNaN(getPixel(0, 0))")).isOne();
  }
}
