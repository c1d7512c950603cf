package org.quasipotential.imagej;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.quasipotential.imagej.host.Host;

/** The compute dialog in a real ImageJ. */
class ComputeDialogIT {
  private static final String COMPUTE = "Compute Quasipotential";

  private Host imagej;

  @BeforeEach
  void start() {
    imagej = Host.windows();
  }

  @Test
  void typedEquationsGiveTheExactFieldAndTheRecordedLineGivesItAgainAnywhere() {
    String equations = "# ρ \"well\" ] 100% $1 \\n mesh=9 \"); exit(\"\n" + Well.SPACE;
    String line = imagej.drive(COMPUTE, "equations", equations, "mesh", Well.MESH, "stop", "1.05");
    assertThat(imagej.number("getSliceNumber()")).isEqualTo(9);
    assertThat(imagej.number("Table.get('barrier', 0, 'Exits')")).isCloseTo(1, within(1e-4));
    assertThat(imagej.text("getInfo('log')")).contains("barrier", "error about");
    Well.assertActive(imagej);
    String first = imagej.fingerprint();
    imagej.reset();
    imagej.macro(line);
    assertThat(imagej.fingerprint()).isEqualTo(first);
    Host headless = Host.headless();
    headless.macro(line);
    assertThat(headless.fingerprint()).isEqualTo(first);
  }

  @Test
  void aSampleFillsTheTableAndOnlyChangesAreRecorded() {
    imagej.menu(COMPUTE);
    imagej.fill(COMPUTE, "model", "maier-stein-2d");
    assertThat(imagej.read(COMPUTE, "equations")).contains("beta");
    imagej.awaitText(COMPUTE, "x(0)=-1, y(0)=0");
    assertThat(imagej.read(COMPUTE, "reading")).contains("beta");
    imagej.fill(COMPUTE, "set", "betta=2");
    imagej.awaitText(COMPUTE, "no such parameter");
    imagej.fill(COMPUTE, "set", "", "values", "beta=2", "values", "y(0)=0", "mesh", "33");
    imagej.click(COMPUTE, "OK");
    assertThat(imagej.recorded())
        .isEqualTo(
            "run(\"Compute Quasipotential\", \"model=maier-stein-2d set=[beta=2] mesh=33\");");
  }

  @Test
  void faultsShowBesideTheTextWhichIsKept() {
    String broken = "x' = -x\ny' = -y + tanhh(x)";
    imagej.menu(COMPUTE);
    imagej.fill(COMPUTE, "equations", broken);
    assertThat(imagej.awaitText(COMPUTE, "line 2, column 11")).contains("'tanh'", "^");
    imagej.fill(COMPUTE, "equations", Well.PLANE, "mesh", "2");
    imagej.click(COMPUTE, "OK");
    imagej.awaitText(COMPUTE, "The option mesh cannot be");
    assertThat(imagej.read(COMPUTE, "equations")).isEqualTo(Well.PLANE);
    imagej.click(COMPUTE, "Cancel");
    assertThat(imagej.recorded()).isEmpty();
    imagej.menu(COMPUTE);
    assertThat(imagej.read(COMPUTE, "equations")).isEqualTo(Well.PLANE);
  }

  @Test
  void equationsAreSavedAndLoaded() throws Exception {
    Path file = imagej.home().resolve("my well.ode");
    imagej.menu(COMPUTE);
    imagej.fill(COMPUTE, "equations", Well.PLANE);
    imagej.click(COMPUTE, "Save...");
    imagej.chooseFile(file);
    imagej.awaitText(COMPUTE, file.toString());
    assertThat(file).hasContent(Well.PLANE);
    Files.writeString(file, Well.PLANE.replace("depth=1", "depth=0.5"));
    imagej.click(COMPUTE, "Load...");
    imagej.chooseFile(file);
    imagej.awaitText(COMPUTE, "depth=0.5");
    imagej.fill(COMPUTE, "mesh", "33");
    imagej.click(COMPUTE, "OK");
    assertThat(imagej.recorded()).contains("model=[" + file + "]");
  }

  @ParameterizedTest
  @ValueSource(strings = {COMPUTE, "ImageJ"})
  void escCancelsARunAndLeavesEarlierResults(String window) {
    imagej.macro(Well.COMPUTE_PLANE);
    String earlier = imagej.fingerprint();
    imagej.menu(COMPUTE);
    imagej.fill(COMPUTE, "equations", Well.SPACE, "mesh", "257", "method", "classic");
    imagej.click(COMPUTE, "OK");
    imagej.awaitText(COMPUTE, "Marching");
    imagej.escape(window);
    imagej.awaitText(COMPUTE, "The run was cancelled.");
    imagej.click(COMPUTE, "Cancel");
    assertThat(imagej.recorded()).isEmpty();
    assertThat(imagej.fingerprint()).isEqualTo(earlier);
  }

  @Test
  void helpListsTheSyntaxAndTheKeys() {
    imagej.menu(COMPUTE);
    imagej.click(COMPUTE, "Help");
    assertThat(imagej.awaitText(COMPUTE + " Help", "wiener")).contains("factoring");
  }
}
