package org.quasipotential.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.quasipotential.model.Evaluate.diffusion;
import static org.quasipotential.model.Evaluate.drift;
import static org.quasipotential.model.Evaluate.jacobian;
import static org.quasipotential.model.Evaluate.parse;

import java.util.Map;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReactionsTest {
  private static final Offset<Double> CLOSE = within(1e-12);

  private static double[] rates(Model model, double... x) {
    double[] rates = new double[model.reactions().size()];
    model.reactions().rates(x, rates);
    return rates;
  }

  @Test
  void eachKindOfNoiseHasItsHamiltonian() {
    Model jump = parse("par k=3, B=2", "make: B -> 2 X; k*B", "X => ; X^2", "init X=1");
    double[] x = {1.5};
    double[] p = {0.3};
    assertThat(jump.variables()).containsExactly("X");
    assertThat(jump.noiseKind()).isEqualTo(NoiseKind.JUMP);
    assertThat(jump.hamiltonian().isQuadratic()).isFalse();
    assertThat(jump.hamiltonian().value(x, p))
        .isCloseTo(6 * Math.expm1(0.6) + 2.25 * Math.expm1(-0.3), CLOSE);
    assertThat(drift(jump, x)).containsExactly(12 - 2.25);
    assertThat(diffusion(jump, x)).containsExactly(new double[] {24 + 2.25}, CLOSE);
    assertThat(jump.withNoise(NoiseKind.LANGEVIN).hamiltonian().value(x, p))
        .isCloseTo(9.75 * 0.3 + 26.25 * 0.09 / 2, CLOSE);
    assertThat(jump.withNoise(NoiseKind.UNIT).hamiltonian().value(x, p))
        .isCloseTo(9.75 * 0.3 + 0.09 / 2, CLOSE);
    assertThat(jump.reactions().jump(0)).containsExactly(2);
    assertThat(jump.describe()).contains("make: X +2; rate at init 6", "X =>: X -1", "jump");
    assertThatThrownBy(() -> parse("x'=-x").withNoise(NoiseKind.JUMP))
        .hasMessageContaining("no reactions");
    assertThatThrownBy(() -> jump.withInit("X=-1").requireSolvable())
        .hasMessageContaining("below 0");
  }

  /** At A = 2 and B = 3, with k = 5, c = 7 and the parameter n = −1. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          A -> B; k*A - c*B                  | 10    | 21
          A -> B; k*A + n*B                  | 10    | 3
          A -> B; k*(A - B/4)/(1 + A + B/3)  | 2.5   | 0.9375
          A -> B; k*A*(1 - exp(ln(B) - ln(A))) | 10  | 15
          A -> c; k*(A - c)                  | 10    | 35
          A -> 2 A; k*A*(1 - A/4)            | 10    | 5
          A -> B; ln(A/B)*(k*A - c*B)/ln(1.5) | 21 | 10
          A -> B; k*ln(A/B)/ln(1.5)          | 0     | 5
          A => B; k*A - B                    | 7     |
          A => B; k*A - c*B                  | 0     |
          2 A -> B; k*A*(A - 1)              | 10    |
          2 A -> 3 A; k*A*(A - 1)/2          | 5     |
          A -> B; k*A*(1 - B/(c + B))        | 7     |
          A -> B; A*(1 - B)^2                | 8     |
          A -> B; (c - k)*A                  | 4     |
          """)
  void aNetRateIsSplitOnlyWhereAProductDrivesItBack(String line, double forward, Double backward) {
    Model model = parse("par k=5, c=7, n=-1", "=> A; 1", "=> B; 1", line);
    double[] expected =
        backward == null ? new double[] {1, 1, forward} : new double[] {1, 1, forward, backward};
    assertThat(rates(model, 2, 3)).containsExactly(expected, CLOSE);
  }

  @Test
  void aNegativeRateCountsAsZeroAndIsNamed() {
    Model sis = parse("par R=2", "catch: => I; R*I*(1 - I)", "I => ; I");
    assertThat(drift(sis, 1.5)).containsExactly(-1.5);
    assertThat(drift(sis.withNoise(NoiseKind.UNIT), 1.5)).containsExactly(-3);
    assertThat(sis.reactions().clampedAt(new double[] {1.5})).containsExactly("catch");
    assertThat(sis.reactions().clampedAt(new double[] {0.5})).isEmpty();
    assertThat(jacobian(sis, 0)).containsExactly(1);
    assertThat(jacobian(sis, -1e-17)).containsExactly(1);
  }

  @Test
  void equationsBesideReactionsHaveOnlyTheirOwnNoise() {
    Model model = parse("wiener w", "v' = X - v", "-> X; v", "X -> ; 2*X", "u' = -u + 3*w");
    assertThat(model.variables()).containsExactly("v", "X", "u");
    assertThat(diffusion(model, 1, 2, 0)).containsExactly(0, 0, 0, 0, 5, 0, 0, 0, 9);
    double[] flow = new double[3];
    model.reactions().flow(new double[] {1, 2, 4}, flow);
    assertThat(flow).containsExactly(1, 0, -4);
    assertThat(model.reactions().wieners()).isEqualTo(1);
  }

  @Test
  void aPulseOfNoAmplitudeLeavesANetRateAlone() {
    Model model =
        parse("par a=0", "s = 2 + a*(1 - 1/(1 + exp(900 - t)))", "A -> B; s*s*A - s*B", "=> A; 1");
    assertThat(rates(model, 1, 3)).containsExactly(4, 6, 1);
  }

  @Test
  void theTimeCanBeHeld() {
    Model model = parse("=> X; 2 + sin(t)", "X => ; X");
    assertThatThrownBy(model::requireSolvable).hasMessageContainingAll("'sin(t)'", "--set t=0");
    Model held = model.withParameters(Map.of("t", 1.0));
    assertThat(drift(held, 0)).containsExactly(2 + Math.sin(1));
    double[] out = new double[1];
    held.hamiltonian().byParameters(new double[] {1}, new double[] {1}, out);
    assertThat(out[0]).isCloseTo(Math.cos(1) * Math.expm1(1), CLOSE);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          A -> B           | a semicolon and the rate
          A B -> C; 1      | or the arrow
          A -> B; k        | Unknown name 'k'
          x -> B; 1        | has an equation or formula
          A -> B; A*w      | makes its own noise
          2E+2S -> B; 1    | Put a space
          $A -> B; 1       | declare it with par
          A <-> B; A - B   | or the arrow
          """)
  void aBadReactionNamesItsCause(String line, String cause) {
    assertThatThrownBy(() -> parse("x' = -x", "wiener w", line))
        .hasMessageContainingAll("line 3, column", cause);
  }
}
