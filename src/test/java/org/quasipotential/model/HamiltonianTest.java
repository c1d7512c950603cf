package org.quasipotential.model;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.quasipotential.model.Evaluate.parse;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HamiltonianTest {
  private static final double[] X = {0.7, 1.3};
  private static final double[] P = {0.4, -0.9};

  /** H_xx, H_px and H_pp. */
  static double[][] hessian(Model model, double[] x, double[] p) {
    double[][] blocks = new double[3][x.length * x.length];
    model.hamiltonian().hessian(x, p, blocks[0], blocks[1], blocks[2]);
    return blocks;
  }

  /** H_x and H_p. */
  static double[][] gradient(Model model, double[] x, double[] p) {
    double[][] halves = new double[2][x.length];
    model.hamiltonian().gradient(x, p, halves[0], halves[1]);
    return halves;
  }

  /** H = (a y² − x) p − x y q + ½ x p² + ½ (y p + 2 q)². */
  @Test
  void formulasAndJavaGiveTheDerivativesWorkedOutByHand() {
    Model typed =
        parse("par a=3", "wiener u, w", "x' = a*y^2 - x + sqrt(x)*u + y*w", "y' = -x*y + 2*w");
    Model java =
        Model.of(
                List.of("x", "y"),
                (x, b) -> {
                  b[0] = 3 * x[1] * x[1] - x[0];
                  b[1] = -x[0] * x[1];
                })
            .withNoise(
                2,
                (x, sigma) -> {
                  sigma[0] = Math.sqrt(x[0]);
                  sigma[1] = x[1];
                  sigma[3] = 2;
                });
    double x = X[0];
    double y = X[1];
    double p = P[0];
    double q = P[1];
    double s = y * p + 2 * q;
    for (Model model : List.of(typed, java)) {
      double close = model.source() != null ? 1e-14 : 1e-6;
      double h = (3 * y * y - x) * p - x * y * q + x * p * p / 2 + s * s / 2;
      assertTrue(model.hamiltonian().isQuadratic());
      assertEquals(h, model.hamiltonian().value(X, P), close);
      double[][] first = gradient(model, X, P);
      double[] hp = {3 * y * y - x + x * p + y * s, -x * y + 2 * s};
      assertArrayEquals(
          new double[] {-p - y * q + p * p / 2, 6 * y * p - x * q + p * s}, first[0], close);
      assertArrayEquals(hp, first[1], close);
      double[][] second = hessian(model, X, P);
      double[] hpp = {x + y * y, 2 * y, 2 * y, 4};
      assertArrayEquals(new double[] {0, -q, -q, 6 * p + p * p}, second[0], close);
      assertArrayEquals(new double[] {p - 1, 6 * y + s + y * p, -y, 2 * p - x}, second[1], close);
      assertArrayEquals(hpp, second[2], close);
      assertEquals(h, model.hamiltonian().momentum(X, P, first[0], second[0]), close);
      assertArrayEquals(hp, first[0], close);
      assertArrayEquals(hpp, second[0], close);
    }
  }

  /** b = sin((x − c)/s), so that H_xx = −p sin(u)/s², with no box to tell the scale. */
  @ParameterizedTest
  @CsvSource({"0, 1", "1000, 1", "0, 1e-7", "5e6, 1e6", "1, 1e-3"})
  void differencesFindTheScaleOfAJavaDrift(double c, double s) {
    Model model = Model.of(List.of("x"), (x, b) -> b[0] = Math.sin((x[0] - c) / s)).withInit(c + s);
    double hxx = hessian(model, new double[] {c + 0.7 * s}, new double[] {2})[0][0];
    assertEquals(-2 * Math.sin(0.7), hxx * s * s, 1e-5);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x^y*sqrt(x)/ln(y)", "log10(x*y)*exp(x/y)", "tan(x*y)+asin(x/y)*acos(x/y)",
        "atan2(x,y)*atan(x)", "sinh(x*y)*cosh(x)*tanh(y)", "erf(x*y)*erfc(x)",
        "lgamma(x*y)*lgamma(x-2*y)", "besselj(1,x*y)*bessely(0,y)", "mod(5*x,y)^2*abs(x-y)",
        "max(x,y)^2*min(x,y)^3", "if(x<y)then(x^3*y)else(ln(-x))", "x/(1-exp(-x*y))"
      })
  void everyFunctionHasItsSecondDerivatives(String formula) {
    Model typed = Evaluate.formula(formula);
    Model java = Model.of(typed.variables(), typed::drift).withInit(X);
    assertArrayEquals(hessian(java, X, P)[0], hessian(typed, X, P)[0], 1e-5);
  }

  @Test
  void aParameterActsAlsoThroughThoseDerivedFromIt() {
    Model model = parse("par a=3, s=2", "!c = a^2", "wiener w", "x' = c - a*x + s*w");
    double[] out = new double[2];
    model.hamiltonian().byParameters(new double[] {1}, new double[] {0.5}, out);
    assertEquals(List.of("a", "s"), List.copyOf(model.hamiltonian().parameters().keySet()));
    assertArrayEquals(new double[] {(6 - 1) * 0.5, 2 * 0.25}, out, 1e-15);
  }

  @Test
  void zeroTimesInfinityAtAFaceTakesItsLimit() {
    Model model =
        parse(
            "par n=2.5",
            "wiener u, w",
            "x' = 1/(1 + (2/x)^n) - x + sqrt(3*x)*u",
            "y' = y/(1 - exp(-y)) + w");
    double[] origin = {0, 0};
    double[][] second = hessian(model, origin, new double[] {2, 1});
    assertArrayEquals(new double[] {0, 0, 0, 1 / 6.0}, second[0], 1e-5);
    assertArrayEquals(new double[] {-1 + 3 * 2, 0, 0, 0.5}, second[1], 1e-7);
    double[] out = new double[1];
    parse("par n=2", "x' = x^n").hamiltonian().byParameters(new double[] {0}, P, out);
    assertEquals(0, out[0], 1e-12);
    assertTrue(Double.isNaN(model.hamiltonian().value(new double[] {-1, 0}, P)));
  }

  @Test
  void twoHundredVariablesGiveTheSameBitsBeforeAndAfterCompiling() {
    int n = 200;
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < n; i++) {
      text.append("x" + i + "' = x" + (i + 1) % n + "^2 - x" + i + "\n");
    }
    Model model = parse(text.toString());
    double[] x = IntStream.range(0, n).mapToDouble(Math::sin).toArray();
    double[] p = IntStream.range(0, n).mapToDouble(Math::cos).toArray();
    double[][] first = gradient(model, x, p);
    assertEquals(2 * x[7] * p[6] - p[7], first[0][7], 1e-15);
    assertEquals(2 * x[0], hessian(model, x, p)[1][(n - 1) * n], 1e-15);
    double[][] later = new double[2][n];
    for (int call = 0; call < 10_001; call++) {
      model.hamiltonian().gradient(x, p, later[0], later[1]);
    }
    assertArrayEquals(first, later);
  }
}
