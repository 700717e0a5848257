package io.hopsim.study.internal.analysis;

import static java.util.stream.Collectors.joining;

import io.hopsim.firmware.Aggregation;
import io.hopsim.firmware.Firmware;
import io.hopsim.firmware.FirmwareFile;
import io.hopsim.firmware.RelayMode;
import io.hopsim.firmware.Route;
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

  private record Way(int node, List<Integer> stops, String carries, double weight) {}

  private RouteTable() {}

  static Table of(PreparedCase prepared) {
    Topology topology = prepared.topology();
    boolean adaptive = prepared.adaptiveRule().isPresent();
    List<Way> ways =
        prepared
            .tables()
            .map(FirmwareFile::firmware)
            .filter(
                firmware ->
                    IntStream.range(0, firmware.size())
                                .mapToLong(node -> firmware.table(node).size())
                                .sum()
                            <= MOST_ROWS
                        && firmware.size() <= MOST_ROWS / 10)
            .map(
                firmware ->
                    firmware
                        .aggregation()
                        .map(trees -> sums(trees, topology))
                        .orElseGet(() -> estimates(firmware, topology)))
            .orElse(List.of())
            .stream()
            .sorted(Comparator.comparingInt(Way::node))
            .toList();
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

  private static List<Way> estimates(Firmware firmware, Topology topology) {
    List<Route> routes = firmware.routes();
    return IntStream.range(0, firmware.size())
        .boxed()
        .flatMap(
            node ->
                firmware.table(node).stream()
                    .filter(source -> source.weight() > 0)
                    .map(
                        source ->
                            new Way(
                                node,
                                path(routes.get(source.origin()), node, source.hops(), topology),
                                source.hops() == 0 ? "its own estimate" : "estimate",
                                source.weight())))
        .toList();
  }

  private static List<Way> sums(Aggregation trees, Topology topology) {
    List<Way> ways = new ArrayList<>();
    for (int node = 0; node < topology.size(); node++) {
      for (int next :
          trees.mode() == RelayMode.SYNC
              ? trees.duty(node).children()
              : trees.duty(node).neighbours()) {
        ways.add(new Way(node, List.of(next, node), "sum", Double.NaN));
      }
    }
    trees
        .totals()
        .forEach(
            total ->
                total.stops().stream()
                    .filter(
                        stop -> stop.hops() > 0 && trees.duty(stop.node()).root() == total.origin())
                    .forEach(
                        stop ->
                            ways.add(
                                new Way(
                                    stop.node(),
                                    path(total, stop.node(), stop.hops(), topology),
                                    "total",
                                    1))));
    return ways;
  }

  /** Walks back along the surest links from senders that are one hop nearer. */
  private static List<Integer> path(Route route, int node, int hops, Topology topology) {
    List<Integer> path =
        hops == 0
            ? new ArrayList<>()
            : route.stops().stream()
                .filter(stop -> stop.sends() && stop.hops() == hops - 1)
                .max(
                    Comparator.comparingDouble(
                        stop ->
                            topology.isLinked(stop.node(), node)
                                ? topology.delivery(stop.node(), node)
                                : -1))
                .map(sender -> path(route, sender.node(), hops - 1, topology))
                .orElseThrow();
    path.add(node);
    return path;
  }
}
