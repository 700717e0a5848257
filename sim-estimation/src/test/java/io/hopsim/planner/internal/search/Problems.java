package io.hopsim.planner.internal.search;

import io.hopsim.firmware.RelayMode;
import io.hopsim.firmware.Rounds;
import io.hopsim.firmware.Safeguards;
import io.hopsim.planner.MsdGoal;
import io.hopsim.planner.internal.design.DesignSpace;
import io.hopsim.planner.internal.design.SafeguardSpace;
import io.hopsim.planner.internal.routes.Deadline;
import io.hopsim.testing.Network;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Random;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Generated problems for the searches' tests, none of which is cut short by work or time. */
public final class Problems {
  public static final double UNLIMITED = Double.POSITIVE_INFINITY;

  private Problems() {}

  public static MsdProblem of(Network network, double budget, int hops, OptionalDouble targetMsd) {
    return new MsdProblem(
        network.problem(network.budget(budget, UNLIMITED), hops),
        new MsdGoal(RelayMode.SYNC, OptionalInt.empty(), targetMsd, false, 1),
        Rounds.EVERY_ITERATION,
        Optional.empty(),
        MsdProblem.TargetFor.MEAN);
  }

  public static MsdJudge judge(Network network, double budget, int hops) {
    MsdJudge judge = new MsdJudge(of(network, budget, hops, OptionalDouble.empty()), never());
    judge.meter.allow(1);
    return judge;
  }

  static Deadline never() {
    return new Deadline(Duration.ofDays(1));
  }

  /** Returns a network whose parameter drifts, so that steps and rounds have an optimum. */
  public static Network drifting(int seed, int size, double linkChance) {
    Network still = Network.random(new Random(seed), size, linkChance);
    return new Network(
        still.topology(), still.model().withRandomWalk(1e-5), still.energy(), Map.of());
  }

  /** Returns a space in which a design costs the energy of its broadcasts. */
  public static DesignSpace space(Network network, DesignSpace.Freedom free) {
    return new DesignSpace(
        Set.of(free),
        DesignSpace.Counts.TRANSMIT,
        DesignSpace.Objective.ENERGY,
        (firmware, budget) ->
            IntStream.range(0, firmware.size())
                .mapToDouble(
                    node ->
                        budget.costs().get(node)
                            * firmware.broadcasts(node)
                            / firmware.rounds().every())
                .toArray(),
        UnaryOperator.identity(),
        model -> network.weighting().on(model, model.optimalAlpha()),
        SafeguardSpace.fixed(Safeguards.uniform(network.size(), 0, 0, 0)));
  }
}
