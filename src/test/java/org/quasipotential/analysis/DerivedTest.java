package org.quasipotential.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.quasipotential.mesh.Field;
import org.quasipotential.mesh.Mesh;
import org.quasipotential.model.Box;
import org.quasipotential.model.Model;
import org.quasipotential.numerics.Matrices;
import org.quasipotential.solver.KnownField;
import org.quasipotential.support.InputException;
import org.quasipotential.support.Progress;

class DerivedTest {
  private static final Model LINEAR = Cases.model("x'=-2*x-10*y; y'=20*x-y; z'=-z");
  private static final Field BOWL =
      Cases.sampled(
          new Mesh(KnownField.cube(3, 1), new int[] {25, 21, 17}),
          x -> 2 * x[0] * x[0] + x[1] * x[1] + x[2] * x[2]);

  @Test
  void driftSplitsIntoItsGradientAndRotationalParts() {
    assertField(compute(Derived.GRADIENT, LINEAR, BOWL, 0).get(0), x -> -2 * x[0], 1e-4);
    assertField(compute(Derived.ROTATION, LINEAR, BOWL, 0).get(1), x -> 20 * x[0], 1e-4);
    assertField(compute(Derived.RESIDUAL, LINEAR, BOWL, 0).get(0), x -> 0, 2e-3);
    Field ratio = compute(Derived.RATIO, LINEAR, BOWL, 0).get(0);
    assertThat(ratio.at(18, 3, 8)).isCloseTo(10, within(1e-3));
  }

  @Test
  void residualShowsAWrongField() {
    Field half = Cases.sampled(BOWL.mesh(), x -> BOWL.valueAt(x) / 2);
    ToDoubleFunction<double[]> exact = x -> -(4 * x[0] * x[0] + x[1] * x[1] + x[2] * x[2]);
    assertField(compute(Derived.RESIDUAL, LINEAR, half, 0).get(0), exact, 2e-3);
  }

  @Test
  void linearDensityIsGaussianWhetherOrNotTheMeshResolvesIt() {
    for (double epsilon : new double[] {0.08, 1e-4}) {
      double peak = Math.sqrt(2 / Math.pow(Math.PI * epsilon, 3));
      Field density = compute(Derived.DENSITY, LINEAR, BOWL, epsilon).get(0);
      assertField(density, x -> peak * Math.exp(-BOWL.valueAt(x) / epsilon), 1e-3 * peak);
    }
  }

  /** In one variable the density is exp(−U/ε)/D. */
  @Test
  void stateDependentNoiseShapesThePrefactor() {
    Model model = Cases.model("wiener a,b; x'=-x+sqrt(1+x^2)*a; y'=-y+b");
    Mesh mesh = Mesh.uniform(KnownField.cube(2, 1.5), 81);
    Field field = Cases.sampled(mesh, x -> Math.log(1 + x[0] * x[0]) + x[1] * x[1]);
    Field prefactor = compute(Derived.DENSITY, model, field, 0.1).get(1);
    double centre = prefactor.at(40, 40, 0);
    assertField(prefactor, x -> centre / (1 + x[0] * x[0]), 0.01 * centre);
  }

  /** On y = 0, div l = ẋ, so C falls as exp(−x). */
  @Test
  void rotationShapesThePrefactorUpToTheBarrier() {
    Model model = Cases.unequalTimes(-1);
    Box box = new Box(new double[] {-1.6, -1}, new double[] {0.4, 1});
    Field field =
        Cases.sampled(
            Mesh.uniform(box, 101),
            x ->
                Math.pow(Math.min(0, x[0] * Math.abs(x[0])) + 1, 2) / 2
                    + (1 + x[0] * x[0]) * x[1] * x[1]);
    Field prefactor = compute(Derived.DENSITY, model, field, 0.05).get(1);
    assertThat(prefactor.at(70, 50, 0) / prefactor.at(30, 50, 0))
        .isCloseTo(Math.exp(-0.8), withinPercentage(1));
    assertThat(prefactor.at(95, 60, 0)).isNaN();
  }

  /** On the unit circle the angle moves at 2 + x, and the density is inversely as that speed. */
  @Test
  void cycleIsDenserWhereItIsSlow() {
    Model model = Cases.model("g=1-x^2-y^2; x'=g*x-(2+x)*y; y'=g*y+(2+x)*x; init x=1");
    Mesh mesh = Mesh.uniform(KnownField.cube(2, 1.5), 121);
    Field field = Cases.sampled(mesh, x -> Math.pow(Matrices.dot(x, x) - 1, 2) / 2);
    for (double epsilon : new double[] {0.01, 1e-5}) {
      Field density = compute(Derived.DENSITY, model, field, epsilon).get(0);
      double fast = Math.sqrt(2 / (Math.PI * epsilon)) / (2 * Math.PI * Math.sqrt(3));
      assertThat(density.at(100, 60, 0)).isCloseTo(fast, withinPercentage(2));
      assertThat(density.at(20, 60, 0)).isCloseTo(3 * fast, withinPercentage(2));
    }
  }

  @Test
  void badRequestsAreRefused() {
    assertThatThrownBy(() -> compute(Derived.DENSITY, LINEAR, BOWL, Double.NaN))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("epsilon");
    assertThatThrownBy(() -> Derived.of("curl")).hasMessageContaining("rotation");
  }

  private static List<Field> compute(Derived derived, Model model, Field field, double epsilon) {
    return derived.compute(model, Cases.attractor(model), field, epsilon, Progress.NONE).stream()
        .map(Derived.Channel::field)
        .toList();
  }

  private static void assertField(Field field, ToDoubleFunction<double[]> exact, double tolerance) {
    double[] worst = {0};
    field.forEach(
        (i, j, k, value) -> {
          double error = value - exact.applyAsDouble(field.mesh().point(i, j, k));
          worst[0] = Math.max(worst[0], Math.abs(error));
        });
    assertThat(field.count()).isEqualTo(field.mesh().size());
    assertThat(worst[0]).isLessThan(tolerance);
  }
}
