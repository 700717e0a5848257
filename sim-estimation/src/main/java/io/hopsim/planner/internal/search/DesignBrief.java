package io.hopsim.planner.internal.search;

import io.hopsim.firmware.Firmware;
import io.hopsim.firmware.Weighting;
import io.hopsim.model.DataModel;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * What a design may change, and what it is judged by.
 *
 * @param bills each node's energy per iteration under some firmware; infinite if that cannot run
 * @param strain what each node's energy is to the objective: itself, or a share of its battery
 * @param worstNode whether the objective is the largest strain, and not their sum
 * @param countsListening whether bills depend on who listens to what
 * @param weighting the scenario's rule for other step sizes
 */
public record DesignBrief(
    Set<Freedom> free,
    Function<Firmware, double[]> bills,
    UnaryOperator<double[]> strain,
    boolean worstNode,
    boolean countsListening,
    Function<DataModel, Weighting> weighting) {
  /** What the planner may choose besides the relays. */
  public enum Freedom {
    STEP_SIZE,
    ROUNDS,
    AGGREGATION,
    WEIGHTS
  }

  double cost(double[] energies) {
    DoubleSummaryStatistics strains = Arrays.stream(strain.apply(energies)).summaryStatistics();
    return worstNode ? strains.getMax() : strains.getSum();
  }
}
