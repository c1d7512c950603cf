package org.quasipotential.imagej;

import ij.gui.GUI;
import java.awt.BorderLayout;
import java.awt.Dialog;
import java.awt.EventQueue;
import java.awt.Rectangle;
import java.awt.event.KeyEvent;
import java.awt.event.WindowAdapter;
import java.awt.event.WindowEvent;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.swing.BorderFactory;
import javax.swing.JButton;
import javax.swing.JCheckBox;
import javax.swing.JComponent;
import javax.swing.JDialog;
import javax.swing.JPanel;
import javax.swing.JProgressBar;
import javax.swing.KeyStroke;
import javax.swing.Timer;
import javax.swing.WindowConstants;
import org.quasipotential.Options;
import org.quasipotential.model.Model;
import org.quasipotential.support.InputException;
import org.quasipotential.support.Progress;

/**
 * The dialog of the commands that start from a model. It reads the equations as they are typed, and
 * stays open during the run, which is on the command's own thread, until that has succeeded.
 */
final class ModelForm implements Form, Progress {
  private static final int PAUSE_MILLIS = 400;

  private final Inputs inputs;
  private final JDialog dialog;
  private final ModelEditor editor;
  private final OptionRows rows;
  private final JButton ok = Widgets.button("OK", this::submit);
  private final JButton cancel = Widgets.button("Cancel", this::cancel);
  private final JProgressBar bar = Widgets.plain(new JProgressBar(0, 1000));
  private final Timer pause = new Timer(PAUSE_MILLIS, event -> check());
  private final BlockingQueue<Optional<Map<String, String>>> answers = new LinkedBlockingQueue<>();
  private ModelFill fill = ModelFill.NONE;
  private volatile boolean stopped;

  private ModelForm(Inputs inputs) {
    this.inputs = inputs;
    // Owned by ImageJ's window, it would open behind every image that is in front of that.
    dialog = new JDialog((Dialog) null, inputs.title());
    rows = new OptionRows(inputs);
    editor = new ModelEditor(dialog, pause::restart, this::startAfresh);
  }

  /** Shows the dialog, as it was last left. Not for the event thread. */
  static ModelForm open(Inputs inputs) {
    return CompletableFuture.supplyAsync(
            () -> new ModelForm(inputs).display(), EventQueue::invokeLater)
        .join();
  }

  @Override
  public Optional<Map<String, String>> ask(String problem) {
    EventQueue.invokeLater(
        () -> {
          setRunning(false);
          if (!problem.isEmpty()) {
            editor.problems().fault(problem);
          }
        });
    try {
      return answers.take();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return Optional.empty();
    }
  }

  @Override
  public Progress progress() {
    return this;
  }

  @Override
  public void report(String stage, double fraction) {
    EventQueue.invokeLater(
        () -> {
          bar.setString(stage);
          bar.setValue((int) (fraction * bar.getMaximum()));
        });
  }

  @Override
  public boolean cancelled() {
    return stopped;
  }

  @Override
  public void close() {
    pause.stop();
    CompletableFuture.runAsync(dialog::dispose, EventQueue::invokeLater).join();
  }

  private ModelForm display() {
    Map<String, String> last = ModelMemory.recall(inputs);
    editor.restore(last.getOrDefault("model", ""), last.getOrDefault("equations", ""));
    fill = ModelFill.NONE;
    last.forEach(rows::set);
    check();
    pause.setRepeats(false);
    rows.onChange("freeze", pause::restart);
    dialog.setContentPane(content());
    dialog.getRootPane().setDefaultButton(ok);
    dialog
        .getRootPane()
        .registerKeyboardAction(
            event -> cancel(),
            KeyStroke.getKeyStroke(KeyEvent.VK_ESCAPE, 0),
            JComponent.WHEN_IN_FOCUSED_WINDOW);
    dialog.setDefaultCloseOperation(WindowConstants.DO_NOTHING_ON_CLOSE);
    dialog.addWindowListener(
        new WindowAdapter() {
          @Override
          public void windowClosing(WindowEvent event) {
            stopped = true;
            leave();
          }
        });
    setRunning(false);
    dialog.pack();
    GUI.centerOnImageJScreen(dialog);
    dialog.setVisible(true);
    return this;
  }

