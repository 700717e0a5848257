package io.hopsim.input.internal.graph;

import io.hopsim.input.internal.InputFile;
import java.io.StringReader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.MissingResourceException;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** An element of XML, or a key of GML with its value or its list. */
record Element(
    String name,
    int line,
    Map<String, String> attributes,
    StringBuilder content,
    List<Element> children) {
  Element(String name, int line, Map<String, String> attributes) {
    this(name, line, attributes, new StringBuilder(0), new ArrayList<>(0));
  }

  String text() {
    return content.toString().strip();
  }

  String attribute(String key) {
    return attributes.getOrDefault(key, "");
  }

  List<Element> all(String child) {
    return children.stream().filter(each -> each.name.equals(child)).toList();
  }

  Optional<Element> first(String child) {
    return children.stream().filter(each -> each.name.equals(child)).findFirst();
  }

  /** Returns the elements of a name at any depth, in the order of the file. */
  Stream<Element> descendants(String wanted) {
    return children.stream()
        .flatMap(child -> child.name.equals(wanted) ? Stream.of(child) : child.descendants(wanted));
  }

  /** Returns the text of the first element of a name at any depth. */
  Optional<String> textOf(String wanted) {
    return descendants(wanted).map(Element::text).findFirst();
  }

  /** Parses XML, with no namespaces and no entities from elsewhere. */
  static Element ofXml(InputFile file) {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
    Deque<Element> open = new ArrayDeque<>(List.of(new Element("", 0, Map.of())));
    if (file.opening().contains("<!DOCTYPE") && file.opening().contains("<!ENTITY")) {
      throw file.problem(
          "a DOCTYPE with entities could pull in other files, so it is not read; remove it");
    }
    try {
      XMLStreamReader xml =
          factory.createXMLStreamReader(new StringReader(file.text().stripLeading()));
      while (xml.hasNext() && open.size() <= Tokens.MAX_DEPTH) {
        xml.next();
        if (xml.isStartElement()) {
          Map<String, String> attributes = new HashMap<>();
          IntStream.range(0, xml.getAttributeCount())
              .forEach(i -> attributes.put(xml.getAttributeLocalName(i), xml.getAttributeValue(i)));
          String name = xml.getLocalName();
          int line = xml.getLocation().getLineNumber();
          Element element =
              new Element(name.substring(name.indexOf(':') + 1), line, Map.copyOf(attributes));
          open.element().children.add(element);
          open.push(element);
        } else if (xml.isEndElement()) {
          open.pop();
        } else if (xml.isCharacters() && !xml.isWhiteSpace()) {
          open.element().content.append(xml.getText());
        }
      }
    } catch (XMLStreamException | MissingResourceException e) {
      int line =
          e instanceof XMLStreamException fault && fault.getLocation() != null
              ? fault.getLocation().getLineNumber()
              : 1;
      String reason = String.valueOf(e.getMessage()).replaceFirst("(?s).*Message: ", "");
      throw file.problem(line, "not well-formed XML (" + reason + "); mend it or export it again");
    }
    if (open.size() > 1) {
      throw file.problem(
          "elements nest more than " + Tokens.MAX_DEPTH + " deep; flatten the graph");
    }
    return open.element();
  }
}
