package io.hopsim.choice;

import io.hopsim.firmware.RelayMode;
import io.hopsim.radio.MacProtocol;
import io.hopsim.radio.RadioModel;
import io.hopsim.settings.Choice;
import io.hopsim.settings.Settings;
import io.hopsim.simulation.Workload;
import java.util.List;
import java.util.Optional;

/** Medium access. A scenario names it as {@code radio.mac}. */
public interface MacChoice extends Choice {
  /** Fits a MAC to a case's traffic. */
  @FunctionalInterface
  interface Access {
    /** Returns the protocol for a period that the scenario gives, or else for the shortest. */
    Fitted fit(Workload workload, RadioModel radio, RelayMode mode, Optional<Long> period);
  }

  /**
   * A protocol that fits.
   *
   * @param period the nanoseconds that it needs; empty if a rehearsal is to find them
   */
  record Fitted(MacProtocol protocol, Optional<Long> period) {}

  /** Reads its keys. */
  Access access(Settings settings);

  /** Reads its keys, if it {@link #allowsForDrift}. Clocks are off by at most the share given. */
  default Access access(Settings settings, double drift) {
    return access(settings);
  }

  /** Returns whether its slots depend on {@code clock.drift}, in either relay mode. */
  default boolean allowsForDrift(Settings settings) {
    return false;
  }

  /** Returns whether it sends frames of its own to keep one time, by which all nodes sample. */
  default boolean keepsTime() {
    return false;
  }

  /** Returns the radio channels over which it hops, in order. There are none if it stays on one. */
  default List<Integer> channels(Settings settings) {
    return List.of();
  }

  /** Returns whether frames leave in slots, so that jitter has no effect. */
  default boolean isSlotted() {
    return false;
  }

  /** Returns whether it leaves nothing to chance. */
  default boolean isDeterministic() {
    return false;
  }
}
