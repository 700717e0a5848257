package io.hopsim.study.internal.analysis;

import static java.util.stream.Collectors.joining;

import io.hopsim.exchange.internal.common.Way;
import io.hopsim.firmware.Firmware;
import io.hopsim.results.Table;
import io.hopsim.study.internal.preparation.PreparedCase;
import io.hopsim.topology.Topology;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Whom each node consults, and by which way. A route lists places in the node table, from 1. */
final class RouteTable {
  private static final int MOST_ROWS = 30_000;

  private RouteTable() {}

  static Table of(PreparedCase prepared) {
    Topology topology = prepared.topology();
    boolean adaptive = prepared.adaptiveRule().isPresent();
    List<Way> ways = new ArrayList<>();
    if (prepared.tables().filter(tables -> isSmall(tables.firmware())).isPresent()) {
      ways.addAll(prepared.exchange().ways(topology));
      ways.sort(Comparator.comparingInt(Way::node));
    }

    return new Table.Builder(ways.size())
        .texts("node", row -> topology.id(ways.get(row).node()))
        .texts("origin", row -> topology.id(ways.get(row).stops().get(0)))
        .texts("carries", row -> ways.get(row).carries())
        .numbers("weight", row -> adaptive ? Double.NaN : ways.get(row).weight())
        .texts(
            "route",
            row ->
                ways.get(row).stops().stream()
                    .map(node -> Integer.toString(node + 1))
                    .collect(joining(" ")))
        .build();
  }

  /** A tree has few rows, but their routes are long. */
  private static boolean isSmall(Firmware firmware) {
    long rows =
        IntStream.range(0, firmware.size()).mapToLong(node -> firmware.table(node).size()).sum();
    return rows <= MOST_ROWS && firmware.size() <= MOST_ROWS / 10;
  }
}
