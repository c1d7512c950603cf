package org.quasipotential.dynamics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.quasipotential.dynamics.AttractorsTest.model;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.quasipotential.model.Box;
import org.quasipotential.model.Model;
import org.quasipotential.numerics.Matrices;
import org.quasipotential.support.Progress;

class SurveyTest {
  private static Box cube(int n, double half) {
    double[] max = new double[n];
    Arrays.fill(max, half);
    return new Box(Matrices.times(-1, max), max);
  }

  @Test
  void classifiesEveryEquilibriumOfAGrid() {
    List<Equilibrium> found =
        Equilibria.within(model("x' = -sin(x); y' = -2*sin(y)"), cube(2, 2 * Math.PI));
    assertThat(found).hasSize(25);
    assertThat(found).filteredOn(each -> each.kind().equals("stable node")).hasSize(9);
    assertThat(found).filteredOn(each -> each.kind().equals("saddle")).hasSize(12);
    assertThat(found).filteredOn(each -> each.kind().equals("unstable node")).hasSize(4);
  }

  @Test
  void findsTheGeneSwitchsSaddleAndItsWayOut() {
    Model model = model(AttractorsTest.GENE_SWITCH);
    List<Equilibrium> found =
        Equilibria.within(model, new Box(new double[3], new double[] {60, 2000, 300}));
    assertThat(found).extracting(Equilibrium::unstable).containsExactly(0, 1, 0);
    Equilibrium saddle = found.get(1);
    assertThat(saddle.point())
        .containsExactly(
            new double[] {10.58293320517, 423.31732820681, 17.91975603602}, within(1e-9));
    double[] direction = saddle.unstableDirection();
    assertThat(Matrices.apply(saddle.jacobian(), direction))
        .containsExactly(Matrices.times(saddle.real()[0], direction), within(1e-10));
  }

  @Test
  void findsNestedCyclesAndTheFocusWithin() {
    Model model =
        model(
            "q = x^2 + y^2; f = -0.01*(q - 1)*(q - 2)*(q - 4)*(q - 7); x' = f*x - y; y' = f*y + x");
    List<Invariant> stable = Survey.of(model, cube(2, 3), Progress.NONE).stable();
    assertThat(stable.stream().map(set -> Math.round(1e4 * Matrices.dot(set.point(), set.point()))))
        .containsExactlyInAnyOrder(0L, 20_000L, 70_000L);
    Basins basins = new Basins(model, stable, new double[] {6, 6});
    double[] reached = stable.get(basins.of(new double[] {1.9, 0})).point();
    assertThat(Matrices.dot(reached, reached)).isCloseTo(2, within(1e-6));
  }

  @Test
  void tellsAttractorsOutsideTheBox() {
    Box left = new Box(new double[] {-2, -1}, new double[] {0, 1});
    Survey survey = Survey.of(model("x' = x - x^3; y' = -y"), left, Progress.NONE);
    assertThat(survey.stable())
        .singleElement()
        .extracting(Invariant::point)
        .isEqualTo(new double[] {-1, 0});
    assertThat(survey.outside())
        .singleElement()
        .extracting(Invariant::point)
        .isEqualTo(new double[] {1, 0});
  }

  @Test
  void findsBothStatesOfTheKinkedExamples() {
    for (String[] drift : List.of(AttractorsTest.EXAMPLE_6, AttractorsTest.EXAMPLE_7)) {
      Model model = Chart.identity(3).model(1, drift);
      assertThat(Survey.of(model, cube(3, 2.5), Progress.NONE).stable()).hasSize(2);
      assertThat(Equilibria.within(model, cube(3, 2.5))).hasSize(2);
    }
  }

  @Test
  void refusesChaosBesideStableStates() {
    Model lorenz = model("x' = 10*(y - x); y' = x*(24.5 - z) - y; z' = x*y - 8/3*z");
    assertThatThrownBy(() -> Survey.of(lorenz, cube(3, 60), Progress.NONE))
        .hasMessageContaining("chaotic");
  }

  @Test
  void flowsBothWays() {
    Model logistic = model("x' = x*(1 - x); y' = -3*y");
    for (double time : new double[] {2, -2}) {
      assertThat(
              Flow.after(logistic, new double[] {0.5, 1}, time, new double[] {1, 1}).orElseThrow())
          .containsExactly(
              new double[] {1 / (1 + Math.exp(-time)), Math.exp(-3 * time)}, within(1e-5));
    }
    assertThat(Flow.after(logistic, new double[] {-1, 0}, 5, new double[] {1, 1})).isEmpty();
  }
}
