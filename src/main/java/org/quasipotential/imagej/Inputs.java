package org.quasipotential.imagej;

import ij.ImagePlus;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.quasipotential.Options;
import org.quasipotential.support.InputException;
import org.scijava.app.StatusService;
import org.scijava.command.CommandInfo;
import org.scijava.module.ModuleItem;
import org.scijava.plugin.Plugin;
import org.scijava.util.ClassUtils;

/**
 * The inputs of one command, read and written as text. An ImagePlus is no key: it receives the
 * active image. Blank text leaves a field's initial value.
 */
final class Inputs {
  /** The style of a key that may be repeated; its values are joined by semicolons. */
  static final String LIST = "list";

  /** The style of an input that the dialog keeps out of the way. */
  static final String RARE = "rare";

  private final BaseCommand command;
  private final Plugin plugin;
  private final List<Input> items = new ArrayList<>();

  Inputs(BaseCommand command) {
    this.command = command;
    Class<? extends BaseCommand> type = command.getClass();
    plugin = Objects.requireNonNull(type.getAnnotation(Plugin.class));
    Map<String, ModuleItem<?>> fields = new LinkedHashMap<>();
    for (ModuleItem<?> item : new CommandInfo(type, plugin).inputs()) {
      if (item.getType() != ImagePlus.class && item.getType() != StatusService.class) {
        fields.put(Input.key(item), item);
      }
    }
    fields.forEach(
        (key, item) -> {
          if (!(command instanceof ModelCommand && Options.keys().contains(key))) {
            items.add(Input.of(item));
          }
        });
    if (command instanceof ModelCommand onModel) {
      items.addAll(
          ModelEditor.KEYS.size(),
          onModel.kind().options().stream()
              .map(option -> Input.of(Objects.requireNonNull(fields.get(option.key())), option))
              .toList());
    }
  }

  /** The inputs of a new command, at their defaults. */
  static Inputs of(Class<? extends BaseCommand> type) {
    try {
      return new Inputs(type.getConstructor().newInstance());
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(type + " needs a public constructor.", e);
    }
  }

  BaseCommand command() {
    return command;
  }

  /** The command's name in the menu. */
  String title() {
    return plugin.name();
  }

  String description() {
    return plugin.description();
  }

  /** The inputs that are macro keys. */
  List<Input> items() {
    return List.copyOf(items);
  }

  /** Hands the active image to a command that works on one. */
  void setImage(@Nullable ImagePlus image) {
    if (command instanceof ResultCommand onResult) {
      if (image == null) {
        throw new InputException("No image is open. " + title() + " works on the active image.");
      }
      onResult.setActive(image);
    }
  }

  /** The present value of each key. */
  Map<String, String> values() {
    Map<String, String> values = new LinkedHashMap<>();
    for (Input item : items) {
      Object value = ClassUtils.getValue(item.field(), command);
      String text = Objects.toString(value, "");
      values.put(item.key(), value instanceof Double ? text.replaceFirst("\\.0$", "") : text);
    }
    return values;
  }

  /** Sets inputs, refusing an unknown or repeated key and a value of the wrong kind. */
  void set(Iterable<Map.Entry<String, String>> entries) {
    Map<String, String> given = new LinkedHashMap<>();
    for (Map.Entry<String, String> entry : entries) {
      String key = entry.getKey();
      if (!item(key).isList() && given.containsKey(key)) {
        throw new InputException("The option " + key + " is given twice. Give it once.");
      }
      given.merge(key, entry.getValue(), (first, second) -> first + ";" + second);
    }
    given.forEach(
        (key, text) -> {
          if (!text.isBlank()) {
            ClassUtils.setValue(item(key).field(), command, item(key).read(text));
          }
        });
  }

  private Input item(String key) {
    for (Input item : items) {
      if (item.key().equals(key)) {
        return item;
      }
    }
    String known = String.join(", ", values().keySet());
    throw new InputException(
        title()
            + " has no option \""
            + key
            + "\". Put a value that has spaces in [brackets].\nIts options are: "
            + (known.isEmpty() ? "none" : known));
  }
}
