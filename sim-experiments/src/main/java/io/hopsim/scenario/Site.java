package io.hopsim.scenario;

import io.hopsim.input.Decimals;
import io.hopsim.input.Row;
import io.hopsim.input.internal.Account;
import io.hopsim.input.internal.ColumnNames;
import io.hopsim.input.internal.network.NetworkReader;
import io.hopsim.input.internal.network.ParsedNetwork;
import io.hopsim.radio.Coverage;
import io.hopsim.scenario.internal.site.ListedNetwork;
import io.hopsim.topology.Layouts;
import io.hopsim.topology.Link;
import io.hopsim.topology.Topology;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.DoublePredicate;

/**
 * The nodes and links that a scenario names, before any radio is laid over them.
 *
 * @param rows each node's row in its table, which is empty if it has none
 * @param hasLinks whether links are given, rather than left to the channel
 */
record Site(Topology layout, List<Row> rows, boolean hasLinks, List<Account> files) {

  static Site of(Settings settings, Consumer<String> warnings) {
    if (settings.has(Keys.LINKS) && settings.has(Keys.RANGE)) {
      throw settings.problem(
          Keys.RANGE, "network.links gives the links as well; keep one of the two");
    }
    if (settings.has(Keys.GENERATOR) && (settings.has(Keys.NODES) || settings.has(Keys.LINKS))) {
      throw settings.problem(Keys.GENERATOR, "files give the network as well; keep one of the two");
    }
    Site site = settings.has(Keys.GENERATOR) ? generated(settings) : listed(settings, warnings);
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
                true,
                site.files));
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
        !settings.is(Keys.CHANNEL, "log-distance") || settings.has(Keys.RANGE),
        List.of());
  }

  private static Site listed(Settings settings, Consumer<String> warnings) {
    ColumnNames nodeColumns =
        settings.find(InputKeys.NODE_COLUMNS).orElse(ColumnNames.none(ColumnNames.NODES));
    ColumnNames linkColumns =
        settings.find(InputKeys.LINK_COLUMNS).orElse(ColumnNames.none(ColumnNames.LINKS));
    OptionalInt channel =
        settings.find(InputKeys.TRACE_CHANNEL).stream().mapToInt(number -> number).findAny();
    boolean apart =
        settings.has(Keys.NODES)
            && settings.has(Keys.LINKS)
            && !settings.path(Keys.NODES).equals(settings.path(Keys.LINKS));
    List<ParsedNetwork> files = new ArrayList<>();
    settings
        .path(Keys.NODES)
        .filter(any -> apart || !settings.has(Keys.LINKS))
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
        .path(Keys.LINKS)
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
          Keys.NODES, "there is no network; set network.nodes, network.links or network.generator");
    }
    ParsedNetwork linkFile = files.get(files.size() - 1);
    ListedNetwork listed = ListedNetwork.of(files.get(0), linkFile);
    if (listed.rows().size() > Limits.NODES) {
      throw settings.problem(
          Keys.NODES, "over the limit of " + Limits.NODES + " nodes; use a part of the network");
    }
    boolean directed =
        settings.has(Keys.DIRECTED)
            ? settings.get(Keys.DIRECTED)
            : linkFile.content().directed().orElse(false);
    Topology layout = listed.linked(directed, settings.get(Keys.TX_POWER), Coverage::deliveryAt);
    List<Link> links = layout.links();
    if (settings.has(Keys.RANGE) && !links.isEmpty()) {
      linkFile.account().ignored("its links, in favour of network.range");
    } else if (!settings.has(Keys.DIRECTED)
        && !links.isEmpty()
        && links.stream().noneMatch(link -> layout.isLinked(link.to(), link.from()))) {
      linkFile
          .account()
          .guessed(
              "every link is one-way, as the file says", "otherwise set network.directed=false");
    }
    boolean hasLinks = settings.has(Keys.LINKS) || !links.isEmpty();
    return new Site(
        layout,
        listed.rows(),
        hasLinks
            || (linkFile.content().directed().isPresent()
                && !settings.is(Keys.CHANNEL, "log-distance")),
        files.stream().map(ParsedNetwork::account).toList());
  }
}
