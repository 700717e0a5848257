package io.hopsim.scenario;

import io.hopsim.agent.Agent;
import io.hopsim.agent.Algorithm;
import io.hopsim.agent.Diffusion;
import io.hopsim.core.InputException;
import io.hopsim.firmware.Budget;
import io.hopsim.firmware.Firmware;
import io.hopsim.firmware.FirmwareFile;
import io.hopsim.firmware.RelayMode;
import io.hopsim.firmware.Route;
import io.hopsim.firmware.Weighting;
import io.hopsim.input.TextFile;
import io.hopsim.model.DataModel;
import io.hopsim.model.Recording;
import io.hopsim.planner.Plan;
import io.hopsim.planner.PlanningProblem;
import io.hopsim.radio.RadioModel;
import io.hopsim.scenario.internal.Comparison;
import io.hopsim.scenario.internal.RunLength;
import io.hopsim.simulation.Change;
import io.hopsim.simulation.Simulation;
import io.hopsim.simulation.Workload;
import io.hopsim.topology.Topology;
import java.lang.reflect.Constructor;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** All that one case needs in order to run, apart from its plan. Immutable. */
public final class Setup {
  /**
   * What to produce besides the usual results.
   *
   * @param theory "auto", "on" or "off"
   */
  public record Extras(
      String theory, List<String> exports, List<String> traces, int traceIterations) {}

  private final String identity;
  private final Settings settings;
  private final RadioModel radio;
  private final Observations observations;
  private final Weighting weighting;
  private final Diffusion diffusion;
  private final Budget budget;
  private final List<Integer> hops;
  private final List<Change> changes;
  private final Optional<FirmwareFile> loaded;
  private final Optional<PlanRequest> request;
  private final Comparison comparison;
  private final RunLength length;
  final long tableRows;
  private final List<String> provenance;

  Setup(
      String identity,
      NodeValues values,
      RadioModel radio,
      Observations observations,
      Weighting weighting,
      Diffusion diffusion) {
    this.identity = identity;
    this.radio = radio;
    this.observations = observations;
    this.weighting = weighting;
    this.diffusion = diffusion;
    settings = values.settings();
    Topology topology = radio.topology();
    List<Double> costs =
        IntStream.range(0, topology.size()).mapToObj(radio::broadcastCost).toList();
    List<Double> local =
        Scopes.BUDGETED.holds().test(settings)
            ? values.energies(
                "budget",
                Keys.NODE_BUDGET,
                (node, allowance) -> allowance.energy(costs.get(node), values.warnings()))
            : Collections.nCopies(costs.size(), Double.POSITIVE_INFINITY);
    comparison = ComparisonKeys.comparison(settings);
    length = ComparisonKeys.length(values, radio);
    Budget limits =
        new Budget(
            costs, local, settings.get(Keys.NETWORK_BUDGET).orElse(Double.POSITIVE_INFINITY));
    budget = limits;
    changes =
        Changes.of(
            settings,
            radio,
            weighting.model(),
            length.isOpen() ? Limits.CURVE_ROWS : iterations(settings, observations),
            values.warnings());
    loaded = settings.path(Keys.FIRMWARE).map(file -> load(file, topology, limits));
    hops = values.counts("max_hops", Keys.MAX_HOPS);
    List<Integer> consulted = values.counts("max_consulted", Keys.MAX_CONSULTED);
    tableRows =
        Limits.tableRows(
            topology,
            settings.is(Keys.ALGORITHM, "centralized")
                ? topology.size()
                : Scopes.RELAYED.holds().test(settings) ? Collections.max(hops) : 1);
    request =
        !Scopes.isPlanned(settings)
            ? Optional.empty()
            : Optional.of(
                new PlanRequest(
                    settings,
                    new PlanningProblem(
                        topology,
                        weighting,
                        limits,
                        IntStream.range(0, costs.size())
                            .mapToObj(
                                node ->
                                    new PlanningProblem.Limits(hops.get(node), consulted.get(node)))
                            .toList()),
                    mode(settings)));
    provenance = observations.provenance(settings, values.site());
    warnOfWaste(values);
  }

