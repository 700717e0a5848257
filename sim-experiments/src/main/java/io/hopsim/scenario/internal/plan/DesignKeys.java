package io.hopsim.scenario.internal.plan;

import io.hopsim.choice.AlgorithmChoice;
import io.hopsim.core.InputException;
import io.hopsim.core.Nanos;
import io.hopsim.firmware.Budget;
import io.hopsim.firmware.Firmware;
import io.hopsim.firmware.RelayMode;
import io.hopsim.planner.internal.design.DesignSpace;
import io.hopsim.planner.internal.design.DesignSpace.Counts;
import io.hopsim.planner.internal.design.DesignSpace.Freedom;
import io.hopsim.planner.internal.design.DesignSpace.Objective;
import io.hopsim.planner.internal.design.SafeguardSpace;
import io.hopsim.radio.Battery;
import io.hopsim.radio.HarvestSeries;
import io.hopsim.radio.Overheads;
import io.hopsim.radio.RadioModel;
import io.hopsim.radio.RadioState;
import io.hopsim.scenario.internal.protocol.ProtocolKeys;
import io.hopsim.scenario.internal.radio.RadioKeys;
import io.hopsim.settings.Key;
import io.hopsim.settings.Settings;
import io.hopsim.settings.Syntax;
import io.hopsim.settings.Values;
import io.hopsim.settings.internal.text.ValueText;
import io.hopsim.simulation.Pacing;
import io.hopsim.simulation.Simulation;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The keys that widen a search on the MSD into one for a whole design. */
final class DesignKeys {

  private static final Syntax<Freedom> FREEDOM = Values.constant(Freedom.class);

  /** What is named, or nothing for all that suits the case. */
  static final Key<Optional<List<Freedom>>> CHOOSE =
      Key.of(
          "planner.choose",
          new Syntax<>(
              "`all`, or any of " + FREEDOM.description(),
              text ->
                  ValueText.fold(text).equals("all")
                      ? Optional.empty()
                      : Optional.of(ValueText.split(text).stream().map(FREEDOM.parser()).toList())),
          "",
          "What the planner chooses besides the relays. `retries` covers repeats and holding too,"
              + " and `all` includes it on tsch or with relay.repair. It makes `msd` the default"
              + " method, as the next two do.");

  static final Key<Counts> COUNTS =
      Key.of(
          "budget.counts",
          Values.constant(Counts.class),
          "transmit",
          "Whether budgets and targets count sending alone, or also receiving, waking and"
              + " sleeping.");
  static final Key<Objective> MINIMIZE =
      Key.of(
          "planner.minimize",
          Values.constant(Objective.class),
          "energy",
          "With a target: the energy, or the largest share of its battery that any node uses, net"
              + " of its harvest.");

  private static final String NO_THEORY =
      "the theory that this search needs does not cover it; leave it out, or plan with milp";

  private DesignKeys() {}

  /** Returns what the planner is to choose, and refuses what it cannot. */
  static Set<Freedom> chosen(Settings settings, Testbed testbed) {
    Set<Freedom> free =
        settings.has(CHOOSE)
            ? Set.copyOf(settings.get(CHOOSE).orElseGet(() -> all(testbed)))
            : Set.of();
    if ((free.contains(Freedom.ROUNDS) || free.contains(Freedom.STEP_SIZE))
        && testbed.protocol().agents().weighting().model().randomWalk() == 0
        && !settings.has(MsdMethod.MAX_ITERATIONS)) {
      throw settings.problem(
          CHOOSE,
          "for a parameter that stays, longer rounds and smaller steps cost no accuracy; set"
              + " model.random-walk or planner.max-iterations");
    }
    if (free.contains(Freedom.ROUNDS) && settings.has(ProtocolKeys.EVERY)) {
      throw settings.problem(
          ProtocolKeys.EVERY, "planner.choose picks the rounds as well; keep one of the two");
    }
    if (settings.get(ProtocolKeys.NORMALIZED)) {
      throw settings.problem(ProtocolKeys.NORMALIZED, NO_THEORY);
    }
    if (!free.isEmpty() && settings.get(ProtocolKeys.RULE).isAdaptive()) {
      throw settings.problem(ProtocolKeys.RULE, NO_THEORY);
    }
    if (free.contains(Freedom.AGGREGATION)
        && testbed.protocol().field().mode() == RelayMode.ASYNC
        && LinkLosses.exist(testbed)) {
      throw settings.problem(
          CHOOSE,
          "the theory does not cover async sums where frames are lost; choose step-size, rounds,"
              + " weights, or set relay.mode=sync");
    }
    return free;
  }

  /** Elsewhere retries are left out, so that designs from before they existed repeat. */
  private static List<Freedom> all(Testbed testbed) {
    boolean withRetries = testbed.clocks().mac().keepsTime() || testbed.protocol().repairs();
    return Stream.of(Freedom.values())
        .filter(each -> withRetries || each != Freedom.RETRIES)
        .toList();
  }

