package org.quasipotential.io;

import ij.CompositeImage;
import ij.ImagePlus;
import ij.ImageStack;
import ij.measure.Calibration;
import ij.process.LUT;
import java.awt.image.DataBuffer;
import java.awt.image.IndexColorModel;
import java.util.List;
import java.util.function.IntFunction;
import org.quasipotential.figure.Palette;
import org.quasipotential.mesh.Field;
import org.quasipotential.mesh.Mesh;
import org.quasipotential.support.Numbers;

/** Calibrated 32-bit stacks and hyperstacks on a mesh. */
public final class Stacks {
  /** The Info property of a sweep's hyperstack. */
  static final String SWEEP = "The quasipotentials of a sweep, one at each time point.";

  /**
   * One channel or time point.
   *
   * @param name for the slice labels; may be empty
   * @param planes gives a new array for each plane k
   * @param min the lowest value that has a colour
   */
  public record Layer(String name, IntFunction<float[]> planes, double min, double max) {
    /** A field, displayed over its whole range. */
    public static Layer of(String name, Field field) {
      return new Layer(name, field::slice, field.min(), field.max());
    }
  }

  private Stacks() {}

  /** A virtual image with one channel for each layer. */
  public static ImagePlus channels(
      String title, List<String> variables, Mesh mesh, List<Layer> layers) {
    int count = layers.size();
    ImageStack stack =
        stack(
            mesh,
            count,
            p -> layers.get(p % count).planes().apply(p / count),
            p -> label(variables, mesh, layers.get(p % count), p / count));
    return dress(title, stack, mesh, layers, 1);
  }

  /** A sweep's virtual image, with one time point for each layer, all in one display range. */
  public static ImagePlus frames(
      String title, List<String> variables, Mesh mesh, List<Layer> layers) {
    int depth = mesh.nodes(2);
    ImageStack stack =
        stack(
            mesh,
            layers.size(),
            p -> layers.get(p / depth).planes().apply(p % depth),
            p -> label(variables, mesh, layers.get(p / depth), p % depth));
    double min = layers.stream().mapToDouble(Layer::min).filter(Double::isFinite).min().orElse(0);
    double max = layers.stream().mapToDouble(Layer::max).filter(Double::isFinite).max().orElse(1);
    Layer all = new Layer("", layers.get(0).planes(), min, max);
    ImagePlus image = dress(title, stack, mesh, List.of(all), layers.size());
    image.setProperty("Info", SWEEP);
    return image;
  }

  /**
   * The image with its planes in memory, where all of ImageJ's commands work on them, if they take
   * at most a quarter of the free heap; otherwise the virtual image itself.
   */
  public static ImagePlus loaded(ImagePlus image) {
    Runtime heap = Runtime.getRuntime();
    long free = heap.maxMemory() - heap.totalMemory() + heap.freeMemory();
    if (image.getStack() instanceof FieldStack stack && bytes(image) <= free / 4) {
      double min = image.getDisplayRangeMin();
      double max = image.getDisplayRangeMax();
      LUT[] luts = image.getLuts();
      image.setStack(stack.dense(), image.getNChannels(), image.getNSlices(), image.getNFrames());
      if (image instanceof CompositeImage composite) {
        composite.setLuts(luts);
      } else {
        image.setLut(luts[0]);
      }
      image.setDisplayRange(min, max);
    }
    return image;
  }

  static long bytes(ImagePlus image) {
    return (long) Float.BYTES * image.getWidth() * image.getHeight() * image.getStackSize();
  }

  private static ImageStack stack(
      Mesh mesh, int layers, IntFunction<float[]> pixels, IntFunction<String> labels) {
    Mesh.requirePlane(mesh.nodes(0), mesh.nodes(1));
    ImageStack stack =
        new FieldStack(mesh.nodes(0), mesh.nodes(1), layers * mesh.nodes(2), pixels, labels);
    stack.setColorModel(colours());
    return stack;
  }

  private static ImagePlus dress(
      String title, ImageStack stack, Mesh mesh, List<Layer> channels, int frames) {
    ImagePlus image = new ImagePlus(title, stack);
    image.setDimensions(channels.size(), mesh.nodes(2), frames);
    image.setOpenAsHyperStack(channels.size() > 1 || frames > 1);
    image.setIgnoreGlobalCalibration(true);
    if (channels.size() > 1) {
      CompositeImage composite = new CompositeImage(image, CompositeImage.COLOR);
      composite.setLuts(channels.stream().map(Stacks::lut).toArray(LUT[]::new));
      image = composite;
    }
    LUT first = lut(channels.get(0));
    image.setDisplayRange(first.min, first.max);
    image.setCalibration(calibration(mesh));
    return image;
  }

  private static LUT lut(Layer layer) {
    double min = Double.isFinite(layer.min()) ? layer.min() : 0;
    boolean spans = Double.isFinite(layer.max()) && layer.max() > min;
    double max = spans ? layer.max() : min + 1;
    return new LUT(colours(), black(min, max), max);
  }

  /** The low end of a display range in which min has the first colour after NaN's black. */
  public static double black(double min, double max) {
    return min - (max - min) / 254;
  }

  /** The palette with black as its first entry, in which ImageJ also paints NaN. */
  private static IndexColorModel colours() {
    int[] rgb = new int[256];
    Palette.lut().getRGBs(rgb);
    rgb[0] = 0;
    return new IndexColorModel(8, rgb.length, rgb, 0, false, -1, DataBuffer.TYPE_BYTE);
  }

  /** ImageJ's origin is the pixel at which the coordinate is 0. */
  private static Calibration calibration(Mesh mesh) {
    Calibration calibration = new Calibration();
    calibration.setUnit(Spacing.UNIT);
    calibration.pixelWidth = mesh.step(0);
    calibration.pixelHeight = mesh.step(1);
    calibration.pixelDepth = mesh.step(2);
    calibration.xOrigin = mesh.index(0, 0);
    calibration.yOrigin = mesh.dimension() > 1 ? mesh.index(1, 0) : 0;
    calibration.zOrigin = mesh.dimension() == 3 ? mesh.index(2, 0) : 0;
    return calibration;
  }

  private static String label(List<String> variables, Mesh mesh, Layer layer, int k) {
    if (mesh.dimension() < 3) {
      return layer.name();
    }
    double z = mesh.coordinate(2, k);
    double step = mesh.step(2);
    int digits = (int) Math.min(15, Math.max(6, 3 + Math.log10(Math.abs(z) / step + 1)));
    String place =
        variables.get(2) + " = " + Numbers.format(Math.abs(z) < 1e-9 * step ? 0 : z, digits);
    return layer.name().isEmpty() ? place : layer.name() + ", " + place;
  }
}
