package org.quasipotential.figure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.awt.Color;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.quasipotential.LandscapeReport;
import org.quasipotential.Options;
import org.quasipotential.Report;
import org.quasipotential.Result;
import org.quasipotential.analysis.Exit;
import org.quasipotential.analysis.Path;
import org.quasipotential.mesh.Field;
import org.quasipotential.mesh.Mesh;
import org.quasipotential.model.Box;
import org.quasipotential.support.InputException;
import org.quasipotential.support.Progress;

/** Figures of reports that are made by hand, with wells at x = −1 and 1 and a pass at 0. */
class LandscapeFiguresTest {
  private static final Style USUAL = new Style("", "", "", "", null, true);

  private static Report.Builder twoWells(List<String> names) {
    List<Report.Site> sites = new ArrayList<>();
    List<Exit> exits = new ArrayList<>();
    double[] pass = new double[names.size()];
    for (int from = 1; from <= 2; from++) {
      double[] well = pass.clone();
      double[] other = pass.clone();
      well[0] = 2 * from - 3;
      other[0] = -well[0];
      sites.add(new Report.Site("equilibrium", new double[][] {well}, 0));
      Path up = new Path(new double[][] {well, pass}, new double[] {0, 1});
      Path down = new Path(new double[][] {pass, other}, new double[] {1, 1});
      exits.add(
          new Exit(
              "saddle",
              pass,
              1,
              0,
              1,
              1,
              null,
              up,
              down,
              null,
              other,
              "equilibrium",
              from,
              3 - from,
              pass,
              new double[] {0.25 * from, 0}));
    }
    LandscapeReport landscape =
        new LandscapeReport(new double[2], new double[][] {{0, 1}, {1, 0}}, 1, List.of());
    return Report.builder(names)
        .model("wells", new TreeMap<>(Map.of("depth", 2.0, "idle", 1.0)))
        .attractors(sites)
        .exits(exits)
        .landscape(landscape.at(exits, 0.001))
        .epsilon(0.001);
  }

  /** U = (x² − 1)² + 8y², which reaches 41 in the corners. */
  private static Result landscape(String... names) {
    int n = names.length;
    Box box =
        new Box(Arrays.copyOf(new double[] {-2, -2}, n), Arrays.copyOf(new double[] {2, 2}, n));
    Mesh mesh = new Mesh(box, Arrays.copyOf(new int[] {41, 41}, n));
    Field.Builder field = Field.builder(mesh);
    for (int node = 0; node < 41 * mesh.nodes(1); node++) {
      double[] x = Arrays.copyOf(mesh.point(node % 41, node / 41, 0), 2);
      field.set(node % 41, node / 41, 0, Math.pow(x[0] * x[0] - 1, 2) + 8 * x[1] * x[1]);
    }
    return Result.withoutModel(
        "", Options.defaults(), field.build(), twoWells(List.of(names)).mesh(mesh).build());
  }

  private static Color at(Figure figure, double x, double y) {
    Rectangle2D frame = Drawings.frame(figure);
    return new Color(
        figure
            .image(2)
            .getRGB(
                (int) (2 * (frame.getX() + frame.getWidth() * (x + 2) / 4)),
                (int) (2 * (frame.getMaxY() - frame.getHeight() * (y + 2) / 4))));
  }

  @Test
  void eachTransitionHasItsOwnColourAndNoWallIsSaturated() {
    Figure map = USUAL.slice(landscape("x", "y"), "xy", "").draw();
    assertThat(Drawings.texts(map)).contains("1 → 2", "2 → 1", "attractor");
    assertThat(at(map, -0.75, 0)).isEqualTo(Palette.route(0));
    assertThat(at(map, 0.75, 0)).isEqualTo(Palette.route(1));
    assertThat(Drawings.distance(at(map, 1, 0.65), at(map, 1, 1.9))).isGreaterThan(60);
  }

  @Test
  void theOptionsSetTheColoursAndTitles() {
    Figure map =
        new Style("1", "", "A (nM),B", "grey", 16.0, false)
            .slice(landscape("x", "y"), "xy", "")
            .draw();
    assertThat(Drawings.texts(map)).contains("A (nM)", "B").doesNotContain("1 → 2");
    // U = 8 is half-way from 0x20 to 0xf0.
    assertThat(Drawings.distance(at(map, 1, 1), new Color(0x888888))).isLessThan(3);
  }

  @Test
  void aLogAxisIsLabelledAndViewedInTheModelsNumbers() {
    Result result = landscape("log10(C)", "y");
    assertThat(Drawings.texts(USUAL.slice(result, "xy", "").draw())).contains("C", "10⁻²", "10²");
    for (String view : List.of("C=0.1..100", "log10(C)=-1..2")) {
      Box box = new Style("", view, "", "", null, true).slice(result, "xy", "").scene().view();
      assertThat(box.min()).containsExactly(new double[] {-1, -2}, within(1e-12));
      assertThat(box.max()).containsExactly(new double[] {2, 2}, within(1e-12));
    }
  }

  @Test
  void oneAxisIsACurve() {
    Result result = landscape("x");
    assertThat(Drawings.texts(Overview.figure(result))).contains("x", "U", "attractor", "exit");
    assertThatThrownBy(() -> USUAL.surfaces(List.of(result), Progress.NONE))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("one axis");
  }

  @Test
  void aCurveThatLeavesByOneSideOfAnAngleEntersByTheOther() {
    Seams seams = new Seams(new Box(new double[] {0}, new double[] {10}), new double[] {10});
    for (double end : new double[] {1, 11}) {
      assertThat(seams.copies(new double[][] {{8}, {end}}))
          .containsExactly(new double[][] {{-2}, {1}}, new double[][] {{8}, {11}});
    }
    assertThat(
            new Axis("", -Math.PI, Math.PI, Axis.Scale.ANGLE)
                .ticks(6).stream().map(Axis.Tick::label))
        .containsExactly("−π", "−π/2", "0", "π/2", "π");
  }

  /** With a prefactor of 1, the lifetime is exp(1000) = 1.97×10⁴³⁴. */
  @ParameterizedTest
  @ValueSource(ints = {1, 5, 200})
  void theOverviewOfBarriersKeepsToAPage(int variables) {
    List<String> names = IntStream.range(0, variables).mapToObj(v -> "x" + v).toList();
    Figure figure = Overview.barriers(twoWells(names).build());
    assertThat(Drawings.texts(figure))
        .contains("1 → 2", "lifetime 2×10⁴³⁴", "depth")
        .doesNotContain("idle");
    assertThat(figure.svg()).contains(">x0").doesNotContain("NaN\"");
    assertThat(Math.max(figure.width(), figure.height())).isLessThan(800);
  }
}