  private Setup(Setup base, Weighting weighting) {
    this.weighting = weighting;
    identity = base.identity;
    settings = base.settings;
    radio = base.radio;
    observations = base.observations;
    budget = base.budget;
    hops = base.hops;
    changes = base.changes;
    loaded = base.loaded;
    request = base.request;
    comparison = base.comparison;
    length = base.length;
    tableRows = base.tableRows;
    provenance = base.provenance;
    Diffusion agent = base.diffusion;
    diffusion =
        new Diffusion(
            agent.relaying(),
            agent.combineFirst(),
            agent.adaptiveWeights(),
            weighting.alpha(),
            agent.discount(),
            agent.maxAge());
  }

  /** Returns this case with all step sizes scaled. Its plan stays, and a rule's weights follow. */
  public Setup withStepScale(double factor) {
    if (factor == 1) {
      return this;
    }
    DataModel scaled = weighting.model().withStepScale(factor);
    return new Setup(
        this, weighting.on(scaled, settings.get(Keys.ALPHA).orElseGet(scaled::optimalAlpha)));
  }

  /** Returns what was made of each file, and where the nodes' profiles come from. */
  public List<String> provenance() {
    return provenance;
  }

  /** Returns the terms on which this case is compared. */
  public Comparison comparison() {
    return comparison;
  }

  /** Returns whether the scenario gives the period, rather than the traffic. */
  public boolean hasSetPeriod() {
    return settings.get(Keys.PERIOD).isPresent();
  }

  /** Returns what ends the run, if not its iterations. */
  public RunLength length() {
    return length;
  }

  private void warnOfWaste(NodeValues values) {
    int recorded = observations.recording().map(Recording::iterations).orElse(Integer.MAX_VALUE);
    if (iterations() > recorded) {
      values.warn(
          Keys.ITERATIONS,
          "the recording ends after "
              + recorded
              + " iterations, and from there the nodes only combine");
    }
    if (settings.has(Keys.RULE)
        && !settings.is(Keys.RULE, "adaptive-balancing")
        && loaded.filter(FirmwareFile::fixedWeights).isPresent()) {
      values.warn(Keys.RULE, "has no effect; the firmware has its own weights");
    }
    int age = settings.find(Keys.MAX_AGE).orElse(Integer.MAX_VALUE);
    if (Scopes.RELAYED.holds().test(settings) && age < Collections.max(hops) - 1) {
      values.warn(
          Keys.MAX_AGE,
          "estimates from beyond hop "
              + (age + 1)
              + " are paid for but arrive too old; raise it, or lower relay.max-hops");
    }
  }

  /** Returns a name that two cases share only if they give the same results. */
  public String identity() {
    return identity;
  }

  /** Returns the algorithm's name. */
  public String algorithm() {
    return settings.get(Keys.ALGORITHM);
  }

  /** Returns the relay mode. */
  public RelayMode mode() {
    return mode(settings);
  }

  private static RelayMode mode(Settings settings) {
    return settings.is(Keys.MODE, "async") ? RelayMode.ASYNC : RelayMode.SYNC;
  }

  /** Returns the radio, which has the network's links. */
  public RadioModel radio() {
    return radio;
  }

  /** Returns the data model with its composite variances. */
  public Weighting weighting() {
    return weighting;
  }

  /** Returns the number of iterations. */
  public int iterations() {
    return iterations(settings, observations);
  }

  private static int iterations(Settings settings, Observations observations) {
    return observations
        .recording()
        .filter(any -> !settings.has(Keys.ITERATIONS))
        .map(Recording::iterations)
        .orElse(settings.get(Keys.ITERATIONS));
  }

  /**
   * Returns the number of trials. Replaying the same samples on a flawless radio needs only one.
   */
  public int trials() {
    boolean repeats =
        settings.has(Keys.DATA)
            && !settings.has(Keys.TRIALS)
            && radio.isLossFree()
            && settings.is(Keys.MAC, "ideal", "tdma")
            && !settings.is(Keys.ALGORITHM, "cta-game")
            && !Plugins.isClassName(algorithm())
            && Stream.of(Keys.JITTER, Keys.OFFSET, Keys.DRIFT).noneMatch(settings::has);
    return repeats ? 1 : settings.get(Keys.TRIALS);
  }

  /** Returns the batch width, if the scenario sets one. */
  public Optional<Integer> batchWidth() {
    return settings.get(Keys.BATCH_WIDTH);
  }

  /** Returns what to produce besides the usual results. */
  public Extras extras() {
    return new Extras(
        settings.get(Keys.THEORY),
        settings.find(Keys.EXPORT).orElse(List.of()),
        settings.find(Keys.TRACE).orElse(List.of()),
        Math.min(
            length.isOpen() ? Limits.CURVE_ROWS : iterations(),
            settings.find(Keys.TRACE_ITERATIONS).orElse(Limits.CURVE_ROWS)));
  }

