package io.hopsim.planner.internal.search;

import static java.util.Objects.requireNonNull;

import io.hopsim.core.InputException;
import io.hopsim.firmware.Aggregation;
import io.hopsim.firmware.Budget;
import io.hopsim.firmware.Firmware;
import io.hopsim.firmware.RelayMode;
import io.hopsim.firmware.Rounds;
import io.hopsim.firmware.Source;
import io.hopsim.model.NodeProfile;
import io.hopsim.planner.MsdGoal;
import io.hopsim.planner.Plan;
import io.hopsim.planner.PlanningProblem;
import io.hopsim.planner.internal.routes.Deadline;
import io.hopsim.planner.internal.routes.ScaledProblem;
import io.hopsim.planner.internal.tree.TreePlanner;
import io.hopsim.planner.internal.tree.TreeSearch;
import io.hopsim.theory.Convergence;
import io.hopsim.theory.MsdTheory;
import io.hopsim.topology.Topology;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Chooses a whole design. It proposes kinds of traffic, gives each the best rounds, steps and
 * weights that it can have, and keeps the cheapest that meets the target, or the most accurate.
 */
public final class Designer {
  private static final int LONGEST_ROUND = 2000;
  private static final int THRIFTY_TREES = 10;

  /** The work of one bill that counts listening, for each node. */
  private static final double BILL = 100_000;

  private record Design(Tuner.Tuned tuned, Firmware traffic, double cost) {
    int every() {
      return tuned.firmware().rounds().every();
    }
  }

  private final PlanningProblem problem;
  private final MsdGoal goal;
  private final Conditions conditions;
  private final DesignBrief brief;
  private final Deadline deadline;
  private final MsdJudge judge;
  private final Tuner tuner;
  private final int shortest;
  private final int longest;

  /** The last knobs of relaying and of aggregating, from which the next of its kind starts. */
  private final Map<Boolean, double[]> knobs = new HashMap<>();

  private @Nullable Design best;
  private double nearestMiss = Double.POSITIVE_INFINITY;

  /** Takes a problem with the budgets of one iteration. */
  public Designer(
      PlanningProblem problem,
      MsdGoal goal,
      Conditions conditions,
      DesignBrief brief,
      Deadline deadline) {
    this.problem = problem;
    this.goal = goal;
    this.conditions = conditions;
    this.brief = brief;
    this.deadline = deadline;
    judge = new MsdJudge(problem.weighting().model(), goal, conditions, deadline);
    tuner = new Tuner(problem.weighting().model(), brief, judge, goal);
    boolean free = brief.free().contains(DesignBrief.Freedom.ROUNDS);
    shortest = free ? 1 : conditions.rounds().every();
    longest = free ? Math.min(LONGEST_ROUND, goal.maxIterations().orElse(LONGEST_ROUND)) : shortest;
  }

  /** Searches, and refuses a goal that no design meets. */
  public Plan design(Consumer<String> progress) {
    Firmware silence = Firmware.flooding(problem.topology(), 0);
    if (!judge.canSearch(silence)) {
      throw new InputException(Refusals.TOO_LARGE);
    }
    judge.allow(0.05);
    consider(silence, false);
    if (brief.free().contains(DesignBrief.Freedom.AGGREGATION)) {
      aggregate();
      progress.accept(describe());
    }
    relay(silence);
    progress.accept(describe());
    polish();
    if (best == null) {
      throw new InputException(
          Refusals.NOT_FOUND
              + (goal.targetMsd().isPresent() || judge.capsIterations()
                  ? "meets the goal"
                  : "keeps to the budgets")
              + (Double.isInfinite(nearestMiss)
                  ? ""
                  : String.format(
                      Locale.ROOT,
                      "; the nearest reaches %.2f dB",
                      Convergence.decibels(nearestMiss))));
    }
    Firmware firmware = best.tuned().firmware();
    return new Plan(
        firmware,
        brief.free().contains(DesignBrief.Freedom.WEIGHTS),
        firmware.objective(problem.weighting()::compositeVariance),
        0,
        deadline.stop());
  }

