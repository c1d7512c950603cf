package org.quasipotential;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GeneratedLandscapesTest {
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 6})
  void everyBarrierIsWithinItsErrorAndNothingIsSpurious(int seed) {
    GeneratedStudy study = new GeneratedStudy();
    study.add(seed, true);
    assertThat(study.right).as("%s", study).isEqualTo(study.barriers);
    assertThat(study.spurious + study.wrong + study.warned).as("%s", study).isZero();
  }
}
