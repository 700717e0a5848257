package io.hopsim.planner.internal.design;

import io.hopsim.firmware.Duty;
import io.hopsim.firmware.Firmware;
import io.hopsim.firmware.RelayMode;
import io.hopsim.firmware.Safeguards;
import io.hopsim.theory.MsdTheory;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * The safeguards that a design starts from, and which of them it may change.
 *
 * @param given those of the scenario
 */
public record SafeguardSpace(
    Safeguards given, boolean choosesRetries, boolean choosesRepeats, boolean choosesHolds) {
  /** Retries and repeats for all nodes alike, from which a search goes on node by node. */
  private static final int[][] LEVELS = {{3, 1}, {2, 1}, {2, 0}, {1, 0}, {0, 0}};

  /** The standard's limit, and as many repeats as could ever pay. */
  private static final int MOST_RETRIES = 7;

  private static final int MOST_REPEATS = 5;

  /** Returns a space in which nothing may change. */
  public static SafeguardSpace fixed(Safeguards given) {
    return new SafeguardSpace(given, false, false, false);
  }

  boolean isFree() {
    return choosesRetries || choosesRepeats || choosesHolds;
  }

  /** Returns the uniform safeguards worth trying, the surest first. */
  List<Safeguards> levels() {
    Set<Safeguards> levels = new LinkedHashSet<>();
    for (int[] level : LEVELS) {
      levels.add(
          Safeguards.uniform(
              given.holds().size(),
              choosesRetries ? level[0] : given.retries().get(0),
              choosesRepeats ? level[1] : given.repeats().get(0),
              choosesHolds ? MsdTheory.BEST_HOLD : given.holds().get(0)));
    }
    return List.copyOf(levels);
  }

  /** Returns the safeguards that differ from some firmware's by one attempt that a node uses. */
  List<Safeguards> near(Firmware firmware, int node) {
    Safeguards now = firmware.safeguards().orElse(given);
    Optional<Duty> duty =
        firmware
            .aggregation()
            .filter(trees -> trees.mode() == RelayMode.SYNC)
            .map(trees -> trees.duty(node));
    boolean addresses = duty.filter(own -> own.parent() != Duty.NOBODY).isPresent();
    boolean broadcasts = duty.map(Duty::repeats).orElse(firmware.broadcasts(node) > 0);
    List<Safeguards> near = new ArrayList<>();
    for (int step : List.of(-1, 1)) {
      int retries = now.retries().get(node) + step;
      if (choosesRetries && addresses && retries >= 0 && retries <= MOST_RETRIES) {
        near.add(now.withRetries(node, retries));
      }
      int repeats = now.repeats().get(node) + step;
      if (choosesRepeats && broadcasts && repeats >= 0 && repeats <= MOST_REPEATS) {
        near.add(now.withRepeats(node, repeats));
      }
    }
    return near;
  }
}
