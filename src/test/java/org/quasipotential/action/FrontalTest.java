package org.quasipotential.action;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.quasipotential.numerics.Matrices;

class FrontalTest {
  @ParameterizedTest
  @CsvSource({"6, 5, 1", "11, 9, 4", "16, 13, 3"})
  void solvesAChainOfBlocks(int size, int stride, int blocks) {
    Frontal frontal = new Frontal(size, stride);
    int n = stride * (blocks - 1) + size;
    double[] dense = new double[n * n];
    assertThat(assemble(frontal, dense, size, stride, blocks, size)).isTrue();
    double[] x = new Random(2).doubles(n).toArray();
    assertThat(frontal.solve(Matrices.apply(dense, x))).containsExactly(x, within(1e-10));
  }

  @ParameterizedTest
  @CsvSource({"11, 9, 4", "16, 13, 3"})
  void findsWhereAnIndefiniteChainCurvesDown(int size, int stride, int blocks) {
    Frontal frontal = new Frontal(size, stride);
    int n = stride * (blocks - 1) + size;
    double[] dense = new double[n * n];
    assertThat(assemble(frontal, dense, size, stride, blocks, 1)).isFalse();
    assertThat(Matrices.form(dense, frontal.descent(n))).isNegative();
  }

  /** The first block is dominated by its diagonal, and the others have the given one. */
  private static boolean assemble(
      Frontal frontal, double[] dense, int size, int stride, int blocks, double diagonal) {
    Random random = new Random(1);
    int n = Matrices.order(dense);
    boolean definite = true;
    for (int block = 0; block < blocks; block++) {
      for (int r = 0; r < size; r++) {
        for (int c = r; c < size; c++) {
          double entry = r == c ? (block == 0 ? size : diagonal) : random.nextDouble(-1, 1);
          frontal.front()[r][c] += entry;
          dense[(block * stride + r) * n + block * stride + c] += entry;
          dense[(block * stride + c) * n + block * stride + r] += r == c ? 0 : entry;
        }
      }
      definite = definite && frontal.eliminate(block == blocks - 1);
    }
    return definite;
  }
}
