package io.hopsim.planner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.hopsim.firmware.CombinationRule;
import io.hopsim.firmware.Firmware;
import io.hopsim.firmware.FirmwareFile;
import io.hopsim.firmware.Source;
import io.hopsim.firmware.Weighting;
import io.hopsim.model.DataModel;
import io.hopsim.model.NodeProfile;
import io.hopsim.planner.internal.milp.DualBound;
import io.hopsim.planner.internal.milp.TangentModel;
import io.hopsim.planner.internal.routes.Deadline;
import io.hopsim.planner.internal.routes.RoutePlan;
import io.hopsim.planner.internal.routes.ScaledProblem;
import io.hopsim.planner.internal.solver.MilpSolver;
import io.hopsim.planner.internal.solver.OjAlgoSolver;
import io.hopsim.planner.internal.solver.ScipSolver;
import io.hopsim.testing.Network;
import io.hopsim.topology.Layouts;
import io.hopsim.topology.Link;
import io.hopsim.topology.Topology;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlannerTest {
  private static final double UNLIMITED = Double.POSITIVE_INFINITY;

  static Planner planner(Planner.Solver solver) {
    assumeTrue(
        solver != Planner.Solver.SCIP || ScipSolver.load(), "SCIP's native library is missing");
    return new Planner(solver, Duration.ofMinutes(5), Plan.OPTIMALITY_GAP, message -> {});
  }

  @ParameterizedTest
  @CsvSource({"tree8, OJALGO", "tree8, SCIP", "random20, OJALGO", "random20, SCIP"})
  void provesEveryReferenceOptimum(String name, Planner.Solver solver) {
    Network network = Network.reference(name);
    Planner planner = planner(solver);
    network
        .rows("milp")
        .forEach(
            (budget, row) -> {
              Plan plan = planner.milp(network.problem(Double.parseDouble(budget)));
              assertThat(plan.objective())
                  .as("budget " + budget)
                  .isCloseTo(Network.number(row, "objective"), withinPercentage(1e-4));
              assertThat(plan.stop()).isEqualTo(Plan.Stop.PROOF);
            });
  }

  @Property(tries = 150, seed = "1")
  void equalsBruteForceAtAnyDepthWithSideConstraints(@ForAll long seed) {
    PlanningProblem problem = randomProblem(new Random(seed), 4);
    double optimum = bruteForce(problem);
    for (Planner.Solver solver :
        ScipSolver.load()
            ? List.of(Planner.Solver.OJALGO, Planner.Solver.SCIP)
            : List.of(Planner.Solver.OJALGO)) {
      Plan plan = planner(solver).milp(problem);
      assertThat(plan.objective()).isCloseTo(optimum, withinPercentage(1e-4));
      assertThat(plan.stop()).isEqualTo(Plan.Stop.PROOF);
      assertFeasible(problem, plan);
    }
    ScaledProblem instance = new ScaledProblem(problem);
    Deadline deadline = new Deadline(Duration.ofMinutes(1));
    assertThat(instance.scale * DualBound.of(instance, new RoutePlan(instance), deadline))
        .isLessThanOrEqualTo(optimum * (1 + 1e-9));
    // Without the greedy start, which often hides a fault in the model by being optimal itself.
    TangentModel model = new TangentModel(instance);
    MilpSolver.Answer answer;
    do {
      answer = new OjAlgoSolver().solve(model.program(), MilpSolver.Start.NONE, 0, 60_000);
    } while (model.addTangentsAt(model.decode(answer.values())));
    assertThat(instance.scale * answer.bound()).isCloseTo(optimum, withinPercentage(1e-4));
  }

  @Property(tries = 100, seed = "2")
  void algorithm1EndsFeasibleAndNoBetterThanTheOptimum(@ForAll long seed) {
    Random random = new Random(seed);
    PlanningProblem problem = randomProblem(random, 2);
    if (random.nextBoolean()) {
      Network tree = Network.random(random, 7, 0).withTopology(Layouts.tree(7, seed));
      problem =
          tree.problem(
              tree.budget(
                  random.nextInt(4) == 0 ? UNLIMITED : random.nextInt(20), random.nextDouble(6)),
              6);
    }
    Planner planner = planner(Planner.Solver.AUTO);
    Plan rounded = planner.lpRounding(problem);
    double optimum = planner.milp(problem).objective();
    assertFeasible(problem, rounded);
    assertThat(optimum).isBetween(rounded.bound() * (1 - 1e-6), rounded.objective() * (1 + 1e-6));
    assertThat(rounded.bound()).isPositive();
  }

  @Test
  void thePapersOwnFormHasTheSameOptimum() {
    Planner planner = planner(Planner.Solver.SCIP);
    for (int seed = 0; seed < 12; seed++) {
      PlanningProblem problem =
          seed < 3
              ? Network.reference("tree8").problem(3 + 2 * seed)
              : randomProblem(new Random(seed), 2);
      assertThat(planner.mcCormick(problem).objective())
          .isCloseTo(planner.milp(problem).objective(), withinPercentage(1e-4));
    }
  }

  @Property(tries = 40, seed = "3")
  void lemma1HoldsAtEveryScale(
      @ForAll long seed, @ForAll @IntRange(min = -9, max = 9) int exponent) {
    Network network = Network.random(new Random(seed), 6, 0.4);
    Function<Double, Plan> planAt =
        scale -> {
          // At alpha 1 the composite variances scale with the noise.
          DataModel model =
              new DataModel(
                  network.model().profiles().stream()
                      .map(
                          p ->
                              new NodeProfile(
                                  scale * p.noiseVariance(), new double[][] {{1}}, p.stepSize()))
                      .toList(),
                  List.of(1.0));
          PlanningProblem base = network.problem(network.budget(5, UNLIMITED), 2);
          return planner(Planner.Solver.OJALGO)
              .milp(
                  new PlanningProblem(
                      base.topology(),
                      new Weighting(CombinationRule.uniform(), model, 1),
                      base.budget(),
                      base.limits()));
        };
    Plan plain = planAt.apply(1.0);
    Plan scaled = planAt.apply(Math.pow(10, exponent));
    assertThat(scaled.objective())
        .isCloseTo(plain.objective() * Math.pow(10, exponent), withinPercentage(1e-7));
    for (int node = 0; node < 6; node++) {
      assertThat(scaled.firmware().table(node)).isEqualTo(plain.firmware().table(node));
    }
  }

  @Test
  void noTimeStillGivesAFeasiblePlanAndATrueBound() {
    PlanningProblem problem = Network.reference("random100").problem(600);
    Plan plan = new Planner(Planner.Solver.AUTO, Duration.ZERO, 0, message -> {}).milp(problem);
    assertFeasible(problem, plan);
    assertThat(plan.stop()).isEqualTo(Plan.Stop.TIME_LIMIT);
    assertThat(0.00254917839).isBetween(plan.bound(), plan.objective());
    assertThat(plan.objective()).isLessThan(1.05 * 0.00254917839);
  }

  static void assertFeasible(PlanningProblem problem, Plan plan) {
    assertThat(problem.budget().breaches(plan.firmware(), problem.topology())).isEmpty();
    String json = new FirmwareFile(plan.firmware(), false, Map.of()).toJson(problem.topology());
    Firmware loaded = FirmwareFile.parse("plan", json, problem.topology()).firmware();
    assertThat(loaded.objective(problem.weighting()::compositeVariance))
        .isCloseTo(plan.objective(), withinPercentage(1e-9));
    for (int node = 0; node < loaded.size(); node++) {
      PlanningProblem.Limits limits = problem.limits().get(node);
      List<Source> consulted =
          loaded.table(node).stream()
              .filter(source -> source.weight() > 0 && source.hops() > 0)
              .toList();
      assertThat(consulted)
          .hasSizeLessThanOrEqualTo(limits.maxConsulted())
          .allMatch(source -> source.hops() <= limits.maxHops());
    }
  }

  private static PlanningProblem randomProblem(Random random, int deepest) {
    int size = 4 + random.nextInt(3);
    Network network = Network.random(random, size, 0.4);
    int hops = deepest > 2 && random.nextBoolean() ? 3 : 1 + random.nextInt(deepest);
    boolean restricted = random.nextInt(3) == 0;
    List<PlanningProblem.Limits> limits =
        Stream.generate(
                () ->
                    restricted
                        ? new PlanningProblem.Limits(random.nextInt(hops + 1), random.nextInt(size))
                        : new PlanningProblem.Limits(hops, Integer.MAX_VALUE))
            .limit(size)
            .toList();
    return new PlanningProblem(
        network.topology(),
        network.weighting(),
        network.budget(
            random.nextDouble(9), random.nextBoolean() ? UNLIMITED : random.nextDouble(1, 4)),
        limits);
  }

  private static double bruteForce(PlanningProblem problem) {
    int size = problem.topology().size();
    return bruteForce(problem, 0, new int[size][], new int[size], 0);
  }

  /** Tries every set of senders for each origin in turn, sharing no code with the planner. */
  private static double bruteForce(
      PlanningProblem problem, int origin, int[][] hops, int[] sent, double energy) {
    int size = hops.length;
    if (origin == size) {
      return IntStream.range(0, size).mapToDouble(node -> term(problem, hops, node)).sum();
    }
    double best = UNLIMITED;
    for (int senders = 0; senders < 1 << size; senders++) {
      if (senders != 0 && (senders >> origin & 1) == 0) {
        continue;
      }
      int[] more = sent.clone();
      double total = energy;
      boolean affordable = true;
      for (int node = 0; node < size; node++) {
        more[node] += senders >> node & 1;
        total += (senders >> node & 1) * problem.budget().costs().get(node);
        affordable &=
            more[node] * problem.budget().costs().get(node) <= problem.budget().nodes().get(node);
      }
      if (affordable && total <= problem.budget().network()) {
        hops[origin] = spread(problem.topology(), origin, senders);
        best =
            hops[origin] == null
                ? best
                : Math.min(best, bruteForce(problem, origin + 1, hops, more, total));
      }
    }
    return best;
  }

  /** Returns the hops to each node, or null if some sender never gets the estimate. */
  private static int[] spread(Topology topology, int origin, int senders) {
    int[] hops = new int[topology.size()];
    Arrays.fill(hops, 99);
    hops[origin] = 0;
    for (int pass = 0; pass < hops.length; pass++) {
      for (Link link : topology.graph().edgeSet()) {
        if ((senders >> link.from() & 1) == 1) {
          hops[link.to()] = Math.min(hops[link.to()], hops[link.from()] + 1);
        }
      }
    }
    return IntStream.range(0, hops.length)
            .anyMatch(node -> (senders >> node & 1) == 1 && hops[node] == 99)
        ? null
        : hops;
  }

  private static double term(PlanningProblem problem, int[][] hops, int node) {
    PlanningProblem.Limits limits = problem.limits().get(node);
    double others =
        IntStream.range(0, hops.length)
            .filter(origin -> origin != node && hops[origin][node] <= limits.maxHops())
            .mapToDouble(problem.weighting()::compositeVariance)
            .sorted()
            .limit(limits.maxConsulted())
            .map(variance -> 1 / variance)
            .sum();
    return 1 / (others + 1 / problem.weighting().compositeVariance(node));
  }
}
