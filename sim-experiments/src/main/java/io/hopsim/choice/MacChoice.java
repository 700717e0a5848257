package io.hopsim.choice;

import io.hopsim.firmware.RelayMode;
import io.hopsim.radio.MacProtocol;
import io.hopsim.radio.RadioModel;
import io.hopsim.settings.Choice;
import io.hopsim.settings.Settings;
import io.hopsim.simulation.Workload;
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

  /** Returns whether frames leave in slots, so that jitter has no effect. */
  default boolean isSlotted() {
    return false;
  }

  /** Returns whether it leaves nothing to chance. */
  default boolean isDeterministic() {
    return false;
  }
}
