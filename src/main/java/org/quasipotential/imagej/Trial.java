package org.quasipotential.imagej;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.quasipotential.Option;
import org.quasipotential.Options;
import org.quasipotential.Run;
import org.quasipotential.model.Model;
import org.quasipotential.support.InputException;

/**
 * What {@code check} makes of a dialog's values.
 *
 * @param own the model before its values and box are changed; null if it cannot be read
 * @param changed the model that would be run; null if there is a fault
 * @param reading what {@code check} prints
 * @param message a line on the model and its warnings, or else the fault
 */
record Trial(@Nullable Model own, @Nullable Model changed, String reading, String message) {
  boolean failed() {
    return changed == null;
  }

  static Trial of(Map<String, String> values) {
    Model own = null;
    try {
      GivenModel given =
          GivenModel.of(values.getOrDefault("model", ""), values.getOrDefault("equations", ""));
      Options options = Options.defaults().with("axes", values.getOrDefault("axes", ""));
      for (Option option : Run.CHECK.options()) {
        options = options.with(option.key(), values.getOrDefault(option.key(), ""));
      }
      own = given.read(options);
      Model model = options.apply(own);
      StringBuilder message = new StringBuilder("Read: ");
      message.append(count(model.variables().size(), "variable")).append(" and ");
      message.append(count(model.parameters().size(), "parameter")).append('.');
      model.warnings().forEach(warning -> message.append("\nWarning: ").append(warning));
      return new Trial(own, model, model.describe(), message.toString());
    } catch (InputException e) {
      return new Trial(own, null, "", String.valueOf(e.getMessage()));
    }
  }

  private static String count(int number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }
}
