package org.quasipotential.action;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.quasipotential.model.Model;
import org.quasipotential.numerics.Matrices;

class PhaseTest {
  private static final double[] ANCHOR = {0.2, -0.1};

  private static Phase phase(String text, double... origin) {
    Model model = Model.parse(text, "test");
    Chart chart = Chart.about(model, origin, origin).stretched(new double[] {0.7, 0.4});
    return new Phase(model, chart);
  }

  @Test
  void derivativesInALogarithmicChartEqualDifferences() {
    Phase phase = phase("=> A; 2/(1+B^2)\n2 A => B; A^2\nB => ; 3*B\ninit A=1, B=1", 1.5, 0.5);
    Arrays.fill(phase.softness, 0.3);
    double[] y = {0.3, -0.5};
    double[] q = {-0.4, 0.25};
    double h = 1e-5;
    double[][] byY = new double[2][];
    double[][] byQ = new double[2][];
    for (int j = 0; j < 2; j++) {
      double[] e = {j == 0 ? h : 0, j == 1 ? h : 0};
      byY[j] =
          Matrices.minus(at(phase, Matrices.plus(y, 1, e), q), at(phase, Matrices.minus(y, e), q));
      byQ[j] =
          Matrices.minus(at(phase, y, Matrices.plus(q, 1, e)), at(phase, y, Matrices.minus(q, e)));
    }
    phase.moveTo(y);
    phase.expand(q, ANCHOR);
    for (int j = 0; j < 2; j++) {
      double[] ofY = {phase.hy[j], phase.hyy[j], phase.hyy[2 + j], phase.hqy[j], phase.hqy[2 + j]};
      double[] ofQ = {
        phase.hq[j], phase.hqy[2 * j], phase.hqy[2 * j + 1], phase.hqq[j], phase.hqq[2 + j]
      };
      assertThat(ofY).containsExactly(Matrices.times(0.5 / h, byY[j]), within(1e-6));
      assertThat(ofQ).containsExactly(Matrices.times(0.5 / h, byQ[j]), within(1e-6));
    }
  }

  /** A Poisson process of rate w runs at speed v at the cost v ln(v/w) − v + w. */
  @Test
  void lagrangianOfJumpsIsTheRelativeEntropy() {
    Phase phase = phase("=> A; 2\n=> B; 0.001\ninit A=1, B=1", 1, 1);
    phase.moveTo(new double[2]);
    double[] velocity = {0.5 / 0.7, 40 / 0.4};
    double exact = 0.5 * Math.log(0.25) + 1.5 + 40 * Math.log(40_000) - 39.999;
    assertThat(phase.lagrangian(velocity, new double[2], new double[2]))
        .isCloseTo(exact, within(1e-9));
  }

  /** H, H_y and H_q. */
  private static double[] at(Phase phase, double[] y, double[] q) {
    phase.moveTo(y);
    phase.gradient(q, ANCHOR);
    return new double[] {
      phase.value(q, ANCHOR), phase.hy[0], phase.hy[1], phase.hq[0], phase.hq[1]
    };
  }
}
