package io.hopsim.simulation.internal;

import io.hopsim.covariance.internal.Losses;
import io.hopsim.exchange.internal.repair.Roles;
import io.hopsim.firmware.RelayMode;
import io.hopsim.firmware.internal.Timetable;
import io.hopsim.radio.Attempts;
import io.hopsim.radio.Frame;
import io.hopsim.radio.RadioModel;
import io.hopsim.topology.Topology;

/** Tells the working out of {@link Roles} what a radio's links deliver. */
public final class RepairRoles {
  private RepairRoles() {}

  /** Takes whether radios sleep between their slots. */
  public static Roles of(RadioModel radio, RelayMode mode, boolean slotted) {
    Losses losses =
        new Losses(
            radio.deliveries(), radio.addressedDeliveries(), slotted, () -> Timetable.UNKNOWN);
    return new Roles(mode, singleAttempts(radio), losses);
  }

  /** Returns the links, with what each delivers in one attempt. */
  public static Topology singleAttempts(RadioModel radio) {
    return radio.withAttempts(Attempts.uniform(radio.topology().size(), 0, 0)).deliveries();
  }

  /**
   * Counts collisions as well.
   *
   * @param rehearsed what the links delivered when every node broadcast, with its repeats
   */
  public static Roles contending(RadioModel radio, RelayMode mode, Topology rehearsed) {
    Attempts attempts = radio.attempts();
    Topology once = Rehearsal.after(rehearsed, node -> 1.0 / attempts.most(node, Frame.EVERYONE));
    Topology addressed = Rehearsal.after(once, node -> 1.0 + attempts.retries().get(node));
    return new Roles(mode, once, new Losses(rehearsed, addressed, false, () -> Timetable.UNKNOWN));
  }
}
