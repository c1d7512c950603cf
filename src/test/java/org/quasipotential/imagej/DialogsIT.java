package org.quasipotential.imagej;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.quasipotential.imagej.host.Host;

/** The other dialogs in a real ImageJ: each is driven, and what it recorded is replayed. */
class DialogsIT {
  private Host imagej;

  @BeforeEach
  void start() {
    imagej = Host.windows();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Most Likely Path             | to      | -0.5,0.3,0.2 | Table.get('U', Table.size('Path') - 1, 'Path')       | 0.7325
          Quasipotential Threshold     | level   | 0.25         | upper()                                              | 0.25
          Quasipotential Threshold     | level   | 40 %         | upper()                                              | 0.4
          Quasipotential Threshold     | level   | ''           | upper()                                              | 0.999
          Quasipotential Tables        | epsilon | 0.1          | log(Table.get('mean_time', 0, 'Exits') / Table.get('prefactor', 0, 'Exits')) | 10
          Quasipotential Derived Stack | field   | ratio        | getPixel(8, 14)                                      | 0.5
          """)
  void aCommandOnTheStack(
      String command, String key, String value, String reading, double expected) {
    String read =
        "function upper() { getThreshold(a, b); return b; } return d2s(" + reading + ", 6);";
    imagej.macro(Well.COMPUTE);
    String line = imagej.drive(command, key, value);
    assertThat(Double.parseDouble(imagej.macro(read))).isCloseTo(expected, within(0.01 * expected));
    String first = imagej.macro(read) + imagej.fingerprint();
    imagej.reset();
    imagej.macro(Well.COMPUTE + line);
    assertThat(imagej.macro(read) + imagej.fingerprint()).isEqualTo(first);
  }

  @ParameterizedTest
  @CsvSource({
    "Quasipotential Landscape, set, depth=0.5, Landscape",
    "Quasipotential Simulation, time, 20, Simulation",
    "Quasipotential Sweep, vary, depth=0.5..1:2, Sweep",
    "Sample Drift, set, rho=2, Drift",
  })
  void aCommandOnAModel(String command, String key, String value, String title) {
    imagej.menu(command);
    imagej.fill(command, "equations", Well.PLANE, "mesh", "33x27", key, value);
    if (!title.equals("Drift")) {
      imagej.fill(command, "epsilon", "0.4");
    }
    imagej.click(command, "OK");
    String line = imagej.recorded();
    assertThat(imagej.text("getTitle()")).startsWith(title);
    String first = imagej.fingerprint();
    imagej.reset();
    imagej.macro(line);
    assertThat(imagej.fingerprint()).isEqualTo(first);
  }

  @Test
  void aPointSelectionIsRecordedAsModelCoordinates() {
    imagej.macro(Well.COMPUTE + "setSlice(11); makePoint(11, 15);");
    assertThat(imagej.drive("Most Likely Path")).contains("to=-0.5,0.3,0.2");
    assertThat(imagej.number("isOpen('U along the path')")).isOne();
  }

  @Test
  void aDialogSpeaksOfTheResultsOwnVariables() {
    String command = "Quasipotential Slice";
    imagej.macro(Well.COMPUTE);
    imagej.menu(command);
    assertThat(imagej.awaitText(command, "Ranges")).contains("Plane", "u, v, w", "u=-1.6..0.4");
    imagej.reset();
    imagej.macro(Well.COMPUTE_PLANE);
    imagej.menu(command);
    assertThat(imagej.awaitText(command, "Ranges")).contains("99%").doesNotContain("Plane", "At (");
    imagej.click(command, "OK");
    assertThat(imagej.recorded()).isEqualTo("run(\"Quasipotential Slice\", \" \");");
  }

  @Test
  void aFaultReopensTheDialogWithWhatWasTyped() {
    String command = "Quasipotential Threshold";
    imagej.macro(Well.COMPUTE);
    imagej.menu(command);
    imagej.fill(command, "level", "7");
    imagej.click(command, "OK");
    imagej.awaitText(command, "outside the computed region");
    assertThat(imagej.read(command, "level")).isEqualTo("7");
    imagej.click(command, "Cancel");
    assertThat(imagej.recorded()).isEmpty();
  }

  @Test
  void anotherImageIsRefusedBeforeAnyDialog() {
    imagej.macro("newImage('cells', '32-bit ramp', 20, 20, 3);");
    imagej.menu("Most Likely Path");
    assertThat(imagej.awaitText("Most Likely Path", "cells")).contains("not a quasipotential");
  }

  /** The barrier out of the deeper well changes with the tilt by 2(1.04668 + 0.10103). */
  @Test
  void barriersGivesItsTablesAndPicturesAndReplays() {
    String line =
        imagej.drive("Quasipotential Barriers", "equations", Well.TILTED, "epsilon", "0.05");
    String read =
        "b = Table.getColumn('barrier', 'Barriers'); d = Table.getColumn('derivative', 'Sensitivity');"
            + "Array.sort(b); Array.sort(d);"
            + "return d2s(b[1], 5) + ' ' + d2s(d[1], 4) + ' ' + isOpen('Sensitivity chart') + ' ' + getTitle();";
    assertThat(imagej.macro(read)).isEqualTo("0.71482 2.2954 1 Barriers overview");
    imagej.reset();
    imagej.macro(line);
    assertThat(imagej.macro(read)).isEqualTo("0.71482 2.2954 1 Barriers overview");
    imagej.macro("run('Quasipotential Tables', 'list=attractors epsilon=0.01 table=Results');");
    assertThat(imagej.number("getResult('occupancy', 0) + getResult('occupancy', 1)"))
        .isCloseTo(1, within(1e-9));
    assertThat(imagej.failure("run('Quasipotential Slice', ' ');")).contains("no field");
  }

  @Test
  void aDroppedModelOpensTheDialog() throws IOException {
    String command = "Quasipotential Landscape";
    Path file = Files.writeString(imagej.home().resolve("dropped.ode"), Well.TILTED);
    imagej.drop(file, command);
    imagej.awaitText(command, "tilt=0.1, x(0)=0");
    imagej.fill(command, "axis1", "x", "mesh", "65");
    imagej.click(command, "OK");
    assertThat(imagej.recorded())
        .isEqualTo("run(\"" + command + "\", \"model=" + file + " axes=x mesh=65\");");
    assertThat(imagej.text("'' + getWidth() + 'x' + getHeight()")).isEqualTo("65x1");
    assertThat(imagej.number("Table.size('Profile') + isOpen('Plot of Landscape')")).isEqualTo(66);
  }

  @Test
  void aSavedStackReopensOnTheAttractorsSlice() {
    Path file = imagej.home().resolve("well.tif");
    imagej.macro(Well.COMPUTE + "saveAs('Tiff', '" + file + "'); close();");
    imagej.drop(file, "");
    assertThat(imagej.number("getSliceNumber()")).isEqualTo(9);
  }

  @Test
  void aCommandStartedWhileAnotherIsOpenLeavesBothLinesWhole() {
    String first = "Quasipotential Barriers";
    imagej.macro(Well.COMPUTE_PLANE);
    imagej.menu(first);
    imagej.fill(first, "model", "maier-stein-2d");
    assertThat(imagej.drive("Quasipotential Threshold", "level", "0.5"))
        .isEqualTo("run(\"Quasipotential Threshold\", \"level=0.5\");");
    imagej.click(first, "OK");
    assertThat(imagej.awaitText("Recorder", "model=maier-stein-2d\");"))
        .doesNotContain("Barriers\");", "Threshold\");");
  }
}
