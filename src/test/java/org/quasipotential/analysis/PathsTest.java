package org.quasipotential.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.quasipotential.mesh.Field;
import org.quasipotential.mesh.Mesh;
import org.quasipotential.model.Model;
import org.quasipotential.numerics.Matrices;
import org.quasipotential.solver.KnownField;
import org.quasipotential.solver.Stop;
import org.quasipotential.support.InputException;

class PathsTest {
  private static final Model SPIRAL = Cases.model("x'=-x-3*y; y'=3*x-y");
  private static final Field BOWL =
      Cases.sampled(
          Mesh.uniform(KnownField.cube(2, 1), 41),
          x -> Matrices.dot(x, x) < 0.9 ? Matrices.dot(x, x) : Double.NaN);

  /** The path is ṙ = r, θ̇ = 3, so θ = 3 ln(r/0.8). */
  @Test
  void followsTheLogarithmicSpiral() {
    Path path = to(SPIRAL, BOWL, 0.8, 0);
    assertThat(path.points()[0]).containsExactly(0, 0);
    assertThat(path.points()[path.points().length - 1]).containsExactly(0.8, 0);
    for (int i = 1; i < path.points().length; i++) {
      double r = Math.sqrt(Matrices.dot(path.points()[i], path.points()[i]));
      double angle = 3 * Math.log(r / 0.8);
      double[] exact = {r * Math.cos(angle), r * Math.sin(angle)};
      assertThat(path.points()[i]).containsExactly(exact, within(1e-4));
      assertThat(path.values()[i]).isCloseTo(r * r, within(1e-6));
    }
  }

  @Test
  void pathToTheAttractorStaysThere() {
    assertThat(to(SPIRAL, BOWL, 0, 0).values()).containsOnly(new double[] {0}, within(1e-9));
  }

  @Test
  void pathBehindASaddlePassesThroughIt() {
    Model model = Cases.model(Cases.DOUBLE_WELL + "; domain x=-2..2, y=-1..1");
    Path path = to(model, Cases.escape(model, Stop.FULL).solution().field(), 0.9, 0.3);
    assertThat(path.points()[0]).containsExactly(new double[] {-1, 0}, within(1e-9));
    assertThat(Arrays.asList(path.points())).anyMatch(x -> Math.hypot(x[0], x[1]) < 0.1);
  }

  @Test
  void pathFromACycleStartsOnIt() {
    Model model = Cases.model("g=1-x^2-y^2; x'=g*x+y; y'=g*y-x; init x=1");
    Mesh mesh = Mesh.uniform(KnownField.cube(2, 1.6), 65);
    Path path =
        to(model, Cases.sampled(mesh, x -> Math.pow(Matrices.dot(x, x) - 1, 2) / 2), 0.3, 0);
    assertThat(Matrices.dot(path.points()[0], path.points()[0])).isCloseTo(1, within(1e-6));
    assertThat(path.values()).isSorted();
  }

  @Test
  void pointsWithoutAValueAreRefused() {
    assertThatThrownBy(() -> to(SPIRAL, BOWL, 2, 0))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("outside the box");
    assertThatThrownBy(() -> to(SPIRAL, BOWL, 1, 1))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("outside the computed region");
    assertThatThrownBy(() -> to(SPIRAL, BOWL, 0, 0, 0)).isInstanceOf(InputException.class);
  }

  private static Path to(Model model, Field field, double... x) {
    return Paths.to(model, Cases.attractor(model), field, x);
  }
}
