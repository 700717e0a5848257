package io.hopsim.scenario.internal.site;

import io.hopsim.input.internal.Account;
import io.hopsim.input.internal.Cells;
import io.hopsim.input.internal.ColumnNames;
import io.hopsim.input.internal.DecimalMark;
import io.hopsim.input.internal.FileRow;
import io.hopsim.input.internal.NodeIds;
import io.hopsim.input.internal.graph.ParsedNetwork;
import io.hopsim.radio.Fading;
import io.hopsim.topology.Link;
import io.hopsim.topology.Topology;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/**
 * Joins a file of nodes and a file of links into one network. One file may be both.
 *
 * @param rows each node's row
 */
public record ListedNetwork(
    List<FileRow> rows, Topology nodes, ParsedNetwork linkFile, List<FileRow> linkRows) {
  /** Matches the nodes of two files. */
  public static ListedNetwork of(ParsedNetwork nodeFile, ParsedNetwork linkFile) {
    List<FileRow> links = linkFile.links();
    List<FileRow> linked = linkFile.nodes().isEmpty() ? nodesOf(links) : linkFile.nodes();
    List<FileRow> rows = nodeFile.nodes().isEmpty() ? linked : nodeFile.nodes();
    if (!nodeFile.account().equals(linkFile.account())) {
      if (!nodeFile.links().isEmpty()) {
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
    Map<String, FileRow> byId = index(rows);
    Map<String, String> spellings = new HashMap<>();
    for (String id : byId.keySet()) {
      String plain = Cells.wholeId(id).toLowerCase(Locale.ROOT).replaceFirst("^0+(?=\\d+$)", "");
      String other = spellings.putIfAbsent(plain, id);
      if (other != null) {
        String guess = "'" + other + "' and '" + id + "' are two nodes";
        nodeFile.account().guessed(guess, "if they are one, spell them alike");
      }
    }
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
    FileRow.forEach(
        linkRows,
        row -> {
          int from = end(row, "from", ids);
          int to = end(row, "to", ids);
          OptionalDouble delivery = delivery(row, transmitDbm, deliveryAt);
          if (from == to) {
            linkFile.account().ignored("links from a node to itself");
            return;
          }
          Link earlier = links.putIfAbsent(pair(from, to), new Link(from, to, delivery));
          if (earlier != null && !earlier.delivery().equals(delivery)) {
            throw row.problem(
                "this link is already listed with another delivery; keep one, or add a column of"
                    + " times to have the mean taken");
          }
        });
    if (!directed) {
      for (Link link : List.copyOf(links.values())) {
        links.putIfAbsent(pair(link.to(), link.from()), link.reversed());
      }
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

  /** Returns how links vary about their means, by their two nodes. */
  Map<List<Integer>, Fading> fadings(boolean directed) {
    if (linkFile.fadings().isEmpty()) {
      return Map.of();
    }
    NodeIds ids = new NodeIds(nodes);
    Set<List<Integer>> listed = new HashSet<>();
    Map<List<Integer>, Fading> fadings = new HashMap<>();
    for (FileRow row : linkRows) {
      List<Integer> link = List.of(end(row, "from", ids), end(row, "to", ids));
      Fading fading = linkFile.fadings().get(List.of(row.text("from"), row.text("to")));
      if (listed.add(link) && fading != null) {
        fadings.put(link, fading);
      }
    }
    if (!directed) {
      linkFile.account().assumed("a link with no rows varies as its reverse does");
      for (List<Integer> link : listed) {
        List<Integer> reverse = List.of(link.get(1), link.get(0));
        if (!listed.contains(reverse) && fadings.containsKey(link)) {
          fadings.put(reverse, fadings.get(link));
        }
      }
    }
    return Map.copyOf(fadings);
  }

  private long pair(int from, int to) {
    return (long) from * nodes.size() + to;
  }

  private static int end(FileRow link, String column, NodeIds ids) {
    String id = link.text(column);
    String problem = "node '" + id + "' is not in the node table; add it there or remove the link";
    return ids.find(id).orElseThrow(() -> link.problem(problem));
  }

  private OptionalDouble delivery(FileRow row, double transmitDbm, DoubleUnaryOperator deliveryAt) {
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
    OptionalDouble rssi = row.number("rssi", dbm -> dbm <= 0, "in dBm, 0 or less");
    OptionalDouble gain = row.number("gain", db -> db <= 0, "in dB, 0 or less");
    if (rssi.isEmpty() && gain.isEmpty()) {
      return OptionalDouble.empty();
    }
    linkFile.account().assumed("a signal's strength gives its delivery, as on an 802.15.4 radio");
    double dbm = rssi.orElseGet(() -> gain.getAsDouble() + transmitDbm);
    return OptionalDouble.of(deliveryAt.applyAsDouble(dbm));
  }

  private static Map<String, FileRow> index(List<FileRow> rows) {
    Map<String, FileRow> byId = new LinkedHashMap<>();
    FileRow.forEach(
        rows,
        row -> {
          String id = row.text("id");
          FileRow earlier = byId.putIfAbsent(id, row);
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
  private static List<FileRow> nodesOf(List<FileRow> links) {
    Map<String, FileRow> nodes =
        new TreeMap<>(
            Comparator.comparingInt(String::length).thenComparing(Comparator.naturalOrder()));
    for (FileRow link : links) {
      for (String id : List.of(link.text("from"), link.text("to"))) {
        nodes.putIfAbsent(id, new FileRow(link.where(), Map.of("id", id), DecimalMark.POINT));
      }
    }
    return List.copyOf(nodes.values());
  }

  /** A matrix with no labels follows the order of the node table. */
  private static List<FileRow> inOrderOf(List<FileRow> nodes, ParsedNetwork matrix) {
    int size = matrix.nodes().size();
    if (size != nodes.size()) {
      String sizes = "there are " + nodes.size() + " nodes, but the matrix of links has " + size;
      throw nodes.get(0).problem(sizes + " rows; give it one for each, or label them");
    }
    matrix.account().assumed("its rows follow the order of network.nodes");
    UnaryOperator<String> id = number -> nodes.get(Integer.parseInt(number) - 1).text("id");
    return matrix.links().stream()
        .map(link -> link.with("from", id.apply(link.text("from"))))
        .map(link -> link.with("to", id.apply(link.text("to"))))
        .toList();
  }

  /** Nodes with no ids count from 0 if the links do. */
  private static List<FileRow> namedAfter(List<FileRow> linked, ParsedNetwork nodeFile) {
    List<FileRow> rows = nodeFile.nodes();
    Set<String> ids =
        linked.stream().map(row -> Cells.wholeId(row.text("id"))).collect(Collectors.toSet());
    if (!ids.contains("0") && !ids.contains(Integer.toString(rows.size()))) {
      nodeFile
          .account()
          .guessed("the links count these nodes from 1", "add a column of ids to be sure");
    }
    return FileRow.numbered(rows, ids.contains("0") ? 0 : 1);
  }
}
