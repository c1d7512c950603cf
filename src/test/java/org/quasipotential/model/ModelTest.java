package org.quasipotential.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;
import static org.quasipotential.model.Evaluate.drift;
import static org.quasipotential.model.Evaluate.parse;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.quasipotential.support.InputException;

class ModelTest {
  private static final String FOUR =
      """
      par k=2
      number fixed=1
      !edge=2*k
      a' = -k*a + e
      e' = sin(t)
      b' = -b*e
      c' = edge - c
      init a=k, e=9
      domain a=-edge..edge, b=0..1, c=0..1
      """;

  private final Model frozen = Model.parse(FOUR, "four.ode", Map.of("E", 3.0));

  @Test
  void frozenVariableIsAParameter() {
    assertThat(frozen.variables()).containsExactly("a", "b", "c");
    assertThat(frozen.parameters()).containsExactly(entry("k", 2.0), entry("e", 3.0));
    assertThat(drift(frozen, 1, 1, 1)).containsExactly(1, -3, 3);
    Model changed = frozen.withParameters(Map.of("e", 5.0)).withFrozen(Map.of("c", 0.0));
    assertThat(changed.frozen()).containsExactly(entry("e", 5.0), entry("c", 0.0));
    assertThat(drift(changed, 1, 1)).containsExactly(3, -5);
  }

  @Test
  void parametersReachDerivedValuesButNotOverrides() {
    Model changed = frozen.withInit("b=0.5").withDomain("c=-1..1").withParameters(Map.of("K", 4.0));
    assertThat(drift(changed, 1, 1, 1)).containsExactly(-1, -3, 7);
    assertThat(changed.init()).containsExactly(4, 0.5, 0);
    assertThat(changed.domain())
        .isEqualTo(new Box(new double[] {-8, 0, -1}, new double[] {8, 1, 1}));
    assertThat(changed.source()).isEqualTo(FOUR);
    assertThat(frozen.parameters()).containsEntry("k", 2.0);
  }

  @Test
  void badOverridesSayWhatToDo() {
    assertThatThrownBy(() -> frozen.withParameters(Map.of("kk", 1.0)))
        .hasMessageContaining("Did you mean 'k'?");
    assertThatThrownBy(() -> frozen.withParameters(Map.of("a", 1.0)))
        .hasMessageContaining("it is a variable");
    assertThatThrownBy(() -> frozen.withParameters(Map.of("edge", 1.0)))
        .hasMessageContaining("Declare it with par");
    assertThatThrownBy(() -> frozen.withParameters(Map.of("k", Double.NaN)))
        .hasMessageContaining("not a finite number");
    assertThatThrownBy(() -> frozen.withFrozen(Map.of("k", 1.0)))
        .hasMessageContaining("it is a parameter");
    assertThatThrownBy(() -> frozen.withFrozen(Map.of("a", 1.0, "b", 1.0, "c", 1.0)))
        .hasMessageContaining("Freeze fewer");
    assertThatThrownBy(() -> frozen.withInit("q=1")).hasMessageContaining("not a variable");
    assertThatThrownBy(() -> parse("x'=-x", "y'=-y").withDomain("x=0..1"))
        .hasMessageContaining("no range for y");
  }

  @Test
  void assignmentsAreStrict() {
    assertThat(Assignments.parse("b=−1.5e2, a=sqrt(4) ρ=2*pi"))
        .containsExactly(entry("b", -150.0), entry("a", 2.0), entry("ρ", 2 * Math.PI));
    assertThat(Assignments.parse(" ")).isEmpty();
    for (String bad : List.of("a", "a=", "a=abc", "a=0,5", "a=1,a=2", "=1", "a=t", "a=1..2")) {
      assertThatThrownBy(() -> Assignments.parse(bad), bad).isInstanceOf(InputException.class);
    }
  }

  @Test
  void timeIsJudgedAfterParametersAreSet() {
    Model forced = parse("par a=1, w=2", "input = 3 + a*sin(w*t)", "x' = (input - x)/2", "y' = -y");
    assertThatThrownBy(forced::requireSolvable)
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("line 2, column 13", "'a*sin(w*t)' of x' varies with the time t");
    assertThatThrownBy(() -> drift(forced, 0, 0)).isInstanceOf(InputException.class);
    assertThatThrownBy(forced::describe).isInstanceOf(InputException.class);
    Model still = forced.withParameters(Map.of("a", 0.0));
    assertThat(drift(still, 1, 1)).containsExactly(1, -1);
    assertThat(drift(forced.withParameters(Map.of("w", 0.0)), 1, 1)).containsExactly(1, -1);
    assertThatThrownBy(still.withParameters(Map.of("a", 1e-30))::requireSolvable)
        .hasMessageContaining("varies with the time");
  }

  @Test
  void describesWhatWasRead() {
    assertThat(frozen.describe())
        .isEqualTo(
            """
            Model:      four.ode
            Variables:  a, b, c
            Parameters: k = 2, e = 3 (frozen)
            Amounts:    b, c
            Noise:      unit (sigma = I)
            Init:       a = 2, b = 0, c = 0
            Drift:      a' = -1, b' = 0, c' = 4 at init
            Domain:     a = -4..4, b = 0..1, c = 0..1\
            """);
    assertThat(parse("wiener w", "x'=2*w", "y'=0").describe())
        .contains("constant, 1 Wiener process", "x: [2]", "y: [0] (no noise)");
  }

  @Test
  void javaModelsAreChecked() {
    List<String> xy = List.of("x", "y");
    Drift half = (x, b) -> b[0] = 1;
    Model model = Model.of(xy, (x, b) -> b[0] = b[1] = 0);
    assertThatThrownBy(() -> Model.of(List.of(), half)).hasMessageContaining("1 to 200");
    assertThatThrownBy(() -> Model.of(List.of("x", "x"), half)).hasMessageContaining("its own");
    assertThatThrownBy(Model.of(xy, half)::requireSolvable).hasMessageContaining("no value for y");
    assertThatThrownBy(Model.of(xy, (x, b) -> b[2] = 0)::requireSolvable)
        .hasMessageContaining("does not fit 2 variables");
    assertThatThrownBy(Model.of(xy, (x, b) -> x[0] = 1)::requireSolvable)
        .hasMessageContaining("changes the point");
    assertThatThrownBy(() -> model.withInit(1, 2, 3)).hasMessageContaining("3 coordinates");
    assertThatThrownBy(() -> model.withInit(1, Double.NaN)).hasMessageContaining("not finite");
    assertThatThrownBy(() -> model.withNoise(new double[][] {{1, 0}, {1}}))
        .hasMessageContaining("same number");
    assertThatThrownBy(() -> model.withParameters(Map.of("a", 1.0)))
        .hasMessageContaining("read from text");
    assertThat(frozen.withNoise(new double[][] {{1}, {1}, {1}}).source()).isNull();
  }
}
