package io.hopsim.planner.internal.design;

import io.hopsim.firmware.Aggregation;
import io.hopsim.firmware.Firmware;
import io.hopsim.firmware.Rounds;
import io.hopsim.model.DataModel;
import io.hopsim.planner.internal.search.MsdJudge;
import io.hopsim.planner.internal.search.Score;
import io.hopsim.planner.internal.tree.TreeMoves;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * Fits a tuned design to its losses: it moves one node's retries or repeats, and one parent,
 * repeater, contributor or root at a time, with the steps and weights held still.
 *
 * <p>A move trades energy for accuracy, and so does the length of a round. The round's rate of
 * exchange therefore prices the MSD, which makes one objective of the two. A move that lowers it
 * leaves a design that is cheaper once its round has been chosen again.
 */
final class Hardening {
  /**
   * Against a target, an MSD above it counts this many times its price, and one below a fraction.
   */
  private static final double STEEPNESS = 4;

  /** The least relative change in MSD for one in energy, where rounds cost next to no accuracy. */
  private static final double LEAST_RATE = 0.02;

  /** A smaller gain in the logarithm is rounding. */
  private static final double LEAST_GAIN = 1e-5;

  private final MsdJudge judge;
  private final DesignSpace space;
  private final ToDoubleFunction<Firmware> cost;
  private final DataModel model;
  private final Firmware start;
  private final double rate;

  /**
   * Prepares searches from one design.
   *
   * @param cost gives the cost of firmware, which is infinite if it cannot run
   */
  Hardening(MsdJudge judge, DesignSpace space, ToDoubleFunction<Firmware> cost, Firmware start) {
    this.judge = judge;
    this.space = space;
    this.cost = cost;
    this.start = start;
    model = judge.modelFor(start);

    int every = start.rounds().every();
    Firmware slower = inRounds(every + 1 + every / 8);
    double saved = StrictMath.log(cost.applyAsDouble(start) / cost.applyAsDouble(slower));
    double lost = StrictMath.log(msd(slower) / msd(start));
    rate = lost / saved > LEAST_RATE && Double.isFinite(lost / saved) ? lost / saved : LEAST_RATE;
  }

  /** Returns the best trade of energy for accuracy that single moves lead to. */
  Firmware balanced() {
    return descend(start, firmware -> logCost(firmware) + StrictMath.log(msd(firmware)) / rate);
  }

  /** Returns the same for a given round, in which the MSD is to end up just under a target. */
  Firmware meeting(double target, int every) {
    return descend(
        inRounds(every),
        firmware -> {
          double excess = StrictMath.log(msd(firmware) / target) / rate;
          return logCost(firmware) + (excess > 0 ? STEEPNESS * excess : excess / STEEPNESS);
        });
  }

  private Firmware descend(Firmware from, ToDoubleFunction<Firmware> objective) {
    Firmware best = from;
    double lowest = objective.applyAsDouble(from);
    double before = Double.POSITIVE_INFINITY;
    while (lowest < before) {
      before = lowest;
      for (int node = 0; node < from.size() && !judge.meter.isExhausted(); node++) {
        for (Firmware tried : moves(best, node)) {
          double value = objective.applyAsDouble(tried);
          if (value < lowest - LEAST_GAIN) {
            best = tried;
            lowest = value;
          }
        }
      }
    }
    return best;
  }

  private List<Firmware> moves(Firmware firmware, int node) {
    List<Firmware> moves = new ArrayList<>();
    space
        .safeguards()
        .near(firmware, node)
        .forEach(near -> moves.add(firmware.withSafeguards(near)));
    Aggregation trees = firmware.aggregation().orElse(null);
    if (trees != null) {
      for (Aggregation near : new TreeMoves(judge.problem.links(), trees).at(node)) {
        moves.add(firmware.withAggregation(near.withGains(each -> trees.duty(each).gain())));
      }
    }
    return moves;
  }

  private Firmware inRounds(int every) {
    return start.withRounds(new Rounds(every, start.rounds().report()));
  }

  private double logCost(Firmware firmware) {
    return StrictMath.log(cost.applyAsDouble(firmware));
  }

  private double msd(Firmware firmware) {
    Score score = judge.score(model, firmware);
    return score.excessIterations() > 0 ? Double.POSITIVE_INFINITY : score.msd();
  }
}