  /** Whatever safeguard the scenario sets stays as it is. */
  private static SafeguardSpace safeguards(Settings settings, Testbed testbed, Set<Freedom> free) {
    boolean chooses = free.contains(Freedom.RETRIES) && LinkLosses.exist(testbed);
    return new SafeguardSpace(
        testbed.protocol().safeguards(),
        chooses && !settings.has(RadioKeys.RETRIES),
        chooses && !settings.has(RadioKeys.REPEATS),
        chooses && !settings.has(ProtocolKeys.HOLD));
  }

  /** Returns what a whole design may change, or nothing if a search for the relays will do. */
  static Optional<DesignSpace> space(Settings settings, Testbed testbed, Set<Freedom> free) {
    Counts counts = settings.get(COUNTS);
    boolean drain = settings.get(MINIMIZE) == Objective.DRAIN;
    if (counts == Counts.TRANSMIT && !drain && Set.of(Freedom.WEIGHTS).containsAll(free)) {
      return Optional.empty();
    }
    if (!testbed.protocol().has(AlgorithmChoice.Feature.PLANNED)) {
      throw settings.problem(
          ProtocolKeys.ALGORITHM,
          "its nodes do not run the planner's tables, so they cannot run its design; leave the"
              + " algorithm out");
    }

    if (!settings.has(MsdMethod.TARGET)) {
      String remedy = "there is nothing to trade against; set planner.target-msd";
      if (drain) {
        throw settings.problem(MINIMIZE, remedy);
      }
      if (free.contains(Freedom.ROUNDS) && testbed.protocol().field().budget().isUnlimited()) {
        throw settings.problem(CHOOSE, remedy + " or a budget");
      }
    }
    // Without slots a radio is asleep or always on, so too small a budget would end in silence
    // unexplained.
    boolean mustTalk =
        counts == Counts.RADIO
            && !settings.has(MsdMethod.TARGET)
            && !testbed.clocks().mac().isSlotted()
            && testbed.radio().power(0, RadioState.LISTEN) > 0;
    return Optional.of(
        new DesignSpace(
            free,
            counts,
            settings.get(MINIMIZE),
            (firmware, budget) ->
                mustTalk && isSilent(firmware)
                    ? cannotRun(firmware)
                    : energies(testbed, firmware, budget, counts),
            drain ? drains(settings, testbed) : UnaryOperator.identity(),
            model -> testbed.protocol().agents().on(model).weighting(),
            safeguards(settings, testbed, free)));
  }

  /** Firmware that does not fit the period, or that a node's guard would cut short, cannot run. */
  private static double[] energies(
      Testbed testbed, Firmware firmware, Budget budget, Counts counts) {

    List<Double> budgets = budget.over(firmware.rounds().every()).nodes();
    try {
      if (testbed.clocks().period().isPresent() || budgets.stream().anyMatch(Double::isFinite)) {
        Simulation rehearsal = testbed.rehearsal(firmware);
        RadioModel radio = rehearsal.radio();
        if (Pacing.cutsRetries(rehearsal, budgets)) {
          return cannotRun(firmware);
        }
        for (int node = 0; node < firmware.size(); node++) {
          int allowed = Budget.affordable(budgets.get(node), radio.broadcastCost(node));
          if (firmware.broadcasts(node) > allowed) {
            return cannotRun(firmware);
          }
        }
      }
      return testbed.energies(firmware, counts);
    } catch (InputException e) {
      return cannotRun(firmware);
    }
  }

  private static boolean isSilent(Firmware firmware) {
    return IntStream.range(0, firmware.size()).allMatch(node -> firmware.broadcasts(node) == 0);
  }

  private static double[] cannotRun(Firmware firmware) {
    return DoubleStream.generate(() -> Double.POSITIVE_INFINITY).limit(firmware.size()).toArray();
  }

  /** Returns the share of its battery that each whole node uses, net of its mean harvest. */
  private static UnaryOperator<double[]> drains(Settings settings, Testbed testbed) {
    RadioModel radio = testbed.radio();
    Map<Integer, Battery> batteries = new TreeMap<>();
    IntStream.range(0, radio.topology().size())
        .forEach(node -> radio.battery(node).ifPresent(battery -> batteries.put(node, battery)));
    double series = radio.harvest().map(HarvestSeries::mean).orElse(0.0);
    if (batteries.isEmpty()) {
      throw settings.problem(MINIMIZE, "no node has a battery to drain; set battery.capacity");
    }
    Overheads overheads = radio.overheads();
    boolean byTheSecond =
        overheads.basePower() + overheads.selfDischarge() > 0
            || batteries.values().stream().anyMatch(battery -> battery.harvest() + series > 0);
    if (testbed.clocks().period().isEmpty() && byTheSecond) {
      throw settings.problem(
          MINIMIZE,
          "what a node harvests or loses in an iteration depends on its length; set run.period");
    }

    double seconds = Nanos.toSeconds(testbed.clocks().period().orElse(0L));
    return energies -> {
      double[] drains = new double[energies.length];
      batteries.forEach(
          (node, battery) -> {
            double power =
                overheads.basePower() + overheads.leak(battery) - (battery.harvest() + series);
            double net = energies[node] + overheads.sample() + power * seconds;
            drains[node] = net / Math.max(battery.initial(), battery.revival());
          });
      return drains;
    };
  }
}
