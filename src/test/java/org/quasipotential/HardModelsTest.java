package org.quasipotential;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.quasipotential.analysis.Exit;
import org.quasipotential.model.Model;
import org.quasipotential.model.Samples;
import org.quasipotential.support.InputException;

/** Models that are close to a bifurcation, stiff, or bounded by amounts of 0. */
class HardModelsTest {
  private static final Options SMALL = Options.defaults().withMesh(65);

  private static Model model(String name) {
    return Model.read(Path.of("src/test/resources/faults", name + ".ode"));
  }

  /** The drift is −½∇U and a rotation, with U′ = x³ − x + 0.3848 along y = 0. */
  @Test
  void shallowWellKeepsItsPathsBarrier() {
    Report report = Quasipotential.landscape(model("near-a-fold"), SMALL).report();
    LandscapeReport landscape = requireNonNull(report.landscape());
    double deep = root(-1.15);
    double saddle = root(0.56);
    double shallow = root(0.59);
    assertThat(landscape.barriers()[1][0])
        .isCloseTo(tilted(saddle) - tilted(shallow), within(1e-10));
    assertThat(landscape.levels()[1]).isCloseTo(tilted(shallow) - tilted(deep), within(1e-6));
    assertThat(report.warnings()).isEmpty();
  }

  private static double tilted(double x) {
    return Math.pow(x, 4) / 4 - x * x / 2 + 0.3848 * x;
  }

  private static double root(double near) {
    double x = near;
    for (int step = 0; step < 50; step++) {
      x -= (x * x * x - x + 0.3848) / (3 * x * x - 1);
    }
    return x;
  }

  @Test
  void cycleThatTouchesSaddlesIsRefusedAsThat() {
    assertThatThrownBy(() -> Quasipotential.solve(model("crawling-cycle"), SMALL))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(
            "all but touches", "n = 0, p = 0", "n = 15, p = 0", "as good as 0");
  }

  @Test
  void runningPendulumHasNoAttractorUnlessItStartsAtRest() {
    Model model = model("running-pendulum");
    assertThatThrownBy(() -> Quasipotential.solve(model, SMALL))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("runs off");
    Report report =
        Quasipotential.solve(model.withInit(1, 0), SMALL.with("method", "classic")).report();
    assertThat(report.attractor().point()[0]).isCloseTo(Math.asin(0.9), within(1e-9));
  }

  @Test
  void fieldsErrorCoversItsDifferenceFromTheBarrier() {
    Report report = Quasipotential.solve(model("lake"), SMALL).report();
    Exit exit = report.exits().get(0);
    assertThat(exit.barrier()).isCloseTo(0.661657, within(1e-6));
    assertThat(exit.meshValue()).isCloseTo(exit.barrier(), within(report.error()));
  }

  @Test
  void destinationThatIsACycleIsNamedSo() {
    Result result = Quasipotential.solve(model("spiking"), SMALL.with("method", "classic"));
    assertThat(result.report().exits().get(0).destinationKind()).isEqualTo("cycle");
    assertThat(result.summary()).containsPattern("leading to the (limit )?cycle");
  }

  @Test
  void noAdviceAsksForNegativeAmounts() {
    Options options = SMALL.withEpsilon(0.1).with("domain", "u=0..12,v=0..12");
    Result result = Quasipotential.landscape(model("toggle"), options);
    assertThat(result.summary()).doesNotContainIgnoringCase("widen", "larger box", "wider");
  }

  /** Each well lies within a few steps of a face, beyond which its noise vanishes. */
  @Test
  void togglesLandscapeConverges() {
    Options options = Options.defaults().with("domain", "u=0..12,v=0..12");
    Report report = Quasipotential.landscape(model("toggle"), options).report();
    assertThat(report.warnings()).isEmpty();
    assertThat(report.exits())
        .hasSize(2)
        .allSatisfy(exit -> assertThat(exit.meshValue()).isCloseTo(exit.barrier(), within(1e-4)));
  }

  @Test
  void noAdviceSpeaksOfADomainThatWasNotGiven() {
    Result result =
        Quasipotential.solve(model("tumour"), SMALL.with("axes", "E,C").with("method", "classic"));
    assertThat(result.summary()).doesNotContainIgnoringCase("leave it out", "widen the domain");
    assertThat(result.field().mesh().box().min(1)).isNotNegative();
  }

  /** Each of two rivals dies out where the other lives, and nothing brings it back. */
  @Test
  void landscapeOfRivalsIsRefusedWithAdviceThatWorks() {
    Model rivals =
        Model.parse(
            "=> A; A\nA => ; A*(A + 2*B)\n=> B; B\nB => ; B*(B + 2*A)\ninit A=1, B=0.1", "rivals");
    assertThatThrownBy(() -> Quasipotential.landscape(rivals, SMALL))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("any of the 2 attractors", "noise to unit")
        .hasMessageNotContaining("another attractor");
    Report report = Quasipotential.landscape(rivals, SMALL.with("noise", "unit")).report();
    assertThat(report.attractors()).hasSize(2);
  }

  /** The paths to the rim circle the unstable orbit, close to the faces of the chosen box. */
  @Test
  void spiralInsideAnOrbitConverges() {
    Report report = Quasipotential.solve(Samples.model("lorenz"), Options.defaults()).report();
    assertThat(report.warnings()).isEmpty();
    Exit exit = report.exits().get(0);
    assertThat(exit.meshValue()).isCloseTo(exit.barrier(), within(2e-3 * exit.barrier()));
  }

  /** U = x² + 2y². */
  @Test
  void chosenBoxAndStopHoldTheProbes() {
    Result result =
        Quasipotential.solve(Model.parse("x'=-x\ny'=-2*y", "test"), SMALL.withProbe(3, -1));
    assertThat(result.valueAt(3, -1)).isCloseTo(11, within(1e-3));
    assertThat(result.report().warnings()).isEmpty();
  }
}
