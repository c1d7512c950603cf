package org.quasipotential.io;

import ij.ImagePlus;
import ij.io.FileInfo;
import ij.io.Opener;
import ij.io.TiffDecoder;
import ij.process.ImageProcessor;
import java.io.EOFException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.quasipotential.Options;
import org.quasipotential.mesh.Mesh;
import org.quasipotential.model.Box;
import org.quasipotential.model.Model;
import org.quasipotential.model.SampledDrift;
import org.quasipotential.support.InputException;
import org.quasipotential.support.Numbers;
import org.quasipotential.support.Progress;

/** Drifts as hyperstacks with one channel for each component, and back. */
public final class DriftImages {
  private static final int DEFAULT_NODES = 65;
  private static final List<String> NAMES = List.of("x", "y", "z");
  private static final String LOST_NOISE =
      "The model's noise depends on the state, which a drift image cannot hold. Solving from the image uses unit noise.";

  private DriftImages() {}

  /**
   * The drift on the nodes of the model's box, virtual if it is too large. The options give the
   * mesh.
   */
  public static ImagePlus sample(Model given, Options options, Progress progress) {
    Model model = options.apply(given);
    if (model.dimension() < 2 || model.dimension() > 3) {
      throw new InputException(
          "A drift image holds 2 or 3 variables, and "
              + model.name()
              + " has "
              + model.dimension()
              + (model.dimension() > 3 ? ". Freeze the others." : ". Use the model itself."));
    }
    Box box = model.domain();
    if (box == null) {
      throw new InputException(
          "Sampling a drift needs a box. Give a domain, such as x=-2..2,y=-1..1.");
    }
    int[] nodes = options.nodes(model.dimension());
    Mesh mesh = nodes == null ? Mesh.uniform(box, DEFAULT_NODES) : new Mesh(box, nodes);
    Mesh.requirePlane(mesh.nodes(0), mesh.nodes(1));
    List<Stacks.Layer> layers = new ArrayList<>();
    for (int c = 0; c < model.dimension(); c++) {
      int component = c;
      double largest = 0;
      for (int k = 0; k < mesh.nodes(2); k++) {
        progress.step("Sampling the drift", (c + (double) k / mesh.nodes(2)) / model.dimension());
        for (float value : plane(model, mesh, c, k)) {
          largest = Math.max(largest, Math.abs(value));
        }
      }
      layers.add(
          new Stacks.Layer(
              model.variables().get(c) + "'",
              k -> plane(model, mesh, component, k),
              -largest,
              largest));
    }
    ImagePlus image =
        Stacks.loaded(Stacks.channels("Drift of " + model.name(), model.variables(), mesh, layers));
    image.setProperty("Info", Json.formatForTiff(DriftInfo.of(model, mesh)));
    return image;
  }

  /** What an image of this model's drift would leave out. */
  public static List<String> warnings(Model model) {
    return model.hasConstantNoise() ? List.of() : List.of(LOST_NOISE);
  }

  /** The model of a TIFF file; see {@link #toModel}. */
  public static Model read(Path path) {
    File file = path.toAbsolutePath().toFile();
    String folder = file.getParent() + File.separator;
    ImagePlus image;
    String description;
    try {
      FileInfo[] planes = new TiffDecoder(folder, file.getName()).getTiffInfo();
      checkWhole(planes, file.length());
      description = planes[0].description;
      image = new Opener().openTiff(folder, file.getName());
    } catch (IOException | RuntimeException e) {
      String cause =
          e instanceof IOException failure ? AtomicFiles.reason(failure) : "it is damaged";
      throw new InputException(
          "Cannot read " + path + ": " + cause + ". Save it again as TIFF in ImageJ.", e);
    }
    if (image == null) {
      throw new InputException("Cannot read " + path + ". Save it again as TIFF in ImageJ.");
    }
    return toModel(OmeTiff.arranged(image, description));
  }