  private JPanel content() {
    JCheckBox more = Widgets.plain(new JCheckBox("More options", rows.usesRare()));
    rows.unfold(more.isSelected());
    more.addActionListener(event -> unfold(more.isSelected()));
    bar.setStringPainted(true);
    JPanel buttons = new JPanel(new BorderLayout(10, 0));
    buttons.add(more, BorderLayout.WEST);
    buttons.add(bar);
    buttons.add(Widgets.row(Widgets.button("Help", this::help), cancel, ok), BorderLayout.EAST);
    JPanel below = new JPanel(new BorderLayout(0, 10));
    below.add(rows.component());
    below.add(buttons, BorderLayout.SOUTH);
    JPanel content = new JPanel(new BorderLayout(0, 6));
    content.setBorder(BorderFactory.createEmptyBorder(10, 10, 10, 10));
    content.add(editor.component());
    content.add(below, BorderLayout.SOUTH);
    return content;
  }

  /** Changes the window's height by that of the rows, as far as the screen has room. */
  private void unfold(boolean open) {
    int before = rows.component().getPreferredSize().height;
    rows.unfold(open);
    int height = dialog.getHeight() + rows.component().getPreferredSize().height - before;
    Rectangle screen = GUI.getMaxWindowBounds(dialog);
    height = Math.min(height, screen.height);
    int top = Math.min(dialog.getY(), screen.y + screen.height - height);
    dialog.setBounds(dialog.getX(), top, dialog.getWidth(), height);
  }

  private void help() {
    HelpWindow.show(dialog, Help.page(inputs, Help.MODEL_SYNTAX));
  }

  /** Another model takes over none of the values that were meant for the last. */
  private void startAfresh() {
    fill = ModelFill.NONE;
    Stream.of("set", "init", "domain", "mesh", "freeze", "probe").forEach(key -> rows.set(key, ""));
    check();
  }

  /** Reads the model, and fills the fields from it or shows what is wrong with it. */
  private boolean check() {
    pause.stop();
    try {
      Map<String, String> source = editor.values();
      Model model =
          GivenModel.of(source.getOrDefault("model", ""), source.getOrDefault("equations", ""))
              .read(Options.defaults().with("freeze", rows.get("freeze")));
      ModelFill next = ModelFill.of(model);
      ModelFill.KEYS.forEach(key -> rows.set(key, next.refill(key, rows.get(key), fill)));
      fill = next;
      ((ModelCommand) inputs.command()).hints(model).forEach(rows::hint);
      editor.problems().note(describe(model));
      return true;
    } catch (InputException e) {
      editor.problems().fault(String.valueOf(e.getMessage()));
      return false;
    }
  }

  private static String describe(Model model) {
    int sources = model.noiseColumns();
    return "Read: variables "
        + String.join(", ", model.variables())
        + "; "
        + (model.hasConstantNoise() ? "constant" : "state-dependent")
        + " noise from "
        + sources
        + (sources == 1 ? " Wiener process." : " Wiener processes.")
        + model.warnings().stream()
            .map(warning -> "\nWarning: " + warning)
            .collect(Collectors.joining());
  }

  /** The inputs in the command's order, without what the model itself says. */
  private Map<String, String> values() {
    Map<String, String> values = new LinkedHashMap<>(inputs.values());
    values.putAll(editor.values());
    values.putAll(rows.values());
    ModelFill.KEYS.forEach(key -> values.replace(key, fill.overrides(key, rows.get(key))));
    return values;
  }

  private void submit() {
    if (check()) {
      stopped = false;
      setRunning(true);
      Map<String, String> values = values();
      ModelMemory.store(inputs, values);
      answers.add(Optional.of(values));
    }
  }

  /** Ends the run if there is one, and otherwise the dialog. */
  private void cancel() {
    if (ok.isEnabled()) {
      leave();
    } else {
      stopped = true;
    }
  }

  private void leave() {
    ModelMemory.store(inputs, values());
    answers.add(Optional.empty());
  }

  private void setRunning(boolean running) {
    if (running) {
      cancel.requestFocusInWindow();
    }
    ok.setEnabled(!running);
    cancel.setText(running ? "Stop" : "Cancel");
    bar.setValue(0);
    bar.setString("Starting");
    bar.setVisible(running);
  }
}
