package org.quasipotential.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.quasipotential.dynamics.Attractor;
import org.quasipotential.dynamics.Attractors;
import org.quasipotential.mesh.Field;
import org.quasipotential.mesh.Mesh;
import org.quasipotential.model.Box;
import org.quasipotential.model.Model;
import org.quasipotential.solver.Method;
import org.quasipotential.solver.Reason;
import org.quasipotential.solver.Solution;
import org.quasipotential.solver.Stop;
import org.quasipotential.support.Progress;

class ExitsTest {
  private static final Model WELL = Cases.model(Cases.DOUBLE_WELL);
  private static final Mesh HALF = Mesh.uniform(new Box(point(-2, -1), point(0, 1)), 65);

  @Test
  void pathRunsFromTheAttractorToTheExitAndFallsToTheNext() {
    Escape escape = Cases.escape(WELL);
    Exit exit = escape.exits().get(0);
    Path path = exit.path();
    assertThat(escape.remarks().warnings()).isEmpty();
    assertThat(path.points()[0]).containsExactly(point(-1, 0), within(1e-9));
    assertThat(path.points()[path.points().length - 1]).containsExactly(exit.point());
    for (int i = 0; i < path.values().length; i++) {
      assertThat(path.values()[i]).isCloseTo(potential(path.points()[i]), within(1e-6));
    }
    assertThat(exit.destination()).containsExactly(point(1, 0), within(1e-9));
    assertThat(escape.solution().level()).isBetween(0.5, 0.56);
  }

  @Test
  void twinsAreListedAndTheirRatesAdd() {
    List<Exit> exits = Cases.escape(Cases.model("x'=-sin(x); y'=-y")).exits();
    assertThat(exits.stream().mapToDouble(exit -> exit.point()[0]).sorted().toArray())
        .containsExactly(point(-Math.PI, Math.PI), within(1e-9));
    assertThat(Times.twins(exits)).hasSize(2);
    assertThat(Times.log10Total(exits, 1))
        .isCloseTo(Math.log10(Math.PI * Math.exp(4)), within(1e-3));
  }

  /** The barrier is twice the integral of −y′ from 0 to 6; the one at x = 1 is 1/3. */
  @Test
  void farExitsBeyondANarrowWellAreNotLostOnTheCoarseMeshes() {
    Model model = Cases.model("x'=-x*(1-x); y'=-y*(exp(-8*y^2)+0.001)*(1-y^2/36)");
    List<Exit> exits = Times.twins(Cases.escape(model).exits());
    assertThat(exits.stream().mapToDouble(exit -> exit.point()[1]).sorted().toArray())
        .containsExactly(point(-6, 6), within(1e-9));
    assertThat(exits.get(0).barrier()).isCloseTo(1.0 / 8 - 1.0 / (64 * 36) + 0.018, within(1e-6));
  }

  /** U = ln(1 + x²) + y². */
  @Test
  void boxKeepsTheWellResolvedWhereUFlattensOutWithNoExit() {
    Escape escape = Cases.escape(Cases.model("wiener v, w; x'=-x+sqrt(1+x^2)*v; y'=-y+w"));
    assertThat(escape.exits()).isEmpty();
    assertThat(escape.solution().field().valueAt(point(1, 0.5)))
        .isCloseTo(Math.log(2) + 0.25, within(0.01));
  }

  @Test
  void fullBoxListsThisBasinsSaddlesOnly() {
    Model model = Cases.model("x'=x-x^3; y'=2*(y-y^3); init x=-1, y=-1; domain x=-2..2, y=-2..2");
    Escape escape = Cases.escape(model, Stop.FULL);
    assertThat(escape.skeleton().network().atlas().equilibria()).hasSize(9);
    assertThat(escape.exits().stream().mapToDouble(Exit::barrier).toArray())
        .containsExactly(point(0.5, 1), within(1e-6));
  }

  @Test
  void saddleJustBeyondTheRimHasAMeshValue() {
    Field field =
        Cases.sampled(HALF, x -> x[0] < -0.04 && potential(x) < 0.5 ? potential(x) : Double.NaN);
    assertThat(review(field, 0, new Remarks()).ways().get(0).exit().meshValue())
        .isCloseTo(0.5, within(1e-4));
  }

