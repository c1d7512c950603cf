package org.quasipotential.figure;

import java.awt.Color;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.quasipotential.figure.Mark.Text;

/** What the symbols of a figure mean, set in centred rows. */
final class Legend {
  /** Half the width that a sample may take. */
  static final double REACH = 10;

  private static final double ROW = 16;
  private static final double GAP = 14;

  private record Key(String label, int group) {}

  private final Map<Key, List<Mark>> entries = new LinkedHashMap<>();

  /** The sample of a line. */
  static List<Mark> line(Color color, double pen) {
    return List.of(Mark.Line.between(-REACH, 0, REACH, 0, color, pen));
  }

  /** Adds a sample drawn about the origin, unless the label is empty or is there already. */
  void add(String label, List<Mark> sample) {
    add(label, 0, sample);
  }

  /** The same for one of several groups, each of which may have its own sample for a label. */
  void add(String label, int group, List<Mark> sample) {
    if (!label.isEmpty()) {
      entries.putIfAbsent(new Key(label, group), sample);
    }
  }

  /** Adds the entries of another. */
  void addAll(Legend other) {
    other.entries.forEach(entries::putIfAbsent);
  }

  /** The figure with this legend below it. */
  Figure below(Figure figure) {
    List<Figure> rows = new ArrayList<>(List.of(figure));
    List<Mark> row = new ArrayList<>();
    double x = 0;
    for (Map.Entry<Key, List<Mark>> entry : entries.entrySet()) {
      double width = 2 * REACH + 4 + Text.width(entry.getKey().label(), Text.SMALL) + GAP;
      if (x > 0 && x + width > figure.width()) {
        rows.add(new Figure(x, ROW, row));
        row.clear();
        x = 0;
      }
      double left = x + GAP / 2;
      row.add(new Mark.Moved(left + REACH, ROW / 2, entry.getValue()));
      row.add(
          new Text(
              entry.getKey().label(),
              left + 2 * REACH + 4,
              ROW / 2,
              Text.SMALL,
              Mark.Anchor.START));
      x += width;
    }
    if (x > 0) {
      rows.add(new Figure(x, ROW + 6, row));
    }
    return Figure.column(rows);
  }
}
