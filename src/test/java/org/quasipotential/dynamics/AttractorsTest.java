package org.quasipotential.dynamics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.quasipotential.model.Model;
import org.quasipotential.support.InputException;
import org.quasipotential.support.Progress;

class AttractorsTest {
  static final String[] EXAMPLE_6 = {
    "(1-z^2)*x/sqrt(x^2+y^2) - x - y", "(1-z^2)*y/sqrt(x^2+y^2) - y + x", "z - z^3"
  };
  static final String[] EXAMPLE_7 = {
    "-(z+1)*(z-2)*x/(x^4+y^4)^0.25 - x - y^3",
    "-(z+1)*(z-2)*y/(x^4+y^4)^0.25 + x^3 - y",
    "-(z+1)*(z-2)*z"
  };
  static final String GENE_SWITCH =
      """
      m' = (0.4*50 + 400*d)/(50 + d) - 10*m
      n' = 40*m - n - 0.0004*n^2 + 4*d
      d' = 0.0002*n^2 - 2*d
      """;

  /** Lines are separated by semicolons. */
  static Model model(String text) {
    return Model.parse(text.replace(';', '\n'), "test");
  }

  static Attractor attractor(Model model) {
    return Attractors.from(model, Progress.NONE);
  }

  static double value(Attractor attractor, double... x) {
    return attractor.approximate(x, -1, new double[3], new double[3]);
  }

  @ParameterizedTest
  @ValueSource(longs = {0, 1, 2, 3, 4, 5})
  void startsALinearSystemWithItsExactQuasipotentialInAnyVariables(long seed) {
    Chart chart = Chart.of(2, seed);
    Model model = chart.model(Math.pow(1e3, (double) seed % 3 - 1), "-2*x - 10*y", "20*x - y");
    Attractor attractor = attractor(model.withInit(chart.to(1, 1)));
    assertThat(chart.from(attractor.point())).containsExactly(new double[2], within(1e-10));
    assertThat(value(attractor, chart.to(0.3, -0.7))).isCloseTo(2 * 0.09 + 0.49, within(1e-8));
    assertThat(attractor.warnings()).isEmpty();
  }

  @Test
  void usesTheWholeNoiseMatrix() {
    Attractor attractor = attractor(model("wiener a, b, c; x' = -x + a + b; y' = -y + b + c"));
    double[] gradient = new double[2];
    assertThat(attractor.approximate(new double[] {1, -1}, -1, new double[2], gradient))
        .isCloseTo(2, within(1e-12));
    assertThat(gradient).containsExactly(new double[] {2, -2}, within(1e-12));
    assertThat(value(attractor, 1, 1)).isCloseTo(2.0 / 3, within(1e-12));
    assertThat(attractor.spread())
        .containsExactly(new double[] {Math.sqrt(2), Math.sqrt(2)}, within(1e-12));
  }

