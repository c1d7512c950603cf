package org.quasipotential.expression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ArithmeticTest {
  @ParameterizedTest
  @ValueSource(doubles = {1e-200, 1e-9, 0.0049, 0.0051, 0.0099, 0.0101, 0.3, 1, 19, 699, 710})
  void hyperbolicFunctionsMatchTheLibrarysToThirteenDigits(double size) {
    for (double a : new double[] {size, -size}) {
      assertThat(Arithmetic.sinh(a)).isCloseTo(StrictMath.sinh(a), withinPercentage(1e-11));
      assertThat(Arithmetic.cosh(a)).isCloseTo(StrictMath.cosh(a), withinPercentage(1e-11));
      assertThat(Arithmetic.tanh(a)).isCloseTo(StrictMath.tanh(a), withinPercentage(1e-11));
    }
  }

  @Test
  void hyperbolicFunctionsKeepTheirLimits() {
    assertThat(Arithmetic.tanh(Double.NEGATIVE_INFINITY)).isEqualTo(-1);
    assertThat(Arithmetic.sinh(-800)).isEqualTo(Double.NEGATIVE_INFINITY);
    assertThat(Arithmetic.cosh(-800)).isEqualTo(Double.POSITIVE_INFINITY);
    assertThat(Arithmetic.tanh(Double.NaN)).isNaN();
  }
}
