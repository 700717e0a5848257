package io.hopsim.study.internal.analysis;

import io.hopsim.agent.Message;
import io.hopsim.core.Nanos;
import io.hopsim.exchange.internal.common.Load;
import io.hopsim.firmware.Weighting;
import io.hopsim.radio.Battery;
import io.hopsim.radio.RadioEvent;
import io.hopsim.radio.RadioModel;
import io.hopsim.radio.RadioState;
import io.hopsim.results.Table;
import io.hopsim.simulation.Tally;
import io.hopsim.study.internal.preparation.PreparedCase;
import io.hopsim.theory.Convergence;
import io.hopsim.topology.Link;
import io.hopsim.topology.Position;
import io.hopsim.topology.Topology;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** The tables that describe one case node by node, link by link, and frame by frame. */
final class NetworkTables {
  private static final int TIMELINE_ITERATIONS = 4;
  private static final int TIMELINE_NODES = 16;

  private record Frame(int node, Message message, long start, long end) {}

  private NetworkTables() {}

  static Table nodes(Analysis analysis) {
    PreparedCase prepared = analysis.prepared;
    Prediction theory = analysis.theory;
    Topology topology = prepared.topology();
    RadioModel radio = prepared.setup().radio();
    Weighting weighting = prepared.setup().weighting();
    Function<ToDoubleFunction<Position>, IntToDoubleFunction> coordinate =
        axis ->
            node -> topology.position(node).stream().mapToDouble(axis).findAny().orElse(Double.NaN);
    Function<Tally.Node, IntToDoubleFunction> mean =
        figure -> node -> analysis.fromTrials(trials -> trials.sums.mean(figure, node));
    Function<Tally.Node, IntToDoubleFunction> ofBattery =
        figure ->
            node ->
                radio.battery(node).isEmpty() ? Double.NaN : mean.apply(figure).applyAsDouble(node);
    Table.Builder table =
        new Table.Builder(topology.size())
            .texts("node", topology::id)
            .numbers("x", coordinate.apply(Position::x))
            .numbers("y", coordinate.apply(Position::y))
            .numbers("z", coordinate.apply(Position::z))
            .numbers(
                "noise_variance", node -> weighting.model().profiles().get(node).noiseVariance())
            .numbers(
                "regressor_power", node -> weighting.model().profiles().get(node).regressorPower())
            .numbers("composite_variance", weighting::compositeVariance)
            .numbers("broadcast_cost", radio::broadcastCost)
            .numbers("budget", prepared.simulation().workload().budgets()::get)
            .numbers(
                "steady_msd_db",
                node ->
                    !analysis.hasSteadyMsd()
                        ? Double.NaN
                        : Convergence.decibels(
                            mean.apply(Tally.Node.STEADY_DEVIATION).applyAsDouble(node)
                                / mean.apply(Tally.Node.STEADY_ITERATIONS).applyAsDouble(node)))
            .numbers("theory_msd_db", node -> Convergence.decibels(theory.atNode(node)))
            .numbers("broadcasts_per_iteration", analysis.spending::broadcasts)
            .numbers("energy_per_iteration", analysis.spending::energyRate)
            .numbers(
                "energy_initial",
                node -> radio.battery(node).map(Battery::initial).orElse(Double.NaN))
            .numbers("energy_harvested", ofBattery.apply(Tally.Node.HARVESTED))
            .numbers("energy_consumed", analysis.spending::energy)
            .numbers("energy_spilled", ofBattery.apply(Tally.Node.SPILLED))
            .numbers("energy_remaining", ofBattery.apply(Tally.Node.REMAINING))
            .numbers(
                "first_death_seconds",
                node ->
                    mean.apply(Tally.Node.DEATH_SECONDS).applyAsDouble(node)
                        / mean.apply(Tally.Node.DEATHS).applyAsDouble(node));
    for (RadioState state : RadioState.values()) {
      String name = state.name().toLowerCase(Locale.ROOT);
      table.numbers(
          name + "_seconds",
          node -> analysis.fromTrials(trials -> trials.sums.meanSeconds(state, node)));
      table.numbers(
          name + "_energy",
          node -> analysis.fromTrials(trials -> trials.sums.meanEnergy(state, node)));
    }
    return table.build();
  }

  static Table links(PreparedCase prepared) {
    Topology topology = prepared.topology();
    List<Link> links = topology.links();

    List<Load> loads =
        prepared.tables().isEmpty()
            ? List.of()
            : links.stream().map(prepared.exchange()::load).toList();

    return new Table.Builder(links.size())
        .texts("from", row -> topology.id(links.get(row).from()))
        .texts("to", row -> topology.id(links.get(row).to()))
        .numbers("delivery", row -> links.get(row).delivery().orElse(Double.NaN))
        .numbers("own_estimates", row -> loads.isEmpty() ? Double.NaN : loads.get(row).own())
        .numbers(
            "relayed_estimates", row -> loads.isEmpty() ? Double.NaN : loads.get(row).relayed())
        .build();
  }

  /** Returns the first frames of the first trial, for the nodes on the longest relay chains. */
  static Table timeline(PreparedCase prepared) {
    List<Frame> frames = new ArrayList<>();
    Map<Integer, Long> starts = new HashMap<>();
    prepared
        .simulation()
        .trace(
            0,
            Math.min(TIMELINE_ITERATIONS, prepared.iterations()),
            event -> {
              Message message = event.payload();
              if (event.kind() == RadioEvent.Kind.SEND) {
                starts.put(event.node(), event.time());
              } else if (event.kind() == RadioEvent.Kind.SENT && message != null) {
                frames.add(
                    new Frame(
                        event.node(),
                        message,
                        starts.getOrDefault(event.node(), 0L),
                        event.time()));
              }
            });
    Map<Integer, Integer> depths =
        frames.stream()
            .collect(
                Collectors.toMap(
                    frame -> frame.message().origin(), frame -> frame.message().hops(), Math::max));
    Set<Integer> chosen =
        frames.stream()
            .sorted(
                Comparator.<Frame>comparingInt(
                        frame -> -depths.getOrDefault(frame.message().origin(), 0))
                    .thenComparingInt(frame -> frame.message().origin()))
            .map(Frame::node)
            .distinct()
            .limit(TIMELINE_NODES)
            .collect(Collectors.toSet());
    List<Frame> shown =
        frames.stream()
            .filter(frame -> chosen.contains(frame.node()))
            .sorted(Comparator.comparingInt(Frame::node))
            .toList();
    return new Table.Builder(shown.size())
        .texts("node", row -> prepared.topology().id(shown.get(row).node()))
        .texts("origin", row -> prepared.topology().id(shown.get(row).message().origin()))
        .numbers("origin_iteration", row -> shown.get(row).message().iteration())
        .numbers("start_seconds", row -> Nanos.toSeconds(shown.get(row).start()))
        .numbers("end_seconds", row -> Nanos.toSeconds(shown.get(row).end()))
        .build();
  }
}
