package io.hopsim.scenario.internal.plan;

import static io.hopsim.scenario.internal.plan.MsdMethod.EFFORT;
import static io.hopsim.scenario.internal.plan.MsdMethod.TARGET;
import static java.util.Objects.requireNonNull;

import io.hopsim.core.InputException;
import io.hopsim.firmware.Budget;
import io.hopsim.firmware.RelayMode;
import io.hopsim.planner.MsdGoal;
import io.hopsim.planner.Plan;
import io.hopsim.planner.internal.design.DesignSpace.Freedom;
import io.hopsim.planner.internal.search.MsdProblem.TargetFor;
import io.hopsim.planner.internal.search.NoPlan;
import io.hopsim.scenario.internal.data.DataKeys;
import io.hopsim.scenario.internal.protocol.ProtocolKeys;
import io.hopsim.settings.Key;
import io.hopsim.settings.Settings;
import io.hopsim.settings.internal.Blame;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Finds the key that made a search on the MSD fail, by searching again without each limit. */
final class Diagnosis {
  /** A target that every stable plan meets, so that the search returns the cheapest. */
  private static final double ANY_MSD = 1e100;

  /** A search is not exact, so a budget is tried before it is advised, and raised if it fails. */
  private static final List<Double> MARGINS = List.of(1.0, 1.05, 1.25);

  /** The last digits of a sum of energies are noise, which must not round 2 up to 2.01. */
  private static final MathContext NO_NOISE = new MathContext(12);

  private static final MathContext ROUNDED_UP = new MathContext(3, RoundingMode.CEILING);

  private static final Key<?> NETWORK = ProtocolKeys.NETWORK_BUDGET;
  private static final Key<?> NODES = ProtocolKeys.NODE_BUDGET;
  private static final Key<?> CAP = MsdMethod.MAX_ITERATIONS;

  private final Map<Key<?>, Blame> blames = new HashMap<>();
  private final List<String> waysToAccuracy;
  private final boolean joules;

  Diagnosis(Settings settings, Testbed testbed, Set<Freedom> free) {
    Stream.of(NETWORK, NODES, CAP, TARGET, EFFORT, PlanKeys.SOLVER, DataKeys.STEP_SIZE)
        .forEach(key -> blames.put(key, Blame.of(settings, key)));
    waysToAccuracy = waysToAccuracy(settings, testbed, free);
    joules = testbed.radio().energyUnit().equals("J");
  }

  /** Returns what could still lower the MSD: nothing that is in force, or would be refused. */
  private static List<String> waysToAccuracy(
      Settings settings, Testbed testbed, Set<Freedom> free) {
    List<String> ways = new ArrayList<>(List.of("raise the target"));
    boolean drifts = testbed.protocol().agents().weighting().model().randomWalk() > 0;
    List<String> unchosen = new ArrayList<>();
    if (!free.contains(Freedom.STEP_SIZE)) {
      if (drifts) {
        unchosen.add("step-size");
      } else {
        ways.add("lower lms.step-size");
      }
    }
    if (!free.contains(Freedom.WEIGHTS)) {
      unchosen.add("weights");
    }
    if (!free.contains(Freedom.AGGREGATION)) {
      if (testbed.protocol().field().mode() == RelayMode.SYNC || !LinkLosses.exist(testbed)) {
        unchosen.add("aggregation");
      }
      if (settings.get(ProtocolKeys.MAX_HOPS).isPresent()) {
        ways.add("raise relay.max-hops");
      }
      if (settings.get(ProtocolKeys.MAX_CONSULTED).isPresent()) {
        ways.add("raise relay.max-consulted");
      }
    }
    if (!unchosen.isEmpty() && !settings.get(ProtocolKeys.RULE).isAdaptive()) {
      ways.add("add " + String.join(" or ", unchosen) + " to planner.choose");
    }
    if (testbed.protocol().rounds().every() > 1) {
      ways.add("lower relay.every");
      boolean swings = drifts || !testbed.protocol().rounds().holdsReports();
      if (swings && settings.get(MsdMethod.TARGET_FOR) == TargetFor.PEAK) {
        ways.add("set planner.target-for=mean");
      }
    }
    if (testbed.clocks().period().isPresent() && testbed.clocks().mac().isSlotted()) {
      ways.add("lengthen run.period if it has too few slots");
    }
    return ways;
  }

