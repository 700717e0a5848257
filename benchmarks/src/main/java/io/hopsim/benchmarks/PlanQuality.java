package io.hopsim.benchmarks;

import static java.util.stream.Collectors.joining;

import io.hopsim.firmware.Firmware;
import io.hopsim.firmware.RelayMode;
import io.hopsim.firmware.Route;
import io.hopsim.planner.MsdGoal;
import io.hopsim.planner.Plan;
import io.hopsim.planner.Planner;
import io.hopsim.planner.PlanningProblem;
import io.hopsim.results.ResultFolder;
import io.hopsim.scenario.PlanRequest;
import io.hopsim.scenario.Scenario;
import io.hopsim.scenario.Setup;
import io.hopsim.simulation.Simulation;
import io.hopsim.simulation.Tally;
import io.hopsim.theory.Convergence;
import io.hopsim.theory.MsdTheory;
import io.hopsim.topology.Layouts;
import io.hopsim.topology.Link;
import io.hopsim.topology.Topology;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Sets the search on the MSD against what a user could do without it. Only work limits a search
 * here, so the figures repeat.
 */
final class PlanQuality {
  private static final List<Double> THRESHOLDS = List.of(0.01, 0.3, 0.5, 0.7, 0.85, 0.95);

  private PlanQuality() {}

  /**
   * Plans seeded networks, and runs an add, drop and swap search that shares no code with the
   * planner's.
   */
  static void againstPlainSearch() {
    Comparison.heading("`msd`'s lead over a plain search", "least", "mean", "most");
    leads("12 networks of 13 to 24 nodes", 12, seed -> 12 + seed, 1);
    // Up to 40 nodes the planner runs such a search itself, so only this row could show it behind.
    leads("8 networks of 42 to 56 nodes", 8, seed -> 40 + 2 * seed, 1 / 3.0);
  }

  /** Budgets are a share of the usual, since the plain search tries every pair of broadcasts. */
  private static void leads(
      String title, int networks, IntUnaryOperator sizes, double budgetShare) {
    DoubleSummaryStatistics leads = new DoubleSummaryStatistics();
    for (int seed = 1; seed <= networks; seed++) {
      int size = sizes.applyAsInt(seed);

      Scenario scenario =
          Scenario.named("plain")
              .withAll(
                  List.of(
                      "network.generator=random",
                      "network.seed=" + seed,
                      "network.size=" + size,
                      "planner.time-limit=1h",
                      "energy.cost=" + (seed % 2 == 0 ? "unit" : "distance-squared"),
                      "budget.network="
                          + budgetShare * size * (1 + seed % 3) * (seed % 2 == 0 ? 0.35 : 2.5)));
      PlanRequest request = request(scenario);
      double lead =
          plainSearch(request.problem(), request.solve(List.of(), message -> {}).firmware())
              - msdDb(
                  request.problem(),
                  request(scenario.with("planner.method", "msd"))
                      .solve(List.of(), message -> {})
                      .firmware());
      System.err.printf(Locale.ROOT, "network %d: %.4f dB%n", seed, lead);
      leads.accept(lead);
    }
    Comparison.row(
        "%s | %.3f dB | %.3f dB | %.3f dB",
        title, leads.getMin(), leads.getAverage(), leads.getMax());
  }

  /**
   * Simulates the plan for lossy links, and those that take the links above a threshold for
   * perfect. All have tuned weights.
   */
  static void againstThresholds() {
    Comparison.heading("network", "best loss-blind plan", "at threshold", "planned for the loss");
    Path trace = Path.of(System.getenv().getOrDefault("HOPSIM_DATA", "."), "grenoble.k7.gz");
    if (Files.exists(trace)) {
      thresholds(
          "Grenoble",
          Scenario.named("lossy").with("network.links", trace).with("budget.network", 40));
    }
    for (int seed = 1; seed <= 10; seed++) {
      Random random = new Random(seed);
      Topology layout = Layouts.random(20, seed, OptionalDouble.of(3.8));
      thresholds(
          "seed " + seed,
          Scenario.named("lossy")
              .with("network.seed", seed)
              .with("budget.network", 16)
              .with(
                  "network.links",
                  table(
                      layout,
                      link ->
                          random.nextBoolean()
                              ? 0.85 + 0.15 * random.nextDouble()
                              : 0.05 + 0.8 * random.nextDouble()))
              .with(
                  "network.nodes",
                  write(
                      "id\n"
                          + IntStream.range(0, layout.size())
                              .mapToObj(layout::id)
                              .collect(joining("\n")))));
    }
  }

