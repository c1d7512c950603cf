package org.quasipotential.imagej;

import ij.io.OpenDialog;
import java.awt.BorderLayout;
import java.awt.Dialog;
import java.awt.FileDialog;
import java.io.File;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import javax.swing.BorderFactory;
import javax.swing.DefaultComboBoxModel;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.JTabbedPane;
import javax.swing.JTextArea;
import javax.swing.ListCellRenderer;
import org.quasipotential.io.AtomicFiles;
import org.quasipotential.io.WriteException;
import org.quasipotential.model.Samples;
import org.quasipotential.support.InputException;

/** The part of the dialog in which a model is chosen, typed, loaded and saved. */
final class ModelEditor {
  /** The list's entry for text that is no sample's or file's. */
  static final String TYPED = "Typed equations";

  /** The keys that it fills, which are the first of a command's. */
  static final Set<String> KEYS = Set.of("model", "equations");

  private static final String SBML =
      "# An SBML file is not edited here. Change its values in the table.";
  private static final String READING = "As read";
  private static final String FIRST_SAMPLE = "maier-stein";
  private static final String TEMPLATE =
      """
      # Equations or reactions. Help lists what can be written here.
      par a=1
      x' = a*x - x^3
      y' = -y
      init x=-1, y=0
      """;

  private final Dialog dialog;
  private final Runnable onChoice;
  private final DefaultComboBoxModel<String> sources = new DefaultComboBoxModel<>();
  private final JComboBox<String> list = new JComboBox<>(sources);
  private final JTextArea text = new JTextArea(15, 76);
  private final JTextArea reading = Widgets.monospaced(new JTextArea());
  private final JTabbedPane tabs = Widgets.plain(new JTabbedPane());
  private final JScrollPane scroll = new JScrollPane(Widgets.monospaced(text));
  private final ProblemView problems = new ProblemView(text);
  private String typed = TEMPLATE;
  private boolean adjusting;

  /**
   * Starts with nothing chosen.
   *
   * @param onEdit runs at each change of the text
   * @param onChoice runs when another model has been put in
   */
  ModelEditor(Dialog dialog, Runnable onEdit, Runnable onChoice) {
    this.dialog = dialog;
    this.onChoice = onChoice;
    sources.addElement(TYPED);
    sources.addAll(Samples.names());
    sources.addAll(GivenModel.driftImages());
    list.setName("model");
    list.setMaximumRowCount(24);
    list.setPrototypeDisplayValue(TYPED);
    ListCellRenderer<? super String> plain = list.getRenderer();
    // The end of a long path, which is what tells files apart, would be cut off.
    list.setRenderer(
        (owner, source, row, selected, focused) ->
            plain.getListCellRendererComponent(
                owner,
                row < 0 && source != null ? new File(source).getName() : source,
                row,
                selected,
                focused));
    list.addActionListener(event -> chosen());
    text.setName("equations");
    text.setBorder(BorderFactory.createEmptyBorder(4, 6, 4, 6));
    scroll.setRowHeaderView(Widgets.lineNumbers(text));
    reading.setName("reading");
    reading.setEditable(false);
    reading.setBorder(text.getBorder());
    tabs.add("Equations", scroll);
    tabs.add(READING, new JScrollPane(reading));
    Widgets.undoable(text);
    Widgets.onChange(
        text,
        () -> {
          if (!adjusting) {
            typed = text.getText();
            quietly(() -> list.setSelectedItem(TYPED));
            onEdit.run();
          }
        });
  }

  /** The editor, with something on its right. */
  JComponent component(JComponent beside) {
    JPanel top = new JPanel(new BorderLayout(8, 0));
    top.add(Widgets.label("Model"), BorderLayout.WEST);
    top.add(Widgets.plain(list));
    top.add(
        Widgets.row(Widgets.button("Load...", this::load), Widgets.button("Save...", this::save)),
        BorderLayout.EAST);

    JPanel panel = new JPanel(new BorderLayout(6, 6));
    panel.add(top, BorderLayout.NORTH);
    panel.add(tabs);
    panel.add(beside, BorderLayout.EAST);
    panel.add(problems.component(), BorderLayout.SOUTH);
    return panel;
  }

