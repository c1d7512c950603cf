package org.quasipotential.model.sbml;

import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.quasipotential.expression.Names;
import org.quasipotential.expression.Source;
import org.quasipotential.model.Blueprint;
import org.quasipotential.support.InputException;

/** Reads the core of SBML Levels 1 to 3, and refuses by name what is not an autonomous network. */
public final class Sbml {
  /** The bytes of a file, also once it is expanded from an archive. */
  public static final int SIZE = 32_000_000;

  /** The bytes of a file in which its root element is sought. */
  static final int HEAD = 16_384;

  private static final Map<String, String> PACKAGE_REMEDIES =
      Map.of(
          "comp", "Flatten the model first, as libSBML, COPASI and Antimony can.",
          "qual", "A logical model has no rates: use a version of it with kinetic laws.",
          "distrib", "Replace each random draw by a number.");

  private Sbml() {}

  /** A file's first ASCII characters, which read the same in any encoding. */
  public static String beginning(byte[] bytes) {
    String head = new String(bytes, 0, Math.min(bytes.length, HEAD), StandardCharsets.US_ASCII);
    return head.replace("\0", "").replace("\ufffd", "");
  }

  /** Whether the text is markup, which no other kind of model file begins with. */
  public static boolean isMarkup(String text) {
    int first = 0;
    while (first < text.length() && Character.isWhitespace(text.charAt(first))) {
      first++;
    }
    return text.startsWith("<", first);
  }

  /** The model in a text for which {@link #isMarkup} holds. */
  public static Blueprint read(Source source) {
    if (source.text().length() > SIZE) {
      throw tooLarge(source.name());
    } else if (!matches(source.text())) {
      throw new InputException(
          source.name()
              + " is XML or a web page, but not SBML. Download the model's SBML file itself, or"
              + " convert the model to SBML.");
    }
    Element root = Xml.read(source);
    String level = root.word("level");
    Element model = root.child("model");
    if (!List.of("1", "2", "3").contains(level)) {
      throw source.error(root.start(), "The level must be 1, 2 or 3. Convert the file to one.");
    } else if (model == null) {
      throw source.error(root.start(), "The file holds no model. Check that it is the right one.");
    }
    refusePackages(source, root);
    model = level.equals("1") ? new LevelOne(source).upgrade(model) : model;
    refuseAlgebra(source, model);
    String units = Units.epsilon(model, level.equals("3"));
    return new Translation(source, model, level.equals("3"))
        .blueprint(units, events(source, model));
  }

  /** The refusal of a file past {@link #SIZE}. */
  public static InputException tooLarge(String name) {
    return new InputException(
        name
            + " is larger than the limit of "
            + SIZE / 1_000_000
            + " MB for SBML. Check that it is the right file.");
  }

  /** Whether the text's root element, or the document type that names it, is SBML's. */
  static boolean matches(String text) {
    int root = Xml.nextTag(text, 0);
    String tag = text.substring(root, Math.min(text.length(), root + 80));
    return isMarkup(text) && tag.matches("(?s)<(!DOCTYPE\\s+)?([\\w.-]+:)?sbml[\\s/>\\[].*");
  }

  /** Some tools declare a package as required and never use it. */
  private static void refusePackages(Source source, Element root) {
    List<String> required = new ArrayList<>();
    for (String key : root.attributes().keySet()) {
      if (key.endsWith(":required") && root.flag(key, false)) {
        required.add(key.substring(0, key.indexOf(':')));
      }
    }
    Deque<Element> open = new ArrayDeque<>(required.isEmpty() ? List.of() : root.children());
    while (!open.isEmpty()) {
      Element element = open.remove();
      for (String name : required) {
        if (uses(element, name + ":")) {
          throw source.error(
              element.start(),
              "The model requires the SBML package "
                  + Source.quote(name)
                  + ", and packages are not supported. "
                  + PACKAGE_REMEDIES.getOrDefault(name, "Export the model as core SBML."));
        }
      }
      open.addAll(element.children());
    }
  }

  private static boolean uses(Element element, String prefix) {
    return element.name().startsWith(prefix)
        || element.attributes().keySet().stream().anyMatch(key -> key.startsWith(prefix));
  }

  private static void refuseAlgebra(Source source, Element model) {
    for (Element rule : model.members("listOfRules")) {
      if (rule.is("algebraicRule") && rule.formula() != null) {
        throw source.error(
            rule.start(),
            "Algebraic rules are not supported. Solve this one for the quantity that it"
                + " determines, and write it as an assignment rule.");
      }
    }
    for (Element reaction : model.members("listOfReactions")) {
      if (reaction.flag("fast", false)) {
        throw source.error(
            reaction.start(),
            "Fast reactions are not supported. Remove fast=\"true\" from "
                + Source.quote(reaction.id())
                + " and give it large rate constants.");
      }
    }
  }

  /** The refusal of the events that change anything, or null if there are none. */
  private static @Nullable String events(Source source, Element model) {
    List<Element> events = model.members("listOfEvents");
    events.removeIf(event -> event.members("listOfEventAssignments").isEmpty());
    if (events.isEmpty()) {
      return null;
    }
    List<String> targets = new ArrayList<>();
    for (Element event : events) {
      for (Element assignment : event.members("listOfEventAssignments")) {
        targets.add(assignment.word("variable"));
      }
    }
    String message =
        "Events are not supported, and the model has "
            + (events.size() == 1 ? "one, which changes " : events.size() + ", which change ")
            + Names.list(targets.stream().distinct().toList())
            + ". Add --ignore-events to take it as it stands before any event; --set can then fix"
            + " a stimulus.";
    return source.error(events.get(0).start(), message).getMessage();
  }
}
