package org.quasipotential.dynamics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.quasipotential.dynamics.AttractorsTest.model;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.quasipotential.Generated;
import org.quasipotential.model.Model;
import org.quasipotential.numerics.Matrices;
import org.quasipotential.support.InputException;
import org.quasipotential.support.Progress;

class AtlasTest {
  private static final String RINGS =
      "q = x^2 + y^2; f = -0.01*(q - 1)*(q - 2)*(q - 4)*(q - 7); x' = f*x - y; y' = f*y + x";
  private static final String LORENZ = "x' = 10*(y - x); y' = x*(r - z) - y; z' = x*y - 8/3*z;";

  private static Atlas atlas(Model model) {
    return Atlas.of(model.reduced(), 1, Progress.NONE);
  }

  private static Atlas atlas(String text) {
    return atlas(model(text));
  }

  private static Atlas around(String text) {
    return Atlas.around(model(text), 1, Progress.NONE);
  }

  private static Atlas reactions(String... lines) {
    return atlas(Model.parse(String.join("\n", lines), "test"));
  }

  private static List<Integer> ends(Pass pass) {
    return pass.falls().stream().map(Fall::to).sorted().toList();
  }

  private static double[] firsts(List<? extends Invariant> sets) {
    return sets.stream().mapToDouble(set -> set.point()[0]).toArray();
  }

  private static List<Invariant> gates(Atlas atlas) {
    return atlas.passes().stream().map(Pass::gate).toList();
  }

  private static void assertFindsAll(Generated known) {
    Atlas atlas = atlas(known.model());
    assertThat(atlas.attractors().stream().map(set -> known.well(set.point())))
        .hasSameSizeAs(known.wells())
        .doesNotHaveDuplicates()
        .doesNotContain(-1);
    assertThat(gates(atlas).stream().map(set -> known.saddle(set.point())))
        .hasSameSizeAs(known.saddles())
        .doesNotHaveDuplicates()
        .doesNotContain(-1);
    assertThat(atlas.warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"1, 1, 5", "2, 2, 4", "3, 3, 5", "4, 6, 3", "5, 9, 2"})
  void findsEveryWellAndSaddleOfAGeneratedModel(long seed, int n, int wells) {
    assertFindsAll(Generated.random(seed, n, wells, 3, 1e4));
  }

  @Test
  void takesNoJitterAtAnEquilibriumForACycle() {
    assertFindsAll(Generated.random(44, 2, 4, 6, 1e3));
  }

  @Test
  void findsTheLaddersWellsAndSaddle() {
    assertFindsAll(Generated.ladder(10));
  }

  @Test
  void classifiesEveryEquilibriumOfAGrid() {
    List<Equilibrium> found =
        atlas("x' = -sin(x); y' = -2*sin(y); domain x=-6.3..6.3, y=-6.3..6.3").equilibria();
    assertThat(found).hasSize(25);
    assertThat(found).filteredOn(each -> each.kind().equals("stable node")).hasSize(9);
    assertThat(found).filteredOn(each -> each.kind().equals("saddle")).hasSize(12);
    assertThat(found).filteredOn(each -> each.kind().equals("unstable node")).hasSize(4);
  }

  @Test
  void findsTheSixteenWellsOfFourSwitchesAndTheGatesBetween() {
    Atlas atlas = atlas("x[1..4]' = x[j] - x[j]^3");
    assertThat(atlas.attractors()).hasSize(16);
    assertThat(atlas.passes()).hasSize(32);
  }

  @Test
  void findsTheGeneSwitchsSaddleAndItsFalls() {
    Atlas atlas = atlas(AttractorsTest.GENE_SWITCH);
    Pass pass = atlas.passes().get(0);
    assertThat(atlas.passes()).hasSize(1);
    assertThat(pass.gate().point())
        .containsExactly(
            new double[] {10.58293320517, 423.31732820681, 17.91975603602}, within(1e-9));
    assertThat(ends(pass)).containsExactly(0, 1);
    for (Fall fall : pass.falls()) {
      double[] last = fall.points()[fall.points().length - 1];
      assertThat(atlas.attractors().get(fall.to()).distance(last, atlas.scale())).isLessThan(1e-3);
    }
  }

  @Test
  void findsNestedCyclesAndTheOrbitsBetweenThem() {
    Atlas atlas = atlas(RINGS);
    assertThat(squares(atlas.attractors())).containsExactlyInAnyOrder(0L, 20_000L, 70_000L);
    assertThat(squares(gates(atlas))).containsExactlyInAnyOrder(10_000L, 40_000L);
    Basins basins = new Basins(model(RINGS), atlas.attractors(), atlas.scale());
    double[] reached = atlas.attractors().get(basins.of(new double[] {1.9, 0})).point();
    assertThat(Matrices.dot(reached, reached)).isCloseTo(2, within(1e-6));
  }

