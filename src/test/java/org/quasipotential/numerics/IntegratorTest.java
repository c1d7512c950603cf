package org.quasipotential.numerics;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class IntegratorTest {
  /** Prothero and Robinson's equation, whose solution is sin t at any stiffness. */
  @ParameterizedTest
  @ValueSource(doubles = {1, 1e2, 1e4, 1e8})
  void followsAKnownCurveBetweenItsStepsTooHoweverStiff(double rate) {
    Ode ode =
        (x, f) -> {
          f[0] = -rate * (x[0] - Math.sin(x[1])) + Math.cos(x[1]);
          f[1] = 1;
        };
    Integrator integrator = Integrator.of(ode, 1e-8, new double[] {1, 1});
    integrator.start(new double[2]);
    double[] point = new double[2];
    for (double before = 0; before < 10; before = integrator.time()) {
      assertTrue(integrator.step(10));
      assertEquals(Math.sin(integrator.time()), integrator.x()[0], 1e-7);
      double between = 0.3 * before + 0.7 * integrator.time();
      integrator.interpolate(between, point);
      assertEquals(Math.sin(between), point[0], 1e-6);
    }
    assertTrue(integrator.work() < 20_000, "work " + integrator.work());
  }

  /** The values at t = 1e11 are those of the Bari test set for initial value problems. */
  @Test
  void solvesRobertsonsReactions() {
    Ode ode =
        (x, f) -> {
          f[0] = -0.04 * x[0] + 1e4 * x[1] * x[2];
          f[2] = 3e7 * x[1] * x[1];
          f[1] = -f[0] - f[2];
        };
    Integrator integrator = Integrator.of(ode, 1e-8, new double[] {1e-9, 1e-14, 1e-9});
    integrator.start(new double[] {1, 0, 0});
    assertTrue(integrator.advanceTo(1e11));
    assertEquals(2.0833401e-8, integrator.x()[0], 1e-12);
    assertEquals(8.3333608e-14, integrator.x()[1], 1e-17);
    assertTrue(integrator.work() < 20_000, "work " + integrator.work());
  }

  @Test
  void followsAFlowIntoAnEquilibriumAndBackOut() {
    Ode ode = Ode.of((x, f) -> f[0] = 1 - x[0], (x, j) -> j[0] = -1);
    Integrator in = Integrator.ofFlow(ode, 1e-7, new double[] {1});
    in.start(new double[] {2});
    assertTrue(in.advanceTo(12));
    assertEquals(1, (in.x()[0] - 1) / Math.exp(-12), 1e-5);
    Integrator out = Integrator.ofFlow(ode.reversed(), 1e-7, new double[] {1});
    out.start(in.x());
    assertTrue(out.advanceTo(12));
    assertEquals(2, out.x()[0], 1e-5);
  }

  @Test
  void stopsWhereTheEquationIsUndefined() {
    Integrator integrator =
        Integrator.ofFlow((x, f) -> f[0] = -1 - Math.sqrt(x[0]), 1e-7, new double[] {1});
    integrator.start(new double[] {1});
    assertFalse(integrator.advanceTo(5));
    assertEquals(2 - 2 * Math.log(2), integrator.time(), 1e-6);
  }
}