  @Test
  void unreachedSaddleIsListedWithNoMeshValue() {
    Escape escape = Cases.escape(WELL.withDomain(HALF.box()), Stop.at(0.3));
    assertThat(escape.exits().get(0).barrier()).isCloseTo(0.5, within(1e-6));
    assertThat(escape.exits().get(0).meshValue()).isNaN();
    assertThat(escape.remarks().warnings()).isEmpty();
    assertThat(escape.remarks().notes()).anyMatch(note -> note.contains("stop=exit"));
  }

  @Test
  void lowFieldIsCalledOutOnlyBeyondItsError() {
    Field field = Cases.sampled(HALF, x -> 0.9 * potential(x));
    Remarks remarks = new Remarks();
    assertThat(review(field, 0.06, remarks).error()).isEqualTo(0.06);
    assertThat(remarks.warnings()).isEmpty();
    Review review = review(field, 0.01, remarks);
    assertThat(review.ways().get(0).exit().barrier()).isCloseTo(0.5, within(1e-6));
    assertThat(review.error()).isCloseTo(0.05, within(1e-5));
    assertThat(remarks.warnings()).singleElement().asString().contains("mesh has U = 0.45");
  }

  @Test
  void fieldOfSeveralWellsHintsAtALowerSaddleOrAnotherWayOut() {
    assertThat(agrees(ExitsTest::potential)).isTrue();
    assertThat(agrees(x -> 0.9 * potential(x))).isFalse();
    // A channel along y = 0.5 joins the wells at 0.25, and leaves the saddle as it is.
    assertThat(agrees(x -> Math.abs(x[1] - 0.5) < 0.1 ? 0.25 : potential(x))).isFalse();
  }

  private static boolean agrees(ToDoubleFunction<double[]> landscape) {
    Field field = Cases.sampled(Mesh.uniform(new Box(point(-2, -1), point(2, 1)), 65), landscape);
    Skeleton both = Cases.landscape(WELL);
    Attractor first = Attractors.of(WELL, both.attractors().get(0));
    return new Review(both, 0, first, solution(field, 0.001), new Remarks(), Progress.NONE)
        .agreesAsPart();
  }

  private static Solution solution(Field field, double error) {
    double never = Double.POSITIVE_INFINITY;
    return new Solution(field, 1, Reason.LEVEL, field.max(), never, never, error, 0, List.of());
  }

  private static Review review(Field field, double error, Remarks remarks) {
    Solution solution = solution(field, error);
    Review review =
        new Review(
            Cases.skeleton(WELL), 0, Cases.attractor(WELL), solution, remarks, Progress.NONE);
    review.lookForWays();
    return review;
  }

  @Test
  void narrowBoxIsCalledOut() {
    Escape escape = Cases.escape(Cases.maierStein(10).withDomain("x=-1.5..0.5, y=-0.15..0.15"));
    assertThat(escape.exits().get(0).barrier()).isCloseTo(0.34004, within(1e-5));
    assertThat(escape.remarks().warnings()).anyMatch(warning -> warning.contains("leaves the box"));
    assertThat(Cases.escape(WELL.withDomain("x=-1.2..0.5, y=-1..1")).remarks().warnings())
        .anyMatch(warning -> warning.contains("x = -1.2") && warning.contains("cut off"));
  }

  @Test
  void jumpInTheDriftIsABasinBoundary() {
    Exit exit = Cases.escape(Cases.model("x'=-x+2*heav(x-1); y'=-y")).exits().get(0);
    assertThat(exit.kind()).isEqualTo("basin-boundary");
    assertThat(exit.point()).containsExactly(point(1, 0), within(0.05));
    assertThat(exit.barrier()).isCloseTo(1, within(exit.barrierError()));
    assertThat(exit.destination()).containsExactly(point(2, 0), within(1e-6));
  }

