package io.hopsim.scenario.internal.plan;

import io.hopsim.choice.AlgorithmChoice;
import io.hopsim.core.InputException;
import io.hopsim.core.Nanos;
import io.hopsim.firmware.Budget;
import io.hopsim.firmware.Firmware;
import io.hopsim.firmware.RelayMode;
import io.hopsim.planner.internal.search.DesignBrief;
import io.hopsim.radio.Battery;
import io.hopsim.radio.HarvestSeries;
import io.hopsim.radio.RadioModel;
import io.hopsim.scenario.internal.protocol.ProtocolKeys;
import io.hopsim.settings.Key;
import io.hopsim.settings.Settings;
import io.hopsim.settings.Syntax;
import io.hopsim.settings.Values;
import io.hopsim.settings.internal.ValueText;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The keys that widen a search on the MSD into one for a whole design. */
final class DesignKeys {
  enum Counts {
    TRANSMIT,
    RADIO
  }

  enum Objective {
    ENERGY,
    DRAIN
  }

  private static final Syntax<DesignBrief.Freedom> FREEDOM =
      Values.constant(DesignBrief.Freedom.class);

  static final Key<List<DesignBrief.Freedom>> CHOOSE =
      Key.of(
          "planner.choose",
          new Syntax<>(
              "`all`, or any of " + FREEDOM.description(),
              text ->
                  ValueText.fold(text).equals("all")
                      ? List.of(DesignBrief.Freedom.values())
                      : ValueText.split(text).stream().map(FREEDOM.parser()).toList()),
          "",
          "What the planner chooses besides the relays. It makes `msd` the default method, as the"
              + " next two do.");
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

  private DesignKeys() {}

  static Set<DesignBrief.Freedom> freedoms(Settings settings, Testbed testbed) {
    Set<DesignBrief.Freedom> free = Set.copyOf(settings.find(CHOOSE).orElse(List.of()));
    if ((free.contains(DesignBrief.Freedom.ROUNDS) || free.contains(DesignBrief.Freedom.STEP_SIZE))
        && testbed.protocol().agents().weighting().model().randomWalk() == 0
        && !settings.has(MsdMethod.MAX_ITERATIONS)) {
      throw settings.problem(
          CHOOSE,
          "for a parameter that stays, longer rounds and smaller steps cost no accuracy; set"
              + " model.random-walk or planner.max-iterations");
    }
    if (free.contains(DesignBrief.Freedom.ROUNDS) && settings.has(ProtocolKeys.EVERY)) {
      throw settings.problem(
          ProtocolKeys.EVERY, "planner.choose picks the rounds as well; keep one of the two");
    }
    if (settings.get(ProtocolKeys.NORMALIZED)
        || (!free.isEmpty() && settings.get(ProtocolKeys.RULE).isAdaptive())) {
      throw settings.problem(
          settings.get(ProtocolKeys.NORMALIZED) ? ProtocolKeys.NORMALIZED : ProtocolKeys.RULE,
          "the theory that this search needs does not cover it; leave it out, or plan with milp");
    }
    if (free.contains(DesignBrief.Freedom.AGGREGATION)
        && testbed.protocol().field().mode() == RelayMode.ASYNC
        && MsdMethod.isLossy(testbed)) {
      throw settings.problem(
          CHOOSE,
          "the theory does not cover async sums where frames are lost; choose step-size, rounds,"
              + " weights, or set relay.mode=sync");
    }
    return free;
  }

  /** Returns the brief for any budget, or nothing if a search for the relays alone will do. */
  static Optional<Function<Budget, DesignBrief>> brief(
      Settings settings, Testbed testbed, Set<DesignBrief.Freedom> free, boolean weighs) {
    boolean everything = settings.get(COUNTS) == Counts.RADIO;
    boolean drain = settings.get(MINIMIZE) == Objective.DRAIN;
    if (!everything && !drain && Set.of(DesignBrief.Freedom.WEIGHTS).containsAll(free)) {
      return Optional.empty();
    }
    if (!testbed.protocol().has(AlgorithmChoice.Feature.PLANNED)) {
      throw settings.problem(
          ProtocolKeys.ALGORITHM,
          "its nodes do not run the planner's tables, so they cannot run its design; leave the"
              + " algorithm out");
    }
    if (!settings.has(MsdMethod.TARGET)
        && (drain
            || (free.contains(DesignBrief.Freedom.ROUNDS)
                && testbed.protocol().field().budget().isUnlimited()))) {
      throw settings.problem(
          drain ? MINIMIZE : CHOOSE,
          "there is nothing to trade against; set planner.target-msd"
              + (drain ? "" : " or a budget"));
    }
    Set<DesignBrief.Freedom> all =
        Stream.concat(free.stream(), Stream.of(DesignBrief.Freedom.WEIGHTS).filter(any -> weighs))
            .collect(Collectors.toSet());
    UnaryOperator<double[]> strain = drain ? shares(settings, testbed) : energies -> energies;
    return Optional.of(
        budget ->
            new DesignBrief(
                all,
                firmware -> bills(testbed, budget, firmware, everything),
                strain,
                drain,
                everything,
                model -> testbed.protocol().agents().on(model).weighting()));
  }

  /**
   * Firmware whose slots do not fit the period, or which a node's guard would cut short, cannot
   * run.
   */
  private static double[] bills(
      Testbed testbed, Budget budget, Firmware firmware, boolean everything) {
    double[] never =
        DoubleStream.generate(() -> Double.POSITIVE_INFINITY).limit(firmware.size()).toArray();
    try {
      List<Double> budgets = budget.over(firmware.rounds().every()).nodes();
      if (testbed.clocks().period().isPresent() || budgets.stream().anyMatch(Double::isFinite)) {
        RadioModel radio = testbed.rehearsal(firmware).radio();
        if (IntStream.range(0, firmware.size())
            .anyMatch(
                node ->
                    firmware.broadcasts(node)
                        > Budget.affordable(budgets.get(node), radio.broadcastCost(node)))) {
          return never;
        }
      }
      return testbed.bills(firmware, everything);
    } catch (InputException e) {
      return never;
    }
  }

  private static UnaryOperator<double[]> shares(Settings settings, Testbed testbed) {
    RadioModel radio = testbed.radio();
    List<Optional<Battery>> batteries =
        IntStream.range(0, radio.topology().size()).mapToObj(radio::battery).toList();
    double series = radio.harvest().map(HarvestSeries::mean).orElse(0.0);
    if (batteries.stream().allMatch(Optional::isEmpty)) {
      throw settings.problem(MINIMIZE, "no node has a battery to drain; set battery.capacity");
    } else if (testbed.clocks().period().isEmpty()
        && batteries.stream()
            .flatMap(Optional::stream)
            .anyMatch(battery -> battery.harvest() + series > 0)) {
      throw settings.problem(
          MINIMIZE, "what a node harvests in an iteration depends on its length; set run.period");
    }
    double seconds = Nanos.toSeconds(testbed.clocks().period().orElse(0L));
    return energies ->
        IntStream.range(0, energies.length)
            .mapToDouble(
                node ->
                    batteries
                        .get(node)
                        .map(
                            battery ->
                                (energies[node] - (battery.harvest() + series) * seconds)
                                    / Math.max(battery.initial(), battery.revival()))
                        .orElse(0.0))
            .toArray();
  }
}