  /** Returns a search's refusal with the key that is at fault, and how to mend it. */
  InputException explain(MsdTask task, InputException refusal) {
    String finding = refusal.getMessage();
    if (finding.equals(NoPlan.TOO_LARGE)) {
      return problem(EFFORT, finding);
    }
    if (!finding.equals(NoPlan.DIVERGES) && !finding.startsWith(NoPlan.NOT_FOUND)) {
      return problem(PlanKeys.SOLVER, finding);
    }
    List<Key<?>> limits = limits(task);
    if (limits.isEmpty()) {
      return beyondReach(task, finding);
    }
    Plan plan;
    try {
      plan = without(limits, task).solve(List.of());
    } catch (InputException e) {
      return beyondReach(task, e.getMessage());
    }
    for (Key<?> limit : limits) {
      MsdTask freed = without(List.of(limit), task);
      Optional<Plan> found = limits.size() == 1 ? Optional.of(plan) : attempt(freed);
      if (found.isPresent()) {
        String remedy =
            limit.equals(CAP)
                ? "raise " + limit.name()
                : leastBudget(task, limit, freed.energies(found.get().firmware()));
        return blame(limit, task, finding + ": " + remedy);
      }
    }
    String keys = limits.stream().map(Key::name).collect(Collectors.joining(" and "));
    return blame(limits.get(0), task, finding + ": raise " + keys + " together");
  }

  private InputException blame(Key<?> limit, MsdTask task, String message) {
    String orTarget = task.goal().targetMsd().isPresent() ? ", or raise planner.target-msd" : "";
    return problem(limit, message + orTarget);
  }

  private InputException problem(Key<?> key, String message) {
    return requireNonNull(blames.get(key)).problem(message);
  }

  /** No limit is at fault, so it is the target, or else a step size at which nothing is stable. */
  private InputException beyondReach(MsdTask task, String finding) {
    if (finding.equals(NoPlan.DIVERGES) || task.goal().targetMsd().isEmpty()) {
      return problem(DataKeys.STEP_SIZE, NoPlan.DIVERGES);
    }
    return problem(TARGET, finding + ": " + String.join(", or ", waysToAccuracy));
  }

  private String leastBudget(MsdTask task, Key<?> limit, double[] energies) {
    DoubleStream each = Arrays.stream(energies);
    double needed = limit.equals(NETWORK) ? each.sum() : each.max().orElseThrow();

    for (double margin : MARGINS) {
      BigDecimal least = BigDecimal.valueOf(margin * needed).round(NO_NOISE).round(ROUNDED_UP);
      Budget raised = raised(task.budget(), limit, least.doubleValue());

      if (attempt(task.with(raised, task.goal())).isPresent()) {
        return "raise "
            + limit.name()
            + " to "
            + energy(least)
            + ", the least that was found to do";
      }
    }
    String spent = energy(BigDecimal.valueOf(needed).round(ROUNDED_UP));
    return "raise " + limit.name() + ", since a plan without it spends " + spent;
  }

  /** Returns a budget in which one limit allows at least some energy. */
  private static Budget raised(Budget budget, Key<?> limit, double energy) {
    if (limit.equals(NODES)) {
      List<Double> nodes = budget.nodes().stream().map(own -> Math.max(own, energy)).toList();
      return new Budget(budget.costs(), nodes, budget.network());
    }
    return limit.equals(NETWORK) ? budget.withNetwork(energy) : budget;
  }

  private String energy(BigDecimal amount) {
    if (joules && amount.compareTo(BigDecimal.ONE) < 0) {
      return amount.movePointRight(3).stripTrailingZeros().toPlainString() + "mJ";
    }
    return amount.stripTrailingZeros().toPlainString() + (joules ? "J" : "");
  }

  private static List<Key<?>> limits(MsdTask task) {
    List<Key<?>> limits = new ArrayList<>();
    if (Double.isFinite(task.budget().network())) {
      limits.add(NETWORK);
    }
    if (task.budget().nodes().stream().anyMatch(Double::isFinite)) {
      limits.add(NODES);
    }
    if (task.goal().maxIterations().isPresent()) {
      limits.add(CAP);
    }
    return limits;
  }

  /** Returns the search for the cheapest plan that keeps to all but some limits. */
  private static MsdTask without(List<Key<?>> lifted, MsdTask task) {
    Budget budget = task.budget();
    MsdGoal goal = task.goal();
    for (Key<?> limit : lifted) {
      budget = raised(budget, limit, Double.POSITIVE_INFINITY);
    }
    OptionalInt cap = lifted.contains(CAP) ? OptionalInt.empty() : goal.maxIterations();
    OptionalDouble target = OptionalDouble.of(goal.targetMsd().orElse(ANY_MSD));
    return task.with(
        budget, new MsdGoal(goal.mode(), cap, target, goal.optimizeWeights(), goal.effort()));
  }

  private static Optional<Plan> attempt(MsdTask task) {
    try {
      return Optional.of(task.solve(List.of()));
    } catch (InputException e) {
      return Optional.empty();
    }
  }
}
