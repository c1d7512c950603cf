package org.quasipotential.dynamics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.quasipotential.dynamics.AttractorsTest.attractor;
import static org.quasipotential.dynamics.AttractorsTest.model;
import static org.quasipotential.dynamics.AttractorsTest.value;

import java.util.List;
import org.apache.commons.math3.ode.FirstOrderDifferentialEquations;
import org.apache.commons.math3.ode.nonstiff.DormandPrince853Integrator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.quasipotential.model.Drift;
import org.quasipotential.model.Model;
import org.quasipotential.numerics.Matrices;

class CyclesTest {
  @ParameterizedTest
  @CsvSource({
    "0, 1, 0.1",
    "0, 1, 0",
    "0, 1, 300",
    "1, 1, 0.1",
    "2, 1, 0",
    "3, 1, 2",
    "0, 0.001, 0.5",
    "4, 1000, 0.5"
  })
  void findsACircleAndItsQuadraticInAnyVariables(long seed, double pull, double init) {
    Chart chart = Chart.of(2, seed);
    String radial = pull + "*(1 - x^2 - y^2)";
    Model model =
        chart.model(Math.pow(100, (double) seed - 2), "y + x*" + radial, "-x + y*" + radial);
    Attractor cycle = attractor(model.withInit(chart.to(init, 0)));
    assertThat(cycle.kind()).isEqualTo("cycle");
    Orbit orbit = (Orbit) cycle.set();
    assertThat(orbit.period() * Math.pow(100, (double) seed - 2))
        .isCloseTo(2 * Math.PI, within(1e-6));
    assertThat(orbit.multipliers()[0])
        .isCloseTo(Math.exp(-4 * Math.PI * pull), withinPercentage(0.1));
    for (double angle = 0; angle < 7; angle += 0.37) {
      double[] x = chart.to(1.001 * Math.cos(angle), 1.001 * Math.sin(angle));
      assertThat(value(cycle, x)).isCloseTo(2 * pull * 1e-6, withinPercentage(0.3));
    }
  }

  /** With f = x² + y² − 1 and g = z − xy, b = −½∇U + ∇f × ∇g has U = f² + 3g² + fg. */
  private static String[] warped() {
    String uf = "(2*(x^2 + y^2 - 1) + (z - x*y))";
    String ug = "(6*(z - x*y) + (x^2 + y^2 - 1))";
    return new String[] {
      "-(" + uf + "*2*x - " + ug + "*y)/2 + 2*y",
      "-(" + uf + "*2*y - " + ug + "*x)/2 - 2*x",
      "-" + ug + "/2 + 2*y^2 - 2*x^2"
    };
  }

  @ParameterizedTest
  @ValueSource(longs = {0, 1, 2})
  void startsACycleThatLiesInNoPlane(long seed) {
    Chart chart = Chart.of(3, seed);
    Attractor cycle = attractor(chart.model(1, warped()).withInit(chart.to(0.5, 0.2, 0.6)));
    for (double angle = 0; angle < 7; angle += 0.37) {
      double x = Math.cos(angle) + 3e-4 * Math.sin(5 * angle);
      double y = Math.sin(angle) + 2e-4;
      double f = x * x + y * y - 1;
      double g = 3e-4 * Math.cos(3 * angle);
      assertThat(value(cycle, chart.to(x, y, x * y + g)))
          .isCloseTo(f * f + 3 * g * g + f * g, withinPercentage(0.3));
    }
  }

  @Test
  void givesTheGradientOfItsOwnValuesWhateverTheHint() {
    Attractor cycle = attractor(Chart.identity(3).model(1, warped()).withInit(1, 0, 0));
    int count = cycle.points().length;
    for (int p = 0; p < count; p += 37) {
      double[] x = Matrices.plus(cycle.points()[p], 0.08, Scales.oblique(3));
      double[] gradient = new double[3];
      double u = cycle.approximate(x, (p + count / 40) % count, new double[3], gradient);
      assertThat(u).isEqualTo(value(cycle, x));
      for (int a = 0; a < 3; a++) {
        double[] moved = x.clone();
        moved[a] += 1e-8;
        assertThat((value(cycle, moved) - u) / 1e-8).isCloseTo(gradient[a], within(1e-5));
      }
    }
  }

  /** Dorodnitsyn's series gives the period; its next term is of order ln(μ)/μ. */
  @ParameterizedTest
  @ValueSource(doubles = {100, 1000})
  void closesARelaxationOscillation(double mu) {
    Model model = model("par m=" + mu + "; x' = m*(x - x^3/3 - y); y' = x/m; init x=0.5");
    double period = (3 - 2 * Math.log(2)) * mu + 7.01432 / Math.cbrt(mu);
    assertThat(((Orbit) attractor(model).set()).period())
        .isCloseTo(period, within(2 * Math.log(mu) / mu));
  }

  /** In the plane, the variance across the flow, times |b|², obeys q′ = 2 q div b + |b|². */
  @Test
  void agreesWithAnIndependentVarianceOnAStiffCycle() {
    Model model = model("x' = 10*(x - x^3/3 - y); y' = x/10; init x=0.5");
    Attractor cycle = attractor(model);
    FirstOrderDifferentialEquations equations =
        new FirstOrderDifferentialEquations() {
          @Override
          public int getDimension() {
            return 3;
          }

          @Override
          public void computeDerivatives(double t, double[] s, double[] rate) {
            model.drift(s, rate);
            rate[2] = 20 * (1 - s[0] * s[0]) * s[2] + rate[0] * rate[0] + rate[1] * rate[1];
          }
        };
    double[] state = {2, 0, 0};
    var integrator = new DormandPrince853Integrator(1e-12, 1, 1e-13, 1e-12);
    integrator.integrate(equations, 0, state, 50, state);
    for (int sample = 0; sample < 100; sample++) {
      integrator.integrate(equations, 0, state, 0.2, state);
      double[] b = Linearisation.drift(model, state);
      double offset = 1e-5 / Math.hypot(b[0], b[1]);
      double across = offset * Matrices.dot(b, b);
      assertThat(value(cycle, state[0] - offset * b[1], state[1] + offset * b[0]))
          .isCloseTo(across * across / (2 * state[2]), withinPercentage(1));
    }
  }

