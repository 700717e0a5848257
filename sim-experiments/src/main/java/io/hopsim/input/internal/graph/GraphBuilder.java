package io.hopsim.input.internal.graph;

import static java.util.Objects.requireNonNull;
import static java.util.function.Predicate.not;

import io.hopsim.input.internal.Cells;
import io.hopsim.input.internal.ColumnNames;
import io.hopsim.input.internal.DecimalMark;
import io.hopsim.input.internal.FileRow;
import io.hopsim.input.internal.InputFile;
import io.hopsim.input.internal.table.Column;
import io.hopsim.input.internal.table.Columns;
import io.hopsim.input.internal.table.Schema;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Collects nodes and edges as a parser meets them, and gives their attributes a meaning. */
public final class GraphBuilder {
  /** Attributes that only say how to draw, which nobody expects to be used. */
  private static final Pattern DRAWING =
      Pattern.compile(
          "(?i)id|key|name|.*label.*|graphics|.*color|font.*|shape|style|width|height|size|penwidth|arrow.*|dir|lp|xlp|tooltip|url|description|fixedsize|broadcast|relay|carries|[rgb]|_.*");

  private record Edge(String from, String to, boolean oneWay, Map<String, String> attributes) {}

  private final InputFile file;
  private final Map<String, Map<String, String>> nodes = new LinkedHashMap<>();
  private final List<Edge> edges = new ArrayList<>();
  private UnaryOperator<String> naming = id -> id;
  private boolean numbered;
  private boolean directed;
  private boolean silentOnLinks;

  public GraphBuilder(InputFile file, String format) {
    this.file = file;
    file.account().format(format);
  }

  public boolean has(String id) {
    return nodes.containsKey(id);
  }

  /** Returns a node's attributes, to be added to. The node is made if it is new. */
  public Map<String, String> node(String id) {
    return nodes.computeIfAbsent(id, key -> new LinkedHashMap<>(4));
  }

  /** Makes a node that the file must not declare twice. */
  public Map<String, String> declare(String id, long line) {
    if (has(id)) {
      throw file.problem(line, "node " + id + " is declared twice; give each node its own id");
    }
    return node(id);
  }

  /** Makes nodes 1 to {@code count}, for a file that has no ids. */
  public List<String> number(int count) {
    numbered = true;
    file.account().assumed("the nodes are numbered in order");
    List<String> ids = IntStream.rangeClosed(1, count).mapToObj(Integer::toString).toList();
    ids.forEach(this::node);
    return ids;
  }

  public void edge(String from, String to, boolean oneWay, Map<String, String> attributes) {
    node(from);
    node(to);
    directed |= oneWay;
    edges.add(new Edge(from, to, oneWay, attributes));
  }

  /** Names the nodes by their labels, if those tell them all apart. */
  public void preferLabels() {
    Stream<String> labels = nodes.values().stream().map(node -> node.getOrDefault("label", ""));
    if (labels.map(Cells::trim).filter(not(String::isEmpty)).distinct().count() == nodes.size()) {
      naming = id -> node(id).getOrDefault("label", id);
      file.account().used("label as id");
    }
  }

  /** Notes that the file is silent on links, which is not to say that there are none. */
  public GraphBuilder withoutLinks() {
    silentOnLinks = true;
    return this;
  }

  /** Builds a network whose attributes already have their standard names. */
  public ParsedNetwork build() {
    return build(ColumnNames.none(ColumnNames.NODES), ColumnNames.none(ColumnNames.LINKS));
  }

  public ParsedNetwork build(ColumnNames nodeNames, ColumnNames linkNames) {
    if (nodes.isEmpty()) {
      throw file.problem("the graph has no nodes; add some");
    }
    Columns nodeColumns = columns(Schema.NODES, nodeNames, nodes.values().stream());
    Columns linkColumns = columns(Schema.LINKS, linkNames, edges.stream().map(Edge::attributes));
    Map<String, String> names = new HashMap<>();
    List<FileRow> nodeRows = new ArrayList<>();
    nodes.forEach(
        (id, attributes) -> {
          Map<String, String> cells = cells(nodeColumns, attributes);
          names.put(id, cells.computeIfAbsent("id", none -> Cells.trim(naming.apply(id))));
          nodeRows.add(
              new FileRow(file.name() + ": node " + id, Map.copyOf(cells), DecimalMark.POINT));
        });
    List<FileRow> linkRows = new ArrayList<>();
    for (Edge edge : edges) {
      Map<String, String> cells = cells(linkColumns, edge.attributes());
      String from = requireNonNull(names.get(edge.from()));
      String to = requireNonNull(names.get(edge.to()));
      linkRows.add(link(from, to, cells));
      if (directed && !edge.oneWay()) {
        linkRows.add(link(to, from, cells));
      }
    }
    Optional<Boolean> oneWay = silentOnLinks ? Optional.empty() : Optional.of(directed);
    return new ParsedNetwork(nodeRows, linkRows, oneWay, numbered, file.account());
  }

  private FileRow link(String from, String to, Map<String, String> cells) {
    cells.putAll(Map.of("from", from, "to", to));
    return new FileRow(
        file.name() + ": edge " + from + " to " + to, Map.copyOf(cells), DecimalMark.POINT);
  }

  /** The graph itself says which nodes are meant, so only the scenario makes an attribute an id. */
  private Columns columns(Schema schema, ColumnNames names, Stream<Map<String, String>> items) {
    if (names.places() > 0) {
      throw file.problem(
          "a graph's attributes have no order; write " + names.key() + " as MEANING=ATTRIBUTE");
    }
    List<String> headings =
        items.flatMap(attributes -> attributes.keySet().stream()).distinct().toList();
    List<Column> list = new ArrayList<>();
    for (Column column : schema.interpret(headings, names)) {
      String heading = column.heading();
      boolean structural =
          schema.keys().contains(column.meaning()) && !names.meanings().containsKey(heading);
      boolean drawing = column.meaning().isEmpty() && DRAWING.matcher(heading).matches();
      list.add(structural || drawing ? new Column(heading, "-", "") : column);
    }
    new Columns(schema, list).explain(file, names);
    return new Columns(schema, list.stream().filter(Column::isUsed).toList());
  }

  private static Map<String, String> cells(Columns columns, Map<String, String> attributes) {
    Map<String, String> cells =
        columns.cells(
            columns.list().stream()
                .map(column -> Cells.trim(attributes.getOrDefault(column.heading(), "")))
                .toList(),
            DecimalMark.POINT);
    cells.values().removeIf(String::isEmpty);
    return cells;
  }
}
