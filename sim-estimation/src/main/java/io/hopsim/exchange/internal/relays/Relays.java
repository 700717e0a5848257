package io.hopsim.exchange.internal.relays;

import io.hopsim.covariance.internal.Arrivals;
import io.hopsim.covariance.internal.Combining;
import io.hopsim.covariance.internal.Losses;
import io.hopsim.exchange.internal.common.Exchange;
import io.hopsim.exchange.internal.common.Hearing;
import io.hopsim.exchange.internal.common.Load;
import io.hopsim.exchange.internal.common.PlannedFrame;
import io.hopsim.exchange.internal.common.Way;
import io.hopsim.exchange.internal.common.WireFormat;
import io.hopsim.firmware.Firmware;
import io.hopsim.firmware.RelayMode;
import io.hopsim.firmware.Route;
import io.hopsim.firmware.Source;
import io.hopsim.topology.Link;
import io.hopsim.topology.Topology;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Each frame carries one origin's estimate, which relays pass on. {@link RelayEndpoint} is what a
 * node does.
 */
public record Relays(Firmware firmware, RelayMode mode) implements Exchange {
  @Override
  public String name() {
    return "relays";
  }

  @Override
  public boolean isThePapers() {
    return true;
  }

  @Override
  public List<PlannedFrame> frames(WireFormat wire, int estimateBytes, Optional<Losses> losses) {
    List<Route> routes = firmware.routes();
    List<double[]> shares = Arrivals.sendingShares(routes, mode, losses);
    List<PlannedFrame> frames = new ArrayList<>();
    for (Route route : routes) {
      frames.addAll(
          PlannedFrame.along(route, this::stageAfter, estimateBytes, shares.get(route.origin())));
    }
    return frames;
  }

  /** Sync relays form one stage for each hop. Async ones wait for nothing, so they form one. */
  @Override
  public List<int[]> stages(IntUnaryOperator affordable, boolean chosenRelays) {
    int depth = stageAfter(firmware.depth()) + 1;
    List<int[]> stages = Stream.generate(() -> new int[firmware.size()]).limit(depth).toList();
    for (int node = 0; node < firmware.size(); node++) {
      int most = affordable.applyAsInt(node);
      for (Source source : firmware.table(node)) {
        int first = stageAfter(source.hops());
        // An estimate that is relayed by choice may come the long way round.
        int last = chosenRelays && first > 0 ? Math.max(first, depth - 2) : first;
        for (int stage = first; stage <= last && source.sent(); stage++) {
          int room = chosenRelays && stage > 0 ? most - 1 : most;
          stages.get(stage)[node] = Math.max(0, Math.min(room, stages.get(stage)[node] + 1));
        }
      }
    }
    return stages.stream()
        .filter(stage -> Arrays.stream(stage).anyMatch(count -> count > 0))
        .toList();
  }

  private int stageAfter(int hops) {
    return mode == RelayMode.SYNC ? hops : 0;
  }

  @Override
  public boolean hasTimedStages() {
    return false;
  }

  @Override
  public Set<Hearing> audience(Topology topology) {
    Set<Hearing> needed = new HashSet<>();
    for (Route route : firmware.routes()) {
      needed.addAll(
          Hearing.along(route, topology, node -> needs(node, route.origin()), this::stageAfter));
    }
    return needed;
  }

  private boolean needs(int node, int origin) {
    return firmware.row(node, origin).filter(row -> row.weight() > 0 || row.sent()).isPresent();
  }

  @Override
  public Optional<String> beyondTheory(boolean lossy) {
    return Optional.empty();
  }

  @Override
  public boolean isExactUnderLoss() {
    return firmware.depth() <= 1;
  }

  @Override
  public Combining combining(Optional<Losses> losses) {
    return new RelayTheory(firmware, mode, losses);
  }

  @Override
  public List<Way> ways(Topology topology) {
    List<Route> routes = firmware.routes();
    List<Way> ways = new ArrayList<>();
    for (int node = 0; node < firmware.size(); node++) {
      for (Source source : firmware.consulted(node)) {
        String carries = source.hops() == 0 ? "its own estimate" : "estimate";
        Route route = routes.get(source.origin());
        ways.add(Way.along(route, node, source.hops(), topology, carries, source.weight()));
      }
    }
    return ways;
  }

  @Override
  public double[] shares(int node) {
    double[] shares = new double[firmware.size()];
    firmware.table(node).forEach(source -> shares[source.origin()] = source.weight());
    return shares;
  }

  @Override
  public Load load(Link link) {
    List<Source> carried = firmware.carried(link).toList();
    int own = (int) carried.stream().filter(source -> source.hops() == 1).count();
    return new Load(
        carried.isEmpty() ? Load.Cargo.NOTHING : Load.Cargo.ESTIMATES, own, carried.size() - own);
  }

  @Override
  public Map<String, Object> describe(int node, IntFunction<String> ids, boolean withWeights) {
    List<Source> table = firmware.table(node);
    Map<String, Object> fields = new HashMap<>();
    fields.put("broadcast", table.stream().anyMatch(Source::isBroadcast));
    fields.put("relay", origins(table.stream().filter(Source::isRelayed), ids));
    List<Source> consulted = firmware.consulted(node);
    fields.put("consult", origins(consulted.stream(), ids));
    if (withWeights) {
      Stream<String> weights = consulted.stream().map(source -> Double.toString(source.weight()));
      fields.put("weights", weights.collect(Collectors.joining(", ")));
    }
    return fields;
  }

  @Override
  public Map<String, Object> describe(Link link, IntFunction<String> ids) {
    return Map.of("carries", origins(firmware.carried(link), ids));
  }

  private static String origins(Stream<Source> sources, IntFunction<String> ids) {
    return sources.map(source -> ids.apply(source.origin())).collect(Collectors.joining(", "));
  }
}
