package org.quasipotential.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.quasipotential.action.Crossing;
import org.quasipotential.action.Track;
import org.quasipotential.dynamics.Attractors;
import org.quasipotential.mesh.Field;
import org.quasipotential.mesh.Mesh;
import org.quasipotential.model.Model;
import org.quasipotential.model.Samples;
import org.quasipotential.solver.KnownField.Kind;
import org.quasipotential.support.Progress;
import org.quasipotential.support.Workers;

/** The refined method against known answers. */
class RefinedTest {
  private static final Settings REFINED = Settings.of(Method.REFINED, Stop.BOUNDARY);
  private static final double MAIER_STEIN = 0.340039;

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5})
  void solvesThePapersExamplesAndKnowsItsError(int example) {
    KnownField known = KnownField.example(example);
    Solution solution = KnownField.solve(known.model(), REFINED, 65);
    double error = known.error(solution.field());
    assertThat(error).isLessThan(2e-5);
    // The linear examples come out exact to more digits than a result keeps or the estimate claims.
    assertThat(solution.error() / solution.level())
        .isBetween(error / 3, 30 * Math.max(error, Math.ulp(1f)));
    assertThat(solution.warnings()).isEmpty();
  }

  @Test
  void convergesWithHighOrderOnAFieldThatIsNoPolynomial() {
    KnownField known = KnownField.generated(3, Kind.UNIT, 1, 7);
    double coarse = known.error(KnownField.solve(known.model(), REFINED, 65).field());
    double fine = known.error(KnownField.solve(known.model(), REFINED, 129).field());
    assertThat(coarse).isLessThan(1e-5);
    assertThat(fine).isLessThan(1e-6).isLessThan(coarse / Math.pow(2, 2.5));
  }

  @ParameterizedTest
  @CsvSource({"2, UNIT, 257, 1e-6", "2, STATE, 257, 1e-6", "3, MATRIX, 65, 2e-5"})
  void takesAnyNoise(int dimension, Kind kind, int nodes, double bound) {
    KnownField known = KnownField.generated(dimension, kind, 1, 11);
    assertThat(known.error(KnownField.solve(known.model(), REFINED, nodes).field()))
        .isLessThan(bound);
  }

  @Test
  void staysAccurateWhereItOnlyInterpolatesTheFinestMesh() {
    KnownField known = KnownField.generated(2, Kind.UNIT, 1, 11);
    Solution solution = KnownField.solve(known.model(), REFINED, 1400);
    double error = known.error(solution.field());
    assertThat(solution.field().mesh().nodes(0)).isEqualTo(1400);
    assertThat(error).isLessThan(2e-7).isLessThan(3 * solution.error() / solution.level());
  }

  /**
   * Behind its lowest crossing, the ridge of the lake's slow manifold leads to the saddle at no
   * cost, and the fall from it reaches both sides. U is the barrier on all that ground.
   */
  @Test
  void ridesARidgeAlongAKnownExit() throws IOException {
    Model model =
        Model.parse(Files.readString(Path.of("src/test/resources/faults/lake.ode")), "lake");
    Settings settings = Settings.of(Method.REFINED, Stop.at(0.69));
    Solution solution =
        KnownField.solve(
            model.withDomain("P=-0.5..2.8,M=270..560"),
            KnownField.exits(model),
            settings,
            121,
            421);
    for (double[] x : new double[][] {{2.4, 470}, {1.2, 400}, {2.01154, 298.269}}) {
      assertThat(solution.field().valueAt(x)).isCloseTo(0.661657, within(2e-4));
    }
    assertThat(solution.error()).isLessThan(0.007);
    assertThat(solution.warnings()).isEmpty();
  }

  /** The straight path along the x axis is stationary, and costs 1/2. */
  @Test
  void findsACheaperRouteThanTheExitThatItIsGiven() {
    Model model = Samples.model("maier-stein-2d").withDomain("x=-1.6..1.6,y=-0.8..0.8");
    double[][] points = new double[201][2];
    double[][] momenta = new double[201][2];
    double[] values = new double[201];
    for (int n = 0; n <= 200; n++) {
      double x = n / 200.0 - 1;
      points[n][0] = x;
      momenta[n][0] = 2 * x * (x * x - 1);
      values[n] = Math.pow(x * x - 1, 2) / 2;
    }
    Crossing found = KnownField.exits(model).get(0);
    Track path = new Track(points, momenta, values, new double[201]);
    Crossing straight =
        new Crossing(
            0, 1, found.gate(), 0.5, 0, Double.NaN, null, path, found.fall(), new double[0]);
    Settings settings = Settings.of(Method.REFINED, Stop.at(0.55));
    Field field = KnownField.solve(model, List.of(straight), settings, 129).field();
    for (double x : new double[] {0, 0.5, 1}) {
      assertThat(field.valueAt(new double[] {x, 0})).isCloseTo(MAIER_STEIN, withinPercentage(0.1));
    }
  }

  /** With q = x² + 2s², U = (q − 1)². The drift turns along q, and x has 150 times less noise. */
  @Test
  void comesToRestUnderStrongRotationWithUnevenNoise() {
    Model model =
        Model.parse(
            """
            wiener a, b
            s = y - 0.4*x^2
            q = x^2 + 2*s^2
            qx = 2*x - 3.2*s*x
            x' = -0.002*(q - 1)*qx - 4*s + sqrt(0.002)*a
            y' = -0.3*(q - 1)*4*s + qx + sqrt(0.3)*b
            init x=1, y=0.4
            domain x=-1.6..1.6, y=-1.2..1.8
            """,
            "cycle");
    KnownField known =
        new KnownField(
            model, p -> Math.pow(p[0] * p[0] + 2 * Math.pow(p[1] - 0.4 * p[0] * p[0], 2) - 1, 2));
    assertThat(known.error(solveTo(0.8, model, 489, 137))).isLessThan(2e-5);
  }

  @Test
  void startsFromACycleThatLiesInNoPlane() {
    KnownField known = KnownField.warpedCycle(0.3);
    assertThat(known.error(KnownField.solve(known.model(), REFINED, 81).field())).isLessThan(2e-3);
  }

  @Test
  void keepsTheBarrierAtTheSaddleAndNeverFallsBelowItBehind() {
    Model model = Samples.model("maier-stein").withDomain("x=-1.6..1.6,y=-0.8..0.8,z=-0.8..0.8");
    Field field = solveTo(0.4, model, 129, 65, 65);
    for (double x : new double[] {0, 0.5, 1}) {
      assertThat(field.valueAt(new double[] {x, 0, 0}))
          .isCloseTo(MAIER_STEIN, withinPercentage(0.1));
    }
    field.forEach(
        (i, j, k, u) -> {
          if (i >= 64) {
            assertThat(u).isGreaterThan(0.999 * MAIER_STEIN);
          }
        });
  }

  /** Example 6's drift jumps across the z axis, and the paths to its orbit start along that. */
  @ParameterizedTest
  @ValueSource(ints = {64, 65})
  void slidesAlongAJumpInTheDriftAndCrossesAnOrbit(int nodes) {
    Field field = solveTo(0.52, Samples.model("example6"), nodes);
    double step = 4.0 / (nodes - 1);
    // The second derivative of U jumps by 2 across the orbit's plane, which costs O(h²).
    assertThat(field.valueAt(new double[] {0.6, 0.8, 0})).isCloseTo(0.5, within(step * step / 2));
    assertThat(field.valueAt(new double[] {0.1, 0.1, -0.5}))
        .isCloseTo(0.75 * 0.75 / 2, within(step * step / 8));
  }

  @Test
  void followsAValleyThatIsThinnerThanAStep() {
    Model model =
        Model.parse(
            """
            u = x + 0.6*y
            v = y - 0.6*x
            dv = 200*(v - 0.2*u^2)
            du = 2*u*(u^2 - 1) - 0.4*u*dv
            x' = 0.6*dv - du
            y' = -0.6*du - dv
            init x=-0.8, y=-0.3
            domain x=-1.6..0.4, y=-1.2..0.8
            """,
            "valley");
    KnownField known =
        new KnownField(
            model,
            p -> {
              double u = p[0] + 0.6 * p[1];
              return Math.pow(u * u - 1, 2) + 200 * Math.pow(p[1] - 0.6 * p[0] - 0.2 * u * u, 2);
            });
    assertThat(known.error(solveTo(0.9, model, 65))).isLessThan(5e-3);
  }

  @Test
  void solvesASystemWhoseTimeScalesDifferByTenThousand() {
    Model model =
        Model.parse(
            "x'=x-x^3\ny'=-1e4*y\nz'=-z\ninit x=-1\ndomain x=-1.6..0.4,y=-0.01..0.01,z=-1..1",
            "stiff");
    KnownField known =
        new KnownField(
            model, p -> Math.pow(p[0] * p[0] - 1, 2) / 2 + 1e4 * p[1] * p[1] + p[2] * p[2]);
    Solution solution = KnownField.solve(model, Settings.of(Method.REFINED, Stop.at(0.45)), 65);
    assertThat(known.error(solution.field())).isLessThan(2e-4);
    assertThat(solution.warnings()).isEmpty();
  }

  /** With so large a K, the march is too low by more than half in the corners of Example 5. */
  @Test
  void keepsNoMarchedValueThatIsFarTooLow() {
    KnownField known = KnownField.example(5);
    Settings settings = new Settings(Method.REFINED, 12, 0, Stop.BOUNDARY, 2);
    Solution solution = KnownField.solve(known.model(), settings, 65);
    assertThat(known.error(solution.field())).isLessThan(2e-4);
    assertThat(solution.level()).isGreaterThan(0.93);
  }

  @Test
  void growsARegionThatIsTooSmallForTheLevel() {
    KnownField known = KnownField.generated(2, Kind.UNIT, 1, 11);
    Model model = known.model();
    Mesh mesh = Mesh.uniform(model.domain(), 65);
    Field whole = KnownField.solve(model, REFINED, 65).field();
    double level = 0.8 * whole.max();
    List<Source> sources = List.of(Source.of(Attractors.from(model, Progress.NONE)));
    Settings settings = Settings.of(Method.REFINED, Stop.at(level));
    Problem problem =
        new Problem(
            new Diffusion(model), sources, mesh, new Faces(sources, mesh), settings, Progress.NONE);
    March march = new March(problem, mesh, 4, Progress.NONE);
    march.advance(Stop.at(level / 5));
    double[] values = march.values();
    Grid small =
        new Grid(problem, march.blocks(), values, new float[values.length], Grid.Origin.MARCHED);
    Iteration iteration = new Iteration(problem, small, true, 0, new Workers(1));
    iteration.run(Iteration.Shortfall.GROW, done -> {});
    Field grown = new Field(iteration.grid().blocks, iteration.grid().values, level);
    assertThat(known.error(grown)).isLessThan(2e-4);
    whole.forEach((i, j, k, u) -> assertThat(u > 0.99 * level || grown.at(i, j, k) >= 0).isTrue());
  }

  /**
   * Far out on van der Pol's slow manifold, x′ = −x/μ(x² − 1), so U rises from the cycle's tip at
   * x² = 4.1 as ln(x² − 1)/μ. The valley there is far thinner than a step.
   */
  @Test
  void leavesNoPitBesideAValleyThatNoMeshResolves() {
    Model model =
        Model.parse("x'=y\ny'=5*(1-x^2)*y-x\ninit x=2\ndomain x=-15..15,y=-23..23", "van der Pol");
    Field field = solveTo(5, model, 175, 149);
    assertThat(field.max()).isGreaterThan(4.9);
    field.forEach(
        (i, j, k, u) -> {
          double x = field.mesh().coordinate(0, i);
          if (Math.abs(x) > 5) {
            assertThat(u).isGreaterThan(0.5 * Math.log((x * x - 1) / 3.1) / 5);
          }
        });
  }

  @Test
  void endsOnACoarserMeshIfItMayAndTracesAreLong() {
    Model model =
        Model.parse("x'=-x-30*y\ny'=30*x-y\nz'=-z\ndomain x=-1..1,y=-1..1,z=-1..1", "whirl");
    Settings settings = new Settings(Method.REFINED, 0, 0, Stop.at(0.7), 2, Settings.Freedom.MESH);
    Field field = KnownField.solve(model, settings, 513).field();
    assertThat(field.mesh().nodes(0)).isIn(33, 65, 129);
    KnownField known = new KnownField(model, p -> p[0] * p[0] + p[1] * p[1] + p[2] * p[2]);
    assertThat(known.error(field)).isLessThan(2e-4);
  }

  @Test
  void fallsBackOnTheMarchWhereItCannotConverge() {
    Model model = KnownField.example(4).model();
    Solution refined = KnownField.solve(model, REFINED, 6, 6, 400);
    Solution classic =
        KnownField.solve(model, Settings.of(Method.CLASSIC, Stop.BOUNDARY), 6, 6, 400);
    assertThat(refined.warnings()).anyMatch(warning -> warning.contains("that of method classic"));
    assertThat(refined.field().slice(200)).isEqualTo(classic.field().slice(200));
  }

  @Test
  void givesTheSameBitsOnAnyNumberOfThreads() {
    Model model = Samples.model("maier-stein").withDomain("x=-1.6..1.6,y=-0.8..0.8,z=-0.8..0.8");
    Settings one = new Settings(Method.REFINED, 0, 0, Stop.at(0.4), 1);
    Settings three = new Settings(Method.REFINED, 0, 0, Stop.at(0.4), 3);
    Solution alone = KnownField.solve(model, one, 70, 41, 33);
    Solution together = KnownField.solve(model, three, 70, 41, 33);
    assertThat(together.error()).isEqualTo(alone.error());
    for (int k = 0; k < 33; k++) {
      assertThat(together.field().slice(k)).isEqualTo(alone.field().slice(k));
    }
  }

  @Test
  void warnsOfAMeshThatIsTooCoarse() {
    Settings full = Settings.of(Method.REFINED, Stop.FULL);
    assertThat(KnownField.solve(Samples.model("three-wells"), full, 33).warnings())
        .anyMatch(warning -> warning.contains("too coarse"));
  }

  private static Field solveTo(double level, Model model, int... nodes) {
    return KnownField.solve(model, Settings.of(Method.REFINED, Stop.at(level)), nodes).field();
  }
}