  private void aggregate() {
    judge.allow(0.35);
    Topology links = conditions.loss().map(MsdTheory.Loss::deliveries).orElse(problem.topology());
    TreePlanner planner = new TreePlanner(links, problem.budget().over(longest), goal.mode(), 0);
    consider(sums(planner.whole()), false);
    for (double threshold :
        conditions.loss().isPresent() ? List.of(0.5, 0.75, 0.9) : List.<Double>of()) {
      TreePlanner surer =
          new TreePlanner(links, problem.budget().over(longest), goal.mode(), threshold);
      planner = consider(sums(surer.whole()), false) ? surer : planner;
    }
    List<NodeProfile> profiles = problem.weighting().model().profiles();
    List<Integer> ranked =
        IntStream.range(0, profiles.size())
            .boxed()
            .sorted(
                Comparator.comparingDouble(
                    node ->
                        problem.budget().costs().get(node)
                            * profiles.get(node).noiseVariance()
                            / profiles.get(node).regressorPower()))
            .toList();
    Set<Integer> wanted = new LinkedHashSet<>(ranked);
    for (int share = THRIFTY_TREES - 1; share > 0 && goal.mode() == RelayMode.SYNC; share--) {
      List<Integer> some = ranked.subList(0, Math.max(1, ranked.size() * share / THRIFTY_TREES));
      if (consider(sums(planner.withContributors(some, true)), false)) {
        wanted.retainAll(some);
      }
    }
    judge.allow(0.15);
    for (int i = ranked.size() - 1;
        i >= 0 && goal.mode() == RelayMode.SYNC && !judge.isExhausted();
        i--) {
      Set<Integer> other = new LinkedHashSet<>(wanted);
      if (!other.remove(ranked.get(i))) {
        other.add(ranked.get(i));
      }
      wanted =
          consider(sums(planner.withContributors(List.copyOf(other), true)), false)
              ? other
              : wanted;
    }
    if (brief.countsListening() || brief.worstNode()) {
      reshape(
          links,
          Optional.ofNullable(best)
              .flatMap(design -> design.traffic().aggregation())
              .orElseGet(planner::whole));
      reshape(links, planner.whole());
    }
  }

  /** The largest strain alone is a plateau, so the search lowers a high power mean of them all. */
  private void reshape(Topology links, Aggregation start) {
    int every = best == null ? longest : best.every();
    judge.allow(0.15);
    Aggregation trees =
        TreeSearch.improve(
            links,
            start,
            tried ->
                Arrays.stream(brief.strain().apply(bill(sums(tried), every)))
                    .map(
                        strain ->
                            brief.worstNode() ? StrictMath.pow(Math.max(0, strain), 8) : strain)
                    .sum(),
            () -> !judge.isExhausted());
    judge.allow(0.05);
    consider(sums(trees), false);
  }

  /**
   * Tries the best relays for a rising budget per round, and then for a little less than the best.
   */
  private void relay(Firmware silence) {
    Budget budget = problem.budget();
    double everyone = budget.costs().stream().mapToDouble(cost -> cost).sum();
    judge.allow(0.03);
    consider(
        problem
            .weighting()
            .apply(
                Firmware.flooding(
                    problem.topology(),
                    problem.limits().stream()
                            .allMatch(
                                limits ->
                                    limits.maxHops() > 0
                                        && limits.maxConsulted() == Integer.MAX_VALUE)
                        ? 1
                        : 0)),
        false);
    Firmware last = silence;
    for (double energy :
        DoubleStream.of(0.1, 0.2, 0.35, 0.6, 1, 1.7, 3)
            .map(share -> Math.min(share * everyone, budget.network() * longest))
            .distinct()
            .toArray()) {
      last = relays(energy, last);
    }
    for (int miss = 0;
        miss < 3
            && best != null
            && best.traffic().aggregation().isEmpty()
            && !deadline.isOver(); ) {
      Design before = best;
      relays(
          budget.energy(before.traffic())
              * List.of(0.85, 0.95, goal.targetMsd().isPresent() ? 0.99 : 1.1).get(miss),
          before.traffic());
      miss += before.equals(best) ? 1 : 0;
    }
  }

  private Firmware relays(double energy, Firmware start) {
    judge.allow(0.015);
    ScaledProblem within =
        new ScaledProblem(
            new PlanningProblem(
                problem.topology(),
                problem.weighting(),
                problem.budget().over(longest).withNetwork(energy),
                problem.limits()));
    Firmware found =
        new MsdSearch(within, judge, false).improve(List.of(start), score -> false).firmware();
    judge.allow(0.03);
    consider(found, false);
    if (brief.free().contains(DesignBrief.Freedom.WEIGHTS)) {
      consider(WeightSearch.improve(found, judge), false);
    }
    for (double least : brief.countsListening() ? List.of(0.03, 0.1, 0.3) : List.<Double>of()) {
      // A node does not wake for an estimate that it would give so little weight.
      consider(
          found.reweighted(
              (node, source) ->
                  source.hops() > 0
                          && source.weight()
                              < least
                                  * found.table(node).stream()
                                      .mapToDouble(Source::weight)
                                      .max()
                                      .orElseThrow()
                      ? 0
                      : source.weight()),
          false);
    }
    return found;
  }