  private static void thresholds(String name, Scenario network) {
    Scenario lossy =
        network.withAll(
            List.of(
                "radio.channel=lossy",
                "planner.method=msd",
                "planner.time-limit=1h",
                "network.directed=true",
                "run.theory=off"));
    Map<Double, Double> blind = new TreeMap<>();
    for (double threshold : THRESHOLDS) {
      Scenario cut = lossy.with("radio.link-threshold", threshold);
      PlanningProblem problem = request(cut).problem();
      Plan plan =
          new Planner(Planner.Solver.AUTO, Duration.ofHours(1), Plan.OPTIMALITY_GAP, message -> {})
              .msd(
                  problem,
                  new MsdGoal(RelayMode.SYNC, OptionalInt.empty(), OptionalDouble.empty(), true, 1),
                  List.of());
      blind.put(threshold, simulatedDb(cut, plan));
    }
    Map.Entry<Double, Double> best =
        Collections.min(blind.entrySet(), Map.Entry.comparingByValue());
    Comparison.row(
        "%s | %.2f dB | %.2f | %.2f dB",
        name,
        best.getValue(),
        best.getKey(),
        simulatedDb(lossy, request(lossy).solve(List.of(), message -> {})));
  }

  private static double simulatedDb(Scenario scenario, Plan plan) {
    Simulation simulation =
        scenario.cases().get(0).setup().orElseThrow().simulation(Optional.of(plan));
    return Convergence.decibels(
        simulation.run(0, 100).each(Tally.Trial.STEADY_MSD).average().orElseThrow());
  }

  private static PlanRequest request(Scenario scenario) {
    return scenario.cases().get(0).setup().flatMap(Setup::planRequest).orElseThrow();
  }

  /** A plan is a set of numbers: an origin times the network's size, plus its sender. */
  private static double plainSearch(PlanningProblem problem, Firmware start) {
    int size = start.size();
    Firmware best = start;
    for (double before = Double.POSITIVE_INFINITY, lowest = msdDb(problem, start);
        lowest < before - 1e-6; ) {
      before = lowest;
      List<Route> routes = best.routes();
      Function<Boolean, List<Integer>> pairs =
          sends ->
              Stream.concat(
                      Stream.of(-1),
                      routes.stream()
                          .flatMap(
                              route ->
                                  route.stops().stream()
                                      .filter(stop -> stop.sends() == sends && stop.hops() < 2)
                                      .map(stop -> route.origin() * size + stop.node())))
                  .toList();
      List<Integer> sent = pairs.apply(true);
      for (int dropped : sent) {
        for (int added : pairs.apply(false)) {
          Firmware tried =
              Firmware.of(
                  IntStream.range(0, size)
                      .mapToObj(
                          origin ->
                              Route.of(
                                  problem.topology(),
                                  origin,
                                  2,
                                  node ->
                                      origin * size + node == added
                                          || (origin * size + node != dropped
                                              && sent.contains(origin * size + node))))
                      .toList());
          double db =
              problem.budget().allows(problem.budget().energy(tried))
                  ? msdDb(problem, problem.weighting().apply(tried))
                  : lowest;
          best = db < lowest ? problem.weighting().apply(tried) : best;
          lowest = Math.min(db, lowest);
        }
      }
    }
    return msdDb(problem, best);
  }

  private static double msdDb(PlanningProblem problem, Firmware firmware) {
    return Convergence.decibels(
        new MsdTheory(
                problem.weighting().model(), firmware, RelayMode.SYNC, MsdTheory.Order.EXACT, false)
            .steadyState()
            .map(MsdTheory::network)
            .orElse(Double.POSITIVE_INFINITY));
  }

  private static Path table(Topology layout, ToDoubleFunction<Link> delivery) {
    return write(
        "from,to,delivery\n"
            + layout.links().stream()
                .map(
                    link ->
                        layout.id(link.from())
                            + ","
                            + layout.id(link.to())
                            + ","
                            + delivery.applyAsDouble(link))
                .collect(joining("\n")));
  }

  private static Path write(String text) {
    try {
      return Files.writeString(ResultFolder.temporary().resolve("table.csv"), text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
