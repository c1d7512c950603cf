package org.quasipotential.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.quasipotential.model.Model;
import org.quasipotential.model.Samples;
import org.quasipotential.support.InputException;
import org.quasipotential.support.Progress;

class BranchTest {
  /** The left well of x − x³ + a ends at a = 2/√27 = 0.3849, at any scale and place. */
  @ParameterizedTest
  @ValueSource(strings = {"s=1, c=0", "s=1e-5, c=0", "s=1e4, c=0", "s=1, c=500"})
  void aWellEndsAtItsFoldEvenIfOneStepCrossesAllOfTheBistableRange(String units) {
    String text = "par a=0, " + units + "\nu = (x - c)/s\nx' = s*(u - u^3 + a)\ny' = -y\n";
    Model model = Model.parse(text, "tilted");
    model = model.withInit(model.parameters().get("c") - model.parameters().get("s"), 0);
    for (String range : List.of("a=-1..1:2", "a=0.38..0.39:2", "a=-30..30:2")) {
      List<Branch.Start> starts = follow(model, range);
      assertThat(starts.get(0).point()).isNotNull();
      assertThat(starts.get(1).point()).isNull();
      assertThat(starts.get(1).note()).contains("ends near a = 0.3849");
    }
  }

  @Test
  void aWellIsFollowedWhenItMovesFarPastAnother() {
    List<Branch.Start> starts =
        follow(
            Model.parse("par a=0\nu = x + a\nx' = u - u^3\ny' = -y\ninit x=-1", "moving"),
            "a=0..20:3");
    assertThat(starts)
        .extracting(start -> Math.round(1e6 * start.point()[0]))
        .containsExactly(-1_000_000L, -11_000_000L, -21_000_000L);
  }

  @Test
  void anEquilibriumMayLoseItsStabilityAndRegainIt() {
    Model model =
        Model.parse(
            "par a=0\nm = 1 - a^2 - x^2 - y^2\nx' = m*x + y\ny' = m*y - x\ninit x=0.1", "bubble");
    List<Branch.Start> starts = follow(model, "a=-2..2:3");
    assertThat(starts.get(1).note()).contains("unstable from a = -1 on");
    assertThat(starts.get(2).change()).isCloseTo(1, within(1e-5));
    assertThat(starts.get(2).point()).containsExactly(new double[] {0, 0}, within(1e-9));
  }

  @Test
  void aCycleIsFollowedUntilItShrinksToAPoint() {
    List<Branch.Start> starts = follow(Samples.model("oscillator"), "mu=1.75..-0.5:4");
    for (int n = 0; n < 3; n++) {
      double[] x = starts.get(n).point();
      assertThat(x[0] * x[0] + x[1] * x[1]).isCloseTo(1.75 - 0.75 * n, within(1e-5));
    }
    assertThat(starts.get(3).point()).isNull();
  }

  @Test
  void inTwoParametersItIsFoundWhereverItCanBeReached() {
    // The well exists for |a| < b, which widens backwards along the first parameter too.
    Model model = Model.parse("par a=0, b=1\nx' = b^2 - a^2 - x^2\ny' = -y\ninit x=1", "wedge");
    assertThat(follow(model, "a=-2..2:5, b=0.5..2.5:3"))
        .extracting(start -> start.point() == null ? 0 : 1)
        .containsExactly(0, 0, 1, 0, 0, 0, 1, 1, 1, 0, 1, 1, 1, 1, 1);
  }

  @Test
  void aRowDoesNotChangeWellsByWayOfACusp() {
    Model model = Model.parse("par a=0, b=1\nx' = a + b*x - x^3\ny' = -y", "cusp");
    List<Branch.Start> bistable = follow(model, "a=-0.75..0.75:4, b=-1..1:2").subList(4, 8);
    assertThat(bistable)
        .extracting(start -> start.point() == null ? 0 : (int) Math.signum(start.point()[0]))
        .containsExactly(-1, -1, -1, 0);
  }

  @Test
  void valuesAreTheDecimalsThatOneWouldType() {
    assertThat(Vary.parse("a=0.1..0.5:5").get(0).value(2)).isEqualTo(0.3);
    assertThat(Vary.parse("a = −1..1:21").get(0).value(10)).isEqualTo(0);
    assertThat(Vary.parse("a=1e-3..10:5:log").get(0).value(1)).isEqualTo(0.01);
    for (String bad :
        List.of(
            "a=1..2",
            "a=1..2:1",
            "a=1..1:3",
            "a=0,5..2:3",
            "a=0..1:3:log",
            "a=1..1e999:3",
            "a=1..2:999999",
            "")) {
      assertThatThrownBy(() -> Vary.parse(bad)).as(bad).isInstanceOf(InputException.class);
    }
  }

  private static List<Branch.Start> follow(Model model, String ranges) {
    return Branch.follow(model, Grid.of(model, Vary.parse(ranges)), Progress.NONE);
  }
}
