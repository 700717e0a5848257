package io.hopsim.scenario.internal.site;

import io.hopsim.input.internal.Account;
import io.hopsim.input.internal.ColumnNames;
import io.hopsim.input.internal.DecimalMark;
import io.hopsim.input.internal.FileRow;
import io.hopsim.input.internal.InputFile;
import io.hopsim.input.internal.graph.ParsedNetwork;
import io.hopsim.input.internal.network.NetworkReader;
import io.hopsim.input.internal.network.TraceUse;
import io.hopsim.radio.Fading;
import io.hopsim.settings.Settings;
import io.hopsim.topology.Layouts;
import io.hopsim.topology.Link;
import io.hopsim.topology.Topology;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;

/**
 * The nodes and links that a scenario names, before any radio is laid over them.
 *
 * @param rows each node's row in its table, which is empty if it has none
 * @param hasLinks whether links are given, rather than left to the channel
 * @param fadings the links of a trace that vary about their means, by their two nodes
 */
public record Deployment(
    Topology layout,
    List<FileRow> rows,
    boolean hasLinks,
    List<Account> files,
    Map<List<Integer>, Fading> fadings) {

  /**
   * What the files need to know of the radio.
   *
   * @param computesLinks whether the channel works out links that nothing lists
   * @param deliveryAt the delivery at a received power in dBm
   * @param replay how much of a trace the channel can replay
   * @param hopping the channels that a trace is replayed on, if the radio hops
   */
  public record Surroundings(
      boolean computesLinks,
      double transmitDbm,
      DoubleUnaryOperator deliveryAt,
      Replay replay,
      List<Integer> hopping) {}

  /** How much of a trace a channel can replay. */
  public enum Replay {
    /** Its channels and its times. */
    WHOLE,
    /** Each link's mean, about which the channel makes bursts of its own. */
    MEANS_IN_BURSTS,
    /** Each link's mean at most. */
    MEANS
  }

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
    double range = settings.get(SiteKeys.RANGE);
    Supplier<Topology> linked =
        () ->
            site.layout.withLinks(
                Layouts.withinRange(site.layout.requirePositions("a range"), range));
    return new Deployment(
        settings.blaming(SiteKeys.RANGE, linked), site.rows, true, site.files, Map.of());
  }

  /** Returns a column's value for each node, and reports all bad cells at once. */
  public List<OptionalDouble> column(String name, DoublePredicate valid, String expected) {
    List<OptionalDouble> values = new ArrayList<>();
    FileRow.forEach(rows, row -> values.add(row.number(name, valid, expected)));
    return values;
  }

  /** The likely cause is a heading that was not understood, which the file's account shows. */
  private static void requirePositions(Settings settings, List<FileRow> rows, Account file) {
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
    OptionalDouble range = settings.find(SiteKeys.RANGE).stream().mapToDouble(m -> m).findAny();
    Generator.Layout generator = settings.get(SiteKeys.GENERATOR).layout();
    Topology layout = settings.blaming(SiteKeys.GENERATOR, () -> generator.make(size, seed, range));
    // On a channel that works out its own links, the generator only places the nodes.
    return new Deployment(
        layout,
        Collections.nCopies(size, new FileRow("network.generator", Map.of(), DecimalMark.POINT)),
        !radio.computesLinks() || settings.has(SiteKeys.RANGE),
        List.of(),
        Map.of());
  }

  private static Deployment listed(
      Settings settings, Surroundings radio, Consumer<String> warnings) {
    ColumnNames nodeColumns =
        settings.find(SiteKeys.NODE_COLUMNS).orElse(ColumnNames.none(ColumnNames.NODES));
    ColumnNames linkColumns =
        settings.find(SiteKeys.LINK_COLUMNS).orElse(ColumnNames.none(ColumnNames.LINKS));
    TraceUse use = traceUse(settings, radio, warnings);
    Optional<Path> nodes = settings.path(SiteKeys.NODES);
    Optional<Path> edges = settings.path(SiteKeys.LINKS);
    boolean apart = nodes.isPresent() && edges.isPresent() && !nodes.equals(edges);
    List<ParsedNetwork> files = new ArrayList<>();
    if (nodes.isPresent() && !nodes.equals(edges)) {
      ColumnNames ofLinks = apart ? ColumnNames.none(ColumnNames.LINKS) : linkColumns;
      files.add(
          NetworkReader.readNodes(new InputFile(nodes.get(), warnings), nodeColumns, ofLinks));
    }
    if (edges.isPresent()) {
      ColumnNames ofNodes = apart ? ColumnNames.none(ColumnNames.NODES) : nodeColumns;
      files.add(
          NetworkReader.readLinks(new InputFile(edges.get(), warnings), ofNodes, linkColumns, use));
    }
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
            : linkFile.directed().orElse(false);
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
        hasLinks || (linkFile.directed().isPresent() && !radio.computesLinks()),
        files.stream().map(ParsedNetwork::account).toList(),
        fadings(listed, directed, radio));
  }

  private static TraceUse traceUse(
      Settings settings, Surroundings radio, Consumer<String> warnings) {
    OptionalInt channel =
        settings.find(SiteKeys.TRACE_CHANNEL).stream().mapToInt(number -> number).findAny();
    boolean overTime = settings.get(SiteKeys.TRACE_OVER_TIME);
    if (overTime && radio.replay() != Replay.WHOLE) {
      String needs = "has no effect; it needs radio.channel=lossy, with no radio.burst-length";
      warnings.accept(settings.describe(SiteKeys.TRACE_OVER_TIME, needs));
      overTime = false;
    }
    return new TraceUse(channel, radio.hopping(), overTime);
  }

  private static Map<List<Integer>, Fading> fadings(
      ListedNetwork listed, boolean directed, Surroundings radio) {
    ParsedNetwork file = listed.linkFile();
    if (radio.replay() == Replay.MEANS_IN_BURSTS && !file.fadings().isEmpty()) {
      file.account()
          .dropped(
              "how links differ by channel",
              "with radio.burst-length a link has its mean on every channel, so leave that key out"
                  + " to replay them");
      return Map.of();
    }
    return listed.fadings(directed);
  }
}
