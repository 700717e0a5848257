package io.hopsim.study.internal.analysis;

import static io.hopsim.theory.Convergence.decibels;
import static java.lang.Double.NaN;

import io.hopsim.exchange.internal.common.Load;
import io.hopsim.exchange.internal.common.Way;
import io.hopsim.firmware.Firmware;
import io.hopsim.model.NodeProfile;
import io.hopsim.radio.Battery;
import io.hopsim.radio.RadioModel;
import io.hopsim.radio.RadioState;
import io.hopsim.results.Table;
import io.hopsim.simulation.Tally;
import io.hopsim.study.internal.preparation.PreparedCase;
import io.hopsim.topology.Link;
import io.hopsim.topology.Position;
import io.hopsim.topology.Topology;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The tables that describe one case by node, by link and by route. */
final class NetworkTables {
  private static final int MOST_ROUTES = 30_000;

  private NetworkTables() {}

  static Table nodes(
      PreparedCase prepared,
      Prediction theory,
      Tally sums,
      Spending spending,
      boolean hasSteadyMsd) {
    Topology topology = prepared.topology();
    RadioModel radio = prepared.radio();
    List<NodeProfile> profiles = prepared.model().profiles();
    IntToDoubleFunction steady =
        ratio(sums, Tally.Node.STEADY_DEVIATION, Tally.Node.STEADY_ITERATIONS);
    Table.Builder table =
        new Table.Builder(topology.size())
            .texts("node", topology::id)
            .numbers("x", node -> topology.position(node).map(Position::x).orElse(NaN))
            .numbers("y", node -> topology.position(node).map(Position::y).orElse(NaN))
            .numbers("z", node -> topology.position(node).map(Position::z).orElse(NaN))
            .numbers("noise_variance", node -> profiles.get(node).noiseVariance())
            .numbers("regressor_power", node -> profiles.get(node).regressorPower())
            .numbers("composite_variance", prepared.setup().weighting()::compositeVariance)
            .numbers("broadcast_cost", radio::broadcastCost)
            .numbers("budget", prepared.workload().budgets()::get)
            .numbers(
                "steady_msd_db", node -> hasSteadyMsd ? decibels(steady.applyAsDouble(node)) : NaN)
            .numbers("theory_msd_db", node -> decibels(theory.atNode(node)))
            .numbers("broadcasts_per_iteration", spending::broadcasts)
            .numbers("energy_per_iteration", spending::energyRate)
            .numbers(
                "energy_initial", node -> radio.battery(node).map(Battery::initial).orElse(NaN))
            .numbers("energy_harvested", ofBattery(radio, sums, Tally.Node.HARVESTED))
            .numbers("energy_consumed", spending::energy)
            .numbers("energy_spilled", ofBattery(radio, sums, Tally.Node.SPILLED))
            .numbers("energy_remaining", ofBattery(radio, sums, Tally.Node.REMAINING))
            .numbers(
                "first_death_seconds", ratio(sums, Tally.Node.DEATH_SECONDS, Tally.Node.DEATHS));
    for (RadioState state : RadioState.values()) {
      String name = state.name().toLowerCase(Locale.ROOT);
      table.numbers(name + "_seconds", node -> sums.meanSeconds(state, node));
      table.numbers(name + "_energy", node -> sums.meanEnergy(state, node));
    }
    return table.build();
  }

  private static IntToDoubleFunction ratio(Tally sums, Tally.Node total, Tally.Node count) {
    return node -> sums.mean(total, node) / sums.mean(count, node);
  }

  private static IntToDoubleFunction ofBattery(RadioModel radio, Tally sums, Tally.Node figure) {
    return node -> radio.battery(node).isEmpty() ? NaN : sums.mean(figure, node);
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
        .numbers("delivery", row -> links.get(row).delivery().orElse(NaN))
        .numbers("own_estimates", row -> loads.isEmpty() ? NaN : loads.get(row).own())
        .numbers("relayed_estimates", row -> loads.isEmpty() ? NaN : loads.get(row).relayed())
        .build();
  }

  /** Whom each node consults, and by which way. A route lists places in the node table, from 1. */
  static Table routes(PreparedCase prepared) {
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
        .numbers("weight", row -> adaptive ? NaN : ways.get(row).weight())
        .texts("route", row -> places(ways.get(row).stops()))
        .build();
  }

  static String places(List<Integer> stops) {
    return stops.stream().map(node -> Integer.toString(node + 1)).collect(Collectors.joining(" "));
  }

  /** A tree has few rows, but their routes are long. */
  private static boolean isSmall(Firmware firmware) {
    long rows =
        IntStream.range(0, firmware.size()).mapToLong(node -> firmware.table(node).size()).sum();
    return rows <= MOST_ROUTES && firmware.size() <= MOST_ROUTES / 10;
  }
}
