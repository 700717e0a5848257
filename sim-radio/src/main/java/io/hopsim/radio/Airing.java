package io.hopsim.radio;

import io.hopsim.lanes.internal.LaneSet;
import org.jspecify.annotations.Nullable;

/** An emission that is on the air in some lanes. */
final class Airing<P> {
  final LaneAntenna<P> antenna;
  final LaneEmission emission;
  final long endsAt;
  final int channel;
  LaneSet lanes;

  /** On a shared medium, by path, the lanes in which its listener has locked onto it. */
  LaneSet @Nullable [] locked;

  Airing(LaneAntenna<P> antenna, LaneEmission emission, LaneSet lanes, long endsAt, int channel) {
    this.antenna = antenna;
    this.emission = emission;
    this.lanes = lanes;
    this.endsAt = endsAt;
    this.channel = channel;
  }
}
