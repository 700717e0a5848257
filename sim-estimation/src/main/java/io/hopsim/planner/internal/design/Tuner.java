package io.hopsim.planner.internal.design;

import io.hopsim.firmware.Aggregation;
import io.hopsim.firmware.Firmware;
import io.hopsim.model.DataModel;
import io.hopsim.model.NodeProfile;
import io.hopsim.planner.internal.design.DesignSpace.Freedom;
import io.hopsim.planner.internal.design.Tuning.Effect;
import io.hopsim.planner.internal.design.Tuning.Parameter;
import io.hopsim.planner.internal.search.MsdJudge;
import io.hopsim.planner.internal.search.Score;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Tunes the step sizes and weights of fixed traffic, by pattern search: it moves one parameter of a
 * {@link Tuning} at a time, and shrinks its stride when no move gains much.
 */
final class Tuner {
  // Strides are in the logarithm, so the first changes a step size or a weight by about a third.
  private static final double FIRST_STRIDE = 0.3;
  private static final double SMALLEST_STRIDE = 0.05;
  private static final double SHRINK = 3;

  // In dB: what a move must gain to be kept, and a pass over all parameters to be repeated.
  private static final double MOVE_GAIN = 1e-4;
  private static final double PASS_GAIN = 0.05;

  /** A factor beyond e to this power changes nothing more, and might overflow. */
  private static final double LARGEST_LOG = 20;

  /** A node that is near its own stability limit makes the others' simulated MSD erratic. */
  private static final double SHARE_OF_STABLE_STEP = 0.6;

  private static final double SMALLEST_STEP = 1e-9;

  // Penalties that no MSD in dB reaches: being late is worse than any error, and diverging worst.
  private static final double LATE = 1e3;
  private static final double LATE_PER_CAP = 10;
  private static final double DIVERGING = 1e6;

  /** Whether a search moves the shared parameters alone, or each sender's own as well. */
  enum Scope {
    SHARED,
    EACH_SENDER
  }

  /** Firmware with the step sizes and weights of a tuning. */
  record Tuned(Firmware firmware, Tuning tuning, Score score) {}

  private final MsdJudge judge;
  private final DesignSpace space;
  private final DataModel model;
  private final double[] largestSteps;

  Tuner(MsdJudge judge, DesignSpace space) {
    this.judge = judge;
    this.space = space;
    model = judge.problem.model();
    largestSteps =
        model.profiles().stream()
            .mapToDouble(profile -> SHARE_OF_STABLE_STEP * profile.meanSquareStabilityLimit())
            .toArray();
  }

  /** Improves from a start until no move helps, or the score is good enough. */
  Tuned tune(Firmware traffic, Tuning start, Scope scope, Predicate<Score> isEnough) {
    List<Parameter> parameters = parameters(traffic, scope);
    Tuned best = apply(start, traffic);
    double stride = FIRST_STRIDE;
    while (stride > SMALLEST_STRIDE) {
      double before = penalty(best);
      for (Parameter parameter : parameters) {
        Tuned raised = follow(traffic, best, parameter, stride, isEnough);
        boolean helped = penalty(raised) < penalty(best);
        best = helped ? raised : follow(traffic, best, parameter, -stride, isEnough);
      }
      if (penalty(best) >= before - PASS_GAIN) {
        stride /= SHRINK;
      }
    }
    return best;
  }

  /** Moves one parameter one way, in steps that double, for as long as that helps. */
  private Tuned follow(
      Firmware traffic, Tuned from, Parameter moving, double stride, Predicate<Score> isEnough) {
    Tuned best = from;
    for (double step = stride; Math.abs(step) < LARGEST_LOG; step *= 2) {
      if (isEnough.test(best.score()) || judge.meter.isExhausted()) {
        break;
      }
      Tuned tried = apply(best.tuning().moved(moving, step), traffic);
      if (penalty(tried) >= penalty(best) - MOVE_GAIN) {
        break;
      }
      best = tried;
    }
    return best;
  }

  private List<Parameter> parameters(Firmware traffic, Scope scope) {
    List<Parameter> all = new ArrayList<>();
    for (Effect effect : Effect.values()) {
      if (effect != Effect.OWN_WEIGHT && effect != Effect.OWN_STEP) {
        all.add(Parameter.shared(effect));
      } else if (scope == Scope.EACH_SENDER) {
        IntStream.range(0, traffic.size())
            .filter(node -> traffic.broadcasts(node) > 0)
            .forEach(node -> all.add(new Parameter(effect, node)));
      }
    }
    return all.stream().filter(each -> space.free().contains(each.effect().needs())).toList();
  }

  private Tuned apply(Tuning tuning, Firmware traffic) {
    DataModel stepped = model;
    Firmware firmware = traffic;
    if (space.free().contains(Freedom.STEP_SIZE)) {
      stepped = model.withStepSizes(node -> stepSize(node, tuning));
      firmware =
          firmware.withStepSizes(stepped.profiles().stream().map(NodeProfile::stepSize).toList());
    }
    if (space.free().contains(Freedom.WEIGHTS)) {
      firmware = weighted(firmware, tuning);
    } else if (space.free().contains(Freedom.STEP_SIZE)) {
      firmware = space.weighting().apply(stepped).apply(firmware);
    }
    return new Tuned(firmware, tuning, judge.score(stepped, firmware));
  }

  private double stepSize(int node, Tuning tuning) {
    NodeProfile profile = model.profiles().get(node);
    double wanted = profile.stepSize() * StrictMath.exp(tuning.logStep(node));
    return Math.max(SMALLEST_STEP, Math.min(largestSteps[node], wanted));
  }

  private static Firmware weighted(Firmware firmware, Tuning tuning) {
    double[] factors = new double[firmware.size()];
    for (int node = 0; node < factors.length; node++) {
      factors[node] =
          StrictMath.exp(Math.max(-LARGEST_LOG, Math.min(LARGEST_LOG, tuning.logWeight(node))));
    }
    Aggregation trees = firmware.aggregation().orElse(null);
    if (trees == null) {
      return firmware.reweighted((node, source) -> source.weight() * factors[source.origin()]);
    }
    return firmware.withAggregation(
        trees.withGains(node -> trees.duty(node).gain() * factors[node]));
  }

  /** Returns the MSD in dB, or a penalty that slopes towards smaller steps or less lateness. */
  private double penalty(Tuned tuned) {
    Score score = tuned.score();
    if (Double.isInfinite(score.msd())) {
      return DIVERGING + tuned.tuning().shared(Effect.STEP);
    }
    if (score.excessIterations() > 0) {
      int cap = judge.problem.goal().maxIterations().orElseThrow();
      return LATE + LATE_PER_CAP * score.excessIterations() / cap;
    }
    return score.decibels();
  }
}
