package io.hopsim.radio;

import java.util.List;
import java.util.OptionalLong;
import java.util.Set;

/**
 * How a TSCH network hops and stays in step.
 *
 * @param channels the hopping sequence
 * @param beaconPeriod the nanoseconds between a node's beacons, if it sends any
 * @param keepAlives whether time sources send the keep-alives that the drift calls for
 * @param drift the largest share by which a node's clock is fast or slow
 */
public record TschOptions(
    List<Integer> channels, OptionalLong beaconPeriod, boolean keepAlives, double drift) {
  /** The default hopping sequence of IEEE 802.15.4 at 2.4 GHz. */
  public static final List<Integer> STANDARD_CHANNELS =
      List.of(16, 17, 23, 18, 26, 15, 25, 22, 19, 11, 12, 13, 24, 14, 20, 21);

  /** Refuses a sequence in which two offsets could share a channel. */
  public TschOptions {
    channels = List.copyOf(channels);
    if (channels.isEmpty() || Set.copyOf(channels).size() < channels.size() || !(drift >= 0)) {
      throw new IllegalArgumentException(
          "needs channels that all differ, and a drift of 0 or more");
    }
  }

  /** Returns the nanoseconds for which any two nodes stay in step without hearing each other. */
  double tolerated() {
    return Timeslot.tolerated(2 * drift);
  }
}