  private static List<Long> squares(List<Invariant> sets) {
    return sets.stream()
        .map(set -> Math.round(1e4 * Matrices.dot(set.point(), set.point())))
        .toList();
  }

  /**
   * The other variables follow the radius, so the multipliers are those of the plane and e⁻²ᵏᵖⁱ.
   */
  @Test
  void findsACycleAndASaddleOrbitAmongSixVariables() {
    Atlas atlas =
        atlas(
            "q = x^2 + y^2; f = -0.05*(q - 1)*(q - 4); x' = f*x - y; y' = f*y + x;"
                + "u[1..4]' = [j]*(q + x - u[j])");
    assertThat(atlas.attractors()).hasSize(2);
    Orbit gate = (Orbit) gates(atlas).get(0);
    assertThat(Math.hypot(gate.point()[0], gate.point()[1])).isCloseTo(1, within(1e-6));
    assertThat(Math.log(gate.multipliers()[0])).isCloseTo(0.6 * Math.PI, within(0.01));
    assertThat(Math.log(gate.multipliers()[1])).isCloseTo(-2 * Math.PI, within(0.01));
    assertThat(ends(atlas.passes().get(0))).containsExactly(0, 1);
  }

  @Test
  void findsTheOrbitsOfTheKinkedExamples() {
    for (String[] drift : List.of(AttractorsTest.EXAMPLE_6, AttractorsTest.EXAMPLE_7)) {
      Atlas atlas = atlas(Chart.identity(3).model(1, drift).withInit(0.3, 0.2, -0.5));
      assertThat(atlas.attractors()).hasSize(2);
      assertThat(gates(atlas)).singleElement().isInstanceOf(Orbit.class);
      assertThat(gates(atlas).get(0).point()[2]).isCloseTo(0, within(1e-6));
    }
  }

  @Test
  void findsLorenzsOrbitsBesideItsSaddle() {
    Atlas atlas = atlas(LORENZ + "par r=15; init x=6, y=6, z=14");
    assertThat(gates(atlas)).hasSize(3).filteredOn(Orbit.class::isInstance).hasSize(2);
  }

  @Test
  void takesADegenerateSaddleAsAGate() {
    Atlas atlas = atlas("x' = x^3 - x^5; y' = -y; init x=1");
    assertThat(gates(atlas)).singleElement().matches(gate -> !gate.hyperbolic());
    assertThat(ends(atlas.passes().get(0))).containsExactly(0, 1);
  }

  @Test
  void keepsAGateWhoseFarSideRunsOff() {
    Atlas atlas = atlas("x' = 1 - x^2");
    assertThat(firsts(gates(atlas))).containsExactly(-1);
    assertThat(ends(atlas.passes().get(0))).containsExactly(Atlas.ELSEWHERE, 0);
  }

  @Test
  void givesExtinctionOneFall() {
    Atlas atlas = reactions("S + I => 2 I; 2*S*I", "I => S; I", "init S=0.9, I=0.1");
    assertThat(firsts(atlas.attractors())).containsExactly(new double[] {0.5}, within(1e-12));
    assertThat(firsts(gates(atlas))).containsExactly(0);
    assertThat(ends(atlas.passes().get(0))).containsExactly(0);
  }

  /** With Y at X²/8, X′ = X² − X³/8 − 1.5X, whose zeros are 0, 2 and 6. */
  @Test
  void findsAStateOnAFace() {
    Atlas atlas =
        reactions(
            "Y => 2 X; 8*Y", "2 X => X + Y; X^2", "X + Y => Y; X*Y", "X => ; 1.5*X", "init X=9");
    int x = atlas.attractors().get(1).point()[0] > 5 ? 0 : 1;
    assertThat(atlas.attractors().get(0).point()).containsExactly(0, 0);
    assertThat(atlas.attractors().get(1).point()[x]).isCloseTo(6, within(1e-10));
    assertThat(gates(atlas).get(0).point()[x]).isCloseTo(2, within(1e-10));
  }