  private void polish() {
    judge.allow(0.2);
    if (best != null) {
      knobs.put(best.traffic().aggregation().isPresent(), best.tuned().knobs());
      consider(best.traffic(), true);
    }
    // What the rounds leave to spare goes to accuracy.
    if (best != null) {
      judge.allow(0.05);
      best =
          new Design(
              tuner.tune(
                  at(best.traffic(), best.every()), best.tuned().knobs(), true, score -> false),
              best.traffic(),
              best.cost());
    }
  }

  /** Keeps some traffic, and returns true, if it can be made better than the best design so far. */
  private boolean consider(Firmware traffic, boolean eachNode) {
    boolean hasTarget = goal.targetMsd().isPresent();
    double toBeat =
        hasTarget && best != null
            ? best.cost() - 1e-6 * Math.abs(best.cost())
            : Double.POSITIVE_INFINITY;
    IntPredicate pays = every -> isAffordable(bill(traffic, every), toBeat);
    if (!pays.test(longest)) {
      return false;
    }
    int every = firstOf(shortest, longest, pays);
    Optional<Design> found =
        attempt(traffic, every, eachNode)
            .filter(
                design ->
                    hasTarget
                        || best == null
                        || design.tuned().score().beats(best.tuned().score()));
    found.ifPresent(design -> best = design);
    for (int step = 1 + every / 4, tooLong = longest + 1;
        found.isPresent() && hasTarget && every + 1 < tooLong;
        step = Math.min(1 + every / 2, (tooLong - every) / 2)) {
      int next = Math.min(every + step, tooLong - 1);
      Optional<Design> longer = attempt(traffic, next, eachNode);
      best = longer.filter(design -> design.cost() < requireNonNull(best).cost()).orElse(best);
      every = longer.isPresent() ? next : every;
      tooLong = longer.isPresent() ? tooLong : next;
    }
    return found.isPresent();
  }

  private Optional<Design> attempt(Firmware traffic, int every, boolean eachNode) {
    boolean sums = traffic.aggregation().isPresent();
    Predicate<MsdJudge.Score> meets =
        score ->
            score.excessIterations() == 0
                && score.msd() <= goal.targetMsd().orElse(Double.MAX_VALUE);
    Tuner.Tuned tuned =
        tuner.tune(
            at(traffic, every),
            knobs.getOrDefault(sums, tuner.neutral()),
            eachNode,
            goal.targetMsd().isPresent() ? meets : score -> false);
    nearestMiss =
        Math.min(
            nearestMiss, tuned.score().excessIterations() == 0 ? tuned.score().msd() : nearestMiss);
    if (!meets.test(tuned.score())) {
      return Optional.empty();
    }
    knobs.put(sums, tuned.knobs());
    return Optional.of(new Design(tuned, traffic, brief.cost(bill(traffic, every))));
  }

  private boolean isAffordable(double[] energies, double toBeat) {
    Budget budget = problem.budget();
    return Arrays.stream(energies).allMatch(Double::isFinite)
        && brief.cost(energies) < toBeat
        && budget.allows(Arrays.stream(energies).sum())
        && IntStream.range(0, energies.length)
            .allMatch(node -> Budget.affordable(budget.nodes().get(node), energies[node]) > 0);
  }

  private double[] bill(Firmware traffic, int every) {
    judge.charge(brief.countsListening() ? BILL * traffic.size() : 0);
    return brief.bills().apply(at(traffic, every));
  }

  private Firmware at(Firmware traffic, int every) {
    return (brief.countsListening() ? traffic.listeningSelectively() : traffic)
        .withRounds(new Rounds(every, conditions.rounds().report()));
  }

  private Firmware sums(Aggregation trees) {
    return problem
        .weighting()
        .apply(Firmware.flooding(problem.topology(), 0).withAggregation(trees));
  }

  private String describe() {
    return best == null
        ? "no design meets the goal yet"
        : String.format(
            Locale.ROOT,
            "predicted MSD %.2f dB at a cost of %.6g",
            Convergence.decibels(best.tuned().score().msd()),
            best.cost());
  }

  /** Returns the least number that passes a test which {@code last} passes. */
  private static int firstOf(int first, int last, IntPredicate passes) {
    int middle = (int) Math.sqrt((double) first * last);
    return first == last
        ? first
        : passes.test(middle) ? firstOf(first, middle, passes) : firstOf(middle + 1, last, passes);
  }
}
