package org.quasipotential.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.ode.FirstOrderDifferentialEquations;
import org.apache.commons.math3.ode.nonstiff.ClassicalRungeKuttaIntegrator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.quasipotential.model.Model;
import org.quasipotential.model.Samples;

class BarrierTest {
  private static final String ORBIT = "periodic-orbit";

  /** Models with unit noise and no box, their first exit's kind, and its exact barrier. */
  static Stream<Arguments> smooth() {
    return Stream.of(
        Arguments.of("x'=x-x^3-2*x*y^2; y'=-(1+x^2)*y; init x=-1", "saddle", 0.5),
        Arguments.of("g=x^3-x; x'=-g-8*y; y'=-y+8*g; init x=-1", "saddle", 0.5),
        Arguments.of("x'=-x+x^2; y'=-y", "saddle", 1.0 / 3),
        Arguments.of("x'=1e-4-x^2; y'=x-y; init x=0.02", "saddle", 8e-6 / 3),
        Arguments.of("g=2*(x^3-x); x'=-g-y-z; y'=g-y; z'=g-z; init x=-1", "saddle", 1.0),
        Arguments.of("g=x^2+y^2-1; x'=g*x-3*y; y'=g*y+3*x; init x=0.1", ORBIT, 0.5),
        Arguments.of("r=x^2+y^2; g=(1-r)*(4-r)/2; x'=g*x-2*y; y'=g*y+2*x; init x=1", ORBIT, 2.25));
  }

  @ParameterizedTest
  @MethodSource("smooth")
  void errorEstimateHoldsInAnyLinearVariables(String text, String kind, double barrier) {
    Model model = Cases.model(text);
    assertFirstExit(model, kind, barrier);
    assertFirstExit(Cases.disguised(model, text.hashCode()), kind, barrier);
  }

  @Test
  void examplesWithAKinkLeaveOverTheirOrbits() {
    assertFirstExit(Samples.model("example6"), ORBIT, 0.5);
    assertFirstExit(Samples.model("example7"), ORBIT, 5.0 / 6);
  }

  @Test
  void stiffSlantedWell() {
    String text = "u=(x+y)/sqrt(2); f=u-u^3; g=1000*(x-y)/sqrt(2); x'=(f-g)/sqrt(2);";
    assertFirstExit(Cases.model(text + "y'=(f+g)/sqrt(2); init x=-0.7, y=-0.7"), "saddle", 0.5);
  }

  /** U = −2∫ b/D dx from 1 to 0, where the noise ends. */
  @Test
  void populationDiesOutOnAFaceOfTheBox() {
    Model model = Cases.model("wiener a,b; x'=x*(1-x)+sqrt(x*(1+x))*a; y'=-y+b; init x=1");
    Escape escape = assertFirstExit(model, "saddle", 4 * Math.log(2) - 2);
    assertThat(escape.solution().field().mesh().box().min(0)).isZero();
    assertThat(escape.exits().get(0).prefactorNote()).contains("noise vanishes");
  }

  @Test
  void degenerateSaddleHasABarrierButNoPrefactor() {
    Model model = Cases.model("x'=x^3*(1-x^2); y'=-y; init x=-1");
    Exit exit = assertFirstExit(model, "saddle", 1.0 / 6).exits().get(0);
    assertThat(exit.prefactor()).isNaN();
    assertThat(exit.prefactorNote()).contains("degenerate");
  }

  @Test
  void maierSteinLeavesByTwoMirrorPaths() {
    List<Exit> exits = assertFirstExit(Cases.maierStein(10), "saddle", shotBarrier()).exits();
    double[] bows = exits.stream().mapToDouble(BarrierTest::bow).sorted().toArray();
    assertThat(bows).containsExactly(new double[] {-0.313, 0.313}, within(1e-3));
    for (Exit exit : exits) {
      assertThat(exit.barrier()).isCloseTo(0.340039, withinPercentage(0.01));
      assertThat(exit.prefactorNote()).contains("splits");
    }
    assertThat(Cases.skeleton(Cases.disguised(Cases.maierStein(10), 7)).exits()).hasSize(2);
  }

  /** The barriers are the paper's, from another minimum-action method. */
  @ParameterizedTest
  @CsvSource({"0, 0, 0, 325.5", "30, 1200, 140, 4164.5"})
  void geneSwitchNeedsNoBox(double m, double n, double d, double barrier) {
    Exit exit = Cases.skeleton(Samples.model("gene-switch").withInit(m, n, d)).exits().get(0);
    assertThat(exit.barrier()).isCloseTo(barrier, within(0.05));
    assertThat(exit.point())
        .containsExactly(new double[] {10.5829, 423.3173, 17.9198}, within(1e-4));
  }

  private static Escape assertFirstExit(Model model, String kind, double barrier) {
    Escape escape = Cases.escape(model);
    assertThat(escape.stopReason()).as("%s", escape.remarks()).isEqualTo("exit");
    Exit exit = escape.exits().get(0);
    assertThat(exit.kind()).isEqualTo(kind);
    assertThat(exit.barrier()).isCloseTo(barrier, within(3 * exit.barrierError()));
    assertThat(exit.barrierError()).as("%s", escape.remarks()).isLessThan(1e-5 * barrier);
    return escape;
  }

  private static double bow(Exit exit) {
    var ys = Arrays.stream(exit.path().points()).mapToDouble(x -> x[1]).summaryStatistics();
    return ys.getMax() + ys.getMin();
  }

  /** Maier–Stein's barrier at β = 10, by shooting Hamilton's equations at ever finer angles. */
  private static double shotBarrier() {
    double best = Double.POSITIVE_INFINITY;
    double angle = Math.PI / 4;
    for (double spacing = Math.PI / 400; spacing > 1e-14; spacing /= 4) {
      double centre = angle;
      int reach = Double.isFinite(best) ? 4 : 100;
      for (int i = -reach; i <= reach; i++) {
        double action = shoot(centre + i * spacing);
        angle = action < best ? centre + i * spacing : angle;
        best = Math.min(best, action);
      }
    }
    return best;
  }

  /**
   * The least, along one trajectory, of its action plus a penalty on its distance to the saddle.
   */
  private static double shoot(double angle) {
    double dx = 1e-4 * Math.cos(angle);
    double dy = 1e-4 * Math.sin(angle);
    double[] s = {dx - 1, dy, 4 * dx, 4 * dy, 2e-8};
    double least = Double.POSITIVE_INFINITY;
    ClassicalRungeKuttaIntegrator integrator = new ClassicalRungeKuttaIntegrator(1);
    for (int step = 0; step < 4000 && Math.abs(s[0]) + Math.abs(s[1]) < 2; step++) {
      s = integrator.singleStep(new MaierSteinCharacteristics(), 0, s, 0.005);
      least = Math.min(least, s[4] + 2 * (s[0] * s[0] + s[1] * s[1]));
    }
    return least;
  }

  /** Position, momentum and action. */
  private static final class MaierSteinCharacteristics implements FirstOrderDifferentialEquations {
    @Override
    public int getDimension() {
      return 5;
    }

    @Override
    public void computeDerivatives(double time, double[] s, double[] rate) {
      double x = s[0];
      double y = s[1];
      rate[0] = x - x * x * x - 10 * x * y * y + s[2];
      rate[1] = -(1 + x * x) * y + s[3];
      rate[2] = -(1 - 3 * x * x - 10 * y * y) * s[2] + 2 * x * y * s[3];
      rate[3] = 20 * x * y * s[2] + (1 + x * x) * s[3];
      rate[4] = (s[2] * s[2] + s[3] * s[3]) / 2;
    }
  }
}
