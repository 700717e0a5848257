package io.hopsim.scenario;

import io.hopsim.input.Decimals;
import io.hopsim.input.NetworkFile;
import io.hopsim.input.Row;
import io.hopsim.topology.Layouts;
import io.hopsim.topology.Link;
import io.hopsim.topology.Position;
import io.hopsim.topology.Topology;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.DoublePredicate;
import java.util.stream.Stream;

/**
 * The nodes and links that a scenario names, before any radio is laid over them.
 *
 * @param rows each node's row in its table, which is empty if it has none
 * @param hasLinks whether links are given, rather than left to the channel
 */
record Site(Topology layout, List<Row> rows, boolean hasLinks) {
  private static final double EARTH_RADIUS = 6_371_000;
  private static final NetworkFile NOTHING =
      new NetworkFile(List.of(), List.of(), Optional.empty());

  static Site of(Settings settings) {
    if (settings.has(Keys.LINKS) && settings.has(Keys.RANGE)) {
      throw settings.problem(
          Keys.RANGE, "network.links gives the links as well; keep one of the two");
    }
    if (settings.has(Keys.GENERATOR) && (settings.has(Keys.NODES) || settings.has(Keys.LINKS))) {
      throw settings.problem(Keys.GENERATOR, "files give the network as well; keep one of the two");
    }
    Site site = settings.has(Keys.GENERATOR) ? generated(settings) : listed(settings);
    if (!settings.has(Keys.RANGE) || settings.find(Keys.GENERATOR).equals(Optional.of("random"))) {
      return site;
    }
    return settings.blaming(
        Keys.RANGE,
        () ->
            new Site(
                site.layout.withLinks(
                    Layouts.withinRange(
                        site.layout.requirePositions("a range"), settings.get(Keys.RANGE))),
                site.rows,
                true));
  }

  /** Returns a column's value for each node, and reports all bad cells at once. */
  List<OptionalDouble> column(String name, DoublePredicate valid, String expected) {
    List<OptionalDouble> values = new ArrayList<>();
    Row.forEach(rows, row -> values.add(row.number(name, valid, expected)));
    return values;
  }

  private static Site generated(Settings settings) {
    int size = settings.get(Keys.SIZE);
    long seed = settings.get(Keys.NETWORK_SEED);
    Topology layout =
        settings.blaming(
            Keys.GENERATOR,
            () ->
                switch (settings.get(Keys.GENERATOR)) {
                  case "grid" -> Layouts.grid(size);
                  case "line" -> Layouts.line(size);
                  case "tree" -> Layouts.tree(size, seed);
                  default ->
                      Layouts.random(
                          size,
                          seed,
                          settings.find(Keys.RANGE).stream().mapToDouble(range -> range).findAny());
                });
    // On a channel that works out its own links, the generator only places the nodes.
    return new Site(
        layout,
        Collections.nCopies(size, new Row("network.generator", Map.of(), Decimals.POINT)),
        !settings.is(Keys.CHANNEL, "log-distance") || settings.has(Keys.RANGE));
  }

