package io.hopsim.scenario.internal.algorithms;

import io.hopsim.agent.Algorithm;
import io.hopsim.agent.Diffusion;
import io.hopsim.choice.AgentOptions;
import io.hopsim.choice.Field;
import io.hopsim.core.InputException;
import io.hopsim.firmware.Budget;
import io.hopsim.firmware.Firmware;
import io.hopsim.firmware.Rounds;
import io.hopsim.scenario.internal.algorithms.common.BuiltInAlgorithm;
import io.hopsim.scenario.internal.rules.Rule;
import io.hopsim.settings.Key;
import io.hopsim.settings.Settings;
import io.hopsim.settings.Values;
import java.util.Collections;
import java.util.Optional;
import java.util.stream.IntStream;

/** Relays that the nodes choose for themselves, within a budget for the whole network. */
final class PricedMatc extends BuiltInAlgorithm {
  /** Beyond this, the sums of prices that nodes exchange could wrap round too far. */
  private static final int LONGEST_WAIT = 20_000;

  /** Left to itself, it revises so seldom that reports take about this share of the budget. */
  private static final double FOR_REPORTS = 0.07;

  /** More often than this, the variances are too rough and too many nodes revise at once. */
  private static final int SHORTEST_OWN_WAIT = 20;

  private static final Key<Optional<Integer>> EVERY =
      Key.of(
          "price.every",
          Values.orWord("auto", Values.count(1, LONGEST_WAIT)),
          "auto",
          "The iterations between two revisions of a node's relays, rounded up to whole rounds."
              + " `auto` spends about 7% of the budget on them.");

  PricedMatc() {
    super(
        "priced-matc",
        "Nodes choose who broadcasts and relays what, at a price that keeps budget.network.",
        diffusionWith(Feature.BUDGETS, Feature.RELAYS, Feature.SHARED_BUDGET),
        EVERY,
        Rule.DISCOUNT);
  }

  @Override
  public Algorithm agents(Settings settings, AgentOptions options) {
    // Only the size of its frames counts until it is fitted.
    return options.diffusion(new Diffusion.ByPrice(0, 1), false);
  }

  @Override
  public Algorithm fitted(Algorithm agents, Settings settings, Field field, Rounds rounds) {
    double budget = field.budget().network();
    if (Double.isInfinite(budget) || budget == 0) {
      throw new InputException(
          "budget.network: " + name() + " shares out a budget for the network; set one above 0");
    }
    if (Collections.max(field.maxHops()) > 2) {
      throw new InputException(
          "relay.max-hops: "
              + name()
              + " relays up to two hops; set 1 or 2, in the node table too");
    }
    // A report is about as long as an estimate.
    double reports = field.budget().costs().stream().mapToDouble(cost -> cost).sum();
    double fitting = Math.ceil(reports / (FOR_REPORTS * budget));
    int wanted =
        settings
            .get(EVERY)
            .orElse((int) Math.min(LONGEST_WAIT, Math.max(SHORTEST_OWN_WAIT, fitting)));
    int every = rounds.every() * (1 + (wanted - 1) / rounds.every());
    if (reports / every >= budget) {
      throw settings.problem(
          EVERY,
          "reports alone would use up budget.network; raise that, or this to at least "
              + (1 + (long) (reports / budget)));
    }
    return ((Diffusion) agents)
        .with(new Diffusion.ByPrice(budget / sharers(field, rounds.every()), every));
  }

  /** A node that can never afford a frame could not pass its share on. */
  private static long sharers(Field field, int rounds) {
    Budget budget = field.budget();
    long speakers =
        IntStream.range(0, field.topology().size())
            .filter(
                node ->
                    Budget.affordable(rounds * budget.nodes().get(node), budget.costs().get(node))
                        > 0)
            .count();
    return field.steady() ? Math.max(1, speakers) : field.topology().size();
  }

  @Override
  public Firmware reach(Field field) {
    return AdaptiveMatc.allWithinReach(field);
  }

  @Override
  public boolean prefersAdaptiveWeights() {
    return true;
  }
}
