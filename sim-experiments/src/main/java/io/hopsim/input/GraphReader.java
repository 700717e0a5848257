package io.hopsim.input;

import io.hopsim.core.InputException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jgrapht.nio.EventDrivenImporter;
import org.jgrapht.nio.dot.DOTEventDrivenImporter;
import org.jgrapht.nio.gml.GmlEventDrivenImporter;
import org.jgrapht.nio.graphml.GraphMLEventDrivenImporter;
import org.xml.sax.SAXParseException;

/** Reads GraphML, GML and DOT, which it tells apart by how they open. */
final class GraphReader {
  private static final Pattern COMMENT = Pattern.compile("(?m)^\\s*+(#|//).*$|/\\*[^*]*+\\*/");
  private static final Pattern DOT =
      Pattern.compile("(?i)\\A\\s*+(strict\\s++)?(di)?graph\\b[^{\\[\\n]*+\\s*+\\{");
  private static final Pattern GML = Pattern.compile("(?m)^\\s*+graph\\s*+\\[");
  private static final Pattern GML_COORDINATE = Pattern.compile("\\b([xyz])\\s+(\\S+)");

  private final String name;
  private final Map<String, Map<String, String>> nodes = new LinkedHashMap<>();
  private final List<Map<String, String>> edges = new ArrayList<>();

  private GraphReader(String name) {
    this.name = name;
  }

  /** Returns the graph, or nothing if the text is in none of these formats. */
  static Optional<NetworkFile> read(String name, String text) {
    String opening =
        COMMENT.matcher(text.substring(0, Math.min(text.length(), 20_000))).replaceAll("");
    GraphReader reader = new GraphReader(name);
    Matcher dot = DOT.matcher(opening);
    if (opening.stripLeading().startsWith("<") && opening.contains("graphml")) {
      if (text.contains("<!DOCTYPE")) {
        throw new InputException(
            name + ": a DOCTYPE could pull in other files, so it is not read; remove it");
      }
      GraphMLEventDrivenImporter importer = new GraphMLEventDrivenImporter();
      importer.setSchemaValidation(false);
      reader.collect(
          importer, text.stripLeading(), edge -> List.of(edge.getFirst(), edge.getSecond()));
      return Optional.of(
          reader.network(
              Pattern.compile("edgedefault\\s*=\\s*.directed").matcher(text).find(), false));
    } else if (dot.find()) {
      reader.collect(
          new DOTEventDrivenImporter(), text, edge -> List.of(edge.getFirst(), edge.getSecond()));
      return Optional.of(reader.network(dot.group(2) != null, false));
    } else if (GML.matcher(opening).find()) {
      reader.collect(
          new GmlEventDrivenImporter(), text, edge -> List.of(edge.getFirst(), edge.getSecond()));
      return Optional.of(
          reader.network(
              Pattern.compile("(?m)(^|\\[)\\s*directed\\s+1").matcher(text).find(), true));
    }
    return Optional.empty();
  }

  private <V, E> void collect(
      EventDrivenImporter<V, E> importer, String text, Function<E, List<V>> ends) {
    Map<E, Map<String, String>> attributes = new HashMap<>();
    importer.addVertexConsumer(this::node);
    importer.addVertexAttributeConsumer(
        (key, value) -> node(key.getFirst()).put(key.getSecond(), value.getValue()));
    importer.addEdgeConsumer(
        edge -> {
          List<V> pair = ends.apply(edge);
          pair.forEach(this::node);
          Map<String, String> cells = new LinkedHashMap<>();
          cells.put("from", String.valueOf(pair.get(0)));
          cells.put("to", String.valueOf(pair.get(1)));
          attributes.put(edge, cells);
          edges.add(cells);
        });
    importer.addEdgeAttributeConsumer(
        (key, value) ->
            attributes
                .getOrDefault(key.getFirst(), new HashMap<>())
                .putIfAbsent(key.getSecond(), value.getValue()));
    try {
      importer.importInput(new StringReader(text));
    } catch (RuntimeException | StackOverflowError e) {
      Throwable cause = e;
      while (cause.getCause() != null) {
        cause = cause.getCause();
      }
      String line = cause instanceof SAXParseException parse ? ":" + parse.getLineNumber() : "";
      throw new InputException(
          name
              + line
              + ": not a well-formed graph file ("
              + String.valueOf(cause.getMessage()).lines().findFirst().orElse("")
              + "); mend it or export it again");
    }
    if (nodes.isEmpty()) {
      throw new InputException(name + ": the graph has no nodes; add some");
    }
  }

  private Map<String, String> node(Object id) {
    return nodes.computeIfAbsent(String.valueOf(id), key -> new LinkedHashMap<>());
  }

  /** GML ids are mere numbers, so there the labels name the nodes, if they tell them all apart. */
  private NetworkFile network(boolean directed, boolean preferLabels) {
    boolean labelled =
        preferLabels
            && nodes.values().stream()
                    .map(cells -> cells.get("label"))
                    .filter(Objects::nonNull)
                    .distinct()
                    .count()
                == nodes.size();
    UnaryOperator<String> naming =
        id -> TextFile.trim(labelled ? node(id).getOrDefault("label", id) : id);
    List<Row> nodeRows = new ArrayList<>();
    nodes.forEach(
        (id, attributes) -> {
          Map<String, String> cells = standardise(Schema.NODES, attributes);
          cells.put("id", naming.apply(id));
          String[] position = attributes.getOrDefault("pos", "").replace("!", "").split(",", -1);
          for (int axis = 0; axis < Math.min(3, position.length) && position.length > 1; axis++) {
            cells.putIfAbsent("xyz".substring(axis, axis + 1), position[axis].strip());
          }
          GML_COORDINATE
              .matcher(attributes.getOrDefault("graphics", ""))
              .results()
              .forEach(match -> cells.putIfAbsent(match.group(1), match.group(2)));
          nodeRows.add(new Row(name + ": node " + id, cells, Decimals.POINT));
        });
    List<Row> linkRows = new ArrayList<>();
    for (Map<String, String> edge : edges) {
      Map<String, String> cells = standardise(Schema.LINKS, edge);
      Schema.LINKS.keys().forEach(end -> cells.put(end, naming.apply(edge.getOrDefault(end, ""))));
      linkRows.add(
          new Row(
              name + ": edge " + cells.get("from") + " to " + cells.get("to"),
              cells,
              Decimals.POINT));
    }
    return new NetworkFile(nodeRows, linkRows, Optional.of(directed));
  }

  private static Map<String, String> standardise(Schema schema, Map<String, String> attributes) {
    Map<String, String> cells = new HashMap<>();
    Iterator<String> columns = schema.interpret(List.copyOf(attributes.keySet())).iterator();
    attributes
        .values()
        .forEach(value -> cells.put(columns.next(), TextFile.trim(String.valueOf(value))));
    cells.remove("");
    return cells;
  }
}
