package org.quasipotential.model.sbml;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An XML element.
 *
 * @param name without its prefix
 * @param attributes by name; one in a namespace as {@code prefix:name}
 * @param text the characters directly inside it, with a space in the place of each child
 * @param start the offset of its opening bracket in the source
 */
record Element(
    String name, Map<String, String> attributes, List<Element> children, String text, int start) {

  @Nullable String attribute(String key) {
    return attributes.get(key);
  }

  /** The attribute, or "" if it is not given. */
  String word(String key) {
    return attributes.getOrDefault(key, "");
  }

  String id() {
    return word("id");
  }

  boolean is(String other) {
    return name.equals(other);
  }

  /** An attribute of XML Schema's type boolean. */
  boolean flag(String key, boolean absent) {
    String value = attributes.get(key);
    return value == null ? absent : value.equals("true") || value.equals("1");
  }

  @Nullable Element child(String named) {
    for (Element child : children) {
      if (child.is(named)) {
        return child;
      }
    }
    return null;
  }

  /** The members of a list such as {@code listOfSpecies}; none if there is no such list. */
  List<Element> members(String list) {
    List<Element> members = new ArrayList<>();
    for (Element child : children) {
      if (child.is(list)) {
        members.addAll(child.children);
      }
    }
    return members;
  }

  /** The formula in this element's {@code math}, which Level 3 lets a file leave out. */
  @Nullable Element formula() {
    Element math = child("math");
    return math == null || math.children.isEmpty() ? null : math.children.get(0);
  }
}