  /** The drift is −(X − 10⁻⁴)(X − 1)(X − 10⁴), from a start that tells nothing of that. */
  @ParameterizedTest
  @ValueSource(doubles = {0, 1e6})
  void findsStatesEightDecadesApart(double init) {
    Atlas atlas =
        reactions("=> X; 1 + 10001.0001*X^2", "X => ; 10001.0001*X + X^3", "init X=" + init);
    assertThat(Arrays.stream(firsts(atlas.attractors())).map(Math::log10).toArray())
        .containsExactly(new double[] {-4, 4}, within(1e-9));
    assertThat(firsts(gates(atlas))).containsExactly(new double[] {1}, within(1e-9));
  }

  /** Beyond M = 1.01 the rate has passed its pole, and balances the decay once more. */
  @Test
  void leavesOutAStateBehindAPole() {
    Atlas atlas = reactions("=> M; (1 - M)/(1.01 - M)", "M => ; 0.5*M/(0.1 + M) + 0.3*M");
    assertThat(firsts(atlas.attractors())).hasSize(1);
    assertThat(firsts(atlas.attractors())[0]).isLessThan(1);
  }

  @Test
  void wrapsAnAngleAndTakesARunningStateForACycle() {
    Atlas atlas = atlas("x' = v; v' = 0.5 - sin(x) - 0.2*v; @ fold=x");
    assertThat(atlas.attractors()).hasSize(2);
    assertThat(firsts(gates(atlas))).containsExactly(new double[] {5 * Math.PI / 6}, within(1e-10));
    assertThat(ends(atlas.passes().get(0))).containsExactly(0, 1);
    Orbit running = (Orbit) atlas("x' = 1.25 - sin(x); @ fold=x").attractors().get(0);
    assertThat(running.period()).isCloseTo(2 * Math.PI / 0.75, within(1e-6));
    assertThat(running.advance()).containsExactly(new double[] {2 * Math.PI}, within(1e-6));
  }

  @Test
  void refusesAPendulumThatRunsOffInsteadOfNamingAStateThatItPasses() {
    String pendulum = "x' = y; y' = 0.9 - sin(x) - 0.2*y;";
    assertThatThrownBy(() -> around(pendulum + "init x=0, y=5"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("runs off in x,");
    Atlas atlas = around(pendulum + "init x=1, y=0");
    assertThat(firsts(atlas.attractors())[atlas.reachedFromInit()])
        .isCloseTo(Math.asin(0.9), within(1e-12));
  }

  @Test
  void looksOnlyRoundOneOfEndlessWells() {
    Atlas atlas = around("x' = -sin(x); y' = -y; init x=0.3");
    double pi = Math.PI;
    assertThat(firsts(atlas.attractors()))
        .containsExactly(new double[] {-2 * pi, 0, 2 * pi}, within(1e-10));
    assertThat(firsts(gates(atlas))).containsExactly(new double[] {-pi, pi}, within(1e-10));
    assertThat(atlas("x' = -sin(x)").warnings()).singleElement().asString().contains("domain");
  }

  @Test
  void keepsAnAttractorOutsideTheBoxThatAFallReaches() {
    Atlas atlas = atlas("x' = x - x^3; y' = -y; init x=-1; domain x=-2..0, y=-1..1");
    assertThat(firsts(atlas.attractors())).containsExactly(-1, 1);
    assertThat(firsts(atlas.equilibria())).containsExactly(-1, 0);
  }

  @Test
  void warnsOfChaosBesideStableStates() {
    Model lorenz = model(LORENZ + "par r=24.5; init x=7.9, y=7.9, z=23.5");
    Atlas atlas = atlas(lorenz);
    assertThat(atlas.warnings()).singleElement().asString().contains("chaotic");
    assertThat(atlas.attractors()).hasSize(2);
  }

  /** The period is from an integration of the logarithms by another method. */
  @Test
  void closesACycleThatAllButTouchesTwoSaddles() {
    Atlas atlas =
        around(
            "n' = 0.8*n*(1 - n/15) - 2.5*n*p/(n + 1); p' = 1.25*n*p/(n + 1) - 0.4*p; init n=0.5, p=0.5");
    assertThat(((Orbit) atlas.attractors().get(0)).period()).isCloseTo(83.58266, within(1e-5));
    assertThat(atlas.warnings()).singleElement().asString().contains("2 saddles", "as good as 0");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          S + I => 2 I; 3*S*I | I => R; I       | init S=0.99, I=0.01 | not hyperbolic
          => A; 1             | A => A + B; B+1 | A => ; A            | runs off in B
          A => ; 1 + A        | => A; 0.1       | init A=1            | makes A negative
          """)
  void saysWhyANetworkHasNoAttractor(String one, String two, String three, String cause) {
    assertThatThrownBy(() -> reactions(one, two, three)).hasMessageContaining(cause);
  }
}
