package org.quasipotential.io;

import ij.ImagePlus;
import ij.ImageStack;
import java.util.List;
import org.quasipotential.Result;
import org.quasipotential.analysis.Derived;
import org.quasipotential.figure.Levels;
import org.quasipotential.mesh.Field;
import org.quasipotential.mesh.Mesh;
import org.quasipotential.support.InputException;

/** Results as ImageJ's images, and back. */
public final class ResultImages {
  /** The title of a result's image. */
  public static final String TITLE = "Quasipotential";

  /** The image property under which an open image keeps its result. ImageJ does not save it. */
  private static final String KEPT = "org.quasipotential.result";

  private record Kept(Result result, String info, String fingerprint) {}

  private ResultImages() {}

  /**
   * U as a calibrated 32-bit stack at the attractor's slice, with NaN where it was not computed and
   * all else in the Info property. A stack too large for the heap is virtual. It is not yet shown.
   */
  public static ImagePlus toImagePlus(Result result) {
    ImagePlus image = Stacks.loaded(virtual(result));
    image.setSlice(Marks.slice(result.report()));
    keep(image, result);
    return image;
  }

  /** Fields on one mesh as the channels of a calibrated stack, virtual if it is too large. */
  public static ImagePlus toImagePlus(
      String title, List<String> variables, List<Derived.Channel> channels) {
    return Stacks.loaded(virtual(title, variables, channels));
  }

  /** Whether the image claims to be a result; {@link #fromImagePlus} checks the claim. */
  public static boolean isResult(ImagePlus image) {
    return SavedResult.describes(image.getInfoProperty());
  }

  /**
   * The result that an image holds, also one that was reopened from its TIFF. If that rounded or
   * lost the spacing, the image gets the exact one back.
   *
   * @throws InputException if it is not a result, or is a cropped, converted or otherwise changed
   *     copy of one
   */
  public static Result fromImagePlus(ImagePlus image) {
    Result result = held(image);
    Mesh mesh = result.field().mesh();
    new Spacing(mesh.step(0), mesh.step(1)).restore(image);
    return result;
  }

  private static Result held(ImagePlus image) {
    String title = "The image \"" + image.getTitle() + "\"";
    if (!isResult(image)) {
      throw SavedResult.foreign(title, image.getInfoProperty());
    }
    if (image.getBitDepth() != 32) {
      throw SavedResult.changed(title, "it was converted from 32 bits");
    }
    ImageStack stack = image.getStack();
    String info = image.getInfoProperty();
    if (image.getProperty(KEPT) instanceof Kept kept
        && kept.info().equals(info)
        && holds(stack, kept)) {
      return kept.result();
    }
    Result result =
        SavedResult.restore(
            title,
            info,
            new SavedResult.Voxels(
                stack.getWidth(), stack.getHeight(), stack.getSize(), k -> plane(stack, k)));
    keep(image, result);
    return result;
  }

  static ImagePlus virtual(Result result) {
    Field field = result.field();
    Stacks.Layer layer = new Stacks.Layer("", field::slice, 0, Levels.of(result).top());
    ImagePlus image =
        Stacks.channels(TITLE, result.report().variables(), field.mesh(), List.of(layer));
    image.getCalibration().setValueUnit("U");
    image.setProperty("Info", SavedResult.info(result));
    return image;
  }

  static ImagePlus virtual(String title, List<String> variables, List<Derived.Channel> channels) {
    List<Stacks.Layer> layers =
        channels.stream().map(channel -> Stacks.Layer.of(channel.name(), channel.field())).toList();
    return Stacks.channels(title, variables, channels.get(0).field().mesh(), layers);
  }

  private static void keep(ImagePlus image, Result result) {
    image.setProperty(
        KEPT, new Kept(result, image.getInfoProperty(), Fingerprint.of(result.field())));
  }

  private static boolean holds(ImageStack stack, Kept kept) {
    Mesh mesh = kept.result().field().mesh();
    int width = stack.getWidth();
    if (width != mesh.nodes(0)
        || stack.getHeight() != mesh.nodes(1)
        || stack.getSize() != mesh.nodes(2)) {
      return false;
    }
    if (stack instanceof FieldStack) {
      return true;
    }
    Fingerprint print = new Fingerprint();
    for (int k = 0; k < stack.getSize(); k++) {
      float[] plane = plane(stack, k);
      for (int p = 0; p < plane.length; p++) {
        print.add(p % width, p / width, k, plane[p]);
      }
    }
    return print.toString().equals(kept.fingerprint());
  }

  private static float[] plane(ImageStack stack, int k) {
    return (float[]) stack.getPixels(k + 1);
  }
}
