package org.quasipotential.imagej;

import java.lang.reflect.Array;
import java.util.List;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.img.ImgView;
import net.imglib2.type.numeric.real.FloatType;
import org.quasipotential.mesh.Field;
import org.quasipotential.mesh.Mesh;

/**
 * A field as ImageJ2's {@code ImgPlus}, whose axes have names, origins and steps. It is made by
 * reflection, since that class is in Fiji but not in Maven Central.
 */
final class Calibrated {
  private Calibrated() {}

  /** A view of the field that takes no memory: an {@code ImgPlus} in Fiji, and plain elsewhere. */
  @SuppressWarnings("unchecked") // An ImgPlus is an image of the type that it wraps.
  static RandomAccessibleInterval<FloatType> of(Field field, String title, List<String> names) {
    Mesh mesh = field.mesh();
    try {
      Class<?> type = Class.forName("net.imagej.axis.AxisType");
      Class<?> calibrated = Class.forName("net.imagej.axis.CalibratedAxis");
      Object axes = Array.newInstance(calibrated, mesh.dimension());
      for (int a = 0; a < mesh.dimension(); a++) {
        Object name =
            Class.forName("net.imagej.axis.DefaultAxisType")
                .getConstructor(String.class, boolean.class)
                .newInstance(names.get(a), true);
        Array.set(
            axes,
            a,
            Class.forName("net.imagej.axis.DefaultLinearAxis")
                .getConstructor(type, double.class, double.class)
                .newInstance(name, mesh.step(a), mesh.box().min(a)));
      }
      return (RandomAccessibleInterval<FloatType>)
          Class.forName("net.imagej.ImgPlus")
              .asSubclass(RandomAccessibleInterval.class)
              .getConstructor(Img.class, String.class, axes.getClass())
              .newInstance(ImgView.wrap(field.image()), title, axes);
    } catch (ClassNotFoundException e) {
      return field.image();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("ImageJ2's ImgPlus is not as expected.", e);
    }
  }
}
