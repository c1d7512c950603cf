package org.quasipotential.figure;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.Color;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.quasipotential.figure.LinePlot.Series;

class LinePlotTest {
  private static List<String> labels(Axis axis, int most) {
    return axis.ticks(most).stream().map(Axis.Tick::label).filter(text -> !text.isEmpty()).toList();
  }

  @Test
  void ticksAreRoundAtAnyScaleAndOffset() {
    assertThat(labels(new Axis("", -0.3, 0.3), 3)).containsExactly("−0.2", "0", "0.2");
    assertThat(labels(new Axis("", 0, 0.3), 3)).containsExactly("0", "0.1", "0.2", "0.3");
    assertThat(labels(new Axis("", 0, 4e-9), 2)).containsExactly("0", "2×10⁻⁹", "4×10⁻⁹");
    assertThat(labels(new Axis("", 5000.0009, 5000.0031), 3))
        .containsExactly("5000.001", "5000.002", "5000.003");
    assertThat(labels(new Axis("", 5e-4, 2, Axis.Scale.LOGARITHMIC), 5))
        .containsExactly("10⁻³", "10⁻²", "10⁻¹", "10⁰");
    assertThat(labels(new Axis("", 0.9, 30, Axis.Scale.LOGARITHMIC), 5))
        .containsExactly("1", "2", "5", "10", "20");
  }

  @Test
  void aPowerLawIsStraightOnLogAxesAndAGapStaysOpen() {
    double[] x = {1, 100, 1e3, 1e4};
    assertThat(centre(x, new double[] {1, 1e-4, 1e-6, 1e-8}, false)).isEqualTo(Palette.series(0));
    assertThat(centre(x, new double[] {1, 1e-4, 1e-6, 1e-8}, true)).isEqualTo(Color.WHITE);
    assertThat(centre(x, new double[] {1, Double.NaN, 0, 1e-8}, false))
        .isNotEqualTo(Palette.series(0));
  }

  private static Color centre(double[] x, double[] y, boolean hollow) {
    Series series = Series.of("", x, y);
    Figure figure =
        LinePlot.of("x", "y").logX().logY().with(hollow ? series.hollowFrom(0) : series).draw();
    Rectangle2D frame = Drawings.frame(figure);
    BufferedImage image = figure.image(2);
    return new Color(image.getRGB((int) (2 * frame.getCenterX()), (int) (2 * frame.getCenterY())));
  }

  @Test
  void dataWithNoRangeStillGetAxes() {
    for (double y : new double[] {0, 0.5, -3e200, 1e308, Double.NaN}) {
      LinePlot plot =
          LinePlot.of("β", "barrier").with(Series.of("one", new double[] {2}, new double[] {y}));
      assertThat(Drawings.texts(plot.draw())).contains("β", "barrier", "one", "2");
      assertThat(plot.logY().draw().svg()).doesNotContain("NaN", "Infinity");
    }
  }
}
