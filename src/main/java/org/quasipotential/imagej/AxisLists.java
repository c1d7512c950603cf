package org.quasipotential.imagej;

import java.awt.GridLayout;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import javax.swing.DefaultComboBoxModel;
import javax.swing.JComboBox;
import javax.swing.JPanel;

/** The option {@code axes} as three lists, named {@code axis1} to {@code axis3}. */
@SuppressWarnings("serial") // A dialog is never serialised.
final class AxisLists extends JPanel {
  private static final String CHOSEN = "(chosen)";
  private static final String NONE = "(none)";

  private final List<JComboBox<String>> lists = new ArrayList<>();
  private List<String> offered = List.of();

  AxisLists() {
    super(new GridLayout(1, 3, 6, 0));
    for (int a = 0; a < 3; a++) {
      JComboBox<String> list = Widgets.plain(new JComboBox<>(new String[] {blank(a)}));
      list.setName("axis" + (a + 1));
      list.setMaximumRowCount(20);
      list.setPrototypeDisplayValue(CHOSEN);
      lists.add(list);
      add(list);
    }
  }

  /** Lists these quantities and their logarithms, and keeps what is selected. */
  void offer(List<String> names) {
    if (!names.equals(offered)) {
      offered = names;
      setText(text());
    }
  }

  String text() {
    return lists.stream()
        .filter(list -> list.getSelectedIndex() > 0)
        .map(list -> String.valueOf(list.getSelectedItem()))
        .collect(Collectors.joining(","));
  }

  void setText(String text) {
    String[] given = text.split(",", -1);
    for (int a = 0; a < 3; a++) {
      DefaultComboBoxModel<String> entries = new DefaultComboBoxModel<>(new String[] {blank(a)});
      entries.addAll(offered);
      entries.addAll(offered.stream().map(name -> "log10(" + name + ")").toList());
      String name = a < given.length && !given[a].isBlank() ? given[a].strip() : blank(a);
      if (entries.getIndexOf(name) < 0) {
        entries.addElement(name);
      }
      entries.setSelectedItem(name);
      lists.get(a).setModel(entries);
    }
  }

  private static String blank(int axis) {
    return axis == 0 ? CHOSEN : NONE;
  }
}