  /** Rössler's system makes 1, 2 and 4 loops of about 6 time units each before it closes. */
  @ParameterizedTest
  @CsvSource({"2.5, 1", "2.8, 1", "3.5, 2", "4, 4"})
  void findsTheLeastPeriod(double c, int loops) {
    Model model = model("x' = -y - z; y' = x + 0.2*y; z' = 0.2 + z*(x - " + c + "); init x=1");
    assertThat(((Orbit) attractor(model).set()).period() / loops).isBetween(5.6, 6.0);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-6, 1, 1e6})
  void findsTheCycleOfADriftWrittenInJava(double radius) {
    Drift drift =
        (x, b) -> {
          double pull = 1 - (x[0] * x[0] + x[1] * x[1]) / (radius * radius);
          b[0] = pull * x[0] + x[1];
          b[1] = pull * x[1] - x[0];
        };
    Attractor cycle = attractor(Model.of(List.of("x", "y"), drift));
    assertThat(value(cycle, 0, 1.001 * radius))
        .isCloseTo(2e-6 * radius * radius, withinPercentage(0.1));
  }

  /** Each uₖ′ = −k uₖ adds k uₖ² to the circle's U. */
  @Test
  void startsACycleAmongFiveVariables() {
    Attractor cycle =
        attractor(
            model("f = 1 - x^2 - y^2; x' = y + f*x; y' = f*y - x; u[1..3]' = -[j]*u[j]; init x=1"));
    double[] x = {0, 1.001, 1e-3, 1e-3, 1e-3};
    assertThat(cycle.approximate(x, -1, new double[5], new double[5]))
        .isCloseTo(2e-6 + 6e-6, withinPercentage(0.3));
  }

  @Test
  void tellsACycleFromTheFocusInsideIt() {
    Model model = model("q = x^2 + y^2; f = -0.01*(q - 1)*(q - 4); x' = f*x - y; y' = f*y + x");
    assertThat(attractor(model.withInit(0.98, 0)).kind()).isEqualTo("equilibrium");
    for (double init : new double[] {1.02, 5}) {
      double[] x = attractor(model.withInit(init, 0)).point();
      assertThat(Math.hypot(x[0], x[1])).isCloseTo(2, within(1e-6));
    }
  }

  @Test
  void followsAPopulationThroughADeepTrough() {
    Model model = model("x' = x*(1 - x/12) - x*y/(1 + x); y' = y*(x/(1 + x) - 0.2); init x=1, y=1");
    double least = 1;
    for (double[] x : attractor(model).points()) {
      least = Math.min(least, x[0]);
    }
    assertThat(least).isPositive().isLessThan(1e-10);
  }

  @ParameterizedTest
  @ValueSource(longs = {0, 1, 2})
  void findsTheSaddleOrbitsOfThePaper(long seed) {
    Chart chart = Chart.of(3, seed);
    double[] scale = Matrices.times(4, chart.scale());
    Orbit six =
        Orbits.near(chart.model(1, AttractorsTest.EXAMPLE_6), chart.to(0.93, 0.1, -0.08), scale)
            .orElseThrow();
    assertThat(six.unstable()).isEqualTo(1);
    assertThat(six.multipliers()[0]).isCloseTo(Math.exp(2 * Math.PI), withinPercentage(0.1));
    assertThat(six.multipliers()[1]).isCloseTo(Math.exp(-2 * Math.PI), withinPercentage(0.1));
    Orbit seven =
        Orbits.near(chart.model(1, AttractorsTest.EXAMPLE_7), chart.to(1.5, 1.6, -0.1), scale)
            .orElseThrow();
    for (double[] point : seven.points()) {
      double[] x = chart.from(point);
      assertThat(Math.pow(x[0], 4) + Math.pow(x[1], 4)).isCloseTo(16, within(1e-5));
      assertThat(x[2]).isCloseTo(0, within(1e-6));
    }
  }

  @Test
  void findsARepellingCycleAndNoneAroundAFocus() {
    double[] guess = {0.9, 0.1};
    double[] scale = {4, 4};
    Model repelling = model("f = x^2 + y^2 - 1; x' = f*x - y; y' = f*y + x");
    assertThat(Orbits.near(repelling, guess, scale).orElseThrow().multipliers()[0])
        .isCloseTo(Math.exp(4 * Math.PI), withinPercentage(0.1));
    assertThat(Orbits.near(model("x' = -0.02*x - y; y' = x"), guess, scale)).isEmpty();
  }

  @Test
  void leavesASaddleOrbitOnWhichInitLies() {
    Attractor attractor =
        attractor(Chart.identity(3).model(1, AttractorsTest.EXAMPLE_6).withInit(0.5, 0, 0));
    assertThat(Math.abs(attractor.point()[2])).isCloseTo(1, within(1e-9));
    assertThat(attractor.warnings()).singleElement().asString().contains("periodic orbit");
  }
}
