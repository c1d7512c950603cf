package org.quasipotential.numerics;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Matrices are built from their answers, and then put in units that span twelve decades. */
class AlgebraTest {
  private final Random random = new Random(1);

  private double[] gaussian(int length) {
    double[] entries = new double[length];
    Arrays.setAll(entries, e -> random.nextGaussian());
    return entries;
  }

  private double[] units(int n) {
    return random.doubles(n, -6, 6).map(power -> Math.pow(10, power)).toArray();
  }

  private double[] definite(int n) {
    double[] square = Matrices.congruent(gaussian(n * n), Matrices.identity(n));
    return Matrices.plus(Matrices.identity(n), 1.0 / n, square);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 7, 40})
  void eliminationDoesNotDependOnUnits(int n) {
    double[] a = gaussian(n * n);
    a[0] = n > 1 ? 1e-14 : 1;
    double[] x = gaussian(n);
    double[] b = Matrices.apply(a, x);
    double[] rows = units(n);
    double[] columns = units(n);
    Arrays.setAll(a, e -> a[e] * rows[e / n] / columns[e % n]);
    Arrays.setAll(b, r -> b[r] * rows[r]);
    double[] solved = Matrices.solve(a, b);
    double[] inverted = Matrices.apply(Matrices.inverse(a), b);
    for (int c = 0; c < n; c++) {
      assertEquals(x[c], solved[c] / columns[c], 1e-10);
      assertEquals(x[c], inverted[c] / columns[c], 1e-10);
    }
  }

  @Test
  void determinantsKeepTheirSign() {
    assertEquals(-2, Lu.of(new double[] {1, 2, 3, 4}).determinant(), 1e-14);
    assertEquals(6, Lu.of(new double[] {0, 1, 0, 0, 0, 2, 3, 0, 0}).determinant(), 1e-14);
    assertEquals(0, Lu.of(new double[] {1, 0, 3, 0}).sign());
    assertFalse(Matrices.finite(Matrices.inverse(new double[] {1, 0, 3, 0})));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3, 12})
  void choleskyInvertsWhatIsDefinite(int n) {
    double[] units = units(n);
    double[] a = Matrices.weighted(definite(n), units, 1);
    Cholesky cholesky = Cholesky.of(a);
    double[] inverse = new double[n * n];
    cholesky.invert(inverse);
    assertArrayEquals(
        Matrices.identity(n), Matrices.scaled(Matrices.product(a, inverse), units), 1e-12);
    assertEquals(Lu.of(a).logDeterminant(), cholesky.logDeterminant(), 1e-10);
    assertTrue(cholesky.definite());
    a[n * n - 1] *= -1;
    assertFalse(cholesky.factor(a));
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 4, 9, 30})
  void eigenvaluesAndVectorsAreThoseThatWerePutIn(int n) {
    double[] blocks = new double[n * n];
    for (int a = 0; a < n; a++) {
      blocks[a * n + a] = a == 0 ? 2 : -Math.max(2, a);
    }
    blocks[n + 2] = 5;
    blocks[2 * n + 1] = -5;
    double[] basis = gaussian(n * n);
    double[] inverse = Matrices.inverse(basis);
    double[] units = units(n);
    double[] a = Matrices.scaled(Matrices.product(Matrices.product(basis, blocks), inverse), units);
    Spectrum spectrum = Spectrum.of(a);
    for (int e = 0; e < n; e++) {
      assertEquals(blocks[e * n + e], spectrum.real()[e], 1e-8);
      assertEquals(e == 1 || e == 2 ? 5 : 0, Math.abs(spectrum.imaginary()[e]), 1e-8);
    }
    double[] right = spectrum.rightVector(a, 0);
    double[] left = spectrum.leftVector(a, 0);
    double[] inPlane = spectrum.rightVector(a, 1);
    for (int e = 0; e < n; e++) {
      assertEquals(basis[e * n] / basis[0], right[e] * units[e] / (right[0] * units[0]), 1e-7);
      assertEquals(inverse[e] / inverse[0], left[e] / units[e] / (left[0] / units[0]), 1e-7);
      inPlane[e] *= units[e];
    }
    double[] modes = Matrices.unit(Matrices.apply(inverse, inPlane));
    assertEquals(1, Math.hypot(modes[1], modes[2]), 1e-9);
  }

  @Test
  void aRingHasTheRootsOfUnity() {
    int n = 8;
    double[] ring = new double[n * n];
    Arrays.setAll(ring, e -> (e / n + 1) % n == e % n ? 1 : 0);
    for (int e = 0; e < n; e++) {
      int root = (e + 1) / 2;
      assertEquals(Math.cos(2 * Math.PI * root / n), Spectrum.of(ring).real()[e], 1e-12);
    }
  }

  /** J = (A − D/2) H with A antisymmetric has Σ = H⁻¹, also at a saddle and with one noise. */
  @ParameterizedTest
  @CsvSource({"1,false", "2,false", "2,true", "5,true", "20,false", "20,true"})
  void lyapunovGivesTheInverseHessian(int n, boolean saddle) {
    double[] hessian = definite(n);
    hessian[0] -= saddle ? 10 : 0;
    double[] d = definite(n);
    if (n <= 5) {
      double[] column = gaussian(n);
      Arrays.setAll(d, e -> column[e / n] * column[e % n]);
    }
    double[] any = gaussian(n * n);
    double[] mobility = Matrices.plus(Matrices.minus(any, Matrices.transpose(any)), -0.5, d);
    double[] units = units(n);
    double[] sigma =
        Lyapunov.solve(
            Matrices.scaled(Matrices.product(mobility, hessian), units),
            Matrices.weighted(d, units, -1));
    assertArrayEquals(Matrices.inverse(hessian), Matrices.weighted(sigma, units, 1), 1e-9);
  }

  @Test
  void lyapunovAtAResonantSaddle() {
    double[] j = {1, 0, 0, -1};
    assertArrayEquals(
        new double[] {-0.5, 0, 0, 0.5}, Lyapunov.solve(j, Matrices.identity(2)), 1e-15);
    assertFalse(Matrices.finite(Lyapunov.solve(j, new double[] {2, 1, 1, 2})));
  }
}
