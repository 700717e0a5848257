package io.hopsim.planner.internal.design;

import io.hopsim.firmware.Budget;
import io.hopsim.firmware.Firmware;
import io.hopsim.firmware.Weighting;
import io.hopsim.model.DataModel;
import java.util.Arrays;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;

/**
 * What a design may change, and what it costs.
 *
 * @param energies each node's energy per iteration under firmware and a budget; infinite if the
 *     firmware cannot run
 * @param loads what each node's energy is to the objective: itself, or its battery's drain
 * @param weighting the scenario's rule for other step sizes
 */
public record DesignSpace(
    Set<Freedom> free,
    Counts counts,
    Objective objective,
    BiFunction<Firmware, Budget, double[]> energies,
    UnaryOperator<double[]> loads,
    Function<DataModel, Weighting> weighting,
    SafeguardSpace safeguards) {
  /** What the planner may choose besides the relays. */
  public enum Freedom {
    STEP_SIZE,
    ROUNDS,
    AGGREGATION,
    WEIGHTS,
    RETRIES
  }

  /** Whether energy is that of sending alone, or depends on who listens to what as well. */
  public enum Counts {
    TRANSMIT,
    RADIO
  }

  /** Whether a design costs the sum of the nodes' loads, or the largest. */
  public enum Objective {
    ENERGY,
    DRAIN
  }

  /** The largest load is flat under most moves. A sum of high powers is not, and ranks alike. */
  private static final int SMOOTHING_POWER = 8;

  double cost(double[] nodeEnergies) {
    DoubleStream each = Arrays.stream(loads.apply(nodeEnergies));
    return objective == Objective.DRAIN ? each.max().orElseThrow() : each.sum();
  }

  /**
   * Returns a cost that is smooth, above 0 and in proportion to the energies, for its logarithm.
   */
  double positiveCost(double[] nodeEnergies) {
    double smooth = Math.max(Double.MIN_NORMAL, smoothCost(nodeEnergies));
    return objective == Objective.ENERGY ? smooth : StrictMath.pow(smooth, 1.0 / SMOOTHING_POWER);
  }

  /** Returns a stand-in for the cost that a local search can follow downhill. */
  double smoothCost(double[] nodeEnergies) {
    if (objective == Objective.ENERGY) {
      return cost(nodeEnergies);
    }
    return Arrays.stream(loads.apply(nodeEnergies))
        .map(load -> StrictMath.pow(Math.max(0, load), SMOOTHING_POWER))
        .sum();
  }
}
