package io.hopsim.scenario.internal.site;

import io.hopsim.input.Decimals;
import io.hopsim.input.Row;
import io.hopsim.input.internal.Account;
import io.hopsim.input.internal.Cells;
import io.hopsim.input.internal.ColumnNames;
import io.hopsim.input.internal.NodeIds;
import io.hopsim.input.internal.network.ParsedNetwork;
import io.hopsim.input.internal.network.Rows;
import io.hopsim.topology.Link;
import io.hopsim.topology.Topology;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * Joins a file of nodes and a file of links into one network. One file may be both.
 *
 * @param rows each node's row
 */
public record ListedNetwork(
    List<Row> rows, Topology nodes, ParsedNetwork linkFile, List<Row> linkRows) {
  /** Matches the nodes of two files. */
  public static ListedNetwork of(ParsedNetwork nodeFile, ParsedNetwork linkFile) {
    List<Row> links = linkFile.content().links();
    List<Row> linked =
        linkFile.content().nodes().isEmpty() ? nodesOf(links) : linkFile.content().nodes();
    List<Row> rows = nodeFile.content().nodes().isEmpty() ? linked : nodeFile.content().nodes();
    if (!nodeFile.account().equals(linkFile.account())) {
      if (!nodeFile.content().links().isEmpty()) {
        nodeFile.account().ignored("its links, in favour of network.links");
      }
      if (linked.stream().anyMatch(row -> row.cells().size() > 1)) {
        linkFile.account().dropped("what it says about its nodes", "network.nodes takes its place");
      }
      if (linkFile.numbered()) {
        links = inOrderOf(rows, linkFile);
      } else if (nodeFile.numbered()) {
        rows = namedAfter(linked, nodeFile);
      }
    }
    Map<String, Row> byId = index(rows);
    Map<String, String> spellings = new HashMap<>();
    byId.keySet()
        .forEach(
            id ->
                Optional.ofNullable(
                        spellings.putIfAbsent(
                            Cells.wholeId(id)
                                .toLowerCase(Locale.ROOT)
                                .replaceFirst("^0+(?=\\d+$)", ""),
                            id))
                    .ifPresent(
                        other ->
                            nodeFile
                                .account()
                                .guessed(
                                    "'" + other + "' and '" + id + "' are two nodes",
                                    "if they are one, spell them alike")));
    return new ListedNetwork(
        rows,
        new Topology(List.copyOf(byId.keySet()), Positions.of(rows, nodeFile.account()), List.of()),
        linkFile,
        links);
  }

  /**
   * Returns the network with the links that deliver anything.
   *
   * @param transmitDbm the power to which a gain is added
   * @param deliveryAt the delivery at a received power in dBm
   */
  public Topology linked(boolean directed, double transmitDbm, DoubleUnaryOperator deliveryAt) {
    NodeIds ids = new NodeIds(nodes);
    Map<Long, Link> links = new LinkedHashMap<>();
    Row.forEach(
        linkRows,
        row -> {
          int[] ends =
              Stream.of("from", "to")
                  .map(row::text)
                  .mapToInt(
                      id ->
                          ids.find(id)
                              .orElseThrow(
                                  () ->
                                      row.problem(
                                          "node '"
                                              + id
                                              + "' is not in the node table; add it there or remove"
                                              + " the link")))
                  .toArray();
          OptionalDouble delivery = delivery(row, transmitDbm, deliveryAt);
          if (ends[0] == ends[1]) {
            linkFile.account().ignored("links from a node to itself");
          } else if (!links
              .computeIfAbsent(
                  (long) ends[0] * nodes.size() + ends[1],
                  key -> new Link(ends[0], ends[1], delivery))
              .delivery()
              .equals(delivery)) {
            throw row.problem(
                "this link is already listed with another delivery; keep one, or add a column of"
                    + " times to have the mean taken");
          }
        });
    if (!directed) {
      List.copyOf(links.values())
          .forEach(
              link ->
                  links.putIfAbsent(
                      (long) link.to() * nodes.size() + link.from(), link.reversed()));
    }
    if (links.values().removeIf(link -> link.delivery().orElse(1) == 0)) {
      linkFile.account().ignored("links that deliver nothing");
    }
    List<String> unknown =
        links.values().stream()
            .filter(link -> link.delivery().isEmpty())
            .map(link -> nodes.id(link.from()) + " to " + nodes.id(link.to()))
            .toList();
    if (!unknown.isEmpty() && unknown.size() < links.size()) {
      linkFile
          .account()
          .warn(
              "the delivery is unknown from "
                  + Account.some(unknown)
                  + ", so radio.delivery stands in; fill it in, or write 0 for no link");
    }
    return nodes.withLinks(links.values());
  }

  private OptionalDouble delivery(Row row, double transmitDbm, DoubleUnaryOperator deliveryAt) {
    OptionalDouble measured =
        row.number(
            "delivery",
            value -> value >= 0 && value <= 1,
            "from 0 to 1, or a percentage with its % sign; "
                + ColumnNames.LINKS
                + " can give the column another meaning");
    if (measured.isPresent()) {
      return measured;
    } else if (row.number("adjacency").orElse(1) == 0) {
      return OptionalDouble.of(0);
    }
    OptionalDouble power =
        DoubleStream.concat(
                row.number("rssi", dbm -> dbm <= 0, "in dBm, 0 or less").stream(),
                row.number("gain", db -> db <= 0, "in dB, 0 or less").stream()
                    .map(gain -> gain + transmitDbm))
            .findFirst();
    power.ifPresent(
        any ->
            linkFile
                .account()
                .assumed("a signal's strength gives its delivery, as on an 802.15.4 radio"));
    return power.stream().map(deliveryAt).findFirst();
  }

  private static Map<String, Row> index(List<Row> rows) {
    Map<String, Row> byId = new LinkedHashMap<>();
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
        });
    return byId;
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
                        nodes.computeIfAbsent(
                            id, key -> new Row(link.where(), Map.of("id", id), Decimals.POINT))));
    return List.copyOf(nodes.values());
  }

  /** A matrix with no labels follows the order of the node table. */
  private static List<Row> inOrderOf(List<Row> nodes, ParsedNetwork matrix) {
    int size = matrix.content().nodes().size();
    if (size != nodes.size()) {
      throw nodes
          .get(0)
          .problem(
              "there are "
                  + nodes.size()
                  + " nodes, but the matrix of links has "
                  + size
                  + " rows; give it one for each, or label them");
    }
    matrix.account().assumed("its rows follow the order of network.nodes");
    UnaryOperator<String> id = number -> nodes.get(Integer.parseInt(number) - 1).text("id");
    return matrix.content().links().stream()
        .map(
            link ->
                Rows.with(
                    Rows.with(link, "from", id.apply(link.text("from"))),
                    "to",
                    id.apply(link.text("to"))))
        .toList();
  }

  /** Nodes with no ids count from 0 if the links do. */
  private static List<Row> namedAfter(List<Row> linked, ParsedNetwork nodeFile) {
    List<Row> rows = nodeFile.content().nodes();
    Set<String> ids =
        linked.stream().map(row -> Cells.wholeId(row.text("id"))).collect(Collectors.toSet());
    if (!ids.contains("0") && !ids.contains(Integer.toString(rows.size()))) {
      nodeFile
          .account()
          .guessed("the links count these nodes from 1", "add a column of ids to be sure");
    }
    return Rows.numbered(rows, ids.contains("0") ? 0 : 1);
  }
}
