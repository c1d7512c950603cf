package org.quasipotential;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.quasipotential.action.Chain;
import org.quasipotential.analysis.simulation.Transition;
import org.quasipotential.io.ResultFiles;
import org.quasipotential.mesh.Field;
import org.quasipotential.model.Model;

class SimulationTest {
  private static final String DOUBLE_WELL = "x' = x - x^3; y' = -y; domain x=-2..2, y=-1.5..1.5";

  private static Result simulate(String text, double epsilon, double time) {
    return simulate(text, Options.defaults().withEpsilon(epsilon), plan(time));
  }

  private static Result simulate(String text, Options options, SimulationOptions more) {
    return Quasipotential.simulate(
        Model.parse(text.replace(';', '\n'), "test"), options.withMesh(41), more);
  }

  private static SimulationOptions plan(double time) {
    return SimulationOptions.defaults().with("paths", "8").with("time", Double.toString(time));
  }

  private static List<Transition> transitions(Result result) {
    return requireNonNull(result.report().simulation()).transitions();
  }

  private static double mean(Result result, ToDoubleFunction<double[]> f) {
    Field samples = requireNonNull(result.companions().get("samples"));
    double[] sums = new double[2];
    samples.forEach(
        (i, j, k, count) -> {
          sums[0] += count * f.applyAsDouble(samples.mesh().point(i, j, k));
          sums[1] += count;
        });
    return sums[0] / sums[1];
  }

  /**
   * Two wells of equal depth whose times differ by e^(2γ), which the barrier alone cannot tell. The
   * formula holds as ε → 0. At ε = 0.1, finite differences on the backward Kolmogorov equation give
   * 869 and 346, which are 13% and 22% above it. The 1,000 transitions have a standard error of 3%.
   */
  @Test
  void predictedMeanTimesAgreeWithASeededSimulation() {
    String wells =
        "vx = x^3 - x + x*y^2; vy = (1 + x^2)*y; x' = -vx - 0.5*y*vy; y' = -vy + 0.5*y*vx; domain x=-2..2, y=-1..1";
    List<Transition> both = transitions(simulate(wells, 0.1, 1.5e5));
    assertThat(both).hasSize(2);
    for (Transition each : both) {
      double exact = Math.PI * Math.exp((each.from() == 1 ? 0.5 : -0.5) + 0.5 / 0.1);
      assertThat(Math.pow(10, each.log10Predicted())).isCloseTo(exact, withinPercentage(1));
      assertThat(each.count()).isGreaterThan(900);
      assertThat(each.meanTime()).isCloseTo(each.from() == 1 ? 869 : 346, withinPercentage(9));
      assertThat(each.ratio()).isBetween(1.0, 1.22 * 1.09);
    }
  }

  /**
   * In one dimension, T = (2/ε) ∫ e^(2V(y)/ε) ∫ e^(−2V(z)/ε) dz dy over z < y, from one well to the
   * other.
   */
  private static double doubleWellTime(double epsilon) {
    double inner = 0;
    double exact = 0;
    for (double y = -3; y < 0.8; y += 1e-4) {
      double weight = Math.exp((Math.pow(y, 4) / 2 - y * y) / epsilon);
      inner += 1e-4 / weight;
      exact += y > -0.8 ? 2 / epsilon * weight * inner * 1e-4 : 0;
    }
    return exact;
  }

  @Test
  void intervalsHoldTheExactMeanTimeAtAFiniteEpsilon() {
    for (Transition each : transitions(simulate(DOUBLE_WELL, 0.15, 5e4))) {
      assertThat(doubleWellTime(0.15)).isBetween(each.low(), each.high());
      assertThat(each.high() / each.low())
          .isCloseTo(Math.exp(2 * 1.96 / Math.sqrt((double) each.count())), within(2e-3));
    }
  }

