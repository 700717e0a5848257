package io.hopsim.scenario.internal.protocol;

import io.hopsim.agent.Diffusion;
import io.hopsim.choice.AlgorithmChoice;
import io.hopsim.choice.Field;
import io.hopsim.core.InputException;
import io.hopsim.firmware.Aggregation;
import io.hopsim.firmware.Budget;
import io.hopsim.firmware.Firmware;
import io.hopsim.firmware.FirmwareFile;
import io.hopsim.firmware.RelayMode;
import io.hopsim.firmware.Repairs;
import io.hopsim.firmware.Rounds;
import io.hopsim.firmware.Safeguards;
import io.hopsim.firmware.Weighting;
import io.hopsim.model.DataModel;
import io.hopsim.model.NodeProfile;
import io.hopsim.model.Recording;
import io.hopsim.planner.Plan;
import io.hopsim.radio.Attempts;
import io.hopsim.radio.RadioModel;
import io.hopsim.scenario.internal.data.DataKeys;
import io.hopsim.scenario.internal.radio.RadioKeys;
import io.hopsim.scenario.internal.site.NodeValues;
import io.hopsim.settings.Key;
import io.hopsim.settings.Settings;
import io.hopsim.settings.internal.CaseSettings;
import io.hopsim.simulation.Change;
import io.hopsim.simulation.Workload;
import io.hopsim.topology.Topology;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * What the nodes of a case run, and within which budgets.
 *
 * @param field with the budgets of one iteration
 * @param safeguards those of the scenario, for firmware that has none of its own
 * @param budgetsFromPlan whether each node may spend what the plan would have it spend
 * @param horizon the iterations over which a node may spend its battery's charge, if that is its
 *     budget
 */
