package org.quasipotential.imagej;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.quasipotential.figure.Drawings;
import org.quasipotential.figure.Solids;
import org.quasipotential.figure.Surface;
import org.quasipotential.imagej.host.Host;

/** Quasipotential Slice and Quasipotential Isosurfaces in a real ImageJ. */
class PicturesIT {
  private static final String SLICE = "Quasipotential Slice";
  private static final String SURFACES = "Quasipotential Isosurfaces";
  private static final String WELL =
      run("Compute Quasipotential", "model=example4 mesh=33x25x21 stop=boundary");

  private static String run(String command, String options) {
    return "run(\"" + command + "\", \"" + options.replace("\\", "/") + "\");\n";
  }

  /** Saves the well, closes it, and gives the macro that opens it again. */
  private static String saved(Host imagej) {
    imagej.macro(WELL + "saveAs('Tiff', getDirectory('temp') + 'well.tif'); close();");
    return "open(getDirectory('temp') + 'well.tif');";
  }

  private static double exact(double[] x) {
    return Math.pow(x[0] * x[0] - 1, 2) + x[1] * x[1] + x[2] * x[2];
  }

  @Test
  void theSliceDialogRecordsALineThatReplays() {
    Host imagej = Host.windows();
    imagej.macro(WELL);
    String line =
        imagej.drive(SLICE, "plane", "yz", "at", "-0.8", "levels", "0.2, 0.4", "scale", "1");
    assertThat(imagej.text("getInfo(\"slice.label\")")).isEqualTo("x = −0.8");
    String drawn = imagej.fingerprint();
    imagej.macro("close();" + line);
    assertThat(imagej.fingerprint()).isEqualTo(drawn);
    imagej.macro("setSlice(getSliceNumber() - 4);");
    assertThat(imagej.text("getInfo(\"slice.label\")")).isEqualTo("x = −1");
  }

  @Test
  void theIsosurfaceDialogKeepsAskingThenRecordsALineThatReplays() {
    Host imagej = Host.windows();
    imagej.macro(WELL);
    imagej.menu(SURFACES);
    imagej.fill(SURFACES, "levels", "7", "frames", "3", "scale", "1");
    imagej.click(SURFACES, "OK");
    imagej.awaitText(SURFACES, "outside the computed region");
    imagej.fill(SURFACES, "levels", "0.25,0.5");
    imagej.click(SURFACES, "OK");
    String line = imagej.recorded();
    assertThat(imagej.number("nSlices")).isEqualTo(3);
    String drawn = imagej.fingerprint();
    imagej.macro("close();" + line);
    assertThat(imagej.fingerprint()).isEqualTo(drawn);
  }

  @Test
  void aReopenedTiffGivesFilesHeadless() throws IOException {
    Host imagej = Host.headless();
    Path obj = imagej.home().resolve("level sets.obj");
    Path svg = imagej.home().resolve("slice.svg");
    Path png = imagej.home().resolve("surfaces.PNG");
    imagej.macro(
        saved(imagej)
            + run(
                SLICE,
                "plane=xz at=min levels=[0.123,0.456] labels=[a (mm),b,c] save=[" + svg + "]")
            + run(SURFACES, "levels=[0.25,0.5] scale=1 save=[" + obj + "]")
            + run(SURFACES, "scale=1 save=[" + png + "]"));
    assertThat(Drawings.texts(Files.readString(svg)))
        .contains("0.123", "0.456", "a (mm)", "minimum over b");
    assertThat(ImageIO.read(png.toFile()).getWidth()).isEqualTo((int) imagej.number("getWidth()"));
    List<Surface> surfaces = Solids.readObj(Files.readString(obj));
    assertThat(surfaces).hasSize(2);
    for (int n = 0; n < 2; n++) {
      Solids.assertClosedAndOriented(surfaces.get(n).triangles());
      assertThat(Solids.error(surfaces.get(n), PicturesIT::exact, 0.25 * (n + 1))).isLessThan(3e-3);
    }
  }

  @Test
  void twoVariablesGiveOneMapAndARelief() {
    Host imagej = Host.headless();
    imagej.macro(
        run("Compute Quasipotential", "model=maier-stein-2d mesh=41x33 stop=exit")
            + run(SLICE, "scale=1"));
    assertThat(imagej.number("nSlices")).isEqualTo(1);
    imagej.macro(run(SURFACES, "frames=4 scale=1"));
    assertThat(imagej.number("nSlices")).isEqualTo(4);
    assertThat(imagej.failure(run(SLICE, "plane=yz"))).contains("no third axis");
  }

  /** On a coarse mesh, to be quick. */
  @ParameterizedTest
  @CsvSource({"example6,example6-slice", "example7,example7-slice", "gene-switch,gene-switch"})
  void thePapersFiguresAreDrawn(String macro, String lastPicture) throws IOException {
    Host imagej = Host.headless();
    imagej.macro(
        Files.readString(Path.of("sample-data", "figure-" + macro + ".ijm"))
            .replaceAll("(mesh|method)=\\w+ ", "")
            .replace("model=", "method=classic mesh=31 model=")
            .replace("save=", "scale=1 save="));
    BufferedImage saved = ImageIO.read(imagej.home().resolve(lastPicture + ".png").toFile());
    assertThat(saved.getWidth()).isEqualTo((int) imagej.number("getWidth()"));
  }

  @Test
  void aPlaneThatTheFrontDidNotReachIsDrawnWithAMessage() {
    Host imagej = Host.headless();
    imagej.macro(WELL + run(SLICE, "plane=yz at=0 levels=[0.1,0.2,0.3]"));
    assertThat(imagej.printed()).contains("The plane x = 0 is outside the computed region");
    assertThat(imagej.text("getInfo('slice.label')")).isEqualTo("x = 0");
    imagej.macro(run(SLICE, "plane=yz at=-2"));
    assertThat(imagej.printed()).contains("2 is outside the computed region");
  }

  @Test
  void mistakesAreNamedAndStopTheMacro() {
    Host imagej = Host.headless();
    String open = saved(imagej);
    assertThat(imagej.failure(open + run(SLICE, "levels=[0.1,5]")))
        .contains("level 5", "outside the computed");
    assertThat(imagej.failure(open + run(SLICE, "at=1.5"))).contains("z = 1.5", "-1 to 1");
    assertThat(imagej.failure(open + run(SLICE, "at=0,5"))).contains("0,5", "a number");
    assertThat(imagej.failure(open + run(SLICE, "view=[w=0..1]"))).contains("view", "w");
    assertThat(imagej.failure(open + run(SLICE, "labels=[a,b]"))).contains("3 axes");
    assertThat(imagej.failure(open + run(SURFACES, "levels=-1"))).contains("above");
    assertThat(imagej.failure(open + run(SURFACES, "save=a.ply"))).contains(".obj, .stl");
    assertThat(imagej.failure(open + run(SURFACES, "with=other"))).contains("No open image");
    String cells = "newImage('cells', '32-bit ramp', 9, 9, 9);";
    for (String command : List.of(SLICE, SURFACES)) {
      assertThat(imagej.failure(cells + run(command, " ")))
          .contains("cells", "not a quasipotential");
    }
  }
}
