package io.hopsim.scenario.internal.protocol;

import io.hopsim.choice.AlgorithmChoice;
import io.hopsim.choice.Field;
import io.hopsim.firmware.Budget;
import io.hopsim.firmware.Firmware;
import io.hopsim.firmware.FirmwareFile;
import io.hopsim.firmware.Rounds;
import io.hopsim.firmware.Weighting;
import io.hopsim.model.DataModel;
import io.hopsim.model.NodeProfile;
import io.hopsim.model.Recording;
import io.hopsim.planner.Plan;
import io.hopsim.radio.RadioModel;
import io.hopsim.scenario.internal.data.DataKeys;
import io.hopsim.scenario.internal.site.NodeValues;
import io.hopsim.settings.internal.CaseSettings;
import io.hopsim.simulation.Change;
import io.hopsim.simulation.Workload;
import io.hopsim.topology.Topology;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What the nodes of a case run, and within which budgets.
 *
 * @param field with the budgets of one iteration
 * @param budgetsFromPlan whether each node may spend what the plan would have it spend
 * @param horizon the iterations over which a node may spend its battery's charge, if that is its
 *     budget
 */
public record Protocol(
    AlgorithmChoice algorithm,
    Agents agents,
    Field field,
    Rounds rounds,
    boolean budgetsFromPlan,
    OptionalInt horizon,
    Optional<FirmwareFile> loaded,
    List<Change> changes) {
  /** Reads the budgets, the changes and any firmware. */
  public static Protocol of(NodeValues values, Agents agents, RadioModel radio, int iterations) {
    CaseSettings settings = values.settings();
    Topology topology = radio.topology();
    List<Double> costs =
        IntStream.range(0, topology.size()).mapToObj(radio::broadcastCost).toList();
    Allowance.Basis basis = settings.get(ProtocolKeys.NODE_BUDGET).basis();
    if (basis == Allowance.Basis.HARVEST
        && IntStream.range(0, topology.size()).allMatch(node -> radio.battery(node).isEmpty())) {
      throw settings.problem(
          ProtocolKeys.NODE_BUDGET,
          "a budget from the harvest needs a battery; set battery.capacity");
    }
    EnergyUnits.check(values, radio);
    List<Double> local =
        settings.applies(ProtocolKeys.NODE_BUDGET)
            ? values.energies(
                "budget",
                ProtocolKeys.NODE_BUDGET,
                (node, allowance) -> allowance.energy(costs.get(node), values.warnings()))
            : Collections.nCopies(costs.size(), Double.POSITIVE_INFINITY);
    Budget budget =
        new Budget(
            costs,
            local,
            settings.get(ProtocolKeys.NETWORK_BUDGET).orElse(Double.POSITIVE_INFINITY));
    List<Change> changes =
        Changes.of(settings, radio, agents.weighting().model(), iterations, values.warnings());
    Rounds rounds = new Rounds(settings.get(ProtocolKeys.EVERY), settings.get(ProtocolKeys.REPORT));
    Optional<FirmwareFile> loaded = LoadedFirmware.of(values, agents, topology, budget, rounds);
    Protocol protocol =
        new Protocol(
            settings.get(ProtocolKeys.ALGORITHM),
            agents,
            new Field(
                topology,
                agents.weighting(),
                budget,
                values.counts("max_hops", ProtocolKeys.MAX_HOPS),
                settings.get(ProtocolKeys.MODE),
                changes.isEmpty() && basis != Allowance.Basis.HARVEST),
            loaded
                .map(file -> file.firmware().rounds())
                .filter(own -> own.every() > 1)
                .orElse(rounds),
            basis == Allowance.Basis.PLANNED && loaded.isEmpty(),
            basis == Allowance.Basis.HARVEST
                ? OptionalInt.of(settings.get(ProtocolKeys.HORIZON))
                : OptionalInt.empty(),
            loaded,
            changes);
    protocol.warnOfWaste(values);
    Pitfalls.warn(values, protocol, iterations);
    return protocol;
  }

  public boolean has(AlgorithmChoice.Feature feature) {
    return algorithm.features().contains(feature);
  }

  /** Returns this protocol for other step sizes. */
  public Protocol on(DataModel model) {
    Agents retuned = agents.on(model);
    return new Protocol(
        algorithm,
        retuned,
        field(retuned.weighting(), field.budget()),
        rounds,
        budgetsFromPlan,
        horizon,
        loaded,
        changes);
  }

  /** Returns this protocol with the rounds, step sizes and sums that some firmware brings. */
  public Protocol following(Firmware design) {
    Agents stepped =
        design.stepSizes().isEmpty()
            ? agents
            : agents.on(agents.weighting().model().withStepSizes(design.stepSizes()::get));
    Agents adopted =
        design.aggregation().map(trees -> stepped.summing(trees.marks())).orElse(stepped);
    return new Protocol(
        algorithm,
        adopted,
        field(adopted.weighting(), field.budget()),
        design.rounds(),
        budgetsFromPlan,
        horizon,
        loaded,
        changes);
  }

  /** Returns tables that hold this protocol's step sizes. */
  public FirmwareFile withOwnSteps(FirmwareFile file) {
    List<Double> steps =
        agents.weighting().model().profiles().stream().map(NodeProfile::stepSize).toList();
    return new FirmwareFile(file.firmware().withStepSizes(steps), file.fixedWeights(), Map.of());
  }

  /** Returns tables with this protocol's rule's weights, unless they have their own. */
  public FirmwareFile refitted(FirmwareFile file) {
    return new FirmwareFile(
        file.fixedWeights() ? file.firmware() : agents.weighting().apply(file.firmware()),
        file.fixedWeights(),
        Map.of());
  }

  /**
   * Returns the tables before {@link #refitted}, unless the nodes decide for themselves what to
   * send.
   */
  public Optional<FirmwareFile> tables(Optional<Plan> plan) {
    return loaded
        .or(
            () ->
                plan.filter(any -> has(AlgorithmChoice.Feature.PLANNED))
                    .map(made -> new FirmwareFile(made.firmware(), made.fixedWeights(), Map.of())))
        .or(
            () ->
                algorithm
                    .tables(field(agents.weighting(), budget(plan).over(rounds.every())))
                    .map(firmware -> new FirmwareFile(firmware, false, Map.of())))
        .map(
            file ->
                file.firmware().rounds().every() > 1
                    ? file
                    : new FirmwareFile(
                        file.firmware().withRounds(rounds), file.fixedWeights(), Map.of()));
  }

  /** Returns all that a simulation needs to know of the nodes, given {@link #tables}. */
  public Workload workload(
      Optional<Plan> plan, Optional<FirmwareFile> tables, Optional<Recording> recording) {
    Firmware firmware =
        tables
            .map(FirmwareFile::firmware)
            .orElseGet(() -> agents.weighting().apply(algorithm.reach(field)).withRounds(rounds));
    return new Workload(
        agents.weighting().model(),
        recording,
        agents.algorithm(),
        firmware,
        budget(plan).nodes(),
        horizon,
        changes);
  }

  private Field field(Weighting weighting, Budget budget) {
    return new Field(
        field.topology(), weighting, budget, field.maxHops(), field.mode(), field.steady());
  }

  private Budget budget(Optional<Plan> plan) {
    Budget given = field.budget();
    return plan.isEmpty() || !budgetsFromPlan
        ? given
        : new Budget(
            given.costs(),
            IntStream.range(0, given.costs().size())
                .mapToObj(
                    node ->
                        plan.get().firmware().broadcasts(node)
                            * given.costs().get(node)
                            / rounds.every())
                .toList(),
            given.network());
  }

  private void warnOfWaste(NodeValues values) {
    CaseSettings settings = values.settings();
    if (settings.has(ProtocolKeys.RULE)
        && !settings.get(ProtocolKeys.RULE).isAdaptive()
        && loaded.filter(FirmwareFile::fixedWeights).isPresent()) {
      values.warn(ProtocolKeys.RULE, "has no effect; the firmware has its own weights");
    }
    loaded
        .map(FirmwareFile::firmware)
        .ifPresent(
            firmware ->
                Stream.of(ProtocolKeys.EVERY, ProtocolKeys.REPORT, DataKeys.STEP_SIZE)
                    .filter(settings::has)
                    .filter(
                        key ->
                            key.equals(DataKeys.STEP_SIZE)
                                ? !firmware.stepSizes().isEmpty()
                                : firmware.rounds().every() > 1)
                    .forEach(key -> values.warn(key, "has no effect; the firmware has its own")));
    int age = settings.find(ProtocolKeys.MAX_AGE).orElse(Integer.MAX_VALUE);
    if (settings.applies(ProtocolKeys.MAX_HOPS) && age < Collections.max(field.maxHops()) - 1) {
      values.warn(
          ProtocolKeys.MAX_AGE,
          "estimates from beyond hop "
              + (age + 1)
              + " are paid for but arrive too old; raise it, or lower relay.max-hops");
    }
  }
}
