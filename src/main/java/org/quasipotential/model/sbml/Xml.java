package org.quasipotential.model.sbml;

import java.io.StringReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.quasipotential.expression.Source;
import org.quasipotential.support.InputException;

/**
 * Reads XML into {@link Element}s with the JDK's parser. A document type is refused before the
 * parser sees it, so no entity is ever declared and no other file is opened. Elements of a foreign
 * namespace are named {@code prefix:name}, and commentary is left out.
 */
final class Xml {
  /** Elements inside one another. */
  static final int DEPTH = 1000;

  /** Elements, apart from commentary. */
  static final int ELEMENTS = 1_000_000;

  private static final String MATHML = "http://www.w3.org/1998/Math/MathML";
  private static final Set<String> COMMENTARY = Set.of("notes", "annotation", "annotation-xml");

  /** With no entities to declare, these would only count the escaped characters in notes. */
  private static final List<String> LIFTED_LIMITS =
      List.of("maxElementDepth", "totalEntitySizeLimit", "maxGeneralEntitySizeLimit");

  private final Source source;
  private final XMLStreamReader reader;
  private final String home;
  private int tag;
  private int elements;

  private Xml(Source source, int root) throws XMLStreamException {
    this.source = source;
    tag = root;
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    for (String limit : LIFTED_LIMITS) {
      factory.setProperty("http://www.oracle.com/xml/jaxp/properties/" + limit, "0");
    }
    // XML allows nothing before its declaration, but pasted text often begins with a blank line.
    reader = factory.createXMLStreamReader(new StringReader(source.text().stripLeading()));
    reader.nextTag();
    home = String.valueOf(reader.getNamespaceURI());
  }

  /** The root element. */
  static Element read(Source source) {
    int root = nextTag(source.text(), 0);
    if (source.text().startsWith("<!", root)) {
      throw source.error(
          root,
          "A document type (DTD) is never read, nor are its entities, and SBML needs none."
              + " Remove this declaration.");
    }
    try {
      Xml xml = new Xml(source, root);
      Element element = xml.element(1, true);
      while (xml.reader.hasNext()) {
        xml.reader.next();
      }
      return element;
    } catch (XMLStreamException e) {
      throw malformed(source, e);
    }
  }

  /**
   * The offset of the next start tag or declaration, or the text's length. The parser's own offsets
   * drift from one buffer to the next.
   */
  static int nextTag(String text, int from) {
    int at = text.indexOf('<', from);
    while (at >= 0) {
      String end;
      if (text.startsWith("</", at)) {
        end = ">";
      } else if (text.startsWith("<!--", at)) {
        end = "-->";
      } else if (text.startsWith("<![CDATA[", at)) {
        end = "]]>";
      } else if (text.startsWith("<?", at)) {
        end = "?>";
      } else {
        return at;
      }
      int closed = text.indexOf(end, at + (end.equals("-->") ? 4 : 2));
      at = closed < 0 ? -1 : text.indexOf('<', closed);
    }
    return text.length();
  }

  /** Reads from the start tag at which the parser stands to its end tag. */
  private Element element(int depth, boolean kept) throws XMLStreamException {
    int start = tag;
    if (depth > DEPTH || (kept && ++elements > ELEMENTS)) {
      String excess =
          depth > DEPTH
              ? "Elements are nested deeper than the limit of " + DEPTH
              : "The file has more than the limit of " + ELEMENTS + " elements";
      throw source.error(start, excess + ". Check that it is the right file.");
    }
    String name = kept ? name() : "";
    Map<String, String> attributes = kept ? attributes() : Map.of();
    List<Element> children = new ArrayList<>(0);
    StringBuilder text = new StringBuilder(0);
    for (int event = reader.next();
        event != XMLStreamConstants.END_ELEMENT;
        event = reader.next()) {
      if (event == XMLStreamConstants.START_ELEMENT) {
        tag = nextTag(source.text(), tag + 1);
        boolean wanted = kept && !COMMENTARY.contains(reader.getLocalName());
        Element child = element(depth + 1, wanted);
        if (wanted) {
          children.add(child);
          text.append(' ');
        }
      } else if (kept && event == XMLStreamConstants.CHARACTERS && !reader.isWhiteSpace()) {
        text.append(reader.getText());
      }
    }
    return new Element(name, attributes, children, text.toString().strip(), start);
  }

  private String name() {
    String namespace = String.valueOf(reader.getNamespaceURI());
    if (namespace.equals(home) || namespace.equals(MATHML)) {
      return reader.getLocalName();
    }
    return reader.getPrefix() + ":" + reader.getLocalName();
  }

  private Map<String, String> attributes() {
    int count = reader.getAttributeCount();
    Map<String, String> attributes = count == 0 ? Map.of() : new HashMap<>();
    for (int a = 0; a < count; a++) {
      String namespace = reader.getAttributeNamespace(a);
      boolean own = namespace == null || namespace.isEmpty() || namespace.equals(home);
      String key = reader.getAttributeLocalName(a);
      attributes.put(
          own ? key : reader.getAttributePrefix(a) + ":" + key,
          reader.getAttributeValue(a).strip());
    }
    return attributes;
  }

  private static InputException malformed(Source source, XMLStreamException e) {
    String text = source.text();
    int offset = text.length() - text.stripLeading().length();
    if (e.getLocation() != null) {
      for (int line = e.getLocation().getLineNumber(); line > 1 && offset < text.length(); line--) {
        offset = source.nextLine(source.lineEnd(offset));
      }
      offset += Math.max(0, e.getLocation().getColumnNumber() - 1);
    }
    String message = String.valueOf(e.getMessage());
    String cause = message.substring(message.lastIndexOf('\n') + 1).replace("Message: ", "");
    return source.error(
        Math.min(offset, text.length()),
        "This is not well-formed XML: "
            + cause.strip()
            + " If the file was cut short, download it again.");
  }
}
