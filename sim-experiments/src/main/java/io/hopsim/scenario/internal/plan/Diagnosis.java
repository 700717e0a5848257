package io.hopsim.scenario.internal.plan;

import static java.util.Objects.requireNonNull;

import io.hopsim.core.InputException;
import io.hopsim.firmware.Budget;
import io.hopsim.firmware.RelayMode;
import io.hopsim.planner.MsdGoal;
import io.hopsim.planner.Plan;
import io.hopsim.planner.internal.search.DesignSpace.Freedom;
import io.hopsim.planner.internal.search.NoPlan;
import io.hopsim.scenario.internal.data.DataKeys;
import io.hopsim.scenario.internal.protocol.ProtocolKeys;
import io.hopsim.settings.Settings;
import io.hopsim.settings.internal.Blame;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/** Finds the key that made a search on the MSD fail, by searching again without each limit. */
final class Diagnosis {
  /** A target that every stable plan meets, so that the search returns the cheapest. */
  private static final double ANY_MSD = 1e100;

  /** A search is not exact, so a budget is tried before it is advised, and raised if it fails. */
  private static final List<Double> MARGINS = List.of(1.0, 1.05, 1.25);

  private static final MathContext ROUNDED_UP = new MathContext(3, RoundingMode.CEILING);

  private enum Limit {
    NETWORK("budget.network"),
    NODES("budget.node"),
    CAP("planner.max-iterations");

    final String key;

    Limit(String key) {
      this.key = key;
    }
  }

  private final Map<Limit, Blame> limitKeys = new EnumMap<>(Limit.class);
  private final Blame targetKey;
  private final Blame effortKey;
  private final Blame solverKey;
  private final Blame stepKey;
  private final List<String> waysToAccuracy;
  private final boolean joules;

  Diagnosis(Settings settings, Testbed testbed, Set<Freedom> free) {
    limitKeys.put(Limit.NETWORK, Blame.of(settings, ProtocolKeys.NETWORK_BUDGET));
    limitKeys.put(Limit.NODES, Blame.of(settings, ProtocolKeys.NODE_BUDGET));
    limitKeys.put(Limit.CAP, Blame.of(settings, MsdMethod.MAX_ITERATIONS));
    targetKey = Blame.of(settings, MsdMethod.TARGET);
    effortKey = Blame.of(settings, MsdMethod.EFFORT);
    solverKey = Blame.of(settings, PlanKeys.SOLVER);
    stepKey = Blame.of(settings, DataKeys.STEP_SIZE);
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
      if (testbed.protocol().field().mode() == RelayMode.SYNC || !MsdMethod.isLossy(testbed)) {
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
      return effortKey.problem(finding);
    }
    if (!finding.equals(NoPlan.DIVERGES) && !finding.startsWith(NoPlan.NOT_FOUND)) {
      return solverKey.problem(finding);
    }
    Set<Limit> limits = limits(task);
    if (limits.isEmpty()) {
      return beyondReach(task, finding);
    }
    Plan plan;
    try {
      plan = without(limits, task).solve(List.of());
    } catch (InputException e) {
      return beyondReach(task, e.getMessage());
    }
    for (Limit limit : limits) {
      MsdTask freed = without(EnumSet.of(limit), task);
      Optional<Plan> found = limits.size() == 1 ? Optional.of(plan) : attempt(freed);
      if (found.isPresent()) {
        String remedy =
            limit == Limit.CAP
                ? "raise " + limit.key
                : leastBudget(task, limit, freed.energies(found.get().firmware()));
        return blame(limit, task, finding + ": " + remedy);
      }
    }
    String keys = limits.stream().map(limit -> limit.key).collect(Collectors.joining(" and "));
    return blame(limits.iterator().next(), task, finding + ": raise " + keys + " together");
  }

  private InputException blame(Limit limit, MsdTask task, String message) {
    String orTarget = task.goal().targetMsd().isPresent() ? ", or raise planner.target-msd" : "";
    return requireNonNull(limitKeys.get(limit)).problem(message + orTarget);
  }

  /** No limit is at fault, so it is the target, or else a step size at which nothing is stable. */
  private InputException beyondReach(MsdTask task, String finding) {
    if (finding.equals(NoPlan.DIVERGES) || task.goal().targetMsd().isEmpty()) {
      return stepKey.problem(NoPlan.DIVERGES);
    }
    return targetKey.problem(finding + ": " + String.join(", or ", waysToAccuracy));
  }

  private String leastBudget(MsdTask task, Limit limit, double[] energies) {
    DoubleStream each = Arrays.stream(energies);
    double needed = limit == Limit.NETWORK ? each.sum() : each.max().orElseThrow();

    for (double margin : MARGINS) {
      // The last digits of a sum of energies are noise, which must not round 2 up to 2.01.
      BigDecimal least =
          BigDecimal.valueOf(margin * needed).round(new MathContext(12)).round(ROUNDED_UP);
      Budget raised = raised(task.budget(), limit, least.doubleValue());

      if (attempt(task.with(raised, task.goal())).isPresent()) {
        return "raise " + limit.key + " to " + energy(least) + ", the least that was found to do";
      }
    }
    String spent = energy(BigDecimal.valueOf(needed).round(ROUNDED_UP));
    return "raise " + limit.key + ", since a plan without it spends " + spent;
  }

  /** Returns a budget in which one limit allows at least some energy. */
  private static Budget raised(Budget budget, Limit limit, double energy) {
    if (limit == Limit.NODES) {
      List<Double> nodes = budget.nodes().stream().map(own -> Math.max(own, energy)).toList();
      return new Budget(budget.costs(), nodes, budget.network());
    }
    return limit == Limit.NETWORK ? budget.withNetwork(energy) : budget;
  }

  private String energy(BigDecimal amount) {
    if (joules && amount.compareTo(BigDecimal.ONE) < 0) {
      return amount.movePointRight(3).stripTrailingZeros().toPlainString() + "mJ";
    }
    return amount.stripTrailingZeros().toPlainString() + (joules ? "J" : "");
  }

  private static Set<Limit> limits(MsdTask task) {
    Set<Limit> limits = EnumSet.noneOf(Limit.class);
    if (Double.isFinite(task.budget().network())) {
      limits.add(Limit.NETWORK);
    }
    if (task.budget().nodes().stream().anyMatch(Double::isFinite)) {
      limits.add(Limit.NODES);
    }
    if (task.goal().maxIterations().isPresent()) {
      limits.add(Limit.CAP);
    }
    return limits;
  }

  /** Returns the search for the cheapest plan that keeps to all but some limits. */
  private static MsdTask without(Set<Limit> lifted, MsdTask task) {
    Budget budget = task.budget();
    MsdGoal goal = task.goal();
    for (Limit limit : lifted) {
      budget = raised(budget, limit, Double.POSITIVE_INFINITY);
    }
    return task.with(
        budget,
        new MsdGoal(
            goal.mode(),
            lifted.contains(Limit.CAP) ? OptionalInt.empty() : goal.maxIterations(),
            OptionalDouble.of(goal.targetMsd().orElse(ANY_MSD)),
            goal.optimizeWeights(),
            goal.effort()));
  }

  private static Optional<Plan> attempt(MsdTask task) {
    try {
      return Optional.of(task.solve(List.of()));
    } catch (InputException e) {
      return Optional.empty();
    }
  }
}