  /** Returns what the planner has to solve first, if anything. */
  public Optional<PlanRequest> planRequest() {
    return request;
  }

  /** Returns the tables, unless the nodes decide for themselves what to send. */
  public Optional<FirmwareFile> fixedTables(Optional<Plan> plan) {
    Topology topology = radio.topology();
    Optional<FirmwareFile> given =
        loaded.or(
            () ->
                plan.filter(any -> settings.is(Keys.ALGORITHM, "matc"))
                    .map(made -> new FirmwareFile(made.firmware(), made.fixedWeights(), Map.of())));
    if (given.isPresent()) {
      return given.map(file -> file.fixedWeights() ? file : byRule(file.firmware()));
    }
    return switch (algorithm()) {
      case "atc", "cta" -> Optional.of(byRule(Firmware.flooding(topology, 1)));
      case "noncooperative" -> Optional.of(byRule(Firmware.flooding(topology, 0)));
      case "centralized" ->
          Optional.of(
              byRule(
                  Firmware.of(
                      IntStream.range(0, topology.size())
                          .mapToObj(origin -> Route.covering(topology, origin, topology.size()))
                          .toList())));
      case "catc" -> {
        List<Double> budgets = budgets(plan);
        yield !changes.isEmpty() || Scopes.HARVESTING.holds().test(settings)
            ? Optional.empty()
            : Optional.of(
                byRule(
                    Firmware.of(
                        IntStream.range(0, topology.size())
                            .mapToObj(
                                origin ->
                                    Route.of(
                                        topology,
                                        origin,
                                        1,
                                        node ->
                                            Budget.affordable(
                                                    budgets.get(node), radio.broadcastCost(node))
                                                > 0))
                            .toList())));
      }
      default -> Optional.empty();
    };
  }

  /** Returns the simulation, given the answer to {@link #planRequest}. */
  public Simulation simulation(Optional<Plan> plan) {
    Firmware firmware =
        fixedTables(plan)
            .map(FirmwareFile::firmware)
            .orElseGet(() -> weighting.apply(withinReach()));
    Algorithm algorithm = diffusion;
    if (Plugins.isClassName(algorithm())) {
      Constructor<? extends Agent> constructor = Plugins.constructor(algorithm(), Agent.class);
      algorithm = mote -> Plugins.create(constructor, mote);
    }
    OptionalInt horizon =
        Scopes.HARVESTING.holds().test(settings)
            ? OptionalInt.of(settings.get(Keys.HORIZON))
            : OptionalInt.empty();
    return Radios.simulation(
        settings,
        new Workload(
            weighting.model(),
            observations.recording(),
            algorithm,
            firmware,
            budgets(plan),
            horizon,
            changes),
        radio,
        mode(),
        iterations(),
        ComparisonKeys.seed(settings, comparison));
  }

  /** Returns all that nodes which decide for themselves might send and consult. */
  private Firmware withinReach() {
    return diffusion.relaying() instanceof Diffusion.ByVariance byVariance
        ? Firmware.flooding(radio.topology(), byVariance.maxHops())
            .reweighted((node, source) -> source.hops() <= hops.get(node) ? 1 : 0)
        : Firmware.flooding(radio.topology(), 1);
  }

  private List<Double> budgets(Optional<Plan> plan) {
    if (plan.isEmpty() || settings.get(Keys.NODE_BUDGET).basis() != Allowance.Basis.PLANNED) {
      return budget.nodes();
    }
    return IntStream.range(0, radio.topology().size())
        .mapToObj(node -> plan.get().firmware().broadcasts(node) * radio.broadcastCost(node))
        .toList();
  }

  private FirmwareFile byRule(Firmware firmware) {
    return new FirmwareFile(weighting.apply(firmware), false, Map.of());
  }

  private static FirmwareFile load(Path file, Topology topology, Budget budget) {
    FirmwareFile tables = FirmwareFile.parse(file.toString(), TextFile.read(file), topology);
    InputException.throwIfAny(
        budget.breaches(tables.firmware(), topology).stream()
            .map(breach -> file + ": " + breach + "; raise the budget or drop a broadcast")
            .toList());
    return tables;
  }
}
