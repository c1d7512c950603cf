package org.quasipotential.imagej;

import java.awt.BorderLayout;
import java.awt.Color;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.GridBagConstraints;
import java.awt.GridBagLayout;
import java.awt.Insets;
import java.awt.ItemSelectable;
import java.awt.RenderingHints;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import javax.swing.JCheckBox;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import javax.swing.JFileChooser;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JTextField;

/** The fields under the equations: one for each input, named by its key, the rare ones folded. */
final class OptionRows {
  /** A list's entry for a blank value. */
  private static final String UNSET = "the model's";

  private static final String HINT = "hint";

  private final JPanel panel = new JPanel(new GridBagLayout());
  private final Map<String, JComponent> controls = new LinkedHashMap<>();
  private final Map<String, String> rareDefaults = new LinkedHashMap<>();
  private final List<JComponent> folded = new ArrayList<>();

  OptionRows(Inputs inputs) {
    Map<String, String> defaults = inputs.values();
    for (boolean rare : new boolean[] {false, true}) {
      for (Input item : inputs.items()) {
        if (item.isRare() == rare && !ModelEditor.KEYS.contains(item.key())) {
          add(item, defaults.getOrDefault(item.key(), ""), rare);
          if (rare) {
            rareDefaults.put(item.key(), defaults.getOrDefault(item.key(), ""));
          }
        }
      }
    }
  }

  JComponent component() {
    return panel;
  }

  Map<String, String> values() {
    Map<String, String> values = new LinkedHashMap<>();
    controls.keySet().forEach(key -> values.put(key, get(key)));
    return values;
  }

  String get(String key) {
    JComponent control = controls.get(key);
    if (control == null) {
      return "";
    } else if (control instanceof AxisLists lists) {
      return lists.text();
    } else if (control instanceof JCheckBox box) {
      return Boolean.toString(box.isSelected());
    }
    return control instanceof JComboBox<?> list
        ? String.valueOf(list.getSelectedItem()).replace(UNSET, "")
        : ((JTextField) control).getText();
  }

  /** Sets a field, if there is one for the key. */
  void set(String key, String text) {
    JComponent control = controls.get(key);
    if (control instanceof JCheckBox box) {
      box.setSelected(Boolean.parseBoolean(text));
    } else if (control instanceof AxisLists lists) {
      lists.setText(text);
    } else if (control instanceof JComboBox<?> list) {
      list.setSelectedItem(text.isEmpty() ? UNSET : text);
    } else if (control instanceof JTextField field && !field.getText().equals(text)) {
      field.setText(text);
      field.setCaretPosition(0);
    }
  }

  /** Sets the grey text that an empty field shows. */
  void hint(String key, String text) {
    if (controls.get(key) instanceof JTextField field) {
      field.putClientProperty(HINT, text);
      field.repaint();
    }
  }

  /** Sets the names that the lists of axes offer. */
  void offerAxes(List<String> names) {
    if (controls.get("axes") instanceof AxisLists lists) {
      lists.offer(names);
    }
  }

  /** Runs an action whenever a field changes, if there is one for the key. */
  void onChange(String key, Runnable action) {
    JComponent control = controls.get(key);
    if (control instanceof JTextField field) {
      Widgets.onChange(field, action);
    } else if (control instanceof ItemSelectable choice) {
      choice.addItemListener(event -> action.run());
    }
  }

  /** Whether a rare option is in use, and so must not be hidden. */
  boolean usesRare() {
    return rareDefaults.entrySet().stream().anyMatch(e -> !get(e.getKey()).equals(e.getValue()));
  }

  void unfold(boolean open) {
    folded.forEach(part -> part.setVisible(open));
  }

  private void add(Input item, String usual, boolean rare) {
    JComponent control = Widgets.plain(control(item, usual));
    control.setName(item.key());
    control.setToolTipText(item.description());
    JLabel label = Widgets.label(item.isFlag() ? "" : item.label());
    label.setLabelFor(control);
    JComponent cell = item.isFile() ? withBrowse((JTextField) control) : control;
    GridBagConstraints place = new GridBagConstraints();
    place.gridy = controls.size();
    place.anchor = GridBagConstraints.WEST;
    place.insets = new Insets(2, 0, 2, 10);
    panel.add(label, place);
    place.insets = new Insets(2, 0, 2, 0);
    place.weightx = 1;
    place.fill =
        control instanceof JComboBox ? GridBagConstraints.NONE : GridBagConstraints.HORIZONTAL;
    panel.add(cell, place);
    controls.put(item.key(), control);
    if (rare) {
      folded.addAll(List.of(label, cell));
    }
  }

  private static JComponent control(Input item, String usual) {
    if (item.isFlag()) {
      return new JCheckBox(item.label());
    } else if (item.key().equals("axes")) {
      return new AxisLists();
    }
    List<String> choices = new ArrayList<>(item.choices());
    if (!choices.isEmpty() && usual.isEmpty()) {
      choices.add(0, UNSET);
    }
    return choices.isEmpty() ? new HintedField() : new JComboBox<>(choices.toArray(String[]::new));
  }

  private JComponent withBrowse(JTextField field) {
    JPanel cell = new JPanel(new BorderLayout(4, 0));
    cell.add(field);
    cell.add(Widgets.button("Browse...", () -> browse(field)), BorderLayout.EAST);
    return cell;
  }

  private void browse(JTextField field) {
    JFileChooser chooser = new JFileChooser(field.getText());
    chooser.setFileSelectionMode(JFileChooser.DIRECTORIES_ONLY);
    if (chooser.showDialog(panel, "Choose") == JFileChooser.APPROVE_OPTION) {
      field.setText(chooser.getSelectedFile().getPath());
    }
  }

  private static final class HintedField extends JTextField {
    private static final long serialVersionUID = 1;

    HintedField() {
      super(30);
    }

    @Override
    protected void paintComponent(Graphics graphics) {
      super.paintComponent(graphics);
      if (getText().isEmpty() && getClientProperty(HINT) instanceof String hint) {
        Graphics2D pen = (Graphics2D) graphics.create();
        pen.setRenderingHint(
            RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
        pen.setColor(Color.GRAY);
        pen.drawString(hint, getInsets().left, getBaseline(getWidth(), getHeight()));
        pen.dispose();
      }
    }
  }
}