  @Test
  void densityFollowsTheLandscapeOfAGradientSystem() {
    Result result = simulate(DOUBLE_WELL, 0.3, 2e4);
    assertThat(result.field().min()).isZero();
    assertThat(result.field().at(20, 20, 0)).isCloseTo(0.5, within(0.03));
    assertThat(requireNonNull(result.report().simulation()).deviation()).isLessThan(0.02);
    assertThat(result.report().warnings()).noneMatch(text -> text.contains("transition"));
  }

  /**
   * U = 2x² + y², so y has the variance ε/2. Counting at nodes adds a twelfth of a step squared.
   */
  @Test
  void choosesAStepThatKeepsAFastRotationsVariance() {
    Result result = simulate("x' = -2*x - 10*y; y' = 20*x - y; domain x=-4..4, y=-4..4", 1, 5e3);
    assertThat(mean(result, x -> x[1] * x[1])).isCloseTo(0.5 + 0.04 / 12, withinPercentage(1.5));
  }

  /** In Itô's sense the mean of x is 1; in Stratonovich's it would be 1 + ε/4. */
  @Test
  void takesStateDependentNoiseInItosSense() {
    String model =
        "wiener v, w; x' = 1 - x + sqrt(x)*v; y' = -y + w; init x=1; domain x=0..5, y=-3..3";
    assertThat(mean(simulate(model, 0.4, 1e4), x -> x[0])).isCloseTo(1, within(0.01));
  }

  @Test
  void dependsOnTheSeedAndNotOnTheThreads(@TempDir Path folder) {
    Options options = Options.defaults().withEpsilon(0.3);
    Result one = simulate(DOUBLE_WELL, options.withThreads(1), plan(500));
    Result three = simulate(DOUBLE_WELL, options.withThreads(3), plan(500));
    assertThat(three.field().slice(0)).isEqualTo(one.field().slice(0));
    assertThat(transitions(three)).isEqualTo(transitions(one));
    assertThat(transitions(simulate(DOUBLE_WELL, options, plan(500).with("seed", "2"))))
        .isNotEqualTo(transitions(one));
    ResultFiles.write(one, folder);
    assertThat(transitions(ResultFiles.read(folder))).isEqualTo(transitions(one));
  }

  /** With no event in a time T, the mean is above T / ln 40 with 97.5% confidence. */
  @Test
  void saysWhenEpsilonIsTooSmallAndGivesABound() {
    Result result = simulate(DOUBLE_WELL, 0.01, 1000);
    Transition first = transitions(result).get(0);
    assertThat(first.count()).isZero();
    assertThat(first.censored()).isEqualTo(4);
    assertThat(first.meanTime()).isNaN();
    assertThat(first.low()).isCloseTo(4000 / Math.log(40), withinPercentage(0.1));
    assertThat(result.summary()).contains("Epsilon is too small");
  }

  @Test
  void countsEscapesThatNeverReturn() {
    Transition escape =
        transitions(simulate("x' = x^2 - 1; y' = -y; init x=-1; domain x=-3..2, y=-2..2", 0.6, 2e4))
            .get(0);
    assertThat(escape.to()).isZero();
    assertThat(escape.meanTime())
        .isCloseTo(Math.PI * Math.exp(8.0 / 3 / 0.6), withinPercentage(20));
  }

  /** The stationary density is exp(−(p²/2 + V)/ε), so p has the variance ε. */
  @Test
  void takesVariablesWithoutNoise() {
    Result inertial =
        simulate(
            "wiener w; x' = p; p' = x - x^3 - p + sqrt(2)*w; domain x=-2..2, p=-2..2", 0.1, 1e4);
    assertThat(mean(inertial, x -> x[1] * x[1])).isCloseTo(0.1, withinPercentage(3));
    assertThat(transitions(inertial)).hasSize(2).allMatch(each -> each.count() > 100);
  }

