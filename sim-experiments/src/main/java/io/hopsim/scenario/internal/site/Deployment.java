package io.hopsim.scenario.internal.site;

import io.hopsim.input.Decimals;
import io.hopsim.input.Row;
import io.hopsim.input.internal.Account;
import io.hopsim.input.internal.ColumnNames;
import io.hopsim.input.internal.network.NetworkReader;
import io.hopsim.input.internal.network.ParsedNetwork;
import io.hopsim.settings.Settings;
import io.hopsim.topology.Layouts;
import io.hopsim.topology.Link;
import io.hopsim.topology.Topology;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;

/**
 * The nodes and links that a scenario names, before any radio is laid over them.
 *
 * @param rows each node's row in its table, which is empty if it has none
 * @param hasLinks whether links are given, rather than left to the channel
 */
public record Deployment(Topology layout, List<Row> rows, boolean hasLinks, List<Account> files) {

  /**
   * What the files need to know of the radio.
   *
   * @param computesLinks whether the channel works out links that nothing lists
   * @param deliveryAt the delivery at a received power in dBm
   */
  public record Surroundings(
      boolean computesLinks, double transmitDbm, DoubleUnaryOperator deliveryAt) {}

  public static Deployment of(Settings settings, Surroundings radio, Consumer<String> warnings) {
    if (settings.has(SiteKeys.LINKS) && settings.has(SiteKeys.RANGE)) {
      throw settings.problem(
          SiteKeys.RANGE, "network.links gives the links as well; keep one of the two");
    }
    if (settings.has(SiteKeys.GENERATOR)
        && (settings.has(SiteKeys.NODES) || settings.has(SiteKeys.LINKS))) {
      throw settings.problem(
          SiteKeys.GENERATOR, "files give the network as well; keep one of the two");
    }
    Deployment site =
        settings.has(SiteKeys.GENERATOR)
            ? generated(settings, radio)
            : listed(settings, radio, warnings);
    if (!settings.has(SiteKeys.RANGE)
        || settings.find(SiteKeys.GENERATOR).filter(Generator::takesRange).isPresent()) {
      return site;
    }
    return settings.blaming(
        SiteKeys.RANGE,
        () ->
            new Deployment(
                site.layout.withLinks(
                    Layouts.withinRange(
                        site.layout.requirePositions("a range"), settings.get(SiteKeys.RANGE))),
                site.rows,
                true,
                site.files));
  }

  /** Returns a column's value for each node, and reports all bad cells at once. */
  public List<OptionalDouble> column(String name, DoublePredicate valid, String expected) {
    List<OptionalDouble> values = new ArrayList<>();
    Row.forEach(rows, row -> values.add(row.number(name, valid, expected)));
    return values;
  }

  /** The likely cause is a heading that was not understood, which the file's account shows. */
  private static void requirePositions(Settings settings, List<Row> rows, Account file) {
    if (Positions.areAbsent(rows)) {
      throw settings.problem(
          SiteKeys.NODES,
          "the nodes need positions, but have none; name their columns, as in "
              + ColumnNames.NODES
              + "=x=HEADING, y=HEADING. This is what was read from "
              + file.summary());
    }
  }

  private static Deployment generated(Settings settings, Surroundings radio) {
    int size = settings.get(SiteKeys.SIZE);
    long seed = settings.get(SiteKeys.NETWORK_SEED);
    Topology layout =
        settings.blaming(
            SiteKeys.GENERATOR,
            () ->
                settings
                    .get(SiteKeys.GENERATOR)
                    .layout()
                    .make(
                        size,
                        seed,
                        settings.find(SiteKeys.RANGE).stream()
                            .mapToDouble(range -> range)
                            .findAny()));
    // On a channel that works out its own links, the generator only places the nodes.
    return new Deployment(
        layout,
        Collections.nCopies(size, new Row("network.generator", Map.of(), Decimals.POINT)),
        !radio.computesLinks() || settings.has(SiteKeys.RANGE),
        List.of());
  }

  private static Deployment listed(
      Settings settings, Surroundings radio, Consumer<String> warnings) {
    ColumnNames nodeColumns =
        settings.find(SiteKeys.NODE_COLUMNS).orElse(ColumnNames.none(ColumnNames.NODES));
    ColumnNames linkColumns =
        settings.find(SiteKeys.LINK_COLUMNS).orElse(ColumnNames.none(ColumnNames.LINKS));
    OptionalInt channel =
        settings.find(SiteKeys.TRACE_CHANNEL).stream().mapToInt(number -> number).findAny();
    boolean apart =
        settings.has(SiteKeys.NODES)
            && settings.has(SiteKeys.LINKS)
            && !settings.path(SiteKeys.NODES).equals(settings.path(SiteKeys.LINKS));
    List<ParsedNetwork> files = new ArrayList<>();
    settings
        .path(SiteKeys.NODES)
        .filter(any -> apart || !settings.has(SiteKeys.LINKS))
        .ifPresent(
            file ->
                files.add(
                    new NetworkReader(
                            false,
                            nodeColumns,
                            apart ? ColumnNames.none(ColumnNames.LINKS) : linkColumns,
                            OptionalInt.empty())
                        .read(file, warnings)));
    settings
        .path(SiteKeys.LINKS)
        .ifPresent(
            file ->
                files.add(
                    new NetworkReader(
                            true,
                            apart ? ColumnNames.none(ColumnNames.NODES) : nodeColumns,
                            linkColumns,
                            channel)
                        .read(file, warnings)));
    if (files.isEmpty()) {
      throw settings.problem(
          SiteKeys.NODES,
          "there is no network; set network.nodes, network.links or network.generator");
    }
    ParsedNetwork linkFile = files.get(files.size() - 1);
    ListedNetwork listed = ListedNetwork.of(files.get(0), linkFile);
    if (listed.rows().size() > Limits.NODES) {
      throw settings.problem(
          SiteKeys.NODES,
          "over the limit of " + Limits.NODES + " nodes; use a part of the network");
    }
    boolean directed =
        settings.has(SiteKeys.DIRECTED)
            ? settings.get(SiteKeys.DIRECTED)
            : linkFile.content().directed().orElse(false);
    Topology layout = listed.linked(directed, radio.transmitDbm(), radio.deliveryAt());
    List<Link> links = layout.links();
    if (settings.has(SiteKeys.RANGE) && !links.isEmpty()) {
      linkFile.account().ignored("its links, in favour of network.range");
    } else if (!settings.has(SiteKeys.DIRECTED)
        && !links.isEmpty()
        && links.stream().noneMatch(link -> layout.isLinked(link.to(), link.from()))) {
      linkFile
          .account()
          .guessed(
              "every link is one-way, as the file says", "otherwise set network.directed=false");
    }
    boolean hasLinks = settings.has(SiteKeys.LINKS) || !links.isEmpty();
    if (settings.has(SiteKeys.NODES) && (settings.has(SiteKeys.RANGE) || radio.computesLinks())) {
      requirePositions(settings, listed.rows(), files.get(0).account());
    }
    return new Deployment(
        layout,
        listed.rows(),
        hasLinks || (linkFile.content().directed().isPresent() && !radio.computesLinks()),
        files.stream().map(ParsedNetwork::account).toList());
  }
}
