package org.quasipotential.imagej;

import java.io.File;
import java.lang.reflect.Field;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import org.quasipotential.Option;
import org.quasipotential.support.InputException;
import org.scijava.command.CommandModuleItem;
import org.scijava.module.ModuleItem;
import org.scijava.widget.WidgetStyle;

/**
 * One input of a command: a macro key, a row of the dialog and a field. The field is a String (with
 * or without choices), boolean, int, double or File; a box or File may be null for "not given".
 *
 * @param isList whether the key may be repeated; its values are joined by semicolons
 * @param isRare whether the dialog keeps it out of the way
 */
record Input(
    String label,
    String description,
    List<String> choices,
    boolean isList,
    boolean isRare,
    ModuleItem<?> item) {

  /** As the field's annotation describes it. */
  static Input of(ModuleItem<?> item) {
    List<?> choices = item.getChoices();
    return new Input(
        item.getLabel(),
        item.getDescription(),
        choices == null ? List.of() : choices.stream().map(String::valueOf).toList(),
        WidgetStyle.isStyle(item, Inputs.LIST),
        WidgetStyle.isStyle(item, Inputs.RARE),
        item);
  }

  /** As the library describes it. */
  static Input of(ModuleItem<?> item, Option option) {
    return new Input(
        option.label(),
        option.description(),
        option.choices(),
        option.separator().equals(";"),
        option.isRare(),
        item);
  }

  /** The key of a field: {@code ignore-events} for {@code ignoreEvents}. */
  static String key(ModuleItem<?> item) {
    return item.getName().replaceAll("(\\p{Lu})", "-$1").toLowerCase(Locale.ROOT);
  }

  String key() {
    return key(item);
  }

  boolean isFlag() {
    return item.getType() == boolean.class || item.getType() == Boolean.class;
  }

  boolean isFile() {
    return item.getType() == File.class;
  }

  Field field() {
    return ((CommandModuleItem<?>) item).getField();
  }

  /** The field's value for some text, or a refusal that says what it takes. */
  Object read(String text) {
    String word = text.strip();
    if (isFlag()) {
      return switch (word.toLowerCase(Locale.ROOT)) {
        case "true", "yes", "1" -> true;
        case "false", "no", "0" -> false;
        default -> throw refusal(word, "true or false");
      };
    }
    if (!choices.isEmpty()) {
      return choices.stream()
          .filter(word::equalsIgnoreCase)
          .findFirst()
          .orElseThrow(() -> refusal(word, "one of " + String.join(", ", choices)));
    }
    if (isFile()) {
      return new File(word);
    }
    return item.getType() == String.class ? text : number(word);
  }

  private Number number(String word) {
    boolean whole = item.getType() != double.class && item.getType() != Double.class;
    String wanted = whole ? "a whole number" : "a number such as 0.25";
    Number number;
    try {
      BigDecimal exact = new BigDecimal(word.replace('−', '-'));
      number = whole ? (Number) exact.intValueExact() : (Number) exact.doubleValue();
    } catch (NumberFormatException | ArithmeticException e) {
      throw refusal(word, wanted);
    }
    if (!Double.isFinite(number.doubleValue())) {
      throw refusal(word, wanted);
    }
    if (item.getMinimumValue() instanceof Number min && number.doubleValue() < min.doubleValue()) {
      throw refusal(word, "at least " + min);
    }
    if (item.getMaximumValue() instanceof Number max && number.doubleValue() > max.doubleValue()) {
      throw refusal(word, "at most " + max);
    }
    return number;
  }

  private InputException refusal(String text, String wanted) {
    return new InputException(
        "The option " + key() + " cannot be \"" + text + "\". Give " + wanted + ".");
  }
}
