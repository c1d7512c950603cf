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

  /** The SIS model at R = 2, whose barrier is ln R − 1 + 1/R, with the slope 1/R − 1/R². */
  @Test
  void barriersKeepTheirReactionsAndTheSpeciesThatALawDetermines() {
    Result saved = open("barriers.json");
    Report report = saved.report();
    assertThat(saved.hasField()).isFalse();
    assertThat(report.noise()).isEqualTo("jump");
    assertThat(report.barrier()).isCloseTo(Math.log(2) - 0.5, within(1e-8));
    assertThat(report.exits().get(0).state()).containsExactly(new double[] {1, 0}, within(1e-9));
    assertThat(report.sensitivities())
        .filteredOn(row -> row.parameter().equals("R"))
        .singleElement()
        .satisfies(row -> assertThat(row.derivative()).isCloseTo(0.25, within(1e-4)));
  }

  @Test
  void aProjectionKeepsAllVariablesAndGivesNewPaths() {
    Result saved = open("projection.tif");
    assertThat(saved.report().variables()).containsExactly("x", "y");
    assertThat(saved.report().exits().get(0).path().states()[9][3]).isCloseTo(2, within(1e-9));
    double well = saved.report().attractors().get(1).point()[0];
    assertThat(saved.valueAt(well, 0.5)).isCloseTo(0.25, within(1e-3));
    double[][] states = saved.pathTo(well, 0.5).states();
    assertThat(states[states.length - 1])
        .containsExactly(new double[] {well, 0.5, 1, 2}, within(1e-6));
  }

  /** Schlögl's model, whose barriers are integrals of ln(w₋/w₊). */
  @Test
  void aLandscapeOnOneLogAxisIsOneRow() {
    Result saved = open("one-log-axis.tif");
    assertThat(saved.valueAt(Math.log10(85.48973))).isCloseTo(11.092399 - 8.064484, within(1e-3));
    assertThat(saved.report().attractor().state()[0]).isCloseTo(85.48973, within(1e-5));
    assertThat(folder.resolve("profile.csv"))
        .content()
        .startsWith("log10(X),U\n")
        .hasLineCount(130);
    assertThat(folder.resolve("path-1.csv")).content().startsWith("log10(X),X,U\n");
    assertThat(ResultImages.toImagePlus(saved).getHeight()).isEqualTo(1);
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
