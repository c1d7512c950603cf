package org.quasipotential.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.quasipotential.Options;
import org.quasipotential.Quasipotential;
import org.quasipotential.Report;
import org.quasipotential.Result;
import org.quasipotential.Wells;
import org.quasipotential.analysis.Exit;

/**
 * Results as earlier versions saved them. The files are never edited, and all answers are exact.
 */
class CompatibilityTest {
  private static final Path SAVED = Path.of("src/test/resources/compatibility");

  @TempDir Path folder;

  @Test
  void aSolveOfVersion1HasTheBarrierThatIsFoundNow() {
    Result saved = open("version-1.tif");
    Exit then = saved.report().exits().get(0);
    Exit now = Quasipotential.barriers(saved.model(), Options.defaults()).report().exits().get(0);
    assertThat(now.barrier()).isCloseTo(then.barrier(), within(then.barrierError()));
    assertThat(saved.report().noise()).isEqualTo("model");
    assertThat(then.state()).isEqualTo(then.point());
  }

  @Test
  void aLandscapeOfVersion1GainsItsExitsNumbersAndItsKinetics() {
    Result saved = open("version-1-landscape.tif");
    Report report = saved.report();
    assertThat(report.exits())
        .extracting(exit -> List.of(exit.from(), exit.to()))
        .containsExactly(List.of(1, 2), List.of(2, 1));
    assertThat(report.landscape().levels()[0])
        .isCloseTo(Wells.tilted(-0.1) - Wells.tilted(0.1), within(1e-6));
    assertThat(report.landscape().kinetics().log10Lifetimes()[0])
        .isCloseTo(report.landscape().routes().get(0).log10MeanTime(), within(1e-12));
    double[] well = report.attractors().get(1).point();
    double[] along = saved.pathTo(well[0], 0.5).values();
    assertThat(along[along.length - 1]).isCloseTo(0.25, within(5e-3));
  }

  @Test
  void aSimulationOfVersion1KeepsItsCounts() {
    Report report = open("version-1-simulation.tif").report();
    assertThat(report.simulation().paths()).isEqualTo(4);
    assertThat(report.simulation().transitions()).hasSize(2);
  }

  /** Opens it, and checks that it can be written and opened again with nothing lost. */
  private Result open(String name) {
    Result saved = ResultFiles.read(SAVED.resolve(name));
    assertThat(saved.hasModel()).isTrue();
    assertThat(ResultFiles.write(saved, folder)).isEmpty();
    assertThat(ResultFiles.read(folder).summary()).isEqualTo(saved.summary()).doesNotContain("NaN");
    return saved;
  }
}