  /**
   * The model whose drift interpolates the channels, on the box that the calibration gives. Its
   * names, noise and init are those of the model that was sampled, or else x, y, z, unit noise and
   * the box's centre. Steps that a TIFF has rounded are first put right in the image.
   */
  public static Model toModel(ImagePlus image) {
    int n = dimension(image);
    Optional<DriftInfo> info = DriftInfo.of(image, n);
    List<String> variables = info.map(DriftInfo::variables).orElse(NAMES.subList(0, n));
    info.ifPresent(sampled -> sampled.spacing().restore(image));
    DriftGrid grid = new DriftGrid(image, n, info.map(DriftInfo::grid).orElse(null));
    Mesh mesh = grid.mesh();
    float[][] components = new float[n][];
    Arrays.setAll(components, c -> component(image, c, mesh));

    Model model =
        SampledDrift.model(variables, mesh.box(), mesh.nodes(), components)
            .withName(image.getTitle());
    model =
        model.withInit(info.map(DriftInfo::init).filter(mesh.box()::contains).orElse(model.init()));
    for (String warning : grid.warnings(variables)) {
      model = model.withWarning(warning);
    }
    if (info.isEmpty()) {
      return model;
    }
    double[][] sigma = info.get().sigma();
    return sigma == null ? model.withWarning(LOST_NOISE) : model.withNoise(sigma);
  }

  private static float[] plane(Model model, Mesh mesh, int component, int k) {
    float[] plane = new float[mesh.nodes(0) * mesh.nodes(1)];
    double[] b = new double[model.dimension()];
    for (int p = 0; p < plane.length; p++) {
      double[] x = mesh.point(p % mesh.nodes(0), p / mesh.nodes(0), k);
      model.drift(x, b);
      plane[p] = (float) b[component];
      if (!Float.isFinite(plane[p])) {
        throw new InputException(
            "The drift is "
                + Numbers.format(b[component])
                + " at "
                + Numbers.point(model.variables(), x)
                + ", which an image cannot hold. Choose a domain without that point.");
      }
    }
    return plane;
  }

  /** ImageJ would fill the missing part of a file that is cut short with zeros. */
  private static void checkWhole(FileInfo[] planes, long length) throws IOException {
    if (planes == null || planes.length == 0) {
      throw new IOException("it is not a TIFF");
    }
    for (FileInfo plane : planes) {
      double bytes = (double) plane.width * plane.height * plane.getBytesPerPixel() * plane.nImages;
      if (plane.getOffset() + (plane.compression <= FileInfo.COMPRESSION_NONE ? bytes : 0)
          > length) {
        throw new EOFException("it is cut short");
      }
    }
  }

  private static int dimension(ImagePlus image) {
    String title = "The image \"" + image.getTitle() + "\" ";
    int n = image.getNSlices() > 1 ? 3 : 2;
    if (ResultImages.isResult(image)) {
      throw new InputException(
          title + "is a quasipotential, not a drift. Give the model that it was computed from.");
    } else if (image.getBitDepth() == 24 || image.getCalibration().getInvertY()) {
      throw new InputException(
          title
              + "is RGB or has its y coordinates inverted. Give a 32-bit image whose y grows with the row.");
    } else if (image.getNFrames() > 1) {
      throw new InputException(
          title
              + "has "
              + image.getNFrames()
              + " time points, but the drift must not vary with time. Duplicate one of them.");
    } else if (image.getNChannels() != n) {
      throw new InputException(
          title
              + "has "
              + image.getNChannels()
              + " channel(s) and "
              + image.getNSlices()
              + " slice(s). A drift needs one channel for each"
              + " variable: 2 in a single plane, or 3 in a stack. Image > Hyperstacks > Stack to Hyperstack sets them.");
    } else if ((long) image.getWidth() * image.getHeight() * image.getNSlices()
        >= Integer.MAX_VALUE - 8) {
      throw new InputException(
          title + "has more than 2^31 voxels a channel. Crop it or scale it down.");
    }
    return n;
  }

  private static float[] component(ImagePlus image, int c, Mesh mesh) {
    float[] values = new float[(int) mesh.size()];
    int at = 0;
    for (int k = 0; k < mesh.nodes(2); k++) {
      ImageProcessor plane = image.getStack().getProcessor(image.getStackIndex(c + 1, k + 1, 1));
      plane.setCalibrationTable(image.getCalibration().getCTable());
      for (int p = 0; p < plane.getPixelCount(); p++, at++) {
        values[at] = plane.getPixelValue(p % mesh.nodes(0), p / mesh.nodes(0));
      }
    }
    return values;
  }
}
