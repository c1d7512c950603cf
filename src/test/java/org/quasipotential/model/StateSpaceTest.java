package org.quasipotential.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.quasipotential.model.Evaluate.drift;
import static org.quasipotential.model.Evaluate.parse;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StateSpaceTest {
  private static Model enzyme() {
    return parse(
        "par k=2, c=3, E0=1, leak=0",
        "E + S -> C; k*E*S - c*C",
        "C => E + P; C",
        "2 P => Q; P^2",
        "Q => 2 S; Q",
        "P => ; leak*P",
        "init E=E0, S=10, C=0.5, P=2, Q=1");
  }

  @Test
  void lawsAreMoietiesAndDetermineTheMostAbundantSpecies() {
    Model full = enzyme();
    assertThat(full.space().laws())
        .map(Law::toString)
        .containsExactly("E + C = 1.5", "S + C + P + 2*Q = 14.5");
    Model reduced = full.reduced();
    assertThat(reduced.variables()).containsExactly("C", "P", "Q");
    assertThat(reduced.init()).containsExactly(0.5, 2, 1);
    assertThat(reduced.reduced()).isSameAs(reduced);
    double[] x = {1, 3, 2};
    double[] state = reduced.withInit(0, 0, 0).space().expand(x);
    assertThat(state).containsExactly(0.5, 6.5, 1, 3, 2);
    assertThat(drift(reduced, x)).containsExactly(reduced.space().reduce(drift(full, state)));
    assertThat(reduced.quantity("s").value(x)).isEqualTo(6.5);
    assertThat(reduced.space().admits(x)).isTrue();
    assertThat(reduced.space().admits(new double[] {1.6, 3, 2})).isFalse();
    assertThat(reduced.space().admits(new double[] {1, -1e-9, 2})).isFalse();
    Model moved = full.reducedAt(new double[] {0.1, 0.1, 1.4, 12, 0.5});
    assertThat(moved.variables()).containsExactly("E", "S", "Q");
    assertThat(moved.withParameters(Map.of("k", 1.0)).init()).containsExactly(0.1, 0.1, 0.5);
  }

  @Test
  void derivativesByParametersAndTotalsAreThoseOfTheChangedModel() {
    Model full = enzyme();
    double[] x = {1, 3, 2};
    double[] p = {0.2, -0.1, 0.4};
    Hamiltonian h = full.reduced().hamiltonian();
    assertThat(h.parameters().keySet())
        .containsExactly("k", "c", "E0", "leak", "total(E + C)", "total(S + C + P + 2*Q)");
    double[] out = new double[6];
    h.byParameters(x, p, out);
    // H is linear in each of these, so a step of 1 gives the derivative.
    double[] steps =
        Stream.of(
                full.withParameters(Map.of("k", 3.0)),
                full.withParameters(Map.of("c", 4.0)),
                full.withParameters(Map.of("E0", 2.0)),
                full.withInit("E=2"),
                full.withInit("S=11"))
            .mapToDouble(other -> other.reduced().hamiltonian().value(x, p) - h.value(x, p))
            .toArray();
    assertThat(new double[] {out[0], out[1], out[2], out[4], out[5]})
        .containsExactly(steps, within(1e-12));
    assertThat(out[3]).as("a leak would break a law").isNaN();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          s'=-a*s*i & i'=i*(a*s-(b+c)) & r'=b*i+c*i          | s + i + r = 0
          x'=(y-x)/a & y'=(x-y)/b                            | x + 3*y = 0
          x'=-2*x/(a+x)+2*y & y'=x/(x+a)-y                   | x + 2*y = 0
          x'=y-x+w & y'=x-y-w                                | x + y = 0
          x'=y-x+w & y'=x-y+w                                |
          x'=y-x & y'=x-y-1e-9*y                             |
          x'=y & y'=-x                                       |
          """)
  void equationsHaveLawsToo(String lines, String law) {
    String text = "par a=0.1, b=0.3, c=0.7\n" + (lines.contains("w") ? "wiener w\n" : "");
    assertThat(parse(text + lines.replace('&', '\n')).space().laws())
        .map(Law::toString)
        .isEqualTo(law == null ? List.of() : List.of(law));
  }

  /** For each variable: confined, an amount that noise can take below 0, or free. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          x'=6/(1+y^2)-x & y'=5/(1+x^2)-y & init x=6                    | aa
          x'=6/(1+y^2)-x & y'=5/(1+x^2)-y & z'=-z & init x=6            | aaf
          wiener w,u & x'=1-x*y-x+u & y'=y*(x-y)+sqrt(y)*w & init y=1   | ac
          wiener w & x'=x*(1-x)+x*w & y'=x-y & init x=1                 | cc
          x'=x-x^3 & y'=-(1+x^2)*y & init x=1, y=0.1                    | ff
          x'=x-x^3+0.1 & init x=1                                       | f
          x'=y-x & y'=2*tanh(x)-y+0.1 & init x=2, y=2                   | ff
          x'=y & y'=x-x^3-y & init x=1                                  | ff
          x'=1-x & domain x=-1..3                                       | f
          """)
  void anEquationIsOfAnAmountOnlyIfNothingLiesBeyondItsFace(String lines, String kinds) {
    StateSpace space = parse(lines.replace('&', '\n')).space();
    StringBuilder found = new StringBuilder();
    for (int i = 0; i < kinds.length(); i++) {
      found.append(space.isConfined(i) ? 'c' : space.isAmount(i) ? 'a' : 'f');
    }
    assertThat(found).hasToString(kinds);
  }

  @Test
  void speciesThatNothingDependsOnLeaveTheReducedModel() {
    Model dummy = parse("Nil => X; 5", "X => Nil; X", "init X=1");
    assertThat(dummy.reduced().variables()).containsExactly("X");
    assertThat(dummy.reduced().space().admits(new double[] {5})).isTrue();
    assertThat(dummy.reduced().warnings()).isEmpty();
    Model waste = parse("=> X; 5", "X => W; X", "init W=2").reduced();
    assertThat(waste.space().expand(new double[] {5})).containsExactly(5, 2);
    assertThat(waste.warnings()).singleElement().asString().contains("--freeze W=2");
    assertThat(waste.reduced()).isSameAs(waste);
  }

  @Test
  void whatALawDeterminesNeedsNoRange() {
    Model sis = Samples.model("sis").withDomain("S=0.1..1");
    assertThat(sis.reduced().variables()).containsExactly("S");
    assertThat(sis.reduced().domain()).isEqualTo(Placement.range(0.1, 1));
    assertThat(sis.describe()).endsWith("S = 0.1..1");
    assertThatThrownBy(enzyme().withDomain("S=0..1")::reduced).hasMessageContaining("no range for");
  }

  @Test
  void anAngleHasThePeriodOfItsDrift() {
    String[] pendulum = {"a' = v", "v' = 0.5 - sin(a) - v", "@ fold=a, tor_per=6.283185"};
    assertThat(parse(pendulum).space().period(0)).isEqualTo(2 * Math.PI);
    assertThat(parse(pendulum).space().period(1)).isZero();
    assertThat(parse("a' = sin(2*pi*a)", "@ tor_per=1,fold=a").space().period(0)).isEqualTo(1);
    Model unwound = parse("a' = sin(a) - a", "@ fold=a");
    assertThat(unwound.space().period(0)).isZero();
    assertThat(unwound.warnings()).singleElement().asString().contains("does not repeat");
    assertThat(parse("a' = -a", "@ fold=b").warnings())
        .singleElement()
        .asString()
        .contains("'b' is ignored");
  }

  @Test
  void aQuantityHasItsDerivatives() {
    Model model = parse("par a=3", "q = a*x*y^2", "sum = x + 2*y", "x' = -q", "y' = -y");
    double[] x = {2, 5};
    double[] out = new double[4];
    Quantity q = model.quantity("Q");
    assertThat(q.value(x)).isEqualTo(150);
    q.hessian(x, out);
    assertThat(out).containsExactly(0, 30, 30, 12);
    q.gradient(x, out);
    assertThat(out).startsWith(75, 60);
    assertThat(q.isLinear()).isFalse();
    assertThat(model.quantity("sum").isLinear()).isTrue();
    assertThat(model.quantity("y").axis()).isEqualTo(1);
  }
}
