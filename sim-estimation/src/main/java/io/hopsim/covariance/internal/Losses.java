package io.hopsim.covariance.internal;

import io.hopsim.firmware.internal.Timetable;
import io.hopsim.topology.Topology;
import java.util.function.Supplier;

/**
 * Receptions that each fail on their own, under some firmware.
 *
 * @param deliveries the links, with the chance that each delivers a whole broadcast
 * @param addressed the same for a frame with one addressee, which retries can make surer
 * @param selective whether radios sleep through the senders that they do not need
 */
public record Losses(
    Topology deliveries, Topology addressed, boolean selective, Supplier<Timetable> timetable) {
  /** Returns these losses with nothing known of the order in which nodes send. */
  public Losses untimed() {
    return new Losses(deliveries, addressed, selective, () -> Timetable.UNKNOWN);
  }
}
