package org.quasipotential.figure;

import java.awt.Color;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.List;
import org.quasipotential.figure.Mark.Anchor;
import org.quasipotential.figure.Mark.Line;
import org.quasipotential.figure.Mark.Text;

/** The scale of U's colours. It ends in a point if the field goes higher. */
final class ColorBar {
  private static final double WIDTH = 12;

  private ColorBar() {}

  /** A bar that is level with a frame's area when it is set beside the frame. */
  static Figure beside(Rectangle2D area, Levels levels, Colors colors) {
    Rectangle2D bar = new Rectangle2D.Double(2, area.getY(), WIDTH, area.getHeight());
    boolean pointed = levels.complete() > 1.001 * colors.end();
    if (pointed) {
      bar.setRect(bar.getX(), bar.getY() + 9, WIDTH, bar.getHeight() - 9);
    }
    Path2D outline = new Path2D.Double();
    outline.moveTo(bar.getMinX(), bar.getMaxY());
    outline.lineTo(bar.getMinX(), bar.getMinY());
    outline.lineTo(bar.getCenterX(), area.getMinY());
    outline.lineTo(bar.getMaxX(), bar.getMinY());
    outline.lineTo(bar.getMaxX(), bar.getMaxY());
    outline.closePath();
    List<Mark> marks = new ArrayList<>();
    marks.add(new Mark.Fill(outline, new Color(colors.map().rgb(1))));
    marks.add(new Mark.Raster(ramp(colors.map()), bar, bar));
    marks.add(new Line(outline, Palette.INK, 0.7));
    int parts = (int) Math.max(2, colors.fraction(colors.top()) * bar.getHeight() / 26);
    List<Axis.Tick> ticks =
        colors.rounds(parts).stream().map(u -> new Axis.Tick(u, Axis.label(u, 12))).toList();
    for (Axis.Tick tick : ticks) {
      double y = bar.getMaxY() - colors.fraction(tick.value()) * bar.getHeight();
      marks.add(Line.between(bar.getMaxX(), y, bar.getMaxX() + 3, y, Palette.INK, 0.7));
      marks.add(new Text(tick.label(), bar.getMaxX() + 6, y, Text.SMALL, Anchor.START));
    }
    marks.add(
        new Text(levels.symbol(), bar.getCenterX(), area.getY() - 13, Text.LARGE, Anchor.MIDDLE));
    return new Figure(bar.getMaxX() + 14 + Axis.widest(ticks), area.getMaxY() + 8, marks);
  }

  private static BufferedImage ramp(ColorMap map) {
    BufferedImage ramp = new BufferedImage(1, 256, BufferedImage.TYPE_INT_RGB);
    for (int n = 0; n < 256; n++) {
      ramp.setRGB(0, 255 - n, map.rgb((n + 0.5) / 256));
    }
    return ramp;
  }
}
