package io.hopsim.planner.internal.design;

import static java.util.Objects.requireNonNull;

import io.hopsim.core.InputException;
import io.hopsim.firmware.Aggregation;
import io.hopsim.firmware.Budget;
import io.hopsim.firmware.Firmware;
import io.hopsim.firmware.RelayMode;
import io.hopsim.firmware.Rounds;
import io.hopsim.firmware.Safeguards;
import io.hopsim.firmware.Source;
import io.hopsim.firmware.Weighting;
import io.hopsim.model.NodeProfile;
import io.hopsim.planner.Plan;
import io.hopsim.planner.internal.design.DesignSpace.Counts;
import io.hopsim.planner.internal.design.DesignSpace.Freedom;
import io.hopsim.planner.internal.design.DesignSpace.Objective;
import io.hopsim.planner.internal.design.Tuner.Scope;
import io.hopsim.planner.internal.routes.Deadline;
import io.hopsim.planner.internal.routes.ScaledProblem;
import io.hopsim.planner.internal.search.MsdJudge;
import io.hopsim.planner.internal.search.MsdProblem;
import io.hopsim.planner.internal.search.MsdSearch;
import io.hopsim.planner.internal.search.NoPlan;
import io.hopsim.planner.internal.search.Score;
import io.hopsim.planner.internal.search.WeightSearch;
import io.hopsim.planner.internal.tree.TreePlanner;
import io.hopsim.planner.internal.tree.TreeSearch;
import io.hopsim.theory.Convergence;
import io.hopsim.theory.MsdTheory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Chooses a whole design. Its stages propose traffic, that is, who sends what in a round. {@link
 * #consider} gives each its best round length, steps and weights, and keeps the cheapest design
 * that meets the target, or without a target the most accurate.
 */
public final class Designer {
  // Each stage's share of the work. Relays have their two shares anew for each of about ten
  // budgets, so in all they get about as much as the trees.
  private static final double SILENCE = 0.05;
  private static final double TREES = 0.35;
  private static final double CONTRIBUTORS = 0.15;
  private static final double RESHAPE = 0.15;
  private static final double TUNE_RESHAPED = 0.05;
  private static final double ONE_HOP = 0.03;
  private static final double FIND_RELAYS = 0.015;
  private static final double TUNE_RELAYS = 0.03;
  private static final double LEVELS = 0.2;
  private static final double HARDEN = 0.4;
  private static final double TUNE_HARDENED = 0.05;
  private static final double POLISH = 0.2;
  private static final double SPEND_SLACK = 0.05;

  /** Hardening and tuning take turns at most this often. The later turns seldom gain. */
  private static final int MOST_HARDENINGS = 4;

  /** Bounds the search where rounds cost no accuracy, since the theory's work grows with them. */
  private static final int LONGEST_ROUND = 2000;

  /** Under loss, trees are also built on links of at least these deliveries. */
  private static final double[] SURE_LINKS = {0.5, 0.75, 0.9};

  /** Contributors are dropped in this many equal batches, before they are tried one by one. */
  private static final int BATCHES = 10;

  /** Budgets for a round of relays, in broadcasts by every node. Each nearly doubles the last. */
  private static final double[] RELAY_BUDGETS = {0.1, 0.2, 0.35, 0.6, 1, 1.7, 3};

  // Factors on the best relays' energy. Only without a target can spending more be of use.
  private static final double[] NEARBY_FOR_TARGET = {0.85, 0.95, 0.99};
  private static final double[] NEARBY_FOR_BUDGET = {0.85, 0.95, 1.1};

  /** An estimate with under such a share of a node's largest weight may not be worth waking for. */
  private static final double[] FAINT_WEIGHTS = {0.03, 0.1, 0.3};

  /** A smaller relative saving is rounding. */
  private static final double LEAST_SAVING = 1e-6;

  /** Counting a whole radio's energy takes a simulated round: this much work for each node. */
  private static final double REHEARSAL_WORK = 100_000;

  private record Design(Firmware traffic, int every, Tuner.Tuned tuned, double cost) {}

  private final MsdProblem problem;
  private final DesignSpace space;
  private final Deadline deadline;
  private final Budget budget;
  private final Weighting weighting;
  private final Firmware silence;
  private final MsdJudge judge;
  private final Tuner tuner;
  private final boolean hasTarget;
  private final int shortestRound;
  private final int longestRound;

  /** The last tuning that met the goal, from which the next starts. */
  private Tuning warmStart;

  /** Those of traffic that has none of its own yet. */
  private Safeguards safeguards;

  private @Nullable Design best;
  private double nearestMsd = Double.POSITIVE_INFINITY;

  /** Takes a problem with the budgets of one iteration. */
  public Designer(MsdProblem problem, DesignSpace space, Duration timeLimit) {
    this.problem = problem;
    this.space = space;
    deadline = new Deadline(timeLimit);
    budget = problem.planning().budget();
    weighting = problem.planning().weighting();
    silence = Firmware.flooding(problem.planning().topology(), 0);
    judge = new MsdJudge(problem, deadline);
    tuner = new Tuner(judge, space);
    warmStart = Tuning.neutral(problem.model());
    hasTarget = problem.goal().targetMsd().isPresent();
    safeguards = space.safeguards().given();
    boolean free = space.free().contains(Freedom.ROUNDS);
    int cap = problem.goal().maxIterations().orElse(LONGEST_ROUND);
    shortestRound = free ? 1 : problem.rounds().every();
    longestRound = free ? Math.min(LONGEST_ROUND, cap) : shortestRound;
  }

  /** Searches, and refuses a goal that no design meets. */
  public Plan design(Consumer<String> progress) {
    judge.requireEnoughWork(silence);
    judge.meter.allow(SILENCE);
    consider(silence, Scope.SHARED);
    if (space.free().contains(Freedom.AGGREGATION)) {
      // Sums want other steps and weights than relays, so neither starts from the other's.
      Tuning forRelays = warmStart;
      warmStart = Tuning.neutral(problem.model());
      tryTrees();
      harden();
      warmStart = forRelays;
      safeguards = space.safeguards().given();
      progress.accept(describe());
    }
    tryRelays();
    if (bestTrees().isEmpty()) {
      harden();
    }
    progress.accept(describe());
    if (best == null) {
      throw refusal();
    }
    Firmware firmware = withFixedHolds(polish(best));
    double objective = firmware.objective(weighting::compositeVariance);
    return new Plan(
        firmware, space.free().contains(Freedom.WEIGHTS), objective, 0, deadline.stop());
  }

  private void tryTrees() {
    judge.meter.allow(TREES);
    Budget perRound = budget.over(longestRound);
    RelayMode mode = problem.goal().mode();
    TreePlanner planner = new TreePlanner(problem.links(), perRound, mode, TreePlanner.ANY_LINK);
    if (space.safeguards().isFree()) {
      chooseLevel(planner.whole());
      judge.meter.allow(TREES);
    }
    considerTrees(planner.whole());
    if (problem.loss().isPresent()) {
      for (double leastDelivery : SURE_LINKS) {
        TreePlanner surer = new TreePlanner(problem.links(), perRound, mode, leastDelivery);
        if (considerTrees(surer.whole())) {
          planner = surer;
        }
      }
    }
    if (mode == RelayMode.SYNC) {
      chooseContributors(planner);
    }
    if (space.counts() == Counts.RADIO || space.objective() == Objective.DRAIN) {
      reshape(bestTrees().orElseGet(planner::whole));
      reshape(planner.whole());
    }
  }

  /** Finds the safeguards, alike for all nodes, with which the other stages try their trees. */
  private void chooseLevel(Aggregation trees) {
    judge.meter.allow(LEVELS);
    List<Safeguards> levels = space.safeguards().levels();
    Safeguards chosen = levels.get(0);
    for (Safeguards level : levels) {
      safeguards = level;
      if (considerTrees(trees)) {
        chosen = level;
      }
    }
    safeguards = chosen;
  }

  /** Fits the best design to its losses node by node, and tunes it again, while that gains. */
  private void harden() {
    boolean gains = space.safeguards().isFree();
    for (int turn = 0; turn < MOST_HARDENINGS && gains && best != null; turn++) {
      gains = considerHardened(Hardening::balanced);
      if (hasTarget) {
        // A round has whole iterations, so moves of the right size must take up the slack.
        double target = problem.goal().targetMsd().getAsDouble();
        gains |=
            considerHardened(
                search ->
                    search.meeting(
                        target, Math.min(longestRound, requireNonNull(best).every() + 1)));
        gains |= considerHardened(search -> search.meeting(target, requireNonNull(best).every()));
      }
    }
  }

  private boolean considerHardened(Function<Hardening, Firmware> search) {
    judge.meter.allow(HARDEN);
    Design from = requireNonNull(best);
    Firmware tuned =
        tuner
            .tune(
                inRounds(from.traffic(), from.every()),
                from.tuned().tuning(),
                Scope.SHARED,
                score -> false)
            .firmware();
    ToDoubleFunction<Firmware> cost =
        firmware -> space.positiveCost(energies(firmware, firmware.rounds().every()));
    Firmware found = search.apply(new Hardening(judge, space, cost, tuned));
    Firmware traffic = found.aggregation().map(this::sums).orElse(from.traffic());
    judge.meter.allow(TUNE_HARDENED);
    warmStart = from.tuned().tuning();
    return consider(traffic.withSafeguards(found.safeguards().orElse(safeguards)), Scope.SHARED);
  }

  private Firmware withFixedHolds(Firmware design) {
    Safeguards own = design.safeguards().orElse(safeguards);
    return own.holds().contains(MsdTheory.BEST_HOLD)
        ? design.withSafeguards(own.withHolds(judge.bestHolds(design)))
        : design;
  }

  /** Leaves out the dear and noisy nodes in batches, and then moves single nodes in or out. */
  private void chooseContributors(TreePlanner planner) {
    List<Integer> ranked = new ArrayList<>(IntStream.range(0, silence.size()).boxed().toList());
    ranked.sort(Comparator.comparingDouble(this::priceOfPrecision));
    Set<Integer> contributors = Set.copyOf(ranked);
    for (int batches = BATCHES - 1; batches > 0; batches--) {
      Set<Integer> fewer =
          Set.copyOf(ranked.subList(0, Math.max(1, ranked.size() * batches / BATCHES)));
      if (considerTrees(planner.withContributors(fewer))) {
        contributors = fewer;
      }
    }
    judge.meter.allow(CONTRIBUTORS);
    for (int i = ranked.size() - 1; i >= 0 && !judge.meter.isExhausted(); i--) {
      Set<Integer> toggled = new HashSet<>(contributors);
      if (!toggled.remove(ranked.get(i))) {
        toggled.add(ranked.get(i));
      }
      if (considerTrees(planner.withContributors(toggled))) {
        contributors = toggled;
      }
    }
  }

  private double priceOfPrecision(int node) {
    NodeProfile profile = problem.model().profiles().get(node);
    return budget.costs().get(node) * profile.noiseVariance() / profile.regressorPower();
  }

  private void reshape(Aggregation start) {
    int every = best == null ? longestRound : best.every();
    judge.meter.allow(RESHAPE);
    ToDoubleFunction<Aggregation> cost = trees -> space.smoothCost(energies(sums(trees), every));
    Aggregation reshaped =
        TreeSearch.improve(problem.links(), start, cost, () -> !judge.meter.isExhausted());
    judge.meter.allow(TUNE_RESHAPED);
    considerTrees(reshaped);
  }

  /**
   * Tries one hop for all, then the best relays for a rising budget, and for some near the best.
   */
  private void tryRelays() {
    judge.meter.allow(ONE_HOP);
    boolean allMayConsult =
        problem.planning().limits().stream()
            .allMatch(node -> node.maxHops() > 0 && node.maxConsulted() == Integer.MAX_VALUE);
    Firmware oneHop = allMayConsult ? Firmware.flooding(problem.planning().topology(), 1) : silence;
    consider(weighting.apply(oneHop), Scope.SHARED);

    double allBroadcast = budget.costs().stream().mapToDouble(cost -> cost).sum();
    double most = budget.network() * longestRound;
    Firmware last = silence;
    for (double broadcasts : RELAY_BUDGETS) {
      last = tryRelaysFor(Math.min(broadcasts * allBroadcast, most), last);
      if (broadcasts * allBroadcast >= most || allBroadcast == 0) {
        break;
      }
    }
    for (double factor : hasTarget ? NEARBY_FOR_TARGET : NEARBY_FOR_BUDGET) {
      Design before = null;
      while (best != null && !best.equals(before) && bestTrees().isEmpty() && !deadline.isOver()) {
        before = best;
        tryRelaysFor(budget.energy(before.traffic()) * factor, before.traffic());
      }
    }
  }

  /** Considers the best relays for the energy of one round, and returns them. */
  private Firmware tryRelaysFor(double energy, Firmware start) {
    judge.meter.allow(FIND_RELAYS);
    ScaledProblem within = problem.scaled(budget.over(longestRound).withNetwork(energy));
    Firmware relays = new MsdSearch(within, judge, score -> false).quick(List.of(start));
    judge.meter.allow(TUNE_RELAYS);
    consider(relays, Scope.SHARED);
    if (space.free().contains(Freedom.WEIGHTS)) {
      consider(WeightSearch.improve(relays, judge), Scope.SHARED);
    }
    if (space.counts() == Counts.RADIO) {
      for (double share : FAINT_WEIGHTS) {
        consider(withoutFaintWeights(relays, share), Scope.SHARED);
      }
    }
    return relays;
  }

  private static Firmware withoutFaintWeights(Firmware relays, double share) {
    return relays.reweighted(
        (node, source) -> {
          double top = relays.table(node).stream().mapToDouble(Source::weight).max().orElseThrow();
          return source.hops() > 0 && source.weight() < share * top ? 0 : source.weight();
        });
  }

  /** Tunes each sender for a longer round, and then spends any slack on accuracy. */
  private Firmware polish(Design winner) {
    judge.meter.allow(POLISH);
    warmStart = winner.tuned().tuning();
    consider(winner.traffic(), Scope.EACH_SENDER);
    judge.meter.allow(SPEND_SLACK);
    Design last = requireNonNull(best);
    Firmware timed = inRounds(last.traffic(), last.every());
    return tuner.tune(timed, last.tuned().tuning(), Scope.EACH_SENDER, score -> false).firmware();
  }

  private boolean considerTrees(Aggregation trees) {
    return consider(sums(trees), Scope.SHARED);
  }

  /** Keeps some traffic, and returns true, if it can be made better than the best design so far. */
  private boolean consider(Firmware proposal, Scope scope) {
    Firmware traffic = guarded(proposal);
    IntPredicate pays = every -> isAffordable(energies(traffic, every));
    if (!pays.test(longestRound)) {
      return false;
    }
    int shortest = RoundSearch.shortest(shortestRound, longestRound, pays);
    Design before = best;
    if (attempt(traffic, shortest, scope) && hasTarget) {
      RoundSearch.longest(shortest, longestRound, every -> attempt(traffic, every, scope));
    }
    return !Objects.equals(before, best);
  }

  /** Tunes traffic for one round length, keeps it if it is best, and says if it meets the goal. */
  private boolean attempt(Firmware traffic, int every, Scope scope) {
    Tuner.Tuned tuned =
        tuner.tune(inRounds(traffic, every), warmStart, scope, problem::reachesTarget);
    Score score = tuned.score();
    if (score.excessIterations() == 0) {
      nearestMsd = Math.min(nearestMsd, score.msd());
    }
    if (!score.isWithin(problem.goal().targetMsd().orElse(Double.MAX_VALUE))) {
      return false;
    }
    warmStart = tuned.tuning();
    double cost = space.cost(energies(traffic, every));
    if (best == null || (hasTarget ? cost < best.cost() : score.beats(best.tuned().score()))) {
      best = new Design(traffic, every, tuned, cost);
    }
    return true;
  }

  /** Returns whether energies keep to the budgets and, with a target, undercut the best design. */
  private boolean isAffordable(double[] energies) {
    for (int node = 0; node < energies.length; node++) {
      if (!Double.isFinite(energies[node])
          || Budget.affordable(budget.nodes().get(node), energies[node]) <= 0) {
        return false;
      }
    }
    double toBeat = Double.POSITIVE_INFINITY;
    if (hasTarget && best != null) {
      toBeat = best.cost() - LEAST_SAVING * Math.abs(best.cost());
    }
    return space.cost(energies) < toBeat && budget.allows(Arrays.stream(energies).sum());
  }

  private double[] energies(Firmware traffic, int every) {
    if (space.counts() == Counts.RADIO) {
      judge.meter.charge(REHEARSAL_WORK * traffic.size());
    }
    return space.energies().apply(inRounds(traffic, every), budget);
  }

  private Firmware inRounds(Firmware traffic, int every) {
    Firmware timed = guarded(traffic).withRounds(new Rounds(every, problem.rounds().report()));
    return space.counts() == Counts.RADIO ? timed.listeningSelectively() : timed;
  }

  private Firmware guarded(Firmware traffic) {
    return traffic.safeguards().isPresent() || safeguards.isEmpty()
        ? traffic
        : traffic.withSafeguards(safeguards);
  }

  private Firmware sums(Aggregation trees) {
    return weighting.apply(silence.withAggregation(trees));
  }

  private Optional<Aggregation> bestTrees() {
    return best == null ? Optional.empty() : best.traffic().aggregation();
  }

  private String describe() {
    if (best == null) {
      return "no design meets the goal yet";
    }
    String msd = problem.targetFor().describe(best.tuned().score().decibels());
    return String.format(Locale.ROOT, "predicted %s at a cost of %.6g", msd, best.cost());
  }

  private InputException refusal() {
    boolean hasGoal = hasTarget || problem.goal().maxIterations().isPresent();
    String aim = hasGoal ? "meets the goal" : "keeps to the budgets";
    String nearest = problem.targetFor().describe(Convergence.decibels(nearestMsd));
    return Double.isInfinite(nearestMsd)
        ? NoPlan.that("%s", aim)
        : NoPlan.that("%s; the nearest reaches %s", aim, nearest);
  }
}
