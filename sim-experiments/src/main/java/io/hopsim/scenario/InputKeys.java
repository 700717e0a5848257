package io.hopsim.scenario;

import io.hopsim.input.internal.ColumnNames;
import io.hopsim.input.internal.table.Schema;
import java.util.List;

/** The keys that say how to read files. */
final class InputKeys {
  static final Key<ColumnNames> NODE_COLUMNS =
      new Key<>(
          ColumnNames.NODES,
          Values.columns(ColumnNames.NODES, Schema.NODES, "`id, x, y, -`, or `x (cm)=east, y=3`"),
          "",
          "What the nodes' columns, attributes or variables mean: in order, or each by its heading"
              + " or place.",
          Scopes.FILED);
  static final Key<ColumnNames> LINK_COLUMNS =
      new Key<>(
          ColumnNames.LINKS,
          Values.columns(ColumnNames.LINKS, Schema.LINKS, "`from, to, rssi`, or `delivery=weight`"),
          "",
          "The same for links. For a matrix, what its entries are.",
          Scopes.LISTED);
  static final Key<ColumnNames> DATA_COLUMNS =
      new Key<>(
          ColumnNames.SAMPLES,
          Values.columns(
              ColumnNames.SAMPLES, Schema.SAMPLES, "`date, time, -, node, d`, or `d=temperature`"),
          "",
          "What the recording's columns or variables mean.",
          Scopes.RECORDED);
  static final Key<Long> INTERVAL =
      new Key<>(
          "data.interval",
          Values.LASTING,
          "",
          "The recorded time that one iteration covers, in place of the usual gap between"
              + " readings.",
          Scopes.RECORDED);
  static final Key<Integer> LAGS =
      new Key<>(
          "data.lags",
          Values.count(0, Limits.DIMENSION),
          "0",
          "How many of a node's past readings open its regressor.",
          Scopes.RECORDED);
  static final Key<Boolean> CENTER =
      new Key<>(
          "data.center",
          Values.BOOLEAN,
          "false",
          "Whether each node's mean is removed first.",
          Scopes.RECORDED);
  static final Key<Integer> TRACE_CHANNEL =
      new Key<>(
          "network.trace-channel",
          Values.count(0, 255),
          "",
          "One channel of a k7 trace, in place of the mean over all.",
          Scopes.LINK_FILE);
  static final List<Key<?>> ALL =
      List.of(TRACE_CHANNEL, NODE_COLUMNS, LINK_COLUMNS, DATA_COLUMNS, INTERVAL, LAGS, CENTER);

  private InputKeys() {}
}