public record Protocol(
    AlgorithmChoice algorithm,
    Agents agents,
    Field field,
    Rounds rounds,
    Safeguards safeguards,
    boolean repairs,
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
    double network = settings.get(ProtocolKeys.NETWORK_BUDGET).orElse(Double.POSITIVE_INFINITY);
    Budget budget = new Budget(costs, local, network);
    List<Change> changes = Changes.of(values, radio, agents.weighting().model(), iterations);
    Rounds rounds = new Rounds(settings.get(ProtocolKeys.EVERY), settings.get(ProtocolKeys.REPORT));
    Optional<FirmwareFile> loaded = LoadedFirmware.of(values, agents, topology, budget, rounds);
    if (loaded.isPresent() && loaded.get().firmware().rounds().every() > 1) {
      rounds = loaded.get().firmware().rounds();
    }
    boolean harvests = basis == Allowance.Basis.HARVEST;
    boolean steady = changes.isEmpty() && !harvests;
    List<Integer> maxHops = values.counts("max_hops", ProtocolKeys.MAX_HOPS);
    RelayMode mode = settings.get(ProtocolKeys.MODE);
    Field field = new Field(topology, agents.weighting(), budget, maxHops, mode, steady);
    Protocol protocol =
        new Protocol(
            settings.get(ProtocolKeys.ALGORITHM),
            agents.fitted(settings, field, rounds),
            field,
            rounds,
            safeguards(settings, topology.size()),
            repairs(settings, loaded),
            basis == Allowance.Basis.PLANNED && loaded.isEmpty(),
            harvests ? OptionalInt.of(settings.get(ProtocolKeys.HORIZON)) : OptionalInt.empty(),
            loaded,
            changes);
    protocol.warnOfWaste(values);
    Pitfalls.warn(values, protocol, iterations);
    return protocol;
  }

  /** Firmware with stand-ins repairs, unless the scenario says that it shall not. */
  private static boolean repairs(Settings settings, Optional<FirmwareFile> loaded) {
    boolean hasStandIns = loaded.filter(file -> file.firmware().repairs().isPresent()).isPresent();
    return settings.has(ProtocolKeys.REPAIR) ? settings.get(ProtocolKeys.REPAIR) : hasStandIns;
  }

  private static Safeguards safeguards(Settings settings, int nodes) {
    int hold = settings.get(ProtocolKeys.HOLD).orElse(Safeguards.UNLIMITED);
    return Safeguards.uniform(
        nodes, settings.get(RadioKeys.RETRIES), settings.get(RadioKeys.REPEATS), hold);
  }

  /** Returns the retries and repeats of some firmware, or else the radio's own. */
  public static Attempts attempts(Firmware firmware, RadioModel radio) {
    return firmware
        .safeguards()
        .map(own -> new Attempts(own.retries(), own.repeats()))
        .orElse(radio.attempts());
  }

  public boolean has(AlgorithmChoice.Feature feature) {
    return algorithm.features().contains(feature);
  }

  /** Returns this protocol for other step sizes. */
  public Protocol on(DataModel model) {
    return with(agents.on(model), rounds);
  }

  /** Returns this protocol with the rounds, step sizes and sums that some firmware brings. */
  public Protocol following(Firmware design) {
    Agents stepped =
        design.stepSizes().isEmpty()
            ? agents
            : agents.on(agents.weighting().model().withStepSizes(design.stepSizes()::get));
    OptionalInt marks =
        design.plans().stream()
            .flatMap(plan -> plan.aggregation().stream())
            .mapToInt(Aggregation::marks)
            .max();
    if (design.repairs().isPresent() && !(agents.algorithm() instanceof Diffusion)) {
      throw new InputException(
          "relay.repair: agents of your own do not take part in repair; leave it out, and use"
              + " firmware with no stand-ins");
    }
    return with(marks.isPresent() ? stepped.summing(marks.getAsInt()) : stepped, design.rounds());
  }

  private Protocol with(Agents others, Rounds pace) {
    Field theirs = field(others.weighting(), field.budget());
    return new Protocol(
        algorithm,
        others,
        theirs,
        pace,
        safeguards,
        repairs,
        budgetsFromPlan,
        horizon,
        loaded,
        changes);
  }

  /**
   * Returns tables that hold this protocol's step sizes, and stand-ins whose own are scaled too.
   */
  public FirmwareFile withOwnSteps(FirmwareFile file, double factor) {
    List<Double> steps =
        agents.weighting().model().profiles().stream().map(NodeProfile::stepSize).toList();
    Firmware firmware = file.firmware().withStepSizes(steps);
    List<Repairs.StandIn> scaled = new ArrayList<>();
    for (Repairs.StandIn standIn : firmware.standIns()) {
      List<Double> own = standIn.tables().stepSizes().stream().map(step -> factor * step).toList();
      scaled.add(new Repairs.StandIn(standIn.avoided(), standIn.tables().withStepSizes(own)));
    }
    return holding(file, scaled.isEmpty() ? firmware : firmware.withStandIns(scaled));
  }

  /** Returns tables with this protocol's rule's weights, unless they have their own. */
  public FirmwareFile refitted(FirmwareFile file) {
    return holding(
        file, file.fixedWeights() ? file.firmware() : agents.weighting().apply(file.firmware()));
  }

  /** Returns the tables before {@link #refitted}, unless the nodes choose what to send. */
  public Optional<FirmwareFile> tables(Optional<Plan> plan) {
    return loaded.or(() -> madeTables(plan)).map(this::completed);
  }

  private Optional<FirmwareFile> madeTables(Optional<Plan> plan) {
    if (plan.isPresent() && has(AlgorithmChoice.Feature.PLANNED)) {
      return Optional.of(
          new FirmwareFile(plan.get().firmware(), plan.get().fixedWeights(), Map.of()));
    }
    Field perRound = field(agents.weighting(), budget(plan).over(rounds.every()));
    return algorithm.tables(perRound).map(firmware -> new FirmwareFile(firmware, false, Map.of()));
  }

  /** Gives firmware the scenario's rounds and safeguards, where it has none of its own. */
  private FirmwareFile completed(FirmwareFile file) {
    Firmware firmware = repairs ? file.firmware() : file.firmware().plan(0);
    if (firmware.rounds().every() == 1) {
      firmware = firmware.withRounds(rounds);
    }
    if (firmware.safeguards().isEmpty() && !safeguards.isEmpty()) {
      firmware = firmware.withSafeguards(safeguards);
    }
    return holding(file, firmware);
  }

  private static FirmwareFile holding(FirmwareFile file, Firmware changed) {
    return new FirmwareFile(changed, file.fixedWeights(), Map.of());
  }

  /** Returns all that a simulation needs to know of the nodes, given {@link #tables}. */
  public Workload workload(
      Optional<Plan> plan, Optional<FirmwareFile> tables, Optional<Recording> recording) {
    Weighting weighting = agents.weighting();
    Firmware firmware =
        tables.isPresent()
            ? tables.get().firmware()
            : weighting.apply(algorithm.reach(field)).withRounds(rounds);
    List<Double> budgets = budget(plan).nodes();
    return new Workload(
        weighting.model(), recording, agents.algorithm(), firmware, budgets, horizon, changes);
  }

  private Field field(Weighting weighting, Budget budget) {
    return new Field(
        field.topology(), weighting, budget, field.maxHops(), field.mode(), field.steady());
  }

  private Budget budget(Optional<Plan> plan) {
    Budget given = field.budget();
    if (plan.isEmpty() || !budgetsFromPlan) {
      return given;
    }
    List<Double> planned = new ArrayList<>();
    for (int node = 0; node < given.costs().size(); node++) {
      planned.add(
          plan.get().firmware().broadcasts(node) * given.costs().get(node) / rounds.every());
    }
    return new Budget(given.costs(), planned, given.network());
  }

  private void warnOfWaste(NodeValues values) {
    CaseSettings settings = values.settings();
    if (settings.has(ProtocolKeys.RULE)
        && !settings.get(ProtocolKeys.RULE).isAdaptive()
        && loaded.filter(FirmwareFile::fixedWeights).isPresent()) {
      values.warn(ProtocolKeys.RULE, "has no effect; the firmware has its own weights");
    }
    for (Key<?> key : loaded.map(file -> keysOverriddenBy(file.firmware())).orElse(List.of())) {
      if (settings.has(key)) {
        values.warn(key, "has no effect; the firmware has its own");
      }
    }
    int age = settings.find(ProtocolKeys.MAX_AGE).orElse(Integer.MAX_VALUE);
    if (settings.applies(ProtocolKeys.MAX_HOPS) && age < Collections.max(field.maxHops()) - 1) {
      String waste = "estimates from beyond hop " + (age + 1) + " are paid for but arrive too old";
      values.warn(ProtocolKeys.MAX_AGE, waste + "; raise it, or lower relay.max-hops");
    }
  }

  private static List<Key<?>> keysOverriddenBy(Firmware firmware) {
    List<Key<?>> keys = new ArrayList<>();
    if (firmware.rounds().every() > 1) {
      keys.addAll(List.of(ProtocolKeys.EVERY, ProtocolKeys.REPORT));
    }
    if (firmware.safeguards().isPresent()) {
      keys.addAll(List.of(RadioKeys.RETRIES, RadioKeys.REPEATS, ProtocolKeys.HOLD));
    }
    if (!firmware.stepSizes().isEmpty()) {
      keys.add(DataKeys.STEP_SIZE);
    }
    return keys;
  }
}
