package org.quasipotential.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.real.FloatType;
import org.junit.jupiter.api.Test;
import org.quasipotential.model.Box;

class FieldTest {
  private static final Box BOX = new Box(new double[] {-1, -2, 0}, new double[] {1, 2, 3});
  private static final Mesh MESH = new Mesh(BOX, new int[] {21, 30, 19});

  private static double cubic(double[] p) {
    return p[0] * p[0] * p[0] - 2 * p[0] * p[1] * p[2] + p[1] * p[1] + p[2];
  }

  /** The cubic on a ball that one face cuts. */
  private static Field ball() {
    Field.Builder builder = Field.builder(MESH);
    for (int n = 0; n < MESH.size(); n++) {
      int i = n % 21;
      int j = n / 21 % 30;
      int k = n / (21 * 30);
      if (Math.hypot(Math.hypot(i - 10, j - 15), k - 3) < 8.5) {
        builder.set(i, j, k, cubic(MESH.point(i, j, k)));
      }
    }
    return builder.build();
  }

  @Test
  void theExtentHoldsTheNodesUpToALevel() {
    Mesh mesh = Mesh.uniform(new Box(new double[] {0, 0, 0}, new double[] {1, 1, 1}), 41);
    Field.Builder builder = Field.builder(mesh);
    for (int n = 0; n < 41 * 41 * 41; n++) {
      int i = n % 41;
      int j = n / 41 % 41;
      int k = n / (41 * 41);
      builder.set(i, j, k, Math.abs(i - 20) + 2 * Math.abs(j - 30) + 3 * Math.abs(k - 4) + 1);
    }
    Field field = builder.build();
    Extent extent = Extent.of(field, 19);
    assertThat(new int[] {extent.first(0), extent.first(1), extent.first(2)})
        .containsExactly(2, 21, 0);
    assertThat(new int[] {extent.last(0), extent.last(1), extent.last(2)})
        .containsExactly(38, 39, 10);
    assertThat(Extent.of(field, 0.5).isEmpty()).isTrue();
  }

  @Test
  void interpolatesACubicExactlyWhereTheStencilIsWholeAndToThirdOrderAtTheRim() {
    Field field = ball();
    Random random = new Random(1);
    int covered = 0;
    for (int n = 0; n < 3000; n++) {
      double[] p = {random.nextDouble(-1, 1), random.nextDouble(-2, 2), random.nextDouble(0, 3)};
      double[] gradient = new double[3];
      double value = field.valueAt(p, gradient);
      if (!Double.isNaN(value)) {
        covered++;
        double radius =
            Math.hypot(
                Math.hypot(MESH.index(0, p[0]) - 10, MESH.index(1, p[1]) - 15),
                MESH.index(2, p[2]) - 3);
        boolean whole = radius < 8.5 - 2 * Math.sqrt(3);
        double h = MESH.step(2);
        assertThat(value).isCloseTo(cubic(p), within(whole ? 1e-12 : h * h * h));
        assertThat(gradient[0])
            .isCloseTo(3 * p[0] * p[0] - 2 * p[1] * p[2], within(whole ? 1e-10 : 6 * h * h));
      }
    }
    assertThat(covered).isGreaterThan(500);
  }

  @Test
  void hasNoValueOutsideWhatWasComputed() {
    Field field = ball();
    assertThat(field.valueAt(new double[] {0, 0, -0.01})).isNaN();
    assertThat(field.valueAt(new double[] {0.9, 1.9, 2.9})).isNaN();
    assertThat(field.at(-1, 15, 3)).isNaN();
    assertThat(field.slice(18)).containsOnly(Float.NaN);
  }

  @Test
  void showsNodesInTheImageAndInSlicesWithNoAxisFlipped() {
    Field field = ball();
    RandomAccessibleInterval<FloatType> image = field.image();
    float expected = (float) cubic(new double[] {0.2, -2 + 4 * 17 / 29.0, 3 * 5 / 18.0});
    assertThat(image.dimensionsAsLongArray()).containsExactly(21, 30, 19);
    assertThat(image.getAt(12, 17, 5).get()).isCloseTo(expected, within(1e-6f));
    assertThat(field.slice(5)[12 + 21 * 17]).isCloseTo(expected, within(1e-6f));
  }

  @Test
  void holdsACurveOnOneAxis() {
    Mesh line = Mesh.uniform(new Box(new double[] {-1}, new double[] {3}), 41);
    Field.Builder builder = Field.builder(line);
    for (int i = 0; i <= 30; i++) {
      builder.set(i, 0, 0, Math.pow(line.point(i, 0, 0)[0], 3));
    }
    Field field = builder.build();
    double[] gradient = new double[1];
    for (double x : new double[] {-0.97, 0.33, 1.96}) {
      assertThat(field.valueAt(new double[] {x}, gradient)).isCloseTo(x * x * x, within(1e-12));
      assertThat(gradient[0]).isCloseTo(3 * x * x, within(1e-10));
    }
    assertThat(field.valueAt(new double[] {2.5})).isNaN();
    assertThat(field.count()).isEqualTo(31);
    assertThat(field.slice(0)).hasSize(41);
    assertThat(field.image().dimensionsAsLongArray()).containsExactly(41);
    assertThat(field.image().getAt(30).get()).isCloseTo(8, within(1e-6f));
  }
}