  /** U = v²/2 + (x² − 1)²/4, although only v has noise of its own. */
  @Test
  void startsWhereNoiseComesOnlyThroughTheDrift() {
    Attractor attractor =
        attractor(model("wiener w; x' = v; v' = x - x^3 - 0.2*v + sqrt(0.4)*w; init x=1"));
    assertThat(attractor.covariance(0)).containsExactly(new double[] {0.5, 0, 0, 1}, within(1e-12));
    assertThat(value(attractor, 1.1, 0.2)).isCloseTo(0.01 + 0.02, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource({
    "0, 0, 0, 1.6082685692681673",
    "10.5, 420, 17.5, 1.6082685692681673",
    "10.7, 426, 18.2, 1175.0744032239231",
    "1e4, 1e6, 1e5, 1175.0744032239231"
  })
  void findsTheGeneSwitchsStatesAsInThePaper(double m, double n, double d, double protein) {
    assertThat(attractor(model(GENE_SWITCH).withInit(m, n, d)).point()[1])
        .isCloseTo(protein, within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(longs = {0, 1, 2, 3})
  void followsTheFlowWhereNewtonsMethodWouldJumpToAnotherWell(long seed) {
    Chart chart = Chart.of(2, seed);
    Model model =
        chart.model(1, "-sin(x)", "-1e5*(y - x^2)").withInit(chart.to(1.45 + 2 * Math.PI, 0));
    assertThat(chart.from(attractor(model).point())[0]).isCloseTo(2 * Math.PI, within(1e-6));
  }

  @ParameterizedTest
  @ValueSource(longs = {0, 1, 2})
  void waitsForWeaklyDampedSpirals(long seed) {
    Chart chart = Chart.of(3, seed);
    Model lorenz = chart.model(1, "10*(y - x)", "x*(15 - z) - y", "x*y - 8/3*z");
    double side = Math.sqrt(8.0 / 3 * 14);
    assertThat(chart.from(attractor(lorenz.withInit(chart.to(4, 5, 12))).point()))
        .containsExactly(new double[] {side, side, 14}, within(1e-9));
    Model spiral = model("x' = y; y' = -x - x^3 - 0.001*y; init x=1");
    assertThat(attractor(spiral).point()).containsExactly(0, 0);
  }

  @ParameterizedTest
  @CsvSource({"0, 0, 0", "0, 0.8, 0", "0, 0, 1", "0, 0, 2", "0, 0, 3"})
  void leavesASaddleOrItsSeparatrixAndSaysSo(double x, double y, long seed) {
    Chart chart = Chart.of(2, seed);
    Model model = chart.model(1, "x - x^3 - 10*x*y^2", "-(1 + x^2)*y").withInit(chart.to(x, y));
    Attractor attractor = attractor(model);
    assertThat(Math.abs(chart.from(attractor.point())[0])).isCloseTo(1, within(1e-10));
    assertThat(attractor.warnings()).singleElement().asString().contains("not stable", "init");
  }

  @Test
  void leavesASaddleTowardsTheBox() {
    Model model = model("x' = x - x^3; y' = -y; domain x=-2..0, y=-1..1");
    assertThat(attractor(model).point()).containsExactly(-1, 0);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-9, 1e-4, 1e4, 1e9})
  void needsNoUnitScaleUnderUnitNoise(double size) {
    Model model = model("par s=" + size + "; x' = x - x^3/s^2; y' = -y");
    for (double init : new double[] {0, 0.01, 1, 50}) {
      assertThat(attractor(model.withInit(init * size, 0)).point()[0] / size)
          .isCloseTo(1, within(1e-12));
    }
  }

  @Test
  void findsAnEquilibriumOnAFaceBeyondWhichTheDriftIsUndefined() {
    Model model = model("x' = -x - x^1.5; y' = 1 - y + x; init x=2, y=0; domain x=0..3, y=0..3");
    Attractor attractor = attractor(model);
    assertThat(attractor.point()).containsExactly(new double[] {0, 1}, within(1e-12));
    assertThat(((Equilibrium) attractor.set()).jacobian())
        .containsExactly(new double[] {-1, 0, 1, -1}, within(1e-6));
  }

  @ParameterizedTest
  @CsvSource({
    "0, 0, -1, 0",
    "0.3, 0.2, -0.5, 0",
    "0.3, 0.2, -1.7, 0",
    "0.01, 0, -1.9, 0",
    "0, 0, -0.2, 0",
    "0, 0, -1, 1",
    "0.3, 0.2, -0.5, 2",
    "0.3, 0.2, -1.7, 3"
  })
  void linearisesKinkedDriftsAsThePaperDoes(double x, double y, double z, long seed) {
    Chart chart = Chart.of(3, seed);
    Attractor six = attractor(chart.model(1, EXAMPLE_6).withInit(chart.to(x, y, z)));
    Attractor seven = attractor(chart.model(1, EXAMPLE_7).withInit(chart.to(x, y, z)));
    assertThat(chart.from(six.point())).containsExactly(new double[] {0, 0, -1}, within(1e-8));
    assertThat(chart.from(seven.point())).containsExactly(new double[] {0, 0, -1}, within(1e-8));
    assertThat(((Equilibrium) six.set()).smooth()).isFalse();
    if (seed == 0) {
      assertThat(value(six, 1, 1, 0)).isCloseTo(1 + 1 + 2, within(1e-4));
      assertThat(value(seven, 1, 1, 0)).isCloseTo(1 + 1 + 3, within(1e-4));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          x' = x; y' = -y; init x=1                                   | runs off
          x' = 1 + x^2; y' = -y                                       | runs off
          x' = 1; y' = -y                                             | runs off
          x' = 2 + sin(x); y' = -y                                    | runs off
          x' = x; y' = -y                                             | runs off
          x' = -1 - sqrt(x); y' = -y; init x=1                        | not finite
          x' = -x^3; y' = -y; init x=1                                | not hyperbolic
          x' = -x^3; y' = -y^3                                        | not hyperbolic
          x' = -(x - 1)^2; y' = -y; init x=2                          | not hyperbolic
          x' = y - x; y' = x - y; init x=1                            | not hyperbolic
          x' = 0; y' = 0                                              | not hyperbolic
          x' = y; y' = -x; init x=1                                   | not hyperbolic
          x' = x*(1 - y); y' = y*(x - 1); init x=2, y=1               | not hyperbolic
          x' = 10*(y - x); y' = x*(28 - z) - y; z' = x*y - 8/3*z      | chaotic
          x' = -y - z; y' = x + 0.2*y; z' = 0.2 + z*(x - 5.7)         | chaotic
          x' = -sign(x); y' = -y; z' = -z; init x=2                   | jump in the drift
          wiener w; x' = 1 - x; p' = x - p + w                        | variable x has no noise
          wiener w; x' = -x + w; y' = -y + w                          | x and y has no noise
          wiener v, w; x' = -x + sqrt(x)*v; y' = -y + w; init x=1     | never leaves
          """)
  void refusesWithTheCause(String text, String cause) {
    assertThatThrownBy(() -> attractor(model(text)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void refusesAHeteroclinicCycleInsteadOfLeavingThePositiveOctant() {
    String text =
        "x' = x*(1 - x - 0.8*y - 1.3*z); y' = y*(1 - y - 0.8*z - 1.3*x);"
            + "z' = z*(1 - z - 0.8*x - 1.3*y); init x=0.5, y=0.3, z=0.1";
    assertThatThrownBy(() -> attractor(model(text))).hasMessageContaining("heteroclinic");
  }

  @Test
  void refusesATorus() {
    String text =
        "r = sqrt(x^2 + y^2); q = 1 - (r - 3)^2 - z^2; f = q*(r - 3) - sqrt(2)*z;"
            + "x' = f*x/r - y; y' = f*y/r + x; z' = q*z + sqrt(2)*(r - 3); init x=4";
    assertThatThrownBy(() -> attractor(model(text))).hasMessageContainingAll("torus", "simulate");
  }

  @Test
  void canBeCancelled() {
    Progress cancelled =
        new Progress() {
          @Override
          public void report(String stage, double fraction) {}

          @Override
          public boolean cancelled() {
            return true;
          }
        };
    assertThatThrownBy(() -> Attractors.from(model("x' = y; y' = -x; init x=1"), cancelled))
        .isInstanceOf(CancellationException.class);
  }
}
