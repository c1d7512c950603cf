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
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicInteger;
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
import org.quasipotential.Option;
import org.quasipotential.Run;
import org.quasipotential.model.Model;
import org.quasipotential.support.Progress;

/**
 * The dialog of the commands that start from a model. It checks the model as it is typed, and stays
 * open during the run, which is on the command's own thread, until that has succeeded.
 */
final class ModelForm implements Form, Progress {
  private static final int PAUSE_MILLIS = 400;

  private final Inputs inputs;
  private final JDialog dialog;
  private final ModelEditor editor;
  private final OptionRows rows;
  private final ValueTable table;
  private final JButton ok = Widgets.button("OK", this::submit);
  private final JButton cancel = Widgets.button("Cancel", this::cancel);
  private final JCheckBox more = Widgets.plain(new JCheckBox("More options"));
  private final JProgressBar bar = Widgets.plain(new JProgressBar(0, 1000));
  private final Timer pause = new Timer(PAUSE_MILLIS, event -> check());
  private final BlockingQueue<Optional<Map<String, String>>> answers = new LinkedBlockingQueue<>();
  private final AtomicInteger trials = new AtomicInteger();
  private volatile boolean stopped;

  private ModelForm(Inputs inputs) {
    this.inputs = inputs;
    // Owned by ImageJ's window, it would open behind every image that is in front of that.
    dialog = new JDialog((Dialog) null, inputs.title());
    rows = new OptionRows(inputs);
    table = new ValueTable(rows);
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

  /** Shows the attractors and barriers while the field is computed. */
  @Override
  public void announce(String lines) {
    EventQueue.invokeLater(() -> editor.announce(lines));
  }

  @Override
  public boolean cancelled() {
    return stopped;
  }

  @Override
  public void close() {
    pause.stop();
    trials.incrementAndGet();
    CompletableFuture.runAsync(dialog::dispose, EventQueue::invokeLater).join();
  }

  private ModelForm display() {
    Map<String, String> last = ModelMemory.recall(inputs);
    editor.restore(last.getOrDefault("model", ""), last.getOrDefault("equations", ""));
    last.forEach(rows::set);
    check();
    pause.setRepeats(false);
    Run.CHECK.options().forEach(option -> rows.onChange(option.key(), pause::restart));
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
    more.setSelected(rows.usesRare());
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
    content.add(editor.component(table.component()));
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
    table.clear();
    Stream.of("set", "init", "domain", "mesh", "freeze", "probe", "noise", "axes", "ignore-events")
        .forEach(key -> rows.set(key, ""));
    check();
  }

  /** Reads the model off the event thread, and shows the outcome unless it is outdated by then. */
  private void check() {
    pause.stop();
    int number = trials.incrementAndGet();
    Map<String, String> values = values();
    Runnable work =
        () -> {
          Trial trial = Trial.of(values);
          EventQueue.invokeLater(
              () -> {
                if (number == trials.get()) {
                  show(trial);
                }
              });
        };
    new Thread(work, "Reading a model").start();
  }

  private void show(Trial trial) {
    Model own = trial.own();
    if (own != null) {
      table.list(own, Objects.requireNonNullElse(trial.changed(), own));
      rows.offerAxes(own.quantities());
      ((ModelCommand) inputs.command()).hints(own).forEach(rows::hint);
    }
    editor.show(trial);
    if (trial.failed()
        && trial.message().contains(Option.IGNORE_EVENTS.key())
        && !more.isSelected()) {
      more.doClick(0); // The remedy is among the folded options.
    }
  }

  /** The inputs in the command's order. */
  private Map<String, String> values() {
    Map<String, String> values = new LinkedHashMap<>(inputs.values());
    values.putAll(editor.values());
    values.putAll(rows.values());
    return values;
  }

  /** Starts the run, which reads the model itself, so that no check overwrites what it says. */
  private void submit() {
    table.commit();
    pause.stop();
    trials.incrementAndGet();
    stopped = false;
    setRunning(true);
    Map<String, String> values = values();
    ModelMemory.store(inputs, values);
    answers.add(Optional.of(values));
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
