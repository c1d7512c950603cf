package org.quasipotential.imagej.host;

import ij.gui.MultiLineLabel;
import java.awt.Button;
import java.awt.Checkbox;
import java.awt.Choice;
import java.awt.Component;
import java.awt.Container;
import java.awt.Dialog;
import java.awt.EventQueue;
import java.awt.FileDialog;
import java.awt.Frame;
import java.awt.GraphicsEnvironment;
import java.awt.KeyboardFocusManager;
import java.awt.Label;
import java.awt.TextComponent;
import java.awt.Window;
import java.awt.event.ActionEvent;
import java.awt.event.KeyEvent;
import java.lang.reflect.Field;
import java.util.Arrays;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.swing.AbstractButton;
import javax.swing.JCheckBox;
import javax.swing.JComboBox;
import javax.swing.JLabel;
import javax.swing.JProgressBar;
import javax.swing.JRootPane;
import javax.swing.JTable;
import javax.swing.text.JTextComponent;

/** Finds, reads and works the controls of open windows, AWT's and Swing's alike. */
final class Controls {
  private Controls() {}

  /** Asks until the answer is not null. */
  static <T> T await(String what, Callable<T> question) throws Exception {
    long start = System.nanoTime();
    while (TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - start) < HostMain.PATIENCE_SECONDS) {
      T answer = question.call();
      if (answer != null) {
        return answer;
      }
      Thread.sleep(15);
    }
    throw new TimeoutException("Waited in vain for " + what);
  }

  /** Fails if the event thread is blocked, which is a frozen window. */
  static <T> T onEventThread(Callable<T> work) throws Exception {
    FutureTask<T> task = new FutureTask<>(work);
    EventQueue.invokeLater(task);
    return task.get(HostMain.PATIENCE_SECONDS, TimeUnit.SECONDS);
  }

  static void set(String window, String name, String value) throws Exception {
    Component control = find(window, name, each -> name.equals(each.getName()));
    onEventThread(
        () -> {
          if (control instanceof Choice choice) {
            choice.select(value);
          } else if (control instanceof Checkbox box) {
            box.setState(Boolean.parseBoolean(value));
          } else if (control instanceof JCheckBox box) {
            box.setSelected(Boolean.parseBoolean(value));
          } else if (control instanceof JComboBox<?> box) {
            box.setSelectedItem(value);
          } else if (control instanceof JTable table) {
            String[] entry = value.split("=", 2);
            for (int r = 0; r < table.getRowCount(); r++) {
              if (table.getValueAt(r, 0).equals(entry[0])) {
                table.setValueAt(entry[1], r, 1);
              }
            }
          } else if (control instanceof JTextComponent field) {
            field.setText(value);
          } else {
            ((TextComponent) control).setText(value);
          }
          return control;
        });
  }

  static String read(String window, String name) throws Exception {
    Component control = find(window, name, each -> name.equals(each.getName()));
    return onEventThread(() -> text(control));
  }

  static void click(String window, String label) throws Exception {
    Component control =
        find(
            window,
            label,
            each ->
                (each instanceof Button || each instanceof AbstractButton)
                    && each.isEnabled()
                    && text(each).strip().equals(label));
    // Not awaited, because the button may open a modal window.
    EventQueue.invokeLater(
        () -> {
          if (control instanceof AbstractButton button) {
            button.doClick(0);
          } else {
            control.dispatchEvent(new ActionEvent(control, ActionEvent.ACTION_PERFORMED, label));
          }
        });
    onEventThread(() -> control);
  }

  static void chooseFile(String folder, String name) throws Exception {
    Window open =
        await(
            "a file dialog",
            () -> showing().filter(FileDialog.class::isInstance).findAny().orElse(null));
    onEventThread(
        () -> {
          open.setVisible(false);
          ((FileDialog) open).setDirectory(folder);
          ((FileDialog) open).setFile(name);
          return open;
        });
  }

  static void escape(String window) throws Exception {
    Component target =
        find(
            window,
            "its keys",
            each -> each instanceof JRootPane || each.getKeyListeners().length > 0);
    KeyEvent key = new KeyEvent(target, KeyEvent.KEY_PRESSED, 0, 0, KeyEvent.VK_ESCAPE, '\033');
    onEventThread(
        () -> {
          KeyboardFocusManager.getCurrentKeyboardFocusManager().redispatchEvent(target, key);
          return key;
        });
  }

  static String awaitText(String window, String part) throws Exception {
    return allText(find(window, part, each -> each instanceof Window && has(each, part)));
  }

  private static boolean has(Component window, String part) {
    return allText(window).contains(part);
  }

  static String describeWindows() {
    return showing()
        .map(window -> "\n[" + title(window) + "] " + allText(window))
        .collect(Collectors.joining());
  }

  private static Component find(String window, String what, Predicate<Component> wanted)
      throws Exception {
    Callable<Component> look =
        () ->
            showing()
                .filter(each -> title(each).equals(window))
                .flatMap(Controls::parts)
                .filter(wanted)
                .findFirst()
                .orElse(null);
    return await(what + " in " + window, () -> onEventThread(look));
  }

  static Stream<Window> showing() {
    return GraphicsEnvironment.isHeadless()
        ? Stream.empty()
        : Arrays.stream(Window.getWindows())
            .filter(window -> window.isShowing() && isReady(window));
  }

  /** AWT never wakes a thread whose modal dialog was closed before it had begun to wait. */
  private static boolean isReady(Window window) {
    return !(window instanceof Dialog dialog && dialog.isModal())
        || Thread.getAllStackTraces().values().stream()
            .anyMatch(
                stack ->
                    Arrays.toString(stack)
                        .matches(".*(Object.wait|pumpEvents).*WaitDispatchSupport.*"));
  }

  private static String title(Window window) {
    return window instanceof Dialog dialog
        ? dialog.getTitle()
        : window instanceof Frame frame ? frame.getTitle() : "";
  }

  private static Stream<Component> parts(Component whole) {
    Component[] children = whole instanceof Container box ? box.getComponents() : new Component[0];
    return Stream.concat(Stream.of(whole), Arrays.stream(children).flatMap(Controls::parts));
  }

  static String allText(Component window) {
    return parts(window)
        .filter(Component::isShowing)
        .map(Controls::text)
        .collect(Collectors.joining(" "))
        .replaceAll("\\s+", " ");
  }

  private static String text(Component control) {
    if (control instanceof JTextComponent field) {
      return field.getText();
    } else if (control instanceof TextComponent field) {
      return field.getText();
    } else if (control instanceof JComboBox<?> box) {
      return String.valueOf(box.getSelectedItem());
    } else if (control instanceof Choice choice) {
      return choice.getSelectedItem();
    } else if (control instanceof AbstractButton button) {
      return button.getText();
    } else if (control instanceof Button button) {
      return button.getLabel();
    } else if (control instanceof JLabel label) {
      return label.getText();
    } else if (control instanceof Label label) {
      return label.getText();
    } else if (control instanceof JTable table) {
      return IntStream.range(0, table.getRowCount())
          .mapToObj(r -> table.getValueAt(r, 0) + "=" + table.getValueAt(r, 1))
          .collect(Collectors.joining(", "));
    } else if (control instanceof JProgressBar bar) {
      return bar.getString();
    }
    return control instanceof MultiLineLabel label ? lines(label) : "";
  }

  /** ImageJ's label of several lines has no getter. */
  private static String lines(MultiLineLabel label) {
    try {
      Field lines = MultiLineLabel.class.getDeclaredField("lines");
      lines.setAccessible(true);
      return String.join(" ", (String[]) lines.get(label));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("ImageJ's MultiLineLabel has changed.", e);
    }
  }
}
