package io.hopsim.scenario.internal.site;

import io.hopsim.input.internal.ColumnNames;
import io.hopsim.input.internal.table.Schema;
import io.hopsim.settings.Key;
import io.hopsim.settings.Scope;
import io.hopsim.settings.Values;
import io.hopsim.settings.internal.Menu;
import java.util.List;

/** The keys that give the nodes and links. */
public final class SiteKeys {

  public static final Key<String> NODES =
      Key.of("network.nodes", Values.FILE, "", "A node table, or a graph, MAT, Cooja or ns-2 file.")
          .replacing("network.generator", "network.size");
  public static final Key<String> LINKS =
      Key.of(
              "network.links",
              Values.FILE,
              "",
              "A link table, a matrix, or a graph, MAT, k7 or TOSSIM file.")
          .replacing("network.range", "network.generator", "network.size");
  public static final Key<ColumnNames> NODE_COLUMNS =
      Key.of(
              ColumnNames.NODES,
              ColumnSyntax.of(
                  ColumnNames.NODES, Schema.NODES, "`id, x, y, -`, or `x (cm)=east, y=3`"),
              "",
              "What the nodes' columns, attributes or variables mean: in order, or each by its"
                  + " heading or place.")
          .when(new Scope("the network comes from a file", s -> s.has(LINKS) || s.has(NODES)));
  public static final Key<Double> RANGE =
      Key.of(
              "network.range",
              Values.withUnit(Values.POSITIVE, "m"),
              "",
              "Links all nodes within this distance.")
          .replacing("network.links");
  public static final Key<ColumnNames> LINK_COLUMNS =
      Key.of(
              ColumnNames.LINKS,
              ColumnSyntax.of(
                  ColumnNames.LINKS, Schema.LINKS, "`from, to, rssi`, or `delivery=weight`"),
              "",
              "The same for links. For a matrix, what its entries are.")
          .when(listed());
  public static final Key<Boolean> DIRECTED =
      Key.of(
              "network.directed",
              Values.BOOLEAN,
              "false",
              "Whether listed links are one-way. Graph files and traces say so themselves.")
          .when(listed());
  public static final Key<Integer> TRACE_CHANNEL =
      Key.of(
              "network.trace-channel",
              Values.count(0, 255),
              "",
              "One channel of a k7 trace, whose deliveries then hold on every channel.")
          .when(Scope.isSet(LINKS));
  public static final Key<Boolean> TRACE_OVER_TIME =
      Key.of(
              "network.trace-over-time",
              Values.BOOLEAN,
              "false",
              "Whether deliveries on the lossy channel follow a k7 trace's bursts in time.")
          .when(Scope.isSet(LINKS));
  public static final Key<Generator> GENERATOR =
      Key.of(
              "network.generator",
              Menu.of(Generator.ALL),
              "",
              "Generates the network. A random one is connected.")
          .replacing("network.nodes", "network.links");
  public static final Key<Integer> SIZE =
      Key.of("network.size", Values.count(1, Limits.NODES), "20", "The number of nodes.")
          .when(Scope.isSet(GENERATOR));
  public static final Key<Long> NETWORK_SEED =
      Key.of(
          "network.seed",
          Values.seed(),
          "1",
          "Draws the layout, the node profiles and the shadowing.");

  public static final List<Key<?>> ALL =
      List.of(
          NODES,
          LINKS,
          NODE_COLUMNS,
          RANGE,
          LINK_COLUMNS,
          DIRECTED,
          TRACE_CHANNEL,
          TRACE_OVER_TIME,
          GENERATOR,
          SIZE,
          NETWORK_SEED);

  private SiteKeys() {}

  private static Scope listed() {
    return new Scope(
        "links come from a file", s -> s.has(LINKS) || (s.has(NODES) && !s.has(RANGE)));
  }
}