  private static Site listed(Settings settings) {
    NetworkFile nodeFile = settings.path(Keys.NODES).map(NetworkFile::readNodes).orElse(NOTHING);
    OptionalInt channel =
        settings.find(Keys.TRACE_CHANNEL).stream().mapToInt(number -> number).findAny();
    NetworkFile linkFile =
        settings
            .path(Keys.LINKS)
            .map(file -> NetworkFile.readLinks(file, channel))
            .orElse(nodeFile);
    List<Row> rows =
        !nodeFile.nodes().isEmpty()
            ? nodeFile.nodes()
            : !linkFile.nodes().isEmpty() ? linkFile.nodes() : nodesOf(linkFile.links());
    if (rows.isEmpty() || rows.size() > Limits.NODES) {
      throw settings.problem(
          Keys.NODES,
          rows.isEmpty()
              ? "there is no network; set network.nodes, network.links or network.generator"
              : "over the limit of " + Limits.NODES + " nodes; use a part of the network");
    }
    Map<String, Row> byId = new LinkedHashMap<>();
    List<Optional<Position>> positions = new ArrayList<>();
    double latitude =
        rows.stream().flatMapToDouble(row -> row.number("latitude").stream()).average().orElse(0);
    Row.forEach(
        rows,
        row -> {
          String id = row.text("id");
          Row earlier = byId.putIfAbsent(id, row);
          if (id.isEmpty()) {
            throw row.problem("the id is missing; give every node one");
          } else if (earlier != null) {
            throw row.problem(
                "node " + id + " is already at " + earlier.where() + "; give each node its own id");
          } else if (id.matches("(?i)total|sum") && row.equals(rows.get(rows.size() - 1))) {
            throw row.problem(
                "'" + id + "' looks like a row of sums; remove it, or rename the node");
          }
          positions.add(position(row, latitude));
        });
    Topology nodes = new Topology(List.copyOf(byId.keySet()), positions, List.of());
    boolean directed =
        settings.has(Keys.DIRECTED)
            ? settings.get(Keys.DIRECTED)
            : linkFile.directed().orElse(false);
    return new Site(
        nodes.withLinks(links(linkFile.links(), nodes, directed)),
        rows,
        settings.has(Keys.LINKS) || linkFile.directed().isPresent());
  }

  /** Shorter ids come first, so that numbers are in their natural order. */
  private static List<Row> nodesOf(List<Row> links) {
    Map<String, Row> nodes =
        new TreeMap<>(
            Comparator.comparingInt(String::length).thenComparing(Comparator.naturalOrder()));
    links.forEach(
        link ->
            Stream.of("from", "to")
                .map(link::text)
                .forEach(
                    id ->
                        nodes.putIfAbsent(
                            id, new Row(link.where(), Map.of("id", id), Decimals.POINT))));
    return List.copyOf(nodes.values());
  }

  /** Degrees become metres on a flat map around the network's mean latitude. */
  private static Optional<Position> position(Row row, double meanLatitude) {
    boolean flat = row.number("x").isPresent() || row.number("y").isPresent();
    OptionalDouble x = row.number(flat ? "x" : "longitude");
    OptionalDouble y = row.number(flat ? "y" : "latitude");
    if (x.isPresent() != y.isPresent()) {
      throw row.problem("only one coordinate is given; give both x and y, or neither");
    }
    double north = flat ? 1 : Math.toRadians(EARTH_RADIUS);
    double east = flat ? 1 : north * StrictMath.cos(Math.toRadians(meanLatitude));
    return x.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new Position(
                east * x.getAsDouble(), north * y.getAsDouble(), row.number("z").orElse(0)));
  }

  private static List<Link> links(List<Row> rows, Topology nodes, boolean directed) {
    Map<List<Integer>, Link> links = new LinkedHashMap<>();
    Row.forEach(
        rows,
        row -> {
          List<Integer> ends =
              Stream.of("from", "to")
                  .map(row::text)
                  .map(
                      id ->
                          nodes
                              .indexOf(id)
                              .orElseThrow(
                                  () ->
                                      row.problem(
                                          "node '"
                                              + id
                                              + "' is not in the node table; add it there or remove"
                                              + " the link")))
                  .toList();
          OptionalDouble delivery =
              row.number(
                  "delivery",
                  value -> value >= 0 && value <= 1,
                  "from 0 to 1, or a percentage with its % sign");
          // Every node has its own estimate, so a loop adds nothing.
          if (!ends.get(0).equals(ends.get(1))
              && !links
                  .computeIfAbsent(ends, key -> new Link(key.get(0), key.get(1), delivery))
                  .delivery()
                  .equals(delivery)) {
            throw row.problem("this link is already listed with another delivery; keep one");
          }
        });
    return Stream.concat(
            links.values().stream(),
            directed ? Stream.empty() : links.values().stream().map(Link::reversed))
        .toList();
  }
}