  @Test
  void runsWithoutPredictionsInChaos() {
    Result lorenz =
        simulate(
            "x' = 10*(y - x); y' = x*(28 - z) - y; z' = x*y - 8/3*z; init x=1, y=1, z=20",
            0.1,
            200);
    assertThat(lorenz.summary()).contains("no predictions", "chaotic");
    assertThat(mean(lorenz, x -> x[0] * x[0]))
        .isCloseTo(8.0 / 3 * mean(lorenz, x -> x[2]), withinPercentage(2));
  }

  /**
   * A one-step process goes from n to n + 1 in the mean time Σ π(k)/(π(n) w₊(n)) over k ≤ n, where
   * π(k + 1)/π(k) = w₊(k)/w₋(k + 1). The mesh's step is no multiple of a molecule.
   */
  @Test
  void jumpsHaveTheDensityAndTheMeanTimeOfTheMasterEquation() {
    String model = "=> X; 4 + 36*X^4/(20^4 + X^4)\nX => ; X\ndomain X=0..70";
    double[] pi = new double[200];
    pi[0] = 1;
    double below = 0;
    double exact = 0;
    for (int n = 0; n + 1 < pi.length; n++) {
      double up = 4 + 36 * Math.pow(n, 4) / (Math.pow(20, 4) + Math.pow(n, 4));
      pi[n + 1] = pi[n] * up / (n + 1);
      below += pi[n];
      exact += n >= 6 && n < 33 ? below / (pi[n] * up) : 0;
    }
    Result result =
        Quasipotential.simulate(
            Model.parse(model, "test"), Options.defaults().withEpsilon(1).withMesh(101), plan(2e5));
    Transition up = transitions(result).get(0);
    assertThat(up.count()).isGreaterThan(100);
    assertThat(exact).isBetween(up.low(), up.high());
    for (int n : new int[] {21, 28, 35, 42, 49}) {
      assertThat(result.field().at(n * 10 / 7, 0, 0) - result.field().at(50, 0, 0))
          .isCloseTo(Math.log(pi[35] / pi[n]), within(0.06));
    }
  }

  /** Each of 30 molecules is A, B or C with the chances 4/7, 2/7 and 1/7. */
  @Test
  void countsOnAxesThatALawDeterminesOrThatAreTotals() {
    String model = "A => B; A\nB => C; 2*B\nC => A; 4*C\nrest = B + C\ninit A=30";
    for (String axis : List.of("A", "rest")) {
      Options options =
          Options.defaults().withEpsilon(1).with("axes", axis).with("domain", axis + "=0..30");
      Result result = Quasipotential.simulate(Model.parse(model, "test"), options, plan(500));
      double expected = axis.equals("A") ? 120.0 / 7 : 90.0 / 7;
      assertThat(mean(result, x -> x[0])).isCloseTo(expected, within(0.15));
      assertThat(result.report().variables()).containsExactly(axis);
    }
  }

  /** From n of 20, SIS dies out in the mean time Σ_{j ≤ n} Σ_{k ≥ j} π(k)/(π(j) w₋(j)). */
  @Test
  void anExtinctionEndsAStay() {
    double[] pi = new double[21];
    pi[1] = 1;
    for (int n = 1; n < 20; n++) {
      pi[n + 1] = pi[n] * 2 * n * (1 - n / 20.0) / (n + 1);
    }
    double exact = 0;
    for (int j = 1; j <= 10; j++) {
      exact += Arrays.stream(pi, j, 21).sum() / (pi[j] * j);
    }
    Model model = Model.parse("=> I; 2*I*(1 - I)\nI => ; I\ninit I=0.5", "test");
    Result result =
        Quasipotential.simulate(
            model,
            Options.defaults().withEpsilon(0.05).withMesh(41),
            plan(3e4).with("paths", "32"));
    assertThat(transitions(result)).hasSize(1);
    // The 14,000 extinctions have a standard error of 0.85%.
    assertThat(transitions(result).get(0).meanTime()).isCloseTo(exact, withinPercentage(3.5));
  }

