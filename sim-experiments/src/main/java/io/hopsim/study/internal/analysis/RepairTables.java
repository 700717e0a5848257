package io.hopsim.study.internal.analysis;

import static java.lang.Double.NaN;
import static java.util.stream.Collectors.joining;

import io.hopsim.exchange.internal.Exchanges;
import io.hopsim.exchange.internal.common.Exchange;
import io.hopsim.exchange.internal.common.Load;
import io.hopsim.firmware.Firmware;
import io.hopsim.radio.RadioEvent;
import io.hopsim.results.Sheet;
import io.hopsim.results.Table;
import io.hopsim.settings.internal.text.Spelling;
import io.hopsim.simulation.Change;
import io.hopsim.simulation.Simulation;
import io.hopsim.study.internal.analysis.RepairHistory.Cause;
import io.hopsim.study.internal.analysis.RepairHistory.Incident;
import io.hopsim.study.internal.analysis.RepairHistory.Outage;
import io.hopsim.study.internal.analysis.RepairHistory.Phase;
import io.hopsim.study.internal.preparation.PreparedCase;
import io.hopsim.topology.Link;
import io.hopsim.topology.Topology;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The tables of the first trial's repairs: each one, the plans in force, and their links. */
final class RepairTables {
  private static final int MOST_INCIDENTS = 500;

  /** The report draws a map of each phase, so a network with many links gets fewer. */
  private static final int MOST_PHASES = 48;

  private static final int MOST_LINKS_IN_ALL_PHASES = 20_000;

  /** Enough for a death, a return, and the repair of each. */
  private static final int LEAST_PHASES = 5;

  private record Wire(int plan, Link link, String carries) {}

  private final PreparedCase prepared;
  private final Topology topology;
  private final Firmware firmware;

  private RepairTables(PreparedCase prepared) {
    this.prepared = prepared;
    topology = prepared.topology();
    firmware = prepared.workload().firmware();
  }

  /** Runs the first trial again, unless nothing can have happened in it. */
  static Map<Sheet, Table> of(PreparedCase prepared, Measurement measured, double repairs) {
    if (!measured.exists() || prepared.workload().firmware().repairs().isEmpty()) {
      return Map.of();
    }
    Simulation simulation = prepared.simulation();
    boolean losesNodes =
        measured.hasDeaths()
            || prepared.workload().changes().stream().anyMatch(Change.Failure.class::isInstance);
    List<Outage> outages = losesNodes ? outages(simulation) : List.of();
    RepairHistory history =
        new RepairHistory(
            prepared.nodes(), outages, repairs > 0 ? simulation.repairs(0) : List.of());
    return history.incidents.isEmpty() ? Map.of() : new RepairTables(prepared).tables(history);
  }

  private static List<Outage> outages(Simulation simulation) {
    Set<Change> changes = Set.copyOf(simulation.workload().changes());
    int iterations = simulation.timing().iterations();
    List<Outage> outages = new ArrayList<>();
    // Every node is off until it first starts, which is at once unless its battery is empty.
    for (int node = 0; node < simulation.radio().topology().size(); node++) {
      outages.add(new Outage(1, node, Cause.BATTERY));
    }
    simulation.trace(
        0,
        iterations,
        event -> {
          int iteration =
              (int) Math.min(iterations, event.time() / simulation.timing().period() + 1);
          if (event.kind() == RadioEvent.Kind.UP && event.time() == 0) {
            outages.removeIf(outage -> outage.node() == event.node());
          } else if (event.kind() == RadioEvent.Kind.UP) {
            outages.add(new Outage(iteration, event.node(), Cause.RETURN));
          } else if (event.kind() == RadioEvent.Kind.DOWN) {
            boolean fails = changes.contains(new Change.Failure(iteration, event.node(), true));
            outages.add(new Outage(iteration, event.node(), fails ? Cause.FAILURE : Cause.BATTERY));
          }
        });
    return outages;
  }

  private Map<Sheet, Table> tables(RepairHistory history) {
    int room = MOST_LINKS_IN_ALL_PHASES / Math.max(1, topology.links().size());
    int most = Math.max(LEAST_PHASES, Math.min(MOST_PHASES, room));
    int kept = Math.min(most, history.phases.size());
    return Map.of(
        Sheet.REPAIRS,
        repairs(history.incidents),
        Sheet.PHASES,
        phases(history.phases, kept),
        Sheet.WIRING,
        wiring(history.phases.subList(0, kept)));
  }