  ProblemView problems() {
    return problems;
  }

  /** Shows what a check found. */
  void show(Trial trial) {
    tabs.setTitleAt(1, READING);
    if (!reading.getText().equals(trial.reading())) {
      reading.setText(trial.reading());
      reading.setCaretPosition(0);
    }
    if (trial.failed()) {
      problems.fault(trial.message());
    } else {
      problems.note(trial.message());
    }
  }

  /** Shows what a run has found so far, until the next check. */
  void announce(String lines) {
    reading.setText(lines);
    reading.setCaretPosition(0);
    tabs.setTitleAt(1, "Found so far");
    tabs.setSelectedIndex(1);
  }

  /** Shows the model that {@link #values} once gave; a sample if there was none. */
  void restore(String model, String equations) {
    typed = equations.isBlank() ? TEMPLATE : equations;
    choose(!equations.isBlank() ? TYPED : model.isBlank() ? FIRST_SAMPLE : model);
  }

  /** The keys {@code model} and {@code equations}, of which one is empty. */
  Map<String, String> values() {
    boolean named = !source().equals(TYPED) && (!text.isEditable() || isUnchanged());
    return Map.of("model", named ? source() : "", "equations", named ? "" : text.getText());
  }

  /** A file may have changed since it was loaded, and the run must use the text on the screen. */
  private boolean isUnchanged() {
    try {
      return GivenModel.of(source(), "") instanceof GivenModel.Text now
          && now.text().equals(text.getText());
    } catch (InputException e) {
      return text.getText().isEmpty();
    }
  }

  private String source() {
    return String.valueOf(list.getSelectedItem());
  }

  private void choose(String source) {
    if (sources.getIndexOf(source) < 0) {
      sources.addElement(source);
    }
    list.setSelectedItem(source);
  }

  private void chosen() {
    if (adjusting) {
      return;
    }
    try {
      GivenModel model =
          source().equals(TYPED) ? new GivenModel.Text(typed, TYPED) : GivenModel.of(source(), "");
      boolean isSbml = model.text().stripLeading().startsWith("<");
      display(isSbml ? SBML : model.text(), model instanceof GivenModel.Text && !isSbml);
    } catch (InputException e) {
      display("", true); // The dialog's check then meets the same fault, and shows it.
    }
    onChoice.run();
  }

  private void display(String content, boolean editable) {
    quietly(() -> text.setText(content));
    text.setEditable(editable);
    text.setCaretPosition(0);
    tabs.setSelectedIndex(editable ? 0 : 1);
  }

  private void load() {
    pick("Load a model or a drift hyperstack", FileDialog.LOAD)
        .ifPresent(file -> choose(file.getPath()));
  }

  private void save() {
    if (!text.isEditable()) {
      problems.fault("Only equations that can be edited here can be saved.");
      return;
    }
    try {
      pick("Save the model", FileDialog.SAVE).ifPresent(this::saveAs);
    } catch (InputException | WriteException e) {
      problems.fault(String.valueOf(e.getMessage()));
    }
  }

  private void saveAs(File file) {
    AtomicFiles.write(file.toPath(), text.getText());
    if (sources.getIndexOf(file.getPath()) < 0) {
      sources.addElement(file.getPath());
    }
    quietly(() -> list.setSelectedItem(file.getPath()));
  }

  private Optional<File> pick(String title, int mode) {
    FileDialog chooser = new FileDialog(dialog, title, mode);
    chooser.setDirectory(OpenDialog.getDefaultDirectory());
    if (mode == FileDialog.SAVE) {
      chooser.setFile(source().endsWith(".ode") ? new File(source()).getName() : "model.ode");
    }
    chooser.setVisible(true);
    if (chooser.getFile() == null) {
      return Optional.empty();
    }
    OpenDialog.setDefaultDirectory(chooser.getDirectory());
    return Optional.of(new File(chooser.getDirectory(), chooser.getFile()));
  }

  private void quietly(Runnable change) {
    adjusting = true;
    try {
      change.run();
    } finally {
      adjusting = false;
    }
  }
}