  /**
   * θ′ = −sin θ has the density exp(2 cos θ/ε), and makes a turn either way in the mean time 4π²
   * I₀(2/ε)²/ε. I₀(2) = 2.279585 and I₁(2) = 1.590637.
   */
  @Test
  void anAngleWrapsRoundAndItsTurnsAreCounted() {
    Result result = simulate("a' = -sin(a); @ fold=a", 1, 2e4);
    assertThat(mean(result, x -> Math.cos(x[0]))).isCloseTo(1.590637 / 2.279585, within(0.01));
    Transition turn = transitions(result).get(0);
    assertThat(turn.route()).isEqualTo("1 to 1");
    assertThat(turn.meanTime())
        .isCloseTo(Math.pow(2 * Math.PI * 2.279585, 2), withinPercentage(12));
  }

  /** The other 11 variables do not act on x, so its times are those of the double well alone. */
  @Test
  void seesArrivalsInManyVariables() {
    Options options = Options.defaults().withEpsilon(0.2).with("axes", "x");
    Result many = simulate("x' = x - x^3; y[1..11]' = -y[j]", options, plan(5e3));
    for (Transition each : transitions(many)) {
      assertThat(each.meanTime()).isCloseTo(doubleWellTime(0.2), withinPercentage(15));
    }
    assertThat(transitions(many)).hasSize(2);
  }

  /**
   * One long path, whose visits are counted here. The lowest barrier is 5ε, and the predictions
   * hold to about the reciprocal of that; the rarest of the counts has a standard error of 5%.
   */
  @Test
  void lifetimesOccupanciesAndTheTimeFromEndToEndAgreeWithAPath() {
    Model wells = Model.parse("x' = -4*x*(x^2 - 1)*(3*x^2 - 1) - 0.03\ninit x=-1", "test");
    Options options = Options.defaults().withEpsilon(0.11);
    TrajectoryOptions length =
        TrajectoryOptions.defaults().with("time", "4e5").with("steps", "800000");
    double[] time = new double[3];
    int[] stays = new int[3];
    double[] rightward = new double[2];
    int well = 0;
    int lastEnd = 0;
    for (double x : Quasipotential.trajectory(wells, options, length).column("x")) {
      int now = Math.abs(x - Math.rint(x)) < 0.2 ? (int) Math.rint(x) + 1 : well;
      stays[well] += now != well ? 1 : 0;
      rightward[1] += lastEnd == 0 && now == 2 ? 1 : 0;
      well = now;
      lastEnd = well == 1 ? lastEnd : well;
      time[well] += 0.5;
      rightward[0] += lastEnd == 0 ? 0.5 : 0;
    }
    Chain chain = Quasipotential.barriers(wells, options).report().landscape().kinetics();
    for (int w = 0; w < 3; w++) {
      assertThat(Math.pow(10, chain.log10Lifetimes()[w]))
          .isCloseTo(time[w] / stays[w], withinPercentage(20));
      assertThat(Math.pow(10, chain.log10Occupancies()[w]))
          .isCloseTo(time[w] / 4e5, withinPercentage(15));
    }
    assertThat(Math.pow(10, chain.log10PassageTimes()[0][2]))
        .isCloseTo(rightward[0] / rightward[1], withinPercentage(20));
  }

  @Test
  void refusesBadOptionsByName() {
    assertThatThrownBy(() -> simulate(DOUBLE_WELL, Options.defaults(), plan(1)))
        .hasMessageContaining("Give epsilon");
    assertThatThrownBy(() -> plan(-1)).hasMessageContaining("option time");
    assertThatThrownBy(() -> plan(1).with("paths", "0")).hasMessageContaining("option paths");
    assertThatThrownBy(() -> simulate(DOUBLE_WELL, 0.1, 1e300))
        .hasMessageContaining("shorter time");
  }
}
