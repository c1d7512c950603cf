package org.quasipotential.figure;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.quasipotential.support.InputException;

/** A finished drawing on white, measured in points, that can be had as pixels or as SVG. */
public final class Figure {
  /** Pixels to a point unless another scale is asked for. */
  public static final double SCALE = 2;

  private final double width;
  private final double height;
  private final List<Mark> marks;

  Figure(double width, double height, List<Mark> marks) {
    this.width = Math.ceil(width);
    this.height = Math.ceil(height);
    this.marks = List.copyOf(marks);
  }

  /** Figures side by side, with their tops level. */
  public static Figure row(List<Figure> figures) {
    List<Mark> marks = new ArrayList<>();
    double x = 0;
    double height = 0;
    for (Figure figure : figures) {
      marks.add(new Mark.Moved(x, 0, figure.marks));
      x += figure.width;
      height = Math.max(height, figure.height);
    }
    return new Figure(x, height, marks);
  }

  /** Figures one below another, centred. */
  public static Figure column(List<Figure> figures) {
    double width = 0;
    for (Figure figure : figures) {
      width = Math.max(width, figure.width);
    }
    List<Mark> marks = new ArrayList<>();
    double y = 0;
    for (Figure figure : figures) {
      marks.add(new Mark.Moved(Math.floor((width - figure.width) / 2), y, figure.marks));
      y += figure.height;
    }
    return new Figure(width, y, marks);
  }

  /** A line of text, to set above others. */
  static Figure caption(String text, double size) {
    double width = Mark.Text.width(text, size) + 16;
    return new Figure(
        width,
        2 * size,
        List.of(new Mark.Text(text, width / 2, size + 2, size, Mark.Anchor.MIDDLE)));
  }

  /** Two rows of as many figures, each centred in its column. */
  static Figure table(List<Figure> upper, List<Figure> lower) {
    double height = row(upper).height;
    List<Figure> columns = new ArrayList<>();
    for (int n = 0; n < upper.size(); n++) {
      columns.add(column(List.of(upper.get(n).taller(height - upper.get(n).height), lower.get(n))));
    }
    return row(columns);
  }

  /** This figure with so many points of white below it, or cut short by as many if negative. */
  public Figure taller(double points) {
    return new Figure(width, height + points, marks);
  }

  /** The width in points. */
  public double width() {
    return width;
  }

  /** The height in points. */
  public double height() {
    return height;
  }

  List<Mark> marks() {
    return marks;
  }

  /** The figure in RGB pixels, {@link #SCALE} to a point. */
  public BufferedImage image() {
    return image(SCALE);
  }

  /** The figure in RGB pixels, so many to a point. */
  public BufferedImage image(double scale) {
    return Painter.paint(this, scale);
  }

  /** The bytes of a PNG file of {@link #image()}. */
  public byte[] png() {
    return png(image());
  }

  /** The bytes of a PNG file. */
  public static byte[] png(BufferedImage image) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ImageOutputStream stream = new MemoryCacheImageOutputStream(bytes)) {
      ImageIO.write(image, "png", stream);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  /** The text of an SVG file, in which lines are curves and text is text. */
  public String svg() {
    return Svg.write(this);
  }

  /** The bytes of a PNG or SVG file, as the name's ending says; the scale is for PNG. */
  public byte[] file(String name, double scale) {
    String lower = name.toLowerCase(Locale.ROOT);
    if (lower.endsWith(".svg")) {
      return svg().getBytes(StandardCharsets.UTF_8);
    } else if (lower.endsWith(".png")) {
      return png(image(scale));
    }
    throw new InputException("A picture cannot be saved as " + name + ". End it in .png or .svg.");
  }
}