  /** U = −2∫b ds + p² = 2(s − ½) − 2 ln(s + ½) + p² grows without bound toward the pole. */
  @Test
  void chosenBoxStaysShortOfAPole() {
    Model model = Cases.model("s'=1-2*s/(0.5+s); p'=-p; init s=1");
    Escape escape = Cases.escape(model, Stop.at(6));
    assertThat(escape.solution().field().mesh().box().min(0)).isBetween(-0.45, -0.35);
    assertThat(escape.solution().field().valueAt(point(0, 0)))
        .isCloseTo(2 * Math.log(2) - 1, within(0.02));
    assertThat(Cases.escape(model).exits()).isEmpty();
  }

  @Test
  void poleCloseBesideACycleDoesNotCutIt() {
    Model model = Cases.model("g=1-x^2-y^2; x'=g*x+y; y'=g*y-x+1e-3*g/(x+1.05); init x=1");
    Box box = Walls.clip(model, new Box(point(-2, -2), point(2, 2)), Cases.attractor(model));
    assertThat(box.min(0)).isStrictlyBetween(-1.05, -1.0);
  }

  @Test
  void leakIsNeverLowerThanTheNodesAroundIt() {
    Field steps = Cases.sampled(HALF, x -> Math.abs(x[0] + 1.01) < 0.03 ? 0.1 : 50);
    assertThat(steps.valueAt(point(-1.015, 0))).isNegative();
    assertThat(Fields.cautious(steps, point(-1.015, 0))).isCloseTo(0.1, within(1e-6));
  }

  /** U = 2x² + y² reaches 1 at |x| = 0.707 and |y| = 1. */
  @Test
  void linearModelGetsTheBoxOfLevelOne() {
    Escape escape = Cases.escape(Cases.model("x'=-2*x-10*y; y'=20*x-y"));
    assertThat(escape.exits()).isEmpty();
    assertThat(escape.remarks().warnings()).isEmpty();
    assertThat(escape.remarks().notes()).anyMatch(note -> note.contains("No exit"));
    Box box = escape.solution().field().mesh().box();
    assertThat(box.max(0)).isBetween(0.71, 1.0);
    assertThat(box.max(1)).isBetween(1.01, 1.5);
  }

  @Test
  void noiseInProportionToAPopulationNeverEndsIt() {
    Escape escape = Cases.escape(Cases.model("wiener a,b; x'=x*(1-x)+x*a; y'=-y+b; init x=1"));
    assertThat(escape.exits()).isEmpty();
    assertThat(escape.solution().field().mesh().box().min(0)).isNotNegative();
  }

  @Test
  void chosenBoxHoldsAGivenLevel() {
    Box box = Cases.escape(WELL, Stop.at(4)).solution().field().mesh().box();
    assertThat(box.max(1)).isBetween(2.0, 3.0);
    assertThat(box.min(0)).isBetween(-3.0, -Math.sqrt(1 + Math.sqrt(8)));
  }

  @Test
  void chosenMeshResolvesAThinSlantedWell() {
    Model model = Cases.model("u=x+y; v=x-y; x'=u-u^3-400*v; y'=u-u^3+400*v; init x=-0.5, y=-0.5");
    Exit exit = Cases.escape(model, null, null).exits().get(0);
    assertThat(exit.meshValue()).isCloseTo(0.5, within(0.002));
  }

  @Test
  void failureIsNeverTurnedIntoAWarning() {
    AtomicBoolean broken = new AtomicBoolean();
    Model model =
        Model.of(
                WELL.variables(),
                (x, b) -> {
                  if (broken.get()) {
                    throw new IllegalStateException("broken drift");
                  }
                  WELL.drift(x, b);
                })
            .withInit(-1, 0);
    Progress breaking = (stage, fraction) -> broken.compareAndSet(false, fraction > 0.5);
    Escape.Request request =
        new Escape.Request(axes -> null, Method.CLASSIC, 0, 0, null, 1, null, null, List.of());
    Skeleton skeleton = Cases.skeleton(model);
    assertThatThrownBy(() -> Escape.solve(skeleton, request, breaking)).hasMessage("broken drift");
  }

  private static double potential(double[] x) {
    return Math.pow(x[0] * x[0] - 1, 2) / 2 + x[1] * x[1];
  }

  private static double[] point(double... x) {
    return x;
  }
}
