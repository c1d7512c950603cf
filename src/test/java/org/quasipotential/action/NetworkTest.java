package org.quasipotential.action;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.quasipotential.Generated;
import org.quasipotential.dynamics.Atlas;
import org.quasipotential.model.Model;
import org.quasipotential.support.Progress;

class NetworkTest {
  private static Network network(Model model) {
    Model reduced = model.reduced();
    return Network.of(reduced, Atlas.of(reduced, 2, Progress.NONE), 2, Progress.NONE);
  }

  private static Model model(String lines) {
    return Model.parse(lines.replace(" | ", "\n"), "test");
  }

  private static void assertBarrier(Crossing crossing, double exact, double share) {
    assertThat(crossing.barrier())
        .isCloseTo(exact, within(Math.min(share * exact, 3 * crossing.error())));
  }

  private static void assertKnown(Generated known, double share) {
    Network network = network(known.model());
    assertThat(network.crossings()).hasSize(2 * known.saddles().size());
    for (Crossing crossing : network.crossings()) {
      int well = known.well(crossing.path().points()[0]);
      int saddle = known.saddle(crossing.path().end());
      assertBarrier(crossing, known.barrier(well, saddle), share);
      assertThat(crossing.prefactor())
          .isCloseTo(known.prefactor(well, saddle), withinPercentage(0.1));
    }
  }

  @Test
  void ladderOfTenVariables() {
    assertKnown(Generated.ladder(10), 1e-7);
  }

  @ParameterizedTest
  @CsvSource({"1, 1", "11, 2", "39, 2", "13, 3", "16, 4", "18, 6"})
  void generatedModels(long seed, int n) {
    assertKnown(Generated.random(seed, n), 1e-6);
  }

  /** The drift is the gradient of −(x⁴/4 − x²/2 + k(y − sin 2x)²/2), so Kramers' formula holds. */
  @Test
  void stiffCurvedValley() {
    String text = "h=10000*(y-sin(2*x)) | x'=x-x^3+2*h*cos(2*x) | y'=-h | init x=-1, y=-0.9";
    Crossing crossing = network(model(text)).crossings().get(0);
    assertBarrier(crossing, 0.5, 1e-6);
    assertThat(crossing.prefactor()).isCloseTo(5 * Math.PI * Math.sqrt(2), withinPercentage(0.1));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.2, 1, 10})
  void inertialWellHasKramersPrefactor(double damping) {
    Model model = model("par g=1 | wiener w | x'=v | v'=x-x^3-g*v+sqrt(2*g)*w | init x=-1");
    Crossing crossing = network(model.withParameters(Map.of("g", damping))).crossings().get(0);
    double rate = Math.sqrt(1 + damping * damping / 4) - damping / 2;
    assertBarrier(crossing, 0.25, 1e-6);
    assertThat(crossing.prefactor())
        .isCloseTo(Math.PI * Math.sqrt(2) / rate, withinPercentage(0.1));
  }

  /** The barriers are 2√(1 − f²) − 2f·acos f, and 2πf more against the torque, at any damping. */
  @Test
  void pendulumTurnsEitherWay() {
    Model model =
        model("par f=0.3, g=1 | wiener w | a'=v | v'=f-sin(a)-g*v+sqrt(2*g)*w | @ fold=a");
    List<Crossing> crossings = network(model).crossings();
    double forward = 2 * Math.sqrt(0.91) - 0.6 * Math.acos(0.3);
    assertThat(crossings).hasSize(2).allMatch(crossing -> crossing.from() == crossing.to());
    assertBarrier(crossings.get(0), forward, 1e-6);
    assertBarrier(crossings.get(1), forward + 0.6 * Math.PI, 1e-6);
    assertThat(crossings.get(0).sensitivities())
        .containsExactly(new double[] {-2 * Math.acos(0.3), 0}, within(2e-5));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1.1, 3, 50})
  void epidemicDiesOut(double r) {
    Model model =
        model("par R=2 | => I; R*I*(1-I) | I => ; I | init I=0.5").withParameters(Map.of("R", r));
    Crossing crossing = network(model).crossings().get(0);
    assertThat(crossing.extinction()).isTrue();
    assertBarrier(crossing, Math.log(r) - 1 + 1 / r, 1e-6);
    assertThat(crossing.sensitivities()[0]).isCloseTo(1 / r - 1 / (r * r), withinPercentage(0.01));
  }

  /** X does not feel Y, so each barrier is that of its births and deaths: ∫ ln(x / birth) dx. */
  @ParameterizedTest
  @ValueSource(doubles = {1e-4, 1e-6})
  void rareSpeciesGrowsByDecades(double leak) {
    String birth = leak + " + X^4/(0.0625 + X^4)";
    Model model =
        model("=> X; %s | X => ; X | => Y; %s | Y => ; Y | init X=1, Y=1".formatted(birth, birth));
    List<Crossing> crossings = network(model).crossings();
    assertThat(crossings).hasSize(2);
    for (Crossing crossing : crossings) {
      double from = Math.log(crossing.path().points()[0][0]);
      double step = (Math.log(crossing.gate().point()[0]) - from) / 100_000;
      double exact = 0;
      for (int k = 0; k < 100_000; k++) {
        double x = Math.exp(from + (k + 0.5) * step);
        exact += Math.log(x / (leak + 1 / (1 + 0.0625 / Math.pow(x, 4)))) * x * step;
      }
      assertThat(crossing.barrier()).isCloseTo(exact, within(1e-7 * exact));
    }
  }

  @Test
  void sensitivitiesEqualDifferencesOfBarriers() {
    Model model =
        model(
            "par a=6, b=5, n=2.5 | => U; a/(1+V^n) | U => ; U | => V; b/(1+U^n) | V => ; V | init U=5, V=0.1");
    Crossing crossing = network(model).crossings().get(0);
    int index = 0;
    for (Map.Entry<String, Double> parameter : model.parameters().entrySet()) {
      double h = 1e-3 * parameter.getValue();
      double[] barriers = new double[2];
      for (int side = 0; side < 2; side++) {
        Map<String, Double> moved =
            Map.of(parameter.getKey(), parameter.getValue() + (2 * side - 1) * h);
        barriers[side] = network(model.withParameters(moved)).crossings().get(0).barrier();
      }
      assertThat(crossing.sensitivities()[index++])
          .isCloseTo((barriers[1] - barriers[0]) / (2 * h), withinPercentage(0.01));
    }
  }

  /** Noise in proportion to x never brings x to 0, and z has none that could move it. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "wiener w | x'=x*(1-x)+x*w | init x=1",
        "wiener w | x'=-x+w | z'=z-z^3 | init z=1"
      })
  void gateThatNoiseCannotReachHasNoBarrier(String text) {
    Network network = network(model(text));
    assertThat(network.crossings()).isEmpty();
    assertThat(network.warnings()).isEmpty();
  }
}
