package org.quasipotential.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.quasipotential.dynamics.Attractor;
import org.quasipotential.dynamics.Attractors;
import org.quasipotential.mesh.Field;
import org.quasipotential.mesh.Mesh;
import org.quasipotential.model.Model;
import org.quasipotential.support.InputException;
import org.quasipotential.support.Progress;

/** What both methods do alike: stops, walls, refusals and cancellation. */
class SolverTest {
  private static final String BOWL = "x'=-x\ny'=-y\nz'=-z\ndomain x=-1..1,y=-1..1,z=-1..1";

  @ParameterizedTest
  @EnumSource(Method.class)
  void stopsOneStepInsideTheBoxOrAtALevelOrWhenFull(Method method) {
    Solution boundary = solve(BOWL, method, Stop.BOUNDARY, 21);
    assertThat(boundary.reason()).isEqualTo(Reason.BOUNDARY);
    assertThat(boundary.level()).isCloseTo(0.81, within(1e-3));
    Solution level = solve(BOWL, method, Stop.at(0.3), 21);
    assertThat(level.reason()).isEqualTo(Reason.LEVEL);
    assertThat(level.field().at(15, 10, 10)).isCloseTo(0.25, within(1e-3));
    assertThat(level.field().at(16, 10, 10)).isNaN();
    Solution full = solve(BOWL, method, Stop.FULL, 21);
    assertThat(full.reason()).isEqualTo(Reason.FULL);
    assertThat(full.field().count()).isEqualTo(21 * 21 * 21);
    assertThat(full.level()).isCloseTo(3, within(0.01));
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void storesOnlyWhatItReachesOfAMeshPastTwoToThe31(Method method) {
    Solution solution = solve(BOWL, method, Stop.at(1e-4), 2001);
    assertThat(solution.field().at(1006, 1003, 1002)).isCloseTo(49e-6, within(1e-6));
    assertThat(solution.field().count()).isBetween(3900L, 4300L);
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void goesOnAlongAFaceThatTheAttractorTouches(Method method) {
    Solution solution = solve(BOWL.replace("x=-1..1", "x=0..2"), method, Stop.BOUNDARY, 21);
    assertThat(solution.field().at(5, 10, 10)).isCloseTo(0.25, within(1e-3));
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void saysWhenPathsWouldLeaveTheBox(Method method) {
    String spiral = "x'=-x-8*y\ny'=8*x-y\ndomain x=-1..1,y=-1..1";
    // U = x² + y², and paths spiral outward: those to the corners have crossed a face.
    assertThat(solve(spiral, method, Stop.FULL, 65).confinedLevel()).isBetween(0.9, 1.6);
    assertThat(solve(spiral, method, Stop.BOUNDARY, 65).confinedLevel()).isInfinite();
  }

  /** Two bowls of one drift, x′ = x − x³ + 0.2, whose W is twice its potential. */
  @ParameterizedTest
  @EnumSource(Method.class)
  void risesFromSeveralAttractorsAtTheirHeights(Method method) {
    Model model = Model.parse("x'=x-x^3+0.2\ny'=-y\ndomain x=-1.6..1.6,y=-1..1", "tilted");
    DoubleUnaryOperator twice = x -> Math.pow(x, 4) / 2 - x * x - 0.4 * x;
    Attractor deep = Attractors.from(model.withInit(1, 0), Progress.NONE);
    Attractor shallow = Attractors.from(model.withInit(-1, 0), Progress.NONE);
    double least = twice.applyAsDouble(deep.point()[0]);
    double height = twice.applyAsDouble(shallow.point()[0]) - least;
    Field field =
        Solver.solve(
                model,
                List.of(Source.of(deep), new Source(shallow, height, List.of())),
                Mesh.uniform(model.domain(), 129),
                Settings.of(method, Stop.FULL),
                Progress.NONE)
            .field();
    assertThat(field.count()).isEqualTo(129 * 129);
    KnownField known = new KnownField(model, p -> twice.applyAsDouble(p[0]) - least + p[1] * p[1]);
    assertThat(known.error(field)).isLessThan(method == Method.CLASSIC ? 5e-3 : 1e-5);
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void refusesWhatCannotFitBeforeItStarts(Method method) {
    assertThatThrownBy(
            () -> solve("x'=-x\ny'=-y\ndomain x=-1..1,y=-1..1", method, Stop.FULL, 60000))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("about 3.6e9 nodes");
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void refusesToGiveAnEmptyField(Method method) {
    assertThatThrownBy(() -> solve(BOWL, method, Stop.at(1e-9), 20))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("The field is empty");
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void takesNoiseThatVanishesOnAFace(Method method) {
    String births = "wiener a,b\nx'=1-x+sqrt(x)*a\ny'=-y+b\ninit x=1\ndomain x=0..4,y=-2..2";
    double u = solve(births, method, Stop.BOUNDARY, 129).field().valueAt(new double[] {0.25, 0.5});
    assertThat(u).isCloseTo(2 * (0.25 - 1 - Math.log(0.25)) + 0.25, within(0.01));
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void bridgesZeroOverZeroAndSaysSo(Method method) {
    String gap = "x'=-x*(x-0.5)/(x-0.5)\ny'=-y\ndomain x=-1..1,y=-1..1";
    Solution solution = solve(gap, method, Stop.BOUNDARY, 41);
    assertThat(solution.field().at(35, 20, 0)).isCloseTo(0.5625, within(1e-3));
    assertThat(solution.notes()).anyMatch(w -> w.contains("0/0") && w.contains("x = 0.5"));
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void refusesADriftThatIsNotFiniteWhereTheFrontGoes(Method method) {
    String root = "x'=-x\ny'=-y*sqrt(x+0.5)\ndomain x=-1..1,y=-1..1";
    assertThatThrownBy(() -> solve(root, method, Stop.BOUNDARY, 41))
        .isInstanceOf(InputException.class)
        .hasMessageMatching("The drift of y is not finite at x = -0\\.(55|6),.*");
    assertThat(solve(root, method, Stop.at(0.1), 41).warnings()).isEmpty();
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void namesAPoleThatLiesBetweenNodes(Method method) {
    String pole = "x'=-x\ny'=-y+0.01*x/(x+0.513)\ndomain x=-1..1,y=-1..1";
    String place = "The drift of y is not finite at x = -0.513,";
    assertThatThrownBy(() -> solve(pole, method, Stop.FULL, 41))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith(place);
    assertThat(solve(pole, method, Stop.at(0.4), 41).warnings()).anyMatch(w -> w.startsWith(place));
    assertThat(solve(pole, method, Stop.at(0.1), 41).warnings()).isEmpty();
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void refusesAnAttractorOutsideTheBox(Method method) {
    assertThatThrownBy(() -> solve(BOWL.replace("x=-1..1", "x=1..2"), method, Stop.BOUNDARY, 21))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("outside the box");
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void canBeCancelled(Method method) {
    Model model = Model.parse(BOWL, "bowl");
    Progress impatient =
        new Progress() {
          @Override
          public void report(String stage, double fraction) {
            assertThat(fraction).isBetween(0.0, 1.0);
          }

          @Override
          public boolean cancelled() {
            return true;
          }
        };
    Mesh mesh = Mesh.uniform(model.domain(), 65);
    Settings settings = Settings.of(method, Stop.FULL);
    assertThatThrownBy(
            () ->
                Solver.solve(
                    model,
                    List.of(Source.of(Attractors.from(model, Progress.NONE))),
                    mesh,
                    settings,
                    impatient))
        .isInstanceOf(CancellationException.class);
  }

  @Test
  void refusesJumps() {
    Model jumps = Model.parse("=> A; 1\nA => B; A\nB => ; B\ninit A=1, B=1", "chain");
    assertThatThrownBy(() -> new Diffusion(jumps)).isInstanceOf(IllegalArgumentException.class);
  }

  private static Solution solve(String text, Method method, Stop stop, int nodes) {
    return KnownField.solve(Model.parse(text, "test"), Settings.of(method, stop), nodes);
  }
}
