package io.hopsim.exchange.internal.common;

import io.hopsim.firmware.Route;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntUnaryOperator;

/**
 * A frame that the tables have a node send in each round.
 *
 * @param addressee its one neighbour, if it is no broadcast
 * @param relayed whether the node has to hear it before it can send it
 * @param share the share of rounds in which it does
 */
public record PlannedFrame(
    int sender, int stage, OptionalInt addressee, int bytes, boolean relayed, double share) {
  /** Returns a broadcast that the node makes whatever it has heard. */
  public static PlannedFrame own(int sender, int stage, int bytes) {
    return new PlannedFrame(sender, stage, OptionalInt.empty(), bytes, false, 1);
  }

  /**
   * Returns the broadcasts that carry something along a route.
   *
   * @param stage the stage in which it is sent on after some hops
   * @param shares by stop, the share of rounds in which it is sent on from there
   */
  public static List<PlannedFrame> along(
      Route route, IntUnaryOperator stage, int bytes, double[] shares) {
    List<PlannedFrame> frames = new ArrayList<>();
    for (int place = 0; place < shares.length; place++) {
      Route.Stop stop = route.stops().get(place);
      if (stop.sends()) {
        frames.add(
            new PlannedFrame(
                stop.node(),
                stage.applyAsInt(stop.hops()),
                OptionalInt.empty(),
                bytes,
                stop.hops() > 0,
                shares[place]));
      }
    }
    return frames;
  }
}