  private Table repairs(List<Incident> all) {
    int rows = Math.min(MOST_INCIDENTS, all.size());
    return new Table.Builder(rows)
        .texts("cause", row -> Spelling.of(all.get(row).cause))
        .texts("node", row -> topology.id(all.get(row).node))
        .numbers("cause_iteration", row -> all.get(row).causeIteration)
        .numbers("first_call_iteration", row -> all.get(row).firstCall)
        .numbers("last_change_iteration", row -> all.get(row).lastChange)
        .numbers("rounds_to_repair", row -> rounds(all.get(row)))
        .numbers(
            "seconds_to_repair",
            row -> (all.get(row).lastChange - all.get(row).start()) * prepared.period())
        .numbers("nodes_followed", row -> all.get(row).followers.cardinality())
        .numbers("plan", row -> all.get(row).plan.isPresent() ? all.get(row).plan.getAsInt() : NaN)
        .texts(
            "without",
            row ->
                avoided(all.get(row).plan.orElse(0)).stream()
                    .map(topology::id)
                    .collect(joining("; ")))
        .numbers(
            "rows_left_out", row -> row == rows - 1 && rows < all.size() ? all.size() - rows : NaN)
        .build();
  }

  /** Counts the rounds that some node still ran under the old plan. */
  private double rounds(Incident incident) {
    if (incident.followers.isEmpty()) {
      return NaN;
    }
    return firmware.rounds().round((int) incident.lastChange)
        - firmware.rounds().round((int) incident.start());
  }

  private Table phases(List<Phase> all, int rows) {
    return new Table.Builder(rows)
        .numbers("first_iteration", row -> all.get(row).first())
        .numbers(
            "last_iteration",
            row -> row + 1 < all.size() ? all.get(row + 1).first() - 1 : prepared.iterations())
        .numbers("plan", row -> all.get(row).plan())
        .numbers("nodes_on_plan", row -> all.get(row).onPlan())
        .texts("down", row -> NetworkTables.places(all.get(row).down()))
        .texts("avoided", row -> NetworkTables.places(avoided(all.get(row).plan())))
        .texts("roots", row -> NetworkTables.places(roots(all.get(row).plan())))
        .build();
  }

  private List<Integer> avoided(int plan) {
    return firmware.repairs().orElseThrow().avoided(plan);
  }

  private Exchange exchange(int plan) {
    return Exchanges.of(firmware.plan(plan), prepared.setup().mode());
  }

  private List<Integer> roots(int plan) {
    Exchange exchange = exchange(plan);
    return IntStream.range(0, topology.size())
        .filter(node -> !avoided(plan).contains(node))
        .filter(
            node ->
                topology.id(node).equals(exchange.describe(node, topology::id, false).get("root")))
        .boxed()
        .toList();
  }

  /** Lists the links that each plan needs, and not those on which a frame is only overheard. */
  private Table wiring(List<Phase> phases) {
    List<Wire> wires = new ArrayList<>();
    for (int plan : phases.stream().map(Phase::plan).distinct().sorted().toList()) {
      Exchange exchange = exchange(plan);
      Set<List<Integer>> needed =
          exchange.audience(topology).stream()
              .map(hearing -> List.of(hearing.sender(), hearing.listener()))
              .collect(Collectors.toSet());
      for (Link link : topology.links()) {
        if (needed.contains(List.of(link.from(), link.to()))
            && !avoided(plan).contains(link.to())) {
          wires.add(new Wire(plan, link, carries(exchange.load(link))));
        }
      }
    }
    return new Table.Builder(wires.size())
        .numbers("plan", row -> wires.get(row).plan())
        .texts("from", row -> topology.id(wires.get(row).link().from()))
        .texts("to", row -> topology.id(wires.get(row).link().to()))
        .texts("carries", row -> wires.get(row).carries())
        .build();
  }

  private static String carries(Load load) {
    if (load.cargo() == Load.Cargo.ESTIMATES) {
      return load.relayed() > 0 ? "relayed" : "own estimate";
    }
    return Spelling.of(load.cargo());
  }
}
