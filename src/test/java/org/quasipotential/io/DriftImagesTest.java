package org.quasipotential.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import ij.IJ;
import ij.ImagePlus;
import ij.io.FileInfo;
import ij.io.TiffEncoder;
import ij.plugin.Duplicator;
import ij.plugin.SubHyperstackMaker;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.quasipotential.Options;
import org.quasipotential.Quasipotential;
import org.quasipotential.Wells;
import org.quasipotential.mesh.Field;
import org.quasipotential.model.Box;
import org.quasipotential.model.Model;
import org.quasipotential.model.Samples;
import org.quasipotential.support.InputException;
import org.quasipotential.support.Progress;

class DriftImagesTest {
  private static final Options SMALL = Options.defaults().withMesh(9, 11, 13);

  @TempDir Path folder;

  @Test
  void example4SampledIntoAHyperstackGivesItsQuasipotential() {
    Options options = Options.defaults().withMesh(65);
    Field field =
        Quasipotential.solve(DriftImages.read(saved(Samples.model("example4"), options)), options)
            .field();
    double[] worst = {0};
    field.forEach(
        (i, j, k, u) -> {
          double[] x = field.mesh().point(i, j, k);
          worst[0] =
              Math.max(
                  worst[0], Math.abs(u - Math.pow(x[0] * x[0] - 1, 2) - x[1] * x[1] - x[2] * x[2]));
        });
    assertThat(field.max()).isGreaterThan(0.9);
    assertThat(worst[0] / field.max()).isLessThan(1e-3);
  }

  @Test
  void namesBoundsInitAndConstantNoiseSurviveTheFile() {
    Model model =
        Model.parse(
            "wiener v, w\nα' = 7000 - α + 2*v\nn' = -n + v + 3*w\ninit α=7000\ndomain α=13..73013, n=-0.001..0.0023",
            "wide");
    Model read = DriftImages.read(saved(model, Options.defaults().withMesh(9, 12)));
    double[] d = new double[4];
    read.diffusion(read.init(), d);
    assertThat(read.variables()).containsExactly("α", "n");
    assertThat(read.domain()).isEqualTo(model.domain());
    assertThat(read.init()).containsExactly(7000, 0);
    assertThat(d).containsExactly(4, 2, 2, 10);
  }

  @Test
  void noiseThatAnImageCannotHoldIsNotDroppedSilently() {
    Model model =
        Model.parse(
            "wiener v, w\nx' = -x + (2 + x)*v\ny' = -y + w\ndomain x=-1..1, y=-1..1", "varying");
    assertThat(
            DriftImages.toModel(DriftImages.sample(model, Options.defaults(), Progress.NONE))
                .warnings())
        .singleElement()
        .asString()
        .contains("unit noise");
  }

  @Test
  void aForeignImageIsPlacedByItsCalibration() {
    ImagePlus image = IJ.createImage("flow", "32-bit", 6, 5, 2, 1, 1);
    for (int p = 0; p < 30; p++) {
      image.getStack().setVoxel(p % 6, p / 6, 0, p % 6);
      image.getStack().setVoxel(p % 6, p / 6, 1, Math.floorDiv(p, 6));
    }
    assertThat(DriftImages.toModel(image).warnings())
        .singleElement()
        .asString()
        .contains("no calibration");
    image.getCalibration().pixelWidth = 0.5;
    image.getCalibration().pixelHeight = 2;
    image.getCalibration().xOrigin = 2;
    Model model = DriftImages.toModel(image);
    double[] b = new double[2];
    model.drift(new double[] {0.25, 3}, b);
    assertThat(model.domain()).isEqualTo(new Box(new double[] {-1, 0}, new double[] {1.5, 8}));
    assertThat(b).containsExactly(new double[] {2.5, 1.5}, within(1e-5));
  }

  @Test
  void anImageThatIsNoDriftSaysWhy() throws IOException {
    refuses(IJ.createImage("two", "32-bit", 9, 9, 2, 9, 1), "2 channel(s) and 9 slice(s)");
    refuses(IJ.createImage("movie", "32-bit", 9, 9, 2, 1, 4), "4 time points");
    refuses(ResultImages.toImagePlus(Wells.linear()), "not a drift");
    ImagePlus gap = DriftImages.sample(Wells.linear().model(), SMALL, Progress.NONE);
    gap.getStack().setVoxel(3, 4, 1, Double.NaN);
    refuses(gap, "Channel 2");

    Path file = saved(Wells.linear().model(), SMALL);
    Files.write(file, Arrays.copyOf(Files.readAllBytes(file), 9000));
    assertThatThrownBy(() -> DriftImages.read(file))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("cut short");
  }

