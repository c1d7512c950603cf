package org.quasipotential.imagej;

import ij.gui.GenericDialog;
import java.awt.BorderLayout;
import java.awt.Button;
import java.awt.Checkbox;
import java.awt.Choice;
import java.awt.Color;
import java.awt.Component;
import java.awt.FileDialog;
import java.awt.GridBagConstraints;
import java.awt.GridBagLayout;
import java.awt.Label;
import java.awt.Panel;
import java.awt.TextField;
import java.io.File;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** ImageJ's ordinary dialog, with one row for each input. Each control is named by its key. */
final class GenericForm implements Form {
  /** The colour of a message that says what to put right. */
  static final Color PROBLEM = new Color(0xb00020);

  private static final Color EXAMPLE = new Color(0x606060);
  private static final int COLUMNS = 24;
  private static final int LINE = 72;

  private final Inputs inputs;
  private final Map<String, String> values;

  GenericForm(Inputs inputs) {
    this.inputs = inputs;
    values = inputs.values();
  }

  @Override
  public Optional<Map<String, String>> ask(String problem) {
    GenericDialog dialog = new GenericDialog(inputs.title());
    dialog.addMessage(Windows.wrapped(inputs.description(), LINE));
    List<Component> controls = new ArrayList<>();
    Set<String> unused = inputs.command().unused();
    Map<String, String> examples = inputs.command().examples();
    for (Input item : inputs.items()) {
      if (unused.contains(item.key())) {
        continue;
      }
      Component control = add(dialog, item, values.getOrDefault(item.key(), ""));
      control.setName(item.key());
      controls.add(control);
      if (examples.containsKey(item.key())) {
        Label example = new Label(examples.get(item.key()));
        example.setForeground(EXAMPLE);
        addBeside(dialog, control, example);
      }
    }
    if (!problem.isEmpty()) {
      dialog.addMessage(Windows.wrapped(problem, LINE), null, PROBLEM);
    }
    dialog.addHelp(Help.page(inputs, ""));
    dialog.showDialog();
    if (dialog.wasCanceled()) {
      return Optional.empty();
    }
    controls.forEach(control -> values.put(control.getName(), text(control)));
    return Optional.of(new LinkedHashMap<>(values));
  }

  private static Component add(GenericDialog dialog, Input item, String value) {
    List<String> choices = item.choices();
    if (item.isFlag()) {
      dialog.addCheckbox(item.label(), Boolean.parseBoolean(value));
      return (Component) dialog.getCheckboxes().lastElement();
    }
    if (!choices.isEmpty()) {
      dialog.addChoice(item.label(), choices.toArray(String[]::new), value);
      return (Component) dialog.getChoices().lastElement();
    }
    dialog.addStringField(item.label(), value, COLUMNS);
    TextField field = (TextField) dialog.getStringFields().lastElement();
    if (item.isFile()) {
      // ImageJ's own Browse button can choose only a file that exists.
      Button button = new Button("Browse...");
      button.addActionListener(event -> browse(dialog, field));
      addBeside(dialog, field, button);
    }
    return field;
  }

  /** The dialog's own way to add to a row puts things beyond its edge after a text field. */
  private static void addBeside(GenericDialog dialog, Component control, Component extra) {
    GridBagConstraints place = ((GridBagLayout) dialog.getLayout()).getConstraints(control);
    Panel cell = new Panel(new BorderLayout(4, 0));
    cell.add(control);
    cell.add(extra, BorderLayout.EAST);
    dialog.add(cell, place);
  }

  private static void browse(GenericDialog dialog, TextField field) {
    FileDialog chooser = new FileDialog(dialog, "Save as", FileDialog.SAVE);
    chooser.setVisible(true);
    if (chooser.getFile() != null) {
      field.setText(new File(chooser.getDirectory(), chooser.getFile()).getPath());
    }
  }

  private static String text(Component control) {
    if (control instanceof Checkbox box) {
      return Boolean.toString(box.getState());
    }
    return control instanceof Choice choice
        ? choice.getSelectedItem()
        : ((TextField) control).getText();
  }
}
