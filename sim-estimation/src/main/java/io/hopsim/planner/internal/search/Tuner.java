package io.hopsim.planner.internal.search;

import io.hopsim.firmware.Firmware;
import io.hopsim.model.DataModel;
import io.hopsim.model.NodeProfile;
import io.hopsim.planner.MsdGoal;
import io.hopsim.theory.Convergence;
import java.util.Arrays;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Tunes the step sizes and weights of fixed traffic, by pattern search. Five knobs do most of it:
 * the common step size, and how steps and weights go with a node's noise and its regressor power.
 * Two more for each node give the rest.
 */
final class Tuner {
  private static final int SHARED_KNOBS = 5;

  /** A node that is near its own stability limit makes the others' simulated MSD erratic. */
  private static final double SAFETY = 0.6;

  /** Firmware with its step sizes and weights set by some knobs. */
  @SuppressWarnings("ArrayRecordComponent") // Never changed after it is scored.
  record Tuned(Firmware firmware, double[] knobs, MsdJudge.Score score, double badness) {}

  private final DataModel model;
  private final DesignBrief brief;
  private final MsdJudge judge;
  private final int cap;
  private final double[] noise;
  private final double[] power;
  private final double[] limits;

  Tuner(DataModel model, DesignBrief brief, MsdJudge judge, MsdGoal goal) {
    this.model = model;
    this.brief = brief;
    this.judge = judge;
    cap = goal.maxIterations().orElse(1);
    noise = standardised(NodeProfile::noiseVariance);
    power = standardised(NodeProfile::regressorPower);
    limits =
        model.profiles().stream()
            .mapToDouble(profile -> SAFETY * profile.meanSquareStabilityLimit())
            .toArray();
  }

  double[] neutral() {
    return new double[SHARED_KNOBS + 2 * noise.length];
  }

  /** Improves from a start until the knobs are at their best, or the score is good enough. */
  Tuned tune(
      Firmware traffic, double[] start, boolean eachNode, Predicate<MsdJudge.Score> isEnough) {
    Tuned best = realise(traffic, start);
    int[] free =
        IntStream.range(0, eachNode ? start.length : SHARED_KNOBS)
            .filter(
                knob ->
                    brief
                        .free()
                        .contains(
                            knob < 3 || knob >= SHARED_KNOBS + noise.length
                                ? DesignBrief.Freedom.STEP_SIZE
                                : DesignBrief.Freedom.WEIGHTS))
            .filter(
                knob ->
                    knob < SHARED_KNOBS
                        || traffic.broadcasts((knob - SHARED_KNOBS) % noise.length) > 0)
            .toArray();
    for (double stride = 0.3; stride > 0.05; ) {
      double before = best.badness();
      for (int knob : free) {
        for (double step = stride;
            Math.abs(step) < 20 && !isEnough.test(best.score()) && !judge.isExhausted(); ) {
          double[] moved = best.knobs().clone();
          moved[knob] += step;
          Tuned tried = realise(traffic, moved);
          boolean helps = tried.badness() < best.badness() - 1e-4;
          best = helps ? tried : best;
          step = helps ? 2 * step : step == stride ? -stride : Double.POSITIVE_INFINITY;
        }
      }
      stride /= before - best.badness() > 0.05 ? 1 : 3;
    }
    return best;
  }

  private Tuned realise(Firmware traffic, double[] knobs) {
    int size = noise.length;
    DataModel stepped = model;
    Firmware firmware = traffic;
    if (brief.free().contains(DesignBrief.Freedom.STEP_SIZE)) {
      stepped =
          model.withStepSizes(
              node ->
                  Math.max(
                      1e-9,
                      Math.min(
                          limits[node],
                          model.profiles().get(node).stepSize()
                              * StrictMath.exp(
                                  knobs[0]
                                      + knobs[1] * noise[node]
                                      + knobs[2] * power[node]
                                      + knobs[SHARED_KNOBS + size + node]))));
      firmware =
          firmware.withStepSizes(stepped.profiles().stream().map(NodeProfile::stepSize).toList());
    }
    if (brief.free().contains(DesignBrief.Freedom.WEIGHTS)) {
      double[] factors =
          IntStream.range(0, size)
              .mapToDouble(
                  node ->
                      StrictMath.exp(
                          Math.max(
                              -20,
                              Math.min(
                                  20,
                                  knobs[3] * noise[node]
                                      + knobs[4] * power[node]
                                      + knobs[SHARED_KNOBS + node]))))
              .toArray();
      firmware =
          traffic.aggregation().isEmpty()
              ? firmware.reweighted((node, source) -> source.weight() * factors[source.origin()])
              : firmware.withAggregation(
                  traffic
                      .aggregation()
                      .get()
                      .withGains(
                          node ->
                              traffic.aggregation().orElseThrow().duty(node).gain()
                                  * factors[node]));
    } else if (brief.free().contains(DesignBrief.Freedom.STEP_SIZE)) {
      firmware = brief.weighting().apply(stepped).apply(firmware);
    }
    MsdJudge.Score score = judge.score(stepped, firmware);
    // Being late is worse than any error, and less late is better. What diverges points to smaller
    // steps.
    double badness =
        Double.isInfinite(score.msd())
            ? 1e6 + knobs[0]
            : score.excessIterations() > 0
                ? 1e3 + 10.0 * score.excessIterations() / cap
                : Convergence.decibels(score.msd());
    return new Tuned(firmware, knobs, score, badness);
  }

  private double[] standardised(ToDoubleFunction<NodeProfile> figure) {
    double[] logs = model.profiles().stream().mapToDouble(figure).map(StrictMath::log).toArray();
    double mean = Arrays.stream(logs).average().orElseThrow();
    double deviation =
        Math.sqrt(
            Arrays.stream(logs).map(log -> (log - mean) * (log - mean)).average().orElseThrow());
    return Arrays.stream(logs)
        .map(log -> deviation < 1e-9 ? 0 : (log - mean) / deviation)
        .toArray();
  }
}