  @Test
  void aStackThatImageJCroppedInZKeepsItsPlace() {
    Options options = Options.defaults().withMesh(9, 9, 21);
    ImagePlus whole = DriftImages.sample(Samples.model("example4"), options, Progress.NONE);
    ImagePlus cropped = new Duplicator().run(whole, 1, 3, 5, 19, 1, 1);
    ImagePlus thinned = SubHyperstackMaker.makeSubhyperstack(whole, "1-3", "5-19-2", "1");
    for (ImagePlus image : List.of(cropped, thinned)) {
      Model model = DriftImages.toModel(image);
      assertThat(model.domain().min(2)).isCloseTo(-0.6, within(1e-12));
      assertThat(model.domain().max(2)).isCloseTo(0.8, within(1e-12));
    }
    assertThat(DriftImages.toModel(cropped).warnings()).isEmpty();
    assertThat(DriftImages.toModel(thinned).warnings())
        .singleElement()
        .asString()
        .contains("noise");
    refuses(SubHyperstackMaker.makeSubhyperstack(whole, "1-3", "1,2,3,5,8", "1"), "evenly");

    cropped.getCalibration().zOrigin = 0;
    assertThat(DriftImages.toModel(cropped).domain().min(2)).isZero();
  }

  @Test
  void aCropThatImageJCannotHaveRecordedIsNamed() {
    Model model = Model.parse("x' = 1 - x\ny' = 1 - y\ndomain x=0..2, y=0..2", "corner");
    ImagePlus image = DriftImages.sample(model, Options.defaults().withMesh(21), Progress.NONE);
    image.setRoi(5, 5, 11, 11);
    Model read = DriftImages.toModel(new Duplicator().run(image));
    assertThat(read.warnings()).singleElement().asString().contains("cropped", "Origin");
  }

  @Test
  void separateUnitsAreConvertedOrNamed() {
    ImagePlus image = IJ.createImage("flow", "32-bit", 5, 5, 3, 5, 1);
    image.getCalibration().setXUnit("micron");
    image.getCalibration().setYUnit("mm");
    image.getCalibration().setZUnit("nm");
    image.getCalibration().pixelDepth = 250;
    Model model = DriftImages.toModel(image);
    assertThat(model.domain().max()).containsExactly(new double[] {4, 4000, 1}, within(1e-9));
    assertThat(model.warnings()).hasSize(2).allMatch(warning -> warning.contains("converted"));
    image.getCalibration().setZUnit("mV");
    model = DriftImages.toModel(image);
    assertThat(model.domain().max(2)).isEqualTo(1000);
    assertThat(model.warnings().get(1)).contains("mV");
  }

  @Test
  void anOmeTiffIsArrangedAndScaledByItsDescription() throws IOException {
    Model flat = ome(2, "SizeC='2' SizeZ='1' PhysicalSizeX='0.5' PhysicalSizeY='2'");
    assertThat(flat.domain().max()).containsExactly(2, 8);
    assertThat(flat.warnings()).isEmpty();
    double[] b = new double[3];
    flat.drift(new double[] {1, 1}, b);
    assertThat(b).containsExactly(new double[] {0, 1, 0}, within(1e-6));
    ome(15, "SizeC='3' SizeZ='5' PhysicalSizeX='1' PhysicalSizeZ='500' PhysicalSizeZUnit='nm'")
        .drift(new double[] {1, 1, 1}, b);
    assertThat(b).containsExactly(new double[] {2, 7, 12}, within(1e-5));
    assertThatThrownBy(() -> ome(2, "SizeC='3' SizeZ='5'")).hasMessageContaining("Bio-Formats");
  }

  /** The model of a file whose planes are filled with their own numbers. */
  private Model ome(int planes, String attributes) throws IOException {
    ImagePlus image = IJ.createImage("flow", "32-bit", 5, 5, planes);
    for (int p = 0; p < planes; p++) {
      Arrays.fill((float[]) image.getStack().getPixels(p + 1), p);
    }
    FileInfo info = image.getFileInfo();
    info.description =
        "<OME><Image><Pixels DimensionOrder='XYZCT' SizeT='1' " + attributes + "/></Image></OME>";
    Path file = folder.resolve("flow.ome.tif");
    AtomicFiles.write(file, out -> new TiffEncoder(info).write(out));
    return DriftImages.read(file);
  }

  private static void refuses(ImagePlus image, String cause) {
    assertThatThrownBy(() -> DriftImages.toModel(image))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause);
  }

  private Path saved(Model model, Options options) {
    Path file = folder.resolve("drift.tif");
    Tiffs.write(DriftImages.sample(model, options, Progress.NONE), file, Progress.NONE);
    return file;
  }
}
