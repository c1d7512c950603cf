package org.quasipotential.figure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.quasipotential.Options;
import org.quasipotential.Quasipotential;
import org.quasipotential.Result;
import org.quasipotential.mesh.Field;
import org.quasipotential.model.Model;
import org.quasipotential.model.Samples;
import org.quasipotential.support.Progress;

/** Pictures of what the solver really gives. */
class SolvedFiguresTest {
  /** U = 2V for V = x⁴/4 − x²/2 − x/10 + …, whose deeper well is the right one. */
  private static final String TILTED =
      """
      x' = x - x^3 + 0.1
      y' = -y
      z' = -z
      domain x=-1.8..1.8, y=-1.3..1.3, z=-1.3..1.3
      """;

  private static double example4(double[] x) {
    return Math.pow(x[0] * x[0] - 1, 2) + x[1] * x[1] + x[2] * x[2];
  }

  @Test
  void exportedVerticesAreOnTheExactLevelSetWithinTheErrorOfAnUnevenMesh() {
    Result result =
        Quasipotential.solve(
            Samples.model("example4"), Options.defaults().with("mesh", "41x27x19"));
    Field field = result.field();
    double[] meshError = {0};
    field.forEach(
        (i, j, k, value) ->
            meshError[0] =
                Math.max(meshError[0], Math.abs(value - example4(field.mesh().point(i, j, k)))));
    double[] levels = {0.25, 0.5, 0.75};
    SurfaceFigure figure = SurfaceFigure.of(Scene.of(result), levels, Progress.NONE);
    List<Surface> surfaces = Solids.readObj(SurfaceFiles.obj(figure.surfaces()));
    for (int n = 0; n < levels.length; n++) {
      Solids.assertClosedAndOriented(surfaces.get(n).triangles());
      assertThat(Solids.euler(surfaces.get(n))).isEqualTo(2);
      double error = Solids.error(surfaces.get(n), SolvedFiguresTest::example4, levels[n]);
      // A cubic multiplies the nodes' errors by at most 1.25 between them, and by 15 a step beyond
      // them, as at the last level, which is beside the rim. The constants are its own errors.
      assertThat(error).isLessThan(n < 2 ? 1.25 * meshError[0] + 3e-5 : 15 * meshError[0] + 2e-4);
    }
  }

  @Test
  void aLandscapeIsSlicedThroughItsDeepestWellAndDrawnUpToItsPass() {
    Options options = Options.defaults().with("mesh", "25x13x13");
    Result result = Quasipotential.landscape(Model.parse(TILTED, "tilted"), options, Progress.NONE);
    // The roots of x³ − x − 0.1 are 1.04668, −0.10103 and −0.94565, and 2V rises by 0.71482.
    assertThat(Scene.of(result).levels().barrier()).isCloseTo(0.71482, within(0.02));
    assertThat(Drawings.texts(Overview.figure(result)))
        .contains("tilted: landscape", "x = 1.0467", "y = 0", "z = 0", "exit", "1 → 2", "2 → 1");
  }

  @Test
  void theOverviewOfACycleInThePlaneHasItsMapAndRelief() {
    Result result =
        Quasipotential.solve(Samples.model("oscillator"), Options.defaults().with("mesh", "49"));
    List<String> texts = Drawings.texts(Overview.figure(result));
    assertThat(texts).contains("limit cycle");
    assertThat(texts).filteredOn("U"::equals).hasSize(2);
  }

  @Test
  void aCycleIsSlicedThroughItsCentre() {
    String text =
        "f = 1 - (x - 0.5)^2 - y^2\nx' = f*(x - 0.5) - y\ny' = f*y + x - 0.5\nz' = 0.337 - z\ninit x=1";
    Options options =
        Options.defaults()
            .with("mesh", "25x23x13")
            .with("domain", "x=-1.2..2.1, y=-1.6..1.7, z=-0.3..1");
    assertThat(
            Drawings.texts(
                Overview.figure(Quasipotential.solve(Model.parse(text, "ring"), options))))
        .contains("x = 0.5", "y = 0", "z = 0.337");
  }
}
