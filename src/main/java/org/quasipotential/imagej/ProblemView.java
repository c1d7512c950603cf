package org.quasipotential.imagej;

import java.awt.Color;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.swing.BorderFactory;
import javax.swing.JComponent;
import javax.swing.JScrollPane;
import javax.swing.JTextArea;
import javax.swing.UIManager;
import javax.swing.text.BadLocationException;
import javax.swing.text.DefaultHighlighter;
import org.jspecify.annotations.Nullable;

/** The lines under the equations that say what was read, or what is wrong and where. */
final class ProblemView {
  private static final Pattern LINE = Pattern.compile("\\b[Ll]ine (\\d{1,9})\\b");
  private static final Color MARK = new Color(255, 0, 0, 48);
  private static final Color ON_DARK = new Color(0xff8a80);

  private final JTextArea equations;
  private final JTextArea message = new JTextArea(3, 20);
  private @Nullable Object mark;

  ProblemView(JTextArea equations) {
    this.equations = equations;
    message.setName("message");
    message.setEditable(false);
    message.setLineWrap(true);
    message.setWrapStyleWord(true);
    message.setBackground(UIManager.getColor("Panel.background"));
  }

  JComponent component() {
    // The caret under a syntax error needs letters of one width.
    JScrollPane scroll = new JScrollPane(Widgets.monospaced(message));
    scroll.setBorder(BorderFactory.createEmptyBorder());
    return scroll;
  }

  void note(String text) {
    display(text, UIManager.getColor("Label.foreground"));
  }

  /** Shows the text in red, and marks the line of the equations that it names. */
  void fault(String text) {
    display(text, message.getBackground().getGreen() < 128 ? ON_DARK : GenericForm.PROBLEM);
    Matcher named = LINE.matcher(text);
    if (named.find()) {
      int line = Integer.parseInt(named.group(1)) - 1;
      try {
        mark =
            equations
                .getHighlighter()
                .addHighlight(
                    equations.getLineStartOffset(line),
                    equations.getLineEndOffset(line),
                    new DefaultHighlighter.DefaultHighlightPainter(MARK));
      } catch (BadLocationException e) {
        mark = null; // The text was shortened during the run.
      }
    }
  }

  private void display(String text, Color color) {
    if (mark != null) {
      equations.getHighlighter().removeHighlight(mark);
      mark = null;
    }
    message.setForeground(color);
    message.setText(text);
    message.setCaretPosition(0);
  }
}
