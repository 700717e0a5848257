package io.hopsim.planner.internal.design;

import io.hopsim.firmware.Duty;
import io.hopsim.model.DataModel;
import io.hopsim.model.NodeProfile;
import io.hopsim.planner.internal.design.DesignSpace.Freedom;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/**
 * Factors on each node's step size and weight, whose logarithms are linear in some parameters. Five
 * shared ones do most of it, and each node's own two give the rest.
 *
 * @param values the parameters that are not 0
 * @param noise each node's log noise variance, in standard deviations from the mean
 * @param power the same for its regressor power
 */
record Tuning(Map<Parameter, Double> values, List<Double> noise, List<Double> power) {
  /** Nodes whose logarithms deviate by less are alike, but for rounding. */
  private static final double LEAST_DEVIATION = 1e-9;

  enum Effect {
    STEP,
    STEP_BY_NOISE,
    STEP_BY_POWER,
    WEIGHT_BY_NOISE,
    WEIGHT_BY_POWER,
    OWN_WEIGHT,
    OWN_STEP;

    Freedom needs() {
      boolean weighs = this == WEIGHT_BY_NOISE || this == WEIGHT_BY_POWER || this == OWN_WEIGHT;
      return weighs ? Freedom.WEIGHTS : Freedom.STEP_SIZE;
    }
  }

  record Parameter(Effect effect, int node) {
    static Parameter shared(Effect effect) {
      return new Parameter(effect, Duty.NOBODY);
    }
  }

  /** Returns the tuning that changes nothing. */
  static Tuning neutral(DataModel model) {
    return new Tuning(
        Map.of(),
        standardised(model, NodeProfile::noiseVariance),
        standardised(model, NodeProfile::regressorPower));
  }

  Tuning moved(Parameter parameter, double step) {
    Map<Parameter, Double> moved = new HashMap<>(values);
    moved.merge(parameter, step, Double::sum);
    return new Tuning(moved, noise, power);
  }

  double shared(Effect effect) {
    return values.getOrDefault(Parameter.shared(effect), 0.0);
  }

  double logStep(int node) {
    return shared(Effect.STEP)
        + shared(Effect.STEP_BY_NOISE) * noise.get(node)
        + shared(Effect.STEP_BY_POWER) * power.get(node)
        + values.getOrDefault(new Parameter(Effect.OWN_STEP, node), 0.0);
  }

  double logWeight(int node) {
    return shared(Effect.WEIGHT_BY_NOISE) * noise.get(node)
        + shared(Effect.WEIGHT_BY_POWER) * power.get(node)
        + values.getOrDefault(new Parameter(Effect.OWN_WEIGHT, node), 0.0);
  }

  private static List<Double> standardised(DataModel model, ToDoubleFunction<NodeProfile> figure) {
    double[] logs = model.profiles().stream().mapToDouble(figure).map(StrictMath::log).toArray();
    double mean = Arrays.stream(logs).average().orElseThrow();
    double deviation =
        Math.sqrt(
            Arrays.stream(logs).map(log -> (log - mean) * (log - mean)).average().orElseThrow());
    return Arrays.stream(logs)
        .mapToObj(log -> deviation < LEAST_DEVIATION ? 0 : (log - mean) / deviation)
        .toList();
  }
}
