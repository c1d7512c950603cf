package org.quasipotential.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.quasipotential.model.Model;

class PrefactorTest {
  record Known(String name, Model model, double prefactor) {
    @Override
    public String toString() {
      return name;
    }
  }

  /** Where x has an equation of its own, Kramers' 2π √(Dₛ/D*) / √|b′* b′ₛ| is the answer. */
  static Stream<Known> known() {
    String allee = "wiener a,b; x'=x*(x-0.3)*(1-x)+sqrt(x)*a; y'=x-y+sqrt(x+y)*b; init x=1, y=1";
    String spiral = "g=x^3-x; x'=-g-20*y; y'=-y+20*g; init x=-1";
    return Stream.of(
        new Known("gradient", Cases.maierStein(1), Math.PI),
        new Known("Maier-Stein", Cases.maierStein(2), 2.06942),
        new Known("slow well", Cases.unequalTimes(-1), Math.PI * Math.E),
        new Known("fast well", Cases.unequalTimes(1), Math.PI / Math.E),
        new Known("other variables", Cases.disguised(Cases.unequalTimes(1), 3), Math.PI / Math.E),
        new Known("spiral", Cases.model(spiral), Math.PI * Math.sqrt(2.0 / 401)),
        new Known("chemical noise", Cases.model(allee), 2 * Math.PI * Math.sqrt(0.3 / 0.147)),
        new Known(
            "path that arrives along the separatrix",
            Cases.model("x'=x-x^3; y'=-0.2*y+0.2*x; z'=-3*z+y^2; init x=-1, y=-1"),
            Math.PI * Math.sqrt(2)));
  }

  @ParameterizedTest
  @MethodSource("known")
  void matchesKnownAnswer(Known known) {
    Exit exit = Cases.skeleton(known.model()).exits().get(0);
    assertThat(exit.prefactorNote()).isNull();
    assertThat(exit.prefactor()).isCloseTo(known.prefactor(), withinPercentage(0.5));
  }

  @Test
  void isWithheldWherePathsAreAboutToSplit() {
    Exit exit = Cases.skeleton(Cases.maierStein(4)).exits().get(0);
    assertThat(exit.prefactor()).isNaN();
    assertThat(exit.prefactorNote()).contains("degenerate");
  }

  /** 400 transitions give a standard error of 5%, and the formula's own error is about ε. */
  @Test
  void meanTimeAgreesWithSimulation() {
    Model model = Cases.unequalTimes(-1);
    double epsilon = 0.125;
    double dt = 0.02;
    int transitions = 400;
    Random random = new Random(1);
    double[] b = new double[2];
    double time = 0;
    for (int run = 0; run < transitions; run++) {
      for (double[] x = {-1, 0}; x[0] < 0.8; time += dt) {
        model.drift(x, b);
        x[0] += b[0] * dt + Math.sqrt(epsilon * dt) * random.nextGaussian();
        x[1] += b[1] * dt + Math.sqrt(epsilon * dt) * random.nextGaussian();
      }
    }
    List<Exit> exits = Cases.skeleton(model).exits();
    assertThat(time / transitions)
        .isCloseTo(Math.pow(10, Times.log10Total(exits, epsilon)), withinPercentage(25));
  }
}
